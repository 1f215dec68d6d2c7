"""Sphinx's settings for the site, which `./dev docs` builds."""

from __future__ import annotations

import importlib
import re
from typing import Any

from gnuradio import halfband
from sphinx.util import logging

project, release = "gr-halfband", halfband.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]
html_theme = "furo"
html_show_copyright = False
myst_heading_anchors = 3
default_role = "code"
autosummary_generate = False
autodoc_default_options = {"members": True, "undoc-members": True}
autodoc_typehints = "none"
napoleon_use_ivar = True

PUBLIC = ["", ".grc", *(f".{name}" for name in halfband._MODULES)]


def _check_public_names(app: Any, environment: Any) -> None:
    documented = environment.domains["py"].objects
    for module in (f"{halfband.__name__}{each}" for each in PUBLIC):
        for name in importlib.import_module(module).__all__:
            if f"{module}.{name}" not in documented:
                logging.getLogger(__name__).warning("%s.%s is not in the reference", module, name)


def _without_self(*event: Any) -> tuple[str | None, str | None]:
    """pybind11 spells out ``self``, and the private module that its type is from."""
    *_, signature, result = event
    return signature and re.sub(r"self: [\w.]+(, )?", "", signature), result


def setup(app: Any) -> None:
    app.connect("autodoc-process-signature", _without_self)
    app.connect("env-check-consistency", _check_public_names)
