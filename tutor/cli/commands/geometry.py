"""`simplex geometry`."""

from __future__ import annotations

from typing import Any

import click

from tutor.cli import flags
from tutor.cli.request import Request, number, split_list
from tutor.cli.running import Job, present
from tutor.errors import TutorError
from tutor.language import _
from tutor.methods.analysis.geometry import analyse
from tutor.model.problem import Point, Problem


@click.command("geometry")
@click.argument("file")
@click.option("--point", metavar="5,2", help="Place this point in the region.")
@flags.naming
@flags.relax
@flags.at
@flags.reading
@flags.output
def command(file: str, point: str | None, **given: Any) -> None:
    """List the bases, vertices and extreme directions.

    The problem is then solved by the representation theorem. It may have at most 5000 choices of
    basis, from at most 100 columns.

    \b
    Examples:
      simplex geometry workshop
      simplex geometry workshop --point 1,1/2
      simplex geometry mine.lp --point x=5,y=2
    """
    request = Request(given, [file])

    def prepare(path: str) -> Job:
        problem = request.read(path)
        placed = None if point is None else _point(point, problem)
        return Job(analyse(problem, request.options, placed), request.style)

    present([file], prepare, request.output)


def _point(text: str, problem: Problem) -> Point:
    """Values in column order, or each with its variable's name."""
    names, items = problem.names, [item.rpartition("=") for item in split_list(text)]
    keys = [name.strip() for name, sign, _value in items if sign] or list(names)
    if len(keys) != len(items) or sorted(keys) != sorted(names):
        raise TutorError(
            _("--point must give one value to each variable: {names}.").format(
                names=", ".join(names)
            ),
            _("For example: --point {example}").format(example=",".join("1" * len(names))),
        )
    values = {
        key: number(item[2].strip(), "--point") for key, item in zip(keys, items, strict=True)
    }
    return {name: values[name] for name in names}
