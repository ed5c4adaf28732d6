"""The master problem: a revised simplex whose columns the subproblems supply as it goes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

from tutor.methods.linear.dantzig_wolfe.structure import Structure
from tutor.methods.linear.dantzig_wolfe.subproblem import Proposal, Subproblem
from tutor.methods.linear.inverse import Column, Inverse
from tutor.methods.options import Options, Rule
from tutor.model.naming import fresh_name, fresh_stem, taken_names
from tutor.model.numbers import ONE, ZERO, BigM, combination, dot
from tutor.model.problem import Point, Problem, Variable, sign_of
from tutor.model.standard import Row, standard_form


@dataclass(frozen=True, repr=False, kw_only=True)
class Master(Inverse):
    """The linking rows as the user wrote them, and then one convexity row for each block.

    `proposals` has the vertex or ray behind each weight. A column once found is kept, so that
    Bland's rule has a fixed order to go by.
    """

    structure: Structure
    subproblems: tuple[Subproblem, ...]
    proposals: Mapping[str, Proposal]
    rule: Rule
    phase: int = 2

    @staticmethod
    def first(
        problem: Problem, structure: Structure, subproblems: Sequence[Subproblem], options: Options
    ) -> Master:
        """Each block at its first vertex, and each linking row on its slack or an artificial."""
        # This form is wanted only for its objective, and for the names of the added variables.
        plain = replace(problem, variables=tuple(map(Variable, problem.names)))
        form = standard_form(plain, options.conventions._replace(artificials="all"))
        form = replace(form, conventions=options.conventions)
        rows = tuple(form.rows[i] for i in structure.linking)
        b = (*(row.given.rhs for row in rows), *[ONE] * len(subproblems))
        point = {name: x for sub in subproblems for name, x in sub.proposal.vector.items()}
        everywhere = options.conventions.artificials == "all"
        unmet = {
            i: row for i, row in enumerate(rows) if everywhere or _needs_artificial(row, point)
        }
        data = [
            Column.of(x, form.costs.get(x, ZERO), _usage(rows, {x: ONE})) for x in structure.direct
        ]
        for i, row in enumerate(rows):
            if row.slack:
                data.append(Column.of(row.slack, ZERO, {i: _sign(row.given.relation == "<=")}))
        for i, row in unmet.items():
            short = dot(row.given.coefficients, point) <= row.given.rhs
            data.append(Column.of(row.artificial, ZERO, {i: _sign(short)}))
        master = Master(
            *(form, rows, tuple(data), b, form.sense, form.objective_name),
            artificials=frozenset(row.artificial for row in unmet.values()),
            structure=structure,
            subproblems=tuple(subproblems),
            proposals={},
            rule=options.rule,
        )
        for subproblem in subproblems:
            master = master._with_column(subproblem.proposal)
        basis = [row.artificial if i in unmet else row.slack for i, row in enumerate(rows)]
        basic = tuple(map(master.columns.index, (*basis, *master.proposals)))
        return replace(master, basic=basic).in_phase(1 if unmet else 2)

    def in_phase(self, phase: int) -> Self:
        """Priced for the sum of the artificials (1) or for the user's objective (2)."""
        form, taken = self.form, [*taken_names(self.form.problem), *self.columns]
        master = replace(
            self,
            phase=phase,
            sense="min" if phase == 1 else form.sense,
            objective_name=fresh_name("w", taken) if phase == 1 else form.objective_name,
        )
        data = tuple(a._replace(cost=BigM(master._cost(a.name))) for a in self.data)
        return replace(master, data=data).inverted(self.basic)._with_proposals()

    @property
    def costs(self) -> Mapping[str, Fraction]:
        """What the user's variables cost in this phase."""
        return self.form.costs if self.phase == 2 else {}

    @property
    def reached_feasibility(self) -> bool:
        return self.phase == 1 and not self.value

    @property
    def linking_prices(self) -> list[Fraction]:
        return [price.constant for price in self.prices[: len(self.rows)]]

    @property
    def convexity_prices(self) -> list[Fraction]:
        return [price.constant for price in self.prices[len(self.rows) :]]

    def weight_of(self, proposal: Proposal) -> str | None:
        return next((name for name, known in self.proposals.items() if known == proposal), None)

    def offer(self, subproblem: Subproblem) -> Fraction:
        """The z_j − c_j of the column that the subproblem proposes."""
        proposal = subproblem.proposal
        return (
            ZERO if proposal.is_ray else self.convexity_prices[proposal.block]
        ) - subproblem.value

    @property
    def bound(self) -> Fraction | None:
        """What the objective cannot pass: each block gains at most its offer, as its weights add
        up to 1. There is no bound while a column that no convexity row holds can improve it."""
        weights = (self.proposals.get(self.columns[j]) for j in self.improving())
        if self.reached_feasibility or any(p is None or p.is_ray for p in weights):
            return None
        return self.value.constant - sum(map(self.offer, self.subproblems))

    def combined(self, amounts: Point) -> dict[str, Fraction]:
        """The user's variables, from amounts of the master's columns."""
        total = combination((x, self._vector(name)) for name, x in amounts.items())
        return {name: total.get(name, ZERO) for name in self.form.problem.names}

    def improving(self) -> list[int]:
        if self.reached_feasibility:
            return []
        return [j for j in super().improving() if self.columns[j] not in self.artificials]

    def ratios(self, j: int) -> dict[int, Fraction]:
        """An artificial that is still basic in phase 2 is held at 0: it may not rise either."""
        ratios = super().ratios(j)
        if self.phase == 2:
            held = (i for i, name in enumerate(self.basis) if name in self.artificials)
            ratios |= {i: ZERO for i in held if self.entry(i, j)}
        return dict(sorted(ratios.items()))

    def pivot(self, i: int, j: int) -> Self:
        return super().pivot(i, j)._with_proposals()

    def _with_proposals(self) -> Self:
        """Solve each subproblem at the present prices, and take in the columns that improve."""
        if self.reached_feasibility:
            return self
        charges = zip(self.linking_prices, self.rows, strict=True)
        net = combination(
            [(ONE, self.costs), *((-y, row.given.coefficients) for y, row in charges)]
        )
        solved = tuple(
            sub.solved({x: net[x] for x in block.names if x in net}, self.sense, self.rule)
            for sub, block in zip(self.subproblems, self.structure.blocks, strict=True)
        )
        master = replace(self, subproblems=solved)
        for sub in solved:
            if self.offer(sub) * sign_of(self.sense) < 0 and not self.weight_of(sub.proposal):
                master = master._with_column(sub.proposal)
        return master

    def _with_column(self, proposal: Proposal) -> Self:
        stem = fresh_stem("μβδ" if proposal.is_ray else "λαγ", taken_names(self.form.problem))
        count = sum(known.is_ray == proposal.is_ray for known in self.proposals.values())
        entries = _usage(self.rows, proposal.vector)
        if not proposal.is_ray:
            entries[len(self.rows) + proposal.block] = ONE
        column = Column.of(f"{stem}{count + 1}", dot(self.costs, proposal.vector), entries)
        return replace(
            self, data=(*self.data, column), proposals={**self.proposals, column.name: proposal}
        )

    def _vector(self, name: str) -> Point:
        if name in self.proposals:
            return self.proposals[name].vector
        return {name: ONE} if name in self.structure.direct else {}

    def _cost(self, name: str) -> Fraction:
        if name in self.artificials:
            return ONE if self.phase == 1 else ZERO
        return dot(self.costs, self._vector(name))


def _needs_artificial(row: Row, point: Point) -> bool:
    return not (row.slack and row.given.holds(point))


def _usage(rows: Sequence[Row], vector: Point) -> dict[int, Fraction]:
    return {i: dot(vector, row.given.coefficients) for i, row in enumerate(rows)}


def _sign(positive: bool) -> Fraction:
    return ONE if positive else -ONE
