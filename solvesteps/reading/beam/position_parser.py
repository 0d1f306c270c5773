"""Reads positions, which may use names. A name that could also be a position is never taken for either silently."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.point_names import LANDMARKS, NameTable
from solvesteps.reading.common.position_order import Ordering, Place
from solvesteps.reading.common.quantity_reader import Names, QuantityReader
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import (
    ErrorCollector,
    Reported,
    did_you_mean,
    listed,
    nearest,
    past_limit,
    quoted,
)
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.dimensions import form_of
from solvesteps.reading.quantities.tokens import Lexicon, Token, tokenise

_LABELLED = re.compile(r"(?:the )?(?:(?:point|support|node|joint|hinge) )?(.+)|", re.I)
_LEAD_IN = re.compile("^(?:x ?= ?|[Tt]he )")


class PositionParser:
    def __init__(
        self, table: NameTable, quantities: QuantityReader, ordering: Ordering, faults: ErrorCollector
    ) -> None:
        self.table, self.quantities, self.ordering, self.faults = table, quantities, ordering, faults
        self.length: Scalar | None = None
        self.lengths = set(quantities.survey.declared)  # symbols that are known not to be slips for a name
        self.held: list[Scalar] = []  # where the supports are, once they are read
        self.spans = False  # they make spans, or a span and an overhang
        self._sizes = {each.text.text for each in quantities.survey.quantities if each.dimension not in (None, LENGTH)}
        self._own: set[str] = set()  # the symbols of the beam's length
        self._read: dict[Text, Place | None] = {}
        self._by_text: dict[str, Scalar] = {}
        self._chain: list[Text] = []

    def set_length(self, length: Scalar, text: Text) -> None:
        self.length, self._own = length, set(symbols_in(length))
        self.lengths |= self._own
        self.ordering.set_length(length, text)

    def names(self) -> Names:
        return Names(self.table.find, self._in_expression)

    def place(self, node: Text, asked: bool = False) -> Place:
        """The position as typed. It is read once, and its error is reported once."""
        if node not in self._read:
            self._read[node] = None
            self._chain.append(node)
            with self.faults.at(node.line):
                self._read[node] = self._place(node, self.table.defined_by.get(node, ""), asked)
            self._chain.pop()
        place = self._read[node]
        if place is None:
            raise Reported
        return place

    def put_on_beam(self, nodes: Iterable[Text], asked: bool = False) -> None:
        places = {}
        for node in nodes:
            with suppress(Reported):
                places[node] = self.place(node, asked)
        self.ordering.put_outermost_on_beam([place.value for place in places.values()])
        for node, place in places.items():
            self._read[node] = None
            with self.faults.at(node.line):
                self.ordering.put_on_beam(place)
                self._read[node] = place

    @contextmanager
    def with_span(self) -> Iterator[None]:
        """In a condition, an L that the problem does not otherwise use is the beam's length."""
        quantities = self.quantities
        lent = self.length is not None and "L" not in (*quantities.survey.symbols, *self.table.definitions)
        if lent:
            quantities.bound["L"], quantities.dimensions.solved["L"] = self.end(), form_of(LENGTH)
        try:
            yield
        finally:
            quantities.bound.pop("L", None)

    def is_sound(self, node: Text) -> bool:
        return self._read.get(node) is not None

    def at(self, node: Text) -> Scalar:
        """The position as the problem holds it, once all are in order."""
        return self.ordering.representative(self.place(node).value)

    def end(self) -> Scalar:
        if self.length is None:
            raise Reported
        return self.length

    def stretch(self, fields: Fields) -> tuple[Scalar, Scalar, bool]:
        """The left end, the right end, and whether `from` is the right one. The default is the whole beam."""
        start = self.at(fields.text("from")) if "from" in fields else ZERO
        end = self.at(fields.text("to")) if "to" in fields else self.end()
        side = self.ordering.compare(start, end)
        if side == 0:
            place = next(iter(fields.texts("from", "to")), "one place")
            cause = f"{fields.what.capitalize()} begins and ends at {place}, so it has no length."
            raise ProblemError(cause, "Give `from` and `to` different positions.", fields.line)
        return (end, start, True) if side > 0 else (start, end, False)

    def key_of(self, text: str) -> str | None:
        """The name that this text is, alone or after a word such as `point`."""
        if text in self.table.definitions:
            return text
        bare = _LABELLED.fullmatch(text)
        return bare[1] if bare and bare[1] in self.table.definitions else None

    def _place(self, node: Text, defining: str, asked: bool) -> Place:
        text = tidy(node.text[: limits.EXPRESSION_LENGTH + 1])
        key = self.key_of(text)
        if key is not None and key != defining:
            place = self._named(key, alone=key == text)
            return Place(place.value, node, place.formula)
        formula = _LEAD_IN.sub("", node.text)
        own = bool(defining) and defining in text
        if own or text not in self._by_text:
            find = partial(self.table.find, but=defining)
            names = Names(find, self._in_expression, lambda tokens: self._vet(node, tokens, asked))
            value = self.quantities.read(node.part(formula), LENGTH, "position", names)
            if own:
                self.lengths |= symbols_in(value) & {defining}
                return Place(value, node, formula)
            self._by_text[text] = value
        return Place(self._by_text[text], node, formula)

    def _in_expression(self, name: str) -> Scalar:
        return self._named(name, alone=True).value if name in self.table.definitions else self._landmark(name)

    def _named(self, key: str, alone: bool) -> Place:
        definition = self.table.definitions[key]
        if definition.at in self._chain:
            raise ProblemError(f"The position of {definition.name} hangs on itself.", "Give it as a distance.")
        if len(self._chain) >= limits.NAME_CHAIN:
            raise past_limit("Too many names are defined through each other", limits.NAME_CHAIN, "Give distances.")
        place = self.place(definition.at)
        if alone and (rival := self._rival(key)) is not None and self.ordering.known(rival, place.value) != 0:
            spelled = f"{key}.0" if key.isdigit() else f"1{key}" if symbol_names.SYMBOL.fullmatch(key) else f"+{key}"
            cause = f"{quoted(key)} is the name of the point at {definition.at}, and also a position elsewhere."
            raise ProblemError(cause, f"Write {quoted('point ' + key)} or {quoted(spelled)}, or rename the point.")
        return place

    def _rival(self, key: str) -> Scalar | None:
        """What a name would be as a distance, if it is made of numbers and of symbols that may be distances."""
        survey = self.quantities.survey
        with suppress(ProblemError):
            tokens = tokenise(key, Lexicon(lambda phrase, before: self.quantities.units is not None))
            for name in (
                survey.spellings.get(symbol_names.identity(t.text), t.text) for t in tokens if t.kind == "symbol"
            ):
                length = name in self.lengths or (name in survey.symbols and (name[0].islower() or name[0] == "L"))
                if not length or self.quantities.dimensions.of(name) not in (None, LENGTH) or name in self._sizes:
                    return None
            return self.quantities.peek(Text(key), LENGTH, "position")
        return None

    def _landmark(self, word: str) -> Scalar:
        kind, length = LANDMARKS[word.lower()], self.end()
        if kind == "free":
            free = [end for end in (ZERO, length) if all(self.ordering.known(end, at) != 0 for at in self.held)]
            if len(free) != 1:
                raise ProblemError(f"{quoted(word)} does not tell which end is meant.", "Give its position.")
            return free[0]
        if kind == "middle" and self.spans:
            raise ProblemError(f"{quoted(word)} may be the middle of the beam or of a span.", "Give its position.")
        return {"left": ZERO, "middle": length / 2, "right": length}[kind]

    def _vet(self, node: Text, tokens: list[Token], asked: bool) -> None:
        """A letter that looks like a name, but is none, must not become a symbol."""
        for index, token in enumerate(tokens):
            name = token.text
            if token.kind != "symbol" or name in self.lengths or name == "x" or name in self.quantities.bound:
                continue
            after_number = index > 0 and tokens[index - 1].kind in ("number", "symbol")
            if self.quantities.units is not None and after_number:
                return  # more likely a mistyped unit
            capital = name[0].isupper() and not (name[0] == "L" and len(name) > 1)
            word = len(symbol_names.SYMBOL.findall(token.word)) > 2 and not symbol_names.FUNCTION.search(
                token.word + "("
            )
            unheard = name not in self.quantities.survey.symbols or self.quantities.units is not None
            slip = name.swapcase() in self._own or (asked and unheard and name.swapcase() in self.table.definitions)
            if capital or word or slip:
                raise self._unknown(node, token.word)

    def _unknown(self, node: Text, word: str) -> Exception:
        if not self.table.complete or self.length is None:
            return Reported()
        if re.search(r" (?:from|of) ", node.text):
            return ProblemError(f"{node} is not a position.", "Write a distance from a point like `B - 2 m`.")
        known = [each.name.text for each in self.table.definitions.values()]
        near = nearest(node.text, [*known, *LANDMARKS]) or nearest(word, [*sorted(self._own), *known])
        hint = "Name it under `points`" + (f", or use {listed(known)}." if 0 < len(known) < 9 else ".")
        hint = did_you_mean(near, hint)
        if word == "L" and not self._own:
            hint = "Write the distance as a number, or give `length: L` and put its number under `values`."
        elif symbol_names.SYMBOL.fullmatch(word):
            hint += f" If it is a symbol for a distance, add `symbols: [{word}]`."
        return ProblemError(f"{quoted(word)} is not the name of a point or a support.", hint)
