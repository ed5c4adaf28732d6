"""One-variable rows read as bounds, and the way back to a weight on each of those rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tutor.methods.linear.ending import in_lowest_terms
from tutor.model.numbers import ONE, ZERO, combination
from tutor.model.problem import Problem, sign_of


class Box(NamedTuple):
    """`boxed` is the problem with only the rows `kept`, and the others merged into its bounds.

    `lower_rows` and `upper_rows` give the row that sets a variable's bound, where a row does.
    """

    problem: Problem
    boxed: Problem
    kept: tuple[int, ...]
    lower_rows: Mapping[str, int]
    upper_rows: Mapping[str, int]

    def duals(self, duals: Sequence[Fraction]) -> tuple[Fraction, ...]:
        """A row that bounds a variable is priced at that variable's reduced cost, if it binds."""
        return self._spread(duals, self.problem.costs, sign_of(self.problem.sense))

    def multipliers(self, multipliers: Sequence[Fraction]) -> tuple[Fraction, ...]:
        return in_lowest_terms(self._spread(multipliers, {}, 1))

    def crossing(self, name: str) -> tuple[Fraction, ...]:
        """The multipliers that set a variable's two bounds against each other."""
        weights = [ZERO] * len(self.problem.constraints)
        for rows, sign in ((self.upper_rows, 1), (self.lower_rows, -1)):
            if (i := rows.get(name)) is not None:
                weights[i] += sign / self.problem.constraints[i].coefficients[name]
        return in_lowest_terms(weights)

    def _spread(
        self, weights: Sequence[Fraction], costs: Mapping[str, Fraction], sign: int
    ) -> tuple[Fraction, ...]:
        rows, spread = self.problem.constraints, dict(zip(self.kept, weights, strict=True))
        unpaid = combination(
            [(ONE, costs), *((-y, rows[i].coefficients) for i, y in spread.items())]
        )
        for name, rate in unpaid.items():
            if (
                i := (self.upper_rows if sign * rate > 0 else self.lower_rows).get(name)
            ) is not None:
                spread[i] = rate / rows[i].coefficients[name]
        return tuple(spread.get(i, ZERO) for i in range(len(rows)))


def box_of(problem: Problem) -> Box:
    variables = {variable.name: variable for variable in problem.variables}
    kept: list[int] = []
    lower_rows: dict[str, int] = {}
    upper_rows: dict[str, int] = {}
    for i, row in enumerate(problem.constraints):
        if len(row.coefficients) != 1:
            kept.append(i)
            continue
        [(name, k)] = row.coefficients.items()
        bound, variable = row.scaled(1 / k), variables[name]
        if bound.relation != "<=" and (variable.lower is None or bound.rhs > variable.lower):
            variable, lower_rows[name] = variable._replace(lower=bound.rhs), i
        if bound.relation != ">=" and (variable.upper is None or bound.rhs < variable.upper):
            variable, upper_rows[name] = variable._replace(upper=bound.rhs), i
        variables[name] = variable
    rows = tuple(problem.constraints[i] for i in kept)
    boxed = replace(problem, constraints=rows, variables=tuple(variables.values()))
    return Box(problem, boxed, tuple(kept), lower_rows, upper_rows)
