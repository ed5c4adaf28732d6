"""A tree in TikZ or, if it is too large for a page, as an outline."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.document.blocks import Tree
from tutor.document.text import concatenated
from tutor.render.fitting import LINE, width
from tutor.render.latex.text import inline, toned
from tutor.render.trees import Placed, placed

_LOOKS = {"result": ", very thick, fill=green!10", "wrong": ", fill=red!6", "note": ", black!65"}


def tree_lines(tree: Tree) -> Iterator[str]:
    nodes = placed(tree)
    return _drawn(nodes) if nodes else _outline(tree)


def _drawn(nodes: list[Placed]) -> Iterator[str]:
    slots = max(node.across for node in nodes) + 1
    longest = max(width(node.node.text) for node in nodes)
    slot = max(min(LINE / slots, longest + 3, 16), 10)
    yield r"\par\smallskip{\centering\simplexfit{\small\begin{tikzpicture}["
    yield f"  box/.style={{draw, rounded corners, anchor=north, text width={slot - 1.6:.1f}em,"
    yield "    align=flush center}, branch/.style={fill=white, inner sep=1pt, pos=.55}]"
    for depth in range(max(node.depth for node in nodes) + 1):
        # Each level starts below all that is drawn, however many lines its nodes took.
        below = "[yshift=-2.6em]current bounding box.south" if depth else "0,0"
        yield rf"  \coordinate (level) at ({below});"
        for index, (node, level, across, parent) in enumerate(nodes):
            if level == depth:
                place, look = f"{across * slot:.1f}em,0 |- level", _LOOKS.get(node.tone, "")
                yield rf"  \node[box{look}] (n{index}) at ({place}) {{{inline(node.text)}}};"
                if parent is not None:
                    label = f"node[branch] {{{inline(node.edge)}}} " if node.edge.parts else ""
                    yield rf"  \draw (n{parent}) -- {label}(n{index}.north);"
    yield r"\end{tikzpicture}}\par}\smallskip"


def _outline(tree: Tree) -> Iterator[str]:
    indent = min(1.5, LINE / 2 / max(1, *(len(path) for _node, path in tree.walk())))
    for node, path in tree.walk():
        text = toned(inline(concatenated([node.edge, node.text], ": ")), node.tone)
        bullet = r"$\llcorner$~" if path else ""
        yield rf"\simplexhang{{{len(path) * indent:.2f}em}}{{{bullet}{text}}}"
