"""What the integer methods say is true of the problem in hand."""

from tests.support.cli import answer, prose

TWO_CUTS = "max z = 7x1 + 10x2\n-x1 + 3x2 <= 6\n7x1 + x2 <= 35\nx1, x2 integer"


def said(text, method, *options):
    return prose("solve", "-", "--method", method, *options, typed=text)


def test_all_integer_cuts_are_numbered_from_the_bounding_row():
    text = said(TWO_CUTS, "gomory-all-integer")
    assert text.index("Cut 1 is a bounding row") < text.index("Cut 2 is the source row")


def test_beside_a_dictionary_the_source_row_is_written_with_the_signs_of_its_entries():
    text = prose("solve", "all-integer", "--method", "gomory-all-integer", "--layout", "dictionary")
    assert "s2 − 3x1 − 7x2 = −13" in text


def test_binary_digits_are_read_back():
    text = said(TWO_CUTS, "implicit-enumeration")
    assert "(1, 0, 0, 1, 1), feasible: the best" in text
    assert "x1 = 4y1 + 2y2 + y3 = 4" in text


def test_an_integer_relaxation_needs_no_cut():
    assert "so no cut is needed" in said("max z = x\nx <= 2\nx integer", "gomory")


def test_a_continuous_variable_is_not_counted_among_the_fractional():
    text = "max z = y + x + w\n2y <= 1\n2x <= 1\n2w <= 1\nx, w integer"
    assert "x = 1/2, the first integer variable that is" in said(text, "branch-and-bound")


def test_with_an_unbounded_relaxation_no_point_is_called_the_best():
    text = said("max z = 2x + y\n2x - 2y <= 3\nx, y integer", "branch-and-bound")
    assert "the best" not in text.partition("The tree")[2]
    assert "That is with fractions allowed" in text


def test_every_bound_at_a_limit_is_a_value_that_an_integer_point_could_have():
    for limit in ("implicit-enumeration --max-nodes 1", "gomory-all-integer --max-cuts 0"):
        stopped = answer("solve", "-", "--method", *limit.split(), typed=TWO_CUTS, exit_code=3)
        assert (stopped["relaxation"], stopped["bound"]) == ("133/2", "66")
