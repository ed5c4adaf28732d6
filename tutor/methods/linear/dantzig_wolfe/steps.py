"""The steps of the Dantzig-Wolfe method."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.methods.linear.dantzig_wolfe.master import Master
from tutor.methods.linear.dantzig_wolfe.structure import Structure
from tutor.methods.linear.primal import Entering, Iteration, Leaving, Stop
from tutor.methods.linear.steps import BasisStep
from tutor.methods.result import Result
from tutor.model.problem import Problem
from tutor.model.steps import Record, Step


class Decomposition(Step):
    """The linking rows and the blocks."""

    def __init__(self, problem: Problem, structure: Structure) -> None:
        self.problem = problem
        self.structure = structure


class EmptyBlock(Step):
    """The block at this position has no feasible point of its own."""

    def __init__(self, block: int) -> None:
        self.block = block


class MasterStart(Step):
    def __init__(self, master: Master) -> None:
        self.master = master


class MasterPhase(Step):
    def __init__(self, master: Master) -> None:
        self.master = master

    def record(self) -> Record:
        return {"kind": "phase", "phase": self.master.phase}


class Round(BasisStep[Master]):
    def record(self) -> Record:
        master = self.tableau
        subproblems = [
            {
                "objective": subproblem.costs,
                "ray" if subproblem.proposal.is_ray else "vertex": subproblem.proposal.vector,
                "value": subproblem.value,
                "reduced": master.offer(subproblem),
                "weight": master.weight_of(subproblem.proposal),
            }
            for subproblem in (() if master.reached_feasibility else master.subproblems)
        ]
        column = None if self.column is None else master.column(self.column)
        more = {"subproblems": subproblems, "bound": master.bound, "column": column}
        return {"kind": "round", **master.record(), **more, **self.moves}


class MasterEntering(Entering[Master]):
    pass


class MasterLeaving(Leaving[Master]):
    pass


class MasterPivot(Iteration[Master], Round):
    pass


class MasterFinal(Stop[Master], Round):
    pass


class Combination(Step):
    """The optimum as a combination of each block's vertices and rays."""

    def __init__(self, master: Master) -> None:
        self.master = master

    def record(self) -> Record:
        weights = self.master.solution()
        terms = [
            {
                "block": p.block + 1,
                "weight": weights[name],
                "ray" if p.is_ray else "vertex": p.vector,
            }
            for name, p in self.master.proposals.items()
            if weights.get(name)
        ]
        return {"kind": "combination", "terms": terms}


@dataclass(frozen=True, kw_only=True)
class Decomposed(Result):
    structure: Structure

    def record(self) -> Record:
        return super().record() | {
            "blocks": [block.names for block in self.structure.blocks],
            "linking": [i + 1 for i in self.structure.linking],
        }
