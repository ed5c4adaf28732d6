"""Marking the objective rows, under the method and the signs that explain them best."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, product
from typing import Literal, NamedTuple

from tutor.coach.marking.costs import mark_costs, written_pricings
from tutor.coach.marking.findings import Finding, Place, Remark, count_slips
from tutor.coach.marking.frames import Frame, body_signs, entries_of, steps_to, with_written_source
from tutor.coach.marking.operations import (
    NOUGHT,
    Numbers,
    Operation,
    Pricing,
    Signs,
    Subtraction,
    priced,
    result,
)
from tutor.coach.marking.rows import MENDED, OWN, RAW, MarkedRow, Ways, mark_row
from tutor.document.math import joined, var
from tutor.document.text import listing, phrase
from tutor.model.numbers import BigM, M
from tutor.model.problem import Sense, sign_of
from tutor.readers.work.titles import key, orientation
from tutor.readers.work.written import RHS

Kind = Literal["plain", "big-m", "phase-1"]

_LEAST_NUMERIC_M = 10


class Aim(NamedTuple):
    """An objective. Its constant, if it is kept in the tableau, is minus the cost of `RHS`."""

    kind: Kind
    sense: Sense
    costs: Numbers


class Aims(NamedTuple):
    """The problem's objective in the student's names, and what the methods make of it."""

    sense: Sense
    costs: Numbers
    constant: BigM
    artificials: frozenset[str]

    def plain(self) -> Aim:
        return Aim("plain", self.sense, self.costs)

    def big_m(self, m: BigM = M) -> Aim:
        penalties = dict.fromkeys(self.artificials, m * -sign_of(self.sense))
        return Aim("big-m", self.sense, {**self.costs, **penalties})

    def phase_one(self) -> Aim:
        return Aim("phase-1", "min", dict.fromkeys(self.artificials, BigM(1)))


class Item(NamedTuple):
    """One objective row: its frame, and its position among that frame's objective rows."""

    frame: Frame
    position: int


@dataclass
class Track:
    """An objective row through some tableaux. `unpriced` numbers those where it is not done."""

    aim: Aim
    signs: Signs
    rows: dict[int, MarkedRow] = field(default_factory=dict)
    places: dict[int, Place] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    unpriced: set[int] = field(default_factory=set)


def _faults(tracks: Sequence[Track]) -> tuple[int, int]:
    findings = [finding for track in tracks for finding in track.findings]
    return count_slips(findings), len(findings)


def mark_objectives(frames: Sequence[Frame], aims: Aims) -> list[Track]:
    return [track for strand in _strands(frames) for track in _best_tracks(strand, aims, frames)]


def _strands(frames: Sequence[Frame]) -> list[list[Item]]:
    """Where tableaux have several objective rows, those of one title go together."""
    several = any(len(frame.written.objectives) > 1 for frame in frames)
    strands: dict[tuple[str, int], list[Item]] = {}
    for frame in frames:
        titles = [key(row.label) if several else "" for row in frame.written.objectives]
        for k, title in enumerate(titles):
            strands.setdefault((title, titles[:k].count(title)), []).append(Item(frame, k))
    return list(strands.values())


def _best_tracks(strand: Sequence[Item], aims: Aims, frames: Sequence[Frame]) -> list[Track]:
    best: list[Track] = []
    for parts in _routes(strand, aims):
        tracks = [_best_signs(items, aim, aims, frames) for items, aim in parts]
        _check_start(tracks[-1], parts[-1][0][0].frame, frames)
        if not best or _faults(tracks) < _faults(best):
            best = tracks
        if not any(track.findings for track in best):
            break
    return best


def _routes(strand: Sequence[Item], aims: Aims) -> Iterator[list[tuple[Sequence[Item], Aim]]]:
    """Each way in which the row may stand for one objective, or for the two phases in turn."""
    if not aims.artificials:
        yield [(strand, aims.plain())]
        return
    rows = [frame.written.objectives[k] for frame, k in strand]
    cells = chain(*(row.entries.values() for row in rows), strand[0].frame.written.costs.values())
    if any(entry.value.m for entry in cells):
        yield [(strand, aims.big_m())]
        return
    for at, (frame, _k) in enumerate(strand):
        if (at and (not frame.entered or not frame.truth.positive_artificials())) or (
            at and frame.written.columns != strand[at - 1].frame.written.columns
        ):
            yield [(strand[:at], aims.phase_one()), (strand[at:], aims.plain())]
    for aim in (aims.plain(), aims.phase_one(), aims.big_m(), *_numeric_m(strand[0], aims)):
        yield [(strand, aim)]


def _numeric_m(item: Item, aims: Aims) -> Iterator[Aim]:
    """Big-M with a large number for M, which is read off the first objective row."""
    frame, row = item.frame, item.frame.written.objectives[item.position]
    symbolic = priced(frame.true_rows, aims.big_m().costs)
    sizes = [abs(row.entries[name].value) for name in aims.artificials if name in row.entries]
    for (column, entry), sign in product(row.entries.items(), (1, -1)):
        if (value := symbolic.value(column)).m:
            sizes.append((entry.value * sign - value.constant) / value.m)
    if large := [size for size in sizes if size >= _LEAST_NUMERIC_M and sizes.count(size) > 1]:
        yield aims.big_m(max(large, key=large.count))
    elif sizes and sizes[0] >= _LEAST_NUMERIC_M:
        yield aims.big_m(sizes[0])


