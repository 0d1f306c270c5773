"""The stiffness that is kept outside a sum of work, so that the sum is divided only once."""

from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.trace.frame.names import ElasticEffect, StiffnessProduct
from solvesteps.trace.frame.work_steps import NOTHING_IN_COMMON, CommonStiffness

PRODUCTS: dict[ElasticEffect, StiffnessProduct] = {"bending": "EI", "axial": "AE", "shear": "GA"}
LARGEST_MULTIPLE = 20


def stiffness_of(member: Member, effect: ElasticEffect) -> Scalar:
    """Give a member's EI, AE or GA."""
    stiffness = member.stiffness
    return {"bending": stiffness.EI, "axial": stiffness.EA, "shear": stiffness.GA}[effect]


def common_stiffness(problem: FrameProblem, effect: ElasticEffect, members: list[Member]) -> CommonStiffness:
    """Find what the members share: one stiffness, plain multiples of one in a frame, or the modulus in a truss."""
    product = PRODUCTS[effect]
    stiffnesses = list(dict.fromkeys(stiffness_of(member, effect) for member in members))
    if problem.kind == "truss":
        if len(stiffnesses) == 1:
            return CommonStiffness(product, stiffnesses[0])
        modulus, *others = {member.stiffness.E for member in members}
        if modulus is None or others or any(member.stiffness.A is None for member in members):
            return NOTHING_IN_COMMON
        area = problem.typed_area
        return CommonStiffness("E", modulus * area.value / area.number if area else modulus)

    in_letters = symbol(product[0]) * symbol(product[1])
    for common in (in_letters, *stiffnesses):
        if all(
            _is_plain_multiple(stiffness / common, in_symbols=bool(symbols_in(common))) for stiffness in stiffnesses
        ):
            return CommonStiffness(product, common)
    return NOTHING_IN_COMMON


def _is_plain_multiple(ratio: Scalar, *, in_symbols: bool) -> bool:
    """Whether a ratio is like 2 or 1.5. Any that was typed beside a symbol, as in I/3, is plain enough."""
    if not isinstance(ratio, Fraction) or ratio > LARGEST_MULTIPLE:
        return False
    return in_symbols or (ratio >= 1 and (ratio * 4).denominator == 1)
