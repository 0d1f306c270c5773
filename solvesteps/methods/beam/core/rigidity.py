"""EI from the modulus and the section, and each segment's multiple of it."""

from string import ascii_lowercase, ascii_uppercase

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.common.known_values import WITH_VALUES
from solvesteps.model.beam import PLAIN_RIGIDITY, Rigidity, Segment
from solvesteps.model.dimensions import INERTIA, MODULUS, RIGIDITY, Dimension
from solvesteps.model.sections import Size
from solvesteps.trace.beam.integration import RigidityStep
from solvesteps.trace.beam.names import EI, RigidityName, SecondMomentName, SizeName
from solvesteps.trace.steps import Line, Numbers


def ratio_on(sheet: BeamWorksheet, start: Scalar) -> Scalar:
    """Give the rigidity of the segment that begins at a station, over the beam's own."""
    for segment in sheet.problem.segments:
        if sheet.index[segment.start] <= sheet.index[start] < sheet.index[segment.end]:
            return segment.rigidity.EI / sheet.problem.rigidity.EI
    return ONE


def state_rigidity_if_needed_early(sheet: BeamWorksheet) -> None:
    """State EI if steps, springs or settlement bring it into the equations. Otherwise it is needed only at the end."""
    supports_yield = any(support.k or support.k_rotation or support.settlement for support in sheet.problem.supports)
    if supports_yield or sheet.problem.segments:
        state_rigidity(sheet)


def state_rigidity(sheet: BeamWorksheet) -> None:
    """Record the beam's EI and each segment's: once a page, and only if there is something to work out."""
    if any(isinstance(step, RigidityStep) for step in sheet.page.steps):
        return
    beam_step = _rigidity_step(sheet, sheet.problem.rigidity, segment=None, label="")
    if beam_step.inertia or beam_step.rigidity:
        sheet.record(beam_step)
    for index, segment in enumerate(sheet.problem.segments):
        if sheet.is_within_reach(segment.start) or sheet.method:  # a displacement method works over the whole beam
            sheet.record(_rigidity_step(sheet, segment.rigidity, segment=segment, label=_label(sheet, segment, index)))
    state_rigidity_in_numbers(sheet)


def state_rigidity_in_numbers(sheet: BeamWorksheet) -> None:
    """Record EI with the values of its symbols put in, once they all have one, and once a page."""
    given = sheet.problem.rigidity
    final = sheet.assumptions.put_in(given.EI)
    stated = sheet.page.cited(WITH_VALUES)
    if not sheet.has_values(given.EI) or symbols_in(final) or EI in stated:
        return
    stated[EI] = final
    factors = [sheet.assumptions.put_in(factor) for factor in (given.E, given.I) if factor is not None]
    sides: list[Expr] = [EI]
    if len(factors) == 2 and not symbols_in(*factors):
        sides.append(tree.Product(tuple(tree.Group(Num(factor, decimal=True)) for factor in factors)))
    sheet.record(Numbers((Line((*sides, Num(final, RIGIDITY, decimal=True))),)))


def _label(sheet: BeamWorksheet, segment: Segment, index: int) -> str:
    """Call a segment's rigidity after its ends, as in (EI)_AC, if each is named by one letter."""
    ends = [sheet.label(segment.start) or "", sheet.label(segment.end) or ""]
    if all(len(end) == 1 and end in ascii_uppercase for end in ends):
        return "".join(ends)
    return _letters(index)


def _letters(index: int) -> str:
    """Label a rigidity a to z, then aa to zz, and so on. Numbers are taken by the segments between stations."""
    rounds, place = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[place] * (rounds + 1)


def _rigidity_step(sheet: BeamWorksheet, given: Rigidity, *, segment: Segment | None, label: str) -> RigidityStep:
    shape = given.section.shape if given.section else None
    inertia = _second_moment_line(sheet, given, label)
    name = RigidityName(label, unit=RIGIDITY)
    sheet.page.named[name] = given.EI
    if segment is None:
        return RigidityStep(None, shape, inertia, rigidity=_rigidity_line(name, given))

    beam_rigidity = sheet.problem.rigidity.EI
    ratio: list[Expr] = [tree.Quotient(name, EI)]
    rigidity = None  # in symbols, a segment's ratio says all
    if not symbols_in(given.EI):
        rigidity = _rigidity_line(name, given)
        ratio.append(tree.Quotient(Num(given.EI), Num(beam_rigidity)))
    ratio.append(Num(given.EI / beam_rigidity))
    return RigidityStep(segment, shape, inertia, rigidity=rigidity, ratio=Line(tuple(ratio)))


def _second_moment_line(sheet: BeamWorksheet, given: Rigidity, label: str) -> Line | None:
    """Work out I from the section, if one is given, and name its sizes on the page."""
    section = given.section
    if section is None or given.I is None:
        return None
    letters: dict[Size, Expr] = {}
    for size, value in section.sizes.items():
        size_name = SizeName(size, label)
        letters[size] = size_name
        sheet.page.named[size_name] = value
    name = SecondMomentName(label)
    sheet.page.named[name] = given.I

    sides: list[Expr] = [name]
    if not symbols_in(given.I):
        sides.append(section.second_moment_formula(letters))
    sides += [section.written_second_moment, Num(given.I, INERTIA)]
    return Line(tuple(sides))


def _rigidity_line(name: RigidityName, given: Rigidity) -> Line | None:
    """Work out EI, unless it is only the product of the symbols E and I."""
    if given.EI == PLAIN_RIGIDITY:
        return None
    result = Num(given.EI, RIGIDITY)
    if given.E is None or given.I is None:
        return Line((name, result))
    if bool(symbols_in(given.E)) != bool(symbols_in(given.I)):  # a number times a symbol is left as that
        return Line((name, tree.times(_factor(given.E, MODULUS), _factor(given.I, INERTIA))))
    if symbols_in(given.EI):
        return Line((name, result))
    product = tree.times(tree.Group(Num(given.E, MODULUS)), tree.Group(Num(given.I, INERTIA)))
    return Line((name, product, result))


def _factor(value: Scalar, unit: Dimension) -> Expr:
    """Write a number with its unit in parentheses, and symbols bare."""
    if symbols_in(value):
        return Num(value)
    return tree.Group(Num(value, unit))
