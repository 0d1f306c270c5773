"""The registry of methods. The reader, the schema, the help and the refusals take their lists from it."""

from collections.abc import Iterable
from enum import Enum, StrEnum, auto
from typing import Self


class Family(Enum):
    """How a method goes about a beam."""

    CUTS = auto()  # it integrates the moment found at a cut in each segment
    BRACKETS = auto()  # it integrates one load function for the whole beam
    DISPLACEMENT = auto()  # it finds one displacement at a time


class Method(StrEnum):
    """A way to solve a problem. Its value is its keyword, in a file, on the command line and in JSON."""

    family: Family | None
    synonyms: tuple[str, ...]

    def __new__(cls, keyword: str, family: Family | None, *synonyms: str) -> Self:
        method = str.__new__(cls, keyword)
        method._value_ = keyword
        method.family = family
        method.synonyms = synonyms
        return method

    AUTO = "auto", None  # the solver puts a teacher's choice in its place, so no trace has it
    DOUBLE_INTEGRATION = "double-integration", Family.CUTS
    SINGULARITY = (
        "singularity", Family.BRACKETS, "macaulay", "macaulay's", "singularity functions", "discontinuity functions"
    )  # fmt: skip
    LOAD_DEFLECTION = "load-deflection", Family.BRACKETS
    PIECEWISE = "piecewise", Family.CUTS
    SUPERPOSITION = "superposition", Family.DISPLACEMENT
    MOMENT_AREA = "moment-area", Family.DISPLACEMENT, "area-moment"
    CONJUGATE_BEAM = "conjugate-beam", Family.DISPLACEMENT
    VIRTUAL_WORK = "virtual-work", Family.DISPLACEMENT, "unit load"
    CASTIGLIANO = "castigliano", Family.DISPLACEMENT, "castigliano's", "castigliano's theorem"
    NUMERICAL = "numerical", Family.DISPLACEMENT

    @property
    def integrates(self) -> bool:
        """Whether it integrates the beam's equation."""
        return self.family in (Family.CUTS, Family.BRACKETS)

    @property
    def finds_displacements(self) -> bool:
        """Whether it finds one displacement at a time."""
        return self.family is Family.DISPLACEMENT

    @property
    def is_exact(self) -> bool:
        """Whether its answers are exact. The others' are marked approximate."""
        return self is not Method.NUMERICAL


METHODS_BY_KEYWORD = {method.value: method for method in Method}
FRAME_METHODS = (Method.AUTO, Method.VIRTUAL_WORK, Method.CASTIGLIANO)


def keywords_of(methods: Iterable[Method]) -> str:
    """Join the methods' keywords with commas, as the JSON has them."""
    return ", ".join(methods)
