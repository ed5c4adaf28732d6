"""The parts of a declaration: whom it is about, what it says, and over which indices."""

from __future__ import annotations

from collections.abc import Container
from fractions import Fraction

from tutor.language import _
from tutor.readers.textbook import mistakes
from tutor.readers.textbook.algebra import Algebra
from tutor.readers.textbook.lines import NAMES
from tutor.readers.textbook.sheet import CONSTANT, Interval, Sheet
from tutor.readers.textbook.words import ATTRIBUTES, CONJUNCTIONS
from tutor.readers.tokens import SIGNS, Cursor, Token, relation_of

_SETS = {
    **dict.fromkeys("Zℤ", ("integer",)),
    **dict.fromkeys("Nℕ", ("integer", "nonnegative")),
    **dict.fromkeys("Rℝ", ("real",)),
    **dict.fromkeys("B𝔹", ("binary",)),
}


def list_length(sheet: Sheet, cursor: Cursor) -> int:
    """How many tokens a list of names takes here: "x", "x1, x2 and x3", "x1, ..., x5"."""
    if cursor.token.kind not in NAMES:
        return 0
    length = 1
    while True:
        gap = 0
        while gap < 3 and _separates(sheet, cursor, length + gap):
            gap += 1
        if not gap or cursor.peek(length + gap).kind not in NAMES:
            return length
        length += gap + 1


def _separates(sheet: Sheet, cursor: Cursor, ahead: int) -> bool:
    token = cursor.peek(ahead)
    if token.text in CONJUNCTIONS and cursor.peek(ahead + 1).kind in NAMES:
        between = cursor.peek(ahead - 1).kind in NAMES
        return between and not sheet.knows(token) and sheet.knows(cursor.peek(ahead + 1))
    return token.kind in (",", "and", "dots")


def take_list(sheet: Sheet, cursor: Cursor, length: int) -> list[Token]:
    """The names of a list and any dots between them."""
    tokens: list[Token] = []
    for _index in range(length):
        joins = cursor.token.text in CONJUNCTIONS and tokens and cursor.previous.kind in NAMES
        token = cursor.take()
        if token.text == '""':
            raise sheet.reading.error(_("This name is empty."), _("Write a name."), token.at)
        if token.kind == "dots" or (token.kind in NAMES and not joins):
            tokens.append(token)
            if token.kind != "dots":
                sheet.name(token)
    return tokens


def take_everything(cursor: Cursor) -> list[Token]:
    """Pass "all", "all variables" or "aldagai guztiak"; but "all xj" is only about xj."""
    first = cursor.token
    cursor.skip("all", "variables")
    return [] if cursor.token.kind in NAMES else [first._replace(kind="all")]


def attributes(sheet: Sheet, cursor: Cursor) -> list[str | Interval]:
    """All that is said here of the variables just named: "are integer", ", and ∈ [0, 5]"."""
    found: list[str | Interval] = []
    while True:
        gap = 0
        while gap < 4 and cursor.peek(gap).kind in (",", "and", "is", ":", "(", "all"):
            gap += 1
        token = cursor.peek(gap)
        if token.kind not in (*ATTRIBUTES, "in") or _opens_a_list(cursor, gap):
            return found
        passed = [cursor.take().kind for _index in range(gap + 1)]
        found += _membership(sheet, cursor) if token.kind == "in" else [token.kind]
        cursor.accept("variables")
        if "(" in passed:
            cursor.expect(")", _("Close each bracket that you open."))
        if "all" in passed:
            found.append("all")


def _opens_a_list(cursor: Cursor, gap: int) -> bool:
    """Whether the attribute ahead begins a new statement, as in "x >= 0, int y"."""
    after = cursor.peek(gap + 1)
    if not gap or cursor.peek(gap).kind == "in" or after.kind not in (*NAMES, ":"):
        return False
    return cursor.peek(gap + 2).kind not in ("relation", *ATTRIBUTES)


