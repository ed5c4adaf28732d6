"""Mathematics as a flat run of atoms, which every format knows how to print."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from tutor.model.numbers import Affine, BigM, Quantity


class Name(NamedTuple):
    """A variable's name. It may be the user's, so it is never markup."""

    text: str


class Words(NamedTuple):
    """Upright text within mathematics."""

    text: str


class Symbol(NamedTuple):
    """A letter of the textbook's notation, such as c_B or B⁻¹."""

    letter: str
    sub: Math | None = None
    sup: Math | None = None


class Matrix(NamedTuple):
    rows: tuple[tuple[Math, ...], ...]


class Math(NamedTuple):
    """A run of atoms. A bare string among them is one operator, bracket or space."""

    atoms: tuple[Atom, ...] = ()


Atom = Fraction | Name | Words | Symbol | Matrix | str
Mathlike = Math | Quantity | int | str

BIG_M = Symbol("M")
RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}

_SCRIPT = r"(\{\w+\}|\([^()]*\)|[^\W_]+|\*)"
_TOKEN = re.compile(
    rf"\{{(\w+)\}}|(\d+)|([^\W\d_]{{2,}})|([^\W\d_])(?:_{_SCRIPT})?(?:\^{_SCRIPT})?|(.)"
)


def math(template: str, /, **values: Mathlike) -> Math:
    """Mathematics from a template of ours: `math("z_j − c_j = {d}", d=reduced)`.

    One letter is a symbol, with `_sub` and `^sup` as in `c_B`, `B^(−1)` or `R_{i}`; several
    letters are upright words. A string put into a placeholder is text, never a template.
    """
    atoms: list[Atom] = []
    for placeholder, digits, word, letter, sub, sup, operator in _tokens(template):
        if placeholder:
            atoms += as_math(values[placeholder]).atoms
        elif digits:
            atoms.append(Fraction(digits))
        elif word:
            atoms.append(Words(word))
        elif letter:
            atoms.append(Symbol(letter, _script(sub, values), _script(sup, values)))
        else:
            atoms.append(operator)
    return Math(tuple(atoms))


@cache
def _tokens(template: str) -> list[tuple[str, ...]]:
    return _TOKEN.findall(template)


def _script(template: str, values: Mapping[str, Mathlike]) -> Math | None:
    if template.isalpha():
        return Math(tuple(map(Symbol, template)))
    return math(template.strip("()"), **values) if template else None


def as_math(value: Mathlike) -> Math:
    match value:
        case Math():
            return value
        case str():
            return Math((Words(value),))
        case BigM() if value.m:
            return linear([(value.m, Math((BIG_M,)))], value.constant)
        case BigM():
            return Math((value.constant,))
        case Affine():  # as textbooks write them: 6 − t, but 2t − 6 and M + 6
            terms = [(k, var(name)) for name, k in value.terms.items()]
            if "M" in value.terms or value.constant < 0:
                return linear(terms, value.constant)
            return linear([(value.constant, None), *terms])
    return Math((value if isinstance(value, Fraction) else Fraction(value),))


def var(name: str) -> Math:
    return Math((Name(name),))


def relation(sign: str) -> Math:
    """`<=`, `>=` or `=` as it is printed."""
    return Math((RELATIONS[sign],))


def joined(items: Iterable[Mathlike], separator: str = ", ") -> Math:
    """The items with a separator, itself a template, between them."""
    between = math(separator).atoms
    atoms: list[Atom] = []
    for index, item in enumerate(items):
        atoms += (between if index else ()) + as_math(item).atoms
    return Math(tuple(atoms))


def worded(translated: str, /, **values: Mathlike) -> Math:
    """Words within mathematics, around their `{placeholders}`: `x1, x2 integer`."""
    pieces = enumerate(re.split(r"\{(\w+)\}", translated))
    return joined((values[piece] if odd % 2 else piece for odd, piece in pieces if piece), "")


def vector(items: Iterable[Mathlike]) -> Math:
    """`(1, 2, 3)`."""
    return math("({items})", items=joined(items))


def matrix(rows: Iterable[Iterable[Mathlike]]) -> Math:
    return Math((Matrix(tuple(tuple(map(as_math, row)) for row in rows)),))


def operand(value: Mathlike) -> Math:
    """The value, in brackets if it is negative or a sum, ready to be multiplied or divided."""
    shown = as_math(value)
    negative = any(isinstance(atom, Fraction) and atom < 0 for atom in shown.atoms)
    return math("({x})", x=shown) if negative or "+" in shown.atoms or "−" in shown.atoms else shown


def term(coefficient: Quantity, factor: Math | None, times: str = "") -> tuple[bool, Math]:
    """Whether a term of a sum is subtracted, and the term without that sign."""
    if isinstance(coefficient, Affine) and not any(coefficient.terms.values()):
        coefficient = coefficient.constant
    negative = False
    if not isinstance(coefficient, Affine):
        negative = coefficient < 0
        coefficient = -coefficient if negative else coefficient
    if factor is None:
        return negative, operand(coefficient)
    if coefficient == 1:
        return negative, factor
    size = operand(coefficient)
    symbolic = not isinstance(size.atoms[-1], Fraction | str)
    return negative, joined([size, factor], "·" if symbolic else times)


def linear(
    terms: Iterable[tuple[Quantity, Math | None]],
    constant: Quantity = Fraction(0),
    *,
    times: str = "",
) -> Math:
    """The sum `2a − b + 3` of (coefficient, factor) pairs, without its zero terms."""
    atoms: list[Atom] = []
    for coefficient, factor in [*terms, (constant, None)]:
        if _is_zero(coefficient):
            continue
        negative, body = term(coefficient, factor, times)
        if atoms:
            atoms += (" ", "−" if negative else "+", " ")
        elif negative:
            atoms.append("−")
        atoms += body.atoms
    return Math(tuple(atoms) or (Fraction(0),))


def _is_zero(value: Quantity) -> bool:
    if isinstance(value, Affine):
        return not value.constant and not any(value.terms.values())
    return not value


def expression(coefficients: Mapping[str, Quantity], constant: Quantity = Fraction(0)) -> Math:
    """A linear expression in named variables."""
    return linear(((k, var(name)) for name, k in coefficients.items()), constant)


def equals(*sides: Mathlike) -> Math:
    """`a = b = c`, without a side that only repeats the one before it."""
    shown = [as_math(side) for side in sides]
    return joined((s for i, s in enumerate(shown) if not i or s != shown[i - 1]), " = ")


def assignments(values: Mapping[str, Mathlike]) -> Math:
    """`x1 = 3, x2 = 1/2`."""
    return joined(joined([var(name), value], " = ") for name, value in values.items())
