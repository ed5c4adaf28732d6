"""Grids and systems of equations as tabulars, none wider or taller than a page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil

from tutor.document.blocks import Cell, Equation, Equations, Grid
from tutor.document.math import joined
from tutor.document.text import as_text, concatenated
from tutor.language import _
from tutor.render.fitting import (
    Part,
    aligned_width,
    grid_parts,
    has_fraction,
    is_sum,
    padded,
    width,
)
from tutor.render.latex.text import escape, formula, inline, toned

_PAGE_LINES = 36
_MARKS = {
    "entering": r"{}\,$\downarrow$",
    "leaving": r"$\leftarrow$\,{}",
    "pivot": r"\simplexpivot{{{}}}",
    "boxed": r"\simplexboxed{{{}}}",
    "wrong": r"\simplexwrong{{\simplexcross\ {}}}",
    "strong": r"\simplexstrong{{{}}}",
    "muted": r"\simplexmuted{{{}}}",
}


def grid_lines(grid: Grid) -> Iterator[str]:
    for index, part in enumerate(grid_parts(grid)):
        if index:
            yield toned(escape(_("The same rows, continued:")), "note") + r"\par\nopagebreak"
        for rows in _pages(part):
            yield from _tabular(part, rows)


def _pages(part: Part) -> Iterator[list[int]]:
    """The rows that go on each page, of which the headers go on all."""
    head = list(range(part.grid.head))
    rows: list[int] = []
    used = 0.0
    for i, row in enumerate(part.grid.rows[part.grid.head :], part.grid.head):
        wrapped = (ceil(_run_on(row[j]) / room) for j, room in part.wrapped.items())
        height = max([1.85 if _is_tall(row) else 1, *wrapped])
        if rows and used + height > _PAGE_LINES:
            yield head + rows
            rows, used = [], 0
        rows.append(i)
        used += height
    yield head + rows


def _run_on(cell: Cell) -> float:
    """The cell's length once a long fraction is written on the line."""
    return width(cell.text) * (2 if has_fraction(cell.text) else 1)


def _is_tall(row: Sequence[Cell]) -> bool:
    return any(has_fraction(cell.text) for cell in row)


def _tabular(part: Part, rows: Sequence[int]) -> Iterator[str]:
    grid = part.grid
    columns = "".join(
        "|" * (j in grid.bars) + ("l" if j in grid.left else "r") for j in range(len(grid.rows[0]))
    )
    yield rf"\simplexdisplay{{\begin{{tabular}}{{{columns}}}"
    for i in rows:
        if i in grid.rules:
            yield r"\hline"
        cells = [_cell(c, part.wrapped.get(j), j in grid.left) for j, c in enumerate(grid.rows[i])]
        yield "  " + " & ".join(cells) + r"\simplextall" * _is_tall(grid.rows[i]) + r" \\"
    yield r"\end{tabular}}"


def _cell(cell: Cell, room: float | None, left: bool) -> str:
    text = inline(cell.text, large=True)
    if room and width(cell.text) > room:
        ragged = r"\raggedright" if left else r"\raggedleft"
        text = rf"\parbox[t]{{{room:.0f}em}}{{{ragged}\strut {text}\strut}}"
    tint = r"\simplexline " if cell.role in ("line", "pivot") else ""
    gap = r"\enspace " if is_sum(cell.text) and not left else ""
    return tint + gap + (_MARKS.get(cell.role, "{}").format(text) if text else "")


def equation_lines(system: Equations) -> Iterator[str]:
    if aligned_width(system) is None:
        for line in system.lines:
            whole = as_text(joined((cell for cell in line.cells if cell.atoms), " "))
            yield rf"\simplexhang{{1.5em}}{{{inline(concatenated([line.label, whole], '  '))}}}"
        return
    count = max((len(line.cells) for line in system.lines), default=1)
    gap = r"@{\quad}" if any(line.label.parts for line in system.lines) else "@{}"
    # The last column is empty, and takes up the slack under a long objective.
    columns = rf"@{{\qquad}}l{gap}*{{{count}}}{{r@{{}}}}l@{{}}"
    for start in range(0, len(system.lines), _PAGE_LINES):
        yield rf"\simplexdisplay{{\begin{{tabular}}{{{columns}}}"
        yield from (_equation(line, count) for line in system.lines[start : start + _PAGE_LINES])
        yield r"\end{tabular}}"


def _equation(line: Equation, count: int) -> str:
    cells = [formula(padded(cell)) for cell in line.cells]
    if len(cells) == 1:
        cells = [rf"\multicolumn{{{count + 1}}}{{@{{}}l@{{}}}}{{{cells[0]}}}"]
    return "  " + " & ".join([inline(line.label), *cells]) + r" \\"
