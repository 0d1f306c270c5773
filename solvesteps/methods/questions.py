"""The `find` phrases, answered from the functions that a method has derived, or by the method of sections."""

from dataclasses import replace

from solvesteps.algebra import written as w
from solvesteps.algebra.linear import exact
from solvesteps.algebra.order import UndecidedError
from solvesteps.algebra.roots import NoClosedFormError
from solvesteps.algebra.scalars import ZERO, Scalar, parts, symbols_in
from solvesteps.algebra.written import Expr, Num, X
from solvesteps.methods import refusals
from solvesteps.methods.conditions import written_at
from solvesteps.methods.cuts import cut_at, cut_stretch
from solvesteps.methods.inflections import find_inflections
from solvesteps.methods.loading import internal_forces
from solvesteps.methods.maxima import RATE, find_maximum
from solvesteps.methods.piecewise import choose_coordinates, cut_each
from solvesteps.methods.values import evaluate_at, may_jump, piece_at
from solvesteps.methods.working import Working, reaction_couple, reaction_force
from solvesteps.problem.model import FORCE, LENGTH, MOMENT, Coordinate, Quantity, Question
from solvesteps.trace.record import DIMENSIONS, Finding, Outcome
from solvesteps.trace.steps import Formula, Line, Numbers, Piece, Stage, Unanswered

MOST_TERMS_UNASKED = 12
MOST_STRETCHES_TO_CUT = 8  # on a longer beam, the functions already derived are shorter than new free bodies


def needs_curve(question: Question) -> bool:
    return question.kind in ("function", "value", "max") and question.quantity in ("slope", "deflection")


def internal_needs(question: Question) -> set[Quantity]:
    """Which of shear and moment a question needs as functions."""
    wanted: set[Quantity] = set()
    if question.kind == "inflection":
        wanted = {"moment"}
    elif question.kind in ("function", "max"):
        wanted = {question.quantity, RATE[question.quantity]} if question.kind == "max" else {question.quantity}
    return wanted & {"shear", "moment"}


def cut_where_needed(work: Working, questions: list[Question]) -> None:
    """Shear and moment stretch by stretch, if they are asked for so, or if nothing else has given them."""
    wanted = {quantity for question in questions for quantity in internal_needs(question)}
    asked = {question.quantity for question in questions if question.kind == "function"} & wanted
    in_brackets = any(len(pieces) < len(work.stretches) for pieces in work.pieces.values())
    missing = wanted - work.pieces.keys()
    if asked and in_brackets and len(work.stretches) <= MOST_STRETCHES_TO_CUT:
        missing = wanted
    if not missing:
        return
    work.record(Stage("sections"))
    for quantity in missing:
        work.pieces.pop(quantity, None)
    if work.problem.coordinates:
        return cut_each(work, choose_coordinates(work), missing)
    for number, (start, end) in enumerate(work.stretches, 1):
        cut_stretch(work, Coordinate(start, end), str(number) if len(work.stretches) > 1 else "", X, missing)
    return None


def report_reactions(work: Working, question: Question) -> None:
    names = [each.unknown for each in work.reactions if each.unknown and each.unknown.unit]
    lines = [Line((name, *work.concluded(work.known[name], name.unit or FORCE))) for name in names]
    if any(len(line.sides) > 2 for line in lines):
        work.record(Stage("numbers", question))
        work.record(Numbers(tuple(lines)))
    for name, line in zip(names, lines, strict=True):
        force = name.role == "force"
        key = f"reaction {'' if force else 'moment '}at {name.label}"
        outcome = Outcome(line.result, work.problem.points[name.label])
        quantity: Quantity = "shear" if force else "moment"
        work.findings.append(Finding(key, "reaction", quantity, FORCE if force else MOMENT, (outcome,), name=name))


def _sides(work: Working, question: Question) -> list[int]:
    """0 where the function is continuous; otherwise the side asked for, or both."""
    if not may_jump(work, question.quantity, question.at):
        return [0]
    if work.method and question.quantity == "slope":
        return [question.side] if question.side else [-1, 1]
    pieces = work.final("slope") if question.quantity == "slope" else internal_forces(work)[question.quantity]
    values = []
    for side in (-1, 1):
        piece = piece_at(pieces, work.order, question.at, side)
        direction = piece.coordinate.direction if question.quantity == "slope" else 1
        values.append(exact(written_at(work, piece, question.at, side)) * direction)
    if work.order.put_in(values[0] - values[1]) == 0:
        return [0]
    return [question.side] if question.side else [-1, 1]


