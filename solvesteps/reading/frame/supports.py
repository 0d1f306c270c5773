"""The supports of a truss or a frame."""

from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameSupport
from solvesteps.model.frame_geometry import Axis
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.joint_and_member_names import FrameNames
from solvesteps.reading.frame.raw_frame import RawFrame

_AXES: dict[str, Axis] = {"x": "x", "y": "y"}


def read_frame_supports(raw: RawFrame, naming: FrameNames) -> tuple[FrameSupport, ...]:
    """Read the supports, in the file's order. A joint may have only one."""
    supports: dict[str, FrameSupport] = {}
    for fields in raw.supports:
        with raw.faults.at(fields.line):
            support = _read_support(fields, naming)
            if support.joint in supports:
                raise ProblemError(f"There are two supports at {quoted(support.joint)}.", "Keep one.")
            supports[support.joint] = support
    return tuple(supports.values())


def _read_support(fields: Fields, naming: FrameNames) -> FrameSupport:
    kind = keywords.SUPPORT_TYPES.read(fields.text("type", "Add `pin`, `roller` or `fixed`."), "a type of support here")
    joint = _read_joint(fields, naming)
    if "restrains" in fields and kind != "roller":
        raise ProblemError(f"A {kind} support cannot have `restrains`.", "Remove it, or make the type `roller`.")

    match kind:
        case "pin":
            return FrameSupport(joint, "pin", holds=("x", "y"))
        case "roller":
            return FrameSupport(joint, "roller", holds=(_read_roller_axis(fields),))
        case "fixed":
            return FrameSupport(joint, "fixed", holds=("x", "y", "turn"))
        case _:
            raise NotImplementedError(f"A frame's {kind} support has no reader.")


def _read_joint(fields: Fields, naming: FrameNames) -> str:
    """The joint is under `at`, or else it is the support's `name`."""
    key = "at"
    if "at" not in fields and "name" in fields:
        key = "name"
    joint = naming.joint(fields.require(key, "Add its joint."))
    if "name" in fields and fields.text("name").text != joint:
        raise ProblemError(f"A support takes the name of its joint, {quoted(joint)}.", "Remove its `name`.")
    return joint


def _read_roller_axis(fields: Fields) -> Axis:
    if "restrains" not in fields:
        return "y"
    return _AXES[keywords.AXES.read(fields.text("restrains"), "an axis")]
