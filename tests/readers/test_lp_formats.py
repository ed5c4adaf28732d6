"""The places where lp_solve, CPLEX LP and LINDO each mean something of their own."""

import pytest

from tests.readers.support import check, refusal
from tutor.readers import read_text


@pytest.mark.parametrize(
    ("statements", "expected", "warning"),
    [
        ("x >= -5;", "x:-5..inf", ""),
        ("c: x >= -5;", "x>=-5", ""),
        ("3 x >= 2;", "x:2/3..inf", ""),
        ("-2 x >= -8;", "x:0..4", ""),
        ("x + 2 >= -4;", "x:-6..inf", ""),
        ("4 >= x;", "x:0..4", ""),
        ("x + x >= -4;", "2x>=-4", ""),
        ("2 x >= x - 4;", "x>=-4", ""),
        ("x = -3;", "x:-3..-3", ""),
        ("-5 <= x <= 5;", "x:-5..5", ""),
        ("c: -5 <= x <= 5;", "x>=-5; x<=5", ""),
        ("x <= 4; x <= 9;", "x:0..4", ""),
        ("x <= 9; x <= 4;", "x:0..4", ""),
        ("x <= -3;", "x:0..-3", "keeps its lower bound"),
        ("c: x + y <= 6; d: y >= 1; c: >= 2;", "x+y<=6; x+y>=2; y>=1", ""),
        ("x + y < 4; x - y > 1;\nint x;", "x+y<=4; x-y>=1; x:0..inf int", ""),
        ("c: 3e1x + 3 e1 >= 3e1;", "30x+3e1>=30", ""),
        ("3 x y >= 1;", "3x+y>=1", "added"),
        ("3 x 2 y >= 1;", "3x+2y>=1", "added"),
        ("c: 2 3 x >= 8;", "3x>=6", "added"),
        ("3*x - -2 y >= 1;", "3x+2y>=1", ""),
        ("3 x + 2 >= 2 x + y + 4;", "x-y>=2", ""),
        ("x >= -1e30;", "x:-inf..inf", ""),
        ("x >= -inf;", "x:-inf..inf", ""),
        ("c: x + y <= 1e30; x >= -1e29;", f"x:{-(10**29)}..inf", ""),
        ("x^2 + x[1] + y.a + Sd' + X >= 1;", "x^2+x[1]+y.a+Sd'+X>=1", "not a power"),
        ("x <= 7;\nbin x;", "x:0..1 int", "replaces"),
        ("x <= 7;\nfree x;", "x:-inf..inf", "replaces"),
        ("x + y >= 1;\nint x y;", "x+y>=1; x:0..inf int; y:0..inf int", ""),
        ("x >= 1;\nint q;", "x:1..inf", "q is declared"),
    ],
)
def test_lp_solve(statements, expected, warning):
    check(f"min: x;\n{statements}", f"min x; {expected}", warning, dialect="lp-solve")


def test_lp_solve_objectives():
    check("x + y;\nx + y <= 2;", "max x+y; x+y<=2", "maximised")
    check("/* a */ max: 2 x + 3 x + 10; // b", "max 5x+10")
    check("max: x;", "max x")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max x;", "Without a colon"),
        ("max: x; x + y => 1;", "=>"),
        ("max: x; x + y =< 1;", "=<"),
        ("max: 1/2 x;", "no fractions"),
        ("max: 2 (x + y);", "no brackets"),
        ("max: x; x >= 1e30;", "infinite"),
        ("max: x; c: x + y >= 1; c: >= 2;", "no earlier row"),
        ("max: x; x + y <= 4 x <= 3;", "semicolon"),
        ("max: x; x * y <= 4;", "quadratic"),
        ("max: x; x <= 4;\nsec x;", "semicontinuous"),
        ("max: x;\nsos2\ns: x:1, y:2 <= 2;", "SOS"),
    ],
)
def test_lp_solve_refuses(text, cause):
    assert cause in refusal(text, dialect="lp-solve")


def cplex(body, objective="x"):
    return f"\\* note *\\\nMinimize\n obj: {objective}\nSubject To\n{body}\nEnd\n"


