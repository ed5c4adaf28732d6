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
    rows = [{j: _bits(k) for j, k in row.items()} for row in exact.rows]
    columns = [{i: rows[i][j] for i in exact.columns[j]} for j in range(exact.width)]
    across = [0] * exact.width
    for _ in range(4):
        down = [_mean(bits - across[j] for j, bits in row.items()) for row in rows]
        across = [_mean(bits - down[i] for i, bits in column.items()) for column in columns]
    down = [max((bits - across[j] for j, bits in row.items()), default=0) for row in rows]
    units = [*across, *(-shift for shift in down)]
    ends = [*zip(exact.lower, units, strict=True), *zip(exact.upper, units, strict=True)]
    level = _median(_bits(end) + shift for end, shift in ends if end)
    price = _median(_bits(k) - across[j] for j, k in exact.costs.items())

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


def _median(numbers: Iterable[int]) -> int:
    ordered = sorted(numbers)
    return ordered[len(ordered) // 2] if ordered else 0
