"""A Document as LaTeX that pdflatex compiles with common packages."""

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
from tutor.document.math import Matrix
from tutor.render.fitting import LINE, width
from tutor.render.formats import Place
from tutor.render.latex.tables import equation_lines, grid_lines
from tutor.render.latex.text import escape, formula, inline, toned
from tutor.render.latex.tree import tree_lines

PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,colortbl,tikz}
"""
_OPENING = r"""\begingroup
\raggedright\setlength{\parskip}{.5ex plus .2ex}\renewcommand{\arraystretch}{1.2}
\binoppenalty=10000 \relpenalty=10000 \lineskiplimit=2pt \lineskip=3pt \arrayrulewidth=.6pt
"""
_SECTIONS = ("section", "subsection", "subsubsection")


def render(blocks: Iterable[Block], place: Place | None = None) -> Iterator[str]:
    return _between(
        f"{PREAMBLE}\n{_macros()}\n\\begin{{document}}\n", blocks, place, r"\end{document}"
    )


def fragment(blocks: Iterable[Block], place: Place | None = None) -> Iterator[str]:
    """For `\\input`. Any number of fragments may go in one document."""
    return _between(_macros(), blocks, place, "")


def _macros() -> str:
    return (files(__name__) / "macros.tex").read_text(encoding="utf-8")


def _between(head: str, blocks: Iterable[Block], place: Place | None, foot: str) -> Iterator[str]:
    rest = iter(blocks)
    first = list(islice(rest, 1))  # so that bad input is reported before anything is printed
    yield head + _OPENING
    for block in chain(first, rest):
        yield "\n" + "".join(f"{line}\n" for line in _lines(block, place))
    yield f"\n\\endgroup\n{foot}".rstrip() + "\n"


def _lines(block: Block, place: Place | None) -> Iterator[str]:
    match block:
        case Heading():
            section = _SECTIONS[min(block.level, len(_SECTIONS)) - 1]
            yield rf"\{section}*{{\raggedright\boldmath {inline(block.text)}}}"
        case Paragraph():
            text = inline(block.text)
            leads_on = block.tone == "result" or text.endswith(":")
            yield toned(text, block.tone) + r"\par\nopagebreak[3]" * leads_on
        case Bullets() if block.items:
            yield r"\begin{itemize}\setlength{\itemsep}{0pt}"
            yield from (rf"  \item {inline(item)}" for item in block.items)
            yield r"\end{itemize}"
        case Formula():
            yield from _formula(block)
            yield r"\smallskip"
        case Equations():
            yield from equation_lines(block)
        case Grid():
            yield from grid_lines(block)
        case Tree():
            yield from tree_lines(block)
        case Verbatim():
            yield from map(_verbatim, block.text.expandtabs().splitlines())
        case Figure() if place:
            yield r"\par\medskip\noindent\begin{minipage}{\linewidth}\centering"
            yield rf"\simplexfit{{\includegraphics{{{place(block)}}}}}\par"
            yield rf"\small {inline(block.caption)}"
            yield r"\end{minipage}\par\medskip"


def _formula(block: Formula) -> Iterator[str]:
    if block.flow:
        items = (
            rf"\mbox{{{formula(item)}}}" if width(item) < LINE * 0.7 else formula(item)
            for item in block.items
        )
        yield r"{\leftskip=2em " + "\\hskip 2em\\relax\n".join(items) + r"\par}"
        return
    for item in block.items:
        yield rf"\simplexhang{{2em}}{{{formula(item)}}}"
        if any(isinstance(atom, Matrix) for atom in item.atoms):
            yield r"\smallskip"


def _verbatim(line: str) -> str:
    text = r"\ ".join(map(escape, line.split(" ")))
    return rf"\simplexhang{{2em}}{{\ttfamily\small\strut {text}}}"