def _membership(sheet: Sheet, cursor: Cursor) -> list[str | Interval]:
    if cursor.token.kind == "{":
        return _finite_set(cursor)
    if cursor.token.kind in ("[", "(", "]"):
        return [_interval(sheet, cursor)]
    letter, decoration = cursor.token.text[:1], cursor.token.text[1:]
    if letter not in _SETS or decoration.strip("_0₀"):
        raise _unknown_set(cursor)
    cursor.take()
    # Z+, Z^+, Z_+, ℤ⁺, Z_{≥0}, R^n_+ and N_0
    while cursor.token.at == cursor.previous.end and cursor.token.kind not in (
        ",",
        ";",
        ".",
        "end",
    ):
        if cursor.token.kind == ")":
            break
        decoration += cursor.take().text
    decoration = "".join(c for c in decoration if c not in "^_(){}0123456789₀²³⁴⁵ⁿn")
    if decoration not in ("", "+", "⁺", "₊", "≥", ">="):
        raise _unknown_set(cursor)
    return [*_SETS[letter], *(["nonnegative"] if decoration else [])]


def _finite_set(cursor: Cursor) -> list[str | Interval]:
    """{0, 1}, or a run of whole numbers."""
    opening = cursor.take()
    values = _whole_numbers(cursor)
    cursor.expect("}", _("Close each bracket that you open."))
    if cursor.accept("power"):
        cursor.accept("name", "number")
    if not isinstance(values, range):
        raise _unknown_set(cursor, opening)
    if values == range(2):
        return ["binary"]
    upper = None if values.stop == _ENDLESS else Fraction(values[-1])
    return ["integer", (Fraction(values.start), upper)]


def _interval(sheet: Sheet, cursor: Cursor) -> Interval:
    opening = cursor.take()
    pair = cursor.token.text.split(",")
    if cursor.token.kind == "number" and len(pair) == 2 and cursor.peek().kind in ("]", ")"):
        token = cursor.take()
        low, high = (sheet.decimals.value(token._replace(text=text)) for text in pair)
        ends: Interval = (low, high)
    else:
        lower = limit(sheet, cursor, "-")
        if not cursor.accept(",", ";"):
            raise cursor.unexpected(_("Write an interval with a space after its comma: [-1, 5]."))
        ends = (lower, limit(sheet, cursor, "+"))
    closing = cursor.take()
    for end, bracket, closed in zip(ends, (opening, closing), "[]", strict=True):
        if bracket.kind not in ("[", "]", "(", ")") or (end is not None and bracket.kind != closed):
            raise sheet.reading.error(
                _("An interval must include its finite ends."),
                _("Write it as [0, 5] or [0, inf)."),
                bracket.at,
            )
    return ends


def infinity(cursor: Cursor) -> str:
    """Pass an infinity, if one stands here, and give its sign."""
    signed = cursor.token.kind in SIGNS
    if cursor.peek(signed).kind != "infinity":
        return ""
    sign = "-" if cursor.negative() else "+"
    cursor.take()
    return sign


def limit(sheet: Sheet, cursor: Cursor, open_towards: str) -> Fraction | None:
    """A number, or None for the infinity of the given sign."""
    start = cursor.token
    sign = infinity(cursor)
    if sign == open_towards:
        return None
    value = {} if sign else Algebra(sheet, cursor).term()
    if value.keys() != {CONSTANT}:
        message = _("A limit must be a number.")
        raise sheet.reading.error(message, _("Write a number as 12, 0.5 or 3/4."), start.at)
    return value[CONSTANT]


def _unknown_set(cursor: Cursor, token: Token | None = None) -> Exception:
    return cursor.reading.error(
        _("This set cannot be the range of a variable."),
        _("Use {{0, 1}}, a run such as {{0, ..., 5}}, an interval such as [0, 5], Z, N or R."),
        (token or cursor.token).at,
    )


_ENDLESS = 10**18


def index_values(cursor: Cursor) -> Container[int]:
    """The values of an index: "1, 2, 3", "1..3", "1, ..., n" or "{1, 2}"."""
    braced = cursor.accept("{")
    values = _whole_numbers(cursor)
    if braced:
        cursor.expect("}", _("Close each bracket that you open."))
    return values


