"""Checking a last tableau, rows added and all, against the problem in the user's terms."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from tutor.methods import verify
from tutor.methods.linear.dual import DualFinal
from tutor.model.numbers import ONE, combination
from tutor.model.problem import Constraint, Point
from tutor.model.standard import StandardForm
from tutor.model.substitution import substituted

Added = Mapping[str, Constraint]
"""Each added slack, with its row as a `<=` in the user's variables."""


def prove(form: StandardForm, added: Added, final: DualFinal) -> None:
    """Raise unless the tableau's own certificate shows the problem with these rows as it says."""
    tableau = final.tableau
    problem = replace(form.problem, constraints=(*form.problem.constraints, *added.values()))
    slacks = [tableau.columns.index(slack) for slack in added]

    def weights(costs: Point, on_added: list[Fraction]) -> list[Fraction]:
        rows = (substituted(row.coefficients, form.substitutions)[0] for row in added.values())
        rest = combination([(ONE, costs), *zip((-y for y in on_added), rows, strict=True)])
        basis = [name for name in tableau.basis if name not in added]
        return [*form.per_constraint(form.prices(basis, rest)), *on_added]

    if final.verdict == "optimal":
        prices = weights(form.costs, [tableau.z_line.entry(j) for j in slacks])
        duals = [form.flip * y for y in prices]
        verify.verify_optimal(problem, form.point(tableau.solution()), duals)
    elif (i := final.row) is not None:
        on_added = [tableau.entry(i, j) for j in slacks]
        verify.verify_infeasible(problem, weights({tableau.basis[i]: ONE}, on_added))
