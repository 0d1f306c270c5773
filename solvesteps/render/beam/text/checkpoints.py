"""The values that a marker looks for on the way to the answers."""

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.dimensions import RIGIDITY
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.names import ConstantName, SlopeJumpName


def checkpoint_rows(page: BeamPage) -> list[list[str]]:
    """Give the rows that stand above the answers in a key: the reactions, the constants and the rigidity."""
    say = page.out.wording("beam/checkpoints")
    trace = page.trace
    rows = []
    reactions = _reactions(page)
    if reactions:
        rows.append([say.reactions(), ", ".join(reactions)])
    constants = _constants(page)
    if constants:
        rows.append([say.constants(), ", ".join(constants)])
    rigidity = trace.assumptions.put_in(page.problem.rigidity.EI)
    if page.tex.is_number(rigidity) and trace.bends:
        rows.append([say.rigidity(), maths(f"EI = {page.tex.result(rigidity, RIGIDITY)}")])
    return rows


def _reactions(page: BeamPage) -> list[str]:
    if any(finding.kind == "reaction" for finding in page.trace.findings):
        return []  # they are among the answers
    return [_final_value(page, name) for name in page.trace.names if is_real_reaction(name)]


def _constants(page: BeamPage) -> list[str]:
    names = [name for name in page.trace.names if isinstance(name, ConstantName | SlopeJumpName)]
    # By length first, so that 10 follows 9.
    ranked = sorted((len(name.subscript), name.subscript, _final_value(page, name)) for name in names)
    return [value for _, _, value in ranked]


def _final_value(page: BeamPage, name: Name) -> str:
    value = page.trace.assumptions.put_in(page.trace.names[name])
    return maths(f"{page.tex.tex(name)} = {page.tex.result_with_unit(value, name.unit)}")
