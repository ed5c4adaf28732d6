"""Answers that owe nothing to the methods: HiGHS, and brute force."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import highspy
import pytest
import sympy

STATUS = highspy.HighsModelStatus


def highs(problem):
    """The status, and the objective as a float."""
    if _run(replace(problem, costs={}))[0] == STATUS.kInfeasible:
        return "infeasible", None
    status, objective = _run(problem)
    if status == STATUS.kOptimal:
        return "optimal", objective + float(problem.constant)
    assert status in (STATUS.kUnbounded, STATUS.kUnboundedOrInfeasible, STATUS.kUnknown)
    return "unbounded", None


def _run(problem):
    model, inf = highspy.Highs(), highspy.kHighsInf
    model.silent()
    model.setOptionValue("presolve", "off")
    model.setOptionValue("mip_rel_gap", 0.0)
    index = {name: j for j, name in enumerate(problem.names)}
    for j, v in enumerate(problem.variables):
        lower, upper = -inf if v.lower is None else v.lower, inf if v.upper is None else v.upper
        model.addCol(float(problem.costs.get(v.name, 0)), float(lower), float(upper), 0, [], [])
        if v.integer:
            model.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in problem.constraints:
        lower = -inf if row.relation == "<=" else float(row.rhs)
        upper = inf if row.relation == ">=" else float(row.rhs)
        columns = [index[name] for name in row.coefficients]
        model.addRow(lower, upper, len(columns), columns, [*map(float, row.coefficients.values())])
    if problem.sense == "max":
        model.changeObjectiveSense(highspy.ObjSense.kMaximize)
    model.run()
    return model.getModelStatus(), model.getObjectiveValue()


def assert_agrees_with_highs(problem, result):
    status, objective = highs(problem)
    assert result.status == status
    if status == "optimal":
        assert float(result.objective) == pytest.approx(objective, abs=1e-5)


def vertices(problem):
    """Every vertex, as a tuple, from every choice of as many boundaries as there are variables."""
    names = problem.names
    planes = [([r.coefficients.get(n, 0) for n in names], r.rhs) for r in problem.constraints]
    for v in problem.variables:
        ends = {v.lower, v.upper} - {None}
        planes += (([int(n == v.name) for n in names], end) for end in ends)
    found = set()
    for chosen in combinations(planes, len(names)):
        reduced, pivots = sympy.Matrix([[*row, rhs] for row, rhs in chosen]).rref()
        if pivots == tuple(range(len(names))):
            point = tuple(Fraction(x.p, x.q) for x in reduced[:, -1])
            if problem.admits(dict(zip(names, point, strict=True))):
                found.add(point)
    return found
