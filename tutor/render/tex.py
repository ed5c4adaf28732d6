"""Mathematics in TeX, for Markdown and LaTeX alike.

No command here is a backslash and a punctuation mark, and `*`, `|`, `<` and `>` are spelled out,
because GitHub reads those as Markdown before the mathematics is typeset.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction

from tutor.document.math import Atom, Math, Matrix, Name, Symbol, Words
from tutor.model.numbers import integer_text
from tutor.model.problem import split_name

_COMMANDS = {
    "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "·": "cdot", "×": "times", "÷": "div",
    "←": "leftarrow", "→": "rightarrow", "↓": "downarrow", "↑": "uparrow", "⇒": "Rightarrow",
    "↔": "leftrightarrow", "∞": "infty", "∈": "in", "∅": "emptyset", "…": "ldots", "±": "pm",
    "⌊": "lfloor", "⌋": "rfloor", "⌈": "lceil", "⌉": "rceil", "Σ": "sum", "Δ": "Delta",
    "δ": "delta", "ε": "varepsilon", "θ": "theta", "λ": "lambda", "μ": "mu", "π": "pi",
    "σ": "sigma", "α": "alpha", "β": "beta", "{": "lbrace", "}": "rbrace", "|": "vert", "<": "lt",
    ">": "gt", "*": "ast",
}  # fmt: skip
_CHARACTERS = {"−": "-", "–": "-", "′": "'"}

Escape = Callable[[str], str]


def tex(math: Math, escape: Escape = str) -> str:
    """The mathematics without its dollar signs. `escape` guards names and words."""
    pieces = []
    atoms = math.atoms
    for before, atom, after in zip(("", *atoms), atoms, (*atoms[1:], ""), strict=False):
        spaced = before == "," or not (isinstance(before, str) or isinstance(after, str))
        pieces.append("~" if atom == " " and spaced else _atom(atom, escape))
    return " ".join("".join(pieces).split())


def texts(math: Math) -> Iterator[str]:
    """Every name and word within the mathematics."""
    for atom in math.atoms:
        if isinstance(atom, Name | Words):
            yield atom.text
        elif isinstance(atom, Symbol):
            yield from (text for script in (atom.sub, atom.sup) if script for text in texts(script))
        elif isinstance(atom, Matrix):
            yield from (text for row in atom.rows for entry in row for text in texts(entry))


def _atom(atom: Atom, escape: Escape) -> str:
    match atom:
        case str():
            return _character(atom)
        case Name():
            return _name(atom.text, escape)
        case Words():
            return rf"\text{{{escape(atom.text)}}}"
        case Symbol():
            sub = f"_{{{tex(atom.sub, escape)}}}" if atom.sub else ""
            sup = f"^{{{tex(atom.sup, escape)}}}" if atom.sup else ""
            return (
                (_character(atom.letter).rstrip() if sub else _character(atom.letter)) + sub + sup
            )
        case Matrix():
            rows = (" & ".join(tex(entry, escape) for entry in row) for row in atom.rows)
            columns = "r" * max(len(atom.rows[0]) if atom.rows else 0, 1)
            body = r" \cr ".join(rows)
            return rf"\left[\begin{{array}}{{{columns}}} {body} \end{{array}}\right]"
    return _number(atom)


def _character(character: str) -> str:
    if character in _COMMANDS:
        return f"\\{_COMMANDS[character]} "
    return _CHARACTERS.get(character, character)


def _name(name: str, escape: Escape) -> str:
    stem, number, primes = split_name(name)
    if len(stem) == 1 and stem.isalpha() and (stem.isascii() or stem in _COMMANDS):
        letter = _character(stem)
        return (f"{letter.rstrip()}_{{{number}}}" if number else letter) + primes
    return rf"\textit{{{escape(stem + number)}}}{primes}"


def _number(number: Fraction) -> str:
    sign, top = "-" if number < 0 else "", integer_text(abs(number.numerator))
    if number.denominator == 1:
        return sign + top
    return rf"{sign}\frac{{{top}}}{{{integer_text(number.denominator)}}}"
