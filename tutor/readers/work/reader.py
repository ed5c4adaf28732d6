"""Finding the tableaux in a file, among whatever else is written there."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile

from tutor.errors import Location, TutorError
from tutor.language import N_, _
from tutor.readers.files import decode, load_bytes
from tutor.readers.work.answer import stated_answer, states_values
from tutor.readers.work.cells import bare
from tutor.readers.work.dictionaries import Equation, dictionaries, equation_in
from tutor.readers.work.lines import Line, header_in
from tutor.readers.work.tables import Table
from tutor.readers.work.titles import Names, in_every_language, key
from tutor.readers.work.written import RHS, Written
from tutor.readers.workbook import workbook_sheets

_CONTINUED = N_("The same rows, continued:")
_BOUNDS = N_("Upper bound")
# The row c_B·B⁻¹ of the revised method, whose tables have a basis column too.
_PRICES_ROW = re.compile(r"\|?cb\*b-1(?![a*=bp])")
_LONGEST_LINE = 20_000


def read_work(path: str, names: Names) -> list[Written]:
    """The tableaux of a text file, or of all the sheets of a workbook, in their order."""
    name, data = load_bytes(path)
    if not data.startswith(b"PK\x03\x04"):
        return read_work_text(decode(name, data).text, names, name)
    rows = (row for sheet in workbook_sheets(name, data) for row in (*sheet.rows, ()))
    return _tableaux(
        (Line(row[0].where if row else Location(name), row) for row in rows), names, name
    )


def read_work_text(text: str, names: Names, name: str = "<text>") -> list[Written]:
    """
    >>> [work] = read_work_text("Base x s1 b\\ns1 2 1 0,5\\nz -3 0 0", Names(["x"], "z"))
    >>> work.columns, work.labels, work.rows[0].entries[RHS].value
    (('x', 's1'), ('s1',), 1/2)
    """
    numbered = enumerate(text.split("\n"), 1)
    return _tableaux(
        (Line(Location(name, n, 0, t[:_LONGEST_LINE])) for n, t in numbered), names, name
    )


def _tableaux(lines: Iterable[Line], names: Names, name: str) -> list[Written]:
    scan = _Scan(names)
    read = [line for line in lines if not line.is_rule]
    for line in read:
        scan.read(line)
    found = list(_whole(scan.finish()))
    if not found:
        raise no_tableau(name)
    last = max((k for k, written in enumerate(found) if written.columns), default=-1)
    below = _below(found[last], read, scan.rows)
    found[last] = found[last]._replace(answer=stated_answer(below, names))
    return found


def _below(written: Written, lines: Sequence[Line], rows: set[Location]) -> Iterator[Line]:
    onward = dropwhile(lambda line: line.where is not written.where, lines)
    return dropwhile(lambda line: line.where in rows, onward)


def no_tableau(name: str) -> TutorError:
    return TutorError(
        _("No tableau was found in this file."),
        _(
            "Each needs a header that names the variables, as in --template. The matrix and "
            "revised methods have no full tableaux to mark."
        ),
        Location(name),
    )


def bounded_method(where: Location) -> TutorError:
    return TutorError(
        _("The upper bounds have no rows here, as in the bounded-variable method."),
        _("check does not follow that method. Give each bound a row and a slack of its own."),
        where,
    )


def _is_bounds_row(line: Line) -> bool:
    return key(line.where.text).lstrip("|,;").startswith(tuple(in_every_language(_BOUNDS)))


def _whole(found: Iterable[Written]) -> Iterator[Written]:
    """A table with no right-hand sides, or no objective row and no slack, is not a tableau."""
    for written in found:
        for listed in (written.columns, [label for label in written.labels if label]):
            if twice := [name for name in listed if listed.count(name) > 1]:
                raise TutorError(
                    _("{name} stands twice in this tableau.").format(name=twice[0]),
                    _("Name each row and column once, and put each tableau below the last."),
                    written.where,
                )
        if all(RHS in row.entries for row in written.rows):
            if written.objectives or set(written.labels) <= set(written.columns):
                yield written
        elif written.objectives and any(written.labels):
            raise TutorError(
                _("This tableau has no right-hand sides."),
                _("Add a column for them, headed RHS."),
                written.where,
            )


class _Scan:
    """`rows` are the lines taken for rows, but for those that only give a value: `x1 = 2`."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._found: list[Written] = []
        self._table: Table | None = None
        self._pending: Table | None = None
        self._equations: list[Equation] = []
        self._above: Line | None = None
        self._continued = False
        self._continuations = in_every_language(_CONTINUED)
        self.rows: set[Location] = set()

    def read(self, line: Line) -> None:
        if self._table and self._table.has_rows and states_values(line):
            self._table.interrupt()
        if line.is_empty:
            self._pause()
        elif _PRICES_ROW.match(key(bare(line.where.text))):
            raise no_tableau(line.where.file)
        elif self._table and self._table.is_unbroken and _is_bounds_row(line):
            raise bounded_method(line.where)
        elif self._confirms(line) or self._goes_on(line):
            if not self._equations or any(self._equations[-1].terms or ()):
                self.rows.add(line.where)
        else:
            if header := header_in(line, self._names, self._continued):
                self._pending = Table(header, self._names, self._above, self._continued)
            elif key(line.where.text) in self._continuations:
                self._continued = True
            self._pause()
        self._above = line

    def _confirms(self, line: Line) -> bool:
        """A line that names variables is a header only if a row comes next."""
        table, self._pending = self._pending, None
        if table is None:
            return False
        equation = equation_in(line, table.header, self._names)
        try:
            if not (table.header.is_certain if equation else table.take(line)):
                return False
        except TutorError:
            if table.header.is_certain:
                raise
            return False
        self._close_table()
        self._table, self._continued = table, False
        self._equations = [equation] if equation else []
        return True

    def _goes_on(self, line: Line) -> bool:
        table = self._table
        header = table.header if table and table.is_unbroken else None
        if equation := equation_in(line, header, self._names):
            self._equations.append(equation)
            return True
        return bool(table and not self._equations and table.take(line))

    def _pause(self) -> None:
        self._close_equations()
        if self._table:
            self._table.interrupt()

    def finish(self) -> list[Written]:
        self._close_table()
        return self._found

    def _close_equations(self) -> None:
        if not self._equations:
            return
        table = self._table if self._table and self._table.is_unbroken else None
        found = dictionaries(self._equations, table.columns if table else (), self._names)
        self._equations = []
        if found:
            self._close_table()
            self._add(found, bool(table and table.continued))

    def _close_table(self) -> None:
        self._close_equations()
        if self._table:
            self._add(list(self._table.tableaux()), self._table.continued)
        self._table = None

    def _add(self, found: list[Written], continued: bool) -> None:
        if continued and found and self._found and found[0].labels == self._found[-1].labels:
            self._found[-1] = self._found[-1].joined(found.pop(0))
        self._found += found
