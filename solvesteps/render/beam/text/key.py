"""The marker's key: the values to look for, and then the lines that a script should have, with no explanation."""

from fractions import Fraction
from typing import assert_never

from solvesteps.model.dimensions import Quantity
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.answers.roots import written_roots
from solvesteps.render.beam.text.answers.searches import leading_to_the_answer, was_solved_before
from solvesteps.render.beam.text.answers.solve_for import write_sizing
from solvesteps.render.beam.text.answers.summary import write_caution
from solvesteps.render.beam.text.answers.value_tables import write_value_table
from solvesteps.render.beam.text.answers.values import jumps_at_an_end, worked_before
from solvesteps.render.beam.text.checkpoints import write_checkpoints
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamEntry, BeamPart, EquationRoots, RequirementRoots, SearchGroup
from solvesteps.render.beam.text.displacement import energy, moment_area
from solvesteps.render.beam.text.displacement.energy_integrals import is_whole_displacement, key_line
from solvesteps.render.beam.text.displacement.numerical import write_corrected_table
from solvesteps.render.beam.text.displacement.superposition import is_one_share, write_share_line
from solvesteps.render.beam.text.problem.statement import write_sheet
from solvesteps.render.beam.text.solution import write_diagrams
from solvesteps.render.beam.text.stages import method_heading
from solvesteps.render.beam.text.working.reactions import pivot
from solvesteps.render.beam.text.working.rigidity import write_rigidity_working
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import (
    CaseStart,
    Confirmation,
    Formula,
    Inflections,
    Maximum,
    Ordinates,
    Requirement,
    Root,
    Search,
    Sizing,
    SolvedUnknown,
    Solving,
    Trends,
    Unanswered,
    Value,
    ValueTable,
)
from solvesteps.trace.beam.areas import Areas, NamedPoint, Tangent, TangentGeometry, Theorem
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut
from solvesteps.trace.beam.displacements import (
    Accuracy,
    CaseShare,
    Comparison,
    Conjugate,
    Derived,
    Displacement,
    DisplacementGoal,
    Interpolation,
    LevelSegment,
    MomentFunction,
    ReactionSum,
    Release,
    Splitting,
    SupportMovement,
    Tabulation,
)
from solvesteps.trace.beam.energy import (
    AddedReactions,
    Integrals,
    PrimaryBeam,
    SegmentCuts,
    SolvedMoment,
    UnitLoad,
    VariableLoad,
)
from solvesteps.trace.beam.integration import (
    Condition,
    Curvature,
    Curve,
    Integration,
    Recovery,
    Restatement,
    RigidityStep,
)
from solvesteps.trace.beam.shortcuts import (
    FreeEnd,
    Inspection,
    KnownValue,
    MirroredReactions,
    MirrorImage,
    MomentCheck,
    Symmetry,
)
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import (
    Coordinates,
    Cut,
    Determinacy,
    Equilibrium,
    LoadInBrackets,
    Loading,
    Resultant,
    SectionCut,
)
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, Line, MethodHeading, Numbers, Piece, Work


def write_key(page: BeamPage, marks: Fraction | None) -> None:
    """Write the problem, the checkpoints with the answers, and the bare working."""
    say = page.out.wording("beam/key")
    out = page.out
    write_sheet(page)
    out.heading(say.checkpoints_heading(), 3)
    write_checkpoints(page, marks)
    write_caution(page)

    out.heading(say.working_heading(), 3)
    for part in page.parts:
        out.end_paragraph()
        if isinstance(part.stage, MethodHeading):
            out.heading(method_heading(page, part.stage), 3)
        for entry in part.entries:
            _write_entry(page, entry, part)
    functions = [request for request in page.problem.find if request.kind == "function"]
    if any(request.is_drawn or request.quantity in ("shear", "moment") for request in functions):
        write_diagrams(page)


