"""The manual's examples run, and print what it says they print.

A `console` block holds commands after `$ `, each followed by its output, where `...` stands for
anything and spacing is ignored. A block fenced as `text title="mine.lp"` is a file that the
commands on that page can use. `pycon` blocks are doctests.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from tutor.cli.main import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: title=\"(.+?)\")?\n(.*?)^```$", re.M | re.S)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def squeezed(text):
    return re.sub(r"[\s─]", "", text)


def run(command):
    """A command, or a pipeline of them, that may start with `printf` and end in `> file`."""
    command, _, target = command.partition(" > ")
    output = piped = ""
    for part in command.split(" | "):
        program, *arguments = shlex.split(part, comments=True)
        if program == "printf":
            piped = arguments[0].replace("\\n", "\n")
            continue
        assert program == "simplex", f"only simplex and printf can be run, not: {part}"
        result = CliRunner().invoke(
            main, arguments, piped, {"COLUMNS": "80"}, catch_exceptions=False, prog_name="simplex"
        )
        output, piped = result.output, result.stdout
    if target:
        Path(target.split()[0]).write_text(piped, encoding="utf-8")
    return result.exit_code, "" if target else output


@each_page
def test_the_examples_of_a_page(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    blocks = BLOCK.findall(text)
    for kind, name, body in blocks:
        if name:
            Path(name).write_text(body, encoding="utf-8")
        for example in re.split(r"^\$ ", body, flags=re.M)[1:] if kind == "console" else ():
            command, _, expected = example.partition("\n")
            code, output = run(command)
            assert code != 2 or "Error" in expected, f"{command}\n{output}"
            pattern = ".*".join(re.escape(squeezed(p)) for p in expected.split("..."))
            matches = re.fullmatch(pattern, squeezed(output))
            assert matches or not expected.strip(), f"{command}\n{output}"
    session = "\n".join(body for kind, _, body in blocks if kind == "pycon")
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed


@each_page
def test_the_links_of_a_page_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", re.sub("`.*?`", "", prose))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_command_and_option_is_in_the_manual():
    manual = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    context = click.Context(main)
    wanted = set()
    for name in main.list_commands(context):
        options = main.get_command(context, name).params
        wanted |= {f"simplex {name}"} | {o.opts[-1] for o in options if isinstance(o, click.Option)}
    assert sorted(word for word in wanted if word not in manual) == []
