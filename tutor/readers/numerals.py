"""Numbers as people write them, read exactly and within the limits."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache

from tutor.errors import Location, TutorError
from tutor.language import _

DECIMALS = ("point", "comma")
MAX_DIGITS = 1000
MAX_EXPONENT = 1000
# Arithmetic inside a file may reach what a single number may: all the digits and the exponent.
MAX_BITS = (MAX_DIGITS + MAX_EXPONENT + 1) * 10 // 3

_MARKS = {"point": ".", "comma": ","}
_OTHER = {"point": "comma", "comma": "point"}
_SCIENTIFIC = r"([-+]?)([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([-+]?)([0-9]+))?"


def read_number(
    text: str, *, decimal: str | None = None, where: Location | None = None
) -> Fraction:
    """One exact number: an integer, a decimal with or without an exponent, or a fraction.

    Unless `decimal` names the decimal mark, 0,5 and 0.5 are both a half, 1.600 is 8/5, and
    1,600 is refused. `decimal_style` finds out what a whole file's numbers say.

    >>> read_number("−3/4"), read_number("1.234,5"), read_number("2e3")
    (Fraction(-3, 4), Fraction(2469, 2), Fraction(2000, 1))
    """
    top, slash, bottom = text.replace("−", "-").replace("–", "-").partition("/")
    try:
        value = styled(top.strip(), decimal)
        return quotient(value, styled(bottom.strip(), decimal)) if slash else value
    except TutorError as error:
        raise TutorError(error.message, error.hint, where) from None


@lru_cache(maxsize=4096)
def exact(text: str) -> Fraction:
    """A number as programs write it: a decimal point, no grouping, perhaps an exponent."""
    whole, _point, places = text.partition(".")
    if len(text) < 40 and text.isascii() and (whole.removeprefix("-") + places).isdigit():
        return Fraction(int(whole + places), 10 ** len(places))
    match = re.fullmatch(_SCIENTIFIC, text)
    if not match or not (match[2] or match[3]):
        raise _not_a_number(text)
    sign, whole, places, exponent_sign, exponent = match.groups("")
    exponent = exponent.lstrip("0") or "0"
    if len(whole) + len(places) > MAX_DIGITS or len(exponent) > 9 or int(exponent) > MAX_EXPONENT:
        raise too_large()
    digits, shift = int(sign + whole + places), int(exponent_sign + exponent) - len(places)
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)


def styled(text: str, decimal: str | None) -> Fraction:
    """A number that may have a decimal comma, or marks between its thousands."""
    if text.isdigit():
        return exact(text)
    style = decimal or decimal_style(text)
    if style is None and "," in text:
        raise ambiguous(text)
    plain = _plain(text, style or "point")
    if plain is not None:
        return exact(plain)
    if decimal and _plain(text, _OTHER[decimal]):
        raise TutorError(
            _("{number} does not fit --decimal {style}.").format(number=text[:40], style=decimal),
            _("Use one decimal mark throughout, or leave out --decimal."),
        )
    raise _not_a_number(text)


def decimal_style(text: str) -> str | None:
    """The decimal mark that this number proves: none for 12, nor for 1,600 or 1.600."""
    fitting = [style for style in DECIMALS if _plain(text, style) is not None]
    return fitting[0] if len(fitting) == 1 else None


def is_ambiguous(text: str) -> bool:
    """Whether the number's value depends on the decimal mark, as that of 1,600 does."""
    point, comma = (_plain(text, style) for style in DECIMALS)
    return None not in (point, comma) and point != comma


def ambiguous(text: str) -> TutorError:
    if not is_ambiguous(text):
        return _not_a_number(text)
    message = _("{number} could mean {whole} or {fraction}.").format(
        number=text,
        whole=text.replace(",", "").replace(".", ""),
        fraction=text.replace(",", ".").rstrip("0").rstrip("."),
    )
    hint = _("Say which mark is the decimal one, with --decimal point or --decimal comma.")
    return TutorError(message, hint)


def quotient(top: Fraction, bottom: Fraction) -> Fraction:
    if not bottom:
        raise TutorError(_("This divides by zero."), _("Check the denominator."))
    return top / bottom


def fits(value: Fraction) -> bool:
    return value.numerator.bit_length() <= MAX_BITS >= value.denominator.bit_length()


def too_large() -> TutorError:
    message = _(
        "This number is too large: the limit is {digits} digits and an exponent of {power}."
    )
    return TutorError(
        message.format(digits=MAX_DIGITS, power=MAX_EXPONENT),
        _("Round it, or measure in other units."),
    )


def _plain(text: str, style: str) -> str | None:
    """The number as programs write it, or None if it cannot be meant in this style."""
    whole, mark, rest = text.partition(_MARKS[style])
    first, *groups = whole.split(_MARKS[_OTHER[style]])
    if "." in rest or "," in rest:
        return None
    lead = first.lstrip("+-")
    if groups and not (0 < len(lead) <= 3 and lead[0] != "0"):
        return None
    if not all(len(group) == 3 and group.isdigit() for group in groups):
        return None
    return first + "".join(groups) + ("." + rest if mark else "")


def _not_a_number(text: str) -> TutorError:
    return TutorError(
        _("“{text}” is not a number.").format(text=text[:40]),
        _("Write a number as 12, 0.5 or 3/4."),
    )
