"""How a course prints its tableaux, and the terms that follow from that."""

from __future__ import annotations

from typing import Literal, NamedTuple

from tutor.document.math import math
from tutor.document.text import Text, as_text, phrase
from tutor.model.numbers import Affine, Quantity
from tutor.model.problem import Sense

Layout = Literal["default", "row0", "values-first", "cj-zj", "dictionary"]


def negated(value: Quantity) -> Quantity:
    if isinstance(value, Affine):
        return Affine({name: -k for name, k in value.terms.items()}, -value.constant)
    return -value


class Style(NamedTuple):
    layout: Layout = "default"
    answer_only: bool = False
    figures: bool = False

    @property
    def turned(self) -> bool:
        """Whether the objective row shows c_j − z_j."""
        return self.layout in ("cj-zj", "dictionary")

    @property
    def indicator(self) -> Text:
        """What an entry of the objective row is called."""
        if self.layout == "dictionary":
            return phrase("objective coefficient")
        if self.layout == "row0":
            return phrase("objective-row coefficient")
        return as_text(math("c_j − z_j" if self.turned else "z_j − c_j"))

    @property
    def without_objective_row(self) -> Style:
        """For a method that keeps only B⁻¹: it has no objective coefficients but the c_j."""
        named: dict[Layout, Layout] = {"dictionary": "cj-zj", "row0": "default"}
        return self._replace(layout=named.get(self.layout, self.layout))

    def shown(self, reduced: Quantity) -> Quantity:
        """A z_j − c_j as this layout prints it."""
        return negated(reduced) if self.turned else reduced

    def seeks_negative(self, sense: Sense) -> bool:
        """Whether an improving column shows a negative entry in the objective row."""
        return (sense == "max") != self.turned