def _write_entry(page: BeamPage, entry: BeamEntry, part: BeamPart) -> None:
    say = page.out.wording("beam/key")
    out = page.out
    tex = page.tex
    match entry:
        # A few words that lead into the next equation, and run on in one paragraph.
        case Coordinates():
            out.text(_coordinates(page, entry))
            return
        case Release():
            out.text(say.redundants(redundants=page.names(entry.redundants), number=entry.degree))
            return
        case DisplacementGoal():
            if entry.segment:
                tex.enter(entry.segment)
                out.text(say.for_segment(span=maths(tex.span(entry.segment))))
                return
        case CaseStart():
            out.text(say.in_the_case(bounds=page.bounds(entry.bounds)))
            return

        case Symmetry():
            out.text(say.symmetric() if entry.sign > 0 else say.antisymmetric())
            return
        case Inspection():
            place = page.place(entry.at)
            out.text(
                say.greatest_at_free_end(place=place) if entry.reason == "free end" else say.greatest_at(place=place)
            )
            return

        case Resultant():
            if part.topic != "check":
                _write_resultant(page, entry)
        case Equilibrium():
            _write_equilibrium(page, entry)
        case Cut():
            _write_cut(page, entry)
        case SectionCut():
            for work in filter(None, (entry.forces, entry.moments)):
                _write_unnumbered(page, work)
        case ValueTable():
            write_value_table(page, entry)
        case Sizing():
            write_sizing(page, entry)
        case LevelSegment() | Derived(piece=Piece(number=None)):
            return  # the equation that is solved says it all
        case Loading() | MomentFunction() | Derived():
            out.equation(tex.definition(entry.piece))
        case Integration():
            if entry.piece.name.quantity != "shear" or entry.constant:
                out.equation(tex.definition(entry.piece))
        case Condition():
            _write_unnumbered(
                page,
                entry.work[-2:] if len(entry.work) > 2 else entry.work[-1:],
                lead=tex.inline_chain(entry.statement) + ARROW,
            )
        case Elimination():
            _write_eliminated(page, entry, part)
        case CoupledSystem():
            page.write_results(entry.solution)
        case Recovery():
            _write_formula_and_result(page, entry.line)
        case NamedPoint():
            moment_area.write_named_point(page, entry)
            return
        case TangentGeometry():
            out.equation(moment_area.in_symbols(page, entry))
        case Areas():
            _write_areas(page, entry)
        case Displacement() | ReactionSum() if is_one_share(entry.line, part.before(entry)):
            return
        case Theorem():
            out.equation(tex.chain(entry.line))
        case Displacement():
            out.equation(tex.chain(key_line(entry, part)))
        case CaseShare():
            write_share_line(page, entry, part)
        case ReactionSum():
            _write_unnumbered(page, (entry.line,))
        case Integrals():
            for strip in entry.strips:
                if strip.line and not is_whole_displacement(entry):
                    _write_formula_and_result(page, strip.line)
            if entry.total:
                out.equation(tex.chain(entry.total))
        case SegmentCuts():
            for made in entry.cuts:
                _write_cut(page, made.cut)
        case SolvedMoment():
            for piece in entry.pieces:
                is_open = jumps_at_an_end(page, piece.name.quantity, piece.coordinate)
                span = tex.span(piece.coordinate, piece.series.variable, strict=is_open)
                out.equation(rf"{tex.definition(piece)}\qquad ({span})")
        case AddedReactions():
            for line in entry.results:
                out.equation(tex.chain(line))
        case PrimaryBeam() | UnitLoad() | VariableLoad():
            out.text(energy.key_lead(page, entry))
            return
        case Tabulation():
            if entry.correction is not None:
                write_corrected_table(page, entry)
        case Interpolation():
            out.equation(f"x = {tex.chain(entry.place)}")
        case Value():
            if not worked_before(entry, part):
                _write_value(page, entry)
            if entry.result and entry.purpose == "asked":
                _write_division(page, entry.result, entry.quantity)
        case Maximum():
            _write_division(page, entry.result, entry.request.quantity)
        case RigidityStep():
            if entry.rigidity and len(entry.rigidity.sides) > 2 and not page.problem.sizes_its_section:
                write_rigidity_working(page, entry)
        case SearchGroup():
            for equation in leading_to_the_answer(entry, part):
                if not was_solved_before(equation, entry, part):
                    _write_roots(page, equation)
        case RequirementRoots():
            if entry.accepted:
                _write_roots(page, entry)

        case Determinacy() | LoadInBrackets() | Count() | Tangent() | Conjugate() | Splitting():
            return  # these only explain
        case ConjugateBody() | ConjugateCut():
            return  # these are only drawn
        case MirroredReactions() | MirrorImage() | KnownValue() | FreeEnd() | Trends() | Ordinates() | MomentCheck():
            return  # what these give is in the table, or in the diagrams
        case Restatement() | Curvature() | Curve() | SupportMovement() | Confirmation() | Accuracy() | Comparison():
            return  # a script may do without these
        case Numbers() | Formula() | Inflections() | SolvedUnknown() | Unanswered():
            return  # whatever these found is in the table
        case MethodHeading() | BeamStage() | Search() | Requirement() | Solving() | Root():
            raise TypeError(f"`gather_parts` leaves no {type(entry).__name__} among the entries")
        case _:
            assert_never(entry)
    out.end_paragraph()


