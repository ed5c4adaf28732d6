"""What is said of any pivot: its heading, its ratios and its row operations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from tutor.document.blocks import Blocks, Cell, Heading, Paragraph, cell, formula, heading, say
from tutor.document.math import Math, Mathlike, joined, linear, math, operand, var, worded
from tutor.document.text import Text, concatenated, phrase
from tutor.explain.style import Style, negated
from tutor.language import _
from tutor.model.numbers import ONE, Quantity
from tutor.model.tableau import Tableau


def iteration_heading(number: int) -> Heading:
    return heading("Iteration {number}", level=3, number=str(number))


def quotient(top: Mathlike, bottom: Mathlike) -> Math:
    return joined([operand(top), operand(bottom)], " ÷ ")


def ratio_cells(
    rhs: Sequence[Quantity],
    column: Sequence[Fraction],
    ratios: Mapping[int, Quantity],
    least: Sequence[int],
    style: Style,
) -> list[Cell]:
    """The ratio test row by row: the division, or why there is none."""

    def ratio(i: int) -> Cell:
        if i not in ratios and style.layout == "dictionary":
            return cell(_("does not fall"), "muted")
        if i not in ratios:
            why = (
                phrase("none: ${entry} ≤ 0$", entry=column[i]) if column[i] else _("none: entry 0")
            )
            return cell(why, "muted", brief=phrase("entry $≤ 0$"))
        working = joined([quotient(rhs[i], column[i]), ratios[i]], " = ")
        return ratio_cell(working, ratios[i], i in least)

    return [ratio(i) for i in range(len(column))]


def ratio_cell(working: Math, ratio: Quantity, least: bool) -> Cell:
    """A ratio with its working, which a narrow page leaves out."""
    mark = _("min") if least else ""
    whole, brief = concatenated([working, mark], "  "), concatenated([ratio, mark])
    return cell(whole, "strong" if least else "", brief)


def row_symbol(i: int) -> Math:
    return math("R_{i}", i=i + 1)


def objective_row(name: str) -> Math:
    return worded(_("{z} row"), z=var(name))


def row_operations(
    column: Sequence[Fraction], row: int, others: Mapping[Math, Quantity]
) -> list[Math]:
    """The operations that turn a column into a unit vector, and clear it from the `others`."""
    source, operations = row_symbol(row), []
    if column[row].denominator > 1:
        operations.append(joined([source, linear([(1 / column[row], source)], times="·")], " ← "))
    elif column[row] != 1:
        operations.append(joined([source, quotient(source, column[row])], " ← "))
    targets: dict[Math, Quantity] = {row_symbol(i): k for i, k in enumerate(column) if i != row}
    for target, entry in {**targets, **others}.items():
        if entry != 0:
            right = linear([(ONE, target), (negated(entry), source)], times="·")
            operations.append(joined([target, right], " ← "))
    return operations


def pivot_working(tableau: Tableau, row: int, column: int, style: Style) -> Blocks:
    """How the next tableau is made from this one."""
    if style.layout == "dictionary":
        yield from _substitution(tableau, row, column)
        return
    shown = style.shown(tableau.reduced_cost(column))
    target = (
        math("({row})", row=math("c_j − z_j"))
        if style.turned
        else objective_row(tableau.objective_name)
    )
    if operations := row_operations(tableau.column(column), row, {target: shown}):
        yield formula(*operations, flow=True)


def pricing_out(tableau: Tableau, style: Style) -> Blocks:
    """Where a first objective row comes from, in the layouts that print no c_B to show it."""
    costs = [(tableau.costs[j], row_symbol(i)) for i, j in enumerate(tableau.basic)]
    if style.layout not in ("row0", "dictionary") or not any(cost for cost, _row in costs):
        return
    z = tableau.objective_name
    if style.layout == "dictionary":
        yield Paragraph(rows_substituted(tableau))
        return
    yield say(
        "The row of {z} begins as $−c_j$, and the basic variables are first cleared from it:",
        z=var(z),
    )
    row = objective_row(z)
    yield formula(joined([row, linear([(ONE, row), *costs], times="·")], " ← "))


def rows_substituted(tableau: Tableau) -> Text:
    z = var(tableau.objective_name)
    return phrase("In {z}, each basic variable is first replaced by its row.", z=z)


def _substitution(tableau: Tableau, row: int, column: int) -> Blocks:
    pivot = tableau.entry(row, column)
    level, entries = tableau.level(row) / pivot, enumerate(tableau.rows[row])
    terms = [(level.m, math("M")), (level.constant, None)]
    terms += ((-k / pivot, var(tableau.columns[j])) for j, k in entries if j != column)
    x = var(tableau.columns[column])
    yield say(
        "Solve the row of {leaving} for {x}, and put that in place of {x} everywhere else:",
        leaving=var(tableau.basis[row]),
        x=x,
    )
    yield formula(joined([x, linear(terms)], " = "))
