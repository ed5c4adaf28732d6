"""The look of the terminal: layouts, narrow pages, and text that stays text."""

import re
from fractions import Fraction as F

import pytest

from tests.support.cli import simplex
from tutor.document.blocks import Tree, formula, say, table
from tutor.document.math import expression, math, matrix
from tutor.document.text import as_text
from tutor.model.numbers import BigM
from tutor.render.plain import plain, printable
from tutor.render.terminal import render


def text(*blocks, width=80):
    return "".join(render(blocks, width))


def first_tableau(layout):
    output = simplex("solve", "workshop", "--layout", layout).stdout
    lines = output.split("Iteration 1\n")[1].split("\n\n")[0].splitlines()
    return [" ".join(line.replace("│", "").split()) for line in lines if "──" not in line]


@pytest.mark.parametrize(
    ("layout", "index", "line"),
    [
        ("default", 0, "c_j 5 3 0 0 0"),
        ("default", 1, "Basis c_B x1↓ x2 s1 s2 s3 RHS Ratio"),
        ("default", 3, "← s2 0 [4] 1 0 1 0 10 10 ÷ 4 = 5/2 min"),
        ("default", 5, "z_j − c_j −5 −3 0 0 0 z = 0"),
        ("row0", 1, "z −5 −3 0 0 0 0"),
        ("values-first", 2, "s1 0 12 4 2 1 0 0 12 ÷ 4 = 3"),
        ("cj-zj", 5, "z_j 0 0 0 0 0 z = 0"),
        ("cj-zj", 6, "c_j − z_j 5 3 0 0 0"),
        ("dictionary", 1, "s1 = 12 − 4x1 − 2x2 12 ÷ 4 = 3"),
        ("dictionary", 4, "z = 0 + 5x1 + 3x2"),
    ],
)
def test_layouts(layout, index, line):
    assert first_tableau(layout)[index] == line


def test_a_wide_table_is_split_and_no_number_is_cut():
    numbers = [F(10**9 + j, 10**9 + 7) for j in range(100, 112)]
    shown = text(table(["Basis", *map(str, range(12))], [["row", *numbers]]), width=60)
    assert max(map(len, shown.splitlines())) <= 60
    assert re.findall(r"\d+/\d+", shown) == [*map(str, numbers)]
    assert shown.count("Basis") == shown.count("continued") + 1 > 1


def test_a_number_wider_than_the_page_stays_whole():
    huge = F(10**120)
    for block in (
        table(["", "x"], [["a", huge]]),
        say("It is {x}.", x=huge),
        formula(matrix([[huge]])),
    ):
        assert str(huge) in text(block)


def test_labels_are_never_markup_or_control_codes():
    shown = text(table(["[red]a[/red]"], [["\x1b[2J:smile:"]]), say("{x}", x="$a_b$ {c}"))
    assert "[red]a[/red]" in shown
    assert "[2J:smile:" in shown
    assert "$a_b$ {c}" in shown
    assert "\x1b" not in shown


def test_terms_cannot_be_misread():
    terms = {"x": F(1, 2), "e1": F(2), "a1": BigM(0, -1), "y": BigM(F(1, 4), F(3, 2))}
    assert plain(expression(terms)) == "(1/2)x + (2)e1 − M·a1 + (3M/2 + 1/4)y"


def test_ascii_spells_out_what_the_console_lacks():
    assert printable(plain(math("B^(−1)·b ≥ θ")), "ascii") == "B^-1*b >= theta"
    assert printable("León ≤ 3", "cp1252") == "León <= 3"


def test_a_matrix_stands_beside_its_name():
    shown = text(formula(math("B = {b}", b=matrix([[1, F(-1, 2)], [0, 1], [2, 0]]))))
    assert shown.splitlines()[1] == "   B = ⎢ 0     1 ⎥"


def test_a_tree():
    leaf = Tree(as_text("c"), edge=as_text("left"))
    tree = Tree(as_text("a"), (Tree(as_text("b"), (leaf,)), Tree(as_text("d"))))
    assert text(tree).splitlines() == [" a", " ├─ b", " │  └─ left: c", " └─ d"]
