"""A problem in one short line, written without the product's own writer."""

import pytest

from tutor.errors import TutorError
from tutor.readers import read_text


def _terms(coefficients, names, constant=0):
    size = {1: "", -1: "-"}
    parts = [f"{size.get(k, k)}{name}" for name in names if (k := coefficients.get(name))]
    return "+".join([*parts, *([str(constant)] if constant else [])]).replace("+-", "-") or "0"


def brief(problem):
    """`max 3x+2y; x+y<=4; x:-5..inf int`. Variables that are only non-negative are left out."""
    names = problem.names
    parts = [f"{problem.sense} {_terms(problem.costs, names, problem.constant)}"]
    parts += [f"{_terms(r.coefficients, names)}{r.relation}{r.rhs}" for r in problem.constraints]
    for name, lower, upper, integer in problem.variables:
        if (lower, upper, integer) != (0, None, False):
            limits = f"{'-inf' if lower is None else lower}..{'inf' if upper is None else upper}"
            parts.append(f"{name}:{limits}{' int' * integer}")
    return "; ".join(parts)


def check(text, expected, warning="", **options):
    """The text reads as expected, with a warning that has these words, or with none at all."""
    problem = read_text(text, **options)
    assert brief(problem) == expected
    warnings = " ".join(problem.source.warnings)
    assert warning in warnings if warning else not warnings
    return problem


def refusal(text, **options):
    """What the user is told, which always includes how to mend it."""
    with pytest.raises(TutorError) as caught:
        read_text(text, **options)
    assert caught.value.hint
    assert caught.value.where
    return f"{caught.value.message} {caught.value.hint}"
