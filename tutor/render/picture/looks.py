"""How each kind of mark looks. Shapes and dashes tell them apart without the colours."""

from __future__ import annotations

from typing import Any

from tutor.document.drawing import Mark

Look = dict[str, Any]

INK, PATH, BEST, FAINT = "#222222", "#1d3f8f", "#0a7d3b", "#8a8a8a"
_SERIES = ("#0072b2", "#c85200", "#9b4a97", "#00806a", "#8a6d00", "#b8335a", "#4d5aa8", "#5f7020")

AREAS: dict[str, Look] = {
    "region": {"facecolor": "#cfe3f5", "edgecolor": "none", "zorder": 1},
    "side": {"alpha": 0.55, "fill": False, "lw": 0, "zorder": 1},
    "piece": {"alpha": 0.22, "lw": 1, "zorder": 1},
    "removed": {
        "facecolor": "#f6f1e8",
        "edgecolor": "#c9b99c",
        "hatch": "////",
        "lw": 0,
        "zorder": 2,
    },
    "optimum": {"facecolor": BEST, "alpha": 0.35, "edgecolor": BEST, "lw": 2, "zorder": 3},
}
LINES: dict[str, Look] = {
    "region": {"color": "#8fbde6", "lw": 7, "zorder": 1},
    "side": {"alpha": 0.2, "lw": 7, "zorder": 1},
    "piece": {"lw": 3, "zorder": 2},
    "boundary": {"lw": 1.4, "zorder": 4},
    "level": {"color": "#666666", "lw": 0.8, "ls": (0, (5, 4)), "zorder": 3},
    "cut": {"color": "#c1121f", "lw": 1.4, "ls": (0, (6, 2)), "zorder": 4},
    "branch": {"color": "#7a5c2e", "lw": 1.2, "ls": (0, (5, 1.5, 1, 1.5)), "zorder": 4},
    "curve": {"lw": 2.4, "zorder": 5},
    "stripe": {"color": INK, "lw": 1.6, "zorder": 5},
    "optimum": {"color": BEST, "lw": 7, "alpha": 0.6, "zorder": 5},
}
ARROWS: dict[str, Look] = {
    "normal": {"lw": 1, "mutation_scale": 7, "zorder": 4},
    "gradient": {"color": "#555555", "lw": 1.4, "mutation_scale": 12, "zorder": 6},
    "move": {"color": PATH, "lw": 2.2, "mutation_scale": 13, "zorder": 7},
    "ray": {"color": BEST, "lw": 2.8, "mutation_scale": 17, "zorder": 7},
}
POINTS: dict[str, Look] = {
    "region": {"color": "#8fbde6", "marker": "o", "ms": 22, "zorder": 1},
    "lattice": {"color": "#b5b5b5", "marker": "o", "ms": 1.8, "zorder": 3},
    "allowed": {"color": INK, "marker": "o", "ms": 3.6, "zorder": 6},
    "vertex": {"color": INK, "marker": "o", "ms": 4.5, "zorder": 8},
    "given": {"color": "#c1121f", "marker": "D", "ms": 6.5, "zorder": 10},
    "visit": {"color": PATH, "marker": "o", "ms": 9, "zorder": 10},
    "outside": {"color": PATH, "mfc": "white", "marker": "o", "ms": 9, "zorder": 10},
    "optimum": {"color": BEST, "mfc": "#ffd60a", "marker": "*", "ms": 31, "zorder": 9},
    "current": {"color": "#e8590c", "mfc": "none", "mew": 3, "marker": "o", "ms": 25, "zorder": 13},
}


def family(mark: Mark) -> dict[str, Look]:
    """Whether the mark is an area, a line, an arrow or points."""
    if mark.kind in ARROWS:
        return ARROWS
    if mark.kind in AREAS and len(mark.spots) > 2:
        return AREAS
    return LINES if mark.kind in LINES and mark.spots[1:] else POINTS


def look(mark: Mark) -> Look:
    found = family(mark).get(mark.kind, POINTS["vertex"])
    if "color" in found or "facecolor" in found:
        return dict(found)
    if mark.kind == "side" and family(mark) is AREAS:
        return {**found, "edgecolor": colour(mark), "hatch": "\\\\" if mark.series % 2 else "//"}
    return {**found, "color": colour(mark)}


def colour(mark: Mark) -> str:
    """The colour of the mark's series, and of its label."""
    if mark.series:
        return _SERIES[(mark.series - 1) % len(_SERIES)]
    own = {"optimum": BEST, "ray": BEST, "level": "#555555", "gradient": "#555555"}
    lines = {kind: LINES[kind]["color"] for kind in ("cut", "branch")}
    return str({**own, **lines}.get(mark.kind, INK))
