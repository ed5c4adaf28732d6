"""A problem in floats. Scaling changes no basis, and brings huge and tiny numbers into range."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import ldexp

from tutor.methods.sparse.program import Program, program_of
from tutor.model.problem import Problem

# HiGHS drops a coefficient under 10⁻⁹ and refuses one over 10¹⁵.
_SMALLEST, _LARGEST = 1e-8, 1e12
_MOST_BITS = 40


def rounded(problem: Problem) -> Program[float]:
    """With the numbers as they are, unless some are out of a float solver's range."""
    try:
        return program_of(problem, _ordinary)
    except OverflowError:
        return scaled(problem)


def scaled(problem: Problem) -> Program[float]:
    """With rows, columns, costs and bounds times powers of 2 that bring them near 1."""
    exact = program_of(problem, lambda number: number)
    down, across = _balanced(exact)
    units = [*across, *(-shift for shift in down)]
    ends = [*zip(exact.lower, units, strict=True), *zip(exact.upper, units, strict=True)]
    # A huge bound is seldom met and a tiny one is as good as zero, but the greatest costs rule.
    level = _typical([_bits(end) + shift for end, shift in ends if end], near=0)
    costs = [_bits(k) - across[j] for j, k in exact.costs.items()]
    price = _typical(costs, near=max(costs, default=0))

    def bounds(side: list[Fraction | None]) -> list[float | None]:
        pairs = zip(side, units, strict=True)
        return [None if end is None else _shifted(end, shift - level) for end, shift in pairs]

    return Program(
        [
            {j: x for j, k in row.items() if (x := _shifted(k, -down[i] - across[j]))}
            for i, row in enumerate(exact.rows)
        ],
        {j: _shifted(k, -across[j] - price) for j, k in exact.costs.items()},
        bounds(exact.lower),
        bounds(exact.upper),
        1.0,
        units,
    )


def _balanced(exact: Program[Fraction]) -> tuple[list[int], list[int]]:
    """Bits to take from each row and column, so that the largest entry of each row is near 1."""
    rows = [{j: _bits(k) for j, k in row.items()} for row in exact.rows]
    columns = [{i: rows[i][j] for i in exact.columns[j]} for j in range(exact.width)]

    def smoothed(across: list[int]) -> tuple[int, list[int]]:
        for _ in range(4):
            down = [_mean(bits - across[j] for j, bits in row.items()) for row in rows]
            across = [_mean(bits - down[i] for i, bits in column.items()) for column in columns]
        left = (bits - down[i] - across[j] for i, row in enumerate(rows) for j, bits in row.items())
        return max(map(abs, left), default=0), across

    worst, across = smoothed([0] * exact.width)
    if worst > _MOST_BITS // 2:
        across = min((worst, across), smoothed(_along_a_tree(rows, columns)))[1]
    return [max((bits - across[j] for j, bits in row.items()), default=0) for row in rows], across


def _along_a_tree(rows: list[dict[int, int]], columns: list[dict[int, int]]) -> list[int]:
    """The columns' bits that make a spanning tree's entries 1, which undoes any scaling at once."""
    across: dict[int, int] = {}
    met: set[int] = set()
    for root in range(len(columns)):
        across.setdefault(root, 0)
        for j in (queue := [root]):
            for i in [i for i in columns[j] if i not in met]:
                met.add(i)
                for other in [k for k in rows[i] if k not in across]:
                    across[other] = rows[i][other] - rows[i][j] + across[j]
                    queue.append(other)
    return [across[j] for j in range(len(columns))]


def _ordinary(number: Fraction) -> float:
    top, bottom = number.as_integer_ratio()
    if _SMALLEST < abs(value := top / bottom) < _LARGEST or not top:
        return value
    raise OverflowError


def _bits(number: Fraction) -> int:
    """The logarithm to base 2 of its size, to within 1."""
    return number.numerator.bit_length() - number.denominator.bit_length()


def _shifted(number: Fraction, shift: int) -> float:
    """The number times 2^shift; if that is still far from 1, it is capped or taken as zero."""
    top, bottom = number.as_integer_ratio()
    bits = _bits(number)
    if bits + shift < -_MOST_BITS:
        return 0.0
    leading = top / (bottom << bits) if bits > 0 else (top << -bits) / bottom
    if bits + shift > _MOST_BITS:
        return ldexp(1 if top > 0 else -1 if top else 0, _MOST_BITS + 1)
    return ldexp(leading, bits + shift)


def _mean(numbers: Iterable[int]) -> int:
    listed = list(numbers)
    return round(sum(listed) / len(listed)) if listed else 0


def _typical(sizes: list[int], near: int) -> int:
    """The median of the sizes that a float can tell from `near`, or else of them all."""
    ordered = sorted([bits for bits in sizes if abs(bits - near) < _MOST_BITS] or sizes)
    return ordered[len(ordered) // 2] if ordered else 0
