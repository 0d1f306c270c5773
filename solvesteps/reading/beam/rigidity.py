"""Reads the rigidity of the beam and of its segments, from E and I, EI, or a section."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Rigidity, Segment
from solvesteps.model.dimensions import LENGTH, RIGIDITY
from solvesteps.model.sections import SHAPES, Section, Size, Wall
from solvesteps.reading.beam.keywords import RIGIDITY_DIMENSIONS
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam, RawSegment
from solvesteps.reading.common.quantity_reader import QuantityRole
from solvesteps.reading.document.error_collector import Reported, on_line
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities.evaluation import within_limits

_E = symbol("E")
_I = symbol("I")
UNSTATED_RIGIDITY = Rigidity(_E * _I, _E, _I)
_CONFLICTING_KEYS = (("EI", "E"), ("EI", "I"), ("EI", "section"), ("I", "section"))


class _SegmentInFile(NamedTuple):
    segment: Segment
    line: int | None


def read_rigidity(beam: RawSegment, ei_value: Text | None, positions: PositionParser) -> Rigidity:
    """Read the beam's own rigidity. `ei_value` is an EI under `values`.

    From here on, the letters E and I mean the beam's own, so that a segment may have `2 I`.
    """
    quantities = positions.quantities
    given, section = _read_given(beam, positions)
    if "EI" in given:
        rigidity = Rigidity(given["EI"])
    else:
        rigidity = _product(given.get("E", _E), given.get("I", _I), section)

    if ei_value:
        if rigidity.EI != UNSTATED_RIGIDITY.EI or "E" in quantities.values or "I" in quantities.values:
            cause = "`EI` has a value, but the beam's rigidity is given already."
            raise ProblemError(cause, "Keep one.", ei_value.line)
        rigidity = Rigidity(positions.ordering.positive(quantities.read(ei_value, RIGIDITY), ei_value, "`EI`"))

    if rigidity.E is None or rigidity.I is None:
        meanings = {"I": rigidity.EI / _E}  # so that E times I is the beam's EI
    else:
        meanings = {"E": rigidity.E, "I": rigidity.I}
    for letter, value in meanings.items():
        if letter not in symbols_in(rigidity.EI):
            quantities.bound[letter] = value
    return rigidity


def _product(modulus: Scalar, inertia: Scalar, section: Section | None) -> Rigidity:
    return Rigidity(modulus * inertia, modulus, inertia, section)


def _read_given(segment: RawSegment, positions: PositionParser) -> tuple[dict[str, Scalar], Section | None]:
    """Read those of E, I and EI that are given, and the section. A section gives I."""
    fields = segment.fields
    for first, second in _CONFLICTING_KEYS:
        if first in fields and second in fields:
            cause = f"{fields.what.capitalize()} has both `{first}` and `{second}`."
            raise ProblemError(cause, "Give `E` and `I`, or `EI`, or `E` and `section`.", fields.line_of(second))
    section = None
    if segment.section:
        with positions.faults.at(segment.section.line):
            section = _read_section(segment.section, positions)
    given = _read_all_positive(fields, [key for key in RIGIDITY_DIMENSIONS if key in fields], positions)
    if "section" in fields:
        if section is None:
            raise Reported
        given["I"] = section.second_moment
        if symbols_in(given["I"]):
            within_limits(given["I"], "section")
    return given, section


def _read_section(fields: Fields, positions: PositionParser) -> Section:
    shape = SHAPES[fields.kind]
    by_key = _read_all_positive(fields, [size.key for size in shape.measured_by], positions)
    sizes = {size: by_key[size.key] for size in shape.measured_by}
    is_tapered = "x" in symbols_in(*sizes.values())
    if not is_tapered:
        for wall in shape.walls:
            _require_hollow(wall, sizes, fields, positions)
    return shape(sizes)


def _require_hollow(wall: Wall, sizes: dict[Size, Scalar], fields: Fields, positions: PositionParser) -> None:
    thickness = wall.thickness.key
    across = wall.across.key
    cause = f"The `{thickness}`, {fields.text(thickness)}, leaves no hollow in a `{across}` of {fields.text(across)}."
    if wall.number == 1:
        hint = f"Make it less than the {across}."
    else:
        hint = f"Make it less than half the {across}."
    hollow = sizes[wall.across] - wall.number * sizes[wall.thickness]
    positions.ordering.require_positive(hollow, cause, hint, fields.line_of(thickness))


def _read_all_positive(fields: Fields, keys: list[str], positions: PositionParser) -> dict[str, Scalar]:
    """Read several quantities, so that the error of each is reported."""
    values = {}
    for key in keys:
        with positions.faults.at(fields.line_of(key)):
            values[key] = _read_positive(fields, key, positions)
    if len(values) < len(keys):
        raise Reported
    return values


def _read_positive(fields: Fields, key: str, positions: PositionParser) -> Scalar:
    """Read E, I, EI or a size of a section. It must be positive, unless it is a function of x."""
    text = fields.text(key)
    dimension = RIGIDITY_DIMENSIONS.get(key, LENGTH)
    may_taper = "x" in text.text
    role: QuantityRole
    if key in RIGIDITY_DIMENSIONS:
        role = "profile" if may_taper else "plain"
    else:
        role = "tapered size" if may_taper else "size"
    value = positions.quantities.read(text, dimension, role)
    if "x" in symbols_in(value):
        return value
    return positions.ordering.positive(value, text, f"`{key}`")


def read_segments(raw: RawBeam, beam: Rigidity, positions: PositionParser) -> tuple[Rigidity, tuple[Segment, ...]]:
    """Return the beam's rigidity, and from left to right the segments that differ from it.

    If the segments cover the beam, and it has no rigidity of its own, it takes the first segment's.
    """
    entries = []
    for raw_segment in raw.segments:
        line = raw_segment.fields.line
        with raw.faults.at(line):
            rigidity = _read_segment_rigidity(raw_segment, beam, positions)
            extent = positions.extent(raw_segment.fields)
            entries.append(_SegmentInFile(Segment(extent.start, extent.end, rigidity), line))
    entries = positions.ordering.by_position(entries, lambda entry: entry.segment.start)
    for left, right in pairwise(entries):
        if positions.ordering.compare(left.segment.end, right.segment.start) > 0:
            cause = f"This segment overlaps another{on_line(left.line)}."
            raw.faults.add(cause, "Let one end where the next begins.", right.line)

    segments = [entry.segment for entry in entries]
    if segments and _cover_the_beam(segments, positions.length):
        beam_letters = symbols_in(beam.EI) & {"E", "I"}
        unused_letters = beam_letters - symbols_in(*(segment.rigidity.EI for segment in segments))
        if unused_letters:
            beam = segments[0].rigidity
    return beam, tuple(segment for segment in segments if segment.rigidity != beam)


def _cover_the_beam(segments: Sequence[Segment], length: Scalar | None) -> bool:
    reached: Scalar = ZERO
    for segment in segments:
        if segment.start != reached:
            return False
        reached = segment.end
    return reached == length


def _read_segment_rigidity(segment: RawSegment, beam: Rigidity, positions: PositionParser) -> Rigidity:
    """Read a segment's rigidity. What it does not give is the beam's."""
    given, section = _read_given(segment, positions)
    if not given:
        segment.fields.require("EI", "Give it `EI`, `E`, `I` or `section`.")
    if "EI" in given:
        return Rigidity(given["EI"])
    if beam.E is not None and beam.I is not None:
        if "I" not in given:
            section = beam.section
        return _product(given.get("E", beam.E), given.get("I", beam.I), section)

    # The beam has only EI. The segment must give both factors, or multiples such as `2 I`, from which E cancels.
    product = given.get("E", _E) * given.get("I", beam.EI / _E)
    if "E" in given and "I" in given and "E" not in symbols_in(*given.values()):
        return Rigidity(product, given["E"], given["I"], section)
    i_is_ambiguous = "I" in symbols_in(beam.EI) and beam.EI != UNSTATED_RIGIDITY.EI
    e_is_left_over = "E" in symbols_in(product) and "E" not in symbols_in(beam.EI)
    if i_is_ambiguous or e_is_left_over:
        cause = "The beam gives only `EI`, so a segment cannot change E or I alone."
        raise ProblemError(cause, "Give the segment's `EI`, or the beam's `E` and `I`.")
    return Rigidity(product)


def split_taper(
    beam: Rigidity, segments: tuple[Segment, ...], positions: PositionParser
) -> tuple[Rigidity, Rigidity | None]:
    """Return what the page calls EI, and the rigidity that varies with x if there is one.

    A tapered beam's EI is as a rule its value at the stiffer end.
    """
    if "x" not in symbols_in(beam.EI, *(segment.rigidity.EI for segment in segments)):
        return beam, None
    if segments:
        cause = "A rigidity that varies with x cannot go with `segments`."
        raise ProblemError(cause, "Give the beam one or the other.")

    length = positions.right_end()
    at_left = substitute(beam.EI, {"x": ZERO})
    at_right = substitute(beam.EI, {"x": length})
    right_is_stiffer = positions.ordering.known(at_right, at_left) == 1
    stiffer_end = {"x": length if right_is_stiffer else ZERO}
    product = substitute(beam.EI, stiffer_end)
    modulus = None if beam.E is None else substitute(beam.E, stiffer_end)
    inertia = None if beam.I is None else substitute(beam.I, stiffer_end)

    # EI may not stand for a multiple of itself, so where that end has 2I, the page's I is the plain letter.
    if "I" in symbols_in(product) and (modulus or "E" in symbols_in(product)):
        product = (modulus or _E) * _I
        if inertia:
            inertia = _I
    return Rigidity(product, modulus, inertia), beam