def _whole_numbers(cursor: Cursor) -> range | set[int]:
    numbers: list[int] = []
    hint = _("List whole numbers as 1, 2, 3 or as 1, ..., 5.")
    while True:
        sign = -1 if cursor.negative() else 1
        parts = cursor.token.text.split(",")
        if not all(part.isascii() and part.isdigit() and len(part) < 18 for part in parts):
            raise cursor.unexpected(hint)
        numbers += [sign * int(parts[0]), *map(int, parts[1:])]
        cursor.take()
        if cursor.token.kind in (",", ";") and cursor.peek().kind in ("number", "dots"):
            cursor.take()
        elif cursor.token.kind != "dots":
            break
        if cursor.accept("dots"):
            return _run(cursor, numbers, hint)
    run = range(numbers[0], numbers[0] + len(numbers))
    return run if list(run) == numbers else set(numbers)


def _run(cursor: Cursor, start: list[int], hint: str) -> range:
    """The rest of "1, 2, ..., 5", from after the dots."""
    cursor.accept(",")
    last = cursor.token.text
    if start != list(range(start[0], start[0] + len(start))):
        raise cursor.unexpected(hint)
    if cursor.token.kind in ("}", "end") or (len(last) == 1 and cursor.accept("name")):
        return range(start[0], _ENDLESS)
    if not (last.isascii() and last.isdigit() and len(last) < 18 and int(last) >= start[-1]):
        raise cursor.unexpected(hint)
    cursor.take()
    return range(start[0], int(last) + 1)


def read_parameters(sheet: Sheet, cursor: Cursor) -> None:
    """`param t`, `param t1, t2 >= 0`, `param 0 <= t <= 5` or `param t in [0, 5]`."""
    cursor.take()
    cursor.accept(":")
    hint = _("Declare parameters as: param t, or param t1, t2 >= 0, or param 0 <= t <= 5")
    while True:
        _parameter_group(sheet, cursor, hint)
        if not cursor.accept(",", "and"):
            break
    cursor.skip(";", ".")
    if cursor.token.kind != "end":
        raise mistakes.unexpected(cursor, hint)


def _parameter_group(sheet: Sheet, cursor: Cursor, hint: str) -> None:
    limits: dict[str, Fraction | None] = {}
    if cursor.token.kind not in NAMES:
        ahead = next((i for i in range(40) if cursor.peek(i).kind == "relation"), 0)
        side = "<=" if relation_of(cursor.peek(ahead)) == ">=" else ">="
        limits[side] = limit(sheet, cursor, "-" if side == ">=" else "+")
        if relation_of(cursor.token) == "=":
            raise cursor.unexpected(hint)
        cursor.expect("relation", hint)
    tokens = take_list(sheet, cursor, list_length(sheet, cursor))
    if not tokens or any(token.kind == "dots" for token in tokens):
        raise mistakes.unexpected(cursor, hint)
    if cursor.token.kind == "relation":
        side = relation_of(cursor.token)
        if side == "=" or side in limits:
            raise cursor.unexpected(hint)
        cursor.take()
        limits[side] = limit(sheet, cursor, "-" if side == ">=" else "+")
    elif not limits and cursor.accept("in") and cursor.token.kind != "end":
        limits[">="], limits["<="] = _interval(sheet, cursor)
    for token in tokens:
        _declare_parameter(sheet, token, (limits.get(">="), limits.get("<=")))


def _declare_parameter(sheet: Sheet, token: Token, limits: Interval) -> None:
    name = sheet.name(token)
    if name in sheet.parameters or name in sheet.used:
        raise sheet.reading.error(
            _("{name} is already in use."),
            _("Declare each parameter once, above the objective."),
            token.at,
            name=name,
        )
    lower, upper = sheet.parameters[name] = limits
    if lower is not None and upper is not None and lower > upper:
        message = _("No value of {name} lies within these limits.")
        raise sheet.reading.error(message, _("Put the lower limit first."), token.at, name=name)
