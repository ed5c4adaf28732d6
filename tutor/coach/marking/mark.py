"""From a problem and the tableaux written for it to the findings."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from tutor.coach.marking.answer import mark_answer
from tutor.coach.marking.findings import (
    BASIC_COSTS,
    COSTS,
    Finding,
    Marking,
    Remark,
    WrongCell,
    count_slips,
)
from tutor.coach.marking.frames import Frame, first_rows, follow
from tutor.coach.marking.model import Model, models, no_row_for
from tutor.coach.marking.naming import (
    basis_by_columns,
    no_column,
    structural_names,
    without_row_titles,
)
from tutor.coach.marking.objective import Aims, Track, mark_objectives
from tutor.coach.marking.route import Route
from tutor.document.text import listing, phrase
from tutor.model.numbers import BigM
from tutor.model.problem import Problem
from tutor.model.standard import StandardForm, standard_form
from tutor.readers.work.reader import bounded_method, no_tableau
from tutor.readers.work.titles import Names
from tutor.readers.work.written import RHS, Written

_SET_UP = ("set-up", "bound", "basis", "missing-column", "phase-1-unfinished")
_FEWEST_FOREIGN_CELLS = 4


def names_for(problem: Problem) -> Names:
    """What the reader of the work needs to know of the problem."""
    return Names({*problem.names, *standard_form(problem).structurals}, problem.objective_name)


def mark(problem: Problem, work: Sequence[Written]) -> Marking:
    """The marking under the reading of the first tableau that leaves the fewest mistakes."""
    form = standard_form(problem)
    work = _without_final_values(work, form)
    names = structural_names(form, work)
    work = without_row_titles(work, names.values())
    first = work[0]
    labels = first.labels if all(first.labels) else basis_by_columns(first, ())
    columns = list(dict.fromkeys((*first.variables, *names.values(), *_met_later(work))))
    best: tuple[Marking, Model] | None = None
    for model in models(form, names, first_rows(first, labels, columns)):
        marking = _under(model, form, names, work, labels)
        if best is None or _faults(marking) < _faults(best[0]):
            best = marking, model
        if not any(finding.kind in ("cell", "set-up") for finding in best[0].findings):
            break
    assert best, "there is always a reading"
    _refuse_other_methods(*best, names, form)
    return _without_idle_causes(best[0])


def _without_idle_causes(marking: Marking) -> Marking:
    """In work for another problem, a slip that gives the same number is mere chance."""
    if all(note.kind != "other-problem" for note in marking.notes):
        return marking
    bare = [f._replace(slips=()) if isinstance(f, WrongCell) else f for f in marking.findings]
    return marking._replace(findings=bare)


def _refuse_other_methods(
    marking: Marking, model: Model, names: Mapping[str, str], form: StandardForm
) -> None:
    """Tables of another method, or for another problem, would get findings that mean nothing."""
    first, findings = marking.tableaux[0], marking.findings
    if model.bounds and any(finding.kind != "bound" for finding in findings):
        raise bounded_method(first.where)
    titled = any(names_for(form.problem).is_objective(row.label) for row in first.objectives)
    if all(first.labels) and not titled and any(f.kind == "set-up" for f in findings):
        raise no_tableau(first.where.file)
    renamed = not any(own.startswith(name.rstrip("'")) for name, own in names.items())
    if renamed and any(finding.tableau == 1 for finding in findings):
        raise no_column(form.structurals[0], form, first)


def _without_final_values(work: Sequence[Written], form: StandardForm) -> Sequence[Written]:
    """`x1 = 3`, `z = 18` is a dictionary only if the problem leaves no variable non-basic."""
    everything = len(form.structurals) + len(form.slacks)
    if kept := [w for w in work if w.columns or everything <= len(w.rows) <= len(form.rows)]:
        return kept
    raise no_tableau(work[0].where.file)


def _met_later(work: Sequence[Written]) -> Iterable[str]:
    """A surplus that the first dictionary lacks is a missing term, if the next one has it."""
    return (
        work[1].columns
        if len(work) > 1 and work[0].dictionary and len(work[0].rows) == len(work[1].rows)
        else ()
    )


def _faults(marking: Marking) -> tuple[bool, int, int]:
    return not marking.route, count_slips(marking.findings), len(marking.findings)


def _under(
    model: Model,
    form: StandardForm,
    names: Mapping[str, str],
    work: Sequence[Written],
    labels: tuple[str, ...],
) -> Marking:
    if model.tableau is None:
        return Marking(work, model.findings, (), "", "")
    followed = list(follow(work, labels, model))
    frames = [frame for frame in followed if isinstance(frame, Frame)]
    costs = {names[name]: BigM(cost) for name, cost in form.costs.items()}
    aims = Aims(form.sense, costs, BigM(form.constant), model.tableau.artificials)
    tracks = mark_objectives(frames, aims)
    route = Route(frames, tracks, aims, (model.tableau.m_column, model.auxiliary))
    stop = followed[-1] if isinstance(followed[-1], Remark) else None
    ending = "" if stop else route.conclude()
    findings: list[Finding] = [*model.findings, *route.findings]
    findings += (finding for frame in frames for finding in frame.findings)
    findings += (finding for track in tracks for finding in track.findings)
    if ending == "optimal":
        findings += mark_answer(frames[-1], tracks, form, names)
    notes = [*route.notes, *_roundings(frames, tracks), *_reversed_values(frames, tracks)]
    notes += _other_problem(frames[0], names.values())
    if model.late:
        message = phrase(
            "The work does not start at a first tableau: the steps before are missing."
        )
        notes.append(Remark("late-start", 1, message))
    if model.bounds:
        point = {name: frames[-1].truth.solution()[own] for name, own in names.items()}
        for row in model.bounds:
            kept = row.given.holds(point) and ending != "unbounded"
            (notes if kept else findings).append(Remark("bound", 1, no_row_for(row)))
    if stop and _is_excused(stop, form.problem, findings):
        notes.append(stop)
    elif stop:
        findings.append(stop)
    findings.sort(key=lambda finding: _reading_order(finding, work))
    return Marking(work, findings, sorted(notes, key=lambda note: note.tableau), route.name, ending)


def _is_excused(stop: Remark, problem: Problem, findings: Sequence[Finding]) -> bool:
    """Cuts and branches add rows. An earlier slip may lead to a basis that does not exist."""
    if stop.kind == "grown":
        return problem.has_integers
    return stop.kind == "no-basis" and any(isinstance(f, WrongCell) for f in findings)


def _reading_order(finding: Finding, work: Sequence[Written]) -> tuple[int, int]:
    """A tableau's set-up, its rows from the top, and then the move made from it."""
    if isinstance(finding, Remark):
        return finding.tableau, 0 if finding.kind in _SET_UP else 9
    on_top = work[finding.tableau - 1].objective_first
    parts = {COSTS: 1, BASIC_COSTS: 3, "body": 4}
    return finding.tableau, parts.get(finding.place.part, 2 if on_top else 5)


