"""The errors that a user can mend. Anything else that is raised is a bug."""

from typing import NamedTuple


class Location(NamedTuple):
    """A place in a file. Lines and columns count from 1, and 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    def excerpt(self, width: int = 72) -> list[str]:
        """The line, cut to a window around the column, and a caret under that column."""
        if not self.text.strip():
            return []
        start = 0 if len(self.text) <= width else max(0, self.column - 1 - width // 2)
        before = "... " if start else ""
        after = " ..." if start + width < len(self.text) else ""
        window = "".join(c if c.isprintable() else " " for c in self.text[start : start + width])
        lines = [f"{before}{window}{after}".rstrip()]
        if self.column:
            lines.append(" " * (len(before) + self.column - 1 - start) + "^")
        return lines


class TutorError(ValueError):
    """Bad input or a request that cannot be met: what is wrong, where, and how to mend it."""

    def __init__(self, message: str, hint: str = "", where: Location | None = None) -> None:
        super().__init__(message, hint, where)
        self.message = message
        self.hint = hint
        self.where = where

    def __str__(self) -> str:
        lines = [f"{self.where}: {self.message}" if self.where else self.message]
        if self.where:
            lines += [f"    {line}" for line in self.where.excerpt()]
        if self.hint:
            lines.append(self.hint)
        return "\n".join(lines)
