"""The benchmark's verdicts. Its times are not tested."""

from fractions import Fraction

import pytest

from benchmarks import problems
from benchmarks.comparison import ESOLVER, GLPSOL, Comparison, Peer
from benchmarks.measuring import Cost
from benchmarks.solvers import SIMPLEX, Answer


@pytest.fixture
def comparison(tmp_path, monkeypatch):
    monkeypatch.setattr("benchmarks.comparison._BRIEF_SECONDS", 0)
    text = problems.klee_minty(3).replace("ENDATA", f"    b         z         {7:>12}\nENDATA")
    (tmp_path / "cube.mps").write_text(text)
    return Comparison("Cube", [tmp_path / "cube.mps"], tmp_path / "answer")


def verdicts(comparison, *peers):
    return [row[-1] for row in comparison.rows({"simplex": [*SIMPLEX, "solve"]}, peers)]


def saying(answer, installed=True):
    return Peer("peer", installed, lambda *_: (Cost(1, 1, 0), answer), 1, 1)


def test_a_peer_may_agree_differ_run_out_of_time_or_be_absent(comparison):
    right, wrong = (Answer("optimal", Fraction(-132) + gap) for gap in (0, Fraction(1, 10**30)))
    peers = saying(right), saying(wrong), saying(None), saying(right, installed=False)
    expected = ["1 proved", "1 the same", "DIFFERENT: cube", "unfinished: cube", "not installed"]
    assert verdicts(comparison, *peers) == expected
    assert not comparison.agreed


@pytest.mark.parametrize("peer", [ESOLVER, GLPSOL], ids=lambda peer: peer.name)
def test_each_peer_s_way_with_the_objective_s_constant_is_allowed_for(comparison, peer):
    if not peer.installed:
        pytest.skip(f"{peer.name} is not installed")
    assert verdicts(comparison, peer) == ["1 proved", "1 the same"]
    assert comparison.agreed