def _write_unnumbered(page: BeamPage, work: Work, lead: str = "") -> None:
    page.out.equation(lead + page.tex.work(work) + page.arrow(work[-1]))


def _write_formula_and_result(page: BeamPage, line: Line) -> None:
    page.out.equation(page.tex.chain([line.sides[0], line.sides[1], line.sides[-1]]))


def _coordinates(page: BeamPage, step: Coordinates) -> str:
    say = page.out.wording("beam/key")
    coordinates = []
    for number, coordinate in enumerate(step.coordinates, 1):
        variable = maths(f"x_{{{number}}}")
        direction = page.left_or_right(coordinate.direction)
        origin = page.place(coordinate.origin)
        coordinates.append(say.coordinate_runs(variable=variable, direction=direction, origin=origin))
    return say.coordinates(coordinates=coordinates)


def _write_resultant(page: BeamPage, step: Resultant) -> None:
    say = page.out.wording("beam/key")
    resultant = page.tex.without_working(step.force)
    if step.place:
        resultant += rf"\ {words(say.at())}\ x = {page.tex.tex(step.place.sides[-1])}"
    page.out.equation(resultant)


def _write_equilibrium(page: BeamPage, step: Equilibrium) -> None:
    if step.about is None:
        lead = r"\sum F_y:\quad "
    else:
        lead = rf"\sum M_{{{pivot(page, step.about)}}}:\quad "
    work = step.work
    if len(work) > 2:
        work = (work[0], work[-1])
    _write_unnumbered(page, work, lead)


def _write_cut(page: BeamPage, step: Cut) -> None:
    for piece in step.pieces:
        function = page.tex.definition(piece)
        is_open = jumps_at_an_end(page, piece.name.quantity, piece.coordinate)
        if step.label:
            function += rf"\qquad ({page.tex.span(piece.coordinate, piece.series.variable, strict=is_open)})"
        page.out.equation(function)


def _write_eliminated(page: BeamPage, step: Elimination, part: BeamPart) -> None:
    """Give the unknowns that an elimination found, side by side, at its last step."""
    if isinstance(part.after(step), Elimination):
        return
    last_lines = [entry.work[-1] for entry in part.run(step) if isinstance(entry, Elimination)]
    results = [page.tex.chain(line) for line in last_lines if line.number is None]
    if results:
        page.out.equation(r",\qquad ".join(results))


def _write_areas(page: BeamPage, step: Areas) -> None:
    say = page.out.wording("beam/key")
    tex = page.tex
    areas = []
    for shape in step.new_shapes:
        area = f"{tex.tex(shape.area.sides[0])} = {tex.amount(shape.area.result)}"
        areas.append(rf"{area}\ {words(say.at())}\ {tex.amount(shape.centroid.result)}")
    if areas:
        page.out.equation(r",\ \ ".join(areas))


def _write_value(page: BeamPage, step: Value) -> None:
    if step.purpose == "minor" or not step.line.result:
        return
    if page.tex.is_number(step.line.result):
        page.out.equation(page.tex.chain(step.line))
    else:
        page.out.equation(page.tex.without_working(step.line))


def _write_division(page: BeamPage, result: Line, quantity: Quantity) -> None:
    """Divide by EI and convert, where that takes arithmetic."""
    if len(result.sides) > 2 and page.tex.is_number(result.result) and result.result:
        page.out.equation(page.tex.concluding(result, quantity))


def _write_roots(page: BeamPage, equation: EquationRoots[Search | Requirement]) -> None:
    say = page.out.wording("beam/key")
    tex = page.tex
    polynomial = equation.step.equation
    roots = r",\ ".join(written_roots(tex, equation.accepted))
    rejected = [root for root in equation.roots if not root.accepted and not root.imaginary]
    if rejected:
        others = r",\ ".join(written_roots(tex, rejected))
        roots += rf"\qquad({words(say.before_rejected_roots())}\ {others})"
    lead = ""
    if isinstance(equation.step, Search):
        search = equation.step
        lead = rf"{tex.tex(search.line.sides[0])} = 0,\ {tex.span(search.coordinate, polynomial.variable)}:\quad "
    page.out.equation(f"{lead}{tex.tex(polynomial)} = 0{ARROW}{tex.tex(polynomial.variable)} = {roots}")
