"""`simplex transship`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import flags, tables
from tutor.methods.network.start import Start


@click.command("transship")
@tables.files
@tables.start
@flags.layout
@flags.max_steps
@tables.as_lp
@tables.common
def command(files: tuple[str, ...], start: Start | None, **given: Any) -> None:
    """Solve a transportation problem with stops on the way.

    TABLE is written as for `simplex transport`. A name that is both a row and a column is a
    transshipment point, whose own supply and demand may be left empty.

    \b
    Examples:
      simplex examples depots
      simplex transship depots --start vogel
      simplex transship mine.csv --answer-only
    """
    tables.work("transship", tables.shipping(start), files, given)
