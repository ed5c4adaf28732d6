"""A table as a problem file, with comments that say what its variables are."""

from __future__ import annotations

from tutor.language import _
from tutor.model.problem import Problem
from tutor.model.table import CostTable
from tutor.model.table_problem import TableProblem


def as_problem(table: CostTable) -> tuple[Problem, list[str]]:
    """The linear program of a transportation, transshipment or assignment table, and its key."""
    stated = TableProblem(table if table.supply else table.one_each())
    name = stated.name((0, 1)).replace("1", "i").replace("2", "j")
    if table.supply:
        key = [_("{name} is the amount that row i sends to column j.").format(name=name)]
    else:
        key = [
            _("{name} is 1 if row i is paired with column j.").format(name=name),
            _("Every vertex is made of 0 and 1, so no variable need be declared an integer."),
        ]
    if table.shortage and table.spare < 0:
        key.append(_("yj is the demand of column j that goes unmet."))
    if table.points:
        key.append(_("The row of a transshipment point is what it sends less what it receives."))
    for message, names in (
        (_("Rows: {names}"), table.rows),
        (_("Columns: {names}"), table.columns),
    ):
        key.append(message.format(names=", ".join(f"{k} {n}" for k, n in enumerate(names, 1))))
    return stated.problem, key
