"""The heading of each stage of a solution, and the sentences that open it."""

from typing import assert_never

from solvesteps.render.beam.maths_helpers import minus_if
from solvesteps.render.beam.text.answers import solve_for
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.common.requests import request_stage_heading, write_request_opening
from solvesteps.render.beam.text.displacement import energy, numerical
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import Release
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.steps import MethodHeading


def method_heading(page: BeamPage, heading: MethodHeading) -> str:
    """Give the heading of one method's work, on a page that has several."""
    say = page.out.wording("common/phrases")
    return say.by_method(method=page.method_name(heading.method))


def stage_heading(page: BeamPage, stage: BeamStage) -> str:
    """Give the heading of a stage, without its number."""
    say = page.out.wording("beam/stages")
    tex = page.tex
    match stage.topic:
        case "symmetry" if any(part.follows_symmetry for part in page.parts):
            return say.symmetry_and_reactions()
        case "symmetry":
            return say.symmetry()
        case "diagrams":
            return say.values_for_the_diagrams()
        case "check":
            return say.check()
        case "reactions":
            return say.reactions()
        case "equilibrium":
            return say.equilibrium()
        case "loading":
            return say.load_shear_and_moment()
        case "cuts":
            return say.moment_from_a_cut()
        case "sections":
            return say.shear_and_moment_by_sections()
        case "load":
            return say.integrate_the_load()
        case "integration":
            sign = minus_if(page.notation.sign("deflection") < 0)
            return say.integrate_twice(equation=maths(rf"EI\,{tex.name('deflection')}'' = {sign}{tex.name('moment')}"))
        case "conditions":
            return say.boundary_conditions()
        case "continuity":
            return say.boundary_and_continuity_conditions()
        case "recovery":
            return say.reactions_at_the_ends()
        case "curve":
            return say.elastic_curve()
        case "redundants":
            return say.redundants(number=page.number_of_redundants)
        case "released":
            return say.reactions_of_the_released_beam()
        case "compatibility":
            return say.compatibility()
        case "remaining":
            return say.other_reactions()
        case "cases":
            return say.standard_cases()
        case "real tangent":
            return say.diagram_of_the_real_beam()
        case "tangent":
            return say.moment_and_reference_tangent()
        case "conjugate":
            return say.conjugate_beam()
        case "conjugate load":
            return say.load_on_the_conjugate_beam()
        case "real moments":
            return say.bending_moment()
        case "real shear and moment":
            return say.shear_and_moment()
        case "virtual work":
            return say.virtual_work()
        case "least work":
            return say.least_work()
        case "strain energy":
            return say.strain_energy()
        case "tabulation":
            return say.summing_the_curvature()
        case "correction":
            return say.meeting_the_supports()
        case "unknown":
            assert page.problem.solve_for is not None
            return say.value_of(unknown=maths(tex.symbol(page.problem.solve_for.symbol)))
        case "request":
            assert stage.request is not None
            return request_stage_heading(page, stage.request, stage.companions)
        case "numbers":
            return say.reactions_with_values()
        case "accuracy":
            return say.accuracy()
        case "comparison":
            return say.comparison()
        case _:
            assert_never(stage.topic)


def write_stage_opening(page: BeamPage, stage: BeamStage, part: BeamPart) -> None:
    """Write what comes before the first step of a stage. That step's sentences run on in the same paragraph."""
    say = page.out.wording("beam/stages")
    match stage.topic:
        case "request":
            assert stage.request is not None
            write_request_opening(page, stage.request, part)
        case "unknown":
            solve_for.write_what_is_wanted(page, part)
        case "compatibility":
            page.out.text(_what_compatibility_asks(page, part))
        case "cases":
            if not part.entries:
                page.out.text(say.there_are_no_cases())
        case "virtual work":
            energy.write_virtual_work_principle(page)
        case "remaining":
            energy.write_remaining_free_body(page, part)
        case "least work":
            energy.write_least_work(page, part)
        case "strain energy":
            energy.write_castigliano_theorem(page, part)
        case "correction":
            numerical.write_why_correct(page, part)
        case (
            "symmetry" | "reactions" | "equilibrium" | "loading" | "cuts" | "sections"
            | "load" | "integration" | "conditions" | "continuity" | "recovery" | "curve"
            | "redundants" | "released" | "real moments" | "real shear and moment"
            | "tangent" | "real tangent" | "conjugate" | "conjugate load" | "tabulation"
            | "diagrams" | "numbers" | "accuracy" | "comparison" | "check"
        ):  # fmt: skip
            pass  # their first steps introduce them
        case _:
            assert_never(stage.topic)


def _what_compatibility_asks(page: BeamPage, part: BeamPart) -> str:
    """Say what the released beam must do where its restraints were removed."""
    say = page.out.wording("beam/stages")
    releases = part.already_written(Release, part.entries[0]) if part.entries else []
    redundants = releases[-1].redundants if releases else ()
    supports = {support.name: support for support in page.problem.supports}
    no_deflection: list[str] = []
    no_slope: list[str] = []
    for name in redundants:
        if not is_real_reaction(name):
            return say.what_compatibility_is(number=page.number_of_redundants)
        support = supports[name.support]
        place = page.place(support.at)
        moves = support.k_rotation if name.is_couple else support.k or support.settlement
        if moves:
            return say.what_compatibility_is(number=page.number_of_redundants)
        (no_slope if name.is_couple else no_deflection).append(place)
    if not redundants:
        return say.what_compatibility_is(number=page.number_of_redundants)
    return say.released_beam_is_held(no_deflection=no_deflection, no_slope=no_slope)
