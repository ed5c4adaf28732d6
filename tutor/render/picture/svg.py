"""A picture as an element of an HTML page."""

from __future__ import annotations

import html
import re
from hashlib import sha256

from tutor.document.blocks import Figure
from tutor.render.picture import picture
from tutor.render.plain import plain, printable

_TAG = re.compile(r"<[^<>]+>")
_STEP_ID = re.compile(r' id="(from|current)-(\d+)-\d+"')
_GROUP_ID = re.compile(r'(?<=^<g) id="[^"]*"')
_REFERENCE = re.compile(r'( id="|href="#|url\(#)')
_STYLE_SHEET = re.compile(r"<style.*?</style>", re.DOTALL)


def inline_svg(figure: Figure) -> str:
    """Its ids clash with no other picture's, and the marks of a step say which step that is."""
    file = picture(figure, "svg", live=True)
    prefix, source = f"f{sha256(file).hexdigest()[:6]}", file.decode()
    opening = _TAG.search(source, source.index("<svg"))
    assert opening
    view_box = re.findall(r'viewBox="[^"]*"', opening[0])[0]

    def adapted(tag: re.Match[str]) -> str:
        text = _GROUP_ID.sub("", _STEP_ID.sub(r' data-\1="\2"', tag[0]))
        text = text.replace("'DejaVu Sans'", "'DejaVu Sans', Verdana", 1)
        return _REFERENCE.sub(rf"\1{prefix}", text)

    body = _TAG.sub(adapted, _STYLE_SHEET.sub("", source[opening.end() :]))
    alt = html.escape(printable(plain(figure.alt)))
    return f'<svg {view_box} role="img" aria-label="{alt}" stroke-linejoin="round">{body.strip()}'
