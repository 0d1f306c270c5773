"""From the tree of a file to a beam's `Problem`, or to all of its errors."""

from solvesteps.algebra.scalars import ZERO, Scalar, symbols_in
from solvesteps.problem.approach import read_beam_approach
from solvesteps.problem.beam_outline import BeamOutline
from solvesteps.problem.coordinates import read_coordinates
from solvesteps.problem.faults import Faults
from solvesteps.problem.loads import read_loads
from solvesteps.problem.model import LENGTH, Coordinate, Problem, Segment
from solvesteps.problem.names import NameTable
from solvesteps.problem.nodes import Node
from solvesteps.problem.places import Places
from solvesteps.problem.positions import settle_positions
from solvesteps.problem.questions import read_find, read_solve_for
from solvesteps.problem.rigidity import UNSTATED, read_rigidity, read_segments, split_taper
from solvesteps.problem.stating import Stating
from solvesteps.problem.supports import read_hinges, read_supports


def problem_from(root: Node, faults: Faults) -> Problem:
    """The result is sound only if `faults` stays empty."""
    outline = BeamOutline(root, faults)
    table = NameTable(outline)
    stating = Stating(outline, table.find)
    top, quantities, assumptions = outline.top, stating.quantities, stating.assumptions
    places = Places(table, quantities, stating.ordering, faults)
    _read_length(outline, places)

    assumptions.read(outline.assume, places.names(), faults)
    places.lengths.update(assumptions.symbols)
    settle_positions(outline, places)
    assumptions.take_the_rest(faults)
    in_positions = set(quantities.used)

    rigidity = UNSTATED
    segments: tuple[Segment, ...] = ()
    with faults.at(top.line_of("beam")):
        if outline.beam:
            rigidity = read_rigidity(outline.beam, outline.products.get("EI"), places)
            rigidity, segments = read_segments(outline, rigidity, places)
    quantities.used |= symbols_in(rigidity.EI, *(segment.rigidity.EI for segment in segments)) - {"x"}
    taper = None
    with faults.at(top.line_of("beam")):
        rigidity, taper = split_taper(rigidity, segments, places)
    supports = read_supports(outline, places)
    hinges = read_hinges(outline, supports, places)
    loads = read_loads(outline, hinges, places)
    find = read_find(outline, supports, places)
    coordinates: tuple[Coordinate, ...] = ()
    solve_for = None
    with faults.at(top.line_of("coordinates")):
        coordinates = read_coordinates(outline, places)
    with faults.at(outline.condition.text.line if outline.condition else None), places.with_span():
        solve_for = read_solve_for(outline, supports, places)
    stated = stating.concluded(in_positions, not symbols_in(places.length or ZERO))
    return Problem(
        length=places.end(),
        rigidity=rigidity,
        supports=supports,
        loads=loads,
        find=find,
        hinges=hinges,
        segments=segments,
        points=_points(places),
        coordinates=coordinates,
        solve_for=solve_for,
        taper=taper,
        **read_beam_approach(top, supports, faults),
        **stated,
    )


def _read_length(outline: BeamOutline, places: Places) -> None:
    if outline.beam:
        with outline.faults.at(outline.beam.fields.line):
            text = outline.beam.fields.text("length", "Add it, such as `length: 6 m`.")
            length = places.quantities.read(text, LENGTH)
            places.set_length(places.ordering.positive(length, text, "The length"), text)


def _points(places: Places) -> dict[str, Scalar]:
    return {each.name.text: places.at(each.at) for each in places.table.definitions.values()}
