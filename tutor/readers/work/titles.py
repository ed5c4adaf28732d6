"""What the words at the head of a column, or at the start of a row, stand for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Literal
from unicodedata import normalize

from tutor.language import N_, catalog, languages

Role = Literal["variable", "label", "cost", "rhs", "ratio", "other", "open"]
"""An `other` column holds numbers that are not marked. An `open` one has an unknown title."""

_TITLES: dict[Role, str] = {
    "label": """basis base bas basic bv vb basicvariable basicvariables basicvar aj variable
        variables var basica basicas variablebasica variablesbasicas vbasica variablesbasiques
        basiques oinarria oinarri oinarrizkoak oinarrizkoaldagaia oinarrizkoaldagaiak aldagaia""",
    "cost": "cb cbi cj ci ck cbasis cbase cost coste costo kostua",
    "rhs": """rhs b bi bbar value values solution sol soln quantity qty constant const p0
        righthandside rightside valor valores valors ld ladoderecho solucion solucio ti
        terminoindependiente termeindependent costatdret cd recursos balioa balioak soluzioa
        eskuinaldea b-1b""",
    "ratio": """ratio ratios theta θ min test ratiotest minratio cociente cocientes razon quocient
        quocients rao zatidura zatidurak ratioa arrazoia coc quoc zat""",
    "other": "row eq equation no n # fila ec ecuacion equacio errenkada iteration iter",
}
_PRINTED: dict[Role, tuple[str, ...]] = {
    "label": (N_("Basis"),),
    "rhs": (N_("RHS"), N_("Value")),
    "ratio": (N_("Ratio"),),
}
_NAME = re.compile(r"[^\W\d]\w*['+-]*")
_SHORT_NAME = re.compile(r"(?:[^\W\d]\w*\d[a-z]?|[^\W\d]{1,2}|[^\W\d]_\w+)_?['+-]*")
_OBJECTIVE = re.compile(
    r"(?:max|min)?[-(]*(?:[zwζξ][j0-2]?|[fpr]|obj\w*|fo|δj?|row0|fila0|r0|f0|0)['*)]*(?:row)?"
)
_DIFFERENCE = re.compile(r"\(?([zwc])[ji]?'?-([zwc])[ji]?'?\)?")


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """The text without case, accents, spaces or the marks of a subscript."""
    letters = normalize("NFKD", text.casefold())
    return re.sub(r"[\u0300-\u036f\s_{}.:^]", "", letters)


@cache
def in_every_language(message: str) -> set[str]:
    return {key(catalog(code).gettext(message)) for code in languages()}


@cache
def _roles() -> dict[str, Role]:
    roles = {word: role for role, words in _TITLES.items() for word in words.split()}
    for role, messages in _PRINTED.items():
        roles |= {word: role for message in messages for word in in_every_language(message)}
    return roles


def title_role(text: str) -> Role | None:
    word = key(text)
    return _roles().get(word, "ratio" if re.fullmatch(r"\D\w*/\D\w*", word) else None)


def orientation(label: str) -> int:
    """+1 for a row called z_j − c_j, −1 for c_j − z_j, and 0 for any other."""
    difference = _DIFFERENCE.fullmatch(key(label))
    return 0 if not difference else -1 if difference[1] == "c" else 1


class Names:
    """The problem's variables, and the names of the student's own as they are met."""

    def __init__(self, known: Iterable[str], objective: str) -> None:
        self.known = frozenset(known)
        self._objective = key(objective)
        self._spellings = {key(name): name for name in sorted(self.known)}

    def of(self, text: str) -> str:
        """One spelling for `x1`, `X1` and `x_1`."""
        if text in self.known:
            return text
        return self._spellings.setdefault(key(text), re.sub(r"[_^](?=[\d+-])|\s", "", text))

    def is_known(self, text: str) -> bool:
        return text in self.known or self._spellings.get(key(text)) in self.known

    def is_name(self, text: str) -> bool:
        return self.is_known(text) or bool(_NAME.fullmatch(text.replace("^", "")))

    def is_variable(self, text: str) -> bool:
        """Whether it is one of the problem's variables, or is named as slacks are."""
        if self.is_known(text):
            return True
        if title_role(text) or self.is_objective(text) or key(text) == "xb":
            return False
        return bool(_SHORT_NAME.fullmatch(text.replace("^", "")))

    def is_own_objective(self, text: str) -> bool:
        """Whether it can only mean the problem's objective, and not the dual's or phase 1's."""
        word = re.sub(r"(?<=.)(max|min|opt)$", "", key(text))
        return word in (self._objective, "z")

    def is_objective(self, text: str) -> bool:
        """`w` is a slack where `v` is one, and so are `p` and `r` beside `q` or `s`."""
        word = key(text)
        if text in self.known:
            return False
        if word.strip("-'") == self._objective or orientation(text):
            return True
        neighbours = {"w": "v", "p": "q", "r": "qs", "w1": "", "w2": ""}.get(word)
        if neighbours is not None and (not neighbours or self._spellings.keys() & set(neighbours)):
            return False
        return bool(_OBJECTIVE.fullmatch(word)) and not self.is_known(text)
