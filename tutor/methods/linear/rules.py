"""The pivoting rules of the primal simplex: which of the legal moves each one picks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tutor.methods.options import Rule
from tutor.model.numbers import BigM

if TYPE_CHECKING:
    from tutor.methods.linear.representation import Representation


def least(ratios: Mapping[int, Fraction] | Mapping[int, BigM]) -> list[int]:
    """The places that tie for the least ratio, in the order given."""
    smallest = min(ratios.values(), default=None)
    return [place for place, ratio in ratios.items() if ratio == smallest]


def entering_column(tableau: Representation, columns: Sequence[int], rule: Rule) -> int:
    if rule == "bland":
        return columns[0]
    if rule != "greatest-improvement":
        return tableau.steepest(columns)
    gains = {j: improvement(tableau, j) for j in columns}
    return max(columns, key=lambda j: (gains[j] is None, gains[j] or BigM()))


def improvement(tableau: Representation, j: int) -> BigM | None:
    """What a pivot on column j does for the objective; None if no row limits it."""
    step = min(tableau.ratios(j).values(), default=None)
    return None if step is None else tableau.gain(j) * step


def leaving_row(
    tableau: Representation, j: int, rows: Sequence[int], rule: Rule, reference: Sequence[int]
) -> int:
    """Break the tie among `rows`. The reference is the basis at which b was perturbed."""
    if rule == "bland":
        return min(rows, key=tableau.basic.__getitem__)
    for k in reference if rule == "lexicographic" else ():
        if len(rows) == 1:
            break
        rows = least({i: tableau.entry(i, k) / tableau.entry(i, j) for i in rows})
    return rows[0]


def perturbation(
    tableau: Representation, i: int, j: int, reference: Sequence[int]
) -> list[Fraction]:
    """The multiples of ε, ε², ... in row i's ratio, had b_k begun as b_k + ε^k."""
    pivot = tableau.entry(i, j)
    return [tableau.entry(i, k) / pivot for k in reference]