@pytest.mark.parametrize(
    ("body", "expected", "warning"),
    [
        ("c: x >= -5", "x>=-5", ""),
        ("Bounds\n-5 <= x <= 5", "x:-5..5", ""),
        ("Bounds\nx free", "x:-inf..inf", ""),
        ("Bounds\n-inf <= x <= 3", "x:-inf..3", ""),
        ("Bounds\nx <= -2", "x:0..-2", "keeps its lower bound"),
        ("Bounds\nx <= 4\nx <= 7", "x:0..7", ""),
        ("Bounds\n1 <= x <= 1e30", "x:1..inf", "infinite"),
        ("Bounds\n1 <= x <= 1e20", "x:1..inf", "infinite"),
        ("x < 4\nx => 1\nx =< 3", "x<=4; x>=1; x<=3", ""),
        ("c:\n+2 x\n-3 y\n>=\n1\n- y >= -4", "2x-3y>=1; -y>=-4", ""),
        ("x + 1 <= 3", "x<=2", "constant on the left"),
        ("3x+2y <= 4", "3x+2y<=4", "Gurobi"),
        ("2e1 x + 2 e1 <= 4", "20x+2e1<=4", ""),
        ("x + x + -2 y <= 4", "2x-2y<=4", ""),
        ("buy[milk,2] + y_(1,_2) <= 4", "buy[milk,2]+y_(1,_2)<=4", ""),
        ("end: x + X >= 1\nbin - x <= 0", "x+X>=1; -x+bin<=0", ""),
        ("Lazy Constraints\nx <= 4\nsemi", "x<=4", ""),
        ("General\nx", "x:0..inf int", ""),
        ("Integer\nx", "x:0..inf int", "0/1"),
        ("int\nx", "x:0..inf int", "0/1"),
        ("Bounds\nx = 0\nBinary\nx", "x:0..0 int", ""),
        ("Bounds\nx <= 5\nBinary\nx", "x:0..1 int", "despite its bounds"),
    ],
)
def test_cplex(body, expected, warning):
    check(cplex(body), f"min x; {expected}", warning, dialect="cplex")


def test_cplex_keeps_the_constant_of_the_objective():
    check(cplex("x >= 1", "x + 10"), "min x+10; x>=1", "constant")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("x <= y", "one number on the right"),
        ("x <= 2 y", "one number on the right"),
        ("2 <= x + y <= 5", "one number on the right"),
        ("x y <= 4", "missing between"),
        ("1/2 x <= 4", "no fractions"),
        ("\\* two\nlines *\\\nx <= 4", "quadratic"),
        ("x + [ x * x ]/2 <= 4", "quadratic"),
        ("c: y = 1 -> x <= 4", "indicator"),
        ("Semi-continuous\nx", "semicontinuous"),
        ("SOS\ns: S1:: x:1 y:2", "SOS"),
        ("End\nGeneral\nx", "follow End"),
    ],
)
def test_cplex_refuses(body, cause):
    assert cause in refusal(cplex(body), dialect="cplex")


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("X < 10\nEND\nINT X\nGIN y", "X<=10; X:0..1 int; Y:0..inf int"),
        ("END\nINT 2", "X:0..1 int; Y:0..1 int"),
        ("END\nFREE X\nSLB Y 20\nSUB Y 50", "X:-inf..inf; Y:20..50"),
        ("WOOD) x > -10 ! a row\nEND", "X>=-10"),
        ("X < 10 Y < 12\nEND", "X<=10; Y<=12"),
    ],
)
def test_lindo(rest, expected):
    problem = read_text(f"MAX X + Y\nST\n{rest}")
    assert problem.source.dialect == "LINDO"
    check(f"MAX X + Y\nST\n{rest}", f"max X+Y; {expected}", dialect="lindo")


def test_lindo_infinity_and_a_variable_named_st():
    check(f"MIN X\nST\nEND\nSLB X -{10**30}", "min X; X:-inf..inf", "infinite")
    check("TITLE Mill\nmax 3x + 120st\nst\nx + st < 4\nend", "max 3x+120st; x+st<=4")


@pytest.mark.parametrize("row", ["X > Y", "3X - 10 = 0", "X < 2Y"])
def test_lindo_refuses_terms_on_the_wrong_side(row):
    assert "one number on the right" in refusal(f"MAX X\nST\n2) {row}\nEND")


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("max: x; x <= 4;", "lp_solve LP"),
        ("max: x#1;\nx#1 <= 4;", "lp_solve LP"),
        ("max: z = x; x <= 4;", "textbook notation"),
        ("max: x;\nsubject to\nx <= 4;", "textbook notation"),
        ("max: x + y;\nx + y <= 4;\nx, y >= 0;", "textbook notation"),
        ("max: x\nx <= 4", "textbook notation"),
        ("max z = x\nst\nx <= 4\nend", "textbook notation"),
        ("max x\nst\nx <= 4\nend", "CPLEX LP"),
        ("max x\nst\nx <= 4\nBounds\nx <= 3", "CPLEX LP"),
        ("max x\nst\nx <= 4 ! wood\nend", "LINDO"),
        ("max x st x <= 4 end", "LINDO"),
    ],
)
def test_detection(text, dialect):
    assert read_text(text).source.dialect == dialect


def test_a_warning_names_the_dialect_that_would_read_another_problem():
    check("min x\nst\nx >= -2\nend", "min x; x>=-2", "--dialect textbook")
    check("min: X; x + y >= 2;", "min X; x+y>=2", "--dialect textbook")
    check("min\nobj: x\nst\nc: x >= -2", "min x; x>=-2; x:-inf..inf", "--dialect cplex")
    check("max x;\nx <= 4;", "max x; x<=4", "colon")
    check("min: x; x >= -2;", "min x; x:-2..inf")


def test_an_error_says_if_the_file_is_good_textbook_notation():
    assert "--dialect textbook" in refusal("max: 1/2 x;")
