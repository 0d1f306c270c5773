"""What may be asked of a truss or a frame, under `find`.

`FRAME_REQUESTS` is the registry from which the reader, the schema and the refusals take their phrases. To add a kind
of request, name it in `FrameRequestKind` and give it an entry there.

In a pattern, `[words]` may be left out, `(this|that)` is a choice, and braces hold one of these blanks:

    {at joint}   "at C", "of joint C" or the like; it sets `joint`
    {member}     a member's name; it sets `member`
    {axis}       horizontal or vertical; it sets `axis`
    {diagrams}   the names of one or more diagrams, or of the deflected shape; each sets `diagram`
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.model.frame_geometry import Axis, Ends

FrameRequestKind: TypeAlias = Literal["reactions", "forces", "reaction", "force", "movement", "diagram"]
FrameDiagram: TypeAlias = Literal["axial", "shear", "moment", "shape"]

# What an answer is called, along each axis.
MOVEMENT_NAMES: dict[Axis, str] = {"x": "horizontal displacement", "y": "vertical displacement", "turn": "rotation"}
REACTION_NAMES: dict[Axis, str] = {"x": "horizontal reaction", "y": "vertical reaction", "turn": "reaction moment"}


class FramePattern(NamedTuple):
    """A wording with blanks, and the axis that it means where no blank gives one."""

    wording: str
    axis: Axis | None = None


@dataclass(frozen=True)
class FrameRequestType:
    """How one kind of request is worded. Letter case and a leading "the" do not matter."""

    phrases: tuple[str, ...] = ()  # a phrase with no blanks, and then its synonyms
    patterns: tuple[FramePattern, ...] = ()
    examples: tuple[str, ...] = ()  # the schema offers these, and so does "Did you mean …?"
    more_examples: tuple[str, ...] = ()  # only "Did you mean …?" offers these


FRAME_REQUESTS: dict[FrameRequestKind, FrameRequestType] = {
    "reactions": FrameRequestType(
        phrases=("reactions", "reaction", "support reactions", "reaction forces", "all reactions"),
        examples=("reactions",),
    ),
    "forces": FrameRequestType(
        phrases=(
            "member forces",
            "forces",
            "bar forces",
            "axial forces",
            "all member forces",
            "forces in all members",
            "force in each member",
        ),
        examples=("member forces",),
    ),
    "force": FrameRequestType(
        patterns=(FramePattern("[(axial|member) ]force (in|of) [(member|bar) ]{member}"),),
        more_examples=("force in AB",),
    ),
    "movement": FrameRequestType(
        patterns=(
            FramePattern("[{axis} ](displacement|movement) {at joint}"),
            FramePattern("[{axis} ]deflection {at joint}", axis="y"),
            FramePattern("(rotation|slope|angle of rotation) {at joint}[ (in|of|on) [member ]{member}]", axis="turn"),
        ),
        examples=("horizontal displacement at C", "vertical displacement at C", "rotation at C"),
    ),
    "reaction": FrameRequestType(
        patterns=(
            FramePattern("[{axis} ]reaction[ force] {at joint}"),
            FramePattern("(reaction moment|moment reaction) {at joint}", axis="turn"),
        ),
        more_examples=("horizontal reaction at A", "vertical reaction at A", "reaction moment at A"),
    ),
    "diagram": FrameRequestType(
        patterns=(FramePattern("{diagrams}"),),
        examples=("shear and moment diagrams", "deflected shape"),
        more_examples=("shear diagram", "moment diagram", "axial force diagram"),
    ),
}


@dataclass(frozen=True)
class FrameRequest:
    """One `find` phrase. A rotation at a hinge is that of one `member`."""

    key: str  # the phrase as the file has it
    kind: FrameRequestKind
    joint: str = ""
    axis: Axis = "y"
    member: Ends | None = None
    line: int | None = None
    diagram: FrameDiagram | None = None
