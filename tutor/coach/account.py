"""The closing account of a lesson: the kinds of mistake made, and what to practise."""

from __future__ import annotations

from collections import Counter

from tutor.coach.question import Mistake
from tutor.document.blocks import Blocks, Bullets, heading, paragraph, say, table
from tutor.document.text import as_text, fill
from tutor.language import _, ngettext

_MOST_ADVICE = 3


class Account:
    """A question that `undo` brings back counts again, and no mistake is forgotten."""

    def __init__(self) -> None:
        self.answered = 0
        self.unaided = 0
        self.hints = 0
        self.mistakes: Counter[Mistake] = Counter()

    def blocks(self) -> Blocks:
        if not (self.answered or self.mistakes):
            return
        yield heading("How it went")
        score = ngettext(
            "You answered {count} question: {unaided} at the first try and with no hint.",
            "You answered {count} questions: {unaided} at the first try and with no hint.",
            self.answered,
        )
        hints = ngettext("You took {count} hint.", "You took {count} hints.", self.hints)
        yield paragraph(
            fill(score, count=str(self.answered), unaided=str(self.unaided))
            if self.answered
            else "",
            fill(hints, count=str(self.hints)) if self.hints else "",
            "" if self.mistakes else _("You made no mistakes."),
        )
        if kinds := self.mistakes.most_common():
            yield table([_("Mistake"), _("Times")], ((_(kind.name), n) for kind, n in kinds))
            yield say("What to practise:")
            advice = list(dict.fromkeys(kind.practise for kind, _count in kinds))
            yield Bullets(tuple(as_text(_(line)) for line in advice[:_MOST_ADVICE]))
