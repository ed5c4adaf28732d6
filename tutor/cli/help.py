"""The layout of `--help`."""

from __future__ import annotations

import re
from collections.abc import Iterable

import click

_UNBREAKABLE = "\u2011"


class HelpFormatter(click.HelpFormatter):
    """Never breaks a name such as `two-phase`, which is to be typed, and omits `[x>=0]`."""

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = 22, col_spacing: int = 2
    ) -> None:
        bare = ((term, re.sub(r"\s*\[[\dx<=>]+\]$", "", about)) for term, about in rows)
        kept = [(term, about.replace("-", _UNBREAKABLE)) for term, about in bare]
        super().write_dl(kept, col_max, col_spacing)

    def getvalue(self) -> str:
        return super().getvalue().replace(_UNBREAKABLE, "-")
