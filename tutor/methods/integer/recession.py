"""The directions in which a region has no end, and how a search can end all the same.

The combinations of integer variables that no such direction moves are bounded, so branching on
them must stop. Where they are all integers, there is room for an integer point further out.
"""

from __future__ import annotations

from fractions import Fraction

from tutor.methods.integer.lattice import Lattice
from tutor.methods.integer.relaxation import Root
from tutor.methods.linear.primal import primal_simplex
from tutor.methods.options import Tally
from tutor.model.numbers import ONE, ZERO, combination, coprime, dot
from tutor.model.problem import Point
from tutor.model.steps import quietly
from tutor.model.tableau import Tableau


class Recession:
    """The region's directions or, if `level`, those along which the objective stays the same."""

    def __init__(self, root: Root, level: bool) -> None:
        self._problem = problem = root.problem
        tableau = root.tableau
        if level:
            costly = {name for name, d in zip(tableau.columns, tableau.reduced, strict=True) if d}
            tableau = tableau.without_columns(costly)
        self.ray = coprime(root.form.direction(_widest_ray(tableau)))
        rows: list[Point] = [{v.name: ONE} for v in problem.variables if not v.free]
        rows += [row.coefficients for row in problem.constraints]
        rows += [problem.costs] if level else []
        self.lattice = Lattice(problem, [row for row in rows if not dot(row, self.ray)])

    def integer_point(self, start: Point) -> dict[str, Fraction]:
        """From a feasible point at which every bounded combination is an integer."""
        distance = ZERO
        while True:
            out = {name: x + distance * self.ray[name] for name, x in start.items()}
            if self._problem.admits(point := self.lattice.rounded(out)):
                return point
            distance = 2 * distance or 1 / max(ONE, *map(abs, self.ray.values()))


def is_confined(root: Root) -> bool:
    """Whether the points that could still be optimal are known to lie within bounds."""
    region = Recession(root, level=False).lattice
    return region.is_rigid or (not region.fixed and Recession(root, level=True).lattice.is_rigid)


def _widest_ray(tableau: Tableau) -> dict[str, Fraction]:
    """A direction in which every column rises that can rise without end."""
    ray: dict[str, Fraction] = {}
    while True:
        rest = {name: ONE for name in tableau.columns if name not in ray}
        final = quietly(primal_simplex(tableau.repriced(rest, "max", ""), "dantzig", Tally()))
        if final.column is None:
            return ray
        tableau = final.tableau
        ray = combination([(ONE, ray), (ONE, coprime(tableau.direction(final.column)))])
