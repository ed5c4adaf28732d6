"""Whole runs of the commands on large random tables: python -m benchmarks.tables"""

from __future__ import annotations

import sys
from collections.abc import Callable
from math import isqrt
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import measure
from benchmarks.solvers import SIMPLEX
from tutor.model.table import CostTable
from tutor.readers.tables.write import write_table

SEEDS = range(5)
MOST_SECONDS = 300


def costs(size: int, random: Random) -> CostTable:
    return CostTable.of([[random.randint(1, 1000) for _ in range(size)] for _ in range(size)])


def shipping(size: int, random: Random) -> CostTable:
    supply, demand = ([random.randint(1, 100) for _ in range(size)] for _ in range(2))
    return CostTable.of(costs(size, random).costs, supply, demand)


def map_distances(size: int, random: Random) -> CostTable:
    towns = [(random.randrange(1000), random.randrange(1000)) for _ in range(size)]
    return CostTable.of([[isqrt((a - x) ** 2 + (b - y) ** 2) for a, b in towns] for x, y in towns])


CASES: list[tuple[str, str, int, Callable[[int, Random], CostTable]]] = [
    ("transport", "random", 100, shipping),
    ("transport --start vogel", "random", 100, shipping),
    ("transport --start vogel", "random", 300, shipping),
    ("assign", "random", 100, costs),
    ("assign", "random", 300, costs),
    ("tour", "asymmetric", 15, costs),
    ("tour", "asymmetric", 60, costs),
    ("tour", "distances on a map", 15, map_distances),
]


def main() -> None:
    print("| Command | Table | Median seconds | Most seconds | Peak MB |\n|---|---|--:|--:|--:|")
    with TemporaryDirectory() as folder:
        file = Path(folder, "table.csv")
        for command, kind, size, make in CASES:
            runs = []
            for seed in range(int(sys.argv[1])) if sys.argv[1:] else SEEDS:
                file.write_text(write_table(make(size, Random(seed))))
                runs.append(
                    measure([*SIMPLEX, *command.split(), file, "--answer-only"], MOST_SECONDS)
                )
                if runs[-1].exit_code:
                    sys.exit(f"{command} did not solve the {kind} table of seed {seed}.")
            seconds, peak = [run.seconds for run in runs], max(run.megabytes for run in runs)
            figures = f"{median(seconds):.2f} | {max(seconds):.2f} | {peak:.0f}"
            print(f"| `{command}` | {size}×{size}, {kind} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
