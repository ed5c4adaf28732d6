"""The choices of the all-integer method: the source row, the pivot column and the divisor λ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from tutor.model.numbers import ZERO
from tutor.model.problem import Constraint, Point
from tutor.model.steps import Choice
from tutor.model.tableau import Tableau

Vector = tuple[Fraction, ...]


class Order(NamedTuple):
    """How columns are compared: by their loss, and then by their effect on these variables.

    That is how fast each falls, as the tableau shows it, or if `rising` how fast each rises.
    """

    names: Sequence[str]
    rising: bool = False

    def vector(self, tableau: Tableau, j: int) -> Vector:
        direction, sign = tableau.direction(j), 1 if self.rising else -1
        effects = (sign * direction.get(name, ZERO) for name in self.names)
        return (-tableau.gain(j).constant, *effects)


@dataclass(frozen=True)
class RowChoice(Choice[int]):
    """Any negative row may be the source. After a stall the rule takes the first by column."""

    tableau: Tableau
    number: int
    in_order: bool

    @cached_property
    def legal(self) -> list[int]:
        return [i for i, line in enumerate(self.tableau.lines) if line.numerators[-1] < 0]

    @cached_property
    def pick(self) -> int:
        key = self.tableau.basic if self.in_order else self.tableau.rhs
        return min(self.legal, key=key.__getitem__)


@dataclass(frozen=True)
class ColumnChoice(Choice[int]):
    """Of the columns that are negative in the source row, only the smallest may be the pivot's."""

    tableau: Tableau
    number: int
    source: int
    order: Order

    @cached_property
    def vectors(self) -> dict[int, Vector]:
        entries = self.tableau.lines[self.source].numerators[:-1]
        return {j: self.order.vector(self.tableau, j) for j, a in enumerate(entries) if a < 0}

    @property
    def legal(self) -> list[int]:
        return [self.pick] if self.vectors else []

    @cached_property
    def pick(self) -> int:
        return min(self.vectors, key=self.vectors.__getitem__)

    @cached_property
    def multiples(self) -> Mapping[int, int | None]:
        """μ_j: how often the pivot column can be taken from column j, if there is any limit."""
        least = self.vectors[self.pick]
        return {j: _multiple(vector, least) for j, vector in self.vectors.items()}

    @cached_property
    def needs(self) -> Mapping[int, Fraction]:
        """λ_j = |a_j| ÷ μ_j: the least divisor that column j allows."""
        return {j: -self.tableau.entry(self.source, j) / m for j, m in self.multiples.items() if m}

    @property
    def divisor(self) -> Fraction:
        return max(self.needs.values())


def _multiple(vector: Vector, least: Vector) -> int | None:
    lead = next(k for k, entry in enumerate(least) if entry)
    if any(vector[:lead]):
        return None
    times = vector[lead] // least[lead]
    return times if vector >= tuple(times * entry for entry in least) else times - 1


def divided(entries: Point, rhs: Fraction, divisor: Fraction) -> Constraint:
    """Σ⌊a_j/λ⌋x_j ≤ ⌊b/λ⌋."""
    floors = {name: Fraction(a // divisor) for name, a in entries.items()}
    return Constraint({n: k for n, k in floors.items() if k}, "<=", Fraction(rhs // divisor))
