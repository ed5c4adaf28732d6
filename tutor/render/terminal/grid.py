"""A grid as Rich tables: squeezed if it must be, then split by columns, and never cut short."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from rich.box import Box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions
from rich.measure import Measurement
from rich.segment import Segment
from rich.table import Table

from tutor.document.blocks import Cell, Grid
from tutor.document.math import Atom
from tutor.document.text import Text
from tutor.language import _
from tutor.render.terminal.page import Page, style

# Only the rule between sections is drawn. Rich puts one space between columns.
_RULES = Box("    \n    \n    \n    \n ── \n    \n    \n    \n")
_ASCII_RULES = Box("    \n    \n    \n    \n -- \n    \n    \n    \n", ascii=True)

_LOOKS = {
    "entering": "bold green",
    "leaving": "bold magenta",
    "pivot": "bold yellow",
    "boxed": "bold",
    "wrong": "bold red",
    "line": "cyan",
    "strong": "bold",
    "muted": "dim",
}
_MARKS = {"pivot": "[]", "boxed": "[]", "entering": ("", "↓"), "wrong": ("✗", " ")}
_NARROWEST_WORDS = 22


class _Entry:
    """A cell's padded lines. Much quicker for Rich to place than a Text, and never markup."""

    def __init__(self, lines: list[str], look: str = "") -> None:
        self.lines, self.look = lines, look

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        yield Segment("\n".join(self.lines), style(self.look))

    def __rich_measure__(self, console: Console, options: ConsoleOptions) -> Measurement:
        return Measurement(self.width, self.width)

    @property
    def width(self) -> int:
        return max(map(cell_len, self.lines))


class _Column(NamedTuple):
    entries: list[_Entry]
    width: int


def grid_segments(grid: Grid, page: Page, console: Console) -> Iterator[Segment]:
    for index, part in enumerate(_parts(grid, page)):
        if index:
            yield Segment("\n " + page.safe(_("The same rows, continued:")) + "\n", style("dim"))
        options = console.options.update(width=_width(part))
        for line in console.render_lines(_table(grid, part, page), options, pad=False):
            while line and not line[-1].text.strip():
                line.pop()
            if line:
                line[-1] = Segment(line[-1].text.rstrip(), line[-1].style)
            yield from (Segment(" "), *line, Segment.line())


def _table(grid: Grid, columns: list[_Column], page: Page) -> Table:
    box = _RULES if page.safe("─") == "─" else _ASCII_RULES
    table = Table(box=box, show_header=False, show_edge=False, padding=0, border_style="dim")
    for column in columns:
        table.add_column(width=column.width, no_wrap=True)
    for index, row in enumerate(zip(*(column.entries for column in columns), strict=True)):
        table.add_row(*row, end_section=index + 1 in grid.rules)
    return table


def _width(columns: list[_Column]) -> int:
    return sum(column.width + 1 for column in columns) - 1


def _parts(grid: Grid, page: Page) -> list[list[_Column]]:
    """The roomiest setting that fits the page; failing all, the grid in parts."""
    room = page.width - 1
    for gap, brief in ((2, False), (1, False), (0, False), (1, True), (0, True)):
        columns = _columns(grid, page, gap, brief)
        if _width(columns) <= room:
            return [columns]
    columns = _columns(grid, page, 0, False, words=_widest_words(grid, columns, room))
    if _width(columns) <= room:
        return [columns]
    return _split(grid, _columns(grid, page, 1, True, words=max(room // 2, 1)), room)


def _widest_words(grid: Grid, columns: list[_Column], room: int) -> int:
    """How wide the columns of words may be, if wrapping them is to make the grid fit."""
    wide = [columns[j].width for j in grid.left if columns[j].width > _NARROWEST_WORDS]
    spare = room - _width(columns) + sum(wide)
    return max(spare // max(len(wide), 1) - 1, _NARROWEST_WORDS)


def _split(grid: Grid, columns: list[_Column], room: int) -> list[list[_Column]]:
    stub, end = columns[: grid.stub], len(columns) - grid.tail
    pieces = [[column] for column in columns[grid.stub : end]]
    if _width(stub + columns[end:]) <= room:
        pieces.append(columns[end:])
    else:
        pieces += ([column] for column in columns[end:])
    parts: list[list[_Column]] = []
    for piece in pieces:
        if not parts or (piece and _width(parts[-1] + piece) > room):
            parts.append(list(stub))
        parts[-1] += piece
    return parts or [stub]


def _columns(grid: Grid, page: Page, gap: int, brief: bool, words: int = 0) -> list[_Column]:
    columns = []
    for j, cells in enumerate(zip(*grid.rows, strict=True)):
        left = j in grid.left
        entries = [_entry(cell, page, brief, words if left else 0) for cell in cells]
        if left and any(cell.role == "leaving" for cell in cells):
            for cell, entry in zip(cells, entries, strict=True):
                if cell.role != "leaving":
                    entry.lines = [" " * len(page.safe("← ")) + line for line in entry.lines]
        width = max(entry.width for entry in entries)
        before = page.safe("│ ") if j in grid.bars else " " * max(gap, left) if j else ""
        for entry in entries:
            padded = ((line, " " * (width - cell_len(line))) for line in entry.lines)
            entry.lines = [before + (a + b if left else b + a) for a, b in padded]
        columns.append(_Column(entries, width + len(before)))
    return columns


def _entry(cell: Cell, page: Page, brief: bool, words: int) -> _Entry:
    """The cell with its marks. A closing mark hangs in the space that other cells leave blank."""
    text = cell.brief if brief and cell.brief is not None else cell.text
    lines = page.wrap(text, "", "", words) if words else [_squeezed(text, page, brief)]
    before, after = (
        ("← ", " ") if cell.role == "leaving" else tuple(_MARKS.get(cell.role, ("", " ")))
    )
    after = page.safe(after)
    if after.isalpha():
        after = f" {after}"
    lines[0] = page.safe(before) + lines[0]
    lines[-1] += after
    return _Entry(lines, _LOOKS.get(cell.role, ""))


def _squeezed(text: Text, page: Page, brief: bool) -> str:
    if not brief:
        return page.line(text)
    tight = (
        part if isinstance(part, str) else part._replace(atoms=_unspaced(part.atoms))
        for part in text.parts
    )
    return page.line(Text(tuple(tight)))


def _unspaced(atoms: tuple[Atom, ...]) -> tuple[Atom, ...]:
    """`2M − 1` as `2M−1`."""
    beside = zip(("", *atoms), atoms, (*atoms[1:], ""), strict=False)
    return tuple(b for a, b, c in beside if b != " " or not (a in ("+", "−") or c in ("+", "−")))
