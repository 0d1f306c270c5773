"""From the tree of a file to a `FrameProblem`, or to all of its errors."""

from typing import Any, cast

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameProblem, FrameSupport
from solvesteps.model.frame_geometry import Axis
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.model.methods import FRAME_METHODS
from solvesteps.reading.common.method_options import listed_texts
from solvesteps.reading.common.quantity_reader import NO_NAMES
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, past_limit, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Node
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.find_grammar import Phrasebook
from solvesteps.reading.frame.joint_and_member_names import Naming
from solvesteps.reading.frame.loads import Loads
from solvesteps.reading.frame.members import JointsAndMembers
from solvesteps.reading.frame.raw_frame import FrameKind, RawFrame

HELD: dict[str, tuple[Axis, ...]] = {"pin": ("x", "y"), "fixed": ("x", "y", "turn")}


def _support(fields: Fields, naming: Naming) -> FrameSupport:
    kind = keywords.SUPPORT_TYPES.read(fields.text("type", "Add `pin`, `roller` or `fixed`."), "a type of support here")
    joint = naming.joint(fields.need("name" if "at" not in fields and "name" in fields else "at", "Add its joint."))
    if "name" in fields and fields.text("name").text != joint:
        raise ProblemError(f"A support takes the name of its joint, {quoted(joint)}.", "Remove its `name`.")
    if "restrains" in fields and kind != "roller":
        raise ProblemError(f"A {kind} support cannot have `restrains`.", "Remove it, or make the type `roller`.")
    axis = keywords.AXES.read(fields.text("restrains"), "an axis") if "restrains" in fields else "y"
    return FrameSupport(joint, cast(Any, kind), HELD.get(kind, (cast(Axis, axis),)))


def _supports(outline: RawFrame, naming: Naming) -> tuple[FrameSupport, ...]:
    found: dict[str, FrameSupport] = {}
    for fields in outline.supports:
        with outline.faults.at(fields.line):
            support = _support(fields, naming)
            if found.setdefault(support.joint, support) is not support:
                raise ProblemError(f"There are two supports at {quoted(support.joint)}.", "Keep one.")
    return tuple(found.values())


def _effects(body: Fields) -> tuple[str, ...]:
    named = {keywords.EFFECTS.read(text, "an effect") for text in listed_texts(body, "effects")} or {"bending"}
    if "bending" not in named:
        raise ProblemError("`effects` leaves out `bending`.", "Add it; the page gives each effect's share by itself.")
    return tuple(each for each in keywords.EFFECTS.standard if each in named)


def _asked(outline: RawFrame, book: Phrasebook) -> tuple[tuple[FrameRequest, ...], tuple[FrameRequest, ...]]:
    """`find` and `redundants`. After another error a member or a support may be missing, which would mislead."""
    faults, sound = outline.faults, not outline.faults
    find: dict[str, FrameRequest] = {}
    redundants: list[FrameRequest] = []
    if len(outline.find) > limits.ITEMS["find"]:
        raise past_limit("`find` has too many phrases", limits.ITEMS["find"], "Ask for less.")
    for text in outline.find:
        with faults.at(text.line):
            try:
                find |= {request.key: request for request in book.asks(text)}
            except ProblemError as error:
                raise (error if sound or "not something" in error.cause else Reported()) from None
    with faults.at(outline.top.line_of("redundants")):
        redundants += map(book.redundant, listed_texts(outline.top, "redundants") if sound else ())
    return tuple(find.values()), tuple(dict.fromkeys(redundants))


def read_frame(root: Node, faults: ErrorCollector, kind: FrameKind) -> FrameProblem:
    """The result is sound only if `faults` stays empty."""
    outline = RawFrame(root, faults, kind)
    stating = SharedKeysReader(outline, None)
    if outline.body is None:
        raise Reported
    skeleton = JointsAndMembers(outline, stating)
    in_positions = set(stating.quantities.used)
    stating.assume_reader.read(outline.assume, NO_NAMES, faults)
    skeleton.read_members(outline.body)
    supports, loads = _supports(outline, skeleton.naming), Loads(skeleton).read()
    stating.assume_reader.take_the_rest(faults)
    find, redundants = _asked(outline, Phrasebook(skeleton.naming, skeleton.members, supports))
    effects: tuple[str, ...] = ("bending",)
    with faults.at(outline.body.line_of("effects")):
        effects = _effects(outline.body)
    for own in {each.stiffness for each in skeleton.members.values()}:
        stating.quantities.used |= symbols_in(own.EA, own.EI, own.GA)
    stated = stating.concluded(in_positions, not in_positions)
    for method in stated.get("methods", ()):
        if method not in FRAME_METHODS:
            cause = f"The method {method} is for beams only."
            faults.add(cause, f"Solve a {kind} by `virtual-work` or `castigliano`.", outline.top.line_of("method"))
    return FrameProblem(kind, skeleton.joints, skeleton.members, supports, loads, find, effects, redundants, **stated)
