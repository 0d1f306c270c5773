"""The part of reading that beams, trusses and frames share: prose, notation, units, values and assumptions."""

from typing import Any

from solvesteps.errors import ProblemError
from solvesteps.notation import Notation
from solvesteps.problem import limits
from solvesteps.problem.approach import read_approach
from solvesteps.problem.decoding import without_controls
from solvesteps.problem.faults import Faults, past_limit
from solvesteps.problem.fields import Fields, as_text, is_empty
from solvesteps.problem.notations import read_notation
from solvesteps.problem.ordering import Ordering
from solvesteps.problem.outline import Outline
from solvesteps.problem.quantities import Quantities
from solvesteps.problem.survey import Survey
from solvesteps.problem.tokens import FindName
from solvesteps.problem.values import Assumptions, Values
from solvesteps.problem.working import choose_units

_PROSE = {"title": limits.TITLE_LENGTH, "statement": limits.STATEMENT_LENGTH}


class Stating:
    def __init__(self, outline: Outline, names: FindName | None) -> None:
        self.outline, top, faults = outline, outline.top, outline.faults
        self.settings, self.notation = _settings(top, faults), Notation()
        if not is_empty(top.get("notation")):
            with faults.at(top.line_of("notation")):
                self.notation = read_notation(top.need("notation"), faults)
        if "vary" in top:
            cause = "The problem has `vary`, so it has no one set of numbers."
            mend = "Use the problem.yaml that `solvesteps variants` wrote for you."
            raise ProblemError(cause, mend, top.line_of("vary"))
        self.quantities = _quantities(outline, names)
        self.values = Values(outline.values, self.quantities, faults)
        self.ordering = Ordering(self.quantities.values, self.quantities.clock)
        self.assumptions = Assumptions(self.quantities, self.ordering)

    def concluded(self, in_positions: set[str], in_numbers: bool) -> dict[str, Any]:
        """The fields of `Stated`, once all else is read."""
        outline, quantities = self.outline, self.quantities
        self.values.check_uses(in_positions)
        self.assumptions.check_uses(outline.faults)
        names = sorted(quantities.used | {"E", "I"})
        return {
            "order": self.ordering.order,
            "assumed": tuple(self.assumptions.pairs),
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


def _settings(top: Fields, faults: Faults) -> dict[str, str]:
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


def _quantities(outline: Outline, names: FindName | None) -> Quantities:
    declared = (*(name for name, _ in outline.values), *outline.symbols, outline.unknown)
    sizes, positions = list(outline.quantities()), list(outline.positions())
    phrases = outline.phrased()
    typed = sum(len(node.text) for node in (*(node for node, _ in sizes), *positions, *phrases, *outline.assume))
    if typed > limits.ALL_EXPRESSIONS:
        raise past_limit("The quantities are too long in all", f"{limits.ALL_EXPRESSIONS} characters", "Shorten them.")
    survey = Survey((name.text for name in declared if name), sizes, positions, names)
    if len(survey.declared) > limits.SYMBOLS:
        raise past_limit("The problem has too many symbols", limits.SYMBOLS, "Put numbers in for some.")
    working = choose_units(outline, survey, outline.faults)
    return Quantities(survey, working, all_declared=outline.lost.isdisjoint(("values", "symbols", "solve_for")))
