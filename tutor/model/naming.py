"""Names for the variables that a method adds, which never clash with the user's."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import chain, count

from tutor.model.problem import Problem, split_name


def taken_names(problem: Problem) -> list[str]:
    return [*problem.names, problem.objective_name, *(p.name for p in problem.parameters)]


def fresh_stem(letters: str, taken: Iterable[str]) -> str:
    """The first of the letters that no numbered name has as its stem, doubled if it must be."""
    used = {stem.lower() for stem, number, _ in map(split_name, taken) if number}
    stems = chain(letters, (letters[0] * length for length in count(2)))
    return next(stem for stem in stems if stem not in used)


def primed(name: str, taken: Collection[str]) -> str:
    """The name with as few primes added, but at least one, as make it new."""
    return next(new for primes in count(1) if (new := name + "'" * primes) not in taken)


def fresh_name(name: str, taken: Collection[str]) -> str:
    return primed(name, taken) if name in taken else name


def numbering_on(problem: Problem) -> tuple[str, int]:
    """The stem and the last number used, if slacks are to go on from x1, x2 as x3, x4."""
    parts = [split_name(name) for name in taken_names(problem)]
    stem = next((stem for stem, number, _ in parts[: len(problem.variables)] if number), "x")
    numbers = [int(n[:100]) for s, n, _ in parts if n and s.lower() == stem.lower()]
    return stem, max([len(problem.variables), *numbers])
