"""Checks for text that reads as a problem, but probably not as the one that was meant."""

from __future__ import annotations

from tutor.language import _, ngettext
from tutor.readers.reading import listed
from tutor.readers.textbook.assemble import Assembly
from tutor.readers.textbook.names import key, split_indices, unquoted
from tutor.readers.textbook.sheet import Sheet, variables_of
from tutor.readers.tokens import Token

_MAX_PRODUCT = 24


def check(sheet: Sheet, assembly: Assembly) -> None:
    keys = {key(name): name for name in (*assembly.resolver.variables, *sheet.parameters)}
    costed = set(variables_of(sheet.objective))
    for name in assembly.resolver.variables:
        token = sheet.seen[name]
        if token.kind == "quoted" or name not in sheet.used:
            continue
        if name not in assembly.declared:
            _check_product(sheet, token, name, keys)
            _check_unit(sheet, token, name)
        if (
            name not in costed
            and split_indices(name)[1]
            and assembly.resolver.families.members(name)
        ):
            raise sheet.reading.error(
                _("A constraint cannot be repeated over an index."),
                _("Write each constraint out, with numbers as subscripts."),
                token.at,
            )
    for token in sheet.exponents:
        _check_exponent(sheet, token, keys)
    if sheet.objective_name:
        _name_objective(sheet, sheet.objective_name, keys, costed)
    _report_idle(sheet, assembly)
    if respelt := [f"{typed} = {name}" for typed, name in sheet.spellings.respelt.items()]:
        message = _("Capitals and underscores do not tell names apart: {pairs}.")
        sheet.reading.note(message, pairs=listed(respelt))


def _check_product(sheet: Sheet, token: Token, name: str, keys: dict[str, str]) -> None:
    """x1x2 is a product if x1 and x2 are variables."""
    whole = name.lower()
    for cut in range(1, min(len(whole), _MAX_PRODUCT)):
        if whole[cut].isalpha() and key(whole[:cut]) in keys and key(whole[cut:]) in keys:
            raise sheet.reading.error(
                _("{name} looks like the product of {first} and {second}, which is not linear."),
                _("Put * after a parameter. If {name} is one variable, declare it: {name} >= 0"),
                token.at,
                name=token.text,
                first=keys[key(whole[:cut])],
                second=keys[key(whole[cut:])],
            )


def _check_unit(sheet: Sheet, token: Token, name: str) -> None:
    """In "<= 40 hours", "<= 5k" and "<= M", the last word is no variable."""
    if name not in sheet.on_the_left:
        raise sheet.reading.error(
            _("“{name}” stands only on right-hand sides, so it may be a unit or a constant."),
            _("Write a plain number there. If {name} is a variable, declare it: {name} >= 0"),
            token.at,
            name=token.text,
        )


def _check_exponent(sheet: Sheet, token: Token, keys: dict[str, str]) -> None:
    """2e1 is 20, unless it is twice e1; and 2e+3 is 2000, unless e is a variable."""
    exponent = token.text.lower().partition("e")[2]
    rival = "e" + exponent if exponent.isdigit() else "e"
    if rival in keys:
        raise sheet.reading.error(
            _("{text} could be a number with an exponent, or a multiple of {name}."),
            _("Write the number out, or put a space before {name}."),
            token.at,
            text=token.text,
            name=keys[rival],
        )
    before = sheet.text[max(0, token.at - 20) : token.at].rstrip(" \t-")
    after = sheet.text[token.end : token.end + 20].lstrip(" \t")
    alone = before.endswith(tuple("=<>≤≥")) and after[:1] in "\n,;#"
    if not alone and len(exponent) < 4:
        message = _(
            "{text} was read as a number with an exponent, and not as a multiple of {name}."
        )
        sheet.reading.warn(message, token.at, text=token.text, name=rival)


def _name_objective(sheet: Sheet, token: Token, keys: dict[str, str], costed: set[str]) -> None:
    if token.kind == "quoted":
        sheet.draft.objective_name = unquoted(token)
        return
    name = sheet.spellings.typed(token)
    twin = keys.get(key(name))
    if twin and twin not in costed and (twin == name or twin not in sheet.on_the_left):
        raise sheet.reading.error(
            _("{name} names the objective, and is also used as a variable."),
            _("Write the objective's terms in its place, or give the objective another name."),
            sheet.seen[twin].at,
            name=name,
        )
    if twin == name:
        message = _("{name} is a variable, so the objective goes by another name.")
        sheet.reading.note(message, name=name)
    else:
        sheet.draft.objective_name = name


def _report_idle(sheet: Sheet, assembly: Assembly) -> None:
    """A name that is only declared or bounded is often a slip for another."""
    idle = [name for name in assembly.resolver.variables if name not in sheet.used]
    confirmed = {*sheet.draft.order, *(assembly.declared & assembly.limited)}
    idle = [name for name in idle if name not in confirmed]
    if idle:
        message = ngettext(
            "{names} is neither in the objective nor in a row with others. Is it misspelt?",
            "{names} are neither in the objective nor in a row with others. Are they misspelt?",
            len(idle),
        )
        sheet.reading.warn(message, sheet.seen[idle[0]].at, names=listed(idle))
