"""The free body of a whole beam, which comes apart at its hinges."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.figures.specs.beam import BeamSpec, BodiesSpec, HingeForceSpec, SpanSpec
from solvesteps.model.beam_loads import PointLoad
from solvesteps.render.beam.figures.actions import MOST_RESULTANTS_IN_FULL, centroids, with_reactions, with_resultants
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.beam.figures.loads import loaded, with_trapezoids_divided
from solvesteps.render.beam.figures.stiffness import unlabelled_steps
from solvesteps.trace.beam.statics import Equilibrium, Resultant

# With more than these, the parts would not fit side by side.
MOST_HINGES_OPENED = 3
MOST_STATIONS_OPENED = 14


def comes_apart(beam: DrawnBeam) -> bool:
    """Tell whether the free body is drawn as separate bodies, with the forces of the hinges between them."""
    return 0 < len(beam.problem.hinges) <= MOST_HINGES_OPENED and len(beam.trace.stations) <= MOST_STATIONS_OPENED


def whole_free_body(
    beam: DrawnBeam, resultants: Sequence[Resultant], equations: Sequence[Equilibrium]
) -> BeamSpec | BodiesSpec:
    """Describe the beam under its loads, their resultants and the unknown reactions."""
    if comes_apart(beam):
        ends = [ZERO, *beam.problem.hinges, beam.problem.length]
        return BodiesSpec(tuple(_body_between(beam, start, end, resultants) for start, end in pairwise(ends)))

    body = _free_body(beam, beam.whole_extent(), resultants)
    places = centroids(resultants)
    pivots = [equation.about for equation in equations if equation.about is not None and not equation.part]
    if len(places) > MOST_RESULTANTS_IN_FULL:
        return replace(body, dimensions=beam.dimensions([*beam.trace.stations, *places]))
    chain = beam.dimensions(beam.trace.stations)
    arms = _arms(beam, places, pivots[0] if pivots else ZERO)
    return replace(body, dimensions=chain, arms=tuple(arm for arm in dict.fromkeys(arms) if arm not in chain))


def _free_body(beam: DrawnBeam, extent: DrawnExtent, resultants: Sequence[Resultant]) -> BeamSpec:
    body = with_trapezoids_divided(loaded(beam, extent, as_typed=False))
    body = with_reactions(beam, body, extent, solved=False)
    body = with_resultants(beam, body, resultants)
    return replace(body, stiffness=unlabelled_steps(beam))


def _arms(beam: DrawnBeam, places: Sequence[Scalar], pivot: Scalar) -> list[SpanSpec]:
    """Describe the distance of each resultant from the point about which moments are taken."""
    return [arm for place in places for arm in beam.dimensions([pivot, place])]


def _body_between(beam: DrawnBeam, start: Scalar, end: Scalar, resultants: Sequence[Resultant]) -> BeamSpec:
    """Describe the part between two hinges or ends. A force that acts just at a hinge goes with the part to its left.

    Moments are taken about several points, so the resultants stand in the one chain of dimensions.
    """
    extent = DrawnExtent(beam.at(start), beam.at(end), includes_start=start == ZERO, ends_at_hinges=True)
    own = [step for step in resultants if extent.start <= beam.at(step.start) < extent.end]
    places = [place for place in (*beam.trace.stations, *centroids(own)) if extent.reaches(beam.at(place))]
    hinge_forces = [
        _hinge_force(beam, place, side) for place, side in ((start, -1), (end, 1)) if place in beam.problem.hinges
    ]
    body = _free_body(beam, extent, own)
    return replace(body, dimensions=beam.dimensions(places), hinge_forces=tuple(hinge_forces))


def _hinge_force(beam: DrawnBeam, hinge: Scalar, side: int) -> HingeForceSpec:
    """Describe the shear force, in its positive sense, on the end of a body that is to one `side` of its middle."""
    up = side * beam.trace.notation.sign("shear") < 0
    return HingeForceSpec(side, up, hinge_force_label(beam, hinge))


def hinge_force_label(beam: DrawnBeam, hinge: Scalar) -> str:
    """Name the force that a hinge passes on. It is the shear just to the right of any force that acts there."""
    problem = beam.problem
    is_loaded = any(isinstance(load, PointLoad) and load.at == hinge for load in problem.loads)
    is_supported = any(support.at == hinge for support in problem.supports)
    return beam.tex.at("shear", hinge, side=1 if is_loaded or is_supported else 0)
