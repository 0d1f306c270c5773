"""The rules of the package's layout, which docs/architecture.md explains."""

import ast
import importlib
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from typing import get_args

import pytest

import solvesteps
from solvesteps.trace.beam.trace import BeamStep
from solvesteps.trace.frame.trace import FrameStep
from solvesteps.trace.steps import Step

PACKAGE = Path(solvesteps.__file__).parent
MOST_FILES = 15

# What each layer may import, beside itself, `errors` and `files`.
MAY_IMPORT = {
    "algebra": set(),
    "model": {"algebra"},
    "reading": {"algebra", "model"},
    "trace": {"algebra", "model"},
    "methods": {"algebra", "model", "trace"},
    "verification": {"algebra", "model", "trace"},
    "figures": set(),
    "render": {"algebra", "model", "trace", "figures"},
}

# These read text of their own: the formulas of the table of cases, and templates.
READERS = {"standard_cases.py", "environment.py"}


@cache
def sources():
    return {path.relative_to(PACKAGE): ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


@cache
def imports():
    """List each module's path with that of a module that it imports."""
    pairs = []
    for path, tree in sources().items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("solvesteps."):
                source = Path(*node.module.split(".")[1:])
                for alias in node.names:
                    candidates = (source / f"{alias.name}.py", source.with_suffix(".py"), source / "__init__.py")
                    pairs.append((path, next(target for target in candidates if target in sources())))
    return pairs


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_those_below_it(layer):
    allowed = {layer, "errors.py", "files.py", *MAY_IMPORT[layer]}
    beyond = [(path, target) for path, target in imports() if path.parts[0] == layer and target.parts[0] not in allowed]
    assert [(path, target) for path, target in beyond if path.name not in READERS or target.parts[0] != "reading"] == []


def test_no_two_sibling_folders_import_each_other():
    edges = defaultdict(list)
    for path, target in imports():
        for depth, (ours, theirs) in enumerate(zip(path.parent.parts, target.parent.parts, strict=False), 1):
            if ours != theirs:
                edges[path.parts[:depth], target.parts[:depth]].append(f"{path} imports {target}")
                break
    assert [reasons[0] for (ours, theirs), reasons in edges.items() if (theirs, ours) in edges] == []


def test_no_folder_is_crowded():
    counts = Counter(path.parent for path in sources() if path.name != "__init__.py")
    assert {folder: count for folder, count in counts.items() if count > MOST_FILES} == {}


def test_no_class_name_stands_for_two_things():
    classes = [node.name for tree in sources().values() for node in tree.body if isinstance(node, ast.ClassDef)]
    assert [name for name, count in Counter(classes).items() if count > 1 and not name.startswith("_")] == []


def test_every_kind_of_step_is_in_a_union_that_the_audit_and_the_page_must_cover():
    for path in sources():
        if path.parts[0] == "trace" and path.name != "__init__.py":
            importlib.import_module(".".join(("solvesteps", *path.with_suffix("").parts)))
    ours = {kind for kind in Step.__subclasses__() if kind.__module__.startswith("solvesteps.")}
    assert ours == {*get_args(BeamStep), *get_args(FrameStep)}
