"""The command line: parse the options, call, print."""

import atexit
import gc
import os
import signal
import sys


def _replace_closed_streams() -> None:
    """Python leaves a standard stream as None if the shell has closed it."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode))


def start() -> None:
    """Run the command line, and end with SystemExit."""
    # A short run would spend a tenth of its time looking for garbage among its imports.
    gc.set_threshold(200_000)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    _replace_closed_streams()
    try:
        from tutor.cli.main import main

        main(prog_name="simplex")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()


def run() -> None:
    """The `simplex` command. It leaves without taking the interpreter apart, which is quicker.

    A profiler needs the ordinary ending, which `python -m tutor` has.
    """
    try:
        start()
    except SystemExit as ending:
        if not isinstance(ending.code, int):
            raise
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(ending.code)
