"""The axes of a picture, and their numbers."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from matplotlib.axes import Axes

from tutor.document.drawing import Drawing
from tutor.render.picture.labels import SIZE, Room, box_of, lettering
from tutor.render.picture.looks import FAINT, INK
from tutor.render.picture.view import View


def numeral(tick: Fraction) -> str:
    """Ticks are round numbers, so their decimals end."""
    number = (Decimal(tick.numerator) / Decimal(tick.denominator)).normalize()
    return format(number, "f" if -5 < number.adjusted() < 7 else "e").replace("-", "−")


def draw_axes(paper: Axes, drawing: Drawing, view: View) -> Room:
    paper.set_aspect("equal")
    return _in_space(paper, drawing, view) if view.in_space else _in_plane(paper, drawing, view)


def _in_plane(paper: Axes, drawing: Drawing, view: View) -> Room:
    x, y = drawing.axes
    room = Room(corner := view.place((x.high, y.high)))
    paper.set(xlim=(0, corner[0]), ylim=(0, corner[1]))
    slanted = max(map(len, map(numeral, x.ticks)), default=0) > 6
    across = [view.place((tick, y.low))[0] for tick in x.ticks]
    paper.set_xticks(across, [*map(numeral, x.ticks)], rotation=30 * slanted)
    paper.set_yticks([view.place((x.low, tick))[1] for tick in y.ticks], [*map(numeral, y.ticks)])
    paper.set_xlabel(lettering(x.name, 40), loc="right", size=SIZE + 2)
    upright = len(name := lettering(y.name, 40)) < 4
    paper.set_ylabel(name, loc="top", size=SIZE + 2, rotation=0 if upright else 90)
    paper.tick_params(color=FAINT, labelcolor="#444444", labelsize=SIZE - 0.5)
    for spine in paper.spines.values():
        spine.set_color("#cccccc")
    zero = Fraction(0)
    if y.low <= 0 <= y.high:
        paper.axhline(height := view.place((x.low, zero))[1], color=INK, lw=0.8, zorder=3)
        room.take_line((0, height), (corner[0], height))
    if x.low <= 0 <= x.high:
        paper.axvline(offset := view.place((zero, y.low))[0], color=INK, lw=0.8, zorder=3)
        room.take_line((offset, 0), (offset, corner[1]))
    return room


def _in_space(paper: Axes, drawing: Drawing, view: View) -> Room:
    """Three lines through the origin, or through the point of the picture that is nearest it."""
    room = Room(None)
    paper.set_axis_off()
    origin = [min(max(Fraction(0), axis.low), axis.high) for axis in drawing.axes]

    def on_axis(index: int, value: Fraction) -> Sequence[float]:
        return view.place((*origin[:index], value, *origin[index + 1 :]))

    for index, axis in enumerate(drawing.axes):
        (x, y), (u, v) = on_axis(index, axis.low), on_axis(index, axis.high)
        paper.plot([x, u], [y, v], color=FAINT, lw=0.8, zorder=0)
        room.take_line((x, y), (u, v), 0.5)
        name = lettering(axis.name, 20)
        end = (u + (box_of(name).half_width + 3) * (-1, 1, 0)[index], v + (-8, -2, 10)[index])
        paper.text(*end, name, size=SIZE + 2, ha="center", va="center")
        room.take(box_of(name, end))
        for tick in axis.ticks[-1:] if max(axis.ticks, default=0) != origin[index] else ():
            x, y = on_axis(index, tick)
            paper.plot([x], [y], marker="+", ms=5, color=FAINT, zorder=0)
            shift = (box_of(numeral(tick)).half_width + 3) * (1, 0, -1)[index]
            at = (x + shift, y + (-5, -10, 0)[index])
            paper.text(*at, numeral(tick), size=SIZE - 2, color="#666666", ha="center", va="center")
            room.take(box_of(numeral(tick), at), 5)
    return room