def _other_problem(first: Frame, own: Collection[str]) -> Iterator[Remark]:
    cells = (cell for row in first.rows.values() for cell in row.wrong)
    wrong = sum(not any(slip.whole_row for slip in cell.slips) for cell in cells)
    if wrong >= max(_FEWEST_FOREIGN_CELLS, len(first.rows) * (len(own) + 1) / 2):
        message = phrase("Many of its numbers are not the problem's. Is this work for another one?")
        yield Remark("other-problem", 1, message)


def _reversed_values(frames: Sequence[Frame], tracks: Sequence[Track]) -> Iterator[Remark]:
    """It is a convention, but one that cannot be told from a slip made every time."""
    for track in tracks:
        if track.signs.value < 0 and track.aim.kind != "phase-1":
            number = max(track.rows)
            if frames[number - 1].true_objective(track.aim.costs)[RHS]:
                message = phrase(
                    "The objective's value stands with its sign reversed, as some courses write "
                    "it. Turn it back in your answer."
                )
                yield Remark("reversed-value", number, message)


def _roundings(frames: Sequence[Frame], tracks: Sequence[Track]) -> Iterator[Remark]:
    for frame in frames:
        objectives = (track.rows[frame.number] for track in tracks if frame.number in track.rows)
        exact = [x for row in (*frame.rows.values(), *objectives) for x in row.rounded.values()]
        if values := list(dict.fromkeys(exact)):
            message = phrase(
                "Rounded decimals stand for {values}. Fractions keep the work exact.",
                values=listing(values, 6),
            )
            yield Remark("rounded", frame.number, message, {"exact": values})
