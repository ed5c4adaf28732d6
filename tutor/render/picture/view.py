"""From exact coordinates to points on the paper. Here, and only here, numbers become floats."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import cos, hypot, radians, sin

from tutor.document.drawing import Axis, Spot

Place = tuple[float, float]

_WIDTH, _HEIGHT = 340, 280
_TURN, _TILT = radians(28), radians(22)
_EDGE_IN_SPACE = 235


class View:
    """Two axes are seen square on, at one scale if their lengths allow; three from a corner."""

    def __init__(self, axes: Sequence[Axis], to_scale: bool) -> None:
        self.axes = axes
        self.spans = [axis.high - axis.low for axis in axes]
        if len(axes) == 3:
            self._directions = [
                (-_EDGE_IN_SPACE * sin(_TURN), -_EDGE_IN_SPACE * cos(_TURN) * sin(_TILT)),
                (_EDGE_IN_SPACE * cos(_TURN), -_EDGE_IN_SPACE * sin(_TURN) * sin(_TILT)),
                (0.0, _EDGE_IN_SPACE * cos(_TILT)),
            ]
            return
        width, height, shape = float(_WIDTH), float(_HEIGHT), self.spans[1] / self.spans[0]
        if to_scale and Fraction(3, 5) <= shape <= Fraction(6, 5):
            height = min(_WIDTH * float(shape), _WIDTH * 0.95)
            width = height / float(shape)
        self._directions = [(width, 0.0), (0.0, height)]

    @property
    def in_space(self) -> bool:
        return len(self.axes) == 3

    def place(self, spot: Spot) -> Place:
        shares = [
            float((x - a.low) / (a.high - a.low)) for x, a in zip(spot, self.axes, strict=True)
        ]
        x, y = (
            sum(share * length for share, length in zip(shares, lengths, strict=True))
            for lengths in zip(*self._directions, strict=True)
        )
        return x, y

    def across(self, normal: Spot) -> Place:
        """The unit vector on paper at right angles to the lines that have this normal."""
        stretched = [k * span for k, span in zip(normal, self.spans, strict=True)]
        x, y = (float(k / max(map(abs, stretched))) for k in stretched)
        x, y = x / self._directions[0][0], y / self._directions[1][1]
        return x / hypot(x, y), y / hypot(x, y)


def faces_us(corners: Sequence[Place]) -> bool:
    """Whether the corners go anticlockwise."""
    pairs = zip(corners, [*corners[1:], corners[0]], strict=True)
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in pairs) > 0
