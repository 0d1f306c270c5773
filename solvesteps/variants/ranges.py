"""`vary`: the values that each symbol may take, as text that `values` reads."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.text import decimal_text
from solvesteps.errors import ProblemError
from solvesteps.problem import limits
from solvesteps.problem.evaluation import Evaluator
from solvesteps.problem.expressions import parse
from solvesteps.problem.faults import Faults
from solvesteps.problem.fields import Fields, as_pairs, as_text, given_twice
from solvesteps.problem.letters import identity
from solvesteps.problem.nodes import Items, Node, Pairs, Text
from solvesteps.problem.structures.degrees import split_degree
from solvesteps.problem.tokens import Lexicon, tokenise
from solvesteps.problem.units import dimension_of, size_in, unit_text
from solvesteps.problem.words import Words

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
        number = self.first + index * self.step
        text = decimal_text(number)
        return Text(f"{text if Fraction(text) == number else number} {self.unit}".strip(), self.line)


Choices = Listed | Stepped


def _measure(node: Text) -> tuple[Fraction, tuple[tuple[str, int], ...]]:
    """In newtons and metres, with the unit that it was typed in."""
    tokens = tokenise(node.text, Lexicon(lambda phrase, before: True))
    value = Evaluator(node.text, None, limits.Clock()).value(parse(node.text, tokens, lambda count: 0))
    if not isinstance(value, Fraction):
        raise ProblemError(f"{node} is not a plain number and unit.", f"Write a range like `{EXAMPLE}`.", node.line)
    return value, next((token.phrase.readings[0] for token in tokens if token.phrase), ())


def _stepped(node: Pairs, faults: Faults) -> Stepped:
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
    if len({(dimension_of(unit), bool(unit)) for unit in units}) > 1:
        raise ProblemError("The range has units of different kinds, or lacks one.", f"Write it like `{EXAMPLE}`.")
    if step <= 0 or last < first or (last - first) / step > MOST_STEPS:
        raise ProblemError("The range does not step up from `from` to `to`.", "Check their order, and the `step`.")
    size = size_in(units[0], None)
    assert isinstance(size, Fraction)
    unit = unit_text(units[0]) if units[0] else "°" * (degree in ("C", "F")) + degree
    return Stepped(first / size, step / size, (last - first) // step + 1, unit, node.line)


def read_vary(node: Node, taken: Sequence[Text], faults: Faults) -> dict[str, Choices]:
    """`taken` are the symbols that already have `values`."""
    found: dict[str, Choices] = {}
    seen = {identity(name.text): name for name in taken}
    for name, entry in as_pairs(node, "`vary`", "vary: {L: [5 m, 6 m]}").pairs:
        with faults.at(name.line):
            if identity(name.text) in seen:
                raise given_twice(name, seen[identity(name.text)])
            seen[identity(name.text)] = name
            if isinstance(entry, Pairs):
                found[name.text] = _stepped(entry, faults)
                continue
            items = entry.items if isinstance(entry, Items) and entry.items else [entry]
            texts = [as_text(item, f"a choice for {name}") for item in items]
            found[name.text] = Listed(list({text.text: text for text in texts}.values()))
    return found
