"""Reads a mapping of the tree by its standard keys, and checks the shape of each value."""

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, on_line, past_limit, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Broken, Items, Node, Null, Pairs, Text


def is_empty(node: Node | None) -> bool:
    return node is None or isinstance(node, Null) or (isinstance(node, Text) and not node.text.strip())


def wrong_shape(node: Node, what: str, shape: str, hint: str) -> Exception:
    if isinstance(node, Broken):
        return Reported()
    if is_empty(node):
        return ProblemError(f"{what[0].upper()}{what[1:]} is empty.", hint, node.line)
    found = str(node) if isinstance(node, Text) else "a list" if isinstance(node, Items) else "a mapping"
    if isinstance(node, Text) and ":" in node.text:
        hint = "Put a space after each colon."
    return ProblemError(f"{what[0].upper()}{what[1:]} must be {shape}, not {found}.", hint, node.line)


def as_text(node: Node, what: str) -> Text:
    if isinstance(node, Text) and node.text.strip():
        return node
    hint = "Give it a value." if is_empty(node) else "Give one value, in quotes if it has brackets."
    raise wrong_shape(node, what, "a single value", hint)


def as_pairs(node: Node, what: str, example: str) -> Pairs:
    if isinstance(node, Pairs):
        return node
    raise wrong_shape(node, what, "a mapping", f"Write it like `{example}`.")


def given_twice(key: Text, first: Text) -> ProblemError:
    cause = f"{key} is given twice, first{'' if key.text == first.text else f' as {first}'}{on_line(first.line)}."
    return ProblemError(cause.replace(", first.", "."), "Keep one, or merge the two.", key.line)


class Fields:
    """A misspelt key is reported and then read as its nearest match, so that nothing else is reported missing."""

    def __init__(self, node: Pairs, what: str, keys: Words, faults: ErrorCollector, kind: str = "") -> None:
        self.what, self.kind, self.line = what, kind, node.line
        self.keys: dict[str, Text] = {}
        self._nodes: dict[str, Node] = {}
        self.strays = False  # it has a key that is like none that it may have
        for key, value in sorted(node.pairs, key=lambda pair: not keys.meaning(pair[0].text)):
            name = keys.meaning(key.text)
            if name is None:
                faults.add(f"{key} is not a key of {what}.", keys.hint(key.text), key.line)
                name = keys.nearest(key.text)
                self.strays |= name is None
            elif name in self.keys:
                faults.record(given_twice(key, self.keys[name]), key.line)
            if name is not None and name not in self.keys:
                self.keys[name] = key
                if not isinstance(value, Null):
                    self._nodes[name] = value

    def __contains__(self, key: str) -> bool:
        return key in self._nodes

    def get(self, key: str) -> Node | None:
        return self._nodes.get(key)

    def drop(self, key: str) -> None:
        del self._nodes[key]

    def line_of(self, key: str) -> int | None:
        return self.keys[key].line if key in self.keys else self.line

    def need(self, key: str, hint: str = "") -> Node:
        if key in self._nodes:
            return self._nodes[key]
        if self.strays:  # the unknown key was probably meant for this one
            raise Reported
        raise ProblemError(f"{self.what[0].upper()}{self.what[1:]} has no `{key}`.", hint or "Add it.", self.line)

    def text(self, key: str, hint: str = "") -> Text:
        return as_text(self.need(key, hint), f"`{key}`")

    def texts(self, *keys: str) -> list[Text]:
        """Those of these values that are there and well formed. It reports nothing."""
        return [node for key in keys if isinstance(node := self._nodes.get(key), Text) and node.text.strip()]

    def items(self, key: str) -> list[Node]:
        """One item may stand for a list of one."""
        node = self._nodes.get(key)
        if node is None or is_empty(node):
            return []
        items: list[Node] = node.items if isinstance(node, Items) else [node]
        self._check_count(key, len(items))
        return items

    def pairs(self, key: str, example: str) -> list[tuple[Text, Node]]:
        """A mapping whose keys are the user's own. A list of mappings is read as one."""
        pairs = [pair for item in self.items(key) for pair in as_pairs(item, f"`{key}`", example).pairs]
        self._check_count(key, len(pairs))
        return pairs

    def _check_count(self, key: str, count: int) -> None:
        if count > limits.ITEMS[key]:
            what = f"{quoted(key)} has {count} entries"
            raise past_limit(what, limits.ITEMS[key], "Make the problem smaller.", self.line_of(key))
