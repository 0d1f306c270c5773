"""A problem as it was typed, which can be read again with some of its keys changed."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.frame import FrameProblem
from solvesteps.reading.beam.read_beam import read_beam
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector
from solvesteps.reading.document.nodes import Node, Pairs, Text, as_python, from_python
from solvesteps.reading.document.text_encoding import decode, read_bytes
from solvesteps.reading.document.yaml_tree import parse_yaml
from solvesteps.reading.frame.raw_frame import kind_of
from solvesteps.reading.frame.read_frame import read_frame

PathOrMapping = str | os.PathLike[str] | Mapping[str, object]


@dataclass(frozen=True)
class ProblemSource:
    root: Node
    file: str | None
    flaws: tuple[ProblemError, ...] = ()  # in its YAML, which are reported along with any in its meaning

    @staticmethod
    def of(given: PathOrMapping) -> ProblemSource:
        file = os.fsdecode(given) if isinstance(given, str | os.PathLike) else None
        faults = ErrorCollector(file)
        with suppress(Abandoned), faults.at(None):
            root = from_python(given) if file is None else parse_yaml(decode(read_bytes(Path(file))), faults)
            return ProblemSource(root, file, faults.errors)
        raise faults.error()

    def get(self, key: str) -> Node | None:
        pairs = self.root.pairs if isinstance(self.root, Pairs) else []
        return next((node for name, node in pairs if keywords.PROBLEM_KEYS.meaning(name.text) == key), None)

    def changed(self, **keys: Node | None) -> ProblemSource:
        """None removes a key."""
        if not isinstance(self.root, Pairs):
            return self
        kept = [pair for pair in self.root.pairs if keywords.PROBLEM_KEYS.meaning(pair[0].text) not in keys]
        added = [(Text(key, node.line), node) for key, node in keys.items() if node is not None]
        return ProblemSource(Pairs(kept + added, self.root.line), self.file, self.flaws)

    def merged(self, pairs: list[tuple[Text, Node]]) -> ProblemSource:
        """With these keys from another file in place of its own. Their lines would mislead, so they have none."""
        keys = {
            keywords.PROBLEM_KEYS.meaning(key.text) or key.text: from_python(as_python(node)) for key, node in pairs
        }
        return self.changed(**keys)

    def read(self) -> BeamProblem | FrameProblem:
        """Raises `ProblemError`; where there are several errors, it is a `ProblemErrors` that holds them all."""
        faults = ErrorCollector(self.file)
        with suppress(Abandoned), faults.at(None):
            for flaw in self.flaws:
                faults.record(flaw, None)
            kind = kind_of(self.root)
            problem = read_frame(self.root, faults, kind) if kind else read_beam(self.root, faults)
            if not faults:
                return problem
        raise faults.error()

    def read_beam(self) -> BeamProblem:
        problem = self.read()
        assert isinstance(problem, BeamProblem)
        return problem


def read_problem(given: PathOrMapping) -> BeamProblem:
    return ProblemSource.of(given).read_beam()
