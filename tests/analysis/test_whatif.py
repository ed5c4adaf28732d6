import pytest
from hypothesis import given, settings

from tests.analysis.makers import changed_pair
from tests.support.cli import answer, prose
from tests.support.oracles import assert_agrees_with_highs
from tests.support.problems import problems, seeded
from tutor.methods import catalog
from tutor.methods.analysis import whatif
from tutor.methods.options import Options
from tutor.model.steps import quietly

WOOD, LABOUR, SPACE = "4x1 + 2x2 <= 12", "4x1 + x2 <= 10", "x1 + x2 <= 3"


def workshop(*rows, goal="max z = 5x1 + 3x2"):
    return "\n".join([goal, *rows])


@settings(max_examples=200)
@given(seeded(changed_pair))
def test_what_if_agrees_with_solving_afresh(pair):
    original, changed = pair
    result = quietly(whatif.analyse(original, changed, Options())).result
    fresh = quietly(catalog.solve(changed, Options()))
    assert (result.status, result.objective) == (fresh.status, fresh.objective)
    assert result.unique == fresh.unique
    assert_agrees_with_highs(changed, result)


@given(problems())
def test_no_change_needs_no_pivot(problem):
    outcome = quietly(whatif.analyse(problem, problem, Options()))
    assert not outcome.changes
    assert outcome.basis_changed is (False if outcome.status == "optimal" else None)


@pytest.mark.parametrize(
    ("typed", "kinds", "basis_changed", "objective"),
    [
        (workshop(SPACE, WOOD, LABOUR), [], False, "41/3"),
        (workshop(LABOUR, SPACE), ["removed-constraint"], False, "41/3"),
        (workshop(WOOD, SPACE), ["removed-constraint"], True, "15"),
        (workshop(WOOD, "5x1 + x2 <= 10", SPACE), ["coefficient"], False, "25/2"),
        (workshop(WOOD, "x1 + x2 <= 10", SPACE), ["coefficient"], True, "15"),
        (workshop(WOOD, LABOUR, "x1 + x2 = 3"), ["relation"], False, "41/3"),
        (workshop(WOOD, LABOUR, SPACE, "x1 - x2 = 0"), ["new-constraint"], True, "12"),
        (workshop(WOOD, LABOUR, SPACE, "x1 in [0, 2]"), ["bounds"], True, "13"),
        (workshop(WOOD, LABOUR, SPACE, "x2 free"), ["bounds"], False, "41/3"),
        (workshop(WOOD, LABOUR, SPACE, goal="min z = 5x1 + 3x2"), ["sense"], True, "0"),
        ("max z = 3x2\n2x2 <= 12\nx2 <= 10\nx2 <= 3", ["removed-variable"], True, "9"),
    ],
)
def test_each_kind_of_change(typed, kinds, basis_changed, objective):
    found = answer("whatif", "workshop", "-", typed=typed)
    assert [change["kind"] for change in found["changes"]] == kinds
    assert (found["basis_changed"], found["objective"]) == (basis_changed, objective)


def test_the_dual_simplex_goes_on_from_the_old_basis():
    typed = workshop(WOOD, "4x1 + x2 <= 2", SPACE)
    first = next(
        s for s in answer("whatif", "workshop", "-", typed=typed)["steps"] if "ratios" in s
    )
    assert (first["basis"], first["rhs"]) == (["s1", "x1", "x2"], ["20/3", "-1/3", "10/3"])
    assert "So the dual simplex goes on" in prose("whatif", "workshop", "-", typed=typed)


def test_changes_that_break_both_feasibility_and_optimality():
    said = prose("whatif", "workshop", "workshop-changed")
    assert "Neither method can start" in said
    assert "z goes from 41/3 to 8." in said


def test_an_original_without_an_optimum_is_still_updated():
    found = answer("whatif", "infeasible", "workshop")
    assert (found["objective"], found["basis_changed"]) == ("41/3", None)


def test_a_right_hand_side_alone_leaves_the_prices_as_they_are():
    said = prose("whatif", "workshop", "-", typed=workshop(WOOD, "4x1 + x2 <= 9", SPACE))
    assert "the objective row stays, but for its value: z = 5 × 2 + 3 × 1 = 13" in said
    assert "priced again" in prose("whatif", "workshop", "workshop-changed")


def test_a_slack_goes_before_another_takes_its_name():
    said = prose("whatif", "workshop", "-", typed=workshop("4x1 + x2 <= 10", SPACE))
    assert said.index("loses these columns: s1.") < said.index("s2 → s1")
