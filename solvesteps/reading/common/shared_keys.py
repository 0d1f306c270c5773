"""The part of reading that beams, trusses and frames share: prose, notation, units, values and assumptions."""

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Conversion, Dimension, Units
from solvesteps.model.notation import Notation
from solvesteps.reading.common.method_options import MethodOptions, read_method_options
from solvesteps.reading.common.notation_options import read_notation
from solvesteps.reading.common.position_order import PositionOrder
from solvesteps.reading.common.quantity_reader import QuantityReader
from solvesteps.reading.common.raw_problem import RawProblem
from solvesteps.reading.common.symbol_checks import too_many_symbols
from solvesteps.reading.common.values_and_assumptions import AssumeReader, ValuesReader
from solvesteps.reading.common.working_units import choose_units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit
from solvesteps.reading.document.fields import Fields, is_empty
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.tokens import FindName

_KEYS_THAT_DECLARE_SYMBOLS = ("values", "symbols", "solve_for")


class SharedFields(MethodOptions):
    """The fields of a `Problem`, as keyword arguments for a `BeamProblem` or a `FrameProblem`."""

    assumptions: Assumptions
    assumed: tuple[tuple[Scalar, Scalar], ...]
    units: Units | None
    conversions: tuple[Conversion, ...]
    dimensions: dict[str, Dimension]
    decimal: bool
    default_find: bool
    notation: Notation
    title: str | None
    statement: str | None
    file: str | None
    lines: dict[str, int]


class SharedKeysReader:
    """Reads the keys that any problem may have, and holds the readers with which its own keys are then read.

    Make one, read the beam or the frame with its `quantities`, `ordering` and `assume_reader`, then call `finish`.
    """

    def __init__(self, raw: RawProblem, names: FindName | None) -> None:
        self.raw = raw
        self.faults = raw.faults
        self._title = _read_prose(raw, "title", limits.TITLE_LENGTH)
        self._statement = _read_prose(raw, "statement", limits.STATEMENT_LENGTH)
        self._notation = _read_notation_key(raw)
        _refuse_vary(raw.top)

        self.quantities = _make_quantity_reader(raw, names)
        self._values_reader = ValuesReader(self.quantities, raw.faults)
        self._values_reader.read(raw.values)
        self.ordering = PositionOrder(self.quantities.values, self.quantities.clock)
        self.assume_reader = AssumeReader(self.quantities, self.ordering)

    def finish(self, in_positions: set[str], in_numbers: bool) -> SharedFields:
        """Make the checks that wait until all else is read, and give the fields of the `Problem`.

        `in_positions` are the symbols that stand in positions. `in_numbers` says that its lengths are numbers.
        """
        self._values_reader.check_uses(in_positions)
        self.assume_reader.check_uses(self.faults)
        return {
            "assumptions": self.ordering.assumptions,
            "assumed": tuple(self.assume_reader.pairs),
            "units": self.quantities.units,
            "conversions": self.quantities.conversions(),
            "dimensions": self._dimensions_of_symbols(),
            "decimal": in_numbers,
            "default_find": self.raw.default_find,
            "notation": self._notation,
            "title": self._title,
            "statement": self._statement,
            "file": self.faults.file,
            "lines": {key: typed.line for key, typed in self.raw.top.keys.items() if typed.line},
            **read_method_options(self.raw.top, self.faults),
        }

    def _dimensions_of_symbols(self) -> dict[str, Dimension]:
        dimensions = {}
        for name in sorted(self.quantities.used | {"E", "I"}):
            dimension = self.quantities.dimensions.of(name)
            if dimension:
                dimensions[name] = dimension
        return dimensions


def text_within_limit(fields: Fields, key: str, longest: int) -> str:
    """Read a title or a statement that may have `longest` characters, and take out its control characters."""
    text = fields.text(key).text
    if len(text) > longest:
        raise past_limit(f"The {key} is too long", f"{longest} characters", "Shorten it.")
    return without_controls(text)


def _read_prose(raw: RawProblem, key: str, longest: int) -> str | None:
    """None if it is missing, blank or at fault."""
    prose = ""
    if not is_empty(raw.top.get(key)):
        with raw.faults.at(raw.top.line_of(key)):
            prose = text_within_limit(raw.top, key, longest).replace("\t", " ").strip()
    return prose or None


def _read_notation_key(raw: RawProblem) -> Notation:
    notation = Notation()
    if not is_empty(raw.top.get("notation")):
        with raw.faults.at(raw.top.line_of("notation")):
            notation = read_notation(raw.top.require("notation"), raw.faults)
    return notation


def _refuse_vary(top: Fields) -> None:
    if "vary" in top:
        cause = "The problem has `vary`, so it has no single set of numbers."
        hint = "Use the problem.yaml that `solvesteps variants` wrote for you."
        raise ProblemError(cause, hint, top.line_of("vary"))


def _make_quantity_reader(raw: RawProblem, names: FindName | None) -> QuantityReader:
    """Look over all the quantities, and choose the units in which they will be read."""
    quantities = list(raw.quantities())
    positions = list(raw.positions())
    texts = [text for text, _ in quantities]
    texts += [*positions, *raw.quantity_texts(), *raw.assume]
    if sum(len(node.text) for node in texts) > limits.ALL_EXPRESSIONS:
        raise past_limit(
            "The quantities together are too long", f"{limits.ALL_EXPRESSIONS} characters", "Shorten them."
        )

    prescan = Prescan(_declared_symbols(raw), quantities, positions, names)
    if len(prescan.declared) > limits.SYMBOLS:
        raise too_many_symbols()
    working = choose_units(raw, prescan)
    return QuantityReader(prescan, working, all_declared=raw.lost.isdisjoint(_KEYS_THAT_DECLARE_SYMBOLS))


def _declared_symbols(raw: RawProblem) -> list[str]:
    names = [name.text for name, _ in raw.values]
    names += [name.text for name in raw.symbols]
    if raw.unknown is not None:
        names.append(raw.unknown.text)
    return names
