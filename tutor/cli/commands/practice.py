"""`simplex practice`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import flags, ordering, quiz_flags
from tutor.cli.request import Request
from tutor.cli.student import Keyboard, check_saving, quiz
from tutor.coach.exercises.exercise import exercises
from tutor.coach.question import Topic


@click.command("practice")
@ordering.options
@quiz_flags.ask
@flags.output
def command(ask: tuple[Topic, ...], **given: Any) -> None:
    """Work through a new exercise, making the moves yourself.

    It takes the order of `simplex generate` and the answers of `simplex step --interactive`.
    With -o, the path that you took is saved.

    \b
    Examples:
      simplex practice
      simplex practice --sense min --method two-phase --ask all
      simplex practice --kind assignment
    """
    request = Request(given)
    check_saving(request.output)
    exercise = next(exercises(*ordering.order_of(request)))
    quiz(exercise.solve, Keyboard(), request.style, request.output, ask)
