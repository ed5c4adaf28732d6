"""Mathematics in TeX, for Markdown and LaTeX alike.

No command here is a backslash and a punctuation mark, and `*`, `|`, `~`, `<` and `>` are spelled
out, because GitHub reads those as Markdown before the mathematics is typeset.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from tutor.document.math import Atom, Math, Matrix, Name, Symbol, Words
from tutor.model.numbers import integer_text
from tutor.model.problem import split_name
from tutor.render.fitting import is_infix, is_operator, neighbours

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi "
    "πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta "
    "ΛLambda ΞXi ΠPi ΦPhi ΨPsi ΩOmega"
)
COMMANDS = {
    "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "·": "cdot", "×": "times", "÷": "div",
    "←": "leftarrow", "→": "rightarrow", "↓": "downarrow", "↑": "uparrow", "⇒": "Rightarrow",
    "↔": "leftrightarrow", "∞": "infty", "∈": "in", "∅": "emptyset", "…": "ldots", "±": "pm",
    "⌊": "lfloor", "⌋": "rfloor", "⌈": "lceil", "⌉": "rceil", "Σ": "Sigma", "∉": "notin",
    "{": "lbrace", "}": "rbrace", "|": "vert", "<": "lt", ">": "gt", "*": "ast", "✓": "checkmark",
    "✗": "times", "•": "bullet", "∪": "cup", "∩": "cap", "⇔": "Leftrightarrow", "≡": "equiv",
    **{entry[0]: entry[1:] for entry in _GREEK.split()},
}  # fmt: skip
_CHARACTERS = {"−": "-", "–": "-", "′": "'", ":": r"\colon "}


class Tex:
    """What MathJax and KaTeX read. Names and words must hold nothing that needs an escape."""

    space = r"\space "
    fraction = r"\frac"

    def __call__(self, math: Math) -> str:
        """The mathematics without its dollar signs."""
        return "".join(self._spaced(*three) for three in neighbours(math)).strip()

    def _spaced(self, before: Atom, atom: Atom, after: Atom) -> str:
        if atom == " ":
            if is_operator(before) or is_operator(after):
                return " " if after else "{}"
            return self.space
        if is_infix(before, atom, after):
            # An operator at either end keeps the spacing that it has between two terms.
            return "{}" * (not before) + self.atom(atom) + "{}" * (not after)
        return self.atom(atom)

    def atom(self, atom: Atom) -> str:
        match atom:
            case str():
                return self.character(atom)
            case Name():
                return self.name(atom.text)
            case Words():
                return rf"\text{{{self.escape(atom.text)}}}"
            case Symbol():
                sub = f"_{{{self(atom.sub)}}}" if atom.sub else ""
                sup = f"^{{{self(atom.sup)}}}" if atom.sup else ""
                letter = self.character(atom.letter)
                return (letter.rstrip() if sub else letter) + sub + sup
            case Matrix():
                columns = "r" * max(len(atom.rows[0]) if atom.rows else 0, 1)
                body = self.matrix_rows(atom)
                return rf"\left[\begin{{array}}{{{columns}}} {body} \end{{array}}\right]"
        return self.number(atom)

    def escape(self, text: str) -> str:
        return text

    def character(self, character: str) -> str:
        if character in COMMANDS:
            return f"\\{COMMANDS[character]} "
        return _CHARACTERS.get(character, character)

    def name(self, name: str) -> str:
        stem, number, primes = split_name(name)
        if len(stem) == 1 and stem.isalpha() and (stem.isascii() or stem in COMMANDS):
            letter = self.character(stem)
            return (f"{letter.rstrip()}_{{{number}}}" if number else letter) + primes
        return rf"\textit{{{self.escape(stem + number)}}}{primes}"

    def matrix_rows(self, matrix: Matrix) -> str:
        return r" \cr ".join(" & ".join(map(self, row)) for row in matrix.rows)

    def number(self, number: Fraction) -> str:
        sign, top = "-" if number < 0 else "", integer_text(abs(number.numerator))
        if number.denominator == 1:
            return sign + top
        return f"{sign}{self.fraction}{{{top}}}{{{integer_text(number.denominator)}}}"


tex = Tex()


def texts(math: Math) -> Iterator[str]:
    """Every name and word within the mathematics."""
    for atom in math.atoms:
        if isinstance(atom, Name | Words):
            yield atom.text
        elif isinstance(atom, Symbol):
            yield from (text for script in (atom.sub, atom.sup) if script for text in texts(script))
        elif isinstance(atom, Matrix):
            yield from (text for row in atom.rows for entry in row for text in texts(entry))
