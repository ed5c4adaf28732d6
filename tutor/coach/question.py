"""A question that the coach can put at a step, and the verdicts on an answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple
from unicodedata import normalize

from tutor.document.blocks import Block
from tutor.document.text import Text
from tutor.explain.mirror import Mirror
from tutor.explain.style import Style
from tutor.model.steps import Step


class Right(NamedTuple):
    """An accepted answer. At a choice, its move is the one that the method then makes."""

    move: object = None
    remark: Text = Text()


class Wrong(NamedTuple):
    reason: Text


class Question(NamedTuple):
    """`scene` is what the student looks at, under its heading, with nothing given away.

    It is shown unless that heading is already the latest on the screen, and again on `show`.
    The hints come in stages, and the last one gives the answer.
    """

    scene: Sequence[Block]
    prompt: Text
    judge: Callable[[str], Right | Wrong]
    hints: Sequence[Text]
    lead: Sequence[Block] = ()


_askers: Mirror[Iterable[Question]] = Mirror("tutor.coach.quiz")

asks_at = _askers.register
"""Marks a function `(step, style) -> questions` as what is asked at a class of step."""


def questions(step: Step, style: Style) -> Iterable[Question]:
    asker = _askers.find(step)
    return asker(step, style) if asker else ()


def position_of(typed: str, names: Sequence[str]) -> int | None:
    """Which of the names was meant. Quotes, case, `x_1` and `x₁` are forgiven."""
    typed = typed.strip().strip('"`')
    for spelling in (str, _loosely):
        matches = [j for j, name in enumerate(names) if spelling(name) == spelling(typed)]
        if len(matches) == 1:
            return matches[0]
    return None


def _loosely(name: str) -> str:
    text = normalize("NFKC", name.replace("´", "'")).casefold()
    return text.translate(str.maketrans("′’", "''", "_{} ")).rstrip(".")
