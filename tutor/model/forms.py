"""The canonical and the standard form, each as a problem in its own right."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from tutor.model.numbers import ONE
from tutor.model.problem import Constraint, Problem, Relation, Variable
from tutor.model.standard import StandardForm


def canonical_relation(form: StandardForm) -> Relation:
    return "<=" if form.sense == "max" else ">="


def canonical_problem(form: StandardForm) -> Problem:
    """All rows `<=` when maximising and `>=` when minimising, and all variables non-negative."""
    wanted = canonical_relation(form)
    rows = tuple(half for row in form.rows for half in _facing(row.given, wanted))
    return _restated(form, rows, ())


def standard_problem(form: StandardForm) -> Problem:
    """Equations, with right-hand sides and variables non-negative."""
    rows = tuple(row.equation(augmented=False) for row in form.rows)
    return _restated(form, rows, form.slacks)


def _facing(row: Constraint, wanted: Relation) -> Iterator[Constraint]:
    if row.relation == "=":
        yield row._replace(relation=wanted)
        yield row.scaled(-ONE)._replace(relation=wanted, label=row.label and f"{row.label}'")
    else:
        yield row if row.relation == wanted else row.scaled(-ONE)


def _restated(form: StandardForm, rows: tuple[Constraint, ...], slacks: tuple[str, ...]) -> Problem:
    integer = _integer_columns(form)
    names = form.structurals + slacks
    return replace(
        form.problem,
        sense=form.sense,
        costs=form.costs,
        constant=form.flip * form.constant,
        objective_name=form.objective_name if form.flip < 0 else form.problem.objective_name,
        constraints=rows,
        variables=tuple(Variable(name, integer=integer.get(name, False)) for name in names),
    )


def _integer_columns(form: StandardForm) -> Mapping[str, bool]:
    return {name: s.variable.integer for s in form.substitutions.values() for name in s.terms}


def with_whole_bounds(problem: Problem) -> Problem:
    """With the bounds of integer variables rounded inwards, so that shifted they stay integer."""

    def rounded(variable: Variable) -> Variable:
        if not variable.integer:
            return variable
        lower, upper = variable.lower, variable.upper
        return variable._replace(
            lower=None if lower is None else Fraction(-(-lower // 1)),
            upper=None if upper is None else Fraction(upper // 1),
        )

    return replace(problem, variables=tuple(map(rounded, problem.variables)))
