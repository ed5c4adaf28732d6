"""Which points of a region are its vertices, and which of its directions are extreme."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.model.elimination import rank
from tutor.model.numbers import ONE, dot
from tutor.model.problem import Constraint, Point, Problem


def boundaries(problem: Problem) -> list[Constraint]:
    """The constraints, and then each bound as a row."""
    rows = list(problem.constraints)
    for variable in problem.variables:
        if variable.lower is not None:
            rows.append(Constraint({variable.name: ONE}, ">=", variable.lower))
        if variable.upper is not None:
            rows.append(Constraint({variable.name: ONE}, "<=", variable.upper))
    return rows


def extreme_parts(
    problem: Problem, points: Sequence[Point], directions: Sequence[Point]
) -> tuple[list[Point], list[Point], bool]:
    """The vertices among these feasible points, the extreme directions, and whether the region
    holds a whole line.

    Splitting a free variable makes basic solutions that are no vertices, and this removes them.
    Where there is a line, one point is kept for each smallest face, and the line's directions.
    """
    if not any(variable.free for variable in problem.variables):
        return list(points), list(directions), False
    rows = boundaries(problem)
    full = rank(row.coefficients for row in rows)
    faces: dict[tuple[int, ...], Point] = {}
    edges: dict[object, Point] = {}
    for point in points:
        binding = tuple(i for i, row in enumerate(rows) if not row.slack(point))
        if rank(rows[i].coefficients for i in binding) == full:
            faces.setdefault(binding, point)
    for index, direction in enumerate(directions):
        along = tuple(i for i, row in enumerate(rows) if not dot(row.coefficients, direction))
        if rank(rows[i].coefficients for i in along) >= full - 1:
            edges.setdefault(index if len(along) == len(rows) else along, direction)
    return list(faces.values()), list(edges.values()), full < len(problem.variables)
