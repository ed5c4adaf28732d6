"""The two-phase method: first a feasible basis, and then the user's objective."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.methods.linear.ending import conclude
from tutor.methods.linear.primal import Final, primal_simplex
from tutor.methods.linear.steps import Conversion, TableauStep
from tutor.methods.options import Options, Rule, Tally
from tutor.methods.result import Result
from tutor.model.naming import fresh_name
from tutor.model.numbers import ONE
from tutor.model.problem import Problem
from tutor.model.standard import Row, StandardForm, standard_form
from tutor.model.steps import Record, Run, Step
from tutor.model.tableau import Tableau


class PhaseOne(Step):
    """Phase 1 begins on this tableau, or has nothing to do if it has no artificials."""

    def __init__(self, form: StandardForm, tableau: Tableau) -> None:
        self.form = form
        self.tableau = tableau

    def record(self) -> Record:
        return {"kind": "phase", "phase": 1} if self.form.artificials else {}


@dataclass(frozen=True, kw_only=True)
class DriveOut(TableauStep):
    """An artificial that phase 1 left basic at zero is pivoted out, with no ratio test."""

    column: int
    row: int

    @property
    def ratios(self) -> None:
        return None


class RedundantRow(Step):
    """The row of this artificial is zero in every other kind of column, and is dropped."""

    def __init__(self, form: StandardForm, row: Row) -> None:
        self.form = form
        self.row = row

    def record(self) -> Record:
        return {"kind": "redundant-row", "row": self.row.number}


class PhaseTwo(Step):
    """The tableau has been repriced with the user's costs."""

    def __init__(self, form: StandardForm, tableau: Tableau) -> None:
        self.form = form
        self.tableau = tableau

    def record(self) -> Record:
        return {"kind": "phase", "phase": 2}


def solve(problem: Problem, options: Options) -> Run[Result]:
    if options.basis is not None or options.vertex is not None:
        from tutor.methods.linear.start import solve_from_start

        return (yield from solve_from_start(problem, options))
    form, tally = standard_form(problem, options.conventions), Tally(options.max_steps)
    yield Conversion(form)
    if not form.artificials:
        yield PhaseOne(form, form.tableau())
    final = yield from both_phases(form, options.rule, tally)
    return (yield from conclude(form, final, options, tally))


def both_phases(form: StandardForm, rule: Rule, tally: Tally) -> Run[Final]:
    """Return the last tableau, unyielded. If it is feasible it has no artificial columns."""
    tableau = form.tableau()
    if form.artificials:
        name = fresh_name("w", [*form.columns, *form.problem.names, form.problem.objective_name])
        tableau = tableau.repriced(dict.fromkeys(form.artificials, ONE), "min", name)
        yield PhaseOne(form, tableau)
        final = yield from primal_simplex(tableau, rule, tally)
        if final.verdict == "optimal":
            final = yield from _drive_out(final, tally)
        if final.verdict != "feasible":
            return final
        yield final
        tableau = final.tableau.without_artificials()
        yield from (RedundantRow(form, r) for r in form.rows if r.artificial in tableau.dropped)
        tableau = tableau.repriced(form.costs, form.sense, form.objective_name)
        yield PhaseTwo(form, tableau)
    return (yield from primal_simplex(tableau, "bland" if tally.cycled else rule, tally))


def _drive_out(final: Final, tally: Tally) -> Run[Final]:
    tableau, number = final.tableau, final.number
    for row in tableau.artificial_rows():
        if (column := tableau.replacement(row)) is not None:
            if tally.exhausted:
                return Final(tableau, number, verdict="limit")
            yield DriveOut(tableau, number, column=column, row=row)
            tally.pivots += 1
            tableau, number = tableau.pivot(row, column), tally.next_number()
    return Final(tableau, number, verdict="feasible")
