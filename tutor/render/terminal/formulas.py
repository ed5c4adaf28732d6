"""Displayed formulas, matrices and systems of equations as lines of text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from tutor.document.blocks import Equations, Formula
from tutor.document.math import Math, Matrix, joined
from tutor.document.text import Text
from tutor.render.terminal.page import Page

_INDENT = "   "

Box = list[str]
"""Lines of equal length."""


def formula_lines(formula: Formula, page: Page) -> Iterator[str]:
    room = page.width - len(_INDENT)
    boxes = [box for item in formula.items for box in _item_boxes(item, page, room)]
    if formula.flow:
        boxes = list(_side_by_side(boxes, room, "     "))
    for index, box in enumerate(boxes):
        if index and max(len(box), len(boxes[index - 1])) > 1:
            yield ""
        yield from (_INDENT + line for line in box)


def _item_boxes(item: Math, page: Page, room: int) -> Iterator[Box]:
    """One box if the item fits on the page, or else one for each line of it."""
    if not any(isinstance(atom, Matrix) for atom in item.atoms):
        yield from ([line] for line in page.wrap(Text((item,)), "", "    ", room))
        return
    boxes: list[Box] = []
    for is_matrix, group in groupby(item.atoms, lambda atom: isinstance(atom, Matrix)):
        atoms = tuple(group)
        if is_matrix:
            boxes += (b for m in atoms if isinstance(m, Matrix) for b in _matrix(m, page, room))
        else:
            boxes.append([page.line(Math(atoms))])
    yield from _side_by_side(boxes, room, "")


def _matrix(matrix: Matrix, page: Page, room: int) -> Iterator[Box]:
    """The matrix in brackets, in several boxes if it is wider than the page."""
    height = len(matrix.rows)
    columns = []
    for column in zip(*matrix.rows, strict=True):
        entries = [page.line(entry) for entry in column]
        columns.append([entry.rjust(max(map(len, entries))) for entry in entries])
    if not columns:
        yield ["[ ]"]
        return
    opening, closing = ("⎡" + "⎢" * (height - 2) + "⎣", "⎤" + "⎥" * (height - 2) + "⎦")
    if height == 1:
        opening, closing = "[", "]"
    parts = list(_side_by_side(columns, room - 8, "  "))
    for index, part in enumerate(parts):
        lefts = opening if index == 0 else "…" * height
        rights = closing if index == len(parts) - 1 else "…" * height
        yield [page.safe(f"{a} {line} {b}") for a, line, b in zip(lefts, part, rights, strict=True)]


def _side_by_side(boxes: list[Box], room: int, gap: str) -> Iterator[Box]:
    row: Box = []
    for box in boxes:
        if row and len(row[0]) + len(gap) + len(box[0]) > room:
            yield row
            row = []
        height = max(len(row), len(box))
        if row:
            pairs = zip(_centred(row, height), _centred(box, height), strict=True)
            box = [left + gap + right for left, right in pairs]
        row = box
    if row:
        yield row


def _centred(box: Box, height: int) -> Box:
    blank, above = " " * len(box[0]), (height - len(box)) // 2
    return [blank] * above + box + [blank] * (height - len(box) - above)


def equation_lines(system: Equations, page: Page) -> Iterator[str]:
    labels = [page.line(line.label) for line in system.lines]
    rows = [[page.line(cell) for cell in line.cells] for line in system.lines]
    aligned = [row for row in rows if len(row) > 1]
    widths = [max(map(len, column)) for column in zip(*aligned, strict=True)]
    margin = max(map(len, labels), default=0)
    margin += 2 * bool(margin)
    fits = len(_INDENT) + margin + sum(width + 1 for width in widths if width) <= page.width
    for line, label, row in zip(system.lines, labels, rows, strict=True):
        first = _INDENT + label.ljust(margin)
        if fits and len(row) > 1:
            yield first + " ".join(c.rjust(w) for c, w in zip(row, widths, strict=True) if w)
        else:
            whole = joined((cell for cell in line.cells if cell.atoms), " ")
            yield from page.wrap(Text((whole,)), first, " " * (len(first) + 4), page.width)
