"""The forces that symmetry gives: those of one half by the other's, and some of the redundants."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.load_actions import actions_of
from solvesteps.trace.frame.shortcuts import FrameSymmetry
from solvesteps.trace.frame.steps import UnknownForce
from solvesteps.trace.steps import Line


class ForcePair(NamedTuple):
    """A force on the right of the line of symmetry, which is `sign` times one on the left."""

    right: UnknownForce
    left: UnknownForce
    sign: int


def force_pairs(sheet: FrameWorksheet, parity: int) -> list[ForcePair]:
    """Pair the reactions and the bars of a symmetric structure, under loads of some parity."""
    assert sheet.mirror is not None
    unknowns = sheet.free_bodies.unknowns

    def across(force: UnknownForce) -> float:
        return sum(sheet.place_of(joint).real for joint in force.member or (force.joint,))

    pairs: list[ForcePair] = []
    paired = set()
    for force in sorted((force for force in unknowns if force.kind != "link"), key=across):
        image, sign = sheet.mirror.image(force)
        if image != force and image in unknowns and force not in paired:
            paired.add(image)
            pairs.append(ForcePair(image, force, sign * parity))
    order = {force: index for index, force in enumerate(unknowns)}
    return sorted(pairs, key=lambda pair: order[pair.left])


def pairs_in_statics(
    sheet: FrameWorksheet, system: ForceSystem, redundants: Mapping[UnknownForce, Scalar]
) -> list[ForcePair]:
    """Pair the unknowns of a determinate or released structure, if it and all that acts on it are symmetric."""
    mirror = sheet.mirror
    if mirror is None or mirror.parity(system.loads) != 1:
        return []
    if system.role == "unit" and sheet.problem.kind == "frame":
        return []  # its few reactions are seen at once
    sideways = [
        force
        for force in sheet.free_bodies.unknowns
        if force.kind == "reaction" and force.axis == "x" and force not in redundants
    ]
    for redundant, value in redundants.items():
        if redundant.kind == "link":
            return []
        image, sign = mirror.image(redundant)
        is_balanced_by_its_image = sideways == [image]  # as the thrust of a portal is
        if not is_balanced_by_its_image and redundants.get(image) != value * sign:
            return []
    return [pair for pair in force_pairs(sheet, 1) if pair.left not in redundants and pair.right not in redundants]


def record_mirror_image(sheet: FrameWorksheet, system: ForceSystem, parity: int, pairs: Iterable[ForcePair]) -> None:
    """Record that the structure is symmetric, with what follows for some pairs of forces."""
    assert sheet.mirror is not None
    loads = [action for applied in system.loads.applied for action in actions_of(sheet, applied.load)]
    lines = tuple(relation(sheet, system, pair) for pair in pairs)
    sheet.record(FrameSymmetry(sheet.mirror.middle, parity, tuple(sheet.mirror.joints.items()), tuple(loads), lines))


def relation(sheet: FrameWorksheet, system: ForceSystem, pair: ForcePair) -> Line:
    """Equate a force with its mirror image."""
    return Line((sheet.name_of(pair.right, system), tree.signed(pair.sign, sheet.name_of(pair.left, system))))


def is_on_the_right(sheet: FrameWorksheet, joints: Iterable[str]) -> bool:
    """Whether some joints lie mostly to the right of the line of symmetry."""
    assert sheet.mirror is not None
    middle = sheet.mirror.middle
    return sum(evaluate(sheet.problem.joints[joint][0] - middle, sheet.sample) for joint in joints) > 0


def with_images_replaced(terms: Expr, images: Mapping[Name, tuple[Name, int]]) -> Expr:
    """Write a sum with each of some forces as its mirror image. Like terms are doubled, and opposite ones go."""
    merged: list[Expr] = []
    for term in terms.terms if isinstance(terms, tree.Sum) else (terms,):
        sign = 1
        for node in term.walk():
            if isinstance(node, Name) and node in images:
                sign = images[node][1]
        replaced = tree.signed(sign, _renamed(term, images))
        has_a_name = any(isinstance(node, Name) for node in term.walk())
        if has_a_name and replaced in merged:
            merged[merged.index(replaced)] = _doubled(replaced)
        elif has_a_name and tree.signed(-1, replaced) in merged:
            merged.remove(tree.signed(-1, replaced))
        else:
            merged.append(replaced)
    return tree.add(merged)


def _renamed(expr: Expr, images: Mapping[Name, tuple[Name, int]]) -> Expr:
    if isinstance(expr, Name) and expr in images:
        return images[expr][0]
    return expr.mapped(lambda child: _renamed(child, images))


def _doubled(term: Expr) -> Expr:
    if isinstance(term, tree.Neg):
        return tree.Neg(_doubled(term.body))
    return tree.times(tree.whole(2), term)
