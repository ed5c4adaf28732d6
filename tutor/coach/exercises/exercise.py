"""Exercises of any kind: the file to hand out, and the run that is its answer key."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from tutor.coach.exercises.order import Order
from tutor.coach.exercises.programs import ProgramMaker
from tutor.coach.exercises.search import Maker, variants
from tutor.coach.exercises.tables import TableMaker
from tutor.document.blocks import Block
from tutor.explain.narration import narrate
from tutor.explain.style import Style
from tutor.language import _
from tutor.model.problem import Source
from tutor.model.steps import Outcome, Run


class Exercise(NamedTuple):
    """The text tells nothing of what was ordered, since that would give the outcome away."""

    text: str
    ending: str
    solve: Callable[[], Run[Outcome]]

    def question(self) -> Iterable[Block]:
        """The problem alone, as its answer key begins."""
        return narrate(next(self.solve()), Style())


def exercises(order: Order, seed: int) -> Iterator[Exercise]:
    programs = order.kind in ("linear", "integer")
    maker: Maker[Any] = ProgramMaker(order) if programs else TableMaker(order)
    for number, found in enumerate(variants(maker, seed), 1):
        title = _("Exercise {number} of seed {seed}").format(number=number, seed=seed)
        titled = replace(found, source=Source(title))
        yield Exercise(maker.written(found, title), maker.ending, partial(maker.solve, titled))
