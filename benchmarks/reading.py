"""Time and memory of reading each notation: python benchmarks/reading.py [MEGABYTES...]"""

from __future__ import annotations

import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from tutor.readers import read_file

MEGABYTES = (1, 10)
TERMS = 8


def terms(row: int, pattern: str) -> str:
    choice = random.Random(row)
    columns = choice.sample(range(1, row + TERMS + 1), TERMS)
    return " + ".join(pattern.format(k=choice.randrange(1, 9999) / 100, j=j) for j in columns)


def rows(size: int, pattern: str, term: str = "{k} x{j}") -> str:
    lines: list[str] = []
    while size > 0:
        lines.append(pattern.format(i=len(lines), terms=terms(len(lines), term)))
        size -= len(lines[-1])
    return "".join(lines)


def mps(size: int) -> str:
    count = size // 170
    names = "".join(f" L r{i}\n" for i in range(count))
    entries = "".join(
        f" x{j} r{(j + 7 * k) % count} {j % 997}.25\n" for j in range(count) for k in range(TERMS)
    )
    return f"NAME big\nROWS\n N cost\n{names}COLUMNS\n{entries}ENDATA\n"


NOTATIONS: dict[str, Callable[[int], str]] = {
    "textbook": lambda size: "max z = x1\n" + rows(size, "{terms} <= {i}\n"),
    "one line": lambda size: "max z = x1 s.t. " + rows(size, "{terms} <= {i}, "),
    "LaTeX": lambda size: (
        "\\max z = x_1 \\\\" + rows(size, "{terms} \\le {i} \\\\", "{k}x_{{{j}}}")
    ),
    "CPLEX LP": lambda size: "max x1\nst\n" + rows(size, "c{i}: {terms} <= {i}\n") + "end",
    "lp_solve": lambda size: "max: x1;\n" + rows(size, "{terms} <= {i};\n"),
    "LINDO": lambda size: "max x1\nst\n" + rows(size, "{i}) {terms} < {i}\n") + "end",
    "MPS": mps,
}


def measure(path: Path) -> tuple[float, float]:
    """Processor seconds, and the peak memory of the process in MB."""
    start = time.process_time()
    read_file(path)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.process_time() - start, peak / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    sizes = [int(size) for size in sys.argv[1:]] or MEGABYTES
    print("| Notation | " + " | ".join(f"{size} MB" for size in sizes) + " |")
    print("|---" * (len(sizes) + 1) + "|")
    with TemporaryDirectory() as folder:
        path = Path(folder, "problem")
        for name, make in NOTATIONS.items():
            cells = []
            for size in sizes:
                path.write_text(make(size * 1_000_000))
                with ProcessPoolExecutor(1, get_context("forkserver")) as fresh:
                    cells.append(
                        "{:.1f} s, {:.0f} MB".format(*fresh.submit(measure, path).result())
                    )
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
