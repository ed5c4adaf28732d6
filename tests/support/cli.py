"""The command line, run in this process or in a real pseudo-terminal."""

import json
import os
import sys

from click.testing import CliRunner

from tutor.cli.main import main

COMMAND = [sys.executable, "-m", "tutor"]


def simplex(*arguments, typed=None, exit_code=0, columns=80):
    result = CliRunner().invoke(
        main,
        [*map(str, arguments)],
        input=typed,
        env={"COLUMNS": str(columns)},
        catch_exceptions=False,
    )
    assert result.exit_code == exit_code, result.output
    return result


def prose(*arguments, **how):
    """Standard output with its line breaks and padding taken out."""
    return " ".join(simplex(*arguments, **how).stdout.split())


def answer(*arguments, **how):
    return json.loads(simplex(*arguments, "--format", "json", **how).stdout)


def terminal(*arguments):
    import pexpect

    return pexpect.spawn(
        COMMAND[0],
        [*COMMAND[1:], *map(str, arguments)],
        dimensions=(50, 80),
        encoding="utf-8",
        env={**os.environ, "TERM": "xterm", "PYTHONIOENCODING": "utf-8"},
        timeout=30,
    )
