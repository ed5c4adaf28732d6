"""A Figure as SVG, PNG or PDF. Importing this imports matplotlib, which is slow."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import matplotlib.figure
import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg

from tutor.document.blocks import Figure
from tutor.document.drawing import Drawing, Mark
from tutor.render.picture.axes import draw_axes
from tutor.render.picture.labels import SIZE, lettering
from tutor.render.picture.marks import Pen, sample
from tutor.render.picture.view import View

_POINTS_PER_INCH = 72
_MARGIN_INCHES = 0.1
_SETTINGS = {
    "figure.dpi": 180,
    "font.size": SIZE,
    "text.hinting": "none",  # so that text measures the same in every format
    "text.parse_math": False,  # a user's label may hold dollar signs
    "svg.hashsalt": "simplex",
    "hatch.linewidth": 0.6,
}
# With no date in it, the same figure is the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "pdf": {"CreationDate": None},
}


def picture(figure: Figure, kind: str, live: bool = False) -> bytes:
    """A `live` picture is for a page that follows the reader: it has the marks of the current
    step, and its words are text, not outlines."""
    marks = tuple(mark for mark in figure.drawing.marks if live or mark.kind != "current")
    settings = {**_SETTINGS, "svg.fonttype": "none" if live else "path"}
    file = BytesIO()
    with matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        sheet = _drawn(figure.drawing._replace(marks=marks))
        # Measured here, because bbox_inches="tight" would draw everything twice.
        frame = sheet.get_tightbbox().padded(_MARGIN_INCHES)
        sheet.savefig(file, format=kind, bbox_inches=frame, metadata=_METADATA.get(kind))
    return file.getvalue()


def _drawn(drawing: Drawing) -> matplotlib.figure.Figure:
    view, sheet = View(drawing.axes, drawing.to_scale), matplotlib.figure.Figure()
    FigureCanvasAgg(sheet)
    paper = sheet.add_axes((0, 0, 1, 1))
    Pen(paper, view, draw_axes(paper, drawing, view)).draw(drawing.marks)
    if view.in_space:
        paper.margins(0.06)
        paper.autoscale_view()
    # One unit of the paper is one point, which is what the labels were placed by.
    (left, right), (bottom, top) = paper.get_xlim(), paper.get_ylim()
    sheet.set_size_inches((right - left) / _POINTS_PER_INCH, (top - bottom) / _POINTS_PER_INCH)
    _key(paper, drawing.marks, view.in_space, drop=(12 if view.in_space else 36) / (top - bottom))
    return sheet


def _key(paper: Axes, marks: Sequence[Mark], in_space: bool, drop: float) -> None:
    entries = {lettering(mark.legend): mark for mark in marks if mark.legend.parts}
    if not entries:
        return
    lengths, half = [len(words) for words in entries], (len(entries) + 1) // 2
    two_columns = max(lengths[:half]) + max(lengths[half:], default=0) <= 66
    key = paper.legend(
        [sample(mark, in_space) for mark in entries.values()],
        [" "] * len(entries),
        loc="upper center",
        bbox_to_anchor=(0.48, -drop),
        ncols=2 if two_columns else 1,
        frameon=False,
        fontsize=SIZE - 0.5,
        borderpad=0,
        columnspacing=1.2,
    )
    # Set afterwards, because matplotlib drops an entry that begins with an underscore.
    for text, words in zip(key.get_texts(), entries, strict=True):
        text.set_text(words)
