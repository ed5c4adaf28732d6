"""The gettext entry points. Every sentence a user reads passes through one of them."""

from gettext import NullTranslations

_catalog = NullTranslations()


def _(message: str) -> str:
    """The message in the current language."""
    return _catalog.gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalog.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a message that is stored now and translated where it is used."""
    return message
