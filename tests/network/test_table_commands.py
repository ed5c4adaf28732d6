"""The four commands, as a user meets them."""

import pytest

from tests.support.cli import answer, prose, simplex


def test_transport_shows_each_stage():
    text = prose("transport", "bakeries", "--start", "vogel")
    for sentence in (
        "Penalty 1 1 5 1",
        "Column South has the largest penalty, 5.",
        "the basis keeps a 0 in Mill C→East",
        "v_j │ 5 │ 4 │ 6 │ 10",
        "(4) +θ",
        "Mill C→West leaves: it is the first to reach 0, at θ = min(30, 5) = 5.",
        "Optimal: a total cost of 440, with this plan and no other.",
    ):
        assert sentence in text


def test_the_other_sign_convention():
    text = prose("transport", "bakeries", "--start", "vogel", "--layout", "cj-zj")
    assert "(−4) +θ" in text
    assert "6 − 0 − 10 = −4" in text


def test_shortage_is_charged_and_reported():
    result = answer("transport", "shortfall")
    assert (result["objective"], result["initial_cost"]) == ("710", "1060")
    assert result["shipments"] == [["20", "20", "0"], ["10", "0", "20"]]
    assert result["unmet"] == ["0", "20", "0"]
    assert "Demand that is not met: 20 at Farm." in prose("transport", "shortfall", "--answer-only")


def test_a_closed_route_that_is_needed():
    table = ",A,B,supply\nP,1,-,5\nQ,2,3,2\ndemand,3,4,"
    text = prose("transport", "-", typed=table)
    assert "The demand of B is 4. But the sources within reach (Q) have only 2." in text
    assert answer("transport", "-", typed=table)["initial_cost"] == "2*M + 9"


def test_supply_that_is_stranded_and_demand_that_is_cut_off():
    stranded = prose("transport", "-", typed=",A,B,supply\nP,-,3,50\nQ,2,6,5\ndemand,60,10")
    assert "that of P is 50. But the destinations within reach (B) take only 10." in stranded
    cut_off = prose("transship", "-", typed=",A,B,T,supply\nP,-,3,-,50\nT,2,6,,\ndemand,20,10,,")
    assert "The demand of A is 20. But no supply can get there." in cut_off


def test_transship_gives_the_real_shipments():
    assert "No more than 110 units" in prose("transship", "depots")
    result = answer("transship", "depots")
    assert result["objective"] == "710"
    assert [row[:2] for row in result["shipments"][2:]] == [["0", "5"], ["0", "0"]]


def test_assign_pads_turns_and_says_who_is_left_out():
    table = ",P,Q\nA,1,5\nB,4,2\nC,3,3"
    text = prose("assign", "-", "--maximize", typed=table)
    for words in ("padded with zeros in Dummy", "from the largest, 5", "without a partner: C."):
        assert words in text
    assert answer("assign", "-", "--maximize", typed=table)["pairs"] == [["A", "Q"], ["B", "P"]]


def test_no_complete_assignment_names_the_crowd():
    text = prose("assign", "-", typed=",P,Q,R\nA,1,-,-\nB,2,-,-\nC,3,4,5")
    assert "A and B need 2 different partners, but between them they are allowed only P." in text


def test_tour_shows_its_tree():
    assert "B→A closed: node 3, z = 20, the best tour" in prose("tour", "round-trip")
    result = answer("tour", "round-trip", "--answer-only")
    assert (result["tour"], result["relaxation"]) == (list("ABCDE"), "16")


def test_limits_end_with_exit_code_3():
    result = answer("tour", "round-trip", "--max-nodes", 2, exit_code=3)
    assert (result["status"], result["objective"], result["bound"]) == ("limit", "24", "16")
    assert "not known to be the best" in prose(
        "transport", "bakeries", "--max-steps", 1, exit_code=3
    )


@pytest.mark.parametrize(
    ("command", "name"),
    [("transport", "shortfall"), ("transship", "depots"), ("assign", "crews")],
)
def test_as_lp_is_read_by_solve(command, name):
    problem = simplex(command, name, "--as-lp").stdout
    solved = answer("solve", "-", "--answer-only", typed=problem)
    assert solved["objective"] == answer(command, name)["objective"]


def test_a_large_table_gets_only_its_answer():
    table = "\n".join(",".join(str(i * j) for j in range(16)) for i in range(16))
    result = simplex("assign", "-", typed=table)
    assert "--steps" in result.stderr
    assert result.stdout.startswith(" Optimal: a total cost of 560")


@pytest.mark.parametrize(
    ("name", "raw"), [("markdown", "<b>"), ("html", "<b>x"), ("latex", r"\input{")]
)
def test_labels_stay_text(name, raw):
    table = ",<b>x</b>,[red]y,supply\n\\input{z},1,2,3\n$a_{b},2,1,3\ndemand,3,3,"
    assert raw not in simplex("transport", "-", "--format", name, typed=table).stdout
    assert "[red]y" in prose("transport", "-", typed=table)


@pytest.mark.parametrize(
    "arguments",
    [
        ("crews", "--as-lp", "-i"),
        ("crews", "crews", "--as-lp"),
        ("-", "-i"),
        ("crews", "--ask", "ratios"),
        ("no-such-table",),
    ],
)
def test_bad_usage(arguments):
    assert "Error" in simplex("assign", *arguments, exit_code=2).stderr
