"""Watching any long run: a line of progress on a terminal, and Ctrl-C for the best so far."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from time import monotonic

from tutor.language import _
from tutor.model.numbers import decimal_text
from tutor.model.steps import Checkpoint, Choice, Outcome, Run, Step
from tutor.render.plain import printable

QUIET_SECONDS = 0.5
REDRAW_SECONDS = 0.1


class Watch:
    """Follows a run as `follow` does, and answers its checkpoints.

    From the first checkpoint on, Ctrl-C asks the run to stop at the next one. Before it there is
    nothing to save, so Ctrl-C ends the program at once, as a second Ctrl-C always does.
    """

    def __init__(self, show_progress: bool) -> None:
        self.interrupted = False
        self._line = _Line() if show_progress and _is_terminal() else None
        self._listening = False

    def follow(self, run: Run[Outcome]) -> Iterator[Step]:
        line, checked, move = self._line, False, None
        try:
            while True:
                step, move = run.send(move), None
                if line:
                    line.note(step)
                if not isinstance(step, Choice):
                    yield step
                elif isinstance(step, Checkpoint):
                    if not checked:
                        self._listen()
                    checked, move = True, self.interrupted
        except StopIteration as stop:
            outcome = stop.value
        finally:
            self._stop_listening()
            if line:
                line.erase()
        yield outcome

    def _listen(self) -> None:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            with suppress(ValueError):  # only the main thread may listen
                signal.signal(signal.SIGINT, self._on_interrupt)
                self._listening = True

    def _on_interrupt(self, number: int, frame: object) -> None:
        self.interrupted = True
        self._stop_listening()

    def _stop_listening(self) -> None:
        if self._listening:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self._listening = False


def _is_terminal() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


class _Line:
    """One line of standard error, written over and over."""

    def __init__(self) -> None:
        self._start = monotonic()
        self._due = self._start + QUIET_SECONDS
        self._latest: Checkpoint | None = None
        self._pivots = 0
        self._width = 0

    def note(self, step: Step) -> None:
        if isinstance(step, Checkpoint):
            self._latest = step
        elif getattr(step, "leaving", None):
            self._pivots += 1
        if (now := monotonic()) >= self._due:
            self._due = now + REDRAW_SECONDS
            latest = self._latest or Checkpoint("pivots", self._pivots)
            self._write(describe(latest, int(now - self._start), self._latest is not None))

    def erase(self) -> None:
        if self._width:
            self._write("")

    def _write(self, text: str) -> None:
        columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        text = printable(text, sys.stderr.encoding or "ascii")[: columns - 1]
        # The terminal echoes Ctrl-C as two characters, which are wiped with the rest.
        sys.stderr.write(f"\r{text.ljust(min(self._width + 2, columns - 1))}\r{text}")
        sys.stderr.flush()
        self._width = len(text)


def describe(at: Checkpoint, seconds: int, stoppable: bool) -> str:
    counts = {
        "pivots": _("pivots: {count}"),
        "nodes": _("nodes: {count}"),
        "cuts": _("cuts: {count}"),
    }
    parts = [_("Working for {seconds} s").format(seconds=seconds)]
    if at.count:
        parts.append(counts[at.unit].format(count=at.count))
    if at.best is not None:
        parts.append(_("best: {value}").format(value=_short(at.best)))
    if at.bound is not None:
        parts.append(_("bound: {value}").format(value=_short(at.bound)))
    if stoppable:
        parts.append(_("Ctrl-C stops"))
    return "   ".join(parts)


def _short(value: Fraction) -> str:
    return decimal_text(value, 2)
