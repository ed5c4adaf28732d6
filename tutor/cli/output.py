"""Where a command's results go, and in which format."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from tutor.cli.messages import inform
from tutor.document.blocks import Block
from tutor.errors import Location, TutorError
from tutor.language import _
from tutor.render.formats import ENDINGS, render

if TYPE_CHECKING:
    from tutor.render.terminal import Terminal


def screen() -> Terminal:
    from rich.console import Console

    from tutor.render.terminal import Terminal

    return Terminal(Console())


class Output(NamedTuple):
    format_name: str = "terminal"
    path: str | None = None

    @staticmethod
    def chosen(format_name: str | None, path: str | None, inputs: Sequence[str]) -> Output:
        if path is None or path == "-":
            return Output(format_name or "terminal")
        from tutor.files import check_target

        check_target(path, inputs)
        ending = os.path.splitext(path)[1].lower()
        implied = next((name for name, endings in ENDINGS.items() if ending in endings), "")
        return Output(format_name or implied, path)

    @property
    def is_json(self) -> bool:
        return self.format_name == "json"

    @property
    def is_plain(self) -> bool:
        """Whether a command whose result is a problem file should write just that."""
        return self.format_name in ("terminal", "")

    def check_format(self) -> None:
        if not self.format_name:
            endings = ", ".join(endings[0] for endings in ENDINGS.values())
            raise TutorError(
                _("The ending of this name does not say which format to write."),
                _("End it in one of {endings}, or give --format.").format(endings=endings),
                Location(self.path or ""),
            )

    def document(self, blocks: Iterable[Block]) -> None:
        self.check_format()
        if self.format_name == "terminal" and self.path is None:
            screen().print(blocks)
        else:
            self.text(render(blocks, self.format_name))

    def text(self, chunks: Iterable[str]) -> None:
        """Text that another program may read, so it is UTF-8 whatever the console is."""
        if self.path is None:
            sys.stdout.flush()
            for chunk in chunks:
                sys.stdout.buffer.write(chunk.encode(errors="replace"))
                sys.stdout.buffer.flush()
            return
        from tutor.files import write_atomically

        write_atomically(self.path, chunks)
        inform(_("Wrote {path}.").format(path=self.path))
