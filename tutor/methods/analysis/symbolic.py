"""The tableau of a basis with the parameters left as symbols. Only this module needs sympy."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

import sympy

from tutor.methods.analysis.basis import Basis
from tutor.methods.analysis.cells import affine_sum
from tutor.model.numbers import ONE, ZERO, Affine, Quantity
from tutor.model.problem import Parameter
from tutor.model.standard import StandardForm
from tutor.model.substitution import substituted
from tutor.model.tableau import Sheet


class Symbolic(NamedTuple):
    """What the parameters move in a tableau. `value` includes the objective's constant.

    `levels` has every basic variable, with the artificial of each dependent equation.
    """

    basis: Basis
    costs: Mapping[str, Affine]
    levels: Mapping[str, Affine]
    reduced: Mapping[str, Affine]
    value: Affine

    @property
    def sheet(self) -> Sheet:
        form, tableau = self.basis.form, self.basis.tableau
        return Sheet(
            tableau.columns,
            _cells(self.costs.values()),
            tableau.basis,
            tableau.rows,
            _cells(self.levels[name] for name in tableau.basis),
            _cells(self.reduced.values()),
            _cells([self.value])[0],
            form.objective_name if form.flip < 0 else form.problem.objective_name,
        )

    @property
    def objective(self) -> Affine:
        return affine_sum([(self.basis.form.flip * ONE, self.value)])

    @property
    def values(self) -> dict[str, Affine]:
        """The basic solution, in the user's variables."""
        return {
            x: affine_sum(
                [(s.offset, Affine({}, ONE))]
                + [(k, self.levels[name]) for name, k in s.terms.items() if name in self.levels]
            )
            for x, s in self.basis.form.substitutions.items()
        }

    @property
    def duals(self) -> list[Affine]:
        form = self.basis.form
        slopes = {p.name: self.basis.duals(_cost_slopes(form, p)) for p in form.problem.parameters}
        constants = enumerate(self.basis.duals(form.costs))
        return [Affine({t: k[i] for t, k in slopes.items()}, y) for i, y in constants]


def symbolic(basis: Basis) -> Symbolic:
    """x_B = B⁻¹b(t), z_j − c_j = c_B(t)·y_j − c_j(t) and z = c_B(t)·x_B."""
    form, tableau = basis.form, basis.tableau
    symbols = [sympy.Symbol(parameter.name) for parameter in form.problem.parameters]
    costs, constant = column_costs(form)
    b = [f.to_sympy() for f in right_sides(form)]
    c = {name: f.to_sympy() for name, f in costs.items()}
    levels = {name: _dot((k, b[i]) for i, k in row.items()) for name, row in basis.inverse.items()}
    c_b = [c[name] for name in tableau.basis]
    reduced = {
        name: _dot(zip(tableau.column(j), c_b, strict=True)) - c[name]
        for j, name in enumerate(tableau.columns)
    }
    value = sympy.Add(constant.to_sympy(), *(c[name] * levels[name] for name in tableau.basis))
    return Symbolic(
        basis,
        costs,
        {name: _affine(level, symbols) for name, level in levels.items()},
        {name: _affine(d, symbols) for name, d in reduced.items()},
        _affine(value, symbols),
    )


def column_costs(form: StandardForm) -> tuple[dict[str, Affine], Affine]:
    """c_j(t) for each column but the artificial ones, and the objective's constant."""
    parameters = form.problem.parameters
    slopes = {p.name: _cost_slopes(form, p) for p in parameters}
    costs = {
        name: Affine(
            {t: k[name] for t, k in slopes.items() if name in k}, form.costs.get(name, ZERO)
        )
        for name in form.structurals + form.slacks
    }
    shifts = {p.name: p.constant + substituted(p.costs, form.substitutions)[1] for p in parameters}
    return costs, affine_sum([(form.flip * ONE, Affine(shifts, form.constant))])


def right_sides(form: StandardForm) -> list[Affine]:
    """b(t). The rows of the user's constraints come first, in their own order."""
    parameters = form.problem.parameters
    return [
        Affine({p.name: row.factor * p.rhs[i] for p in parameters if i in p.rhs}, row.scaled.rhs)
        for i, row in enumerate(form.rows)
    ]


def _cost_slopes(form: StandardForm, parameter: Parameter) -> dict[str, Fraction]:
    slopes, _ = substituted(parameter.costs, form.substitutions)
    return {name: form.flip * k for name, k in slopes.items()}


def _dot(pairs: Iterable[tuple[Fraction, sympy.Expr]]) -> sympy.Expr:
    return sympy.Add(*(sympy.Rational(k.numerator, k.denominator) * x for k, x in pairs if k))


def _affine(expression: sympy.Expr, symbols: list[sympy.Symbol]) -> Affine:
    terms = sympy.expand(expression).as_coefficients_dict()
    exact = {factor: Fraction(k.p, k.q) for factor, k in terms.items() if k}
    return Affine({t.name: exact[t] for t in symbols if t in exact}, exact.get(sympy.S.One, ZERO))


def _cells(entries: Iterable[Affine]) -> tuple[Quantity, ...]:
    return tuple(f if any(f.terms.values()) else f.constant for f in entries)
