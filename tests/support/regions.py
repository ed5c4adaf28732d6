"""A region's vertices and extreme directions, as `simplex geometry` finds them."""

from tutor.methods.analysis.basis import Basis
from tutor.methods.analysis.polyhedron import candidates, generated_by
from tutor.model.standard import standard_form


def generators(problem):
    form = standard_form(problem)
    return generated_by(problem, list(candidates(Basis.of(form, form.tableau()))))
