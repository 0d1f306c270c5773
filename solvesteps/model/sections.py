"""A cross-section."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solvesteps.algebra.exact.rational_functions import Scalar


@dataclass(frozen=True)
class Section:
    shape: Literal["rectangle", "circle", "tube", "i-beam"]
    sizes: Mapping[str, Scalar]  # by the keys of the problem file
