"""The zeros of a reduced table: a largest matching among them, and a least cover by lines."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.model.table import Route


class Cover(NamedTuple):
    rows: frozenset[int]
    columns: frozenset[int]

    @property
    def size(self) -> int:
        return len(self.rows) + len(self.columns)

    def lines_over(self, route: Route) -> int:
        return (route[0] in self.rows) + (route[1] in self.columns)


class Reduced(NamedTuple):
    """A square table, kept as its costs and all that was taken off each row and column.

    A forbidden pair is None, and stays so whatever is added or subtracted.
    """

    costs: Sequence[Sequence[int | None]]
    u: Sequence[int]
    v: Sequence[int]

    @property
    def order(self) -> int:
        return len(self.u)

    @property
    def routes(self) -> list[Route]:
        return [(i, j) for i in range(self.order) for j in range(self.order)]

    def entry(self, route: Route) -> int | None:
        i, j = route
        return None if (cost := self.costs[i][j]) is None else cost - self.u[i] - self.v[j]

    def row(self, i: int) -> list[int | None]:
        u, pairs = self.u[i], zip(self.costs[i], self.v, strict=True)
        return [None if cost is None else cost - u - v for cost, v in pairs]

    def zeros(self) -> list[Route]:
        return [route for route in self.routes if self.entry(route) == 0]

    def minima(self, of_rows: bool) -> list[int]:
        rows = list(map(self.row, range(self.order)))
        lines = rows if of_rows else zip(*rows, strict=True)
        return [min((x for x in line if x is not None), default=0) for line in lines]

    def less(self, amounts: Sequence[int], of_rows: bool) -> Reduced:
        side = [a + b for a, b in zip(self.u if of_rows else self.v, amounts, strict=True)]
        return self._replace(u=side) if of_rows else self._replace(v=side)

    def least_uncovered(self, cover: Cover) -> int | None:
        entries = (self.entry(route) for route in self.routes if not cover.lines_over(route))
        return min((entry for entry in entries if entry is not None), default=None)

    def adjusted(self, cover: Cover, delta: int) -> Reduced:
        """δ is taken off each uncovered entry, and added where two lines cross."""
        u = [p if i in cover.rows else p + delta for i, p in enumerate(self.u)]
        v = [p - delta if j in cover.columns else p for j, p in enumerate(self.v)]
        return Reduced(self.costs, u, v)


class Matcher:
    """Keeps a largest matching on the zeros while the table is adjusted.

    It grows alternating paths from the unmatched rows. By König's theorem the rows that they miss
    and the columns that they reach are a least cover. The paths outlive an adjustment by that
    cover, and so does each uncovered column's least entry, so most adjustments take O(n).
    """

    cover: Cover
    _least: dict[int, int]

    def __init__(self, table: Reduced, pairs: Mapping[int, int]) -> None:
        """`pairs` maps rows to columns, and may be any matching on zeros."""
        self.table = table
        self.pairs = dict(pairs)
        self._row_of = {j: i for i, j in pairs.items()}
        self._match_greedily()
        self._restart()
        self._grow()

    @property
    def complete(self) -> bool:
        return len(self.pairs) == self.table.order

    def least_uncovered(self, cover: Cover) -> int | None:
        if cover != self.cover:
            return self.table.least_uncovered(cover)
        return min(self._least.values(), default=None)

    def adjust(self, cover: Cover, delta: int) -> None:
        self.table = self.table.adjusted(cover, delta)
        if cover == self.cover:
            self._least = {j: entry - delta for j, entry in self._least.items()}
        else:
            self._restart()
        self._grow()

    def _match_greedily(self) -> None:
        for i in range(self.table.order):
            if i not in self.pairs:
                zeros = (j for j, entry in enumerate(self.table.row(i)) if entry == 0)
                if (j := next((j for j in zeros if j not in self._row_of), None)) is not None:
                    self.pairs[i], self._row_of[j] = j, i

    def _restart(self) -> None:
        self._missed_rows = set(range(self.table.order))
        self._missed_columns = set(range(self.table.order))
        self._least = {}
        self._from_row: dict[int, int] = {}
        self._waiting = [i for i in range(self.table.order) if i not in self.pairs]

    def _grow(self) -> None:
        while True:
            while self._waiting:
                self._scan(self._waiting.pop())
            if not (zeros := [j for j, entry in self._least.items() if not entry]):
                break
            for j in zeros:
                if j not in self._row_of:
                    self._augment(j)
                    break
                del self._least[j]
                self._missed_columns.remove(j)
                self._waiting.append(self._row_of[j])
        reached = frozenset(range(self.table.order)) - self._missed_columns
        self.cover = Cover(frozenset(self._missed_rows), reached)

    def _scan(self, i: int) -> None:
        self._missed_rows.remove(i)
        costs, u, v, least = self.table.costs[i], self.table.u[i], self.table.v, self._least
        for j in self._missed_columns:
            if (cost := costs[j]) is not None:
                entry = cost - u - v[j]
                if j not in least or entry < least[j]:
                    least[j], self._from_row[j] = entry, i

    def _augment(self, column: int) -> None:
        j: int | None = column
        while j is not None:
            i = self._row_of[j] = self._from_row[j]
            self.pairs[i], j = j, self.pairs.get(i)
        self._restart()
