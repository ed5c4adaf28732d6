import pytest

from tests.readers.support import check, refusal


def mps(head="", rows=" L r\n", columns=" x cost 1 r 1\n", rhs=" b r 4\n", tail=""):
    return f"NAME t\n{head}ROWS\n N cost\n{rows}COLUMNS\n{columns}RHS\n{rhs}{tail}ENDATA\n"


def card(*fields):
    return " {:2} {:8}  {:8}  {:>12}   {:8}  {:>12}".format(*fields, *[""] * 5).rstrip() + "\n"


MARKED = " M 'MARKER' 'INTORG'\n x cost 1 r 1\n M 'MARKER' 'INTEND'\n"


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        (mps(), "min x; x<=4", ""),
        ("*SENSE:Maximize\n" + mps(), "min x; x<=4", "changes nothing"),
        (mps(head="OBJSENSE\n MAX\n"), "max x; x<=4", ""),
        ("OBJSENSE\n MAX\n" + mps(), "max x; x<=4", ""),
        (mps(head="OBJSENSE MAX\n"), "max x; x<=4", "on one line"),
        (mps(rhs=" b r 4 cost 10\n"), "min x-10; x<=4", "negated"),
        (mps(rows=" N other\n L r\n", columns=" x other 7 cost 1\n x r 1\n"), "min x; x<=4", ""),
        (
            mps(head="OBJNAME\n o\n", rows=" N o\n L r\n", columns=" x o 7 r 1\n"),
            "min 7x; x<=4",
            "",
        ),
        (mps(rhs=" b r 4\n c r 9\n"), "min x; x<=4", "first set"),
        (mps(rhs=" r 1.0D1\n"), "min x; x<=10", "with D"),
        (mps(columns=" x cost 1d1 r 1\n"), "min 10x; x<=4", "with D"),
        (mps(columns=" RHS cost 1 r 1\n RANGES r 2\n"), "min RHS; RHS+2RANGES<=4", ""),
        (mps(columns=MARKED), "min x; x<=4; x:0..1 int", "0/1"),
        (mps(columns=MARKED, tail="BOUNDS\n LO b x 2\n"), "min x; x<=4; x:2..inf int", "GLPK"),
        (mps(columns=MARKED, tail="BOUNDS\n UP b x 3\n"), "min x; x<=4; x:0..3 int", ""),
    ],
)
def test_sections(text, expected, warning):
    check(text, expected, warning)


@pytest.mark.parametrize(
    ("code", "span", "expected"),
    [
        ("E", 3, "x>=4; x<=7"),
        ("E", -3, "x>=1; x<=4"),
        ("L", -3, "x>=1; x<=4"),
        ("L", 3, "x>=1; x<=4"),
        ("G", -3, "x>=4; x<=7"),
        ("G", 0, "x=4"),
    ],
)
def test_ranges(code, span, expected):
    check(mps(rows=f" {code} r\n", tail=f"RANGES\n s r {span}\n"), f"min x; {expected}")


@pytest.mark.parametrize(
    ("bounds", "expected", "warning"),
    [
        ("UP b x -2", "-inf..-2", "negative upper bound"),
        ("UP b x -2\n LO b x -5", "-5..-2", ""),
        ("UP b x 0", "0..0", ""),
        ("MI b x", "-inf..inf", ""),
        ("UP x 3\n MI x", "-inf..3", ""),
        ("FR b x", "-inf..inf", ""),
        ("FX b x 2.5", "5/2..5/2", ""),
        ("LO b x 1\n UP b x 1e30", "1..inf", "infinite"),
        ("LI b x 2", "2..inf int", ""),
        ("UI b x 3", "0..3 int", ""),
        ("BV b x", "0..1 int", ""),
    ],
)
def test_bounds(bounds, expected, warning):
    check(mps(tail=f"BOUNDS\n {bounds}\n"), f"min x; x<=4; x:{expected}", warning)


def test_fixed_columns_allow_blank_names_spaces_and_remarks():
    text = "".join(
        [
            "NAME          PLAN\nROWS\n",
            *(card("N", "COST"), card("L", "10"), card("G", "ROW B"), "COLUMNS\n"),
            card("", "MY X", "COST", "2", "10", "1"),
            card("", "", "ROW B", "3", "$ a long", "remark"),
            "RHS\n",
            card("", "", "10", "4", "ROW B", "5"),
            "ENDATA\n",
        ]
    )
    assert check(text, "min 2MY X; MY X<=4; 3MY X>=5").source.dialect == "fixed MPS"
    assert "fields" in refusal(text, dialect="free-mps")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (mps(columns=" x r 1\n x r 2\n"), "twice"),
        (mps(columns=" x r 1 r 2\n"), "twice"),
        (mps(columns=" x typo 1\n"), "typo is not listed in ROWS"),
        (mps(rhs=" b r 4,5\n"), "not a number"),
        (mps(rhs=" b r 1e9999\n"), "too large"),
        (mps(tail="BOUNDS\n SC b x 3\n"), "semicontinuous"),
        (mps(tail="SOS\n S1 SOS s 1\n"), "SOS"),
        (mps(tail="QUADOBJ\n x x 2\n"), "quadratic"),
        (mps() + "NAME t\nQMATRIX\n x x 2\nENDATA\n", "quadratic"),
        (mps().removesuffix("ENDATA\n"), "cut short"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
