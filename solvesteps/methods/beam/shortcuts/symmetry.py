"""Whether a beam and its loads are symmetric or antisymmetric about the middle. The test is exact."""

from collections import defaultdict
from collections.abc import Sequence

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import X
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import intensity_of
from solvesteps.methods.beam.core.mirror import side_of_middle
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.model.beam import Support
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.steps import Line, Work


def find_symmetry(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> Symmetry | None:
    """Give the symmetry of a problem, if it has one and half of the beam can answer its requests."""
    problem = sheet.problem
    if not problem.uses_symmetry or problem.is_for_checking:
        return None
    if problem.coordinates or problem.taper or awkward_loads(problem):
        return None
    if not _is_own_mirror_image(sheet):
        return None
    signs = [sign for sign in (1, -1) if _loads_are_mirrored(sheet, sign)]
    if len(signs) != 1:  # both hold only if there is no load
        return None
    (sign,) = signs
    reach = sheet.stations[len(sheet.stations) // 2]
    symmetry = Symmetry(sign, problem.length / 2, reach, _mirrored_reactions(sheet, sign))
    if all(_half_can_answer(sheet, symmetry, request) for request in requests):
        return symmetry
    return None


def saves_work(sheet: BeamWorksheet, methods: Sequence[Method], requests: Sequence[BeamRequest]) -> bool:
    """Tell whether these methods have any use for symmetry. One that releases redundants has none for the reactions."""
    if not any(method.is_exact for method in methods):
        return False
    if not sheet.degree or Method.CONJUGATE_BEAM in methods or any(method.integrates for method in methods):
        return True
    return any(request.kind in ("max", "function") for request in requests)


def _is_own_mirror_image(sheet: BeamWorksheet) -> bool:
    """Compare the stations, and the supports, hinges and rigidities at them, with their mirror images."""
    problem = sheet.problem
    pairs = list(zip(sheet.stations, reversed(sheet.stations), strict=True))
    if any(station + image != problem.length for station, image in pairs):
        return False
    for station, image in pairs:
        if _restraint(sheet.supports.get(station)) != _restraint(sheet.supports.get(image)):
            return False
        if (station in problem.hinges) != (image in problem.hinges):
            return False
    ratios = [ratio_on(sheet, start) for start, _ in sheet.segments]
    return ratios == ratios[::-1]


def _restraint(support: Support | None) -> object:
    """What a support does to the beam. A pin and a roller do the same."""
    return support and (support.resists_force, support.resists_moment, support.k, support.k_rotation)


def _loads_are_mirrored(sheet: BeamWorksheet, sign: int) -> bool:
    length = sheet.problem.length
    if any(
        support.settlement != sheet.supports[length - at].settlement * sign for at, support in sheet.supports.items()
    ):
        return False

    totals: defaultdict[tuple[Scalar, int, bool], Scalar] = defaultdict(lambda: ZERO)
    for action in sheet.actions():
        if action.unknown is None:
            totals[action.at, action.side, action.is_couple] += action.size
    for (at, side, is_couple), size in list(totals.items()):
        mirrored = -size if is_couple else size  # a mirror reverses the sense of turning
        if totals[length - at, -side, is_couple] != mirrored * sign:
            return False

    for start, end in sheet.segments[: (len(sheet.segments) + 1) // 2]:
        image = _intensity_on(sheet, length - end).moved(length, -1, X).scaled(-sign)
        if _intensity_on(sheet, start).plus(*image.terms).expanded().terms:
            return False
    return True


def _intensity_on(sheet: BeamWorksheet, start: Scalar) -> Series:
    """Add up the distributed loads on the segment that begins at a station."""
    intensity = Series(())
    for load in sheet.distributed_loads:
        if sheet.index[load.start] <= sheet.index[start] < sheet.index[load.end]:
            intensity = intensity.plus(*intensity_of(load).terms)
    return intensity


def _mirrored_reactions(sheet: BeamWorksheet, sign: int) -> Work:
    names = {(reaction.at, reaction.is_couple): reaction.unknown for reaction in sheet.reactions if reaction.unknown}
    lines = []
    for (at, is_couple), name in names.items():
        own_sign = -sign if is_couple else sign
        side = side_of_middle(sheet, at)
        if side > 0:
            lines.append(Line((name, tree.signed(own_sign, names[sheet.problem.length - at, is_couple]))))
        elif side == 0 and own_sign < 0:
            lines.append(Line((name, tree.NOTHING)))  # it is the negative of itself
    return tuple(lines)


def _half_can_answer(sheet: BeamWorksheet, symmetry: Symmetry, request: BeamRequest) -> bool:
    """Tell whether a request can be met from the left half. A maximum that may lie only in the right one cannot."""
    known_sign = sheet.assumptions.known_sign
    if request.kind == "value":
        return known_sign(request.at - symmetry.middle) is not None
    if request.kind != "max":
        return True
    start, end = request.between or (ZERO, sheet.problem.length)
    if known_sign(symmetry.middle - end) in (0, 1):
        return True
    return end == symmetry.image(start) and (symmetry.sign > 0 or not request.sense)
