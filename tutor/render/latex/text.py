"""Words and mathematics for pdflatex, which must compile whatever a user's label holds."""

from __future__ import annotations

import re
from unicodedata import category, normalize

from tutor.document.math import Atom, Math, Matrix, Name, Words
from tutor.document.text import Text
from tutor.render.fitting import chunks, has_fraction, pieces, stacked
from tutor.render.tex import COMMANDS, Tex

_SPELLED = {
    **{character: "\\" + character for character in "#$%&_{}"},
    # After the end of a row or an \item, these would be read as its options.
    **{character: f"{{{character}}}" for character in "[]*"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}", "−": r"\ensuremath{-}", "´": r"\'{}", "′": r"\ensuremath{'}",
    "…": r"\dots{}", "✗": r"\simplexcross{}",
    "·": r"\textperiodcentered{}", "\u00a0": "~", "\u2003": r"\quad{}", "⁻": r"\ensuremath{^-}",
    "─": r"\rule[.5ex]{1em}{.6pt}", "│": r"\makebox[1em]{\rule[-.6ex]{.6pt}{2.4ex}}",
    "┼": r"\makebox[0pt][l]{\rule[.5ex]{1em}{.6pt}}\makebox[1em]{\rule[-.6ex]{.6pt}{2.4ex}}",
}  # fmt: skip
_IN_T1 = frozenset(
    "¡¢£¥§©ª«®°²³¹º»¼½¾¿€–—‘’“”„†‡‰™"
    + "".join(chr(code) for code in range(0xC0, 0x17F) if chr(code) not in "×÷ĦħĸĿŀŉŦŧ")
)
_LIGATURE = re.compile(r"([-,'])(?=\1)")
_GEMINATE = re.compile(r"(?<=[lL])\\textperiodcentered\{\}(?=[lL])")
_MOST_TALL_ROWS = 12


def escape(text: str) -> str:
    words = re.split("( +)", normalize("NFC", text))
    spelled = "".join(r"\allowbreak{}".join(map(_spelled, chunks(word))) for word in words)
    spelled = _GEMINATE.sub(r"\\kern-.2em\\textperiodcentered\\kern-.2em{}", spelled)
    return re.sub("  +", r"\\enspace{} ", _LIGATURE.sub(r"\1{}", spelled))


def _spelled(word: str) -> str:
    return "".join(map(_character, word))


def _character(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    if not character.isprintable():
        return "" if category(character) == "Cf" else " "
    if character.isascii() or character in _IN_T1:
        return character
    if character in COMMANDS:
        return rf"\ensuremath{{\{COMMANDS[character]}}}"
    if character in "₀₁₂₃₄₅₆₇₈₉":
        return rf"\textsubscript{{{normalize('NFKC', character)}}}"
    if character in "⁰⁴⁵⁶⁷⁸⁹ᵀ":
        return rf"\textsuperscript{{{normalize('NFKC', character)}}}"
    if (simpler := normalize("NFKC", character)) != character:
        return _spelled(simpler)
    return rf"\simplexchar{{{ord(character):04X}}}{{{character}}}"


class _Latex(Tex):
    space = r"\;"

    def __init__(self, fraction: str) -> None:
        self.fraction = fraction

    def escape(self, text: str) -> str:
        return escape(text)

    def atom(self, atom: Atom) -> str:
        typeset = super().atom(atom)
        unforeseen = isinstance(atom, Name | Words) and r"\simplexchar" in typeset
        return rf"\simplexfit{{${typeset}$}}" if unforeseen or isinstance(atom, Matrix) else typeset

    def character(self, character: str) -> str:
        if character in ("<", ">"):
            return character
        typeset = super().character(character)
        safe = typeset != character or (character.isascii() and character not in '#$%&_\\~^"`')
        return typeset if safe else rf"\text{{{escape(character)}}}"

    def matrix_rows(self, matrix: Matrix) -> str:
        tall = len(matrix.rows) <= _MOST_TALL_ROWS
        typeset, strut = (_LARGE, r"\simplextall ") if tall else (_SMALL, "")
        rows = (
            strut * any(map(has_fraction, row)) + " & ".join(map(typeset.entry, row))
            for row in matrix.rows
        )
        return " \\\\{}\n".join(rows)

    def entry(self, entry: Math) -> str:
        if len(lines := stacked(entry)) == 1:
            return self(entry)
        return r"\begin{array}{@{}l@{}}" + " \\\\{}\n".join(map(self, lines)) + r"\end{array}"


_SMALL, _LARGE = _Latex(r"\frac"), _Latex(r"\dfrac")


def formula(math: Math, large: bool = False) -> str:
    """Mathematics with its dollar signs, over which a line breaks only between pieces."""
    typeset = _LARGE if large else _SMALL
    runs = [run for run in map(typeset, pieces(math)) if run]
    return "$" + "\\allowbreak\n".join(runs) + "$" if runs else ""


def inline(text: Text, large: bool = False) -> str:
    return "".join(escape(p) if isinstance(p, str) else formula(p, large) for p in text.parts)


def toned(text: str, tone: str) -> str:
    commands = {"result": "strong", "note": "muted"}
    return rf"\simplex{commands.get(tone, tone)}{{{text}}}" if tone and text else text
