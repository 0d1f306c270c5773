"""EI from the modulus and the section, and each stretch's multiple of it."""

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model import beam as model
from solvesteps.model.beam import PLAIN_RIGIDITY, Segment
from solvesteps.model.dimensions import INERTIA, MODULUS, RIGIDITY
from solvesteps.model.sections import Size
from solvesteps.trace.beam.integration import RigidityStep
from solvesteps.trace.beam.names import EI, RigidityName, SecondMomentName, SizeName
from solvesteps.trace.steps import Line


def ratio_on(work: BeamWorksheet, start: Scalar) -> Scalar:
    """The rigidity of the stretch that begins here, over the beam's own."""
    for segment in work.problem.segments:
        if work.index[segment.start] <= work.index[start] < work.index[segment.end]:
            return segment.rigidity.EI / work.problem.rigidity.EI
    return ONE


def _step(work: BeamWorksheet, given: model.Rigidity, segment: Segment | None, label: str) -> RigidityStep:
    inertia = rigidity = ratio = None
    if given.section is not None and given.I is not None:
        letters: dict[Size, Expr] = {size: SizeName(size, label) for size in given.section.sizes}
        work.page.named |= {SizeName(size, label): value for size, value in given.section.sizes.items()}
        work.page.named[SecondMomentName(label)] = given.I
        forms = [given.section.written_second_moment]
        if not symbols_in(given.I):
            forms.insert(0, given.section.second_moment_formula(letters))
        inertia = Line((SecondMomentName(label), *forms, Num(given.I, INERTIA)))
    name = RigidityName(label, unit=RIGIDITY)
    work.page.named[name] = given.EI
    if PLAIN_RIGIDITY != given.EI and (segment is None or not symbols_in(given.EI)):
        product: list[Expr] = []
        if given.E is not None and given.I is not None and not symbols_in(given.EI):
            product = [tree.times(tree.Group(Num(given.E, MODULUS)), tree.Group(Num(given.I, INERTIA)))]
        rigidity = Line((name, *product, Num(given.EI, RIGIDITY)))
        if given.E is not None and given.I is not None and bool(symbols_in(given.E)) != bool(symbols_in(given.I)):
            factors = (
                Num(v) if symbols_in(v) else tree.Group(Num(v, unit))
                for v, unit in ((given.E, MODULUS), (given.I, INERTIA))
            )
            rigidity = Line((name, tree.times(*factors)))
    if segment is not None:
        multiple = given.EI / work.problem.rigidity.EI
        quotient = [] if symbols_in(given.EI) else [tree.Quotient(Num(given.EI), Num(work.problem.rigidity.EI))]
        ratio = Line((tree.Quotient(name, EI), *quotient, Num(multiple)))
    return RigidityStep(segment, given.section.shape if given.section else None, inertia, rigidity, ratio)


def state_rigidity(work: BeamWorksheet) -> None:
    """Once, and only if there is something to work out."""
    if any(isinstance(step, RigidityStep) for step in work.page.steps):
        return
    own = _step(work, work.problem.rigidity, None, "")
    if own.inertia or own.rigidity:
        work.record(own)
    for number, segment in enumerate(work.problem.segments):  # lettered, since the stretches are numbered
        work.record(_step(work, segment.rigidity, segment, chr(ord("a") + number % 26) * (number // 26 + 1)))


def state_rigidity_if_needed_early(work: BeamWorksheet) -> None:
    """Steps, springs and settlement bring EI into the equations; otherwise it is needed only at the end."""
    yielding = any(support.k or support.k_rotation or support.settlement for support in work.problem.supports)
    if yielding or work.problem.segments:
        state_rigidity(work)
