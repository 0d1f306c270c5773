"""What a beam, a truss and a frame all have."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.dimensions import (
    Conversion,
    Dimension,
    Units,
)
from solvesteps.model.methods import Method
from solvesteps.model.notation import Notation


class GivenValue(NamedTuple):
    """The value of a symbol, with its dimension if that can be told."""

    symbol: str
    value: Scalar
    dimension: Dimension | None


@dataclass(frozen=True, kw_only=True)
class Problem:
    """What a beam, a truss and a frame all have."""

    assumptions: Assumptions  # the facts that the positions imply, those of `assume`, and the `values`
    assumed: tuple[tuple[Scalar, Scalar], ...] = ()  # `assume`, each as (smaller, larger)
    values_put_in: tuple[GivenValue, ...] = ()  # those that already stand in the place of their symbols
    units: Units | None = None
    conversions: tuple[Conversion, ...] = ()  # each once, in the file's order
    dimensions: Mapping[str, Dimension] = field(default_factory=dict)  # of the symbols, where it can be told
    decimal: bool = True  # its lengths are numbers, so its page is in decimals
    default_find: bool = False  # the file has no `find`
    methods: tuple[Method, ...] = (Method.AUTO,)  # as the file lists them
    integrals: str = "direct"
    notation: Notation = field(default_factory=Notation)
    title: str | None = None
    statement: str | None = None
    file: str | None = None
    lines: Mapping[str, int] = field(default_factory=dict)  # of the top-level keys

    @property
    def unknown_in_working_units(self) -> str | None:
        """The symbol that is solved for, if it stands for a plain number among the problem's other numbers."""
        return None
