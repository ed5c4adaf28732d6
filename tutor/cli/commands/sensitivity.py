"""`simplex sensitivity`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import analysis, flags
from tutor.cli.request import Request
from tutor.cli.running import present
from tutor.methods.analysis.sensitivity import analyse


@click.command("sensitivity")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@analysis.tableau
@flags.steps
@flags.at
@flags.reading
@flags.output
def command(files: tuple[str, ...], **given: Any) -> None:
    """Find shadow prices, reduced costs and ranges.

    A range says how far one cost or one right-hand side can move before the optimal basis
    changes. Each comes with the inequalities that give it.

    \b
    Examples:
      simplex sensitivity workshop
      simplex sensitivity mine.lp --answer-only
    """
    request = Request(given, files)
    present(files, lambda path: analysis.job(request, request.read(path), analyse), request.output)
