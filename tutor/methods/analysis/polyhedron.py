"""A feasible region by its bases, and by the vertices and directions that generate it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, Literal, NamedTuple

from tutor.methods.analysis.basis import Basis
from tutor.model.faces import extreme_parts
from tutor.model.numbers import coprime
from tutor.model.problem import Point, Problem

_NOTHING: Mapping[str, Any] = {}


class Candidate(NamedTuple):
    """A choice of columns. If they are independent, `solution` has every column's value, and
    `point` the user's variables'. `rays` has the direction of each column that no row limits."""

    basis: tuple[str, ...]
    kind: Literal["feasible", "infeasible", "singular"]
    solution: Point = _NOTHING
    point: Point = _NOTHING
    rays: Mapping[str, Point] = _NOTHING

    @property
    def degenerate(self) -> bool:
        return self.kind == "feasible" and not all(self.solution[name] for name in self.basis)


class Generators(NamedTuple):
    """The region is the convex combinations of the points plus the cone of the directions.

    The points are its vertices, unless it holds a line. It then has none: there is a point from
    each smallest face instead, and a line's direction is listed both ways.
    """

    points: Sequence[Point]
    directions: Sequence[Point]
    holds_line: bool = False

    @property
    def vertices(self) -> Sequence[Point]:
        return () if self.holds_line else self.points


def candidates(start: Basis) -> Iterator[Candidate]:
    """Every choice of basis, in column order. There is none if the equations contradict."""
    form, tableau = start.form, start.tableau
    if any(start.full.rhs[i] for i in start.full.artificial_rows()):
        return
    for names in combinations(tableau.columns, len(tableau.basis)):
        # Each tableau is a pivot or two from the one before.
        if (found := tableau.at_basis(names)) is None:
            yield Candidate(names, "singular")
            continue
        tableau, solution = found, found.solution()
        if any(x < 0 for x in tableau.rhs):
            yield Candidate(names, "infeasible", solution, form.point(solution))
            continue
        endless = (j for j in tableau.nonbasic if not tableau.ratios(j))
        moves = ((tableau.columns[j], form.direction(tableau.direction(j))) for j in endless)
        rays: dict[str, Point] = {name: coprime(d) for name, d in moves if any(d.values())}
        yield Candidate(names, "feasible", solution, form.point(solution), rays)


def generated_by(problem: Problem, bases: Sequence[Candidate]) -> Generators:
    points = _distinct([basis.point for basis in bases if basis.kind == "feasible"])
    if not points:
        return Generators((), ())
    rays = _distinct([ray for basis in bases for ray in basis.rays.values()])
    return Generators(*extreme_parts(problem, points, rays[::-1]))


def _distinct(vectors: Sequence[Point]) -> list[Point]:
    by_coordinates = {tuple(vector.values()): vector for vector in vectors}
    return [by_coordinates[key] for key in sorted(by_coordinates)]
