"""The edges of the Python interface. Its ordinary use runs from the docstrings and the manual."""

from fractions import Fraction

import pytest

import tutor


def test_a_result_longer_than_pythons_limit_has_a_repr():
    rows = "".join(f"\n x{j + 1} <= 1e900 x{j}" for j in range(1, 6))
    assert len(repr(tutor.solve(f"max z = x6 \n x1 <= 1 {rows}"))) > 4500


def test_a_zero_is_no_pivot():
    with pytest.raises(ZeroDivisionError, match="pivot"):
        tutor.solve("workshop").tableaux[0].pivot(0, 3)


def test_a_parameter_given_as_a_float_stays_exact():
    problem = tutor.read("param t\nmax z = x\nx <= t").at({"t": 0.1})
    assert tutor.solve(problem).objective == Fraction(1, 10)


@pytest.mark.parametrize(
    "start", [{"basis": "s1,s2,x2"}, {"vertex": "0, 3"}, {"vertex": [0, Fraction(3)]}]
)
def test_a_start_may_be_written_as_on_the_command_line(start):
    assert tutor.solve("workshop", **start).tableaux[0].value == 9


@pytest.mark.parametrize("options", [{"method": "newton"}, {"rule": "mine"}, {"vertex": "a,b"}])
def test_a_bad_option_is_our_own_error(options):
    with pytest.raises(tutor.TutorError):
        tutor.solve("workshop", **options)
