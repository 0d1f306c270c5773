"""A problem as it was typed, which can be read again with some of its keys changed."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.problem import words
from solvesteps.problem.decoding import decode, read_bytes
from solvesteps.problem.faults import Abandoned, Faults
from solvesteps.problem.model import Problem
from solvesteps.problem.nodes import Node, Pairs, Text, as_python, from_python
from solvesteps.problem.reader import problem_from
from solvesteps.problem.structures.model import Structure
from solvesteps.problem.structures.outline import kind_of
from solvesteps.problem.structures.reader import structure_from
from solvesteps.problem.yaml_tree import parse_yaml

Given = str | os.PathLike[str] | Mapping[str, object]


@dataclass(frozen=True)
class Source:
    root: Node
    file: str | None
    flaws: tuple[ProblemError, ...] = ()  # in its YAML, which are reported along with any in its meaning

    @staticmethod
    def of(given: Given) -> Source:
        file = os.fsdecode(given) if isinstance(given, str | os.PathLike) else None
        faults = Faults(file)
        with suppress(Abandoned), faults.at(None):
            root = from_python(given) if file is None else parse_yaml(decode(read_bytes(Path(file))), faults)
            return Source(root, file, faults.errors)
        raise faults.error()

    def get(self, key: str) -> Node | None:
        pairs = self.root.pairs if isinstance(self.root, Pairs) else []
        return next((node for name, node in pairs if words.PROBLEM_KEYS.meaning(name.text) == key), None)

    def changed(self, **keys: Node | None) -> Source:
        """None removes a key."""
        if not isinstance(self.root, Pairs):
            return self
        kept = [pair for pair in self.root.pairs if words.PROBLEM_KEYS.meaning(pair[0].text) not in keys]
        added = [(Text(key, node.line), node) for key, node in keys.items() if node is not None]
        return Source(Pairs(kept + added, self.root.line), self.file, self.flaws)

    def merged(self, pairs: list[tuple[Text, Node]]) -> Source:
        """With these keys from another file in place of its own. Their lines would mislead, so they have none."""
        keys = {words.PROBLEM_KEYS.meaning(key.text) or key.text: from_python(as_python(node)) for key, node in pairs}
        return self.changed(**keys)

    def read(self) -> Problem | Structure:
        """Raises `ProblemError`; where there are several errors, it is a `ProblemErrors` that holds them all."""
        faults = Faults(self.file)
        with suppress(Abandoned), faults.at(None):
            for flaw in self.flaws:
                faults.record(flaw, None)
            kind = kind_of(self.root)
            problem = structure_from(self.root, faults, kind) if kind else problem_from(self.root, faults)
            if not faults:
                return problem
        raise faults.error()

    def read_beam(self) -> Problem:
        problem = self.read()
        assert isinstance(problem, Problem)
        return problem


def read_problem(given: Given) -> Problem:
    return Source.of(given).read_beam()
