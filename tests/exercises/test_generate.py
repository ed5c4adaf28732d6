"""Each exercise is read back from its text and solved afresh, to see that it is as ordered."""

import os

import pytest

import tutor
from tests.support.cli import answer, prose, simplex
from tests.support.oracles import assert_agrees_with_highs
from tutor.coach.exercises.programs import ProgramMaker


def generate(order, seed=1):
    return simplex("generate", "--seed", seed, *order.split()).stdout


@pytest.mark.parametrize("sense", ["max", "min"])
@pytest.mark.parametrize("outcome", ["unique", "multiple", "unbounded", "infeasible"])
def test_sense_and_outcome(sense, outcome):
    text = generate(f"--sense {sense} --outcome {outcome}")
    solution = tutor.solve(text)
    assert_agrees_with_highs(solution.problem, solution)
    endings = {True: "unique", False: "multiple", None: solution.status}
    assert (solution.problem.sense, endings[solution.unique]) == (sense, outcome)
    assert outcome not in text


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("degenerate", [False, True])
@pytest.mark.parametrize("artificials", [False, True])
def test_size_pivots_artificials_and_degeneracy(artificials, degenerate, seed):
    flags = "--with-artificials" if artificials else "--without-artificials"
    flags += " --degenerate" if degenerate else ""
    solution = tutor.solve(generate(f"--variables 3 --constraints 3 --pivots 3 {flags}", seed))
    tableaux = solution.tableaux
    assert (len(solution.problem.variables), len(solution.problem.constraints)) == (3, 3)
    assert len(tableaux) == 4
    assert any(name.startswith("a") for name in tableaux[0].columns) == artificials
    assert any(0 in tableau.rhs for tableau in tableaux) == degenerate
    assert {x.denominator for x in tableaux[0].rhs + sum(tableaux[0].rows, ())} == {1}
    assert max(x.denominator for t in tableaux for x in t.rhs + sum(t.rows, ())) <= 6


@pytest.mark.parametrize("outcome", ["multiple", "unbounded"])
def test_degeneracy_goes_with_any_outcome(outcome):
    solution = tutor.solve(generate(f"--degenerate --outcome {outcome}"))
    assert not solution.unique
    assert (solution.status == "unbounded") == (outcome == "unbounded")
    assert any(0 in tableau.rhs for tableau in solution.tableaux)


def test_the_largest_transportation_table_can_be_ordered():
    text = generate("--kind transport --variables 8 --constraints 8")
    assert "S8," in text
    assert answer("transport", "-", typed=text)["unique"]


def test_pivots_are_counted_under_the_method_asked_for():
    text = generate("--sense min --method two-phase --rule bland --pivots 4")
    assert sum(bool(s.leaving) for s in tutor.solve(text, "two-phase", rule="bland").steps) == 4


def test_an_integer_exercise_needs_branching():
    found = answer("solve", "-", typed=generate("--kind integer"))
    assert found["status"] == "optimal"
    assert 3 <= found["nodes"] <= 9


@pytest.mark.parametrize(
    ("kind", "command"), [("transport", "transport"), ("assignment", "assign")]
)
@pytest.mark.parametrize(
    ("outcome", "key", "value"),
    [
        ("unique", "unique", True),
        ("multiple", "unique", False),
        ("infeasible", "status", "infeasible"),
    ],
)
def test_cost_tables(kind, command, outcome, key, value):
    assert answer(command, "-", typed=generate(f"--kind {kind} --outcome {outcome}"))[key] == value


def test_the_seed_decides():
    assert generate("", 5) == generate("", 5)
    assert tutor.read(generate("", 5)) != tutor.read(generate("", 6))


def test_without_a_seed_the_file_names_the_one_that_repeats_it():
    text = simplex("generate").stdout
    assert generate("", text.splitlines()[0].split()[-1]) == text


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ("--outcome infeasible --without-artificials", "origin is always"),
        ("--outcome multiple --variables 1", "one variable"),
        ("--variables 2 --constraints 2 --pivots 9", "at most 4 bases"),
        ("--kind transport --outcome unbounded", "never unbounded"),
        ("--kind assignment --degenerate", "--degenerate"),
        ("--variables 1 --constraints 1 --degenerate", "two constraints"),
        ("--count 3", "-o FOLDER"),
    ],
)
def test_an_order_that_cannot_be_met_says_why(order, reason):
    assert reason in simplex("generate", *order.split(), exit_code=2).stderr


def test_a_search_that_fails_names_what_the_nearest_candidate_missed(monkeypatch):
    monkeypatch.setattr(ProgramMaker, "effort", 200)
    order = "--seed 1 --variables 2 --constraints 2 --pivots 3 --outcome unbounded"
    assert "missed --pivots" in simplex("generate", *order.split(), exit_code=2).stderr


def test_a_set_has_distinct_exercises_and_their_keys(tmp_path):
    order = ("generate", "--seed", 3, "--count", 4, "-o", tmp_path / "set", "--no-figures")
    assert simplex(*order).stderr == f"Wrote {tmp_path / 'set'}{os.sep}.\n"
    files = sorted((tmp_path / "set").glob("exercise-*.lp"))
    assert len({repr(tutor.read(file)) for file in files}) == 4
    for file in files:
        key = file.with_name(file.stem.replace("exercise", "key") + ".md").read_text("utf-8")
        assert (
            key.split("## Conclusion")[1]
            == tutor.solve(file).to_markdown().split("## Conclusion")[1]
        )
    assert "already" in simplex(*order, exit_code=2).stderr


def test_practice_quizzes_the_exercise_that_generate_gives():
    solution = tutor.solve(generate("", 8))
    moves = "".join(f"{s.entering}\n{s.leaving}\n" for s in solution.steps if s.leaving)
    assert f"Optimal: z = {solution.objective}" in prose("practice", "--seed", 8, typed=moves)


def test_exercises_are_typeset_without_their_answers(tmp_path):
    simplex("generate", "--seed", 3, "-o", tmp_path / "quiz.tex")
    assert r"\begin{document}" in (tmp_path / "quiz.tex").read_text("utf-8")
    simplex("generate", "--seed", 3, "--kind", "assign", "--count", 2, "-o", tmp_path / "set")
    sheet = (tmp_path / "set" / "questions.md").read_text("utf-8")
    assert sheet.count("# Exercise") == 2
    assert "Optimal" not in sheet
