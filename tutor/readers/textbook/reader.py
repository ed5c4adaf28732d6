"""Reads textbook notation."""

from __future__ import annotations

from itertools import chain

from tutor.errors import TutorError
from tutor.language import _
from tutor.model.problem import Problem
from tutor.readers.reading import Reading
from tutor.readers.textbook import doubts, mistakes
from tutor.readers.textbook.assemble import Assembly
from tutor.readers.textbook.lines import Line, joined, lines_of
from tutor.readers.textbook.objective import find_objective, read_objective, skip_title
from tutor.readers.textbook.sheet import Sheet
from tutor.readers.textbook.statements import Statements
from tutor.readers.tokens import Cursor


def read(reading: Reading, assumed_decimal: str = "point") -> Problem:
    text = reading.text
    if "\\" in text or "$" in text or "_{" in text:
        from tutor.readers.textbook.latex import without_latex

        text, reading.origin = without_latex(reading)
    sheet = Sheet(reading, text, assumed_decimal)
    titles = _read_lines(sheet)
    decimal = sheet.decimals.settle()
    if decimal != assumed_decimal:
        return read(reading.afresh(reading.dialect), decimal)
    for title in titles:
        skip_title(sheet, title)
    assembly = Assembly(sheet)
    assembly.build()
    doubts.check(sheet, assembly)
    return sheet.draft.finish(_("textbook notation"))


def _read_lines(sheet: Sheet) -> list[Line]:
    """Fill the sheet, and return the lines above the objective that may be titles."""
    reading = sheet.reading
    lines = lines_of(reading, sheet.text)
    above, objective, following = find_objective(sheet, lines)
    lines = doubts.watch_for_bullets(sheet, chain(following, lines))
    for line in above:
        if line[0].kind == "param":
            from tutor.readers.textbook.parameters import read_parameters

            read_parameters(sheet, Cursor(reading, line))
    statements = Statements(sheet)
    for index, line in enumerate(joined(reading, objective, lines)):
        cursor = Cursor(reading, line)
        try:
            if not index:
                read_objective(sheet, cursor)
            else:
                mistakes.check_prose(sheet, line)
            statements.read(cursor)
        except TutorError as error:
            if not mistakes.worth_explaining(sheet):
                raise
            from tutor.readers.textbook import typos

            raise typos.in_statement(sheet, line) or error from None
    return [line for line in above if line[0].kind != "param"]
