"""A basic solution of a transportation problem, with its potentials and its loops."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from operator import sub

from tutor.methods.network.balance import Balanced
from tutor.model.numbers import ZERO, BigM
from tutor.model.table import Flows, Route

Loop = Sequence[Route]
"""The entering cell and then basic ones, in order. Even places gain θ and odd ones lose it."""


class Plan:
    """The m + n − 1 basic cells, zeros included, which join all rows and columns in a tree.

    In that tree row i is node i, and column j is node m + j. Its root is the first row, whose
    potential is 0.
    """

    def __init__(self, balanced: Balanced, flows: Flows, before: Plan | None = None) -> None:
        self.balanced, self.flows = balanced, flows
        m, costs = len(balanced.supply), balanced.costs
        neighbours: list[list[int]] = [[] for _ in range(m + len(balanced.demand))]
        for i, j in flows:
            neighbours[i].append(m + j)
            neighbours[m + j].append(i)
        potentials, order = [0] * len(neighbours), [0]
        self._parents = parents = {0: 0}
        for node in order:
            for other in neighbours[node]:
                if other not in parents:
                    cost = costs[node][other - m] if node < m else costs[other][node - m]
                    potentials[other], parents[other] = cost - potentials[node], node
                    order.append(other)
        self.u, self.v = potentials[:m], potentials[m:]
        # No saving in a row is above its bound, so most rows need not be priced after a pivot.
        self._row_bounds: list[int]
        if before:
            rise = max(map(sub, self.v, before.v))
            changes = map(sub, self.u, before.u)
            self._row_bounds = [
                b + d + rise for b, d in zip(before._row_bounds, changes, strict=True)
            ]
        else:
            self._row_bounds = [self.u[i] - min(map(sub, costs[i], self.v)) for i in range(m)]

    @property
    def total(self) -> BigM:
        return self.balanced.total(self.flows)

    def derivation(self) -> list[tuple[Route, bool]]:
        """Each basic cell in the order that solves for the potentials, and whether it gives a u."""
        below_root = list(self._parents)[1:]
        return [(self._cell(k, self._parents[k]), k < len(self.u)) for k in below_root]

    def saving(self, route: Route) -> int:
        """What each unit sent round the cell's loop gains."""
        i, j = route
        return self.u[i] + self.v[j] - self.balanced.costs[i][j]

    def reduced(self, route: Route) -> BigM:
        """z − c, that is u_i + v_j − c_ij."""
        return self.balanced.value(self.saving(route))

    def improving(self) -> list[Route]:
        return [route for route in self.balanced.routes if self.saving(route) > 0]

    def steepest(self) -> Route | None:
        """The cell that gains most for each unit: the topmost and then the leftmost on a tie."""
        costs, v, bounds = self.balanced.costs, self.v, self._row_bounds
        best, top = 1, len(bounds)
        for i in sorted(range(len(bounds)), key=bounds.__getitem__, reverse=True):
            if bounds[i] < best:
                break
            bounds[i] = self.u[i] - min(map(sub, costs[i], v))
            if (bounds[i], -i) > (best, -top):
                best, top = bounds[i], i
        if top == len(bounds):
            return None
        return top, list(map(sub, costs[top], v)).index(self.u[top] - best)

    def loop(self, entering: Route) -> Loop:
        """The cell's one loop, which sets off along its row."""
        down, up = self._to_root(entering[0]), self._to_root(len(self.u) + entering[1])
        while down[-2:-1] == up[-2:-1] != []:
            del down[-1], up[-1]
        path = down + up[-2::-1]
        return [entering, *map(self._cell, path, path[1:])]

    def theta(self, loop: Loop) -> Fraction:
        return min(self.flows[route] for route in loop[1::2])

    def pivot(self, loop: Loop, leaving: Route) -> Plan:
        flows = shifted(self.flows, loop, self.flows[leaving])
        del flows[leaving]
        return Plan(self.balanced, flows, self)

    def _to_root(self, node: int) -> list[int]:
        path = [node]
        while path[-1]:
            path.append(self._parents[path[-1]])
        return path

    def _cell(self, node: int, other: int) -> Route:
        return min(node, other), max(node, other) - len(self.u)


def shifted(flows: Flows, loop: Loop, theta: Fraction) -> dict[Route, Fraction]:
    moved = dict(flows)
    for place, route in enumerate(loop):
        moved[route] = moved.get(route, ZERO) + (-theta if place % 2 else theta)
    return moved
