"""A line of the file cut into cells, and a header that says what each of them holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from tutor.errors import Location
from tutor.readers.sheets import TextCell, split_text
from tutor.readers.work.cells import ADDED_WORD, ROW_WORD, bare, is_blank, number_in
from tutor.readers.work.titles import Names, Role, title_role

ALIGNED = " "
DELIMITERS = ("|", "\t", ";", ",", ALIGNED)

_RULE = re.compile(r"[-=+:|_\s\u2500-\u257f]*(--|==|__|[─━═]|:-|-:)[-=+:|_\s\u2500-\u257f]*")
_BARS = str.maketrans("|│┃║", "    ")
# One cell, though it has spaces in it: `2M - 1`, `z = 18`, `z_j - c_j`, `[ 4 ]`, `x1 v`, `Row 0`.
_WORD = re.compile(
    rf"{ROW_WORD} \d+(?!\S)|{ADDED_WORD} \d+(?=  | [^\W\d]|$)"
    r"|\[[^\[\]]*\]|(?:\S+ = )?(?:\S*M\S* [-+−–] \S+|\S+ [-+−–] \S*M\S*"
    r"|[zcwZCW]\S* [-−–] [zcwZCW]\S*|\S+ [/÷] \S+(?: = \S+)?|\S+)(?: v(?=  | [^\W\d]\w*\d|$))?"
)
_PROSE = re.compile(r"\w\w\w\.( |$)|\w\w\w, [a-z]+ |[=≤≥←]|<-|: |\(\w+'*, ")
_ABBREVIATION = re.compile(r"\b([A-Z]\w{2,4})\.")
_OPTIONAL: tuple[Role, ...] = ("cost", "other", "rhs")
_MOST_UNKNOWN_TITLES = 4


class Piece(NamedTuple):
    """A bare cell, and the columns of the line that it spans."""

    text: str
    where: Location
    end: int = 0


class Line(NamedTuple):
    """A line of text, or a workbook's row, which has its `cells` already."""

    where: Location
    cells: tuple[TextCell, ...] | None = None

    @property
    def is_empty(self) -> bool:
        return not (self.where.text.strip(" \t,;|") if self.cells is None else self.cells)

    @property
    def is_rule(self) -> bool:
        return self.cells is None and bool(_RULE.fullmatch(self.where.text))

    @property
    def delimiters(self) -> Sequence[str]:
        if self.cells is not None:
            return DELIMITERS[:1]
        text = self.where.text.replace("│", "|")
        return [mark for mark in DELIMITERS if mark in text]

    def cut(self, delimiter: str) -> list[Piece]:
        if self.cells is not None:
            return [Piece(bare(cell.text), cell.where) for cell in self.cells]
        text = re.sub(r"\\[,;!]", "  ", self.where.text)
        if delimiter == ALIGNED:
            words = _WORD.finditer(text.translate(_BARS).expandtabs())
            pieces = (Piece(bare(w[0]), self._at(w.start() + 1), _end(w)) for w in words)
            return [piece for piece in pieces if piece.text]
        rows = split_text(text, delimiter=delimiter).rows
        return [Piece(bare(c.text), self._at(c.where.column)) for row in rows for c in row]

    def _at(self, column: int) -> Location:
        return self.where._replace(column=column)


def _end(word: re.Match[str]) -> int:
    """A closing mark hangs beyond its column."""
    return word.start() + len(re.sub(r"(?<=.)(\]|↓|(?<= )v)$", "", word[0]))


