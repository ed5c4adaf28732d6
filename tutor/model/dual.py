"""The dual of any linear program."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tutor.model.naming import fresh_name, fresh_stem, taken_names
from tutor.model.numbers import ONE, ZERO
from tutor.model.problem import (
    REVERSED,
    Constraint,
    Parameter,
    Problem,
    Relation,
    Sense,
    Variable,
    split_name,
)


class DualPair(NamedTuple):
    """`primal` is the problem as given, with each bound that is more than a sign made a row.

    Its row i belongs to the dual's variable i, and its variable j to the dual's row j.
    """

    given: Problem
    primal: Problem
    dual: Problem

    @property
    def added_rows(self) -> range:
        return range(len(self.given.constraints), len(self.primal.constraints))


def dual_pair(problem: Problem) -> DualPair:
    primal = with_bounds_as_rows(problem)
    sense: Sense = "min" if primal.sense == "max" else "max"
    names = _dual_names(primal)
    rows = list(zip(names, primal.constraints, strict=True))
    columns: dict[str, dict[str, Fraction]] = {name: {} for name in primal.names}
    for y, row in rows:
        for name, k in row.coefficients.items():
            columns[name][y] = k
    constraints = tuple(
        Constraint(columns[x.name], _row_for(x, sense), primal.costs.get(x.name, ZERO), x.name)
        for x in primal.variables
    )
    objective = "z" if primal.objective_name.lower() == "w" else "w"
    dual = Problem(
        sense,
        {y: row.rhs for y, row in rows if row.rhs},
        constraints,
        tuple(_variable_for(y, row, primal.sense) for y, row in rows),
        primal.constant,
        fresh_name(objective, taken_names(primal)),
        tuple(_transposed(parameter, primal, names) for parameter in primal.parameters),
    )
    return DualPair(problem, primal, dual)


def natural_relation(sense: Sense) -> Relation:
    """The kind of row whose dual variable is non-negative."""
    return "<=" if sense == "max" else ">="


def with_bounds_as_rows(problem: Problem) -> Problem:
    """Every variable has only a sign, or none. A problem with no row at all gets `0 = 0`."""
    signed = tuple(map(_sign_of, problem.variables))
    bounds = (row for pair in zip(problem.variables, signed, strict=True) for row in _rows(*pair))
    rows = (*problem.constraints, *bounds) or (Constraint({}, "=", ZERO),)
    return replace(problem, constraints=rows, variables=signed)


def _sign_of(variable: Variable) -> Variable:
    if variable.lower is not None and variable.lower >= 0:
        return Variable(variable.name)
    negative = variable.upper is not None and variable.upper <= 0
    return Variable(variable.name, None, ZERO if negative else None)


def _rows(variable: Variable, signed: Variable) -> Iterator[Constraint]:
    if variable.lower is not None and variable.lower != signed.lower:
        yield Constraint({variable.name: ONE}, ">=", variable.lower)
    if variable.upper is not None and variable.upper != signed.upper:
        yield Constraint({variable.name: ONE}, "<=", variable.upper)


def _dual_names(primal: Problem) -> list[str]:
    """y1, y2 and so on; but x1, x2 for a problem in y, so that the dual's dual is in x again."""
    in_y = all(split_name(name)[0] == "y" for name in primal.names)
    # A plain y takes the stem too: y beside y1 would be misread.
    stem = fresh_stem("xuv" if in_y else "yuv", (f"{name}1" for name in taken_names(primal)))
    return [f"{stem}{i}" for i in range(1, len(primal.constraints) + 1)]


def _variable_for(name: str, row: Constraint, sense: Sense) -> Variable:
    if row.relation == natural_relation(sense):
        return Variable(name)
    return Variable(name, None, None if row.relation == "=" else ZERO)


def _row_for(variable: Variable, dual_sense: Sense) -> Relation:
    if variable.free:
        return "="
    natural = natural_relation(dual_sense)
    return natural if variable.lower == 0 else REVERSED[natural]


def _transposed(parameter: Parameter, primal: Problem, names: list[str]) -> Parameter:
    return parameter._replace(
        costs={names[i]: k for i, k in parameter.rhs.items()},
        rhs={j: k for j, name in enumerate(primal.names) if (k := parameter.costs.get(name))},
    )
