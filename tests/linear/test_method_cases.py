"""The other linear methods on the problems that are known to trip them."""

import pytest

from tests.support.cli import answer, prose, simplex

BEALE = """
min z = -3/4 x1 + 150 x2 - 1/50 x3 + 6 x4
1/4 x1 - 60 x2 - 1/25 x3 + 9 x4 <= 0
1/2 x1 - 90 x2 - 1/50 x3 + 3 x4 <= 0
x3 <= 1
"""
BEALES_DUAL = """
min z = y3
1/4 y1 + 1/2 y2 >= 3/4
-60 y1 - 90 y2 >= -150
-1/25 y1 - 1/50 y2 + y3 >= 1/50
9 y1 + 3 y2 >= -6
"""
SQUARE = "max z = x1 + x2\nx1 <= 2\nx2 <= 2\nx1 + x2 <= 4"
HALVES = "max z = x1 + x2 + y1 + y2\n{}\nx1 + 2x2 <= 4\n{}"


def solved(text, method, *options):
    return answer("solve", "-", "--method", method, *options, typed=text)


def words(text, method, *options):
    return prose("solve", "-", "--method", method, *options, typed=text)


def refusal(text, *options):
    return " ".join(simplex("solve", "-", *options, typed=text, exit_code=2).stderr.split())


def path(result):
    return [(s["entering"], s["leaving"]) for s in result["steps"] if s.get("entering")]


@pytest.mark.parametrize(
    ("method", "text", "objective"),
    [
        ("matrix", BEALE, "-1/20"),
        ("revised", BEALE, "-1/20"),
        ("bounded", BEALE, "-1/20"),
        ("dual", BEALES_DUAL, "1/20"),
    ],
)
def test_a_cycle_is_noticed_and_left(method, text, objective):
    result = solved(text, method)
    assert (result["cycled"], result["objective"]) == (True, objective)
    for rule in ("bland", "lexicographic"):
        result = solved(text, method, "--rule", rule)
        assert (result["cycled"], result["objective"]) == (False, objective)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--basis", "x1,s1,s3"], "singular: its columns are dependent"),
        (["--basis", "x1,x1,s3"], "column of x1 twice"),
        (["--basis", "x1,s2"], "has 3 variables"),
        (["--basis", "x1,s2,q"], "“q” in --basis is not a variable"),
        (["--basis", "x1,s1,s2"], "infeasible: it gives x1 = 4, s1 = -2, s2 = 2"),
        (["--vertex", "1"], "in this order: x1, x2"),
        (["--vertex", "3,0"], "constraint (1) is 3 there, and must be <= 2"),
        (["--vertex", "-1,0"], "x1 = -1 is out of bounds"),
        (["--vertex", "1,0"], "feasible, but it is not a vertex"),
        (["--vertex", "0,0", "--basis", "s1,s2,s3"], "Give only one"),
    ],
)
def test_a_start_that_will_not_do_is_told_why(options, reason):
    assert reason in refusal(SQUARE, *options)


def test_a_degenerate_vertex_is_filled_up_to_a_basis():
    assert "the start is degenerate" in words(SQUARE, "two-phase", "--vertex", "2,2")


def test_a_start_needs_no_artificial_and_no_redundant_row():
    text = "max z = x1\nx1 + x2 = 2\n2x1 + 2x2 = 4"
    for method in ("big-m", "revised"):
        result = solved(text, method, "--basis", "X2")
        assert (path(result), result["objective"]) == ([("x1", "x2")], "2")
    assert "contradicts" in refusal(text + "\n3x1 + 3x2 = 5", "--basis", "x2")


def test_a_free_variable_is_basic_by_the_half_that_has_its_sign():
    result = solved("min z = x\nx >= -3\nx free", "matrix", "--basis", "x")
    assert result["steps"][0] == {"kind": "start", "basis": ["x''"]}


def test_the_artificial_constraint_may_bind_at_no_price():
    text = "max z = x1 - x2\nx1 - x2 <= 1"
    result = solved(text, "dual")
    assert (result["status"], result["values"]) == ("optimal", {"x1": "1", "x2": "0"})
    assert result["optimal_directions"] == [{"x1": "1", "x2": "1"}]
    assert "The problem is not unbounded" in words(text, "dual")