def _value(work: Working, question: Question, side: int, condition: bool) -> Outcome:
    quantity, at = question.quantity, question.at
    inward = -1 if at == work.problem.length else 1
    if quantity in ("shear", "moment") and (
        quantity not in work.pieces or len(work.stretches) <= MOST_STRETCHES_TO_CUT
    ):
        value: Scalar = work.order.put_in(cut_at(work, at, side or inward, quantity, bool(side)))
    elif work.method and needs_curve(question):
        value = work.method.value(work, quantity, at, side, "condition" if condition else "asked")
    else:
        piece = piece_at(work.final(quantity), work.order, at, side)
        step = work.record(
            evaluate_at(work, work.order, piece, quantity, at, side, "condition" if condition else "asked")
        )
        assert step.result is not None
        value = step.result.result
    return Outcome(value * work.notation.sign(quantity), at, side or inward)


def _function(work: Working, question: Question) -> tuple[Piece, ...]:
    quantity, rigidity = question.quantity, work.problem.rigidity.EI
    pieces = work.final(quantity)
    if quantity in ("shear", "moment") and len(pieces) < len(work.stretches):
        opened = [(Coordinate(a, b), pieces[0].series.opened(work.order, a)) for a, b in work.stretches]
        pieces = tuple(replace(pieces[0], coordinate=where, series=series.expanded()) for where, series in opened)
    for piece in pieces:
        plain = not any(term.bracket for term in piece.series.terms)
        series = piece.series.expanded() if plain else piece.series
        forms: list[Expr] = []
        for numbers in dict.fromkeys(
            [False, work.has_values(rigidity) or any(work.has_values(t.size) for t in series.terms)]
        ):
            shown = series.converted(work.order.put_in).collected() if numbers else series
            divisor = work.order.put_in(rigidity) if numbers else rigidity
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
                forms.append(w.times(w.over(w.whole(1), Num(divisor)), shown))
        work.record(Formula(quantity, piece.coordinate, Line((piece.call(), *forms), work.number())))
    return pieces


def _maximum(work: Working, question: Question) -> tuple[Outcome, ...]:
    """One that only the default `find` asks for is passed over, with a note, if it has no formula worth reading."""
    attempt = work.scratch()
    try:
        outcomes = find_maximum(attempt, question)
    except (NoClosedFormError, UndecidedError) as error:
        if not work.problem.default_find:
            raise refusals.undecided(work, question, getattr(error, "quantity", None)) from None
        outcomes = ()
    sizes = [len(parts(each.value)[0]) for each in outcomes if len(symbols_in(each.at)) > 1]
    if not outcomes or (work.problem.default_find and sum(sizes) > MOST_TERMS_UNASKED):
        work.record(Unanswered(question))
        return ()
    work.adopt(attempt)
    return outcomes


def for_condition(work: Working, question: Question) -> tuple[Outcome, ...]:
    """The quantity that one side of a `solve_for` condition names."""
    if question.kind == "max":
        return find_maximum(work, question)
    if question.kind == "reaction":
        support = work.supports[question.at]
        name = reaction_couple(support) if question.quantity == "moment" else reaction_force(support)
        return (Outcome(work.order.put_in(work.known.get(name, ZERO))),)
    sides = _sides(work, question)
    if len(sides) > 1:
        assert work.problem.solve_for is not None
        raise refusals.unsolvable(work, work.problem.solve_for, "jump")
    return (_value(work, question, sides[0], True),)


def answer(work: Working, question: Question) -> None:
    work.record(Stage(question.kind, question))
    finding = Finding(question.key, "value", question.quantity, DIMENSIONS[question.quantity], question=question)
    rough = work.method if work.method and not work.method.is_exact and needs_curve(question) else None
    finding = replace(finding, approximate=rough is not None)
    if rough and question.kind == "function":
        work.findings.append(replace(finding, kind="function", pieces=work.final(question.quantity)))
    elif rough and question.kind == "max":
        work.findings.append(replace(finding, kind="max", outcomes=(rough.maximum(work, question),)))
    elif question.kind == "function":
        work.findings.append(replace(finding, kind="function", pieces=_function(work, question)))
    elif question.kind == "max":
        if outcomes := _maximum(work, question):
            work.findings.append(replace(finding, kind="max", outcomes=outcomes))
    elif question.kind == "inflection":
        try:
            points = find_inflections(work)
        except (NoClosedFormError, UndecidedError) as error:
            raise refusals.undecided(work, question, getattr(error, "quantity", None)) from None
        work.findings.append(replace(finding, kind="inflection", quantity="moment", dimension=LENGTH, outcomes=points))
    else:
        sides = _sides(work, question)
        for side in sides:
            key = f"{question.quantity} {'left' if side < 0 else 'right'} of {question.place}"
            outcome = _value(work, question, side, False)
            asked = replace(question, side=side, key=key if len(sides) > 1 else question.key)
            work.findings.append(replace(finding, key=asked.key, outcomes=(outcome,), question=asked))
