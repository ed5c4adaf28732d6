"""Exact Gaussian elimination on sparse rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush

from tutor.model.numbers import ZERO, Key, dot

Equation = tuple[Mapping[Key, Fraction], Fraction]


def solve_equations(equations: Iterable[Equation[Key]]) -> dict[Key, Fraction] | None:
    """A solution in which every unknown that is left open is zero; None if there is none."""
    solution: dict[Key, Fraction] = {}
    for row, rhs, unknown in reversed(list(_eliminate(equations))):
        if unknown is not None:
            solution[unknown] = (rhs - dot(row, solution)) / row[unknown]
        elif rhs:
            return None
    return solution


def rank(rows: Iterable[Mapping[Key, Fraction]]) -> int:
    return sum(unknown is not None for _, _, unknown in _eliminate((row, ZERO) for row in rows))


def _eliminate(
    equations: Iterable[Equation[Key]],
) -> Iterator[tuple[dict[Key, Fraction], Fraction, Key | None]]:
    """Each row in triangular order, with its pivot. Shortest first, which keeps them sparse."""
    given = list(equations)
    rows = {i: {key: k for key, k in row.items() if k} for i, (row, _) in enumerate(given)}
    rhs = [b for _, b in given]
    holders: defaultdict[Key, set[int]] = defaultdict(set)
    for i, row in rows.items():
        for key in row:
            holders[key].add(i)
    queue = [(len(row), i) for i, row in rows.items()]
    heapify(queue)
    while queue:
        length, i = heappop(queue)
        if i not in rows or len(rows[i]) != length:
            continue
        row = rows.pop(i)
        for key in row:
            holders[key].discard(i)
        unknown = min(row, key=lambda key: len(holders[key]), default=None)
        yield row, rhs[i], unknown
        if unknown is not None:
            for other in list(holders[unknown]):
                factor = rows[other][unknown] / row[unknown]
                rhs[other] -= factor * rhs[i]
                _subtract(rows[other], factor, row, other, holders)
                heappush(queue, (len(rows[other]), other))


def _subtract(
    target: dict[Key, Fraction],
    factor: Fraction,
    row: Mapping[Key, Fraction],
    index: int,
    holders: Mapping[Key, set[int]],
) -> None:
    for key, k in row.items():
        if entry := target.get(key, ZERO) - factor * k:
            target[key] = entry
            holders[key].add(index)
        else:
            del target[key]
            holders[key].discard(index)
