"""The command line: parse the options, call, print."""

import gc
import signal
import sys


def run() -> None:
    """The `simplex` command."""
    # A short run spends a fifth of its time looking for garbage, at start-up and again at exit.
    gc.set_threshold(200_000)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        from tutor.cli.main import main

        main(prog_name="simplex")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()
