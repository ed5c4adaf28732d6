"""What is asked of any basis that is kept as B⁻¹, given the scene in which its method shows it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from tutor.coach.answers import Number, number_question, numbers_question
from tutor.coach.question import Question
from tutor.coach.quiz.linear.primal import leaving_question
from tutor.document.blocks import Block, Grid, Heading, cell, table
from tutor.document.math import Math, math, var
from tutor.document.text import Textlike, phrase
from tutor.explain.linear.inverse import entering_column, row_labels, small_tableau
from tutor.explain.pivoting import objective_row, quotient, row_operations, row_symbol
from tutor.explain.style import Style
from tutor.language import _
from tutor.methods.linear.inverse import Inverse
from tutor.methods.linear.primal import Iteration, Leaving

Kept = TypeVar("Kept", bound=Inverse)


def _beside(choice: Leaving[Kept]) -> tuple[Block, Grid]:
    """The entering column, which the scene of the entering choice did not have."""
    inverse, j = choice.tableau, choice.column
    rows = zip(map(var, inverse.basis), inverse.rhs, inverse.column(j), strict=True)
    x = cell(var(inverse.columns[j]), "entering")
    return entering_column(inverse, j), table([_("Basis"), math("x_B"), x], rows)


def leaving(choice: Leaving[Kept], scene: Sequence[Block]) -> Question:
    beside = _beside(choice)
    return leaving_question(choice, (*scene, *beside))._replace(lead=beside)


def ratios(choice: Leaving[Kept], scene: Sequence[Block]) -> Iterator[Question]:
    inverse, j, beside = choice.tableau, choice.column, _beside(choice)
    for i, ratio in inverse.ratios(j).items():
        basic = var(inverse.basis[i])
        hints = (
            phrase("Divide the value of {x} by its entry in the entering column.", x=basic),
            phrase("Work out {sum}.", sum=quotient(inverse.rhs[i], inverse.entry(i, j))),
        )
        prompt = phrase("What is the ratio in the row of {x}?", x=basic)
        yield number_question((*scene, *beside), prompt, ratio, hints)._replace(lead=beside)


def new_rows(step: Iteration[Kept], title: Heading, style: Style) -> Iterator[Question]:
    """The pivot row of the next small tableau, then the other rows that change, then the prices."""
    before, row, column = step.tableau, step.row, step.column
    after, y = before.pivot(row, column), before.column(column)
    labels: list[Textlike] = [*row_labels(before), math("x_B")]
    grid = small_tableau(before, style, column, row)
    prices = objective_row(before.objective_name)
    changed = [row] * (y[row] != 1) + [i for i, entry in enumerate(y) if entry and i != row]
    rows: list[tuple[Math, Sequence[Number]]]
    rows = [(row_symbol(i), after.lines[i].entries()) for i in changed]
    rows.append((prices, (*after.prices, after.value)))
    operations = row_operations(y, row, {prices: before.reduced[column]})
    for (name, due), operation in zip(rows, operations, strict=True):
        hints = (
            phrase("The row operations must turn the entering column into a unit vector."),
            phrase("The row operation is {operation}.", operation=operation),
        )
        prompt = phrase(
            "What is the new {row} of the small tableau, with its value last?", row=name
        )
        yield numbers_question((title, grid), prompt, labels, due, hints)._replace(lead=[grid])
