"""A course's conventions, set once in `simplex.toml`. Flags override them."""

from __future__ import annotations

import os
from typing import get_args

import click

from tutor.errors import Location, TutorError
from tutor.explain.style import Layout
from tutor.language import _, languages
from tutor.methods.options import Rule
from tutor.model.standard import Artificials
from tutor.readers.files import load_text

FILE_NAME = "simplex.toml"


def _choices() -> dict[str, tuple[object, ...]]:
    """Each setting, under the name of its option, with the values that it may have."""
    return {
        "lang": languages(),
        "layout": get_args(Layout),
        "numbered-slacks": (True, False),
        "as-max": (True, False),
        "artificials": get_args(Artificials),
        "rule": get_args(Rule),
        "decimal": ("point", "comma"),
    }


def settings() -> dict[str, object]:
    """The user's own settings, overridden by those of the current folder."""
    paths = (os.path.join(click.get_app_dir("simplex"), FILE_NAME), FILE_NAME)
    return {
        key: value for path in paths if os.path.exists(path) for key, value in _read(path).items()
    }


def _read(path: str) -> dict[str, object]:
    import tomllib

    text = load_text(path).text
    try:
        given = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        message = _("This is not valid TOML: {reason}.").format(reason=error)
        hint = _('Write one setting a line, such as: layout = "row0"')
        raise TutorError(message, hint, Location(path)) from None
    for key, value in given.items():
        lines = enumerate(text.splitlines(), 1)
        found = (Location(path, number, 0, line) for number, line in lines if key in line)
        _check(key.replace("_", "-"), value, next(found, Location(path)))
    return {key.replace("-", "_"): value for key, value in given.items()}


def _check(key: str, value: object, where: Location) -> None:
    choices = _choices()
    if key not in choices:
        message, allowed = _("There is no setting called “{name}”.").format(name=key), list(choices)
    elif value not in choices[key]:
        message = _("“{value}” is not a value of {name}.").format(value=value, name=key)
        allowed = [str(choice).lower() for choice in choices[key]]
    else:
        return
    hint = _("Choose one of these: {choices}.").format(choices=", ".join(allowed))
    raise TutorError(message, hint, where)
