"""The rigidity of the beam and of its segments, from E and I, EI, or a section."""

from itertools import pairwise

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Rigidity, Segment
from solvesteps.model.dimensions import LENGTH, RIGIDITY
from solvesteps.model.sections import SHAPES, Section
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RIGIDITY_KEYS, RawBeam, RawSegment
from solvesteps.reading.document.error_collector import Reported, on_line
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities.evaluation import checked

_E, _I = symbol("E"), symbol("I")
UNSTATED = Rigidity(_E * _I, _E, _I)


def _positive(fields: Fields, key: str, places: PositionParser) -> Scalar:
    text = fields.text(key)
    value = places.quantities.read(text, RIGIDITY_KEYS.get(key, LENGTH), "profile" if "x" in text.text else "plain")
    return value if "x" in symbols_in(value) else places.ordering.positive(value, text, f"`{key}`")


def _each_positive(fields: Fields, keys: list[str], places: PositionParser) -> dict[str, Scalar]:
    found = {}
    for key in keys:
        with places.faults.at(fields.line_of(key)):
            found[key] = _positive(fields, key, places)
    if len(found) < len(keys):
        raise Reported
    return found


def _section(fields: Fields, places: PositionParser) -> Section:
    shape = SHAPES[fields.kind]
    by_key = _each_positive(fields, [size.key for size in shape.measured_by], places)
    tapers = "x" in symbols_in(*by_key.values())
    for thickness, count, across in () if tapers else shape.walls:
        wall, size = thickness.key, across.key
        cause = f"The `{wall}`, {fields.text(wall)}, leaves no hollow in a `{size}` of {fields.text(size)}."
        hint = f"Make it less than {'half ' * (count - 1)}the {size}."
        places.ordering.require_positive(by_key[size] - count * by_key[wall], cause, hint, fields.line_of(wall))
    return shape({size: by_key[size.key] for size in shape.measured_by})


def _stated(stretch: RawSegment, places: PositionParser) -> tuple[dict[str, Scalar], Section | None]:
    fields = stretch.fields
    for first, second in (("EI", "E"), ("EI", "I"), ("EI", "section"), ("I", "section")):
        if first in fields and second in fields:
            cause = f"{fields.what.capitalize()} has both `{first}` and `{second}`."
            raise ProblemError(cause, "Give `E` and `I`, or `EI`, or `E` and `section`.", fields.line_of(second))
    section = None
    if stretch.section:
        with places.faults.at(stretch.section.line):
            section = _section(stretch.section, places)
    stated = _each_positive(fields, [key for key in RIGIDITY_KEYS if key in fields], places)
    if "section" in fields:
        if section is None:
            raise Reported
        stated["I"] = section.second_moment
        if symbols_in(stated["I"]):
            checked(stated["I"], "section")
    return stated, section


def read_rigidity(beam: RawSegment, given: Text | None, places: PositionParser) -> Rigidity:
    """`given` is an EI under `values`. From here on, the letters E and I mean the beam's own."""
    quantities = places.quantities
    stated, section = _stated(beam, places)
    if "EI" in stated:
        rigidity = Rigidity(stated["EI"])
    else:
        modulus, inertia = stated.get("E", _E), stated.get("I", _I)
        rigidity = Rigidity(modulus * inertia, modulus, inertia, section)
    if given:
        if rigidity.EI != UNSTATED.EI or not quantities.values.keys().isdisjoint("EI"):
            raise ProblemError("`EI` has a value, but the beam's rigidity is given already.", "Keep one.", given.line)
        rigidity = Rigidity(places.ordering.positive(quantities.read(given, RIGIDITY), given, "`EI`"))
    own = {"I": rigidity.EI / _E} if rigidity.E is None or rigidity.I is None else {"E": rigidity.E, "I": rigidity.I}
    quantities.bound |= {name: value for name, value in own.items() if name not in symbols_in(rigidity.EI)}
    return rigidity


def _segment_rigidity(segment: RawSegment, beam: Rigidity, places: PositionParser) -> Rigidity:
    fields = segment.fields
    stated, section = _stated(segment, places)
    if not stated:
        fields.need("EI", "Give it `EI`, `E`, `I` or `section`.")
    if "EI" in stated:
        return Rigidity(stated["EI"])
    if beam.E is not None and beam.I is not None:
        modulus, inertia = stated.get("E", beam.E), stated.get("I", beam.I)
        return Rigidity(modulus * inertia, modulus, inertia, section if "I" in stated else beam.section)
    rigidity = stated.get("E", _E) * stated.get("I", beam.EI / _E)
    if "E" in stated and "I" in stated and "E" not in symbols_in(*stated.values()):
        return Rigidity(rigidity, stated["E"], stated["I"], section)
    ambiguous = "I" in symbols_in(beam.EI) and beam.EI != UNSTATED.EI
    if ambiguous or ("E" in symbols_in(rigidity) and "E" not in symbols_in(beam.EI)):
        cause = "The beam gives only `EI`, so a segment cannot change E or I alone."
        raise ProblemError(cause, "Give the segment's `EI`, or the beam's `E` and `I`.")
    return Rigidity(rigidity)


def read_segments(outline: RawBeam, beam: Rigidity, places: PositionParser) -> tuple[Rigidity, tuple[Segment, ...]]:
    """The beam's rigidity, which is the first segment's if they cover it and it has none, and the segments."""
    found: list[tuple[Segment, int | None]] = []
    for stretch in outline.segments:
        with outline.faults.at(stretch.fields.line):
            rigidity = _segment_rigidity(stretch, beam, places)
            start, end, _ = places.stretch(stretch.fields)
            found.append((Segment(start, end, rigidity), stretch.fields.line))
    found = places.ordering.by_position(found, lambda pair: pair[0].start)
    for (before, line), (segment, next_line) in pairwise(found):
        if places.ordering.compare(before.end, segment.start) > 0:
            hint = "Let one end where the next begins."
            outline.faults.add(f"This segment overlaps another{on_line(line)}.", hint, next_line)
    segments = [segment for segment, _ in found]
    edges = [ZERO, *(edge for segment in segments for edge in (segment.start, segment.end)), places.length]
    idle = symbols_in(beam.EI) & {"E", "I"} - symbols_in(*(segment.rigidity.EI for segment in segments))
    if segments and idle and edges[::2] == edges[1::2]:
        beam = segments[0].rigidity
    return beam, tuple(segment for segment in segments if segment.rigidity != beam)


def split_taper(
    beam: Rigidity, segments: tuple[Segment, ...], places: PositionParser
) -> tuple[Rigidity, Rigidity | None]:
    """A rigidity that varies with x, apart from what the page calls EI: as a rule, its value at the stiffer end."""
    if "x" not in symbols_in(beam.EI, *(segment.rigidity.EI for segment in segments)):
        return beam, None
    if segments:
        raise ProblemError(
            "A rigidity that varies with x cannot go with `segments`.", "Give the beam one or the other."
        )
    left, right = (substitute(beam.EI, {"x": end}) for end in (ZERO, places.end()))
    end = places.end() if places.ordering.known(right, left) == 1 else ZERO
    rigidity, modulus, inertia = (each and substitute(each, {"x": end}) for each in (beam.EI, beam.E, beam.I))
    assert rigidity is not None
    if "I" in symbols_in(rigidity) and (
        modulus or "E" in symbols_in(rigidity)
    ):  # EI may not stand for a multiple of itself
        rigidity, inertia = (modulus or symbol("E")) * symbol("I"), inertia and symbol("I")
    return Rigidity(rigidity, modulus, inertia), beam
