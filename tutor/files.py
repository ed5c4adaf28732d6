"""Writing a file so that nothing is lost."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress

from tutor.errors import Location, TutorError
from tutor.language import _


def check_target(path: str, inputs: Iterable[str] = ()) -> None:
    """Refuse, before any work is done, a path that cannot or must not be written."""
    where = Location(path)
    if os.path.isdir(path):
        raise TutorError(_("This is a folder."), _("Give the name of a file to write."), where)
    if not os.path.isdir(os.path.dirname(os.path.abspath(path))):
        raise TutorError(_("Its folder does not exist."), _("Create the folder first."), where)
    if os.path.exists(path) and any(_is_same(path, source) for source in inputs):
        raise TutorError(
            _("This is an input file, and it will not be written over."),
            _("Give the output another name."),
            where,
        )
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise TutorError(
            _("This file is write-protected."), _("Give the output another name."), where
        )


def _is_same(path: str, source: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(0) if source == "-" else os.stat(source))
    except OSError:
        return False


def write_atomically(path: str, chunks: Iterable[str | bytes]) -> None:
    """The file is replaced only once all of it is written. Text is written as UTF-8."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            _write(path, chunks, "wb")  # a device or a pipe cannot be replaced
        else:
            _replace(os.path.realpath(path), chunks)
    except OSError as error:
        message = _("The file cannot be written: {reason}.").format(reason=error.strerror)
        raise TutorError(message, _("Choose another place for it."), Location(path)) from None


def _replace(path: str, chunks: Iterable[str | bytes]) -> None:
    draft = os.path.join(os.path.dirname(path), f".simplex-{os.urandom(6).hex()}.tmp")
    try:
        _write(draft, chunks, "xb")
        if os.path.exists(path):
            os.chmod(draft, os.stat(path).st_mode)
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)


def _write(path: str, chunks: Iterable[str | bytes], mode: str) -> None:
    with open(path, mode) as file:
        for chunk in chunks:
            file.write(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
