"""Convex sets of parameter values, open or closed on each side, in exact arithmetic.

Everything rests on Fourier-Motzkin elimination, which suits the one or two unknowns here.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from tutor.model.elimination import rank
from tutor.model.numbers import ONE, ZERO, Affine, combination, coprime_factor
from tutor.model.problem import Parameter, Point


class Condition(NamedTuple):
    """expression ≥ 0 or, if it is strict, expression > 0."""

    expression: Affine
    strict: bool = False

    @property
    def opposite(self) -> Condition:
        return Condition(affine_sum([(-ONE, self.expression)]), not self.strict)

    def holds(self, point: Point) -> bool:
        value = self.expression.at(point)
        return value > 0 if self.strict else value >= 0


Cell = tuple[Condition, ...]
"""The points that meet every one of the conditions."""


def affine_sum(parts: Iterable[tuple[Fraction, Affine]]) -> Affine:
    given = list(parts)
    terms = combination((k, f.terms) for k, f in given)
    return Affine(terms, sum((k * f.constant for k, f in given), ZERO))


def within_limits(parameters: Iterable[Parameter]) -> Cell:
    ends = ((p.name, k, end) for p in parameters for k, end in ((ONE, p.lower), (-ONE, p.upper)))
    return tuple(Condition(Affine({t: k}, -k * end)) for t, k, end in ends if end is not None)


def closure(cell: Cell) -> Cell:
    """Of a cell that is not empty."""
    return tuple(Condition(condition.expression) for condition in cell)


def inner_point(cell: Cell) -> dict[str, Fraction] | None:
    """A point of the cell that is on no boundary it can avoid; None if the cell is empty.

    A parameter that no condition names is left out, and so counts as 0.
    """
    name = next((name for c in cell for name, k in c.expression.terms.items() if k), None)
    if name is None:
        return {} if all(condition.holds({}) for condition in cell) else None
    slopes = [(c.expression.terms.get(name, ZERO), c) for c in _tightest(cell, name)]
    floors, ceilings = [s for s in slopes if s[0] > 0], [s for s in slopes if s[0] < 0]
    between = (
        Condition(affine_sum([(-b, f.expression), (a, c.expression)]), f.strict or c.strict)
        for (a, f), (b, c) in product(floors, ceilings)
    )
    point = inner_point((*(c for k, c in slopes if not k), *between))
    if point is None:
        return None
    low = max((-c.expression.at(point) / k for k, c in floors), default=None)
    high = min((-c.expression.at(point) / k for k, c in ceilings), default=None)
    if low is None or high is None:
        return point | {name: low + 1 if low is not None else (high or ZERO) - 1}
    return point | {name: (low + high) / 2}


def _tightest(cell: Cell, name: str) -> Cell:
    """Of the conditions on this parameter alone, only the highest floor and the lowest ceiling."""
    others = []
    best: dict[bool, tuple[tuple[Fraction, bool], Condition]] = {}
    for condition in cell:
        terms, constant = condition.expression
        if len(terms) != 1 or not (k := terms.get(name)):
            others.append(condition)
            continue
        room = (constant / abs(k), not condition.strict)
        if (k > 0) not in best or room < best[k > 0][0]:
            best[k > 0] = room, condition
    return (*others, *(condition for _, condition in best.values()))


def inner_values(cell: Cell, parameters: Iterable[Parameter]) -> dict[str, Fraction]:
    """Every parameter's value at the inner point of a cell that is not empty."""
    point = inner_point(cell)
    assert point is not None, "the cell is not empty"
    return {parameter.name: point.get(parameter.name, ZERO) for parameter in parameters}


def place(cell: Cell, parameters: Iterable[Parameter]) -> list[Fraction]:
    """A key that puts cells in order along the first parameter."""
    return list(inner_values(cell, parameters).values())


def is_empty(cell: Cell) -> bool:
    return inner_point(cell) is None


def implies(cell: Cell, condition: Condition) -> bool:
    return is_empty((*cell, condition.opposite))


def dimension(cell: Cell, unknowns: int) -> int:
    """−1 for an empty cell, 0 for a point, 1 for a stretch of a line, and so on."""
    if (point := inner_point(cell)) is None:
        return -1
    return unknowns - rank(c.expression.terms for c in cell if not c.expression.at(point))


def simplified(cell: Cell) -> Cell:
    """The same points, in coprime integers and with no condition that the others imply."""
    kept: Cell = ()
    for condition in cell:
        if not implies(kept, condition):
            kept += (_in_integers(condition),)
    for condition in kept[::-1]:
        if implies(others := tuple(c for c in kept if c is not condition), condition):
            kept = others
    return kept


def _in_integers(condition: Condition) -> Condition:
    f = condition.expression
    factor = coprime_factor([*f.terms.values(), f.constant])
    return Condition(affine_sum([(factor, f)]), condition.strict)


def without(cells: Iterable[Cell], hole: Cell) -> list[Cell]:
    """What is left of the cells outside the hole, as cells that do not overlap."""
    return [piece for cell in cells for piece in _outside(cell, hole)]


def _outside(cell: Cell, hole: Cell) -> Iterator[Cell]:
    if is_empty(cell + hole):
        yield cell
        return
    for index, condition in enumerate(hole):
        if not is_empty(piece := (*cell, *hole[:index], condition.opposite)):
            yield simplified(piece)


def is_covered(cell: Cell, covers: Sequence[Cell]) -> bool:
    point = inner_point(cell)
    if point is None or not any(all(c.holds(point) for c in cover) for cover in covers):
        return point is None
    left = [cell]
    for cover in covers:
        left = without(left, cover)
    return not left


def convex_union(cells: Sequence[Cell]) -> Cell | None:
    """The cells as one, if together they are convex."""
    shared = tuple(c for cell in cells for c in cell if all(implies(other, c) for other in cells))
    return simplified(shared) if is_covered(shared, cells) else None


def ends(cell: Cell) -> tuple[Fraction | None, Fraction | None]:
    """Where a cell in one unknown begins and ends. None is no end."""
    roots = [
        (k, -c.expression.constant / k) for c in cell for k in c.expression.terms.values() if k
    ]
    low = max((root for k, root in roots if k > 0), default=None)
    return low, min((root for k, root in roots if k < 0), default=None)
