"""Records as JSON, in which every exact number is a string."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from tutor.model.numbers import Affine, BigM, fraction_text
from tutor.model.steps import Outcome, Step

SCHEMA = 1


def exact(value: object) -> object:
    """The value in JSON's own types."""
    match value:
        case None | str() | int():
            return value
        case Fraction():
            return fraction_text(value)
        case BigM() | Affine():
            return str(value)
        case Mapping():
            return {str(key): exact(item) for key, item in value.items()}
        case list() | tuple():
            return [exact(item) for item in value]
    raise TypeError(f"{type(value).__name__} has no exact form in JSON")


def render(steps: Iterable[Step], **first: object) -> Iterator[str]:
    """One object on one line, written as the steps come so that none of them is kept."""
    # Held back until there is a step, so that a method's refusal leaves no half of a line.
    opening = _dumps({"schema": SCHEMA, **first})[:-1] + ', "steps": ['
    closing: dict[str, object] = {}
    for step in steps:
        if isinstance(step, Outcome):
            closing.update(step.record())
        elif record := step.record():
            yield (opening or ", ") + _dumps(record)
            opening = ""
    yield opening + "]" + (", " + _dumps(closing)[1:] if closing else "}") + "\n"


def line(record: Mapping[str, object]) -> str:
    """One object on one line, for a command that has no steps."""
    return _dumps({"schema": SCHEMA, **record}) + "\n"


def _dumps(record: Mapping[str, object]) -> str:
    return json.dumps(exact(record))
