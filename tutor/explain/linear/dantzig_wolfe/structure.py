"""Why a problem cannot be split into blocks."""

from __future__ import annotations

from tutor.errors import TutorError
from tutor.explain.narration import explains_refusal
from tutor.language import _
from tutor.methods.linear.dantzig_wolfe.structure import NoBlocks, UnknownRow


@explains_refusal(NoBlocks)
def _no_blocks(refusal: NoBlocks) -> TutorError:
    if refusal.given:
        return TutorError(
            _("With these linking rows no block is left."),
            _("Leave some rows out of --linking: the blocks are made of them."),
        )
    return TutorError(
        _(
            "This problem has no block structure: no linking rows were found whose removal "
            "splits the other rows into groups that share no variable."
        ),
        _(
            "Choose another method, or name the linking rows, as in --linking 1. The other rows "
            "may then form a single block."
        ),
    )


@explains_refusal(UnknownRow)
def _unknown_row(refusal: UnknownRow) -> TutorError:
    rows = enumerate(refusal.problem.constraints, 1)
    names = ", ".join(
        f"{number} ({row.label})" if row.label else str(number) for number, row in rows
    )
    return TutorError(
        _("“{typed}” in --linking is not a row of this problem.").format(typed=refusal.typed),
        _("Give rows by number or by label: {rows}.").format(rows=names) if names else "",
    )
