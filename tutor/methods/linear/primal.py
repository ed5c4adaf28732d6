"""The primal simplex, from any feasible tableau to its last."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from tutor.methods.linear import rules
from tutor.methods.linear.steps import Cycle, TableauStep
from tutor.methods.options import CycleWatch, Rule, Tally
from tutor.model.steps import Choice, Run, Status, Step
from tutor.model.tableau import Tableau


@dataclass(frozen=True)
class EnteringChoice(Choice[int]):
    """Which column enters. `false_ray` is an endless column met while an artificial is positive.

    Such a column proves nothing, so until the artificials are zero only a column that lowers
    them may enter.
    """

    tableau: Tableau
    number: int
    rule: Rule
    false_ray: str = ""

    @cached_property
    def legal(self) -> list[int]:
        return lowering(self.tableau) if self.false_ray else self.tableau.improving()

    @cached_property
    def pick(self) -> int:
        return rules.entering_column(self.tableau, self.legal, self.rule)


@dataclass(frozen=True)
class LeavingChoice(Choice[int]):
    tableau: Tableau
    number: int
    rule: Rule
    column: int
    reference: tuple[int, ...]

    @cached_property
    def legal(self) -> list[int]:
        return self.tableau.tightest(self.column)

    @cached_property
    def pick(self) -> int:
        return rules.leaving_row(self.tableau, self.column, self.legal, self.rule, self.reference)


@dataclass(frozen=True, kw_only=True)
class Pivot(TableauStep):
    """An iteration, with the two choices from which its moves came."""

    column: int
    row: int
    entering_choice: EnteringChoice
    leaving_choice: LeavingChoice


@dataclass(frozen=True, kw_only=True)
class Final(TableauStep):
    """The last tableau. It names a column only if that column is the ray."""

    verdict: Status | Literal["feasible"]


class Perturbation(Step):
    """The lexicographic rule is in force, as if b were perturbed."""


def lowering(tableau: Tableau) -> list[int]:
    """The columns that lower the sum of the artificial variables."""
    return [j for j in tableau.improving() if tableau.reduced_cost(j).m]


def primal_simplex(tableau: Tableau, rule: Rule, tally: Tally) -> Run[Final]:
    """Pivot to the end. The last tableau is returned, not yielded: the caller says what it is."""
    if rule == "lexicographic" and not tally.tableaux:
        yield Perturbation()
    reference, watch, false_ray = tableau.basic, CycleWatch(), ""
    while True:
        number = tally.next_number()
        false_ray = false_ray if false_ray and tableau.positive_artificials() else ""
        entering = EnteringChoice(tableau, number, rule, false_ray)
        while True:
            if not entering.legal:
                return _stopped(tableau, number)
            column = yield from entering.made()
            leaving = LeavingChoice(tableau, number, rule, column, reference)
            if leaving.legal:
                break
            if not tableau.positive_artificials():
                return Final(tableau, number, column, verdict="unbounded")
            false_ray = tableau.columns[column]
            entering = EnteringChoice(tableau, number, rule, false_ray)
        if tally.exhausted:
            return Final(tableau, number, verdict="limit")
        row = yield from leaving.made()
        yield Pivot(
            tableau,
            number,
            column=column,
            row=row,
            entering_choice=entering,
            leaving_choice=leaving,
        )
        tally.pivots += 1
        before, tableau = tableau, tableau.pivot(row, column)
        moved = before.entry(row, -1) != 0
        if earlier := watch.repeats(
            frozenset(before.basic), frozenset(tableau.basic), number, moved
        ):
            yield Cycle(earlier)
            tally.cycled, rule = True, "bland"


def _stopped(tableau: Tableau, number: int) -> Final:
    return Final(
        tableau, number, verdict="infeasible" if tableau.positive_artificials() else "optimal"
    )
