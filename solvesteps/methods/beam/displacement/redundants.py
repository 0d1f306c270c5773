"""Which reactions to release, and the determinate beam that is left."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.stability import moving_parts
from solvesteps.model.beam import BeamProblem, Support, SupportType
from solvesteps.model.beam_loads import BeamLoad, Couple, PointLoad

# A spring with no stiffness holds nothing.
TURNING_FREELY: dict[SupportType, SupportType] = {"fixed": "pin", "guided": "spring"}


def _without(supports: Sequence[Support], redundants: Sequence[Action]) -> tuple[Support, ...]:
    kept = []
    for support in supports:
        gone = {each.is_couple for each in redundants if each.at == support.at}
        if True in gone:
            support = replace(support, type=TURNING_FREELY.get(support.type, support.type), k_rotation=None)
        if False in gone:
            support = replace(support, type="guided" if support.type == "fixed" else "spring", k=None, settlement=ZERO)
        kept += [support] if support.resists_force or support.resists_moment else []
    return tuple(kept)


def choose_redundants(work: BeamWorksheet) -> list[Action]:
    """The file's; or else supports that yield, and then those that leave a cantilever or a simple span."""
    supports = work.problem.supports
    if given := work.problem.redundants:
        chosen = [each for each in work.reactions if each.unknown and (each.unknown.support, each.is_couple) in given]
        if len(chosen) != work.degree or moving_parts(work, _without(supports, chosen)):
            raise error_messages.bad_redundants(work, len(chosen))
        return chosen
    wall = next((support.at for support in supports if support.type == "fixed"), None)

    def reluctance(action: Action) -> tuple[bool, ...]:
        support = work.supports[action.at]
        yields = support.k_rotation or support.type == "guided" if action.is_couple else support.k or support.settlement
        return action.at == wall, not yields, not action.is_couple, support in (supports[0], supports[-1])

    chosen = []
    for action in sorted(work.reactions, key=reluctance):
        if len(chosen) < work.degree and not moving_parts(work, _without(supports, [*chosen, action])):
            chosen.append(action)
    return [each for each in work.reactions if each in chosen]


def released(work: BeamWorksheet, redundants: Sequence[Action], sizes: Sequence[Scalar]) -> BeamProblem:
    loads: list[BeamLoad] = [
        (Couple if each.is_couple else PointLoad)(each.at, size) for each, size in zip(redundants, sizes, strict=True)
    ]
    return replace(work.problem, supports=_without(work.problem.supports, redundants), loads=(*work.loads, *loads))
