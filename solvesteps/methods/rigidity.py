"""EI from the modulus and the section, and each stretch's multiple of it."""

from solvesteps.algebra import written as w
from solvesteps.algebra.scalars import ONE, Scalar, symbols_in
from solvesteps.algebra.written import Expr, Name, Num, Var
from solvesteps.methods.working import Working
from solvesteps.problem import model
from solvesteps.problem.model import INERTIA, MODULUS, PLAIN_RIGIDITY, RIGIDITY, Section, Segment
from solvesteps.trace.steps import EI, Line, Rigidity


def ratio_on(work: Working, start: Scalar) -> Scalar:
    """The rigidity of the stretch that begins here, over the beam's own."""
    for segment in work.problem.segments:
        if work.index[segment.start] <= work.index[start] < work.index[segment.end]:
            return segment.rigidity.EI / work.problem.rigidity.EI
    return ONE


def _second_moment(section: Section, size: dict[str, Expr]) -> Expr:
    def less(whole: Expr, times: int, part: Expr) -> Expr:
        bare = [each.body if isinstance(each, w.Group) else each for each in (whole, part)]
        return w.Sum((bare[0], w.Neg(w.times(w.whole(times), part) if times > 1 else bare[1])))

    if section.shape in ("circle", "tube"):
        fourth: Expr = w.Power(size["diameter"], 4)
        if section.shape == "tube":
            fourth = w.Sum((fourth, w.Neg(w.Power(less(size["diameter"], 2, size["thickness"]), 4))))
        return w.Quotient(w.times(Var("pi"), fourth), w.whole(64))
    block = w.times(size["width"], w.Power(size["height"], 3))
    if section.shape == "i-beam":
        gap = w.times(less(size["width"], 1, size["web"]), w.Power(less(size["height"], 2, size["flange"]), 3))
        block = w.Sum((block, w.Neg(gap)))
    return w.Quotient(block, w.whole(12))


def _step(work: Working, given: model.Rigidity, segment: Segment | None, label: str) -> Rigidity:
    inertia = rigidity = ratio = None
    if given.section is not None and given.I is not None:
        letters: dict[str, Expr] = {key: Name(key, label) for key in given.section.sizes}
        work.named |= {Name(key, label): value for key, value in given.section.sizes.items()}
        work.named[Name("I", label)] = given.I
        forms = [_second_moment(given.section, {key: w.put(value) for key, value in given.section.sizes.items()})]
        if not symbols_in(given.I):
            forms.insert(0, _second_moment(given.section, letters))
        inertia = Line((Name("I", label), *forms, Num(given.I, INERTIA)))
    name = Name("EI", label, RIGIDITY)
    work.named[name] = given.EI
    if PLAIN_RIGIDITY != given.EI and (segment is None or not symbols_in(given.EI)):
        product: list[Expr] = []
        if given.E is not None and given.I is not None and not symbols_in(given.EI):
            product = [w.times(w.Group(Num(given.E, MODULUS)), w.Group(Num(given.I, INERTIA)))]
        rigidity = Line((name, *product, Num(given.EI, RIGIDITY)))
        if given.E is not None and given.I is not None and bool(symbols_in(given.E)) != bool(symbols_in(given.I)):
            factors = (
                Num(v) if symbols_in(v) else w.Group(Num(v, unit))
                for v, unit in ((given.E, MODULUS), (given.I, INERTIA))
            )
            rigidity = Line((name, w.times(*factors)))
    if segment is not None:
        multiple = given.EI / work.problem.rigidity.EI
        quotient = [] if symbols_in(given.EI) else [w.Quotient(Num(given.EI), Num(work.problem.rigidity.EI))]
        ratio = Line((w.Quotient(name, EI), *quotient, Num(multiple)))
    return Rigidity(segment, given.section.shape if given.section else None, inertia, rigidity, ratio)


def state_rigidity(work: Working) -> None:
    """Once, and only if there is something to work out."""
    if any(isinstance(step, Rigidity) for step in work.steps):
        return
    own = _step(work, work.problem.rigidity, None, "")
    if own.inertia or own.rigidity:
        work.record(own)
    for number, segment in enumerate(work.problem.segments):  # lettered, since the stretches are numbered
        work.record(_step(work, segment.rigidity, segment, chr(ord("a") + number % 26) * (number // 26 + 1)))


def state_rigidity_if_needed_early(work: Working) -> None:
    """Steps, springs and settlement bring EI into the equations; otherwise it is needed only at the end."""
    yielding = any(support.k or support.k_rotation or support.settlement for support in work.problem.supports)
    if yielding or work.problem.segments:
        state_rigidity(work)
