"""What is given of a beam's material and section, in words. Nothing is multiplied out for the student."""

from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias, assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.model import sections
from solvesteps.model.beam import PLAIN_RIGIDITY, BeamProblem, Rigidity, Segment
from solvesteps.model.dimensions import INERTIA, LENGTH, MODULUS, RIGIDITY
from solvesteps.model.sections import Section, Size
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.names import SizeName

_Letter: TypeAlias = Literal["E", "I", "EI"]
_Property: TypeAlias = _Letter | Size
_DIMENSIONS = {"E": MODULUS, "I": INERTIA, "EI": RIGIDITY}
_UNSTATED = {"E": symbol("E"), "I": symbol("I"), "EI": PLAIN_RIGIDITY}


class RigidityWords(NamedTuple):
    """The values that hold all along a beam, as in "E = 200 GPa", and whole sentences for the rest."""

    values: list[str]
    sentences: list[str]


def rigidity_words(page: BeamPage) -> RigidityWords:
    """Describe the rigidity. There is nothing to say of a plain beam whose E and I are not given."""
    segments = segments_end_to_end(page.problem)
    first = segments[0].rigidity
    if any(_form(segment.rigidity) != _form(first) for segment in segments):
        return RigidityWords([], [_whole_segment(page, segment) for segment in segments])

    stepped = [key for key in _data(first) if len({_data(segment.rigidity)[key] for segment in segments}) > 1]
    shared = {key: value for key, value in _data(first).items() if key not in stepped}
    words = _uniform_words(page, shared, first.section)
    return RigidityWords(words.values, words.sentences + [_steps(page, key, segments) for key in stepped])


def segments_end_to_end(problem: BeamProblem) -> list[Segment]:
    """List the segments from left to right, with those between them that have the beam's own rigidity."""
    edges: list[Scalar] = [ZERO]
    for segment in problem.segments:
        edges += [segment.start, segment.end]
    edges.append(problem.length)
    own = problem.taper or problem.rigidity
    rigidity_from = {segment.start: segment.rigidity for segment in problem.segments}
    return [Segment(start, end, rigidity_from.get(start, own)) for start, end in pairwise(dict.fromkeys(edges))]


def _data(rigidity: Rigidity) -> dict[_Property, Scalar]:
    """Give a rigidity as it was typed: by E and a section, by E and I, or by their product."""
    if rigidity.E is None or rigidity.I is None:
        return {"EI": rigidity.EI}
    data: dict[_Property, Scalar] = {"E": rigidity.E}
    if rigidity.section:
        data.update(rigidity.section.sizes.items())
    elif _UNSTATED["E"] == rigidity.E and "I" in symbols_in(rigidity.I):
        return {"EI": rigidity.EI}
    else:
        data["I"] = rigidity.I
    return data


def _form(rigidity: Rigidity) -> tuple[object, ...]:
    return type(rigidity.section), *_data(rigidity)


def _uniform_words(page: BeamPage, data: dict[_Property, Scalar], section: Section | None) -> RigidityWords:
    say = page.out.wording("beam/problem/rigidity")
    words = RigidityWords([], [])
    for key, value in data.items():
        if isinstance(key, Size) or value == _UNSTATED[key]:
            continue
        if _has_its_own_letter(key, value):
            words.sentences.append(say.property_is(name=_name(page, key, section), value=_value(page, key, value)))
        else:
            words.values.append(_equation(page, key, value))
    if section:
        words.sentences.append(say.beam_has(properties=[_section(page, section, data)]))
    return words


def _whole_segment(page: BeamPage, segment: Segment) -> str:
    """Describe a segment by itself, where the segments are not all given in the same way."""
    say = page.out.wording("beam/problem/rigidity")
    section = segment.rigidity.section
    data = _data(segment.rigidity)
    properties = []
    for key, value in data.items():
        if isinstance(key, Size):
            continue
        if _has_its_own_letter(key, value):
            properties.append(say.named_value(name=_name(page, key, section), value=_value(page, key, value)))
        else:
            properties.append(_equation(page, key, value))
    if section:
        properties.append(_section(page, section, data))
    return say.segment_has(extent=page.extent(segment.start, segment.end), properties=properties)


