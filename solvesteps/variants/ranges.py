"""`vary`: the values that each symbol may take, as text that `values` reads."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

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
from solvesteps.reading.quantities.symbol_names import identity, unit_hint
from solvesteps.reading.quantities.temperature_units import split_degree
from solvesteps.reading.quantities.tokens import Lexicon, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle, size_in

RANGE_KEYS = Words("from|min", "to|max", "step|by")
EXAMPLE = "{from: 10 kN, to: 40 kN, step: 5 kN}"
MOST_STEPS = 10**9


@dataclass(frozen=True)
class ListedChoices:
    """Values that are listed one by one."""

    texts: Sequence[Text]

    @property
    def count(self) -> int:
        """How many values there are."""
        return len(self.texts)

    def pick(self, index: int) -> Text:
        """Return one of the values."""
        return self.texts[index]


@dataclass(frozen=True)
class SteppedRange:
    """Evenly spaced values. `first` and `step` are numbers of the `unit`."""

    first: Fraction
    step: Fraction
    count: int
    unit: str
    line: int | None

    def pick(self, index: int) -> Text:
        """Return the value that is `index` steps after the first."""
        return _as_typed(self.first + index * self.step, self.unit, self.line)


SymbolChoices = ListedChoices | SteppedRange


class _Amount(NamedTuple):
    """A plain number with its unit, if it has one."""

    value: Fraction  # in newtons and metres
    unit: UnitPhrase | None  # as it was typed


def read_vary(
    node: Node, errors: ErrorCollector, *, fixed: Sequence[Text], declared: Sequence[str]
) -> dict[str, SymbolChoices]:
    """Read the choices for each symbol.

    `fixed` are the symbols that already have `values`, and `declared` are those under `symbols`.
    """
    names_seen = {identity(name.text): name for name in fixed}
    pairs = as_pairs(node, "`vary`", "vary: {L: [5 m, 6 m]}").pairs
    varied = [name.text for name, _ in pairs]
    known_symbols = {"E", "I", *names_seen, *map(identity, declared), *map(identity, varied)}

    choices: dict[str, SymbolChoices] = {}
    for name, entry in pairs:
        with errors.at(name.line):
            symbol = identity(name.text)
            if symbol in names_seen:
                raise given_twice(name, names_seen[symbol])
            names_seen[symbol] = name
            if isinstance(entry, Pairs):
                choices[name.text] = _read_range(entry, errors)
            else:
                choices[name.text] = _read_list(name, entry, known_symbols)
    return choices


def _read_list(name: Text, node: Node, known_symbols: set[str]) -> ListedChoices:
    """Read a list of choices, or a lone one.

    They are checked here because a faulty choice would be passed over as an invalid draw. They are put in one unit
    because mixed units would change what the problem's bare numbers mean.
    """
    texts = _different_texts(name, node)
    amounts, unknown_words = _scan_choices(texts, known_symbols)
    _check_amounts(name, amounts)

    first_unit = next((amount.unit for amount in amounts.values()), None)
    if first_unit is None or is_angle(first_unit.readings[0]):
        return ListedChoices(texts)
    if unknown_words:
        text, word = unknown_words[0]
        cause = f"{quoted(word)} in {text} is not a unit or a declared symbol."
        raise ProblemError(cause, unit_hint(word) or "Check its spelling.", text.line)
    return ListedChoices([_converted(text, amounts.get(text), first_unit) for text in texts])


def _different_texts(name: Text, node: Node) -> list[Text]:
    items = [node]
    if isinstance(node, Items) and node.items:
        items = node.items
    texts = [as_text(item, f"a choice for {name}") for item in items]
    return list({text.text: text for text in texts}.values())


def _scan_choices(texts: list[Text], known_symbols: set[str]) -> tuple[dict[Text, _Amount], list[tuple[Text, str]]]:
    """Find the amounts of the choices that are plain, and each unknown word with the choice that has it."""
    lexicon = Lexicon(lambda phrase, before: not symbols_of(phrase) <= known_symbols)
    amounts = {}
    unknown_words = []
    for text in texts:
        refuse_a_range(text.text, f"List the choices, or write a range like `{EXAMPLE}`.")
        without_degree, degree = split_degree(text, per=False)
        symbol_tokens = [token for token in tokenise(without_degree.text, lexicon) if token.kind == "symbol"]
        for token in symbol_tokens:
            if identity(token.text) not in known_symbols:
                unknown_words.append((text, token.word))
        if not degree and not symbol_tokens:
            with suppress(ProblemError):  # such as a surd, which the problem's reader takes
                amounts[text] = _read_amount(text)
    return amounts, unknown_words


def _check_amounts(name: Text, amounts: dict[Text, _Amount]) -> None:
    for text, amount in amounts.items():
        if amount.value <= 0:
            hint = "Every symbol is positive: put the sign or the direction where the symbol is used."
            raise ProblemError(f"The choice {text} for {name} is not positive.", hint, text.line)
    if _are_of_different_kinds(amounts.values()):
        cause = f"The choices for {name} have units of different kinds, or some lack one."
        raise ProblemError(cause, "Give each its unit, as in `[5 m, 6 m]`.")


def _converted(text: Text, amount: _Amount | None, unit: UnitPhrase) -> Text:
    """Rewrite a choice in `unit`, if it is a plain amount in another."""
    if amount is None or amount.unit is None or amount.unit.readings == unit.readings:
        return text
    return _as_typed(_number_of(unit, amount.value), unit.text, text.line)


def _read_range(node: Pairs, errors: ErrorCollector) -> SteppedRange:
    """Read `from`, `to` and `step`, and put them in the unit of the first that has one."""
    fields = Fields(node, "a range", RANGE_KEYS, errors)
    texts = [fields.text(key, f"Write it like `{EXAMPLE}`.") for key in RANGE_KEYS.standard]
    texts, temperature_unit = _split_temperature_unit(texts)
    first, last, step = [_read_amount(text) for text in texts]

    # A bare 0 goes with any unit.
    amounts = [amount for amount in (first, last, step) if amount.value or amount.unit]
    if _are_of_different_kinds(amounts):
        raise ProblemError("The range has units of different kinds, or lacks one.", f"Write it like `{EXAMPLE}`.")
    span = last.value - first.value
    if step.value <= 0 or span < 0 or span / step.value > MOST_STEPS:
        raise ProblemError("The range does not step up from `from` to `to`.", "Check their order, and the `step`.")

    unit = amounts[0].unit
    return SteppedRange(
        first=_number_of(unit, first.value),
        step=_number_of(unit, step.value),
        count=span // step.value + 1,
        unit=unit.text if unit else temperature_unit,
        line=node.line,
    )


def _split_temperature_unit(texts: list[Text]) -> tuple[list[Text], str]:
    """Take the unit of temperature off `from`, `to` and `step`, if all but a bare 0 have the same one."""
    _, step_degree = split_degree(texts[-1], per=False)
    if not step_degree:
        return texts, ""
    numbers = []
    for text in texts:
        number, degree = split_degree(text, per=False)
        if degree != step_degree and text.text != "0":
            return texts, ""
        numbers.append(number)
    if step_degree in ("C", "F"):
        return numbers, f"°{step_degree}"
    return numbers, step_degree


def _read_amount(node: Text) -> _Amount:
    """Read a plain number and unit. Whatever could be a unit is taken as one, in its first reading."""
    tokens = tokenise(node.text, Lexicon(lambda phrase, before: True))
    evaluator = Evaluator(node.text, None, limits.Clock())
    value = evaluator.value(parse(node.text, tokens, lambda count: 0))
    if not isinstance(value, Fraction):
        raise ProblemError(f"{node} is not a plain number and unit.", f"Write a range like `{EXAMPLE}`.", node.line)
    unit = next((token.phrase for token in tokens if token.phrase), None)
    return _Amount(value, unit)


def _are_of_different_kinds(amounts: Iterable[_Amount]) -> bool:
    """Whether the units measure different things, or only some of the amounts have one."""
    return len({_dimension(amount.unit) for amount in amounts}) > 1


def _dimension(unit: UnitPhrase | None) -> Dimension | None:
    return dimension_of(unit.readings[0]) if unit else None


def _number_of(unit: UnitPhrase | None, value: Fraction) -> Fraction:
    """Find how many of a unit make a value in newtons and metres."""
    size = size_in(unit.readings[0] if unit else (), None)
    if not isinstance(size, Fraction):  # a degree has π in it
        raise ProblemError("An angle can be varied only as a list.", "Write it like `[30 deg, 45 deg]`.")
    return value / size


def _as_typed(number: Fraction, unit: str, line: int | None) -> Text:
    """Write a value as a user would: as a decimal if that is exact, or else as a fraction."""
    digits = decimal_text(number)
    if Fraction(digits) != number:
        digits = str(number)
    return Text(f"{digits} {unit}".strip(), line)
