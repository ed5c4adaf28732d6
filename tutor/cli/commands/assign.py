"""`simplex assign`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import tables
from tutor.methods.network.hungarian import assign


@click.command("assign")
@tables.files
@tables.maximize
@tables.as_lp
@tables.common
def command(files: tuple[str, ...], **given: Any) -> None:
    """Pair rows with columns by the Hungarian method.

    TABLE is a CSV, .xlsx or Markdown table of costs, with or without names, the name of a bundled
    example, or - for standard input. It need not be square. A dash or an M forbids a pair.

    \b
    Examples:
      simplex assign crews
      simplex assign scores.csv --maximize
      simplex assign crews --interactive
    """
    tables.work("assign", lambda table, options: assign(table), files, given)