class Header(NamedTuple):
    delimiter: str
    titles: tuple[Piece, ...]
    roles: tuple[Role, ...]

    def positions(self, *roles: Role) -> list[int]:
        return [j for j, role in enumerate(self.roles) if role in roles]

    @property
    def is_certain(self) -> bool:
        """Whether it has a title that a sentence naming some variables would not have."""
        return any(self.titles[j].text for j in self.positions("label", "rhs", "cost"))

    def is_overrun_by(self, line: Line) -> bool:
        """Whether commas give the line a number too many, as a decimal comma does."""
        if self.delimiter != ",":
            return False
        columns = self.titles[0].where.text.count(",") + 1
        return any(number_in(piece.text) for piece in line.cut(",")[columns:])

    def placed(self, line: Line) -> list[Piece] | None:
        """One cell of the line for each column, or None if they do not go under the titles."""
        pieces, blank = line.cut(self.delimiter), Piece("", line.where)
        if self.delimiter != ALIGNED:
            return (pieces + [blank] * len(self.roles))[: len(self.roles)]
        under = self._by_position(pieces)
        spaced = any(b.where.column - a.end > 2 for a, b in pairwise(self.titles[1:]))
        if under is None or not (spaced and (self._is_full(under) or self._is_flush(under))):
            under = self._by_count(pieces) or (under if spaced else None)
        return None if under is None else [under.get(j, blank) for j in range(len(self.roles))]

    def _by_position(self, pieces: Sequence[Piece]) -> dict[int, Piece] | None:
        under: dict[int, Piece] = {}
        last = len(self.roles) - 1
        for piece in pieces:
            spans = enumerate((title.where.column, title.end) for title in self.titles)
            over = [j for j, (a, b) in spans if a <= piece.end and piece.where.column <= b]
            if len(over) > 1 and over[0] == 0:
                over = over[1:]
            if len(over) == 1 and over[0] not in under:
                under[over[0]] = piece
            elif over and self.roles[over[0]] in ("label", "open") and not number_in(piece.text):
                under[over[0]] = piece._replace(
                    text=f"{under.get(over[0], piece).text} {piece.text}"
                )
            elif not (over and (over[0] == last or self.roles[over[0]] == "ratio")):
                return None
        return under

    def _is_full(self, under: dict[int, Piece]) -> bool:
        titled = (j for j in self.positions("variable", "rhs") if self.titles[j].text)
        return all(j in under and number_in(under[j].text) for j in titled)

    def _is_flush(self, under: dict[int, Piece]) -> bool:
        """Whether the columns are set so exactly that a gap in them is a blank cell."""
        pairs = [(self.titles[j], under[j]) for j in self.positions("variable") if j in under]
        spaced = all(b.where.column - a.end > 2 for a, b in pairwise(self.titles[1:-1]))
        left = all(title.where.column == piece.where.column for title, piece in pairs)
        return spaced and (left or all(title.end == piece.end for title, piece in pairs))

    def _by_count(self, pieces: Sequence[Piece]) -> dict[int, Piece] | None:
        """An objective row has no c_B, and may have no right-hand side."""
        before = pieces[: min(3, self.positions("variable", "rhs")[0] + 1)]
        if self.roles[-2] == "label":
            before = [*before, *pieces[-1:]]
        label = [p for p in before if not (number_in(p.text) or is_blank(p.text))][:1]
        rest = [piece for piece in pieces if piece not in label]
        basic = any(
            p.text == self.titles[j].text for p in label for j in self.positions("variable")
        )
        for count in (0,) if basic else range(len(_OPTIONAL) + 1):
            slots = self.positions("variable", *_OPTIONAL[count:])
            beyond = rest[len(slots) :]
            spare = not beyond or "ratio" in self.roles or not number_in(beyond[0].text)
            if len(rest) >= len(slots) and spare:
                return dict(zip([0], label, strict=False)) | dict(zip(slots, rest, strict=False))
        return None


def header_in(line: Line, names: Names, continued: bool) -> Header | None:
    """The line as the head of a tableau, if it can be one. A further part may have no variable."""
    for delimiter in line.delimiters:
        titles = line.cut(delimiter)
        if delimiter in (ALIGNED, ",") and _is_prose(line.where.text):
            continue
        if any(number_in(t.text) and not names.is_known(t.text) for t in titles):
            continue
        if delimiter == ALIGNED:
            titles = _with_margins(_whole_titles(titles, names), line.where)
        roles = _roles(titles, names)
        unknown = sum(bool(t.text) for t, r in zip(titles, roles, strict=True) if r == "open")
        least = (0 if continued else 1) if "label" in roles else 2
        shaped = "variable" in roles or "rhs" in roles
        if shaped and roles.count("variable") >= least and unknown <= _MOST_UNKNOWN_TITLES:
            return _with_rhs(Header(delimiter, tuple(titles), tuple(roles)), line.where)
    return None


