"""Every ending, and the traps on the way to it."""

from fractions import Fraction as F

import pytest

from tests.support.cli import answer, prose
from tutor import read, solve
from tutor.methods.result import OptimalSet, Result
from tutor.methods.verify import ProofFailure

both_methods = pytest.mark.parametrize("method", ["big-m", "two-phase"])


def pivots(solution):
    return [(step.entering, step.leaving) for step in solution.steps if step.leaving]


def test_the_default_path_with_m():
    first = answer("solve", "diet")["steps"][0]
    assert first["reduced"] == ["3*M - 4", "3*M - 3", "-M", "-M", "0", "0"]
    assert (first["entering"], first["leaving"], first["ratios"]) == ("x2", "a2", ["8", "7/2"])


def test_an_optimal_edge():
    found = answer("solve", "optimal-edge")
    assert found["optimal_vertices"] == [{"x1": "0", "x2": "3"}, {"x1": "2", "x2": "2"}]
    assert [(a["entering"], a["leaving"]) for a in found["alternatives"]] == [("x1", "s1")]
    assert "(x1, x2) = λ1(0, 3) + λ2(2, 2) where λ1 + λ2 = 1" in prose("solve", "optimal-edge")


def test_an_optimal_ray():
    assert "(x1, x2) = (1, 4) + μ1(1, 1) where μ1 ≥ 0" in prose("solve", "optimal-ray")


def test_an_optimal_line_has_no_vertex():
    text = "min z = x + y\n x + y >= 2\n x, y free"
    directions = answer("solve", "-", typed=text)["optimal_directions"]
    assert sorted(d["x"] for d in directions) == ["-1", "1"]
    assert "hold a whole line" in prose("solve", "-", typed=text)


def test_too_many_optimal_vertices_are_not_passed_off_as_all():
    text = "max z = x0\n" + "\n".join(f"x{j} <= 1" for j in range(12))
    found = answer("solve", "-", typed=text)
    assert (found["unique"], found["optimal_set_complete"]) == (False, False)


@pytest.mark.parametrize(
    ("name", "why"), [("degenerate", "blocks the way"), ("signs", "other half of x3'")]
)
def test_a_zero_that_is_no_second_optimum(name, why):
    assert solve(name).unique is True
    assert why in prose("solve", name)


@pytest.mark.parametrize("rule", ["dantzig", "bland", "greatest-improvement"])
def test_a_ray_with_a_positive_artificial_proves_nothing(rule):
    assert "does not prove the problem unbounded" in prose("solve", "false-ray", "--rule", rule)
    assert solve("false-ray", rule=rule).status == "infeasible"
    assert solve("max z = x1 + x2\n x2 >= 3\n x2 <= 4", rule=rule).status == "unbounded"


@both_methods
def test_infeasible_names_only_the_rows_in_conflict(method):
    text = "max z = x + y\n y <= 9\n low: x <= 1\n high: x >= 2"
    assert "lies in (2) low and (3) high." in prose("solve", "-", "--method", method, typed=text)


def test_unbounded_gives_the_ray():
    assert "(x1, x2) = (2, 0) + t(1, 1) z = 4 + 3t" in prose("solve", "unbounded")


@both_methods
def test_a_redundant_row(method):
    assert "constraint (3) is redundant" in prose("solve", "redundant-row", "--method", method)


@both_methods
def test_an_artificial_basic_at_zero(method):
    assert "a2 is still basic" in prose("solve", "artificial-at-zero", "--method", method)


def test_phase_two_shows_the_repricing():
    assert "z = 4 × 3 + 3 × 2 = 18" in prose("solve", "diet", "--method", "two-phase")


def test_beale_cycles_and_then_finishes():
    solution = solve("beale")
    assert solution.tableaux[6].basis == solution.tableaux[0].basis
    assert solution.objective == F(-5, 4)
    assert "brings back the basis of iteration 1" in prose("solve", "beale")


@pytest.mark.parametrize("rule", ["bland", "lexicographic"])
def test_rules_that_cannot_cycle(rule):
    found = answer("solve", "beale", "--rule", rule)
    assert (found["cycled"], found["objective"]) == (False, "-5/4")


def test_the_lexicographic_rule_shows_the_perturbed_ratios():
    assert "x1: 4ε x2: 2ε²" in prose("solve", "beale", "--rule", "lexicographic")


def test_greatest_improvement_looks_past_the_rate():
    text = "max z = 5x + y\n x <= 1\n y <= 9"
    assert pivots(solve(text))[0] == ("x", "s1")
    assert pivots(solve(text, rule="greatest-improvement"))[0] == ("y", "s2")


@pytest.mark.parametrize(
    "claim",
    [
        {"status": "optimal", "values": {"x": F(3), "y": F(0)}, "duals": (F(1), F(0))},
        {"status": "optimal", "values": {"x": F(1), "y": F(0)}, "duals": (F(1), F(0))},
        {"status": "optimal", "values": {"x": F(2), "y": F(0)}, "duals": (F(0), F(2))},
        {"status": "optimal", "values": {"x": F(0), "y": F(1)}, "duals": (F(0), F(0))},
        {
            "status": "optimal",
            "values": {"x": F(2), "y": F(0)},
            "duals": (F(1), F(0)),
            "optimal_set": OptimalSet([{"x": F(1), "y": F(0)}]),
        },
        {"status": "unbounded", "values": {"x": F(1), "y": F(0)}, "ray": {"x": F(1)}},
        {"status": "unbounded", "values": {"x": F(1), "y": F(0)}, "ray": {"y": F(1)}},
        {"status": "infeasible", "multipliers": (F(1), F(-1))},
        {"status": "infeasible", "multipliers": (F(-1), F(0))},
    ],
)
def test_the_verifier_refuses_a_false_claim(claim):
    with pytest.raises(ProofFailure):
        Result(read("max z = x\n x <= 2\n x + y >= 1"), **claim)
