"""Seeded random problems, rich in ties, zeros and redundant rows."""

from fractions import Fraction

from hypothesis import strategies as st

from tutor.model.numbers import combination, dot
from tutor.model.problem import Constraint, Problem, Variable

NUMBERS = [Fraction(k) for k in (0, 0, 0, 0, 1, 1, 1, -1, -1, 2, 2, -2, 3, "1/2", "-3/2")]
BOUNDS = [(0, None)] * 9 + [(None, None), (None, 0), (0, 3), (-2, None), (1, 4), (None, 2), (2, 2)]


def random_problem(rng, most_variables=4, most_rows=4, bounds=BOUNDS):
    """Most are built around a point, so that they are feasible and often degenerate there."""
    variables = [
        Variable(f"x{j}", *(None if end is None else Fraction(end) for end in rng.choice(bounds)))
        for j in range(1, rng.randint(1, most_variables) + 1)
    ]
    point = {v.name: _inside(v, Fraction(rng.randint(-1, 3))) for v in variables}
    anchored = rng.random() < 0.8

    def vector():
        return {v.name: k for v in variables if (k := rng.choice(NUMBERS))}

    rows = []
    for _ in range(rng.randint(1, most_rows)):
        relation = rng.choice(["<=", "<=", "<=", ">=", ">=", "="])
        coefficients = vector()
        if rows and rng.random() < 0.2:
            earlier = (rng.choice(rows).coefficients for _ in range(2))
            coefficients = combination((Fraction(1), row) for row in earlier)
        room = {"<=": 1, ">=": -1, "=": 0}[relation] * rng.choice([0, 0, 1, 2, 4])
        rhs = dot(coefficients, point) + room if anchored else Fraction(rng.randint(-3, 5))
        rows.append(Constraint(coefficients, relation, rhs))
    costs = dict(rng.choice(rows).coefficients) if rng.random() < 0.2 else vector()
    constant = Fraction(rng.choice([0, 0, 0, 7]))
    return Problem(rng.choice(["max", "min"]), costs, tuple(rows), tuple(variables), constant)


def _inside(variable, value):
    value = value if variable.lower is None else max(value, variable.lower)
    return value if variable.upper is None else min(value, variable.upper)


def seeded(build, **sizes):
    """A strategy from a function of a random generator."""
    return st.randoms(use_true_random=True).map(lambda rng: build(rng, **sizes))


def problems(**sizes):
    return seeded(random_problem, **sizes)
