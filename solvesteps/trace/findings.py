"""The answers that a solution comes to."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeAlias, TypeVar

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Dimension, Quantity
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.steps import Piece

Request = TypeVar("Request", bound=BeamRequest | FrameRequest, covariant=True)


@dataclass(frozen=True)
class Outcome:
    """A value, with the answers' signs and any `values` put in, where it occurs and when it holds."""

    value: Scalar
    at: Scalar = ZERO
    side: int = 0
    bounds: tuple[Bound, ...] = ()
    assumptions: Assumptions | None = None  # of its case


@dataclass(frozen=True)
class Finding(Generic[Request]):
    """An answer. `outcomes` has one entry a case, or one a point of inflection; a function has `pieces` instead."""

    key: str
    kind: Literal["reaction", "value", "max", "function", "inflection", "unknown"]
    quantity: Quantity
    dimension: Dimension
    outcomes: tuple[Outcome, ...] = ()
    pieces: tuple[Piece, ...] = ()
    name: Name | None = None
    request: Request | None = None
    approximate: bool = False
    reference: Outcome | None = None  # the exact result that an approximate one is set beside


BeamFinding: TypeAlias = Finding[BeamRequest]
FrameFinding: TypeAlias = Finding[FrameRequest]
