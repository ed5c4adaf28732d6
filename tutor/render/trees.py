"""Where the nodes of a tree go, when it is small enough to be drawn from the top down."""

from __future__ import annotations

from typing import NamedTuple

from tutor.document.blocks import Tree
from tutor.render.fitting import width

_DEEPEST = 9
_WIDEST = 6
_LONGEST_TEXT = 70
_LONGEST_EDGE = 9


class Placed(NamedTuple):
    """`across` is in widths of a node, and `parent` is a position in the list of placed nodes."""

    node: Tree
    depth: int
    across: float
    parent: int | None


def placed(tree: Tree) -> list[Placed] | None:
    """Each node, parents first; None if the tree is better set out as an outline."""
    for node, path in tree.walk():
        if len(path) > _DEEPEST or len(node.children) > _WIDEST:
            return None
        if width(node.text) > _LONGEST_TEXT or width(node.edge) > _LONGEST_EDGE:
            return None
    nodes = _subtree(tree)
    least = min(node.across for node in nodes)
    nodes = [node._replace(across=node.across - least) for node in nodes]
    return nodes if max(node.across for node in nodes) < _WIDEST else None


def _subtree(tree: Tree) -> list[Placed]:
    """Each child's subtree goes as far left as the ones before it allow; the root is centred."""
    below: list[Placed] = []
    edge: dict[int, float] = {}
    for child in tree.children:
        nodes, first = _subtree(child), len(below) + 1
        shift = max((edge[n.depth] + 1 - n.across for n in nodes if n.depth in edge), default=0)
        for node, depth, across, parent in nodes:
            edge[depth] = max(edge.get(depth, across + shift), across + shift)
            above = 0 if parent is None else first + parent
            below.append(Placed(node, depth + 1, across + shift, above))
    children = [node.across for node in below if node.depth == 1] or [0]
    middle = (children[0] + children[-1]) / 2
    return [Placed(tree, 0, 0, None), *(n._replace(across=n.across - middle) for n in below)]
