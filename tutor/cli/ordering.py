"""The options with which an exercise is ordered."""

from __future__ import annotations

from random import SystemRandom
from typing import get_args

import click

from tutor.cli import flags, tables
from tutor.cli.request import Request
from tutor.coach.exercises.order import LARGEST_SIZE, Ending, Kind, Order
from tutor.errors import TutorError
from tutor.language import _

_size = click.IntRange(1, LARGEST_SIZE)

options = flags.together(
    flags.one_of("--kind", get_args(Kind), "The kind of problem (the first is the default)"),
    click.option(
        "--seed", type=click.IntRange(0), metavar="N", help="The same seed gives the same exercise."
    ),
    click.option("--variables", type=_size, metavar="N", help="How many; in a table, columns."),
    click.option("--constraints", type=_size, metavar="N", help="How many; in a table, rows."),
    flags.one_of("--sense", ("max", "min"), "Whether to maximise or minimise"),
    flags.one_of("--outcome", get_args(Ending), "How it ends (the first is the default)"),
    flags.limit("--pivots", "How many pivots, or adjustments of an assignment, it takes."),
    click.option(
        "--with-artificials/--without-artificials",
        default=None,
        help="Whether it needs artificial variables.",
    ),
    click.option(
        "--degenerate/--not-degenerate", default=None, help="Whether a basic variable is ever 0."
    ),
    flags.one_of("--method", ("big-m", "two-phase"), "A linear exercise's method"),
    tables.start,
    flags.rule,
    flags.layout,
    flags.naming,
)


def order_of(request: Request) -> tuple[Order, int]:
    """The order, and its seed: a new one if none was given."""
    given = request.flags
    order = Order(**request.given(Order._fields), options=request.options)
    for name, kind in (("method", "linear"), ("start", "transport")):
        if name in given and order.kind != kind:
            message = _("{flag} has no meaning for this kind of exercise.")
            raise TutorError(message.format(flag=f"--{name}"), _("Leave it out."))
    return order, given["seed"] if "seed" in given else SystemRandom().randrange(100_000)
