"""Finding the function that handles a method's step, in the module that mirrors the method's."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any, Generic, TypeVar

T = TypeVar("T")
Handler = TypeVar("Handler", bound=Callable[..., Any])

_METHODS = "tutor.methods."


class Mirror(Generic[T]):
    """Dispatch on a class, importing `package.x.y` for a class of `tutor.methods.x.y`.

    So a new method needs no list of its steps anywhere, and a run imports only what it shows.
    """

    def __init__(self, package: str) -> None:
        self._package = package
        self._handlers: dict[type, Callable[..., T] | None] = {}

    def register(self, kind: type) -> Callable[[Handler], Handler]:
        def decorate(handler: Handler) -> Handler:
            self._handlers[kind] = handler
            return handler

        return decorate

    def find(self, subject: object) -> Callable[..., T] | None:
        """The handler of the subject's class, or else of its nearest base class."""
        for kind in type(subject).__mro__:
            if kind not in self._handlers:
                self._load(kind.__module__)
            if handler := self._handlers.setdefault(kind, None):
                return handler
        return None

    def _load(self, module: str) -> None:
        if module.startswith(_METHODS):
            mirror = f"{self._package}.{module.removeprefix(_METHODS)}"
            try:
                import_module(mirror)
            except ModuleNotFoundError as error:
                if not f"{mirror}.".startswith(f"{error.name}."):
                    raise
