"""Grids, systems of equations and trees as HTML."""

from __future__ import annotations

from collections.abc import Iterator

from tutor.document.blocks import Cell, Equation, Equations, Grid, Tree
from tutor.document.math import joined
from tutor.language import N_, _
from tutor.render.fitting import Part, aligned_width, grid_parts, is_sum, padded, width
from tutor.render.html.mathml import escape, inline, mathml
from tutor.render.trees import placed

_SPOKEN = {
    "entering": N_("enters"),
    "leaving": N_("leaves"),
    "pivot": N_("pivot"),
    "boxed": N_("chosen"),
    "wrong": N_("wrong"),
}
_DEEPEST_INDENT = 12
_PHONE_LINE = 27


def classed(tag: str, name: str) -> str:
    return f'<{tag} class="{name}">' if name else f"<{tag}>"


def scrolling(content: str, size: float) -> str:
    """On a narrow screen this scrolls sideways; on paper, its size tells it how far to shrink."""
    return f'<div class="wide" style="--size:{size:.0f}">{content}</div>'


def grid_lines(grid: Grid) -> Iterator[str]:
    for index, part in enumerate(grid_parts(grid)):
        if index:
            yield f'<p class="note">{escape(_("The same rows, continued:"))}</p>'
        rows = [_row(part, i) for i in range(len(grid.rows))]
        head, body = "".join(rows[: grid.head]), "".join(rows[grid.head :])
        table = f'<table class="grid"><thead>{head}</thead><tbody>{body}</tbody></table>'
        yield scrolling(table, part.width)


def _row(part: Part, i: int) -> str:
    grid, cells = part.grid, []
    for j, cell in enumerate(grid.rows[i]):
        scope = "col" if i < grid.head else "row" if j == 0 and grid.stub else ""
        tag = "th" if scope and cell.text.parts else "td"
        looks = " ".join(_looks(cell, j in grid.left, j in grid.bars))
        attributes = f' scope="{scope}"' * (tag == "th") + f' class="{looks}"' * bool(looks)
        cells.append(f"<{tag}{attributes}>{_content(cell, part.wrapped.get(j))}</{tag}>")
    return f"\n{classed('tr', 'rule' * (i in grid.rules))}{''.join(cells)}</tr>"


def _looks(cell: Cell, left: bool, bar: bool) -> Iterator[str]:
    looks = {
        cell.role: bool(cell.role),
        "left": left,
        "bar": bar,
        "sum": not left and is_sum(cell.text),
        "words": left and width(cell.text) > _PHONE_LINE / 2,
    }
    return (look for look, has in looks.items() if has)


def _content(cell: Cell, room: float | None) -> str:
    text = inline(cell.text)
    if room and width(cell.text) > room:
        text = f'<div class="wrap" style="width:{room:.0f}em">{text}</div>'
    elif cell.brief:
        text = f'<span class="full">{text}</span><span class="brief">{inline(cell.brief)}</span>'
    if not text or cell.role not in _SPOKEN:
        return text
    spoken = f'<span class="spoken"> ({escape(_(_SPOKEN[cell.role]))})</span>'
    return f'<span class="mark">{text}</span>{spoken}'


def equation_lines(system: Equations) -> Iterator[str]:
    if (size := aligned_width(system)) is None:
        for line in system.lines:
            whole = mathml(joined((cell for cell in line.cells if cell.atoms), " "))
            label = f"{inline(line.label)}&emsp;" if line.label.parts else ""
            yield f'<p class="formula">{label}{whole}</p>'
        return
    count = max((len(line.cells) for line in system.lines), default=1)
    rows = "".join(_equation(line, count) for line in system.lines)
    name = "system long" if size > _PHONE_LINE else "system"
    yield scrolling(f'<table class="{name}" role="presentation">{rows}</table>', size)


def _equation(line: Equation, count: int) -> str:
    """The last column is empty, and takes up the slack under a long objective."""
    if len(line.cells) == 1:
        cells = f'<td class="whole" colspan="{count + 1}">{mathml(line.cells[0])}</td>'
    else:
        cells = "".join(f"<td>{mathml(padded(cell))}</td>" for cell in line.cells) + "<td></td>"
    return f'\n<tr><td class="label">{inline(line.label)}</td>{cells}</tr>'


def tree_lines(tree: Tree) -> Iterator[str]:
    """Nested lists, which the style sheet draws from the top down where there is room."""
    leaves = sum(not node.children for node, _path in tree.walk())
    yield classed("ul", "tree drawn" if leaves <= 6 and placed(tree) else "tree")
    depth = -1
    for node, path in tree.walk():
        # Past this depth an indent would leave no room, and browsers limit nesting too.
        level = min(len(path), _DEEPEST_INDENT)
        joint = "<ul>" * bool(path) if level > depth else "</li>" + "</ul></li>" * (depth - level)
        deeper = f'<span class="depth">{len(path)}</span> ' if len(path) >= _DEEPEST_INDENT else ""
        edge = f'<span class="edge">{inline(node.edge)}</span> ' if node.edge.parts else ""
        box = classed("span", f"node {node.tone}".strip())
        yield f"{joint}<li>{deeper}{edge}{box}{inline(node.text)}</span>"
        depth = level
    yield "</li></ul>" * (depth + 1)
