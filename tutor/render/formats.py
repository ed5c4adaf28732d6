"""The formats in which a Document can be written."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from importlib import import_module

from tutor.document.blocks import Block

ENDINGS = {"terminal": (".txt",), "markdown": (".md", ".markdown"), "json": (".json", ".jsonl")}
"""Each format, which is also the name of its module, with the endings of its files."""


def render(blocks: Iterable[Block], format_name: str) -> Iterator[str]:
    chunks: Iterator[str] = import_module(f"tutor.render.{format_name}").render(blocks)
    return chunks
