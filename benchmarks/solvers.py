"""The product and its peers: how each is run on some files, and what it answered."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Sequence
from fractions import Fraction
from math import isclose
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import Cost, measure
from tutor.model.problem import Problem

SIMPLEX = [sys.executable, "-c", "from tutor.cli import run; run()"]
WITHOUT_EXTRA = [*SIMPLEX[:2], f"import sys; sys.modules['highspy'] = None; {SIMPLEX[2]}"]

_SYMPY = """
import json, sys
from sympy import Matrix
from sympy.solvers.simplex import linprog
print(linprog(*map(Matrix, json.load(open(sys.argv[1]))))[0])
"""


class Answer(NamedTuple):
    """The objective is a float only from a peer that prints no fraction."""

    status: str
    objective: Fraction | float | None = None

    def matches(self, exact: Answer) -> bool:
        if isinstance(self.objective, float) and exact.objective is not None:
            return isclose(self.objective, exact.objective, rel_tol=1e-8, abs_tol=1e-8)
        return self == exact


Attempt = tuple[Cost, Answer | None]
"""There is no answer if the solver could not read the file, or ran out of time."""


def product(
    command: Sequence[str], files: Sequence[Path], scratch: Path, limit: int
) -> tuple[Cost, dict[Path, Answer]]:
    """All the files in one process."""
    cost = measure([*command, "--answer-only", "--format", "json", *files], limit, scratch)
    whole = (line for line in scratch.read_text().splitlines() if line.endswith("}"))
    answers = {}
    for record in map(json.loads, whole):
        if "status" in record:
            objective = record["objective"] and Fraction(record["objective"])
            answers[Path(record["file"])] = Answer(record["status"], objective)
    return cost, answers


def esolver(file: Path, problem: Problem, scratch: Path, limit: int) -> Attempt:
    """It leaves out the objective's constant."""
    scratch.write_text("")
    cost = measure(["esolver", "-O", scratch, file], limit)
    pattern = r"status = (OPTIMAL|INFEASIBLE|UNBOUNDED)(?:\s+status \w+\s+Value = (\S+))?"
    if cost.exit_code or not (found := re.match(pattern, scratch.read_text())):
        return cost, None
    objective = Fraction(found[2]) + problem.constant if found[2] else None
    return cost, Answer(found[1].lower(), objective)


def glpsol(file: Path, problem: Problem, scratch: Path, limit: int) -> Attempt:
    """It gives the objective's constant the other sign, and prints 15 digits."""
    scratch.write_text("")
    layout = "--freemps" if "free" in problem.source.dialect else "--mps"
    cost = measure(["glpsol", "--exact", layout, f"--{problem.sense}", file, "-w", scratch], limit)
    pattern = r"(?m)^s bas \d+ \d+ (n .|f [fn]) (\S+)"
    if cost.exit_code or not (found := re.search(pattern, scratch.read_text())):
        return cost, None
    if found[1] == "f f":
        return cost, Answer("optimal", float(found[2]) + 2 * float(problem.constant))
    return cost, Answer("unbounded" if found[1] == "f n" else "infeasible")


def sympy(file: Path, problem: Problem, scratch: Path, limit: int) -> Attempt:
    """Only for the generated problems: it reads no file, and ignores negative lower bounds."""
    names, rows = problem.names, problem.constraints
    costs = [[int(problem.costs.get(name, 0)) for name in names]]
    matrix = [[int(row.coefficients.get(name, 0)) for name in names] for row in rows]
    numbers = file.with_suffix(".json")
    numbers.write_text(json.dumps([costs, matrix, [int(row.rhs) for row in rows]]))
    cost = measure([sys.executable, "-c", _SYMPY, numbers], limit, scratch)
    return cost, None if cost.exit_code else Answer("optimal", Fraction(scratch.read_text()))
