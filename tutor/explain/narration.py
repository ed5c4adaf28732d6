"""From steps to blocks, and from a method's refusal to an error that a user can act on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from tutor.document.blocks import Block, Blocks
from tutor.errors import TutorError
from tutor.explain.mirror import Mirror
from tutor.explain.style import Style
from tutor.model.steps import Outcome, Refusal, Step

_narrators: Mirror[Iterable[Block]] = Mirror("tutor.explain")
_reasons: Mirror[TutorError] = Mirror("tutor.explain")

narrates = _narrators.register
"""Marks a function `(step, style) -> blocks` as the words for a class of step."""

explains_refusal = _reasons.register
"""Marks a function `(refusal) -> TutorError` as the words for a class of refusal."""


def narrate(step: Step, style: Style) -> Iterable[Block]:
    narrator = _narrators.find(step)
    assert narrator, f"{type(step).__name__} has no words"
    return narrator(step, style)


def worked(steps: Iterable[Step], style: Style) -> Blocks:
    """The Document of a run, made as lazily as the run is."""
    if style.figures and not style.answer_only:
        from tutor.explain.figures import illustrated

        yield from illustrated(steps, style)
        return
    for step in steps:
        if isinstance(step, Outcome) or not style.answer_only:
            yield from narrate(step, style)


@contextmanager
def refusals_in_words() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        reason = _reasons.find(refusal)
        assert reason, f"{type(refusal).__name__} has no words"
        raise reason(refusal) from None
