"""The unknown of `solve_for` and its condition, in words."""

from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import PI, Scalar
from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import request_phrase
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import SolvedUnknown


def unknown_phrase(page: BeamPage, wanted: SolveFor) -> str:
    """Say what is to be found: "the least h for which the maximum deflection does not exceed L/360"."""
    say = page.out.wording("beam/problem/unknown")
    unknown = maths(page.tex.symbol(wanted.symbol))
    condition = condition_clause(page, wanted, works_out_limit=False)
    if _bound(page) > 0:
        return say.least_for_which(unknown=unknown, condition=condition)
    if _bound(page) < 0:
        return say.greatest_for_which(unknown=unknown, condition=condition)
    if wanted.is_limit:
        return say.limit_at_which(unknown=unknown, condition=condition)
    return say.value_for_which(unknown=unknown, condition=condition)


def condition_clause(page: BeamPage, wanted: SolveFor, *, works_out_limit: bool = True) -> str:
    """Say what the unknown must bring about: "the slope at A is zero". A limit such as L/360 may get its value."""
    say = page.out.wording("beam/problem/unknown")
    if isinstance(wanted.right, BeamRequest):
        return _comparison(page, wanted, wanted.right)
    left = request_phrase(page, wanted.left)
    if wanted.right == 0:
        return say.is_zero(left=left)

    value = _target(page, wanted, wanted.right * wanted.factor, works_out_limit=works_out_limit)
    if _bound(page):
        return say.does_not_exceed(left=left, value=value)
    if wanted.magnitude and wanted.left.kind != "max":
        left = say.magnitude_of(quantity=left)
    return say.has_the_value(left=left, value=value)


def _bound(page: BeamPage) -> int:
    """Give +1 if the unknown is the least value that keeps within a limit, −1 if the greatest, and otherwise 0."""
    return next((step.bound for step in page.trace.steps if isinstance(step, SolvedUnknown)), 0)


def _target(page: BeamPage, wanted: SolveFor, target: Scalar, *, works_out_limit: bool) -> str:
    """Write the right side of a condition, with a word for its direction where it has one."""
    say = page.out.wording("beam/problem/unknown")
    tex = page.tex
    quantity = wanted.left.quantity
    sign = tex.apparent_sign(target)
    sense = "" if wanted.magnitude else _sense(page, wanted.left, sign)
    if sense:
        target *= sign
    elif not wanted.magnitude:
        target *= page.notation.sign(quantity)

    divisor = page.problem.length / target
    is_share_of_length = "L" in wanted.typed and quantity == "deflection" and tex.is_number(target)
    if is_share_of_length and isinstance(divisor, Fraction) and divisor.denominator == 1 and divisor > 1:
        if works_out_limit:
            value = maths(f"L/{divisor} = {tex.result(target, quantity)}")
        else:
            value = say.share_of_the_length(share=maths(f"L/{divisor}"))
    elif quantity == "slope" and tex.is_number(target):
        value = maths(_angle(page, target))
    else:
        value = maths(tex.given(target, quantity))
    return say.with_sense(value=value, sense=sense) if sense else value


def _angle(page: BeamPage, radians: Scalar) -> str:
    """Write an angle in degrees if it was typed so, which leaves a factor of π in it."""
    degrees = radians * 180 / PI
    if isinstance(degrees, Fraction):
        return rf"{page.tex.short(Num(degrees, decimal=True))}^{{\circ}}"
    return rf"{page.tex.given(radians, None)}\ \mathrm{{rad}}"


def _sense(page: BeamPage, request: BeamRequest, sign: int) -> str:
    if request.kind != "reaction":
        return page.sense(request.quantity, sign)
    return page.turning(sign) if request.quantity == "moment" else page.up_or_down(sign)


def _comparison(page: BeamPage, wanted: SolveFor, other: BeamRequest) -> str:
    say = page.out.wording("beam/problem/unknown")
    left = request_phrase(page, wanted.left)
    right = request_phrase(page, other)
    if wanted.magnitude:
        left = say.magnitude_of(quantity=left)
        right = say.that_of(quantity=right)
    if wanted.factor == 1:
        return say.is_equal_to(left=left, right=right)
    if wanted.factor == -1:
        return say.is_equal_and_opposite_to(left=left, right=right)
    if page.tex.apparent_sign(wanted.factor) < 0:
        return say.is_an_opposite_multiple_of(left=left, times=_times(page, -wanted.factor), right=right)
    return say.is_a_multiple_of(left=left, times=_times(page, wanted.factor), right=right)


def _times(page: BeamPage, factor: Scalar) -> str:
    say = page.out.wording("beam/problem/unknown")
    if factor == 2:
        return say.twice()
    if factor == Fraction(1, 2):
        return say.half()
    return say.times(factor=maths(page.tex.amount(factor)))
