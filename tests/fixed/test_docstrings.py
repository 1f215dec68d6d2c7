import doctest
import inspect

import pytest
from gnuradio.halfband import fixed

FUNCTIONS = [fixed.csd, fixed.from_integers, fixed.preset, fixed.quantize, fixed.search]


@pytest.mark.parametrize("function", [*FUNCTIONS, fixed.shifts_and_adds])
def test_docstring_example(function):
    (example,) = doctest.DocTestFinder().find(
        function, globs=dict(inspect.unwrap(function).__globals__)
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    assert failed == 0 < attempted
