"""`vary`: the values that each symbol may take, as text that `values` reads."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.expressions.plain_text import decimal_text
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Dimension
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, quoted
from solvesteps.reading.document.fields import Fields, as_pairs, as_text, given_twice
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Items, Node, Pairs, Text
from solvesteps.reading.quantities.evaluation import Evaluator
from solvesteps.reading.quantities.likely_typos import refuse_a_range
from solvesteps.reading.quantities.parser import parse
from solvesteps.reading.quantities.prescan import symbols_of
from solvesteps.reading.quantities.symbol_names import identity, unit_mend
from solvesteps.reading.quantities.temperature_units import split_degree
from solvesteps.reading.quantities.tokens import Lexicon, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle, size_in

RANGE_KEYS = Words("from|min", "to|max", "step|by")
EXAMPLE = "{from: 10 kN, to: 40 kN, step: 5 kN}"
MOST_STEPS = 10**9


@dataclass(frozen=True)
class Listed:
    texts: Sequence[Text]

    @property
    def count(self) -> int:
        return len(self.texts)

    def pick(self, index: int) -> Text:
        return self.texts[index]


@dataclass(frozen=True)
class Stepped:
    first: Fraction
    step: Fraction
    count: int
    unit: str
    line: int | None

    def pick(self, index: int) -> Text:
        return _typed(self.first + index * self.step, self.unit, self.line)


Choices = Listed | Stepped


def _measure(node: Text) -> tuple[Fraction, UnitPhrase | None]:
    """In newtons and metres, with the unit that it was typed in."""
    tokens = tokenise(node.text, Lexicon(lambda phrase, before: True))
    value = Evaluator(node.text, None, limits.Clock()).value(parse(node.text, tokens, lambda count: 0))
    if not isinstance(value, Fraction):
        raise ProblemError(f"{node} is not a plain number and unit.", f"Write a range like `{EXAMPLE}`.", node.line)
    return value, next((token.phrase for token in tokens if token.phrase), None)


def _kind(phrase: UnitPhrase | None) -> Dimension | None:
    return dimension_of(phrase.readings[0]) if phrase else None


def _counted(value: Fraction, phrase: UnitPhrase | None) -> Fraction:
    size = size_in(phrase.readings[0] if phrase else (), None)
    if not isinstance(size, Fraction):
        raise ProblemError("An angle can be varied only as a list.", "Write it like `[30 deg, 45 deg]`.")
    return value / size


def _typed(number: Fraction, unit: str, line: int | None) -> Text:
    text = decimal_text(number)
    return Text(f"{text if Fraction(text) == number else number} {unit}".strip(), line)


def _listed(name: Text, texts: list[Text], symbols: set[str]) -> Listed:
    """A faulty choice would be passed over as an invalid draw, and mixed units would change what bare numbers mean."""
    measures: dict[Text, tuple[Fraction, UnitPhrase | None]] = {}
    strange: list[tuple[Text, str]] = []
    for text in texts:
        refuse_a_range(text.text, f"List the choices, or write a range like `{EXAMPLE}`.")
        bare = split_degree(text, per=False)[0]
        tokens = tokenise(bare.text, Lexicon(lambda phrase, before: not symbols_of(phrase) <= symbols))
        strange += [(text, t.word) for t in tokens if t.kind == "symbol" and identity(t.text) not in symbols]
        if bare == text and all(token.kind != "symbol" for token in tokens):
            with suppress(ProblemError):  # such as a surd, which the problem's reader takes
                measures[text] = _measure(text)
    for text, (value, _) in measures.items():
        if value <= 0:
            hint = "Every symbol is positive: put the sign or the direction where the symbol is used."
            raise ProblemError(f"The choice {text} for {name} is not positive.", hint, text.line)
    units = [phrase for _, phrase in measures.values()]
    if len(set(map(_kind, units))) > 1:
        cause = f"The choices for {name} have units of different kinds, or some lack one."
        raise ProblemError(cause, "Give each its unit, as in `[5 m, 6 m]`.")
    if not units or units[0] is None or is_angle(units[0].readings[0]):
        return Listed(texts)
    for text, word in strange:
        cause = f"{quoted(word)} in {text} is not a unit or a declared symbol."
        raise ProblemError(cause, unit_mend(word) or "Check its spelling.", text.line)
    other = {text: value for text, (value, own) in measures.items() if own and own.readings != units[0].readings}
    return Listed([_typed(_counted(other[t], units[0]), units[0].text, t.line) if t in other else t for t in texts])


def _stepped(node: Pairs, faults: ErrorCollector) -> Stepped:
    fields = Fields(node, "a range", RANGE_KEYS, faults)
    texts = [fields.text(key, f"Write it like `{EXAMPLE}`.") for key in RANGE_KEYS.standard]
    bare, degrees = zip(*(split_degree(text, per=False) for text in texts), strict=True)
    degree = (
        degrees[-1]
        if {own for own, text in zip(degrees, texts, strict=True) if text.text != "0"} == {degrees[-1]}
        else ""
    )
    measures = [_measure(text) for text in (bare if degree else texts)]
    (first, _), (last, _), (step, _) = measures
    units = [unit for value, unit in measures if value or unit]
    if len(set(map(_kind, units))) > 1:
        raise ProblemError("The range has units of different kinds, or lacks one.", f"Write it like `{EXAMPLE}`.")
    if step <= 0 or last < first or (last - first) / step > MOST_STEPS:
        raise ProblemError("The range does not step up from `from` to `to`.", "Check their order, and the `step`.")
    unit = units[0].text if units[0] else "°" * (degree in ("C", "F")) + degree
    return Stepped(_counted(first, units[0]), _counted(step, units[0]), (last - first) // step + 1, unit, node.line)


def read_vary(node: Node, taken: Sequence[Text], declared: Sequence[str], faults: ErrorCollector) -> dict[str, Choices]:
    """`taken` are the symbols that already have `values`, and `declared` are those under `symbols`."""
    found: dict[str, Choices] = {}
    seen = {identity(name.text): name for name in taken}
    pairs = as_pairs(node, "`vary`", "vary: {L: [5 m, 6 m]}").pairs
    symbols = {"E", "I", *seen, *map(identity, declared), *(identity(name.text) for name, _ in pairs)}
    for name, entry in pairs:
        with faults.at(name.line):
            if identity(name.text) in seen:
                raise given_twice(name, seen[identity(name.text)])
            seen[identity(name.text)] = name
            if isinstance(entry, Pairs):
                found[name.text] = _stepped(entry, faults)
                continue
            items = entry.items if isinstance(entry, Items) and entry.items else [entry]
            texts = [as_text(item, f"a choice for {name}") for item in items]
            found[name.text] = _listed(name, list({text.text: text for text in texts}.values()), symbols)
    return found
