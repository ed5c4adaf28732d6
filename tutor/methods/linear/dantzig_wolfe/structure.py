"""Finding the linking rows, and the blocks into which the other rows fall."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from tutor.model.problem import Problem
from tutor.model.steps import Refusal

_MOST_WORK = 300_000
"""Sets of linking rows are all tried while their count times the coefficients stays below this."""


class Block(NamedTuple):
    names: tuple[str, ...]
    rows: tuple[int, ...]


class Structure(NamedTuple):
    """`direct` lists the non-negative variables in no block, which stay in the master."""

    linking: tuple[int, ...]
    blocks: tuple[Block, ...]
    direct: tuple[str, ...]


class NoBlocks(Refusal):
    """No choice of linking rows was found that leaves two blocks, or the user's leaves none."""

    def __init__(self, given: bool) -> None:
        self.given = given


class UnknownRow(Refusal):
    def __init__(self, typed: str, problem: Problem) -> None:
        self.typed = typed
        self.problem = problem


def structure_of(problem: Problem, typed: Sequence[str] | None) -> Structure:
    if typed is None:
        linking = _best_linking(problem)
    else:
        linking = {i for item in typed for i in _rows_meant(problem, item)}
    blocks = _components(problem, linking)
    placed = {name for block in blocks for name in block.names}
    loose = [variable for variable in problem.variables if variable.name not in placed]
    direct = tuple(v.name for v in loose if v.lower == 0 and v.upper is None)
    blocks += (Block((v.name,), ()) for v in loose if v.name not in direct)
    if not blocks:
        raise NoBlocks(given=True)
    within = {i for block in blocks for i in block.rows}
    outside = tuple(i for i in range(len(problem.constraints)) if i not in within)
    return Structure(outside, tuple(blocks), direct)


def _rows_meant(problem: Problem, typed: str) -> list[int]:
    """By number, as the echo prints it, or else by label. A two-sided row's label names both."""
    bare, rows = typed.strip("()"), problem.constraints
    numbered = [i for i in range(len(rows)) if str(i + 1) == bare]
    labelled = [i for i, row in enumerate(rows) if row.label == typed]
    loosely = [i for i, row in enumerate(rows) if bare and row.label.casefold() == bare.casefold()]
    if not (meant := numbered or labelled or loosely):
        raise UnknownRow(typed, problem)
    return meant


def _components(problem: Problem, linking: Collection[int]) -> list[Block]:
    """The groups of variables that the other rows join, in column order."""
    leaders: dict[str, str] = {}

    def leader(name: str) -> str:
        while (above := leaders.setdefault(name, name)) != name:
            leaders[name] = leaders[above]
            name = above
        return name

    rows = {i: list(r.coefficients) for i, r in enumerate(problem.constraints) if i not in linking}
    for names in rows.values():
        for name in names:
            leaders[leader(name)] = leader(names[0])
    groups: dict[str, tuple[list[str], list[int]]] = {}
    for name in problem.names:
        if name in leaders:
            groups.setdefault(leader(name), ([], []))[0].append(name)
    for i, names in rows.items():
        if names:
            groups[leader(names[0])][1].append(i)
    return [Block(tuple(names), tuple(indices)) for names, indices in groups.values()]


def _best_linking(problem: Problem) -> set[int]:
    """The split into two or more blocks whose linking rows and blocks cover least of A."""
    wide = {i for i, row in enumerate(problem.constraints) if len(row.coefficients) > 1}
    splits: list[tuple[int, int, list[int]]] = []
    for candidate in _candidates(problem, sorted(wide)):
        if len(blocks := _components(problem, candidate)) > 1:
            linking = _spanning(problem, candidate, blocks)
            blocks = _components(problem, linking) if linking != candidate else blocks
            area = sum(len(b.names) * len(wide.intersection(b.rows)) for b in blocks)
            area += len(linking) * len(problem.variables)
            splits.append((area, len(linking), sorted(linking)))
    if not splits:
        raise NoBlocks(given=False)
    return set(min(splits)[2])


def _spanning(problem: Problem, rows: Collection[int], blocks: Sequence[Block]) -> set[int]:
    """Those of the rows that do not lie within one block."""
    groups = [set(block.names) for block in blocks]
    names = {i: problem.constraints[i].coefficients.keys() for i in rows}
    return {i for i in rows if not any(names[i] <= group for group in groups)}


def _candidates(problem: Problem, wide: Sequence[int]) -> Iterator[frozenset[int]]:
    """Every small set of rows; and the first few, the last few and the densest, of any number."""
    sizes = {i: len(problem.constraints[i].coefficients) for i in wide}
    allowance = _MOST_WORK // (sum(sizes.values()) + len(problem.variables) + 20)
    for count in range(len(wide) + 1):
        allowance -= comb(len(wide), count)
        if allowance < 0 and count:
            break
        yield from map(frozenset, combinations(wide, count))
    else:
        return
    for order in (sorted(wide, key=lambda i: -sizes[i]), wide, wide[::-1]):
        yield from (frozenset(order[:count]) for count in range(1, len(wide) + 1))
