"""The table at the head of a key: the values that a marker looks for, the answers, and the marks for each."""

from fractions import Fraction

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.dimensions import RIGIDITY
from solvesteps.model.methods import Method
from solvesteps.render.beam.text.answers.summary import answer_rows
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import request_phrase
from solvesteps.render.page.marks import (
    METHOD_WEIGHT,
    MINOR_WEIGHT,
    MOST_WEIGHT,
    NO_WEIGHT,
    SLIGHT_WEIGHT,
    USUAL_WEIGHT,
    MarkedItem,
    like_answers,
    method_item,
    write_marked_table,
)
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.shortcuts import FreeEnd
from solvesteps.trace.beam.statics import Determinacy
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.names import ConstantName, SlopeJumpName


def write_checkpoints(page: BeamPage, marks: Fraction | None) -> None:
    """Tabulate the reactions, the constants, the rigidity and the other answers, in the order of the working."""
    say = page.out.wording("beam/checkpoints")
    trace = page.trace
    reactions = [finding for finding in trace.findings if finding.kind == "reaction"]
    others = [finding for finding in trace.findings if finding.kind != "reaction"]

    items = _answer_items(page, reactions) or [_values_item(page, say.reactions(), _reactions_needed(page))]
    if marks and trace.bends:
        items.append(method_item(page.out, page.method_phrase()))
    items.append(_values_item(page, say.constants(), _constants(page)))
    rigidity = trace.assumptions.put_in(page.problem.rigidity.EI)
    if page.tex.is_number(rigidity) and trace.bends:
        is_given = page.problem.rigidity.E is None or page.problem.rigidity.I is None
        row = [say.rigidity(), maths(f"EI = {page.tex.result(rigidity, RIGIDITY)}")]
        items.append(MarkedItem([row], NO_WEIGHT if is_given else SLIGHT_WEIGHT))
    items += _answer_items(page, others)
    diagrams = [request_phrase(page, request) for request in page.problem.find if request.is_drawn]
    if marks and diagrams:
        weight = min(USUAL_WEIGHT * len(diagrams), MOST_WEIGHT)
        items.append(MarkedItem([[say.drawing(), say.as_drawn_below(diagrams=diagrams)]], weight))
    write_marked_table(page.out, items, marks)


def _answer_items(page: BeamPage, findings: list[BeamFinding]) -> list[MarkedItem]:
    """Make an item of the answers of each kind, so that they earn alike."""
    items = []
    for kind in dict.fromkeys(finding.kind for finding in findings):
        rows = [row for finding in findings if finding.kind == kind for row in answer_rows(page, finding)]
        weights = {"reaction": MINOR_WEIGHT, "max": METHOD_WEIGHT, "unknown": METHOD_WEIGHT}
        items.append(like_answers(rows, weights.get(kind, USUAL_WEIGHT)))
    return items


def _values_item(page: BeamPage, label: str, names: list[Name]) -> MarkedItem:
    """Make one row of some values. They earn nothing if they are all zero."""
    rows = [[label, ", ".join(_final_value(page, name) for name in names)]] if names else []
    return MarkedItem(rows, USUAL_WEIGHT if any(page.trace.names[name] for name in names) else NO_WEIGHT)


def _reactions_needed(page: BeamPage) -> list[Name]:
    """List the reactions that the working needs. From a free end, or from the load alone, it needs none."""
    trace = page.trace
    is_from_the_load = trace.bends and trace.methods == (Method.LOAD_DEFLECTION,)
    if is_from_the_load or any(isinstance(step, FreeEnd) for step in trace.steps):
        return []
    for step in trace.steps:
        if isinstance(step, Determinacy) and step.needed:
            return list(step.needed)
    if trace.spares_reactions:
        return trace.redundants
    return [name for name in trace.names if is_real_reaction(name)]


def _constants(page: BeamPage) -> list[Name]:
    names = [name for name in page.trace.names if isinstance(name, ConstantName | SlopeJumpName)]
    # By length first, so that 10 follows 9.
    return [*sorted(names, key=lambda name: (len(name.subscript), name.subscript))]


def _final_value(page: BeamPage, name: Name) -> str:
    value = page.trace.assumptions.put_in(page.trace.names[name])
    return maths(f"{page.tex.tex(name)} = {page.tex.result_with_unit(value, name.unit)}")
