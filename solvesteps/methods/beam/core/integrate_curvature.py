"""From the bending moment to the slope and the deflection."""

from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import beginning_at
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import RIGIDITY, Dimension, Quantity
from solvesteps.trace.beam.integration import Curvature, Integration, Restatement
from solvesteps.trace.names import FunctionName, SlopeJumpName
from solvesteps.trace.steps import Line, Piece


def _beyond(work: BeamWorksheet, moment: Series, step: Scalar) -> Series:
    """M(x)⟨x − step⟩⁰ in brackets that the power rule can integrate."""
    later = [t for t in moment.terms if t.bracket and work.index[t.start] > work.index[step]]
    return moment.of([*beginning_at(moment.opened(work.assumptions, step), step), *later])


def _stepped_curvature(work: BeamWorksheet, moment: Piece) -> tuple[Expr, Series]:
    first = 1 / ratio_on(work, ZERO)
    flexibility: list[Expr] = [Num(first)]
    series = moment.series.scaled(first)
    for before, step in pairwise(work.stations[:-1]):
        ratios = ratio_on(work, step), ratio_on(work, before)
        if change := 1 / ratios[0] - 1 / ratios[1]:
            inverses = [tree.over(tree.whole(1), Num(ratio)) for ratio in ratios]
            switch = tree.Bracket(tree.minus(tree.X, step), 0)
            beyond = _beyond(work, moment.series, step)
            change_line = Line((tree.Sum((inverses[0], tree.Neg(inverses[1]))), Num(change)))
            line = Line((tree.times(moment.call(), switch), beyond))
            work.record(Restatement(Coordinate(step, work.problem.length), change_line, line))
            flexibility.append(tree.times(Num(change), switch))
            series = series.plus(*beyond.scaled(change).terms)
    ordered = sorted(series.collected().terms, key=lambda term: work.index[term.start] if term.bracket else 0)
    return tree.times(moment.call(), tree.add(flexibility)), series.of(ordered)


def _source(work: BeamWorksheet, moment: Piece) -> tuple[Piece, int]:
    """What is integrated, and with which sign: M itself, unless the rigidity is not the beam's own."""
    sign = work.notation.sign("deflection")
    first, last = (work.index[end] for end in (moment.coordinate.start, moment.coordinate.end))
    ratios = {ratio_on(work, start) for start in work.stations[first:last]}
    if ratios == {ONE}:
        return moment, sign
    if len(ratios) > 1:
        formula, series = _stepped_curvature(work, moment)
    else:
        ratio = ratios.pop()
        formula, series = tree.Quotient(moment.call(), Num(ratio)), moment.series.scaled(1 / ratio)
    piece = Piece(FunctionName("curvature", moment.name.label), moment.coordinate, series.scaled(sign))
    work.record(Curvature(piece, Line((piece.head(), tree.signed(sign, formula), piece.series))))
    return piece, 1


def integrate_twice(work: BeamWorksheet, moment: Piece) -> None:
    """Each hinge inside the piece lets the slope jump, by an amount that is one more unknown."""
    piece, sign = _source(work, moment)
    first, last = (work.index[end] for end in (moment.coordinate.start, moment.coordinate.end))
    jumps = {
        hinge: SlopeJumpName(work.label(hinge) or str(number), unit=RIGIDITY)
        for number, hinge in enumerate(work.problem.hinges, 1)
        if first < work.index[hinge] < last
    }
    stages: list[tuple[Quantity, Dimension]] = [("slope", RIGIDITY), ("deflection", Dimension(1, 3))]
    for quantity, unit in stages:
        constant = work.constant(unit)
        steps = [Term(ONE, 0, hinge, True, unknown=name) for hinge, name in jumps.items()]
        series = piece.series.scaled(sign).integral().plus(*steps, Term(ONE, unknown=constant))
        series = series.divided() if moment.name.label else series
        result = replace(piece, name=FunctionName(quantity, moment.name.label), series=series, number=work.number())
        piece = work.record(Integration(piece.name, sign, work.define(result), constant, tuple(jumps.values()))).piece
        work.pieces[quantity] = (*work.pieces.get(quantity, ()), piece)
        sign, jumps = 1, {}
