"""What a teacher asks for, and how far a candidate exercise is from it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from tutor.errors import TutorError
from tutor.language import _
from tutor.methods.network.start import Start
from tutor.methods.options import Options
from tutor.model.problem import Sense
from tutor.model.tableau import Tableau

Kind = Literal["linear", "integer", "transport", "assignment"]
Ending = Literal["unique", "multiple", "unbounded", "infeasible"]

Faults = dict[str, int]
"""By how much a candidate misses each thing that was asked, under that option's name."""

LARGEST_SIZE = 8
LARGEST_NUMERATOR = 999


class Order(NamedTuple):
    """None leaves a thing open. In a cost table, variables are columns and constraints rows."""

    kind: Kind = "linear"
    variables: int | None = None
    constraints: int | None = None
    sense: Sense | None = None
    outcome: Ending = "unique"
    pivots: int | None = None
    with_artificials: bool | None = None
    degenerate: bool | None = None
    start: Start = "northwest"
    options: Options = Options()

    @property
    def degeneracy_flag(self) -> str:
        return "--degenerate" if self.degenerate else "--not-degenerate"

    def refuse_beyond(self, bases: int) -> None:
        """Refuse more pivots than there are bases to visit."""
        if (self.pivots or 0) >= bases:
            message = _(
                "A problem of this size has at most {bases} bases, too few for so many pivots."
            )
            hint = _("Ask for fewer pivots, or a larger size.")
            raise TutorError(message.format(bases=bases), hint)

    def pivot_fault(self, pivots: int, fewest: int, most: int) -> int:
        """Where no count was asked for, any from `fewest` to `most` will do."""
        if self.pivots is not None:
            fewest = most = self.pivots
        return max(fewest - pivots, pivots - most, 0)


def ending(status: str, unique: bool | None) -> str:
    return status if status != "optimal" else "unique" if unique else "multiple"


def awkward(tableaux: Iterable[Tableau], largest_denominator: int) -> int:
    """How many of their numbers are too long for hand work."""
    lines = (line for t in tableaux for line in (*t.lines, t.z_line, t.m_line))
    return sum(
        x.denominator > largest_denominator or abs(x.numerator) > LARGEST_NUMERATOR
        for line in lines
        for x in line.entries()
    )
