"""What the conjugate beam has in place of each support, hinge and free end of the real beam."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.positions import point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.model.beam import Support
from solvesteps.trace.beam.conjugate import ConjugateReaction
from solvesteps.trace.beam.displacements import Conjugate, ConjugateRestraint, RealRestraint, SupportConversion
from solvesteps.trace.beam.names import ReactionName

# What the conjugate beam has for each kind of real end. A spring has no counterpart, and is refused.
CONJUGATE_END: dict[RealRestraint, ConjugateRestraint] = {
    "free": "fixed",
    "fixed": "free",
    "pin": "pin",
    "roller": "roller",
    "guided": "guided",
}


def conjugate_of(sheet: BeamWorksheet) -> Conjugate:
    """Make the conjugate beam. It has a hinge over each inner support of the real one."""
    conversions = _conversions(sheet)
    hinges = tuple(at for at, real, _ in conversions if real in ("support", "hinged support"))
    supports = []
    for at, _, restraint in conversions:
        if restraint != "free" and restraint != "hinge":
            supports.append(Support(point_label(sheet, at), restraint, at))
    beam = replace(sheet.problem, supports=tuple(supports), loads=(), hinges=hinges, segments=())
    return Conjugate(conversions, beam, tuple(reaction.name for reaction in reactions_of(beam.supports)))


def _conversions(sheet: BeamWorksheet) -> tuple[SupportConversion, ...]:
    """List each end, hinge and support of the real beam, with what the conjugate beam has there."""
    conversions = []
    for at in sheet.stations:
        support = sheet.supports.get(at)
        is_hinge = at in sheet.problem.hinges
        if at in (ZERO, sheet.problem.length):
            real: RealRestraint = support.type if support else "free"
            conversions.append(SupportConversion(at, real, CONJUGATE_END[real]))
        elif is_hinge and support:
            conversions.append(SupportConversion(at, real="hinged support", conjugate="roller"))
        elif is_hinge:
            conversions.append(SupportConversion(at, real="hinge", conjugate="roller"))
        elif support:
            conversions.append(SupportConversion(at, real="support", conjugate="hinge"))
    return tuple(conversions)


def reactions_of(supports: tuple[Support, ...]) -> list[ConjugateReaction]:
    """Name the conjugate beam's reactions. A force is EI times a slope, and a couple is EI times a deflection."""
    reactions = []
    for support in supports:
        if support.resists_force:
            name = ReactionName(support.name, is_couple=False, beam="conjugate", unit=SCALED["slope"])
            reactions.append(ConjugateReaction(support.at, name))
        if support.resists_moment:
            name = ReactionName(support.name, is_couple=True, beam="conjugate", unit=SCALED["deflection"])
            reactions.append(ConjugateReaction(support.at, name))
    return reactions
