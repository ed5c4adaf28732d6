"""Sentences and working that must be true of the very problem, method and layout at hand."""

import pytest

from tests.support.cli import answer, prose


def told(text, *options):
    return prose("solve", "-", *options, typed=text)


def test_a_dictionary_substitutes_m_too():
    said = told("max z = 3x + 2y\n2x + y <= 2", "--method", "dual", "--layout", "dictionary")
    assert "x = M − y − s0" in said
    assert "y = 2M − 2 + s1 − 2s0" in said


def test_a_tableau_with_an_improving_column_is_not_said_to_have_none(tmp_path):
    file = tmp_path / "ray.lp"
    file.write_text("max z = x1\nx2 - x1 <= 1\nx3 - x1 <= 1\nx2 + x3 = 3\ny >= 2\ny <= 1")
    said = prose("step", file, "--interactive", typed="x1\nx2\ns1\nx3\ns2\nx1\na3\ny\ns5\n")
    assert "No z_j − c_j is negative" not in said
    last = said.split("Iteration")[-1]
    assert "Only a column that lowers the artificials may enter. No column does." in last
    assert "no row to limit" not in last


@pytest.mark.parametrize(
    ("name", "method"),
    [("optimal-edge", "matrix"), ("optimal-edge", "revised"), ("two-plants", "dantzig-wolfe")],
)
def test_a_priced_column_is_not_called_an_objective_coefficient(name, method):
    said = prose("solve", name, "--method", method, "--layout", "dictionary")
    assert "objective coefficient" not in said
    assert "No c_j − z_j is positive" in said


def test_a_feasible_point_is_not_called_infeasible_for_an_artificial_in_a_slack_row():
    said = told("max z = x\nx <= 1\nx + y <= 3", "--method", "matrix", "--artificials", "all")
    assert "The new point is (x, y) = (1, 0)." in said
    assert "not yet feasible" not in said
    assert "not yet feasible" in prose("solve", "diet", "--method", "matrix")


@pytest.mark.parametrize(
    "options",
    [
        ["--method", "two-phase"],
        ["--basis", "x1,x2,x3"],
        ["--method", "revised", "--vertex", "2,2,2"],
    ],
)
def test_a_dropped_row_has_no_price(options):
    text = "min z = -x1 + 2x2 - 3x3\nx1 + x2 + x3 = 6\n-x1 + x2 + 2x3 = 4\n2x2 + 3x3 = 10\nx3 <= 2"
    assert answer("solve", "-", *options, typed=text)["duals"] == ["1/2", "3/2", "0", "-13/2"]


def test_the_conclusion_goes_back_from_a_shifted_objective():
    said = told("max z = 2x + y\nx + y <= 5\ny >= 2", "--method", "bounded")
    assert "y = y' + 2 = 2 z = z' + 2 = 8" in said
    text = "max z = x + y + 5\nx + y <= 3\nx <= 2\ny <= 2"
    assert "z = z' + 5 = 8" in told(text, "--method", "dantzig-wolfe")


def test_a_dictionary_shows_the_bound_of_a_basic_variable():
    text = "max z = x\nx + y <= 2\nx <= 7"
    last = told(text, "--method", "bounded", "--layout", "dictionary").split("Iteration 2")[1]
    assert "Upper bound" in last
    assert "x = 2 − y − s1 7" in last


def test_a_layout_without_c_b_shows_where_its_objective_comes_from():
    assert "z row ← z row + M·R1 + M·R2" in prose("solve", "diet", "--layout", "row0")
    said = prose("solve", "artificial-at-zero", "--method", "two-phase", "--layout", "dictionary")
    assert "z = x1 + 2x2 = 4 + (2/5)s1 + (3/5)s2" in said


def test_a_conflict_names_the_signs_that_it_needs():
    said = told("max z = x\n2x + y <= 2\n3x + 4y >= 12")
    assert "The conflict lies in (1) and (2), together with x ≥ 0." in said


def test_a_right_hand_side_that_only_the_shift_makes_negative():
    text = "Minimize\n obj: x + y\nSubject To\n x + y >= 3\nBounds\n x >= 5\nEnd"
    assert "the substitutions make its right-hand side −2" in told(text)


def test_the_two_halves_of_an_equation_have_their_own_names():
    assert "Rows (1) and (1') are ≤" in told("min z = x + y\nx + 2y = 4", "--method", "dual")


def test_a_variable_called_m_is_told_apart_from_the_penalty():
    assert "the problem's own M" in told("min z = 2M + y\nM + y >= 3")
