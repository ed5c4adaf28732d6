"""How an analysis begins: with a linear problem, solved to its last tableau."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.methods.analysis.basis import Basis
from tutor.methods.catalog import HasParameters, Statement
from tutor.methods.linear.ending import proved
from tutor.methods.linear.primal import primal_simplex
from tutor.methods.linear.steps import Conversion
from tutor.methods.options import Options, Tally
from tutor.methods.result import Result
from tutor.model.problem import Problem
from tutor.model.standard import standard_form
from tutor.model.steps import Record, Refusal, Run, Step, quietly


class HasIntegers(Refusal):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem


@dataclass(frozen=True)
class Solved(Step):
    """A problem's result and its last basis, from which an optimum's duals are read.

    `tidied` says that the Big-M method left artificials in the basis, and they were pivoted out.
    """

    result: Result
    basis: Basis
    tidied: bool

    def record(self) -> Record:
        return {"kind": "final-tableau", **self.basis.full.sheet().record()}


def relaxation(problem: Problem, options: Options) -> Problem:
    """The linear problem to analyse. Integrality is dropped only if that was asked for."""
    if problem.has_integers and not options.relax:
        raise HasIntegers(problem)
    return problem.relaxed()


def linear_problem(problem: Problem, options: Options) -> Problem:
    if problem.parameters:
        raise HasParameters(problem)
    return relaxation(problem, options)


def stated(problem: Problem, options: Options) -> Run[Problem]:
    linear = linear_problem(problem, options)
    yield Statement(problem, relaxed=problem.has_integers)
    return linear


def last_tableau(problem: Problem, options: Options) -> Run[Solved]:
    """Solve, and show the standard form and the last tableau but not the pivots between."""
    last = solved(problem, options)
    yield Conversion(last.basis.form)
    yield last
    return last


def solved(problem: Problem, options: Options) -> Solved:
    """By the Big-M method, so that the tableau is the one at which `solve` ends."""
    form, tally = standard_form(problem, options.conventions), Tally()
    final = quietly(primal_simplex(form.tableau(), options.rule, tally))
    assert final.verdict != "feasible", "the Big-M method has no phase 1"
    result, _ = proved(form, final.tableau, final.verdict, final.column, None, options, tally)
    basis = Basis.of(form, final.tableau)
    tidied = basis.full.basis != final.tableau.basis
    if result.status == "optimal":
        # With the artificials gone, degenerate pivots may be needed to price every column out.
        optimal = quietly(primal_simplex(basis.tableau, options.rule, tally)).tableau
        if optimal.basis != basis.tableau.basis:
            basis = basis.moved_to(optimal.basis)
        result = replace(result, values=basis.point, duals=basis.duals(form.costs))
    return Solved(result, basis, tidied)
