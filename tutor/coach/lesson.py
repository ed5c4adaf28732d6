"""One coach for every method: it runs the method, and puts each choice to the student."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Protocol

from tutor.coach.question import Question, Right, questions
from tutor.document.blocks import Block, Heading, Paragraph, paragraph, say
from tutor.document.text import Text, phrase
from tutor.explain.narration import narrate
from tutor.explain.style import Style
from tutor.model.steps import Choice, Outcome, Run, Step


class Student(Protocol):
    def show(self, blocks: Iterable[Block]) -> None: ...

    def answer(self, prompt: Text) -> str | None:
        """One line, or None at the end of input."""


class _Undo(Exception):
    pass


class _Quit(Exception):
    pass


class Lesson:
    """Methods are deterministic, so `undo` runs the method again with one answer fewer."""

    def __init__(self, start: Callable[[], Run[Outcome]], student: Student, style: Style) -> None:
        self._start, self._student, self._style = start, student, style
        self._answers: list[Right] = []
        self._asked = 0
        self._replaying = False
        self._heading: Block | None = None
        self.path: list[Step] = []

    def teach(self) -> list[Step]:
        """Go on until the outcome, or until the student quits. Return the steps that were taken."""
        while True:
            try:
                self._run()
            except _Undo:
                self._answers.pop()
                self._replaying, self._heading = True, None
                continue
            except _Quit:
                pass
            return self.path

    def _run(self) -> None:
        run, move = self._start(), None
        self.path, self._asked = [], 0
        while True:
            try:
                step = run.send(move)
            except StopIteration as stop:
                self._take(stop.value)
                return
            move = self._take(step)

    def _take(self, step: Step) -> object:
        moves = [self._recall_or_ask(question).move for question in questions(step, self._style)]
        if isinstance(step, Choice):
            return moves[-1] if moves else None
        self.path.append(step)
        if not self._replaying:
            self._show(narrate(step, self._style))
        return None

    def _recall_or_ask(self, question: Question) -> Right:
        if self._asked == len(self._answers):
            self._replaying = False
            self._answers.append(self._ask(question))
        self._asked += 1
        return self._answers[self._asked - 1]

    def _ask(self, question: Question) -> Right:
        if question.scene and question.scene[0] != self._heading:
            self._show(question.scene)
        self._show(question.lead)
        hints = 0
        while True:
            typed = self._student.answer(question.prompt)
            command = "quit" if typed is None else typed.strip().lower()
            if command == "hint":
                self._show([Paragraph(question.hints[min(hints, len(question.hints) - 1)])])
                hints += 1
            elif not self._obey(command, question):
                verdict = question.judge(typed or "")
                if isinstance(verdict, Right):
                    self._show([paragraph(phrase("✓ Right."), verdict.remark, tone="right")])
                    return verdict
                self._show([paragraph("✗", verdict.reason, tone="wrong")])

    def _obey(self, command: str, question: Question) -> bool:
        """Carry out a command; False if the line was none."""
        if command in ("quit", "exit"):
            raise _Quit
        if command == "undo" and self._answers:
            raise _Undo
        if command == "undo":
            self._show([say("There is no move to undo yet.")])
        elif command == "show":
            self._student.show(question.scene)
        elif command in ("", "help", "?"):
            self._show([commands_note()])
        else:
            return False
        return True

    def _show(self, blocks: Iterable[Block]) -> None:
        for index, block in enumerate(blocks):
            if index or block != self._heading:
                self._student.show([block])
            if isinstance(block, Heading):
                self._heading = block


def commands_note() -> Paragraph:
    return say("Type your answer, or one of: hint, undo, show, quit.", "note")
