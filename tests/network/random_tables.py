"""Random tables rich in ties, zeros and closed routes, and answers that owe nothing to us."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

import highspy
from hypothesis import strategies as st

from tutor.model.steps import Checkpoint, Choice
from tutor.model.table import CostTable

STARTS = ("northwest", "least-cost", "vogel")

randoms = st.integers(0, 10**9).map(Random)


def costs(random, rows, columns, negative=True):
    values = random.choice(
        [(0, 1), (0, 1, 2, 3), range(1, 30), (Fraction(1, 2), Fraction(2, 3), 1)]
    )
    shift = random.choice([0, 0, 0, 2]) if negative else 0
    closed = random.choice([0, 0, 0.2, 0.5])
    return [
        [
            None if random.random() < closed else random.choice(values) - shift
            for _ in range(columns)
        ]
        for _ in range(rows)
    ]


def amounts(random, count):
    values = random.choice([(1,), (0, 5, 10), range(1, 9), (Fraction(1, 2), 1, 2)])
    return [random.choice(values) for _ in range(count)]


def transportation(random, most=5):
    m, n = random.randint(1, most), random.randint(1, most)
    supply, demand = amounts(random, m), amounts(random, n)
    if random.random() < 0.5:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[-1] += abs(gap)
    table = CostTable.of(costs(random, m, n), supply, demand, random.choice(["min", "min", "max"]))
    if random.random() < 0.3:
        return replace(table, shortage=CostTable.of(costs(random, 1, n, negative=False)).costs[0])
    return table


def transshipment(random):
    sources, points, sinks = random.randint(0, 2), random.randint(1, 3), random.randint(0, 2)
    grid = costs(random, sources + points, points + sinks, negative=False)
    for k in range(points):
        grid[sources + k][k] = 0
    own = [[x * (random.random() < 0.4) for x in amounts(random, points)] for _ in "sd"]
    table = CostTable.of(grid, amounts(random, sources) + own[0], own[1] + amounts(random, sinks))
    return replace(
        table,
        columns=table.rows[sources:] + table.columns[points:],
        points=tuple((sources + k, k) for k in range(points)),
    )


def assignment(random, most=5):
    grid = costs(random, random.randint(1, most), random.randint(1, most))
    return CostTable.of(grid, sense=random.choice(["min", "max"]))


def cities(random, most=7):
    n = random.randint(2, most)
    grid, symmetric = costs(random, n, n), random.random() < 0.5
    for i in range(n):
        grid[i][i] = None
        for j in range(i if symmetric else 0):
            grid[i][j] = grid[j][i]
    table = CostTable.of(grid)
    return replace(table, rows=table.columns)


def wander(run, random):
    """All the steps and the outcome of a run in which any legal move may be made."""
    steps, move = [], None
    try:
        while True:
            steps.append(step := run.send(move))
            is_move = isinstance(step, Choice) and not isinstance(step, Checkpoint)
            move = random.choice(step.legal) if is_move else None
            assert not is_move or step.pick in step.legal
    except StopIteration as stop:
        return steps, stop.value


def network_flow(table, nudge=None):
    """The best total by HiGHS, or None. With `nudge`, how far apart the optima lie."""
    model = highspy.Highs()
    model.silent()
    sign = 1 if table.sense == "min" else -1
    spare, zero = float(table.spare), 0 * model.addVariable(0, 0)
    net = dict.fromkeys((*table.rows, *table.columns), zero)
    total, routes = zero, {}
    for i, row in enumerate(table.rows):
        used = model.addVariable(0 if spare > 0 else float(table.supply[i]), float(table.supply[i]))
        net[row] = net[row] + used
        for j, column in enumerate(table.columns):
            if table.costs[i][j] is not None and row != column:
                x = routes[i, j] = model.addVariable(0)
                net[row], net[column] = net[row] - x, net[column] + x
                total = total + sign * float(table.costs[i][j]) * x
    for j, column in enumerate(table.columns):
        price = table.shortage[j] if table.shortage else 0
        unmet = model.addVariable(0, float(table.demand[j]) * (spare < 0 and price is not None))
        net[column] = net[column] + unmet - float(table.demand[j])
        total = total + float(price or 0) * unmet
    for balance in net.values():
        model.addConstr(balance == 0)
    model.minimize(total)
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    best = model.getObjectiveValue()
    if nudge is None:
        return sign * best
    model.addConstr(total <= best + 1e-9)
    mix = sum((nudge.random() * x for x in routes.values()), zero)
    ends = []
    for optimise in (model.minimize, model.maximize):
        optimise(mix)
        ends.append(model.getObjectiveValue())
    return ends[1] - ends[0]


def all_assignments(table):
    """The total of each complete assignment."""
    m, n = len(table.rows), len(table.columns)
    grid = table.costs if m <= n else list(zip(*table.costs, strict=True))
    ways = (
        [grid[i][j] for i, j in enumerate(p)] for p in permutations(range(max(m, n)), min(m, n))
    )
    return [sum(way) for way in ways if None not in way]


def best_tour(table):
    trips = ((0, *p, 0) for p in permutations(range(1, len(table.rows))))
    ways = ([table.costs[trip[k]][trip[k + 1]] for k in range(len(trip) - 1)] for trip in trips)
    return min((sum(way) for way in ways if None not in way), default=None)
