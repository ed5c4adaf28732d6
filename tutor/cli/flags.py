"""The options that commands share, declared once so that they mean the same everywhere."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, get_args

import click

from tutor.explain.style import Layout
from tutor.language import _
from tutor.methods.catalog import METHODS
from tutor.methods.options import Rule, Search
from tutor.model.standard import Artificials
from tutor.readers import DIALECTS
from tutor.render.formats import ENDINGS

Command = TypeVar("Command", bound=Callable[..., Any])


_ALIASES = {"simplex": "auto", "assign": "assignment"}


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


class _Names(click.Choice[str]):
    """`bigm` and `Big_M` mean `big-m`."""

    def normalize_choice(self, choice: object, ctx: click.Context | None) -> str:
        typed = _ALIASES.get(word := str(choice).lower(), word)
        meant = (name for name in self.choices if _letters(name) == _letters(typed))
        return next(meant, word)


def _letters(name: str) -> str:
    return name.replace("-", "").replace("_", "").replace(" ", "")


def one_of(flag: str, choices: tuple[str, ...], about: str, *name: str) -> Callable[[Any], Any]:
    """An option whose choices are listed in its help, where they wrap, not beside the flag."""
    kind = _Names(choices)
    listed = f"{about}: {', '.join(choices)}."
    return click.option(flag, *name, type=kind, metavar="NAME", help=listed)


def limit(flag: str, about: str) -> Callable[[Any], Any]:
    return click.option(flag, type=click.IntRange(0), metavar="N", help=about)


def at_most_one(modes: Mapping[str, object]) -> None:
    """Refuse flags that exclude each other. Each comes with whether it was given."""
    chosen = [flag for flag, is_on in modes.items() if is_on]
    if len(chosen) > 1:
        message = _("{first} and {second} contradict each other: give one.")
        raise click.UsageError(message.format(first=chosen[0], second=chosen[1]))


decimal = one_of("--decimal", ("point", "comma"), "The decimal mark, if it is unclear")

reading = together(one_of("--dialect", DIALECTS, "The file's notation, if not detected"), decimal)

at = click.option("--at", metavar="t=2", multiple=True, help="Give the parameters these values.")

fragment = click.option(
    "--fragment", is_flag=True, help="LaTeX or HTML to put in your own document."
)

exporting = together(
    click.option("--title", metavar="TEXT", help="The title, in place of the file's name."),
    fragment,
    click.option("--no-figures", is_flag=True, help="Leave the pictures out of an export."),
)

output = together(
    one_of("--format", tuple(ENDINGS), "What to print", "format_name"),
    click.option(
        "-o", "--output", metavar="PATH", help="Write to this file. Its ending sets the format."
    ),
    exporting,
)

answer_only = click.option(
    "--answer-only", is_flag=True, help="Print the answer without the steps."
)

steps = together(
    answer_only,
    click.option("--steps", is_flag=True, help="Print the steps even of a large problem."),
)

relax = click.option("--relax", is_flag=True, help="Take an integer problem's linear relaxation.")

naming = together(
    click.option("--numbered-slacks/--lettered-slacks", help="Call the slacks x3, x4, not s1, s2."),
    click.option("--as-max/--keep-min", help="Turn a minimisation into max(-z)."),
    one_of("--artificials", get_args(Artificials), "Which rows get an artificial variable"),
)

layout = one_of("--layout", get_args(Layout), "How a tableau is printed")

rule = one_of("--rule", get_args(Rule), "The pivoting rule (the first is the default)")

max_steps = limit("--max-steps", "Stop after this many pivots, with exit code 3.")

tableaux = together(rule, layout, naming, max_steps)

method = together(
    one_of(
        "--method",
        ("auto", *METHODS),
        "How to solve it (auto is big-m, or branch-and-bound for integers)",
    ),
    tableaux,
    click.option("--basis", metavar="x1,s2", help="Start from this basis."),
    click.option("--vertex", metavar="1,1", help="Start from this vertex."),
    click.option("--linking", metavar="1,2", help="Dantzig-Wolfe: the rows that link the blocks."),
    relax,
    one_of("--search", get_args(Search), "Branch and bound: which node comes next"),
    limit("--max-nodes", "Stop a tree search after this many nodes, with exit code 3."),
    limit("--max-cuts", "Stop after this many cuts, with exit code 3."),
    at,
)
