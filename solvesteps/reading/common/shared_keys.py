"""The part of reading that beams, trusses and frames share: prose, notation, units, values and assumptions."""

from typing import Any

from solvesteps.errors import ProblemError
from solvesteps.model.notation import Notation
from solvesteps.reading.common.method_options import read_approach
from solvesteps.reading.common.notation_options import read_notation
from solvesteps.reading.common.position_order import Ordering
from solvesteps.reading.common.quantity_reader import QuantityReader
from solvesteps.reading.common.raw_problem import RawProblem
from solvesteps.reading.common.values_and_assumptions import AssumeReader, ValuesReader
from solvesteps.reading.common.working_units import choose_units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, past_limit
from solvesteps.reading.document.fields import Fields, as_text, is_empty
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.tokens import FindName

_PROSE = {"title": limits.TITLE_LENGTH, "statement": limits.STATEMENT_LENGTH}


class SharedKeysReader:
    def __init__(self, outline: RawProblem, names: FindName | None) -> None:
        self.outline, top, faults = outline, outline.top, outline.faults
        self.settings, self.notation = _settings(top, faults), Notation()
        if not is_empty(top.get("notation")):
            with faults.at(top.line_of("notation")):
                self.notation = read_notation(top.need("notation"), faults)
        if "vary" in top:
            cause = "The problem has `vary`, so it has no one set of numbers."
            hint = "Use the problem.yaml that `solvesteps variants` wrote for you."
            raise ProblemError(cause, hint, top.line_of("vary"))
        self.quantities = _quantities(outline, names)
        self.values = ValuesReader(outline.values, self.quantities, faults)
        self.ordering = Ordering(self.quantities.values, self.quantities.clock)
        self.assume_reader = AssumeReader(self.quantities, self.ordering)

    def concluded(self, in_positions: set[str], in_numbers: bool) -> dict[str, Any]:
        """The fields of `Stated`, once all else is read."""
        outline, quantities = self.outline, self.quantities
        self.values.check_uses(in_positions)
        self.assume_reader.check_uses(outline.faults)
        names = sorted(quantities.used | {"E", "I"})
        return {
            "assumptions": self.ordering.assumptions,
            "assumed": tuple(self.assume_reader.pairs),
            "units": quantities.units,
            "conversions": quantities.conversions(),
            "dimensions": {name: found for name in names if (found := quantities.dimensions.of(name))},
            "decimal": in_numbers or quantities.typed_decimal,
            "default_find": outline.default_find,
            "notation": self.notation,
            "file": outline.faults.file,
            "lines": {key: text.line for key, text in outline.top.keys.items() if text.line},
            **self.settings,
            **read_approach(outline.top, outline.faults),
        }


def _settings(top: Fields, faults: ErrorCollector) -> dict[str, str]:
    settings = {}
    for key in _PROSE:
        if is_empty(top.get(key)):
            continue
        with faults.at(top.line_of(key)):
            node = as_text(top.need(key), f"`{key}`")
            if len(node.text) > _PROSE[key]:
                raise past_limit(f"The {key} is too long", f"{_PROSE[key]} characters", "Shorten it.")
            elif text := without_controls(node.text).replace("\t", " ").strip():
                settings[key] = text
    return settings


def _quantities(outline: RawProblem, names: FindName | None) -> QuantityReader:
    declared = (*(name for name, _ in outline.values), *outline.symbols, outline.unknown)
    sizes, positions = list(outline.quantities()), list(outline.positions())
    phrases = outline.phrased()
    typed = sum(len(node.text) for node in (*(node for node, _ in sizes), *positions, *phrases, *outline.assume))
    if typed > limits.ALL_EXPRESSIONS:
        raise past_limit("The quantities are too long in all", f"{limits.ALL_EXPRESSIONS} characters", "Shorten them.")
    survey = Prescan((name.text for name in declared if name), sizes, positions, names)
    if len(survey.declared) > limits.SYMBOLS:
        raise past_limit("The problem has too many symbols", limits.SYMBOLS, "Put numbers in for some.")
    working = choose_units(outline, survey, outline.faults)
    return QuantityReader(survey, working, all_declared=outline.lost.isdisjoint(("values", "symbols", "solve_for")))
