"""`simplex tour`."""

from __future__ import annotations

from typing import Any, get_args

import click

from tutor.cli import flags, tables
from tutor.methods.network.tour import DEFAULT_MAX_NODES, tour
from tutor.methods.options import Search


@click.command("tour")
@tables.files
@flags.one_of("--search", get_args(Search), "Which node comes next (the first is the default)")
@flags.limit("--max-nodes", f"Stop after this many nodes ({DEFAULT_MAX_NODES}), with exit code 3.")
@tables.common
def command(files: tuple[str, ...], **given: Any) -> None:
    """Find the cheapest round trip, by branch and bound.

    TABLE is a square table of the cost from each city (a row) to each other one (a column), the
    name of a bundled example, or - for standard input. A dash or an M closes a route. Ctrl-C ends
    a long search with the best tour so far.

    \b
    Examples:
      simplex tour round-trip
      simplex tour cities.csv --answer-only --max-nodes 5000
    """
    tables.work("tour", tour, files, given)
