"""Words as HTML, and mathematics as MathML Core."""

from __future__ import annotations

import html
import re
from fractions import Fraction

from tutor.document.math import Atom, Math, Matrix, Name, Symbol, Words
from tutor.document.text import Text
from tutor.model.numbers import integer_text
from tutor.model.problem import split_name
from tutor.render.fitting import is_infix, is_operator, neighbours, pieces, stacked
from tutor.render.plain import printable

_NUMERAL = re.compile(r"\d+(\.\d+)?")
# A browser would as soon begin a line with the comma that follows a formula.
_PUNCTUATED = re.compile(r"<math>(?:(?!</math>).)*</math>[,.:;)?]+")
_LONGEST_BARE = 10**20


def escape(text: str) -> str:
    return html.escape(printable(text))


def inline(text: Text) -> str:
    written = "".join(
        re.sub("  +", "&ensp; ", escape(part)) if isinstance(part, str) else mathml(part)
        for part in text.parts
    )
    return _PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', written)


def mathml(math: Math) -> str:
    """Browsers do not break a line within <math>, so a long formula is several of them."""
    match math.atoms:
        case [Fraction(denominator=1) as number] if abs(number) < _LONGEST_BARE:
            # Most cells are such numbers, and as text they are quicker to lay out and to hear.
            return f'<span class="number">{str(number).replace("-", "−")}</span>'
    return "<wbr>".join(f"<math>{_atoms(piece)}</math>" for piece in pieces(math) if piece.atoms)


def _atoms(math: Math) -> str:
    return "".join(_spaced(*three) for three in neighbours(math))


def _spaced(before: Atom, atom: Atom, after: Atom) -> str:
    if atom == " ":
        spaced = before in (",", ":") or not (is_operator(before) or is_operator(after))
        return '<mspace width=".3em"/>' * spaced
    if not isinstance(atom, str):
        return _atom(atom)
    if is_infix(before, atom, after):
        return f'<mo lspace=".25em" rspace=".25em" stretchy="false">{escape(atom)}</mo>'
    gap = ".1em" if atom == "·" else "0"
    return f'<mo lspace="{gap}" rspace="{gap}" stretchy="false">{escape(atom)}</mo>'


def _atom(atom: Fraction | Name | Words | Symbol | Matrix) -> str:
    match atom:
        case Name():
            return _name(atom.text)
        case Words():
            tag = "mn" if _NUMERAL.fullmatch(atom.text) else "mtext"
            return f"<{tag}>{escape(atom.text).replace(' ', '&nbsp;')}</{tag}>"
        case Symbol():
            sub, sup = (f"<mrow>{_atoms(s)}</mrow>" if s else "" for s in (atom.sub, atom.sup))
            return _scripted(f"<mi>{escape(atom.letter)}</mi>", sub, sup)
        case Matrix():
            rows = ("".join(f"<mtd>{_entry(entry)}</mtd>" for entry in row) for row in atom.rows)
            return f'<mtable class="matrix">{"".join(f"<mtr>{r}</mtr>" for r in rows)}</mtable>'
    return _number(atom)


def _entry(entry: Math) -> str:
    if len(lines := stacked(entry)) == 1:
        return _atoms(entry)
    return f"<mtable>{''.join(f'<mtr><mtd>{_atoms(n)}</mtd></mtr>' for n in lines)}</mtable>"


def _scripted(base: str, sub: str, sup: str) -> str:
    tag = "m" + "sub" * bool(sub) + "sup" * bool(sup)
    return f"<{tag}>{base}{sub}{sup}</{tag}>" if sub or sup else base


def _name(name: str) -> str:
    stem, number, primes = split_name(name)
    # A font's prime is raised already, and as a superscript it is too small to notice.
    marks = primes and f'<mo lspace="0" rspace="0">{"′" * len(primes)}</mo>'
    if not (len(stem) == 1 and stem.isalpha()):
        return f'<mi class="word">{escape(stem + number)}</mi>{marks}'
    letter = f"<mrow><mi>{stem}</mi>{marks}</mrow>" if marks else f"<mi>{stem}</mi>"
    return _scripted(letter, number and f"<mn>{number}</mn>", "")


def _number(number: Fraction) -> str:
    sign, top = "−" if number < 0 else "", integer_text(abs(number.numerator))
    if number.denominator == 1:
        return f"<mn>{sign}{top}</mn>"
    fraction = f"<mfrac><mn>{top}</mn><mn>{integer_text(number.denominator)}</mn></mfrac>"
    return f"<mrow><mo>−</mo>{fraction}</mrow>" if sign else fraction
