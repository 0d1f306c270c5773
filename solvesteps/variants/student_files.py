"""One student's problem file, sheet and key. They are made in a worker process, which writes nothing."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import yaml

from solvesteps.errors import SolveStepsWarning
from solvesteps.publishing import publication_of
from solvesteps.reading.assignments import KEYS, Assignment
from solvesteps.reading.document.nodes import Items, Pairs, Text, as_python
from solvesteps.render.formats import documents
from solvesteps.render.formats.registry import Format
from solvesteps.render.page.options import Style
from solvesteps.variants.answers_csv import AnswersRow, row_of
from solvesteps.variants.random_values import VariedProblem, with_problems
from solvesteps.variants.roster import Student


@dataclass(frozen=True)
class StudentFiles:
    """All that a worker hands back for one student."""

    files: dict[Path, bytes]  # by their paths inside the student's folder
    row: AnswersRow
    warnings: list[str]  # for the parent process to show


@dataclass(frozen=True)
class VariantMaker:
    """What is the same for every student. `style` is that of the keys."""

    assignment: Assignment
    problems: list[VariedProblem]
    format: Format
    style: Style

    @property
    def sheet_path(self) -> Path:
        """The sheet's path inside a student's folder."""
        return Path(f"sheet{self.format.extension}")

    @property
    def key_path(self) -> Path:
        """The key's path inside a student's folder."""
        return Path(f"key{self.format.extension}")

    def make(self, student: Student, draws: Sequence[int]) -> StudentFiles:
        """Solve the assignment with the student's draw for each problem, and make their files."""
        problem_draws = list(zip(self.problems, draws, strict=True))
        variant = with_problems(self.assignment, [problem.source_for(draw) for problem, draw in problem_draws])
        publication = publication_of(variant, student.label)
        key = publication if self.format is Format.JSON else publication.in_numbers()

        files = {Path("problem.yaml"): _as_yaml(variant)}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SolveStepsWarning)
            files |= documents.as_files(publication, self.sheet_path, self.format, replace(self.style, detail="sheet"))
            files |= documents.as_files(key, self.key_path, self.format, self.style)
        messages = [str(warning.message) for warning in caught if warning.category is SolveStepsWarning]

        drawn_values = [problem.values_for(draw) for problem, draw in problem_draws]
        return StudentFiles(files, row_of(student, publication, drawn_values), messages)


def _as_yaml(assignment: Assignment) -> bytes:
    """Write one file that stands alone: a problem that was included is written in place."""
    problems = [entry.source.root for entry in assignment.entries if entry.source]
    root = problems[0]
    if assignment.root and isinstance(assignment.root.root, Pairs):
        other_pairs = [(key, node) for key, node in assignment.root.root.pairs if KEYS.meaning(key.text) != "problems"]
        root = Pairs([*other_pairs, (Text("problems"), Items(problems))])
    text = yaml.safe_dump(as_python(root), allow_unicode=True, sort_keys=False, default_flow_style=None, width=100)
    return text.encode()
