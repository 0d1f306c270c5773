"""The steps of a stepped beam, each labelled with those of its data in which the steps differ."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.figures.specs.beam import NEW_LINE, SpanSpec, StiffnessSpec
from solvesteps.model.beam import Rigidity, Segment
from solvesteps.model.dimensions import INERTIA, LENGTH, MODULUS, RIGIDITY, Dimension
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam
from solvesteps.trace.beam.names import SizeName


class _Datum(NamedTuple):
    """One thing that the file says of a segment, such as its diameter."""

    letter: str
    value: Scalar
    dimension: Dimension


def labelled_steps(beam: DrawnBeam) -> tuple[StiffnessSpec, ...]:
    """Describe the segments with their data as they were given, so that nothing is worked out for the student."""
    segments = _tiling(beam)
    data = [_data(beam, segment.rigidity) for segment in segments]
    steps = []
    for segment, own in zip(segments, data, strict=True):
        differing = [datum for datum in own if any(datum not in others for others in data)]
        label = NEW_LINE.join(_datum_label(beam, datum) for datum in differing)
        steps.append(_step(beam, segment, label))
    return tuple(steps)


def unlabelled_steps(beam: DrawnBeam) -> tuple[StiffnessSpec, ...]:
    """Describe only the shape of the segments, as a free body shows them."""
    return tuple(_step(beam, segment, label="") for segment in _tiling(beam))


def _tiling(beam: DrawnBeam) -> Sequence[Segment]:
    """List the segments from end to end, with those that have the beam's own rigidity. A plain beam has none."""
    problem = beam.problem
    if not problem.segments:
        return []
    edges: list[Scalar] = [ZERO]
    for segment in problem.segments:
        edges += [segment.start, segment.end]
    edges.append(problem.length)
    rigidity_from = {segment.start: segment.rigidity for segment in problem.segments}
    return [
        Segment(start, end, rigidity_from.get(start, problem.rigidity)) for start, end in pairwise(dict.fromkeys(edges))
    ]


def _step(beam: DrawnBeam, segment: Segment, label: str) -> StiffnessSpec:
    """The depth that is drawn follows I, since a change of material alone makes no step."""
    own = beam.problem.rigidity
    rigidities = [own, *(other.rigidity for other in beam.problem.segments)]
    if all(rigidity.I is not None for rigidity in rigidities):
        assert segment.rigidity.I is not None and own.I is not None
        ratio = segment.rigidity.I / own.I
    else:
        ratio = segment.rigidity.EI / own.EI
    return StiffnessSpec(SpanSpec(beam.at(segment.start), beam.at(segment.end), label), beam.at(ratio))


def _data(beam: DrawnBeam, rigidity: Rigidity) -> list[_Datum]:
    if rigidity.E is None or rigidity.I is None:
        return [_Datum("EI", rigidity.EI, RIGIDITY)]
    others = [beam.problem.rigidity, *(segment.rigidity for segment in beam.problem.segments)]
    is_in_letters = rigidity.section is None and symbols_in(rigidity.E) and symbols_in(rigidity.I)
    if is_in_letters and any(other.E is None or other.I is None for other in others):
        return [_Datum("EI", rigidity.EI, RIGIDITY)]  # to match a neighbour's 2EI
    data = [_Datum("E", rigidity.E, MODULUS)]
    if rigidity.section is None:
        return [*data, _Datum("I", rigidity.I, INERTIA)]
    for size, value in rigidity.section.sizes.items():
        data.append(_Datum(beam.tex.letters.name(SizeName(size)), value, LENGTH))
    return data


def _datum_label(beam: DrawnBeam, datum: _Datum) -> str:
    """Write "d = 40 mm", or just "2I" where the value has its own letter in it."""
    given = beam.tex.given(datum.value, datum.dimension)
    letters = [beam.tex.symbol(name) for name in symbols_in(datum.value)]
    if any(letter[0] in datum.letter for letter in letters):
        return given
    return f"{datum.letter} = {given}"
