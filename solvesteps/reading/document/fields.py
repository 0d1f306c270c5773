"""Reads a mapping of the tree by its standard keys, and checks the shape of each value.

Throughout, `what` names the thing for a message, as in "a point load" or "`length`".
"""

from typing import assert_never

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, on_line, past_limit, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Broken, Items, Node, Null, Pairs, Text


def is_empty(node: Node | None) -> bool:
    """Tell whether a value is missing, null or blank."""
    if isinstance(node, Text):
        return not node.text.strip()
    return node is None or isinstance(node, Null)


def wrong_shape(node: Node, what: str, shape: str, hint: str) -> Exception:
    """Make the exception for a node that should have had another `shape`, such as "a mapping"."""
    subject = _capitalised(what)
    match node:
        case Broken():
            return Reported()
        case Text() if not is_empty(node):
            given = str(node)
            if ":" in node.text:
                hint = "Put a space after each colon."
        case Text() | Null():
            return ProblemError(f"{subject} is empty.", hint, node.line)
        case Items():
            given = "a list"
        case Pairs():
            given = "a mapping"
        case _:
            assert_never(node)
    return ProblemError(f"{subject} must be {shape}, not {given}.", hint, node.line)


def as_text(node: Node, what: str) -> Text:
    """Return a node that is a single value and not blank, and refuse any other."""
    if is_empty(node):
        raise wrong_shape(node, what, "a single value", "Give it a value.")
    if not isinstance(node, Text):
        raise wrong_shape(node, what, "a single value", "Give one value, in quotes if it has brackets.")
    return node


def as_pairs(node: Node, what: str, example: str) -> Pairs:
    """Return a node that is a mapping, and refuse any other with an `example` of one."""
    if not isinstance(node, Pairs):
        raise wrong_shape(node, what, "a mapping", f"Write it like `{example}`.")
    return node


def given_twice(key: Text, first: Text) -> ProblemError:
    """Make the error for a key that means the same as an earlier one."""
    earlier = on_line(first.line)
    if key.text != first.text:
        earlier = f" as {first}{earlier}"
    if earlier:
        cause = f"{key} is given twice, first{earlier}."
    else:
        cause = f"{key} is given twice."
    return ProblemError(cause, "Keep one, or merge the two.", key.line)


def _capitalised(phrase: str) -> str:
    return phrase[0].upper() + phrase[1:]


class Fields:
    """A mapping whose values are looked up by the standard spelling of their keys, whichever synonym was typed.

    A misspelt key is reported and then read as its nearest match, so that nothing else is reported missing.
    """

    def __init__(self, node: Pairs, what: str, keys: Words, errors: ErrorCollector, kind: str = "") -> None:
        self.what = what
        self.kind = kind  # the type of a load or the shape of a section, where that chose the `keys`
        self.line = node.line
        self.keys: dict[str, Text] = {}  # each key as it was typed, by its standard spelling
        self.has_unknown_key = False  # it has a key that is like none that it may have
        self._values: dict[str, Node] = {}

        # Known keys go first, so that a misspelt one cannot take the place of one of them.
        unknown: list[tuple[Text, Node]] = []
        for key, value in node.pairs:
            standard = keys.meaning(key.text)
            if standard is None:
                unknown.append((key, value))
            elif standard in self.keys:
                errors.record(given_twice(key, self.keys[standard]), key.line)
            else:
                self._store(standard, key, value)

        for key, value in unknown:
            errors.add(f"{key} is not a key of {what}.", keys.hint(key.text), key.line)
            standard = keys.nearest(key.text)
            if standard is None:
                self.has_unknown_key = True
            elif standard not in self.keys:
                self._store(standard, key, value)

    def _store(self, standard: str, key: Text, value: Node) -> None:
        self.keys[standard] = key
        if not isinstance(value, Null):
            self._values[standard] = value

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def get(self, key: str) -> Node | None:
        """Return a key's value, or None if it is missing or null."""
        return self._values.get(key)

    def drop(self, key: str) -> None:
        """Forget a key's value, as if it had not been given."""
        del self._values[key]

    def line_of(self, key: str) -> int | None:
        """Return the line of a key, or that of the whole mapping if the key is missing."""
        if key in self.keys:
            return self.keys[key].line
        return self.line

    def require(self, key: str, hint: str = "") -> Node:
        """Return the value of a key that must be there."""
        if key in self._values:
            return self._values[key]
        if self.has_unknown_key:  # the unknown key was probably meant for this one
            raise Reported
        raise ProblemError(f"{_capitalised(self.what)} has no `{key}`.", hint or "Add it.", self.line)

    def text(self, key: str, hint: str = "") -> Text:
        """Return the single value of a key that must be there."""
        return as_text(self.require(key, hint), f"`{key}`")

    def texts(self, *keys: str) -> list[Text]:
        """Return the values of those of these keys that are there and have a single value. It reports nothing."""
        values = [self._values.get(key) for key in keys]
        return [value for value in values if isinstance(value, Text) and not is_empty(value)]

    def items(self, key: str) -> list[Node]:
        """Return the items of a list, or none if the key is missing. One item may stand for a list of one."""
        value = self._values.get(key)
        if value is None or is_empty(value):
            return []
        items: list[Node] = value.items if isinstance(value, Items) else [value]
        self._check_count(key, len(items))
        return items

    def pairs(self, key: str, example: str) -> list[tuple[Text, Node]]:
        """Return the pairs of a mapping whose keys are the user's own. A list of mappings is read as one."""
        pairs: list[tuple[Text, Node]] = []
        for item in self.items(key):
            pairs.extend(as_pairs(item, f"`{key}`", example).pairs)
        self._check_count(key, len(pairs))
        return pairs

    def _check_count(self, key: str, count: int) -> None:
        if count > limits.ITEMS[key]:
            what = f"{quoted(key)} has {count} entries"
            raise past_limit(what, limits.ITEMS[key], "Make the problem smaller.", self.line_of(key))
