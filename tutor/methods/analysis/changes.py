"""What differs between two problems. Variables are matched by name, and rows by likeness."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from tutor.model.numbers import ZERO
from tutor.model.problem import Constraint, Problem
from tutor.model.steps import Record

Kind = Literal[
    "sense",
    "constant",
    "cost",
    "bounds",
    "new-variable",
    "removed-variable",
    "coefficient",
    "relation",
    "rhs",
    "new-constraint",
    "removed-constraint",
]
Value = Fraction | str | tuple[Fraction | None, Fraction | None] | None


class Change(NamedTuple):
    """`row` counts from 0 in the changed problem; for a removed constraint, in the original."""

    kind: Kind
    variable: str | None = None
    row: int | None = None
    before: Value = None
    after: Value = None

    def record(self) -> Record:
        number = None if self.row is None else self.row + 1
        return self._asdict() | {"row": number}


def matched_rows(old: Problem, new: Problem) -> dict[int, int]:
    """The position in `old` of each of the rows of `new` that it has, however they are ordered.

    A wrong guess cannot make an answer wrong: it only describes the change in a longer way.
    """
    common = set(old.names) & set(new.names)

    def left(row: Constraint) -> Hashable:
        return frozenset(item for item in row.coefficients.items() if item[0] in common)

    keys: list[Callable[[Constraint], Hashable]] = [
        lambda row: (left(row), row.relation, row.rhs, row.label),
        lambda row: (left(row), row.relation, row.rhs),
        lambda row: row.label or None,
        lambda row: (left(row), row.relation),
        left,
    ]
    matched: dict[int, int] = {}
    spare = dict(enumerate(old.constraints))
    for key in keys:
        waiting: dict[Hashable, list[int]] = {}
        for i, row in spare.items():
            waiting.setdefault(key(row), []).append(i)
        waiting.pop(None, None)
        for k, row in enumerate(new.constraints):
            if k not in matched and (same := waiting.get(key(row))):
                matched[k] = same.pop(same.index(k) if k in same else 0)
                del spare[matched[k]]
    rest = ((k, row) for k, row in enumerate(new.constraints) if k not in matched)
    pairs = [
        (_likeness(was, row, common, i == k), k, i) for k, row in rest for i, was in spare.items()
    ]
    for likeness, k, i in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness and k not in matched and i in spare:
            matched[k] = i
            del spare[i]
    return dict(sorted(matched.items()))


def _likeness(a: Constraint, b: Constraint, common: Collection[str], in_place: bool) -> Fraction:
    """The share of their numbers that two rows have alike, or 0 if they seem to be other rows."""
    if a.label and b.label:
        return ZERO
    names = [name for name in {*a.coefficients, *b.coefficients} if name in common]
    alike = sum(a.coefficients.get(name) == b.coefficients.get(name) for name in names)
    share = Fraction(alike + (a.rhs == b.rhs), len(names) + 1)
    if in_place and a.coefficients.keys() & b.coefficients.keys():
        return share + Fraction(1, 2)
    return share if 2 * share > 1 else ZERO


def differences(old: Problem, new: Problem, matched: Mapping[int, int]) -> Iterator[Change]:
    if old.sense != new.sense:
        yield Change("sense", before=old.sense, after=new.sense)
    if old.constant != new.constant:
        yield Change("constant", before=old.constant, after=new.constant)
    yield from _in_variables(old, new)
    known = set(old.names)
    common = [name for name in new.names if name in known]
    for k, row in enumerate(new.constraints):
        if k in matched:
            yield from _in_row(k, old.constraints[matched[k]], row, common)
        else:
            yield Change("new-constraint", row=k)
    for i in sorted(set(range(len(old.constraints))) - set(matched.values())):
        yield Change("removed-constraint", row=i)


def _in_variables(old: Problem, new: Problem) -> Iterator[Change]:
    bounds = {v.name: (v.lower, v.upper) for v in old.variables}
    for name, lower, upper, _ in new.variables:
        was, cost = old.costs.get(name, ZERO), new.costs.get(name, ZERO)
        if name not in bounds:
            yield Change("new-variable", name, after=cost)
            continue
        if was != cost:
            yield Change("cost", name, before=was, after=cost)
        if (before := bounds.pop(name)) != (lower, upper):
            yield Change("bounds", name, before=before, after=(lower, upper))
    yield from (Change("removed-variable", name) for name in bounds)


def _in_row(k: int, old: Constraint, new: Constraint, names: list[str]) -> Iterator[Change]:
    for name in names:
        before, after = old.coefficients.get(name, ZERO), new.coefficients.get(name, ZERO)
        if before != after:
            yield Change("coefficient", name, k, before, after)
    if old.relation != new.relation:
        yield Change("relation", None, k, old.relation, new.relation)
    if old.rhs != new.rhs:
        yield Change("rhs", None, k, old.rhs, new.rhs)
