"""The entry in the table of product integrals that a segment takes, in the table's letters."""

from collections.abc import Sequence

from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.dimensions import LENGTH, MOMENT
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.energy import Strip
from solvesteps.trace.beam.product_table import TableEntry, TableHeight


def write_entry(page: BeamPage, strip: Strip, segment: str, earlier: Sequence[Strip]) -> None:
    """Name a segment's two shapes, quote their formula, and work out a parabola's height in the middle."""
    say = page.out.wording("beam/displacement/energy_table")
    tex = page.tex
    entry = strip.entry
    assert entry is not None
    formula = maths(_formula(page, entry))
    if entry.weight == entry.moment == "triangle":
        page.out.text(say.two_triangles(segment=segment, are_alike=entry.divisor == 3, formula=formula))
        return
    shapes = {
        "rectangle": say.rectangle, "triangle": say.triangle, "trapezoid": say.trapezoid,
        "crossing": say.crossing, "parabola": say.parabola,
    }  # fmt: skip
    weight, moment = shapes[entry.weight](), shapes[entry.moment]()
    page.out.text(say.two_shapes(segment=segment, weight=weight, moment=moment, formula=formula))
    if entry.moment == "parabola":
        middle = strip.heights[1]
        letter = _letter(page, TableHeight("M", "middle"))
        if any(
            other.entry and (other.coordinate, other.moment) == (strip.coordinate, strip.moment) for other in earlier
        ):
            page.out.text(say.height_from_above(height=maths(f"{letter} = {tex.amount(middle.moment, MOMENT)}")))
            return
        local = strip.coordinate.local(middle.at)
        position = f"{tex.tex(strip.moment.variable)} = {tex.amount(local, LENGTH)}"
        page.out.text(say.height_in_the_middle(position=maths(position)))
        working = tex.chain([strip.moment.at(local), Num(middle.moment, MOMENT)])
        page.out.equation(f"{letter} = {working}")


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
