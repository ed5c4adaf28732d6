"""The sparse method from end to end."""

from __future__ import annotations

from tutor.methods.options import Options, Tally
from tutor.methods.result import Result
from tutor.methods.sparse import exact, extra, floating, rounding
from tutor.methods.verify import crossed_bounds
from tutor.model.numbers import ZERO
from tutor.model.problem import Problem
from tutor.model.steps import Run


def solve(problem: Problem, options: Options) -> Run[Result]:
    fast = (extra.is_loaded() or extra.repays_imports(problem)) and extra.is_installed()
    return solve_with(problem, Tally(options.max_steps), fast)


def solve_with(problem: Problem, tally: Tally, fast: bool) -> Run[Result]:
    """With the extra's libraries, or without."""
    if crossed_bounds(problem):
        return Result(problem, "infeasible", multipliers=(ZERO,) * len(problem.constraints))
    basis = None
    if fast:
        from tutor.methods.sparse import highs

        basis = yield from highs.propose(rounding.rounded(problem), tally)
    if basis is None:
        basis = yield from floating.propose(rounding.scaled(problem), tally)
    number = extra.flint_numbers() if fast else lambda fraction: fraction
    return (yield from exact.finish(problem, basis, tally, number))
