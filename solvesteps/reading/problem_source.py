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
from solvesteps.reading.frame.raw_frame import frame_kind_of
from solvesteps.reading.frame.read_frame import read_frame

PathOrMapping = str | os.PathLike[str] | Mapping[str, object]


@dataclass(frozen=True)
class ProblemSource:
    """The tree of a problem's keys and values, and the file that it came from."""

    root: Node
    file: str | None
    yaml_errors: tuple[ProblemError, ...] = ()  # they are reported along with any errors in its meaning

    @staticmethod
    def of(given: PathOrMapping) -> ProblemSource:
        """Open a file, or take a Python mapping. Raises `ProblemError` if no tree can be made of it."""
        file = None
        if isinstance(given, str | os.PathLike):
            file = os.fsdecode(given)
        faults = ErrorCollector(file)
        with suppress(Abandoned), faults.at(None):
            if file is None:
                root = from_python(given)
            else:
                root = parse_yaml(decode(read_bytes(Path(file))), faults)
            return ProblemSource(root, file, faults.errors)
        raise faults.error()

    def get(self, key: str) -> Node | None:
        """Give the value of a top-level key, however the file spells it. None if it has no such key."""
        if not isinstance(self.root, Pairs):
            return None
        for typed, node in self.root.pairs:
            if _standard_key(typed) == key:
                return node
        return None

    def changed(self, **keys: Node | None) -> ProblemSource:
        """Copy the problem with these top-level keys set. None removes a key."""
        if not isinstance(self.root, Pairs):
            return self
        kept = [(typed, node) for typed, node in self.root.pairs if _standard_key(typed) not in keys]
        added = [(Text(key, node.line), node) for key, node in keys.items() if node is not None]
        return ProblemSource(Pairs(kept + added, self.root.line), self.file, self.yaml_errors)

    def merged(self, pairs: list[tuple[Text, Node]]) -> ProblemSource:
        """Copy the problem with these keys from another file in place of its own."""
        keys = {}
        for typed, node in pairs:
            # The other file's lines would mislead, so the copy has none.
            keys[_standard_key(typed) or typed.text] = from_python(as_python(node))
        return self.changed(**keys)

    def read(self) -> BeamProblem | FrameProblem:
        """Read the problem into the model.

        Raises `ProblemError`; where there are several errors, it is a `ProblemErrors` that holds them all.
        """
        faults = ErrorCollector(self.file)
        with suppress(Abandoned), faults.at(None):
            for error in self.yaml_errors:
                faults.record(error, None)
            problem = _read_beam_or_frame(self.root, faults)
            if not faults:
                return problem
        raise faults.error()

    def read_beam(self) -> BeamProblem:
        """Read a problem that is known to be a beam."""
        problem = self.read()
        assert isinstance(problem, BeamProblem)
        return problem


def read_problem(given: PathOrMapping) -> BeamProblem:
    """Read a beam problem from a file or a mapping."""
    return ProblemSource.of(given).read_beam()


def _standard_key(typed: Text) -> str | None:
    return keywords.PROBLEM_KEYS.meaning(typed.text)


def _read_beam_or_frame(root: Node, faults: ErrorCollector) -> BeamProblem | FrameProblem:
    frame_kind = frame_kind_of(root)
    if frame_kind is None:
        return read_beam(root, faults)
    return read_frame(root, faults, frame_kind)
