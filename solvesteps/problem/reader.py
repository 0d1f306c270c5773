"""From the tree of a file to a `Problem`, or to all of its errors."""

from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.notation import Notation
from solvesteps.problem import limits
from solvesteps.problem.approach import read_approach
from solvesteps.problem.coordinates import read_coordinates
from solvesteps.problem.decoding import without_controls
from solvesteps.problem.faults import Faults, past_limit
from solvesteps.problem.fields import Fields, as_text, is_empty
from solvesteps.problem.loads import read_loads
from solvesteps.problem.model import LENGTH, Coordinate, Problem, Segment
from solvesteps.problem.names import NameTable
from solvesteps.problem.nodes import Node
from solvesteps.problem.notations import read_notation
from solvesteps.problem.ordering import Ordering
from solvesteps.problem.outline import Outline
from solvesteps.problem.places import Places
from solvesteps.problem.positions import settle_positions
from solvesteps.problem.quantities import Quantities
from solvesteps.problem.questions import read_find, read_solve_for
from solvesteps.problem.rigidity import UNSTATED, read_rigidity, read_segments, split_taper
from solvesteps.problem.supports import read_hinges, read_supports
from solvesteps.problem.survey import Survey
from solvesteps.problem.values import Assumptions, Values
from solvesteps.problem.working import choose_units

_PROSE = {"title": limits.TITLE_LENGTH, "statement": limits.STATEMENT_LENGTH}


def problem_from(root: Node, faults: Faults) -> Problem:
    """The result is sound only if `faults` stays empty."""
    outline = Outline(root, faults)
    top = outline.top
    settings = _settings(top, faults)
    notation = Notation()
    with faults.at(top.line_of("notation")):
        notation = notation if is_empty(top.get("notation")) else read_notation(top.need("notation"), faults)
    if "vary" in top:
        cause = "The problem has `vary`, so it has no one set of numbers."
        raise ProblemError(cause, "Use the problem.yaml that `solvesteps variants` wrote for you.", top.line_of("vary"))
    table = NameTable(outline)
    quantities = _quantities(outline, table)
    values = Values(outline.values, quantities, faults)
    ordering = Ordering(quantities.values, quantities.clock)
    places = Places(table, quantities, ordering, faults)
    _read_length(outline, places)

    assumptions = Assumptions(quantities, ordering)
    assumptions.read(outline.assume, places.names(), faults)
    places.lengths.update(assumptions.symbols)
    settle_positions(outline, places)
    assumptions.take_the_rest(faults)
    in_positions = set(quantities.used)

    rigidity = UNSTATED
    segments: tuple[Segment, ...] = ()
    with faults.at(top.line_of("beam")):
        if outline.beam:
            rigidity = read_rigidity(outline.beam, outline.rigidity_value, places)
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
    values.check_uses(in_positions)
    assumptions.check_uses(faults)

    length = places.end()
    return Problem(
        length=length,
        rigidity=rigidity,
        supports=supports,
        loads=loads,
        find=find,
        order=ordering.order,
        hinges=hinges,
        segments=segments,
        points=_points(places),
        coordinates=coordinates,
        assumed=tuple(assumptions.pairs),
        solve_for=solve_for,
        units=quantities.units,
        conversions=quantities.conversions(),
        dimensions={
            name: found for name in sorted(quantities.used | {"E", "I"}) if (found := quantities.dimensions.of(name))
        },
        decimal=not symbols_in(length) or quantities.typed_decimal,
        default_find=outline.default_find,
        notation=notation,
        title=settings.get("title"),
        statement=settings.get("statement"),
        file=faults.file,
        lines={key: text.line for key, text in top.keys.items() if text.line},
        taper=taper,
        **read_approach(top, supports, faults),
    )


def _settings(top: Fields, faults: Faults) -> dict[str, str]:
    settings = {}
    for key in _PROSE:
        if is_empty(top.get(key)):
            continue
        with faults.at(top.line_of(key)):
            node = as_text(top.need(key), f"`{key}`")
            if len(node.text) > _PROSE[key]:
                raise past_limit(f"The {key} is too long", f"{_PROSE[key]} characters", "Shorten it.")
            elif text := without_controls(node.text).replace("\t", " ").strip():
                settings[key] = text
    return settings


def _quantities(outline: Outline, table: NameTable) -> Quantities:
    declared = (*(name for name, _ in outline.values), *outline.symbols, outline.unknown)
    sizes, positions = list(outline.quantities()), list(outline.positions())
    phrases = (node for asked in outline.asked() for node in asked.places)
    typed = sum(len(node.text) for node in (*(node for node, _ in sizes), *positions, *phrases, *outline.assume))
    if typed > limits.ALL_EXPRESSIONS:
        raise past_limit("The quantities are too long in all", f"{limits.ALL_EXPRESSIONS} characters", "Shorten them.")
    survey = Survey((name.text for name in declared if name), sizes, positions, table.find)
    if len(survey.declared) > limits.SYMBOLS:
        raise past_limit("The problem has too many symbols", limits.SYMBOLS, "Put numbers in for some.")
    working = choose_units(outline, survey, outline.faults)
    return Quantities(survey, working, all_declared=outline.lost.isdisjoint(("values", "symbols", "solve_for")))


def _read_length(outline: Outline, places: Places) -> None:
    if outline.beam:
        with outline.faults.at(outline.beam.fields.line):
            text = outline.beam.fields.text("length", "Add it, such as `length: 6 m`.")
            length = places.quantities.read(text, LENGTH)
            places.set_length(places.ordering.positive(length, text, "The length"), text)


def _points(places: Places) -> dict[str, Scalar]:
    return {each.name.text: places.at(each.at) for each in places.table.definitions.values()}