def test_the_artificial_constraint_shows_a_ray():
    result = solved("max z = x1 + x2\nx1 - x2 >= 3", "dual")
    assert result["certificate"] == {
        "point": {"x1": "3", "x2": "0"},
        "ray": {"x1": "1", "x2": "0"},
    }


def test_each_rule_picks_its_own_row_in_the_dual_simplex():
    text = "min z = x1 + x2 + 9x3\nx1 >= 1\nx2 >= 5\nx3 >= 2"
    rules = ("bland", "dantzig", "greatest-improvement")
    assert [path(solved(text, "dual", "--rule", r))[0][1] for r in rules] == ["s1", "s2", "s3"]


def test_each_of_the_three_limits_binds_in_the_example():
    result = answer("solve", "upper-bounds", "--method", "bounded")
    assert [s["limit"] for s in result["steps"]] == ["own-bound", "zero", "upper-bound", None]
    assert result["steps"][-1]["substituted"] == ["x1'", "x2'"]
    assert result["duals"] == ["0", "5/4", "1/2", "0", "-7/4", "0"]


def test_contradictory_bounds_are_their_own_proof():
    result = solved("max z = x + y\nx + y <= 9\n2x >= 6\nx <= 2", "bounded")
    assert result["certificate"] == {"multipliers": ["0", "-1", "2"]}


def test_a_row_does_not_start_on_a_variable_above_its_bound():
    result = solved("max z = x1\nx1 + 2x2 = 6\nx1 <= 4", "bounded")
    assert (result["steps"][0]["basis"], result["objective"]) == (["a1"], "4")


def test_rows_keep_their_numbers_when_a_bound_comes_first():
    result = solved("max z = x + y\nx <= 1\nx + y <= 3", "bounded")
    assert result["steps"][0]["basis"] == ["s2"]


def test_blocks_are_found_wherever_the_linking_rows_stand():
    text = """max z = a1 + a2 + b1 + b2 + c1 + c2 + t
    a1 + a2 <= 3
    a1 + b1 <= 2
    b1 + 2b2 <= 4
    b1 - b2 <= 1
    a2 + b2 + c1 + t <= 5
    c1 + c2 <= 2
    a1 - a2 <= 1
    """
    result = solved(text, "dantzig-wolfe")
    assert result["linking"] == [2, 5]
    assert result["blocks"] == [["a1", "a2"], ["b1", "b2"], ["c1", "c2"]]


def test_linking_rows_go_by_label_or_number():
    by_label = answer("solve", "two-plants", "--method", "dantzig-wolfe", "--linking", "Steel,2")
    assert by_label["linking"] == [1, 2]
    assert "“9” in --linking" in refusal(SQUARE, "--method", "dantzig-wolfe", "--linking", "9")


def test_a_problem_with_no_blocks_is_told_so():
    text = "max z = x + y\nx + 2y <= 4\n2x + y <= 4"
    assert "no block structure" in refusal(text, "--method", "dantzig-wolfe")
    assert "no block is left" in refusal(text, "--method", "dantzig-wolfe", "--linking", "1,2")
    assert solved(text, "dantzig-wolfe", "--linking", "1")["objective"] == "8/3"


@pytest.mark.parametrize(
    ("linking", "block", "status", "said"),
    [
        ("x1 + y1 + y2 <= 6", "y1 - y2 <= 1", "optimal", "unbounded along the ray"),
        ("x1 + y1 + y2 = 6", "y1 + y2 >= 1", "optimal", "does not hold the origin"),
        ("x1 + y1 + y2 <= 6", "y1 - y2 = 1\ny1, y2 free", "optimal", "free variable"),
        ("x1 + y1 - y2 <= 6", "y1 - y2 <= 1", "unbounded", "z is unbounded"),
        ("x1 + y1 + y2 >= 9", "y1 + y2 <= 1", "infeasible", "as low as they can go"),
        ("x1 + y1 + y2 <= 6", "y1 + y2 <= -1", "infeasible", "Subproblem 2 has no feasible"),
    ],
)
def test_awkward_blocks(linking, block, status, said):
    text = HALVES.format(linking, block)
    assert solved(text, "dantzig-wolfe")["status"] == status
    assert said in words(text, "dantzig-wolfe")
