"""Proofs that an answer holds for every value of the parameters in a cell.

They know the problem as it was read, and nothing of bases. The verifier checks one inner point.
Each quantity that the certificate needs non-negative is affine in the parameters, and is shown
to be so throughout; and one that is zero at an inner point is then zero throughout as well.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction

from tutor.methods import verify
from tutor.methods.analysis.cells import Cell, Condition, implies, inner_values
from tutor.model.numbers import ONE, ZERO, Affine, combination, dot
from tutor.model.problem import Point, Problem, sign_of

Margins = Callable[[Problem, Point], list[Fraction]]
"""Quantities of the plain problem that some values of the parameters give."""


def prove_optimal(
    problem: Problem,
    cell: Cell,
    values: Mapping[str, Affine],
    duals: Sequence[Affine],
    objective: Affine,
) -> None:
    """The parameters may be in the costs or in the right-hand sides, but not in both."""
    inner = inner_values(cell, problem.parameters)
    point = _at(values, inner)
    verify.verify_optimal(problem.at(inner), point, [y.at(inner) for y in duals])

    def margins(plain: Problem, t: Point) -> list[Fraction]:
        error = plain.objective(_at(values, t)) - objective.at(t)
        signs = _dual_margins(plain, point, [y.at(t) for y in duals])
        return [error, -error, *_primal_margins(plain, _at(values, t)), *signs]

    _throughout(problem, cell, margins, "the solution is optimal throughout its region")


def prove_unbounded(problem: Problem, cell: Cell, values: Mapping[str, Affine], ray: Point) -> None:
    inner = inner_values(cell, problem.parameters)
    verify.verify_unbounded(problem.at(inner), _at(values, inner), ray)

    def margins(plain: Problem, t: Point) -> list[Fraction]:
        return list(_primal_margins(plain, _at(values, t)))

    def gain(plain: Problem, t: Point) -> list[Fraction]:
        return [sign_of(plain.sense) * dot(plain.costs, ray)]

    _throughout(problem, cell, margins, "the point is feasible throughout its region")
    _throughout(problem, cell, gain, "the ray improves throughout its region", strict=True)


def prove_infeasible(problem: Problem, cell: Cell, multipliers: Sequence[Fraction]) -> None:
    verify.verify_infeasible(problem.at(inner_values(cell, problem.parameters)), multipliers)

    def gap(plain: Problem, t: Point) -> list[Fraction]:
        row = verify.weighted_sum(plain, multipliers)
        return [(verify.least_value(plain, row.coefficients) or ZERO) - row.rhs]

    if not verify.crossed_bounds(problem):
        _throughout(problem, cell, gap, "the conflict holds throughout its region", strict=True)


def _at(values: Mapping[str, Affine], t: Point) -> Point:
    return {name: x.at(t) for name, x in values.items()}


def _throughout(
    problem: Problem, cell: Cell, margins: Margins, claim: str, strict: bool = False
) -> None:
    """An affine quantity is known from its values at 0 and at a unit of each parameter."""
    origin = {parameter.name: ZERO for parameter in problem.parameters}
    units = {name: margins(problem.at(t := origin | {name: ONE}), t) for name in origin}
    for index, constant in enumerate(margins(problem.at(origin), origin)):
        slopes = {name: k for name, unit in units.items() if (k := unit[index] - constant)}
        condition = Condition(Affine(slopes, constant), strict)
        verify.require(implies(cell, condition) if slopes else condition.holds({}), claim)


def _primal_margins(problem: Problem, point: Point) -> Iterator[Fraction]:
    for row in problem.constraints:
        yield (slack := row.slack(point))
        if row.relation == "=":
            yield -slack
    for name, lower, upper, _ in problem.variables:
        if lower is not None:
            yield point[name] - lower
        if upper is not None:
            yield upper - point[name]


def _dual_margins(problem: Problem, point: Point, duals: Sequence[Fraction]) -> Iterator[Fraction]:
    """Each price has its row's sign, and no variable gains by a move that its bounds allow."""
    sign, pairs = sign_of(problem.sense), list(zip(duals, problem.constraints, strict=True))
    for y, row in pairs:
        if row.relation != "=":
            yield sign * y if row.relation == "<=" else -sign * y
    unpaid = combination([(ONE, problem.costs), *((-y, row.coefficients) for y, row in pairs)])
    for name, lower, upper, _ in problem.variables:
        gain = sign * unpaid.get(name, ZERO)
        if point[name] != upper:
            yield -gain
        if point[name] != lower:
            yield gain