def _check_start(track: Track, frame: Frame, frames: Sequence[Frame]) -> None:
    """The true costs alone may take over only once the artificial variables are 0."""
    if track.aim.kind != "plain" or len(frame.written.objectives) > 1:
        return
    own = frame.version(OWN)
    left = {a: own[a][RHS] for a in own if a in frame.truth.artificials and own[a][RHS] > 0}
    if left and frame.truth.positive_artificials():
        message = phrase(
            "The problem's own costs are used while an artificial variable is positive: {left}. "
            "First bring it to 0, with a cost of $M$ or in phase 1.",
            left=listing(joined([var(name), value], " = ") for name, value in left.items()),
        )
        kind = "set-up" if frame is frames[0] else "phase-1-unfinished"
        track.findings.append(Remark(kind, frame.number, message))


def _best_signs(items: Sequence[Item], aim: Aim, aims: Aims, frames: Sequence[Frame]) -> Track:
    """Of conventions that do equally well, the one that the row's title suggests."""
    written = items[0].frame.written
    title = written.objectives[items[0].position].label
    body = body_signs(written).body
    usual = orientation(title) or body * (-1 if title.startswith("-") else 1)
    kept = [aim._replace(costs={**aim.costs, RHS: -aims.constant})] * bool(aims.constant)
    best: Track | None = None
    for turned, odd, priced_aim in product((1, -1), (1, -1), [aim, *kept]):
        if (odd < 0 and written.dictionary) or (priced_aim is not aim and aim.kind == "phase-1"):
            continue
        value = turned * odd * (-1 if title.startswith("-") else 1)
        track = _marked(items, Track(priced_aim, Signs(usual * turned, value, body)), frames)
        if best is None or _faults([track]) < _faults([best]):
            best = track
        if not best.findings:
            break
    assert best, "some convention is always tried"
    return best


def _marked(items: Sequence[Item], track: Track, frames: Sequence[Frame]) -> Track:
    costs = mark_costs([(frame, k) for frame, k in items], track.aim.costs, track.signs)
    for (frame, k), (cost_sign, cost_findings) in zip(items, costs, strict=True):
        written, truth = frame.written, frame.truth
        row = written.objectives[k]
        entries = entries_of(written, row, truth.columns, truth.artificials)
        true = result(
            priced(frame.true_rows, track.aim.costs), {**frame.true_rows[frame.labels[0]]}
        )
        name = "w" if len(written.objectives) > 1 and track.aim.kind == "phase-1" else "z"
        place = track.places[frame.number] = Place(frame.number, "objective", k, name)
        extra = written_pricings(frame, row, track.aim.costs, cost_sign)
        if unpriced := _unpriced(track, frame, track.signs.turned(entries), frames):
            extra.append(unpriced)
        marked = mark_row(place, entries, track.signs, true, partial(_ways, track, frame, extra))
        if unpriced and any(marked.versions.own[label] for label in frame.labels):
            track.unpriced.add(frame.number)
        track.rows[frame.number] = marked
        track.findings += (*cost_findings, *marked.wrong)
    return track


def _unpriced(
    track: Track, frame: Frame, entries: Mapping[str, object], frames: Sequence[Frame]
) -> Pricing | None:
    """An objective may be written before it is priced out, if no pivot is made from it so."""
    fresh = all(number in track.unpriced for number in track.rows)
    children = [other for other in frames if other.parent is frame]
    done_later = not children or not children[0].entered or len(frame.written.objectives) > 1
    if not (fresh and done_later):
        return None
    pending = {name for name in frame.labels if getattr(entries.get(name), "value", None)}
    whole = priced(frame.version(OWN), track.aim.costs)
    if not any(whole.basic_costs[name] for name in pending):
        return None
    return whole._replace(
        basic_costs={n: c for n, c in whole.basic_costs.items() if n not in pending}
    )


def _ways(track: Track, frame: Frame, extra: Sequence[Operation]) -> Ways:
    """By row operations from the row before, or else afresh from the costs."""
    found: dict[int, list[Operation]] = {which: [] for which in (OWN, MENDED, RAW)}
    before = track.rows.get(frame.parent.number) if frame.parent else None
    for which, ways in found.items():
        rows = frame.version(which)
        made = steps_to(frame, which) if before and frame.move else None
        if before and made and frame.move:
            old, entering = before.versions[which], frame.move[0]
            way = Subtraction(old, result(made[entering], old), entering)
            if frame.parent and frame.parent.number not in track.unpriced:
                ways += with_written_source(way, frame, which)
        ways.append(priced(rows, track.aim.costs))
        if before and not frame.move:
            old = before.versions[which]
            ways.append(priced(rows, {name: -d for name, d in old.items()}))
            if not frame.entered and frame.parent and frame.parent.number not in track.unpriced:
                ways.append(Pricing(rows, {}, {name: NOUGHT - d for name, d in old.items()}))
    return Ways([*found[OWN], *found[MENDED], *extra], [*found[RAW], *extra])
