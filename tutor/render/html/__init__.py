"""A Document as one HTML file that needs no network."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from importlib.resources import files
from itertools import chain, islice

from tutor.document.blocks import (
    Block,
    Bullets,
    Equations,
    Figure,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Tree,
    Verbatim,
)
from tutor.language import _, current_language
from tutor.render.html.mathml import escape, inline, mathml
from tutor.render.html.tables import classed, equation_lines, grid_lines, tree_lines
from tutor.render.plain import plain

_HEAD = """<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main class="simplex">
"""
_FOOT = """</main>
<nav hidden aria-label="{steps}">
<button type="button" id="previous">{previous}</button>
<button type="button" id="next">{next}</button>
<span id="position" role="status"></span>
<button type="button" id="mode" data-other="{all}">{one}</button>
</nav>
<script>
{script}</script>
</body>
</html>
"""


def render(blocks: Iterable[Block]) -> Iterator[str]:
    rest = iter(blocks)
    first = list(islice(rest, 1))
    title = plain(first[0].text) if first and isinstance(first[0], Heading) else "simplex"
    style = _asset("blocks.css") + _asset("page.css")
    yield _HEAD.format(language=current_language(), title=escape(title), style=style)
    yield from _articles(chain(first, rest))
    words = {
        "steps": _("Steps"),
        "previous": _("Previous"),
        "next": _("Next"),
        "one": _("Step by step"),
        "all": _("Show all"),
    }
    yield _FOOT.format(script=_asset("steps.js"), **{k: escape(v) for k, v in words.items()})


def fragment(blocks: Iterable[Block]) -> Iterator[str]:
    """For a notebook or a page of one's own: no script, and styles that reach nothing else."""
    rest = iter(blocks)
    first = list(islice(rest, 1))  # so that bad input is reported before anything is printed
    # The other two classes keep a notebook's MathJax from reading a label's dollar signs.
    yield f'<div class="simplex tex2jax_ignore mathjax_ignore" lang="{current_language()}">\n'
    yield f"<style>\n{_asset('blocks.css')}</style>\n"
    yield from _articles(chain(first, rest))
    yield "</div>\n"


def _asset(name: str) -> str:
    return (files(__name__) / name).read_text(encoding="utf-8")


def _articles(blocks: Iterable[Block]) -> Iterator[str]:
    """An article for each title and a section for each step. Figures stand outside the sections,
    so that they stay in view whichever of those are hidden."""
    yield "<article>\n"
    closing = ""
    for index, block in enumerate(blocks):
        if isinstance(block, Heading | Figure):
            yield closing
            closing = ""
        if isinstance(block, Heading) and block.level == 1:
            yield "</article>\n<article>\n" if index else ""
        elif isinstance(block, Heading):
            yield f'<section data-step="{block.step}">\n'
            closing = "</section>\n"
        elif not closing and not isinstance(block, Figure):
            yield "<div>\n"
            closing = "</div>\n"
        yield "".join(f"{line}\n" for line in _lines(block))
    yield closing + "</article>\n"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading():
            yield f"<h{block.level}>{inline(block.text)}</h{block.level}>"
        case Paragraph():
            yield f"{classed('p', block.tone)}{inline(block.text)}</p>"
        case Bullets():
            yield from ("<ul>", *(f"<li>{inline(item)}</li>" for item in block.items), "</ul>")
        case Formula(flow=True):
            items = "\n".join(f"<span>{mathml(item)}</span>" for item in block.items)
            yield f'<p class="flow">{items}</p>'
        case Formula():
            yield from (f'<p class="formula">{mathml(item)}</p>' for item in block.items)
        case Equations():
            yield from equation_lines(block)
        case Grid():
            yield from grid_lines(block)
        case Tree():
            yield from tree_lines(block)
        case Verbatim():
            yield f"<pre>{escape(block.text)}</pre>"
        case Figure():
            from tutor.render.picture.svg import inline_svg

            caption = f"<figcaption>{inline(block.caption)}</figcaption>"
            yield f"<figure>{inline_svg(block)}{caption}</figure>"
