"""What may be asked of a truss or a frame, under `find`."""

from dataclasses import dataclass
from typing import Literal

from solvesteps.model.frame_geometry import Axis, Ends


@dataclass(frozen=True)
class FrameRequest:
    """One `find` phrase. A rotation at a hinge is that of one `member`."""

    key: str
    kind: Literal["reactions", "forces", "reaction", "force", "movement"]
    joint: str = ""
    axis: Axis = "y"
    member: Ends | None = None
    line: int | None = None
