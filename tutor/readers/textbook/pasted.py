"""The characters that PDF files and word processors put in place of the plain ones."""

from __future__ import annotations

import unicodedata
from fractions import Fraction

# Private-use characters are what the Symbol font leaves in a paste.
_LOOKALIKES = {
    "-": "−–—‒‐‑―﹣⁃➖\uf02d",
    "+": "➕\uf02b",
    "*": "·×⋅∙•∗✕⨯▪◦●‣\uf0d7\uf0b4\uf0b7",
    "/": "÷⁄∕",
    "=": "\uf03d",
    "≤": "⩽≦\uf0a3",
    "≥": "⩾≧\uf0b3",
    "∈": "∊ϵ\uf0ce",
    "'": "’′´‘ʹ",
    '"': "“”",
    "…": "⋯",
    "→": "⟶⇒",
    "\u202f": "\u2009",
    " ": "\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063\u00ad"
    "①②③④⑤⑥⑦⑧⑨⑩⎧⎨⎩⎪⎫⎬⎭\uf8f1\uf8f2\uf8f3\uf8f4\uf8fc\uf8fd\uf8fe",
}
_PLAIN = {odd: plain for plain, odds in _LOOKALIKES.items() for odd in odds}
_KEPT = "ℤℕℝ𝔹\u202fµ"


def plain_characters(text: str) -> str:
    """The text with each character replaced by one plain one, so that offsets stay."""
    return text.translate({ord(c): _plain(c) for c in set(text) if not c.isascii()})


def _plain(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    # A raised or lowered digit is not the plain digit: x² is a square.
    if character in _KEPT or unicodedata.decomposition(character).startswith(("<su", "<circle")):
        return character
    plain = unicodedata.normalize("NFKC", character)
    return plain if len(plain) == 1 else character


def plain_name(name: str) -> str:
    """x₁ as x1, and an accent typed apart joined to its letter."""
    return unicodedata.normalize("NFKC", name)


def vulgar_fraction(character: str) -> Fraction:
    top, bottom = unicodedata.normalize("NFKC", character).split("⁄")
    return Fraction(int(top), int(bottom))
