"""The words for the two phases, and for the passage between them."""

from __future__ import annotations

from tutor.document.blocks import Blocks, Bullets, Paragraph, formula, heading, paragraph, say
from tutor.document.math import Math, equals, expression, joined, linear, math, operand, var
from tutor.document.text import phrase
from tutor.explain.conversion import artificial_reasons, form_equations, name_of
from tutor.explain.layouts import Marks, tableau_grid
from tutor.explain.linear.primal import goal
from tutor.explain.narration import narrates
from tutor.explain.pivoting import iteration_heading, pivot_working, pricing_out, rows_substituted
from tutor.explain.problem import objective_line
from tutor.explain.style import Style
from tutor.methods.linear.two_phase import DriveOut, PhaseOne, PhaseTwo, RedundantRow
from tutor.model.numbers import ONE
from tutor.model.tableau import Tableau


@narrates(PhaseOne)
def _phase_one(step: PhaseOne, style: Style) -> Blocks:
    form, tableau = step.form, step.tableau
    reasons, w = tuple(artificial_reasons(form)), tableau.objective_name
    if form.artificials:
        yield heading("Phase 1: find a feasible point")
        aim = phrase(
            "A point is feasible only when every artificial variable is 0, so phase 1 minimises "
            "their sum, {w}.",
            w=var(w),
        )
        yield Bullets((*reasons, aim))
        yield form_equations(form, objective_line("min", w, dict.fromkeys(form.artificials, ONE)))
    else:
        yield heading("Phase 2: optimise")
        aim = phrase("No row needs an artificial variable, so there is no phase 1.")
        yield Bullets((*reasons, aim))
    yield from pricing_out(tableau, style)
    yield Paragraph(goal(tableau.sense, w, style))


@narrates(DriveOut)
def _drive_out(step: DriveOut, style: Style) -> Blocks:
    tableau = step.tableau
    yield iteration_heading(step.number)
    yield tableau_grid(tableau.sheet(), style, Marks(step.column, step.row))
    yield say(
        "${w} = 0$, but the artificial variable {a} is still basic, at 0. It leaves for {x}, the "
        "first other variable with a non-zero entry in its row. The right-hand side is 0, so "
        "the pivot may have either sign, and the point does not move.",
        w=var(tableau.objective_name),
        a=var(tableau.basis[step.row]),
        x=var(tableau.columns[step.column]),
    )
    yield from pivot_working(tableau, step.row, step.column, style)


@narrates(RedundantRow)
def _redundant(step: RedundantRow, style: Style) -> Blocks:
    yield say(
        "The row of {a} is 0 in every column but the artificial ones, so it says only $0 = 0$: "
        "constraint {row} is redundant, as it follows from the others. The row is dropped.",
        a=var(step.row.artificial),
        row=name_of(step.row),
    )


@narrates(PhaseTwo)
def _phase_two(step: PhaseTwo, style: Style) -> Blocks:
    tableau = step.tableau
    yield heading("Phase 2: optimise")
    dropped = phrase("The artificial columns are dropped and the true costs come back.")
    if style.layout == "dictionary":
        yield paragraph(dropped, rows_substituted(tableau))
        yield formula(_in_nonbasic_terms(tableau))
    else:
        again = phrase(
            "The objective row is priced again, from $z_j = c_B·y_j$ for each column $y_j$:"
        )
        yield paragraph(dropped, again)
        yield formula(*repricing(tableau, style))
    yield Paragraph(goal(tableau.sense, tableau.objective_name, style))


def _in_nonbasic_terms(tableau: Tableau) -> Math:
    given = expression(dict(zip(tableau.columns, tableau.costs, strict=True)))
    terms = ((-tableau.reduced[j], var(tableau.columns[j])) for j in tableau.nonbasic)
    return equals(var(tableau.objective_name), given, linear([(tableau.value, None), *terms]))


def repricing(tableau: Tableau, style: Style) -> list[Math]:
    """The arithmetic of each non-basic z_j − c_j, and of the objective."""
    lines = []
    for j in tableau.nonbasic:
        total, cost = _priced(tableau, j), operand(tableau.costs[j])
        if style.turned:
            working = math("{c} − {z}", c=cost, z=operand(total))
        else:
            working = math("{z} − {c}", c=cost, z=total)
        result = equals(working, style.shown(tableau.reduced[j]))
        lines.append(joined([var(tableau.columns[j]), result], ": "))
    return [*lines, equals(var(tableau.objective_name), _priced(tableau, -1), tableau.value)]


def _priced(tableau: Tableau, j: int) -> Math:
    """c_B times a column, without the rows that cost nothing."""
    pairs = zip((tableau.costs[b] for b in tableau.basic), tableau.column(j), strict=True)
    products = [joined([operand(cost), operand(y)], " × ") for cost, y in pairs if cost]
    return joined(products or [0], " + ")
