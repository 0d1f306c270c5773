"""The `find` phrases, answered from the functions that a method has derived, or by the method of sections."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, parts, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.tree import Expr, Num, X
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.answers.inflections import find_inflections
from solvesteps.methods.beam.answers.maxima import RATE, find_maximum
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.boundary_conditions import written_at
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.methods.beam.core.method_of_sections import cut_at, cut_stretch
from solvesteps.methods.beam.core.value_at_point import evaluate_at, may_jump, piece_at
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, FORCE, LENGTH, MOMENT, Quantity
from solvesteps.trace.beam.answers import Formula, Unanswered
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import Finding, Outcome
from solvesteps.trace.steps import Line, Numbers, Piece

MOST_TERMS_UNASKED = 12
MOST_STRETCHES_TO_CUT = 8  # on a longer beam, the functions already derived are shorter than new free bodies


def needs_curve(request: BeamRequest) -> bool:
    return request.kind in ("function", "value", "max") and request.quantity in ("slope", "deflection")


def internal_needs(request: BeamRequest) -> set[Quantity]:
    """Which of shear and moment a question needs as functions."""
    wanted: set[Quantity] = set()
    if request.kind == "inflection":
        wanted = {"moment"}
    elif request.kind in ("function", "max"):
        wanted = {request.quantity, RATE[request.quantity]} if request.kind == "max" else {request.quantity}
    return wanted & {"shear", "moment"}


def cut_where_needed(work: BeamWorksheet, requests: list[BeamRequest]) -> None:
    """Shear and moment stretch by stretch, if they are asked for so, or if nothing else has given them."""
    wanted = {quantity for request in requests for quantity in internal_needs(request)}
    asked = {request.quantity for request in requests if request.kind == "function"} & wanted
    in_brackets = any(len(pieces) < len(work.stretches) for pieces in work.pieces.values())
    missing = wanted - work.pieces.keys()
    if asked and in_brackets and len(work.stretches) <= MOST_STRETCHES_TO_CUT:
        missing = wanted
    if not missing:
        return
    work.record(BeamStage("sections"))
    for quantity in missing:
        work.pieces.pop(quantity, None)
    if work.problem.coordinates:
        return cut_each(work, choose_coordinates(work), missing)
    for number, (start, end) in enumerate(work.stretches, 1):
        cut_stretch(work, Coordinate(start, end), str(number) if len(work.stretches) > 1 else "", X, missing)
    return None


def report_reactions(work: BeamWorksheet, request: BeamRequest) -> None:
    names = [each.unknown for each in work.reactions if each.unknown and each.unknown.unit]
    lines = [Line((name, *work.concluded(work.known[name], name.unit or FORCE))) for name in names]
    if any(len(line.sides) > 2 for line in lines):
        work.record(BeamStage("numbers", request))
        work.record(Numbers(tuple(lines)))
    for name, line in zip(names, lines, strict=True):
        force = not name.is_couple
        key = f"reaction {'' if force else 'moment '}at {name.support}"
        outcome = Outcome(line.result, work.problem.points[name.support])
        quantity: Quantity = "shear" if force else "moment"
        work.findings.append(Finding(key, "reaction", quantity, FORCE if force else MOMENT, (outcome,), name=name))


def _sides(work: BeamWorksheet, request: BeamRequest) -> list[int]:
    """0 where the function is continuous; otherwise the side asked for, or both."""
    if not may_jump(work, request.quantity, request.at):
        return [0]
    if work.method and request.quantity == "slope":
        return [request.side] if request.side else [-1, 1]
    pieces = work.final("slope") if request.quantity == "slope" else internal_forces(work)[request.quantity]
    values = []
    for side in (-1, 1):
        piece = piece_at(pieces, work.assumptions, request.at, side)
        direction = piece.coordinate.direction if request.quantity == "slope" else 1
        values.append(exact(written_at(work, piece, request.at, side)) * direction)
    if work.assumptions.put_in(values[0] - values[1]) == 0:
        return [0]
    return [request.side] if request.side else [-1, 1]


def _value(work: BeamWorksheet, request: BeamRequest, side: int, condition: bool) -> Outcome:
    quantity, at = request.quantity, request.at
    inward = -1 if at == work.problem.length else 1
    if quantity in ("shear", "moment") and (
        quantity not in work.pieces or len(work.stretches) <= MOST_STRETCHES_TO_CUT
    ):
        value: Scalar = work.assumptions.put_in(cut_at(work, at, side or inward, quantity, bool(side)))
    elif work.method and needs_curve(request):
        value = work.method.value(work, quantity, at, side, "condition" if condition else "asked")
    else:
        piece = piece_at(work.final(quantity), work.assumptions, at, side)
        step = work.record(
            evaluate_at(work, work.assumptions, piece, quantity, at, side, "condition" if condition else "asked")
        )
        assert step.result is not None
        value = step.result.result
    return Outcome(value * work.notation.sign(quantity), at, side or inward)


def _function(work: BeamWorksheet, request: BeamRequest) -> tuple[Piece, ...]:
    quantity, rigidity = request.quantity, work.problem.rigidity.EI
    pieces = work.final(quantity)
    if quantity in ("shear", "moment") and len(pieces) < len(work.stretches):
        opened = [(Coordinate(a, b), pieces[0].series.opened(work.assumptions, a)) for a, b in work.stretches]
        pieces = tuple(replace(pieces[0], coordinate=where, series=series.expanded()) for where, series in opened)
    for piece in pieces:
        plain = not any(term.bracket for term in piece.series.terms)
        series = piece.series.expanded() if plain else piece.series
        forms: list[Expr] = []
        for numbers in dict.fromkeys(
            [False, work.has_values(rigidity) or any(work.has_values(t.size) for t in series.terms)]
        ):
            shown = series.converted(work.assumptions.put_in).collected() if numbers else series
            divisor = work.assumptions.put_in(rigidity) if numbers else rigidity
            if not piece.is_scaled:
                forms.append(shown)
            elif (
                plain
                and (len(series.terms) == 1 or not series.has_waves)
                and not numbers
                and symbols_in(work.problem.length)
            ):
                forms.append(Num(shown.as_scalar() / divisor))
            else:
                forms.append(tree.times(tree.over(tree.whole(1), Num(divisor)), shown))
        work.record(Formula(quantity, piece.coordinate, Line((piece.call(), *forms), work.number())))
    return pieces


def _maximum(work: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """One that only the default `find` asks for is passed over, with a note, if it has no formula worth reading."""
    undo = work.save()
    try:
        outcomes = find_maximum(work, request)
    except (NoClosedFormError, UndecidedError) as error:
        if not work.problem.default_find:
            raise error_messages.undecided(work, request, getattr(error, "quantity", None)) from None
        outcomes = ()
    sizes = [len(parts(each.value)[0]) for each in outcomes if len(symbols_in(each.at)) > 1]
    if not outcomes or (work.problem.default_find and sum(sizes) > MOST_TERMS_UNASKED):
        undo()
        work.record(Unanswered(request))
        return ()
    return outcomes


def for_condition(work: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """The quantity that one side of a `solve_for` condition names."""
    if request.kind == "max":
        return find_maximum(work, request)
    if request.kind == "reaction":
        support = work.supports[request.at]
        name = reaction_couple(support) if request.quantity == "moment" else reaction_force(support)
        return (Outcome(work.assumptions.put_in(work.known.get(name, ZERO))),)
    sides = _sides(work, request)
    if len(sides) > 1:
        assert work.problem.solve_for is not None
        raise error_messages.unsolvable(work, work.problem.solve_for, "jump")
    return (_value(work, request, sides[0], True),)


def answer(work: BeamWorksheet, request: BeamRequest) -> None:
    work.record(BeamStage("request", request))
    finding = Finding(request.key, "value", request.quantity, DIMENSIONS[request.quantity], request=request)
    rough = work.method if work.method and not work.method.is_exact and needs_curve(request) else None
    finding = replace(finding, approximate=rough is not None)
    if rough and request.kind == "function":
        work.findings.append(replace(finding, kind="function", pieces=work.final(request.quantity)))
    elif rough and request.kind == "max":
        work.findings.append(replace(finding, kind="max", outcomes=(rough.maximum(work, request),)))
    elif request.kind == "function":
        work.findings.append(replace(finding, kind="function", pieces=_function(work, request)))
    elif request.kind == "max":
        if outcomes := _maximum(work, request):
            work.findings.append(replace(finding, kind="max", outcomes=outcomes))
    elif request.kind == "inflection":
        try:
            points = find_inflections(work)
        except (NoClosedFormError, UndecidedError) as error:
            raise error_messages.undecided(work, request, getattr(error, "quantity", None)) from None
        work.findings.append(replace(finding, kind="inflection", quantity="moment", dimension=LENGTH, outcomes=points))
    else:
        sides = _sides(work, request)
        for side in sides:
            key = f"{request.quantity} {'left' if side < 0 else 'right'} of {request.place}"
            outcome = _value(work, request, side, False)
            asked = replace(request, side=side, key=key if len(sides) > 1 else request.key)
            work.findings.append(replace(finding, key=asked.key, outcomes=(outcome,), request=asked))
