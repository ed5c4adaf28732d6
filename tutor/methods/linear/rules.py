"""The pivoting rules of the primal simplex: which of the legal moves each one picks."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from tutor.methods.options import Rule
from tutor.model.numbers import BigM
from tutor.model.tableau import Tableau


def entering_column(tableau: Tableau, columns: Sequence[int], rule: Rule) -> int:
    if rule == "bland":
        return columns[0]
    if rule != "greatest-improvement":
        return tableau.steepest(columns)
    gains = {j: improvement(tableau, j) for j in columns}
    return max(columns, key=lambda j: (gains[j] is None, gains[j] or BigM()))


def improvement(tableau: Tableau, j: int) -> BigM | None:
    """What a pivot on column j does for the objective; None if no row limits it."""
    step = min(tableau.ratios(j).values(), default=None)
    return None if step is None else tableau.gain(j) * step


def leaving_row(
    tableau: Tableau, j: int, rows: Sequence[int], rule: Rule, reference: Sequence[int]
) -> int:
    """Break the tie among `rows`. The reference is the basis at which b was perturbed."""
    if rule == "bland":
        return min(rows, key=tableau.basic.__getitem__)
    if rule == "lexicographic" and len(rows) > 1:
        return min(rows, key=lambda i: perturbation(tableau, i, j, reference))
    return rows[0]


def perturbation(tableau: Tableau, i: int, j: int, reference: Sequence[int]) -> list[Fraction]:
    """The multiples of ε, ε², ... in row i's ratio, had b_k begun as b_k + ε^k."""
    pivot = tableau.entry(i, j)
    return [tableau.entry(i, k) / pivot for k in reference]
