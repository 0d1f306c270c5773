"""What `--reveal` shows for a beam: the right value of a line, and the step that it comes from."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Var
from solvesteps.checking.beam.lines.student_line import AnswerName, meaning
from solvesteps.checking.beam.replays.beam_replay import BeamReplay, integrating_method, rigidity_values
from solvesteps.checking.beam.replays.displacement_replay import method_line_text
from solvesteps.checking.beam.speller import BeamSpeller
from solvesteps.checking.common.plain_text import with_heading
from solvesteps.checking.common.verdicts import RightAnswer
from solvesteps.errors import ProblemError
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.pipeline import verified
from solvesteps.trace.beam.answers import Search, Value
from solvesteps.trace.beam.displacements import Derived, MomentFunction
from solvesteps.trace.beam.energy import SegmentCuts, SolvedMoment
from solvesteps.trace.beam.integration import Condition, Curvature, Curve, Integration
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.beam.statics import Cut, Loading, SectionCut
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.names import SymbolName
from solvesteps.trace.steps import CoupledSystem, Line, Piece, Step

# A step of any other stage is shown with no heading.
STAGE_HEADINGS: dict[BeamTopic, str] = {
    "reactions": "Reactions",
    "equilibrium": "Equilibrium",
    "loading": "Load, shear and moment",
    "load": "Integrating the load",
    "cuts": "Bending moment from a cut",
    "sections": "Shear and moment by sections",
    "integration": "Integrating twice",
    "conditions": "Boundary conditions",
    "curve": "Slope and deflection",
    "continuity": "Boundary and continuity conditions",
    "recovery": "Reactions at the ends",
    "unknown": "The unknown",
}


class RightAnswers:
    """Takes right answers from verified solutions. The beam is solved again for what the problem does not ask."""

    def __init__(self, correct: BeamReplay, speller: BeamSpeller) -> None:
        self._correct = correct
        self._trace = correct.trace
        self._problem = correct.trace.problem
        self._speller = speller
        self._traces: dict[tuple[BeamRequest, ...], BeamTrace] = {}

    def reveal(self, name: AnswerName) -> RightAnswer:
        """Give the right value for a name, and the step that it comes from."""
        if answer := self._from_displacement_method(name):
            return answer
        try:
            trace = self._solved_for(self._requests_for(name))
        except ProblemError:
            return RightAnswer("it has no formula in these symbols")
        if name.page_name is not None:
            return self._named_value(trace, name, name.page_name)
        if name.kind == "function":
            return self._function(trace, name)

        outcomes = _outcomes_of(trace.findings)
        value = self._outcomes_text(trace, name, outcomes)
        if name.kind == "inflection":
            return RightAnswer(value)
        if name.kind == "location":
            return RightAnswer(value, self._step_to_location(trace, outcomes))
        return RightAnswer(value, self._step_to_value(trace, outcomes))

    def _from_displacement_method(self, name: AnswerName) -> RightAnswer | None:
        page = self._correct.displacement_replay
        if page is None:
            return None
        if name.virtual_moment:
            return RightAnswer(self._speller.function_text(page.virtual_moments[name.virtual_moment].series, name))
        if name.page_name and method_line_text(name.page_name):
            return self._named_value(self._trace, name, name.page_name)
        if name.is_displacement and name.request and page.outcomes(name.request):
            request = meaning(name.request)
            findings = [finding for finding in self._trace.findings if meaning(finding.request) == request]
            return RightAnswer(self._outcomes_text(self._trace, name, _outcomes_of(findings)))
        return None

    def _requests_for(self, name: AnswerName) -> tuple[BeamRequest, ...]:
        """List what to ask, so that the solution has all its usual lines and this one too."""
        if self._problem.taper:
            usual = BeamRequest("", "reactions", "shear")
        else:
            usual = BeamRequest("", "function", "deflection")
        if name.page_name is not None or name.quantity == "load":
            return (usual,)
        if name.request:
            return usual, name.request
        if name.kind == "inflection":
            return usual, BeamRequest("", "inflection", "moment")
        return usual, BeamRequest("", "function", name.quantity or "moment")

    def _solved_for(self, requests: tuple[BeamRequest, ...]) -> BeamTrace:
        if requests not in self._traces:
            method = Method.NUMERICAL if self._problem.taper else integrating_method(self._trace.methods)
            problem = replace(self._problem, find=requests, default_find=False, methods=(method,))
            self._traces[requests] = verified(problem).trace
        return self._traces[requests]

    def _named_value(self, trace: BeamTrace, name: AnswerName, page_name: Name) -> RightAnswer:
        rigidity = self._problem.rigidity
        left_sides: list[Expr] = [page_name]
        if isinstance(page_name, SymbolName):
            value = trace.assumptions.values[page_name.symbol]
            left_sides.append(Var(page_name.symbol))
        else:
            value = {**trace.names, **rigidity_values(rigidity)}[page_name]
        if name.is_over_ei:
            value = value / rigidity.EI
        amount = self._speller.amount(trace.assumptions.put_in(value), name)
        return RightAnswer(amount, self._step_that_finds(trace, left_sides))

    def _step_that_finds(self, trace: BeamTrace, left_sides: list[Expr]) -> str:
        """Spell the first working that gives a value to one of the `left_sides`."""
        for step in trace.steps:
            for work in step.works():
                results = [line for line in work if line.sides[0] in left_sides and isinstance(line.sides[-1], Num)]
                if not results:
                    continue
                if isinstance(step, CoupledSystem):  # its other lines are the other unknowns
                    return self._step_text(trace, step, results)
                if isinstance(step, Condition):
                    return self._step_text(trace, step, [step.statement, *work])
                return self._step_text(trace, step, work)
        return ""

    def _function(self, trace: BeamTrace, name: AnswerName) -> RightAnswer:
        last_written: dict[str, tuple[Piece, Step]] = {}  # by segment
        for step in trace.steps:
            for piece in _pieces_written_in(step):
                if piece.name.quantity == name.quantity:
                    last_written[piece.name.label] = (piece, step)
        if not last_written:
            return RightAnswer("this method does not write it")

        shown = list(last_written.values())
        if name.label in last_written:
            shown = [last_written[name.label]]
        spell = self._speller.text
        equations = [f"{spell(piece.head())} = {spell(piece.series)}" for piece, _ in shown]
        _, first_step = shown[0]
        return RightAnswer("; ".join(equations), self._step_text(trace, first_step, []))

    def _outcomes_text(self, trace: BeamTrace, name: AnswerName, outcomes: list[Outcome]) -> str:
        amount = self._speller.amount
        if name.kind == "inflection":
            return ", ".join(amount(outcome.at, name) for outcome in outcomes if outcome.at) or "none"
        if name.kind == "location":
            values = [outcome.at for outcome in outcomes]
        else:
            factor: Scalar | int = trace.notation.sign(name.quantity or "")
            if name.times_ei:
                factor *= trace.assumptions.put_in(self._problem.rigidity.EI)
            values = [outcome.value * factor for outcome in outcomes]
        return " or ".join(dict.fromkeys(amount(value, name) for value in values))

    def _step_to_location(self, trace: BeamTrace, outcomes: list[Outcome]) -> str:
        """Spell the equation of the last segment that was searched and starts at or before the maximum."""
        spell = self._speller.text
        for step in reversed(trace.steps):
            if isinstance(step, Search):
                if trace.assumptions.known_sign(outcomes[0].at - step.coordinate.start) in (0, 1):
                    return f"{spell(step.line.sides[0])} = {spell(step.equation)} = 0"
            elif isinstance(step, SectionCut):
                return self._step_text(trace, step, [*step.forces, *step.moments])
        return ""

    def _step_to_value(self, trace: BeamTrace, outcomes: list[Outcome]) -> str:
        """Spell the last step that evaluates a function at the answer's place, or that cuts the beam."""
        for step in reversed(trace.steps):
            if isinstance(step, Value) and trace.assumptions.put_in(step.at) == outcomes[-1].at:
                return self._step_text(trace, step, [step.line])
            if isinstance(step, SectionCut):
                return self._step_text(trace, step, [*step.forces, *step.moments])
        return ""

    def _step_text(self, trace: BeamTrace, step: Step, lines: Sequence[Line]) -> str:
        equations = dict.fromkeys(self._speller.equation(line) for line in lines)
        return with_heading(_heading_over(step, trace), ", so ".join(equations))


def _outcomes_of(findings: Sequence[BeamFinding]) -> list[Outcome]:
    outcomes: list[Outcome] = []
    for finding in findings:
        if finding.kind not in ("function", "unknown"):
            outcomes += finding.outcomes
    return outcomes


def _pieces_written_in(step: Step) -> tuple[Piece, ...]:
    """List the functions that a step writes in the problem's symbols."""
    if isinstance(step, Cut | SolvedMoment):
        return step.pieces
    if isinstance(step, SegmentCuts):
        return step.real_moments
    if isinstance(step, Loading | Curvature | Integration | MomentFunction | Derived):
        return (step.piece,)
    if isinstance(step, Curve) and not step.numbers:
        return (step.piece,)
    return ()


def _heading_over(step: Step, trace: BeamTrace) -> str:
    heading = ""
    for earlier in trace.steps:
        if earlier is step:
            break
        if isinstance(earlier, BeamStage):
            heading = STAGE_HEADINGS.get(earlier.topic, "")
    return heading
