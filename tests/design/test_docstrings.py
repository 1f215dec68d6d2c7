import doctest
import importlib
import pkgutil

import pytest
from gnuradio.halfband import _errors, analysis, arrays, capture, design, fixed, plot, tapfile
from gnuradio.halfband.cli import units

MODULES = [_errors, arrays, units] + [
    importlib.import_module(module.name)
    for package in (analysis, capture, design, fixed, plot, tapfile)
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
]
EXAMPLES = [
    test for module in MODULES for test in doctest.DocTestFinder().find(module) if test.examples
]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name.split(".")[-1])
def test_docstring_example(example):
    assert doctest.DocTestRunner().run(example).failed == 0
