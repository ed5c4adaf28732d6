"""`simplex show`."""

from __future__ import annotations

from typing import Any, get_args

import click

from tutor.cli import flags
from tutor.cli.request import Request
from tutor.explain.forms import Form, form_blocks, restated
from tutor.readers.write import write_problem
from tutor.render import json
from tutor.render.plain import plain, printable


@click.command("show")
@click.argument("file")
@flags.one_of("--form", get_args(Form), "The form (the first is the default)")
@flags.naming
@flags.at
@flags.reading
@flags.output
def command(file: str, form: Form | None, **given: Any) -> None:
    """Print a problem as it was understood, in any form.

    The given, canonical and standard forms are printed as problem files, with the reasons in
    comments. The augmented form holds M, so it is for reading only.

    \b
    Examples:
      simplex show model.mps
      simplex show mine.lp --form standard -o standard.lp
    """
    request = Request(given, [file])
    output = request.output
    shown = restated(request.read(file), form or "given", request.options.conventions)
    if output.is_json:
        output.text([json.line({"file": file, **shown.record()})])
    elif output.is_plain and form != "augmented":
        comments = [printable(plain(note), "latin-1") for note in shown.notes]
        output.text([write_problem(shown.problem, comments)])
    else:
        output.document(form_blocks(shown))
