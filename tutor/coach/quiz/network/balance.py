"""Asking how a table is balanced."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.coach.answers import number_question
from tutor.coach.question import Mistake, Question, asks_at
from tutor.document.text import phrase
from tutor.explain.network.balance import balancing_heading
from tutor.explain.network.grids import stated_grid
from tutor.explain.style import Style
from tutor.language import N_
from tutor.methods.network.balance import Balancing

UNBALANCED = Mistake(
    N_("A table that is not balanced"),
    N_("Add up the supplies and the demands before you allocate anything."),
)


@asks_at(Balancing, "set-up")
def _dummy(step: Balancing, style: Style) -> Iterator[Question]:
    table = step.balanced.table
    scene = (balancing_heading(step.balanced), stated_grid(table))
    totals = phrase(
        "The supplies total {supply}, and the demands {demand}.",
        supply=table.total_supply,
        demand=table.total_demand,
    )
    yield number_question(
        scene,
        phrase("How many units, if any, must a dummy row or column take?"),
        abs(table.spare),
        (phrase("The method needs as much supply as demand."), totals),
        UNBALANCED,
    )
    if table.points:
        yield number_question(
            scene,
            phrase("How large is the buffer of a transshipment point?"),
            step.balanced.buffer,
            (phrase("It is the total supply of the balanced table, before any buffer."), totals),
            UNBALANCED,
        )