def _steps(page: BeamPage, key: _Property, segments: list[Segment]) -> str:
    """Say which value one property has where: "The diameter is 40 mm from C to D, and 30 mm elsewhere"."""
    say = page.out.wording("beam/problem/rigidity")
    extents: dict[Scalar, list[tuple[Scalar, Scalar]]] = {}
    for segment in segments:
        runs = extents.setdefault(_data(segment.rigidity)[key], [])
        start = runs.pop()[0] if runs and runs[-1][1] == segment.start else segment.start
        runs.append((start, segment.end))

    commonest = max(extents, key=lambda value: len(extents[value]))
    has_a_remainder = len(extents[commonest]) > 1
    steps = []
    for value, runs in extents.items():
        if not (has_a_remainder and value == commonest):
            steps.append(say.value_on(value=_value(page, key, value), extents=[page.extent(*run) for run in runs]))
    if has_a_remainder:
        steps.append(say.value_elsewhere(value=_value(page, key, commonest)))
    return say.property_steps(name=_name(page, key, segments[0].rigidity.section), steps=steps)


def _has_its_own_letter(key: _Letter, value: Scalar) -> bool:
    """Tell whether an equation would read like "I = 2I"."""
    return not symbols_in(value).isdisjoint(key)


def _equation(page: BeamPage, key: _Letter, value: Scalar) -> str:
    return maths(f"{key} = {page.tex.given(value, _DIMENSIONS[key])}")


def _value(page: BeamPage, key: _Property, value: Scalar) -> str:
    return maths(page.tex.given(value, LENGTH if isinstance(key, Size) else _DIMENSIONS[key]))


def _section(page: BeamPage, section: Section, data: dict[_Property, Scalar]) -> str:
    """Describe a section, with those of its sizes that are among the `data`."""
    say = page.out.wording("beam/problem/rigidity")
    sizes = [_size(page, section, size) for size in section.sizes if size in data]
    return say.section_with_sizes(section=_shape(page, section), sizes=sizes) if sizes else _shape(page, section)


def _size(page: BeamPage, section: Section, size: Size) -> str:
    say = page.out.wording("beam/problem/rigidity")
    tex = page.tex
    value = section.sizes[size]
    shown = tex.given(value, LENGTH)
    if tex.is_number(value):
        shown = f"{tex.letters.name(SizeName(size))} = {shown}"
    return say.named_value(name=_size_name(page, size, section), value=maths(shown))


def _shape(page: BeamPage, section: Section) -> str:
    say = page.out.wording("beam/problem/rigidity")
    match section:
        case sections.Rectangle():
            return say.rectangular_section()
        case sections.Circle():
            return say.round_section()
        case sections.Tube():
            return say.tubular_section()
        case sections.IBeam():
            return say.i_section()
        case _:
            raise TypeError(f"there is no wording for the shape '{section.shape}'")


def _name(page: BeamPage, key: _Property, section: Section | None) -> str:
    say = page.out.wording("beam/problem/rigidity")
    match key:
        case "E":
            return say.modulus()
        case "I":
            return say.second_moment()
        case "EI":
            return say.flexural_rigidity()
        case Size():
            assert section is not None
            return _size_name(page, key, section)
        case _:
            assert_never(key)


def _size_name(page: BeamPage, size: Size, section: Section) -> str:
    say = page.out.wording("beam/problem/rigidity")
    match size:
        case sections.WIDTH:
            return say.width()
        case sections.HEIGHT:
            return say.height()
        case sections.DIAMETER if section.walls:
            return say.outside_diameter()
        case sections.DIAMETER:
            return say.diameter()
        case sections.THICKNESS:
            return say.wall_thickness()
        case sections.FLANGE:
            return say.flange_thickness()
        case sections.WEB:
            return say.web_thickness()
        case _:
            raise ValueError(f"there is no wording for the size '{size.key}'")
