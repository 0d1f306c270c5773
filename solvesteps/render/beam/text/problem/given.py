"""The data of a problem in words: all of them, or just those that its sketch does not show."""

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.figures.specs.beam import MOST_LABELLED
from solvesteps.model import sections
from solvesteps.model.beam import PLAIN_RIGIDITY, Rigidity, Support
from solvesteps.model.dimensions import INERTIA, INTENSITY, LENGTH, MODULUS, MOMENT, RIGIDITY
from solvesteps.model.sections import Section, Size
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.problem.loads import load_phrase
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.names import SizeName

# What stands for E and I where the file gives none.
PLAIN_MODULUS = symbol("E")
PLAIN_SECOND_MOMENT = symbol("I")


def write_given(page: BeamPage) -> None:
    """List the beam, its supports, points and loads, and what is known of the symbols."""
    entries = [_length(page), *_segments(page), _supports(page), _points(page), _loads(page), _symbols(page)]
    page.out.items([entry for entry in entries if entry])


def write_unsketched_data(page: BeamPage) -> None:
    """Give the data that the sketch does not show, which is all of them if there is no sketch."""
    say = page.out.wording("beam/problem/given")
    if not page.out.has_figures or _is_too_crowded_to_label(page):
        write_given(page)
        return
    problem = page.problem
    rigidity = problem.taper or problem.rigidity
    data = page.symbol_data()
    if rigidity.EI != PLAIN_RIGIDITY and data:
        page.out.text(say.take_rigidity_and_data(rigidity=_rigidity(page, rigidity), data=data))
    elif rigidity.EI != PLAIN_RIGIDITY:
        page.out.text(say.take(data=_rigidity(page, rigidity)))
    elif data:
        page.out.text(say.take(data=data))
    elif any(segment.rigidity.EI != PLAIN_RIGIDITY for segment in problem.segments):
        page.out.text(say.take_the_rigidities_shown())
    elif page.trace.bends and not problem.statement and page.out.style.detail == "sheet":
        page.out.text(say.rigidity_is_constant())


def _is_too_crowded_to_label(page: BeamPage) -> bool:
    return max(len(page.problem.loads), len(page.trace.stations), len(page.problem.points)) > MOST_LABELLED


def _length(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/given")
    problem = page.problem
    length = maths(page.tex.given(problem.length, LENGTH))
    if page.trace.bends or problem.taper or problem.rigidity.EI != PLAIN_RIGIDITY:
        return say.length_and_rigidity(length=length, rigidity=_rigidity(page, problem.taper or problem.rigidity))
    return say.length(length=length)


def _segments(page: BeamPage) -> list[str]:
    say = page.out.wording("beam/problem/given")
    return [
        say.segment(
            start=page.place(segment.start), end=page.place(segment.end), rigidity=_rigidity(page, segment.rigidity)
        )
        for segment in page.problem.segments
    ]


def _rigidity(page: BeamPage, rigidity: Rigidity) -> str:
    """Give a rigidity as it was typed: by a section, by E and I, or by their product."""
    say = page.out.wording("beam/problem/given")
    tex = page.tex
    if rigidity.section:
        assert rigidity.E is not None
        section = _section(page, rigidity.section)
        if rigidity.E == PLAIN_MODULUS:
            return section
        return say.modulus_and_section(modulus=_modulus(page, rigidity.E), section=section)
    if rigidity.EI == PLAIN_RIGIDITY:
        return say.flexural_rigidity(rigidity=maths("EI"))
    if rigidity.E is None or rigidity.I is None or not (tex.is_number(rigidity.E) or tex.is_number(rigidity.I)):
        return say.flexural_rigidity(rigidity=maths(tex.given(rigidity.EI, RIGIDITY)))
    factors = []
    if rigidity.E != PLAIN_MODULUS:
        factors.append(_modulus(page, rigidity.E))
    if rigidity.I != PLAIN_SECOND_MOMENT:
        factors.append(maths(f"I = {tex.given(rigidity.I, INERTIA)}"))
    return ", ".join(factors)


def _modulus(page: BeamPage, modulus: Scalar) -> str:
    return maths(f"E = {page.tex.given(modulus, MODULUS)}")


def _section(page: BeamPage, section: Section) -> str:
    say = page.out.wording("beam/problem/given")
    sizes = [_size(page, section, size) for size in section.sizes]
    match section:
        case sections.Rectangle():
            return say.rectangular_section(sizes=sizes)
        case sections.Circle():
            return say.round_section(sizes=sizes)
        case sections.Tube():
            return say.tubular_section(sizes=sizes)
        case sections.IBeam():
            return say.i_section(sizes=sizes)
        case _:
            raise TypeError(f"there is no wording for the shape '{section.shape}'")


def _size(page: BeamPage, section: Section, size: Size) -> str:
    say = page.out.wording("beam/problem/given")
    tex = page.tex
    value = section.sizes[size]
    if tex.is_number(value):
        shown = maths(f"{tex.letters.name(SizeName(size))} = {tex.given(value, LENGTH)}")
    else:
        shown = maths(tex.amount(value))
    match size:
        case sections.WIDTH:
            return say.width(size=shown)
        case sections.HEIGHT:
            return say.height(size=shown)
        case sections.DIAMETER if section.walls:
            return say.outside_diameter(size=shown)
        case sections.DIAMETER:
            return say.diameter(size=shown)
        case sections.THICKNESS:
            return say.wall_thickness(size=shown)
        case sections.FLANGE:
            return say.flange_thickness(size=shown)
        case sections.WEB:
            return say.web_thickness(size=shown)
        case _:
            raise ValueError(f"there is no wording for the size '{size.key}'")


def _supports(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/given")
    supports = [_support(page, support) for support in page.problem.supports]
    hinges = [say.hinge(place=page.place(hinge)) for hinge in page.problem.hinges]
    return say.supports_and_hinges(entries=supports + hinges)


def _support(page: BeamPage, support: Support) -> str:
    say = page.out.wording("beam/problem/given")
    tex = page.tex
    details = []
    if support.k:
        details.append(say.of_stiffness(stiffness=maths(tex.given(support.k, INTENSITY))))
    if support.k_rotation:
        details.append(say.with_rotational_stiffness(stiffness=maths(tex.given(support.k_rotation, MOMENT))))
    if support.settlement:
        distance = maths(tex.given_size(support.settlement, LENGTH))
        if tex.apparent_sign(support.settlement) > 0:
            details.append(say.that_settles(distance=distance))
        else:
            details.append(say.that_rises(distance=distance))
    return say.support(
        kind=page.support_name(support.type),
        point=maths(tex.label(support.at)),
        position=_position(page, support.at),
        details=details,
    )


def _points(page: BeamPage) -> str:
    """List the named points that are not supports, if there are any."""
    say = page.out.wording("beam/problem/given")
    support_names = {support.name for support in page.problem.supports}
    points = [
        say.point(point=maths(page.tex.point(name)), position=_position(page, at))
        for name, at in page.problem.points.items()
        if name not in support_names
    ]
    return say.points(points=points) if points else ""


def _position(page: BeamPage, at: Scalar) -> str:
    return maths(f"x = {page.tex.given(at, LENGTH)}")


def _loads(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/given")
    if not page.problem.loads:
        return say.no_load()
    return say.loads(loads=[load_phrase(page, load) for load in page.problem.loads])


def _symbols(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/given")
    data = page.symbol_data()
    return say.symbols(data=data) if data else ""
