"""A blank sheet for a problem's tableaux, which `check` reads once it is filled in."""

from __future__ import annotations

from tutor.explain.style import Layout
from tutor.language import _
from tutor.model.standard import StandardForm

BLANK_TABLEAUX = 4


def blank_tableau(form: StandardForm, layout: Layout) -> list[list[str]]:
    """The rows of text cells. Which variables are basic is left for the student to say."""
    columns, name = list(form.columns), form.objective_name
    basis, rhs = _("Basis"), _("RHS")
    if layout == "dictionary":
        return [["="] for _row in form.rows] + [[f"{name} ="]]
    header = {
        "row0": [basis, *columns, rhs],
        "values-first": [basis, "c_B", _("Value"), *columns],
    }.get(layout, [basis, "c_B", *columns, rhs])

    def row(label: str) -> list[str]:
        return [label, *[""] * (len(header) - 1)]

    body = [row("") for _row in form.rows]
    if layout == "row0":
        return [header, row(name), *body]
    objectives = ["z_j", "c_j - z_j"] if layout == "cj-zj" else ["z_j - c_j"]
    return [header, row("c_j"), *body, *map(row, objectives)]


def markdown_sheet(rows: list[list[str]]) -> str:
    """Padded, so that it is easy to fill in with a text editor."""
    if len(rows[0]) == 1:
        lines = [row[0] if row[0] != "=" else "   =" for row in rows]
    else:
        widths = [max(7, *map(len, column)) for column in zip(*rows, strict=True)]
        padded = ([text.ljust(w) for text, w in zip(row, widths, strict=True)] for row in rows)
        lines = ["| " + " | ".join(row) + " |" for row in padded]
        lines.insert(1, "|" + "|".join("-" * (width + 2) for width in widths) + "|")
    return "\n".join(["\n".join(lines) + "\n"] * BLANK_TABLEAUX)
