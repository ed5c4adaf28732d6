"""One set of files, solved by the product and by each peer that is installed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from shutil import which
from typing import NamedTuple

from benchmarks import solvers
from benchmarks.measuring import Cost, measure
from benchmarks.solvers import Answer, Attempt
from tutor.model.problem import Problem
from tutor.readers import read_file

HEADER = ("Problems", "Solver", "Seconds", "Time ÷ first row's", "Peak MB", "Answers")
OWN_LIMIT = 120

# A run that is over sooner than this is made three times, and the quickest counts.
_BRIEF_SECONDS = 3


class Peer(NamedTuple):
    """`limit` is in seconds for each file, and `budget` for all of them."""

    name: str
    installed: bool
    solve: Callable[[Path, Problem, Path, int], Attempt]
    limit: int
    budget: int


ESOLVER = Peer("esolver", bool(which("esolver")), solvers.esolver, 30, 60)
GLPSOL = Peer("glpsol --exact", bool(which("glpsol")), solvers.glpsol, 2, 25)
SYMPY = Peer("sympy linprog", bool(find_spec("sympy")), solvers.sympy, 40, 40)

Outcome = tuple[Cost, dict[Path, Answer]]


class Comparison:
    """The first of the product's commands sets the time and the answers that the rest meet."""

    def __init__(self, title: str, files: Sequence[Path], scratch: Path) -> None:
        self._title, self._scratch = title, scratch
        self._problems = {file: read_file(file) for file in files}
        self._first: Outcome | None = None
        self.agreed = True

    def rows(
        self, commands: Mapping[str, Sequence[str]], peers: Sequence[Peer]
    ) -> Iterator[Sequence[str]]:
        for name, command in commands.items():
            yield self._row(name, _quickest(self._product, command))
        for peer in peers:
            if peer.installed:
                yield self._row(peer.name, _quickest(self._peer, peer))
            else:
                yield "", peer.name, "", "", "", "not installed"

    def text_row(self, command: Sequence[str]) -> Sequence[str]:
        """The product printing for a terminal. Its answers are compared only as JSON."""
        run = [*command, "--answer-only", *self._problems]
        cost, _ = _quickest(lambda run: (measure(run, OWN_LIMIT), {}), run)
        verdict = "FAILED" if cost.exit_code else ""
        return "", "simplex, printing text", *self._figures(cost), verdict

    def _figures(self, cost: Cost, floor: str = "") -> tuple[str, str, str]:
        ratio = cost.seconds / self._first[0].seconds if self._first else 1
        return f"{floor}{cost.seconds:.2f}", f"{floor}{ratio:.2f}", f"{cost.megabytes:.0f}"

    def _product(self, command: Sequence[str]) -> Outcome:
        return solvers.product(command, list(self._problems), self._scratch, OWN_LIMIT)

    def _peer(self, peer: Peer) -> Outcome:
        """One process a file. The time of an unfinished run counts, so the total is a floor."""
        seconds = megabytes = 0.0
        answers: dict[Path, Answer] = {}
        for file, problem in self._problems.items():
            if seconds < peer.budget:
                cost, answer = peer.solve(file, problem, self._scratch, peer.limit)
                seconds, megabytes = seconds + cost.seconds, max(megabytes, cost.megabytes)
                answers |= {file: answer} if answer else {}
        return Cost(seconds, megabytes, 0), answers

    def _row(self, name: str, outcome: Outcome) -> Sequence[str]:
        title = "" if self._first else self._title
        self._first = self._first or outcome
        (cost, answers), proved = outcome, self._first[1]
        differ = [f for f in answers if f in proved and not answers[f].matches(proved[f])]
        missing = [file for file in self._problems if file not in answers]
        same = len(answers.keys() & proved.keys()) - len(differ)
        verdicts = [f"{same} {'proved' if title else 'the same'}"] if same else []
        for verdict, files in (("DIFFERENT", differ), ("unfinished", missing)):
            if files:
                verdicts.append(f"{verdict}: {', '.join(file.stem for file in files)}")
        self.agreed = self.agreed and not differ and not (title and missing)
        return title, name, *self._figures(cost, "> " if missing else ""), "; ".join(verdicts)


def _quickest(run: Callable[..., Outcome], subject: object) -> Outcome:
    outcomes = [run(subject)]
    if outcomes[0][0].seconds < _BRIEF_SECONDS:
        outcomes += run(subject), run(subject)
    return min(outcomes, key=lambda outcome: outcome[0].seconds)
