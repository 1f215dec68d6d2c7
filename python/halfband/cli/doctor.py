"""gr_halfband doctor: check the installation, with nothing but the standard library."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .._cures import ADD_BLOCKS, BUILT_WITHOUT_BLOCKS, IN_CONDA, REBUILD, WHY_NO_BLOCKS, install
from .._floors import FLOORS
from .installation import BLOCK_FILES, PACKAGE, Companion, NoAnswer, ask, companion_python

_PYTHON = [sys.executable]
_REGISTER = "gr_halfband register"
_NUMPY = "import numpy; print(numpy.__version__, numpy.__path__[0], sep='\\n')"
_GNURADIO = """
import importlib.machinery, importlib.util, pathlib
folder = pathlib.Path(importlib.util.find_spec("gnuradio.gr").origin).parent
print(importlib.machinery.PathFinder.find_spec("gr_python", [str(folder)]).origin)
"""
_SELF_TEST = """
from gnuradio.halfband import kernel
assert kernel.decimator_ff([1, 2, 1]).process([1.0] * 1000)[1:].tolist() == [4] * 499
print(kernel.target(), *kernel.targets())
"""


class Finding(NamedTuple):
    verdict: str  # A "note" limits what can be done, but the rest runs.
    detail: str
    cure: str = ""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 1 if a check finds a fault."


def run(_args: argparse.Namespace) -> int:
    healthy = True
    for name, check, cure_if_it_fails in _CHECKS:
        if BUILT_WITHOUT_BLOCKS and check in (_abi, _companion):
            continue
        try:
            finding = check()
        except NoAnswer as error:
            finding = Finding("FAULT", str(error), cure_if_it_fails)
        print(f"{finding.verdict:<6}{name:<17}{finding.detail}")
        if finding.cure:
            print(f"{'':<23}Cure: {finding.cure}")
        healthy &= finding.verdict != "FAULT"
    return 0 if healthy else 1


def _interpreter() -> Finding:
    if BUILT_WITHOUT_BLOCKS:
        return Finding("note", WHY_NO_BLOCKS, ADD_BLOCKS)
    try:
        ask(_PYTHON, _GNURADIO)
    except NoAnswer:
        raise NoAnswer(f"{sys.executable} does not see GNU Radio") from None
    return Finding("ok", f"{sys.executable} sees GNU Radio")


def _numpy() -> Finding:
    version, folder = ask(_PYTHON, _NUMPY)[-2:]
    try:
        # -s, as a NumPy from 'pip install --user' is not the system's either.
        system_version = ask([*companion_python(), "-s"], _NUMPY)[-2]
    except NoAnswer:
        system_version = version
    if _is_too_old("numpy", version):
        raise NoAnswer(f"{version} is older than {FLOORS['numpy']}")
    if not BUILT_WITHOUT_BLOCKS and version.split(".")[0] != system_version.split(".")[0]:
        return Finding(
            "FAULT",
            f"{version} in {folder} hides the system's {system_version}, which GNU Radio needs",
            f"{sys.executable} -m pip uninstall numpy",
        )
    return Finding("ok", version)


def _is_too_old(library: str, version: str) -> bool:
    ours, floor = ([*map(int, re.findall(r"\d+", each)[:2])] for each in (version, FLOORS[library]))
    return ours < floor


def _abi() -> Finding:
    modules = [path for path in PACKAGE.glob("_blocks.*") if path.suffix in (".so", ".pyd")]
    if not modules:
        raise NoAnswer(f"there is no compiled module in {PACKAGE}")
    try:
        theirs = _pybind11_abi(Path(ask(_PYTHON, _GNURADIO)[-1]))
    except NoAnswer:
        return Finding("note", "not checked without GNU Radio")
    ours = _pybind11_abi(modules[0])
    if ours != theirs:
        raise NoAnswer(f"the blocks have {ours}, but GNU Radio has {theirs}")
    return Finding("ok", ours)


def _pybind11_abi(module: Path) -> str:
    match = re.search(rb"__pybind11_internals_(v\w+?)__", module.read_bytes())
    return match[1].decode() if match else "none"


def _compiled_module() -> Finding:
    # Past the loader, whose advice is to run this command.
    modules = "_kernels" if BUILT_WITHOUT_BLOCKS else "_blocks, _kernels"
    ask(_PYTHON, _with_this_copy(f"from gnuradio.halfband import {modules}"))
    return Finding("ok", str(PACKAGE))


def _simd() -> Finding:
    try:
        target, *usable = ask(_PYTHON, _with_this_copy(_SELF_TEST))[-1].split()
    except NoAnswer as error:
        if str(error).startswith("ImportError"):
            return Finding("note", "not checked without the compiled module")
        raise
    if target != usable[0]:
        return Finding(
            "note", f"{target}, although {usable[0]} is faster", "unset GR_HALFBAND_SIMD"
        )
    return Finding("ok", f"{target} (usable: {', '.join(usable)})")


def _with_this_copy(code: str) -> str:
    return f"import sys; sys.path.insert(0, {str(PACKAGE.parents[1])!r})\n{code}"


def _libraries() -> Finding:
    needs = {
        "scipy": install("python3-scipy", "scipy"),
        "matplotlib": install("python3-matplotlib", "matplotlib-base"),
        "soundfile": install("python3-soundfile", "pysoundfile"),
        "tqdm": install("python3-tqdm", "tqdm"),
        "sigmf": "pip install sigmf",
    }
    versions, problems, cures = [], [], []
    for name, cure in needs.items():
        try:
            version = ask(_PYTHON, f"import {name}; print({name}.__version__)")[-1]
        except NoAnswer:
            problems.append(f"cannot import {name}")
            cures.append(f"pip install {name}" if BUILT_WITHOUT_BLOCKS else cure)
            continue
        versions.append(f"{name} {version}")
        if _is_too_old(name, version):
            problems.append(f"{name} {version} is older than {FLOORS[name]}")
            cures.append(f"upgrade {name}")
    return Finding("note" if cures else "ok", ", ".join(problems or versions), "; ".join(cures))


def _companion() -> Finding:
    try:
        companion = Companion.find()
    except NoAnswer as error:
        return Finding("note", str(error))
    if differing := companion.differing_blocks():
        folder = differing[0].parent
        cure = (
            _REGISTER if folder == companion.own_blocks else f"remove halfband*.yml from {folder}"
        )
        return Finding("FAULT", f"it loads another version's block files from {folder}", cure)
    if not {path.name for path in BLOCK_FILES} <= companion.block_files().keys():
        return Finding("note", "the block files are not on its paths", _REGISTER)
    if not companion.imports_this_copy():
        other = companion.imported_package()
        detail = f"imports the copy in {other}" if other else "cannot import the module"
        return Finding(
            "note", f"it finds the blocks, but {companion.python[0]} {detail}", _REGISTER
        )
    try:
        ask(companion.python, "import gi; gi.require_version('Gtk', '3.0')")
    except NoAnswer:
        cure = install("gir1.2-gtk-3.0", "gtk3 pygobject")
        return Finding("note", "it cannot open a window without GTK", cure)
    return Finding("ok", "it finds the blocks and imports this copy")


_CHECKS: list[tuple[str, Callable[[], Finding], str]] = [
    (
        "Interpreter",
        _interpreter,
        f"activate the environment that has GNU Radio, or {install('gnuradio', 'gnuradio')}"
        if IN_CONDA
        else "install GNU Radio, then this package into a venv made by "
        "'/usr/bin/python3 -m venv --system-site-packages'",
    ),
    (
        "NumPy",
        _numpy,
        f"uninstall any NumPy that pip installed, then {install('python3-numpy', 'numpy')}",
    ),
    ("pybind11 ABI", _abi, REBUILD),
    (
        "Compiled module",
        _compiled_module,
        f"mend any fault above; after a GNU Radio upgrade, {REBUILD}",
    ),
    ("SIMD", _simd, "unset GR_HALFBAND_SIMD, or set it to another instruction set"),
    ("Libraries", _libraries, ""),
    ("GRC", _companion, ""),
]
