"""Asking for the source row and the pivot column of the all-integer method."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.coach.question import Mistake, Question, Right, Wrong, asks_at, position_of
from tutor.coach.quiz.integer.branching import accepted_name, usual_pick
from tutor.coach.quiz.integer.sources import has_no_row
from tutor.coach.quiz.linear.primal import BASIS_MISREAD, no_such_variable
from tutor.document.math import joined, var
from tutor.document.text import listing, phrase
from tutor.explain.integer.gomory_all_integer import compared, order_note
from tutor.explain.layouts import Marks, tableau_grid
from tutor.explain.numbers import named
from tutor.explain.pivoting import iteration_heading
from tutor.explain.style import Style
from tutor.language import N_
from tutor.methods.integer.divisor import ColumnChoice, RowChoice

NOT_NEGATIVE = Mistake(
    N_("A source row that is not negative"),
    N_("Only a row whose value is negative needs mending."),
)
NOT_SMALLEST = Mistake(
    N_("A pivot column that is not the smallest"),
    N_("Of the columns that can raise the source row, take the cheapest. There is no ratio test."),
)


@asks_at(RowChoice)
def _row(choice: RowChoice, style: Style) -> Iterator[Question]:
    tableau, pick = choice.tableau, choice.tableau.basis[choice.pick]

    def judge(typed: str) -> Right | Wrong:
        if (j := position_of(typed, tableau.columns)) is None:
            return no_such_variable(typed, tableau)
        if (name := tableau.columns[j]) not in tableau.basis:
            return has_no_row(name, tableau)
        if (i := tableau.basis.index(name)) in choice.legal:
            return accepted_name(i, name, pick)
        return Wrong(
            phrase("{x} is {v}, which is feasible already.", x=var(name), v=tableau.rhs[i])
        )

    hints = (
        phrase("Only a row whose value is negative needs mending."),
        phrase("These will do: {names}.", names=named(tableau.basis[i] for i in choice.legal)),
        usual_pick(pick),
    )
    scene = (iteration_heading(choice.number), tableau_grid(tableau.sheet(), style))
    prompt = phrase("Which variable's row is the source?")
    yield Question(scene, prompt, judge, hints, completions=tableau.columns, mistake=NOT_NEGATIVE)


@asks_at(ColumnChoice)
def _column(choice: ColumnChoice, style: Style) -> Iterator[Question]:
    tableau = choice.tableau
    columns = (joined([var(tableau.columns[j]), compared(choice, j)], ": ") for j in choice.vectors)
    hints = (
        order_note(choice),
        phrase("These can raise the source row: {columns}.", columns=listing(columns)),
        usual_pick(tableau.columns[choice.pick]),
    )
    grid = tableau_grid(tableau.sheet(), style, Marks(row=choice.source))
    yield Question(
        (iteration_heading(choice.number), grid),
        phrase("Which variable enters?"),
        lambda typed: _judge_column(choice, typed),
        hints,
        completions=tableau.columns,
        mistake=NOT_SMALLEST,
    )


def _judge_column(choice: ColumnChoice, typed: str) -> Right | Wrong:
    tableau = choice.tableau
    if (j := position_of(typed, tableau.columns)) is None:
        return no_such_variable(typed, tableau)
    x = var(tableau.columns[j])
    if j == choice.pick:
        return Right(j)
    if j in tableau.basic:
        return Wrong(phrase("{x} is in the basis already.", x=x), BASIS_MISREAD)
    if j not in choice.vectors:
        source = var(tableau.basis[choice.source])
        return Wrong(phrase("Raising {x} does not raise {source}.", x=x, source=source))
    reason = phrase(
        "{x} costs {own}, but another column costs only {least}, and would change sign.",
        x=x,
        own=compared(choice, j),
        least=compared(choice, choice.pick),
    )
    return Wrong(reason)
