"""The options of every command in which the student can do the work.

@quiz_flags.interactive
def command(..., interactive: bool, ask: tuple[Topic, ...], **given):
    if interactive or ask:
        quiz(start, keyboard, style, output, ask)
"""

from __future__ import annotations

import click

from tutor.cli.flags import together
from tutor.cli.request import split_list
from tutor.language import _

# Spelled out here, so that a command that is not interactive does not import the coach.
_TOPICS = ("pivots", "set-up", "ratios", "arithmetic", "conclusion")


def _topics(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> tuple[str, ...]:
    names = [name.replace("setup", "set-up") for text in given for name in split_list(text.lower())]
    for name in names:
        if name not in (*_TOPICS, "all"):
            message = _("“{name}” is not a topic. Choose from: {topics}.")
            raise click.BadParameter(message.format(name=name, topics=", ".join((*_TOPICS, "all"))))
    return _TOPICS if "all" in names else tuple(names)


ask = click.option(
    "--ask",
    metavar="TOPICS",
    multiple=True,
    callback=_topics,
    help="What you do yourself, with commas between: pivots (every choice; the default), set-up, "
    "ratios, arithmetic, conclusion, or all.",
)

interactive = together(
    click.option("-i", "--interactive", is_flag=True, help="Make the moves yourself."), ask
)
