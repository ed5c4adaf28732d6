"""Running a method on each input, and printing its steps as they come."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import click

from tutor.cli.messages import BAD_INPUT, LIMIT_REACHED, report
from tutor.cli.output import Output
from tutor.document.blocks import Blocks, Heading
from tutor.document.text import as_text
from tutor.errors import TutorError
from tutor.explain.narration import refusals_in_words, worked
from tutor.explain.style import Style
from tutor.model.steps import Outcome, Run, Step, follow

Piece = TypeVar("Piece")


class Job(NamedTuple):
    """A run, and how to print it."""

    run: Run[Outcome]
    style: Style


def present(paths: Sequence[str], prepare: Callable[[str], Job], output: Output) -> None:
    """Print one job for each path, and exit. One bad file does not stop the others."""
    batch = _Batch(paths, prepare)
    if output.is_json:
        output.text(batch.each(batch.json, batch.json_error))
    else:
        output.document(batch.each(batch.blocks, lambda path, error: ()))
    raise click.exceptions.Exit(batch.exit_code)


class _Batch:
    def __init__(self, paths: Sequence[str], prepare: Callable[[str], Job]) -> None:
        self._paths, self._prepare = paths, prepare
        self.exit_code = 0

    def each(
        self,
        pieces: Callable[[str, Job], Iterable[Piece]],
        on_error: Callable[[str, TutorError], Iterable[Piece]],
    ) -> Iterator[Piece]:
        failures = 0
        for path in self._paths:
            try:
                with refusals_in_words():
                    yield from pieces(path, self._prepare(path))
            except TutorError as error:
                failures, self.exit_code = failures + 1, BAD_INPUT
                if len(self._paths) > 1:
                    yield from on_error(path, error)
                if failures == len(self._paths):
                    raise  # so that no file is written
                report(error)

    def blocks(self, path: str, job: Job) -> Blocks:
        if job.style.answer_only and len(self._paths) > 1:
            yield Heading(as_text(path), 1)
        yield from worked(self._steps(job), job.style)

    def json(self, path: str, job: Job) -> Iterator[str]:
        from tutor.render import json

        return json.render(self._steps(job), file=path)

    def json_error(self, path: str, error: TutorError) -> Iterator[str]:
        from tutor.render import json

        yield json.line({"file": path, "error": str(error)})

    def _steps(self, job: Job) -> Iterator[Step]:
        for step in follow(job.run):
            if isinstance(step, Outcome):
                self.exit_code = self.exit_code or exit_code(step)
            elif job.style.answer_only:
                continue
            yield step


def exit_code(last: Step) -> int:
    return LIMIT_REACHED if isinstance(last, Outcome) and last.status == "limit" else 0
