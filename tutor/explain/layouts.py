"""A tableau as a grid, in each of the layouts that courses print."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.document.blocks import Cell, Grid, Role, cell
from tutor.document.math import Math, joined, math, term, var
from tutor.document.text import Textlike
from tutor.explain.style import Style, negated
from tutor.language import _
from tutor.model.numbers import ZERO, Affine, BigM, Quantity
from tutor.model.tableau import Sheet

RHS = OBJECTIVE = -1
"""In `Marks.roles`, the column of right-hand sides and the objective row."""


class Marks(NamedTuple):
    """What is drawn on a tableau: the entering column, the leaving row, and any ratios."""

    column: int | None = None
    row: int | None = None
    row_ratios: Sequence[Cell] = ()
    column_ratios: Sequence[Cell] = ()
    roles: Mapping[tuple[int, int], Role] = {}

    def role(self, i: int, j: int) -> Role:
        if (i, j) in self.roles:
            return self.roles[i, j]
        if (i, j) == (self.row, self.column):
            return "pivot"
        return "line" if i == self.row or j == self.column else ""


class _Line(NamedTuple):
    """A row of any layout, before its parts are put in that layout's order."""

    label: Cell = Cell()
    cost: Cell = Cell()
    entries: Sequence[Cell] = ()
    rhs: Cell = Cell()
    ratio: Cell = Cell()


def tableau_grid(sheet: Sheet, style: Style, marks: Marks | None = None) -> Grid:
    marks = marks or Marks()
    if style.layout == "dictionary":
        return _dictionary(sheet, marks)
    names, body = _names(sheet, marks), _body(sheet, marks)
    objective = _objective(sheet, style, marks)
    ratios = [_Line(cell(_("Ratio")), entries=marks.column_ratios)] if marks.column_ratios else []
    count = len(sheet.columns)
    if style.layout == "row0":
        lines = [names, *objective, *body, *ratios]
        rows = [(n.label, *n.entries, n.rhs, n.ratio) for n in lines]
        return _grid(rows, marks, head=1, stub=1, rules=(1, 2, 2 + len(body)), bars=(1 + count,))
    costs = _Line(cost=cell(math("c_j"), "muted"), entries=[cell(c, "muted") for c in sheet.costs])
    lines, rules = [costs, names, *body, *objective, *ratios], (2, 2 + len(body))
    if style.layout == "values-first":
        lines[1] = names._replace(rhs=cell(_("Value")))
        lines[0] = costs._replace(cost=Cell(), rhs=costs.cost)
        rows = [(n.label, n.cost, n.rhs, *n.entries, n.ratio) for n in lines]
        return _grid(rows, marks, head=2, stub=3, rules=rules, bars=(3,), tail=1)
    rows = [(n.label, n.cost, *n.entries, n.rhs, n.ratio) for n in lines]
    return _grid(rows, marks, head=2, stub=2, rules=rules, bars=(2 + count,))


def _grid(
    rows: Sequence[tuple[Cell, ...]],
    marks: Marks,
    head: int,
    stub: int,
    rules: tuple[int, ...],
    bars: tuple[int, ...],
    tail: int = 2,
) -> Grid:
    """Every row ends in a ratio, which is left off if there are none."""
    rules = tuple(rule for rule in rules if rule < len(rows))
    if marks.row_ratios:
        return Grid(tuple(rows), head, stub, tail, rules, bars, (0, len(rows[0]) - 1))
    return Grid(tuple(row[:-1] for row in rows), head, stub, tail - 1, rules, bars)


def _names(sheet: Sheet, marks: Marks) -> _Line:
    columns = enumerate(sheet.columns)
    names = [cell(var(name), "entering" if j == marks.column else "") for j, name in columns]
    # A long translation must not be the reason why a tableau is split.
    ratio = cell(_("Ratio"), brief=math("θ") if len(_("Ratio")) > len("3 min") else None)
    return _Line(cell(_("Basis")), cell(math("c_B")), names, cell(_("RHS")), ratio)


def _body(sheet: Sheet, marks: Marks) -> list[_Line]:
    costs = dict(zip(sheet.columns, sheet.costs, strict=True))
    return [
        _Line(
            cell(var(name), "leaving" if i == marks.row else ""),
            cell(costs[name], "muted"),
            [cell(entry, marks.role(i, j)) for j, entry in enumerate(sheet.rows[i])],
            cell(sheet.rhs[i], marks.role(i, RHS)),
            marks.row_ratios[i] if marks.row_ratios else Cell(),
        )
        for i, name in enumerate(sheet.basis)
    ]


def _objective(sheet: Sheet, style: Style, marks: Marks) -> list[_Line]:
    z, role = var(sheet.objective_name), marks.role(OBJECTIVE, RHS)
    shown = [cell(style.shown(d), marks.role(OBJECTIVE, j)) for j, d in enumerate(sheet.reduced)]
    if style.layout == "row0":
        return [_Line(cell(z), entries=shown, rhs=cell(sheet.value, role))]
    value = cell(joined([z, sheet.value], " = "), role, brief=sheet.value)
    label = cell(style.indicator)
    if style.layout != "cj-zj":
        return [_Line(label, entries=shown, rhs=value)]
    totals = [cell(_sum(d, c)) for d, c in zip(sheet.reduced, sheet.costs, strict=True)]
    return [_Line(cell(math("z_j")), entries=totals, rhs=value), _Line(label, entries=shown)]


def _sum(a: Quantity, b: Quantity) -> Quantity:
    if not (isinstance(a, Affine) or isinstance(b, Affine)):
        return BigM.of(a) + b
    x, y = (q if isinstance(q, Affine) else BigM.of(q).affine() for q in (a, b))
    terms = {name: x.terms.get(name, ZERO) + k for name, k in y.terms.items()}
    return Affine({**x.terms, **terms}, x.constant + y.constant)


def _dictionary(sheet: Sheet, marks: Marks) -> Grid:
    """Each basic variable, and the objective, in terms of the non-basic variables."""
    nonbasic = [j for j, name in enumerate(sheet.columns) if name not in sheet.basis]

    def row(i: int, name: str, value: Quantity, entries: Sequence[Quantity]) -> tuple[Cell, ...]:
        terms = (cell(_signed(entries[j], sheet.columns[j]), marks.role(i, j)) for j in nonbasic)
        label = cell(math("{x} =", x=var(name)), "leaving" if i == marks.row else "")
        ratio = marks.row_ratios[i] if marks.row_ratios and i != OBJECTIVE else Cell()
        return label, cell(value, marks.role(i, RHS)), *terms, ratio

    names = _names(sheet, marks)
    rows = [(names.label, cell(_("Value")), *(names.entries[j] for j in nonbasic), names.ratio)]
    rows += (row(i, name, sheet.rhs[i], sheet.rows[i]) for i, name in enumerate(sheet.basis))
    rows.append(row(OBJECTIVE, sheet.objective_name, sheet.value, sheet.reduced))
    if marks.column_ratios:
        rows.append((names.ratio, Cell(), *(marks.column_ratios[j] for j in nonbasic), Cell()))
    return _grid(rows, marks, head=1, stub=2, rules=(1, 1 + len(sheet.basis)), bars=(), tail=1)


def _signed(entry: Quantity, name: str) -> Textlike:
    """A tableau's entry as a term on the other side of the equation."""
    if entry == 0:
        return Math()
    negative, body = term(negated(entry), var(name))
    return math("− {body}" if negative else "+ {body}", body=body)
