"""The words for the start of the tableau method."""

from __future__ import annotations

from tutor.document.blocks import Blocks, Bullets, Paragraph, heading
from tutor.explain.conversion import (
    artificial_reasons,
    form_equations,
    form_objective,
    penalty_reason,
)
from tutor.explain.linear.primal import goal
from tutor.explain.narration import narrates
from tutor.explain.style import Style
from tutor.methods.linear.big_m import Start


@narrates(Start)
def _start(step: Start, style: Style) -> Blocks:
    form = step.form
    reasons = tuple(artificial_reasons(form))
    if form.artificials:
        yield heading("The Big-M method")
        yield Bullets((*reasons, penalty_reason(form)))
        yield form_equations(form, form_objective(form, form.penalised_costs))
    else:
        yield heading("The simplex method")
        if reasons:
            yield Bullets(reasons)
    yield Paragraph(goal(form.sense, form.objective_name, style))
