"""The real shipments behind a plan on the balanced table, which has a dummy and buffers."""

from __future__ import annotations

from fractions import Fraction

from tutor.methods.network.optima import directed_cycle
from tutor.model.table import CostTable, Flows, Route


def real_shipments(table: CostTable, flows: Flows) -> dict[Route, Fraction]:
    """Routes that cost nothing may carry goods to no purpose. Those are taken off too."""
    real = {
        (i, j): amount
        for (i, j), amount in sorted(flows.items())
        if i < len(table.rows) and j < len(table.columns) and (i, j) not in table.points
    }
    while table.points and (idle := _circle(table, real) or _dead_end(table, real)):
        for route, amount in idle.items():
            real[route] -= amount
            if not real[route]:
                del real[route]
    return real


def _circle(table: CostTable, flows: Flows) -> Flows:
    row_of = {j: i for i, j in table.points}
    arcs = {(i, row_of[j]): (i, j) for i, j in flows if j in row_of}
    routes = [arcs[arc] for arc in directed_cycle(arcs)]
    return dict.fromkeys(routes, min(flows[route] for route in routes)) if routes else {}


def _dead_end(table: CostTable, flows: Flows) -> Flows:
    """Goods that go to a point only to stay there, or that a point sends but never had."""
    kept, unmet = table.kept(flows), table.unmet(flows)
    for i, j in table.points:
        if kept[i] > table.supply[i]:
            route = next(route for route in flows if route[1] == j)
            return {route: min(flows[route], kept[i] - table.supply[i])}
        if unmet[j] > table.demand[j]:
            route = next(route for route in flows if route[0] == i)
            return {route: min(flows[route], unmet[j] - table.demand[j])}
    return {}
