"""Points of inflection: the sign of the bending moment on each side of its zeros."""

from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart, SearchGroup
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Crossing, Inflections


def write_inflections(page: BeamPage, step: Inflections, part: BeamPart) -> None:
    """Check each zero and jump of the bending moment for a change of sign, and box those that have one."""
    say = page.out.wording("beam/answers/inflections")
    searches = part.before(step)
    if isinstance(searches, SearchGroup) and _has_root_at_an_end(page, searches):
        page.out.text(say.end_is_no_inflection())
    are_plain = all(crossing.left * crossing.right < 0 and not crossing.jump for crossing in step.crossings)
    if step.crossings and are_plain:
        page.out.text(say.moment_changes_sign_there(number=len(step.crossings), by_symmetry=_has_images(step)))
    elif step.crossings:
        page.out.text(say.check_signs(moment=page.letter("moment")))
        header = [say.place_title(), say.left_title(), say.right_title(), ""]
        page.out.table(header, [_crossing_row(page, crossing) for crossing in step.crossings])
    if not step.places:
        page.out.text(say.there_is_no_inflection())
        return
    for line in step.places:
        if len(line.sides) > 2:
            page.out.equation(f"x = {page.tex.chain(line)}")
    page.out.boxed(r",\ ".join(f"x = {page.tex.result(line.result, LENGTH)}" for line in step.places))


def _has_images(step: Inflections) -> bool:
    return any(crossing.is_image for crossing in step.crossings)


def _has_root_at_an_end(page: BeamPage, searches: SearchGroup) -> bool:
    length = page.problem.length
    ends = (0, length, page.trace.assumptions.put_in(length))
    return any(root.position in ends for equation in searches.equations for root in equation.accepted)


def _crossing_row(page: BeamPage, crossing: Crossing) -> list[str]:
    say = page.out.wording("beam/answers/inflections")
    place = maths(f"x = {page.tex.amount(crossing.at)}")
    if crossing.is_image:
        place = say.by_symmetry(position=place)
    elif crossing.jump:
        place = say.jump_at(position=place)
    signs = {-1: say.negative(), 0: say.zero(), 1: say.positive()}
    verdict = say.inflection() if crossing.left * crossing.right < 0 else say.no_change_of_sign()
    return [place, signs[crossing.left], signs[crossing.right], verdict]
