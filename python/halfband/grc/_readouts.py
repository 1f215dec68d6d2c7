"""Show a figure on Companion's canvas, and as plain text in an open dialog."""

from __future__ import annotations

import sys
from functools import partial
from typing import Any


def show(field: Any, figure: str) -> None:
    field.options[field.get_value()] = figure
    if label := vars(field).get("figure_label"):
        label.set_text(figure)
    # GRC has no read-only kind of field. Its GTK dialog asks each field for its row.
    if widgets := sys.modules.get("gnuradio.grc.gui.ParamWidgets"):
        field.get_input = partial(_row, widgets, field)


def _row(widgets: Any, field: Any, *callbacks: Any, **more: Any) -> Any:
    row = widgets.InputParam(field, *callbacks, **more)
    field.figure_label = widgets.Gtk.Label(label=field.options[field.get_value()])
    row.pack_start(field.figure_label, False, False, 0)
    return row
