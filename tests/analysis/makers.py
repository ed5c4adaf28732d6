"""Random changes to a problem, and random problems with parameters."""

from dataclasses import replace
from fractions import Fraction

from tests.support.problems import BOUNDS, NUMBERS, random_problem
from tutor.model.problem import Constraint, Parameter, Variable


def changed_pair(rng, **sizes):
    changed = problem = random_problem(rng, **sizes)
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        changed = rng.choice([_in_objective, _in_rows, _in_rows, _in_variables])(rng, changed)
    return problem, changed


def _sparse(rng, keys):
    return {key: k for key in keys if (k := rng.choice(NUMBERS))}


def _with(rng, vector, name):
    return {key: k for key, k in vector.items() if key != name} | _sparse(rng, [name])


def _in_objective(rng, problem):
    if rng.random() < 0.2:
        return replace(problem, sense=rng.choice(["max", "min"]), constant=rng.choice(NUMBERS))
    return replace(problem, costs=_with(rng, problem.costs, rng.choice(problem.names)))


def _in_rows(rng, problem):
    rows, relation = list(problem.constraints), rng.choice(["<=", ">=", "="])
    kind = rng.choice(["add", "drop", "rhs", "relation", "entry", "shuffle"]) if rows else "add"
    i, rhs = rng.randrange(len(rows) or 1), Fraction(rng.randint(-3, 6))
    if kind == "add":
        rows.insert(i, Constraint(_sparse(rng, problem.names), relation, rhs))
    elif kind == "drop":
        del rows[i]
    elif kind == "shuffle":
        rng.shuffle(rows)
    elif kind == "entry":
        entries = _with(rng, rows[i].coefficients, rng.choice(problem.names))
        rows[i] = rows[i]._replace(coefficients=entries)
    else:
        rows[i] = rows[i]._replace(**{kind: rhs if kind == "rhs" else relation})
    return replace(problem, constraints=tuple(rows))


def _in_variables(rng, problem):
    """One variable is added, dropped, or given new bounds and a new place."""
    name, kind = f"x{rng.randint(1, 5)}", rng.choice(["column", "bounds", "drop"])
    variables = [v for v in problem.variables if v.name != name]
    if kind != "drop" or not variables:
        ends = (None if end is None else Fraction(end) for end in rng.choice(BOUNDS))
        variables.append(Variable(name, *ends))
    names = {v.name for v in variables}

    def entries(vector):
        vector = _with(rng, vector, name) if kind == "column" else vector
        return {key: k for key, k in vector.items() if key in names}

    rows = tuple(r._replace(coefficients=entries(r.coefficients)) for r in problem.constraints)
    return replace(problem, costs=entries(problem.costs), constraints=rows, variables=(*variables,))


LIMITS = [(None, None)] * 4 + [(0, None), (1, 4), (None, -1), (2, 2)]


def with_parameters(rng, **sizes):
    problem, in_costs = random_problem(rng, **sizes), rng.random() < 0.4
    parameters = tuple(
        Parameter(
            name,
            *(None if end is None else Fraction(end) for end in rng.choice(LIMITS)),
            _sparse(rng, problem.names if in_costs else ()),
            _sparse(rng, () if in_costs else range(len(problem.constraints))),
            rng.choice(NUMBERS),
        )
        for name in rng.choice([["t"], ["t1", "t2"]])
    )
    return replace(problem, parameters=parameters)
