"""What a free body has beside its loads: the reactions, and the resultants of whole distributed loads."""

from collections.abc import Iterable
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import BeamSpec, CoupleSpec, ForceSpec
from solvesteps.model.dimensions import FORCE
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.names import ReactionName, is_real_reaction
from solvesteps.trace.beam.statics import Resultant

LONGEST_VALUE = 40  # characters of LaTeX: a reaction that is longer goes by its name
WIDEST_RESULTANT = 9.0  # em, for its name and its size together
MOST_RESULTANTS_IN_FULL = 3  # more than these go by their names, and have no arms of their own


def with_reactions(beam: DrawnBeam, body: BeamSpec, extent: DrawnExtent, *, solved: bool) -> BeamSpec:
    """Add the reactions: unknown ones in their positive senses, and `solved` ones as they act."""
    forces = list(body.forces)
    couples = list(body.couples)
    for name, value in beam.trace.names.items():
        if not is_real_reaction(name):
            continue
        at = beam.at(beam.problem.points[name.support])
        if not extent.holds(at) or (solved and not value):
            continue
        if solved:
            positive = beam.tex.apparent_sign(value) > 0
            label = _solved_reaction_label(beam, name, value, positive=positive)
        else:
            positive = True
            label = beam.tex.tex(name)
        if name.is_couple:
            couples.append(CoupleSpec(at, positive, label))
        else:
            forces.append(ForceSpec(at, positive, label, "reaction"))
    return replace(body, forces=tuple(forces), couples=tuple(couples))


def _solved_reaction_label(beam: DrawnBeam, name: ReactionName, value: Scalar, *, positive: bool) -> str:
    """Write a reaction's size. Its name can stand for a long one only if the arrow points the positive way."""
    size = beam.size_label(value, name.unit or FORCE, as_typed=False)
    if len(size) > LONGEST_VALUE and positive:
        return beam.tex.tex(name)
    return size


def centroids(resultants: Iterable[Resultant]) -> list[Scalar]:
    """List the places at which resultants act. A load with no net force has none."""
    return [resultant.place.result for resultant in resultants if resultant.place is not None]


def with_resultants(beam: DrawnBeam, body: BeamSpec, resultants: Iterable[Resultant]) -> BeamSpec:
    """Add a dashed arrow for each resultant that acts on the body, with its name, and its size if there is room."""
    on_body = []
    for resultant in resultants:
        if resultant.place is not None and body.start <= beam.at(resultant.place.result) <= body.end:
            on_body.append((beam.at(resultant.place.result), resultant))

    forces = list(body.forces)
    for at, resultant in on_body:
        name = beam.tex.tex(resultant.force.sides[0])
        in_full = f"{name} = {beam.tex.inline(Num(resultant.force.result, FORCE))}"
        has_room = len(on_body) <= MOST_RESULTANTS_IN_FULL and width(in_full) <= WIDEST_RESULTANT
        forces.append(ForceSpec(at, resultant.up, in_full if has_room else name, "resultant"))
    return replace(body, forces=tuple(forces))
