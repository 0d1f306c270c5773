"""The stages of a beam's solution. Each has a heading of its own on the page."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.steps import Step

BeamTopic: TypeAlias = Literal[
    # Statics
    "symmetry", "reactions", "equilibrium", "loading", "cuts", "sections",
    # Integration
    "load", "integration", "conditions", "continuity", "recovery", "curve",
    # Redundants
    "redundants", "released", "compatibility", "remaining",
    # One displacement at a time
    "cases", "tangent", "conjugate", "conjugate load", "real moments", "strain energy", "tabulation", "correction",
    "virtual work", "least work", "real tangent", "real shear and moment",
    # Answers
    "unknown", "request", "diagrams", "numbers", "accuracy", "comparison", "check",
]  # fmt: skip


@dataclass(frozen=True)
class BeamStage(Step):
    """The start of a part of the solution. The topics `request` and `numbers` have the `request` that they answer."""

    kind = "stage"
    topic: BeamTopic
    request: BeamRequest | None = None
    companions: tuple[BeamRequest, ...] = ()  # other requests that the same work answers
