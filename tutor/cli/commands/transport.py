"""`simplex transport`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import flags, tables
from tutor.methods.network.start import Start


@click.command("transport")
@tables.files
@tables.start
@tables.maximize
@flags.layout
@flags.max_steps
@tables.as_lp
@tables.common
def command(files: tuple[str, ...], start: Start | None, **given: Any) -> None:
    """Solve a transportation problem on its cost table.

    TABLE is a CSV, .xlsx or Markdown table, the name of a bundled example, or - for standard
    input. A dash or an M closes a route.

    \b
      ,       North, South, supply
      Mill,   4,     6,     30
      Port,   5,     -,     20
      demand, 35,    15,

    \b
    Examples:
      simplex transport bakeries
      simplex transport mine.xlsx --start vogel -o solution.html
      simplex transport mine.csv --interactive
      simplex transport mine.csv --as-lp | simplex sensitivity -
    """
    tables.work("transport", tables.shipping(start), files, given)