def _is_prose(text: str) -> bool:
    """The full stop of a short title, such as `Sol.`, ends no sentence."""
    whole = _ABBREVIATION.sub(lambda word: word[1] if title_role(word[1]) else word[0], text)
    return bool(_PROSE.search(whole))


def _whole_titles(words: Sequence[Piece], names: Names) -> list[Piece]:
    """`Lado derecho` is one title. So is any pair of words that stand closer than the rest."""
    spaced = any(b.where.column - a.end > 2 for a, b in pairwise(words))

    def belong(a: str, b: str) -> bool:
        named = any(names.is_variable(text) or names.is_objective(text) for text in (a, b))
        unknown = [title_role(a), title_role(b)].count(None)
        return not named and unknown >= 2 - spaced

    known = _merged(words, lambda a, b: bool(title_role(f"{a} {b}")) and not names.is_variable(a))
    return _merged(known, belong)


def _merged(words: Sequence[Piece], belong: Callable[[str, str], bool]) -> list[Piece]:
    titles: list[Piece] = []
    for word in words:
        if (
            titles
            and word.where.column == titles[-1].end + 2
            and belong(titles[-1].text, word.text)
        ):
            titles[-1] = Piece(f"{titles[-1].text} {word.text}", titles[-1].where, word.end)
        else:
            titles.append(word)
    return titles


def _with_margins(titles: list[Piece], where: Location) -> list[Piece]:
    """With an untitled column on either side. A column of ratios runs to the end of the line."""
    if not titles:
        return []
    left = Piece("", where._replace(column=1), titles[0].where.column - 2)
    if title_role(titles[-1].text) == "ratio":
        return [left, *titles[:-1], titles[-1]._replace(end=10**6)]
    return [left, *titles, Piece("", where._replace(column=titles[-1].end + 2), 10**6)]


def _roles(titles: Sequence[Piece], names: Names) -> list[Role]:
    for title in titles:
        if len(title.text) == 1 and names.is_variable(title.text):
            names.of(title.text)  # so that `u v w` are all seen to be slacks
    roles: list[Role] = []
    for j, text in enumerate(texts := [title.text for title in titles]):
        repeated = text in texts[:j] and title_role(text)
        if names.is_variable(text) and not repeated:
            roles.append("variable")
        else:
            roles.append(title_role(text) or ("other" if names.is_objective(text) else "open"))
    if "B" in texts and "variable" in roles[(j := texts.index("B")) + 1 :] and roles[j] == "rhs":
        roles[j] = "rhs" if "label" in roles and roles.count("rhs") == 1 else "label"
    inner = [j for j, role in enumerate(roles) if role == "variable"]
    end = roles.index("rhs", inner[-1]) if inner and "rhs" in roles[inner[-1] :] else 0
    for j in range(inner[0], max(inner[-1], end)) if inner else ():
        if roles[j] == "open" and names.is_name(texts[j]):
            roles[j] = "variable"
    return roles


def _with_rhs(header: Header, where: Location) -> Header:
    """Where no title is known to mean the right-hand side, its place tells which it is."""
    titles, roles = list(header.titles), list(header.roles)
    if "rhs" in roles:
        return header
    variables, unknown = header.positions("variable"), header.positions("open")
    after = [j for j in unknown if j > variables[-1]]
    before = [j for j in header.positions("open", "label") if j < variables[0]]
    before = before[header.delimiter == ALIGNED :]
    if len(before) > 1 and before[-1] in unknown and not any(titles[j].text for j in after):
        after = [before[-1]] if titles[before[-1]].text else after
    if not after:
        titles.append(Piece("", where._replace(column=10**7)))
        roles.append("open")
    roles[after[0] if after else -1] = "rhs"
    return Header(header.delimiter, tuple(titles), tuple(roles))
