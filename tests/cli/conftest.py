import signal
import warnings
from subprocess import CompletedProcess

import pytest
from gnuradio.halfband.cli.main import main


@pytest.fixture
def command(capfd):
    """Like the gr_halfband fixture, but without the second that a new interpreter takes."""
    handlers = {stop: signal.getsignal(stop) for stop in (signal.SIGTERM, signal.SIGHUP)}

    def run(*arguments):
        capfd.readouterr()
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)
            status = main([str(argument) for argument in arguments])
        return CompletedProcess(arguments, status, *capfd.readouterr())

    yield run
    for stop, handler in handlers.items():
        signal.signal(stop, handler)
