"""The entry in the table of product integrals that a segment takes, in the table's letters."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.dimensions import LENGTH, MOMENT
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.energy import Integrals, Strip
from solvesteps.trace.beam.names import UnitMomentName
from solvesteps.trace.beam.product_table import Place, TableEntry, TableHeight


class _Height(NamedTuple):
    """A height that a formula takes, and the function that gives it."""

    letter: TableHeight
    function: Series
    at: Scalar
    value: Scalar


def write_entry(page: BeamPage, step: Integrals, strip: Strip, segment: str, earlier: Sequence[Integrals]) -> None:
    """Name a segment's two shapes, and work out the heights that their formula takes."""
    say = page.out.wording("beam/displacement/energy_table")
    entry = strip.entry
    assert entry is not None
    shapes = {
        "rectangle": say.rectangle, "triangle": say.triangle, "trapezoid": say.trapezoid,
        "crossing": say.crossing, "parabola": say.parabola,
    }  # fmt: skip
    if entry.weight == entry.moment == "triangle":
        page.out.text(say.two_triangles(segment=segment, are_alike=entry.divisor == 3))
    else:
        page.out.text(say.two_shapes(segment=segment, weight=shapes[entry.weight](), moment=shapes[entry.moment]()))
    before = [*(other for integrals in earlier for other in integrals.strips), *step.strips[: step.strips.index(strip)]]
    _write_heights(page, step, strip, before)
    page.out.text(say.table_gives())


def _write_heights(page: BeamPage, step: Integrals, strip: Strip, before: Sequence[Strip]) -> None:
    """Quote the heights that have been worked out, and work out the others from left to right."""
    say = page.out.wording("beam/displacement/energy_table")
    tex = page.tex
    is_real = not isinstance(step.moment, UnitMomentName)

    def result(height: _Height) -> Num:
        return Num(height.value, MOMENT if is_real and height.letter.diagram == "M" else None)

    known = {_identity(height) for other in before for height in _heights(other)}

    def is_known(height: _Height) -> bool:
        # In a flexibility coefficient, the table's M is the moment of a unit load too.
        return _identity(height) in known or (not is_real and ("m", height.at, height.value) in known)

    heights = list(_heights(strip))
    new = [height for height in heights if not is_known(height)]
    quoted = [
        f"{_letter(page, height.letter)} = {tex.inline(result(height))}" for height in heights if height not in new
    ]
    if quoted:
        page.out.text(say.heights_from_above(heights=[maths(height) for height in quoted]))
    for at in dict.fromkeys(height.at for height in new):
        there = [height for height in new if height.at == at]
        local = strip.coordinate.local(at)
        position = maths(f"{tex.tex(strip.moment.variable)} = {tex.amount(local, LENGTH if local else None)}")
        if there[0].letter.place == "middle":
            page.out.text(say.height_in_the_middle(position=position))
        else:
            page.out.text(say.heights_at_an_end(place=page.place(at) if tex.label(at) else "", position=position))
        lines = []
        for height in there:
            is_plain = not local or height.function.terms in ((Term(ONE, power=1),), (Term(-ONE, power=1),))
            working = [] if is_plain else [height.function.at(local)]
            lines.append(f"{_letter(page, height.letter)} = {tex.chain([*working, result(height)])}")
        if strip.moment == strip.weight and len(there) > 1:
            lines = [f"{_letter(page, there[0].letter)} = {lines[-1]}"]
        page.out.equation(r",\qquad ".join(lines))


def _identity(height: _Height) -> tuple[str, Scalar, Scalar]:
    return height.letter.diagram, height.at, height.value


def _heights(strip: Strip) -> Iterator[_Height]:
    """Give the heights in a strip's formula from left to right, but for zeros and a rectangle's, which are plain."""
    if not strip.entry:
        return
    used = {letter for first, others in strip.entry.products for letter in (first, *(other for _, other in others))}
    places: tuple[Place, ...] = ("left", "middle", "right") if len(strip.heights) > 2 else ("left", "right")
    for place, (at, moment, weight) in zip(places, strip.heights, strict=True):
        pair = (
            _Height(TableHeight("m", place), strip.weight, at, weight),
            _Height(TableHeight("M", place), strip.moment, at, moment),
        )
        yield from (height for height in pair if height.value and height.letter in used)


def with_formula(page: BeamPage, strip: Strip, chain: str) -> str:
    """Put the table's formula, if a strip has one, between the name of its integral and the numbers."""
    if not strip.entry:
        return chain
    formula = _formula(page, strip.entry)
    if strip.ratio != 1:
        formula = rf"{page.tex.tex(tree.Quotient(tree.whole(1), Num(strip.ratio)))} \times {formula}"
    name, _, working = chain.partition(" = ")
    return f"{name} = {formula} = {working}"


def _formula(page: BeamPage, entry: TableEntry) -> str:
    products = []
    for height, others in entry.products:
        terms = [f"{multiple if multiple > 1 else ''}{_letter(page, other)}" for multiple, other in others]
        products.append(_letter(page, height) + (f"({' + '.join(terms)})" if len(terms) > 1 else terms[0]))
    fraction = rf"\frac{{1}}{{{entry.divisor}}}" if entry.divisor > 1 else ""
    total = f"[{' + '.join(products)}]" if len(products) > 1 else products[0]
    return rf"{fraction}{total}\,\ell"


def _letter(page: BeamPage, ordinate: TableHeight) -> str:
    say = page.out.wording("beam/displacement/energy_table")
    if not ordinate.place:
        return ordinate.diagram
    places = {"left": say.left, "middle": say.middle, "right": say.right}
    return f"{ordinate.diagram}_{{{words(places[ordinate.place]())}}}"
