"""Which of a student's columns are the problem's own variables, and which rows hold which."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from tutor.errors import TutorError
from tutor.language import _
from tutor.model.problem import split_name
from tutor.model.standard import StandardForm
from tutor.readers.work.titles import key
from tutor.readers.work.written import Written

_ARTIFICIAL = re.compile(r"(a|r|q|art\w*?|[a-z]a)\d*'*")
_SLACK = re.compile(r"(s|h|e|sl\w*?|sur\w*?|hol\w*?)\d*'*")


def artificial_look(name: str) -> int:
    """+1 if the name is that of an artificial, −1 if that of a slack, and 0 if it may be either."""
    return bool(_ARTIFICIAL.fullmatch(key(name))) - bool(_SLACK.fullmatch(key(name)))


def number_of(name: str) -> int:
    return int(split_name(name)[1][:9] or 0)


def structural_names(form: StandardForm, work: Sequence[Written]) -> dict[str, str]:
    """The student's name for each of the form's own columns.

    A substituted variable may go by another name (x⁺ and x⁻, or y), and so may all of them at
    once. A dictionary does not show a variable that has only zeros.
    """
    first = work[0]
    shown = {
        name for written in (work if first.dictionary else [first]) for name in written.variables
    }
    names = {name: name for name in form.structurals if name in shown}
    spare = [name for name in first.variables if name not in names]
    for variable, substitution in form.substitutions.items():
        missing = [name for name in substitution.terms if name not in names]
        alike = [name for name in spare if re.fullmatch(rf"{re.escape(variable)}\D{{0,4}}", name)]
        alike.sort(key=lambda name: bool(re.search("[-n]", name[len(variable) :])))
        names |= zip(missing, alike, strict=False)
    others = [n for n in spare if n not in names.values() and n not in first.labels]
    others = [name for name in others if not artificial_look(name)]
    for name in (name for name in form.structurals if name not in names):
        renamed = name not in form.substitutions or not names.keys() & set(first.variables)
        if first.dictionary and not form.matrix[name] and name not in form.costs:
            names[name] = name
        elif others and renamed:
            names[name] = others.pop(0)
        elif first.dictionary and len(names) >= len(form.structurals) / 2:
            names[name] = name
        else:
            raise no_column(name, form, first)
    return names


def no_column(name: str, form: StandardForm, first: Written) -> TutorError:
    hint = _("Check that the work is for this problem, and uses its names: {names}.")
    return TutorError(
        _("The first tableau has no column for {name}.").format(name=name),
        hint.format(names=", ".join(form.structurals[:12])),
        first.where,
    )


def without_row_titles(work: Sequence[Written], own: Collection[str]) -> Sequence[Written]:
    """Labels such as `II` name no variable, if each row has a unit column of another name."""
    first = work[0]
    titles = set(first.labels) - {""}
    variables = {*own, *(name for written in work for name in written.columns)}
    if first.dictionary or any(t in variables or artificial_look(t) > 0 for t in titles):
        return work
    basis = basis_by_columns(first, ())
    pairs = zip(basis, first.rows, strict=True)
    if not all(name and name not in own and row.entries[name].value == 1 for name, row in pairs):
        return work
    return [
        w._replace(rows=tuple(r._replace(label="") if r.label in titles else r for r in w.rows))
        for w in work
    ]


def basis_by_columns(written: Written, before: Collection[str]) -> tuple[str, ...]:
    """For each row, the variable whose column is nearest to that row's unit vector."""
    rows = [{name: entry.value for name, entry in row.entries.items()} for row in written.rows]
    prices = [
        {name: entry.value for name, entry in row.entries.items()} for row in written.objectives
    ]
    options = sorted(
        (
            sum(row[name] != int(k == i) for k, row in enumerate(rows)),
            _is_priced(name, prices) if before else False,
            name not in before,
            -j,
            i,
            name,
        )
        for i in range(len(rows))
        for j, name in enumerate(written.columns)
    )
    basis: dict[int, str] = {}
    for *_rank, i, name in options:
        if i not in basis and name not in basis.values():
            basis[i] = name
    return tuple(basis.get(i, "") for i in range(len(rows)))


def _is_priced(name: str, prices: Sequence[Mapping[str, object]]) -> bool:
    return any(row.get(name) for row in prices)
