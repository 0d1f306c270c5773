"""The code and the wording files agree on the macros' names, even in branches that no sample reaches."""

import ast

from helpers import ROOT
from jinja2 import nodes

from solvesteps.model.methods import Method
from solvesteps.render.templating.environment import built_in_environment, built_in_files, read_template

GRAMMAR = "common/grammar"  # every wording file may call its macros
# These are looked up by a name in a string.
LOOKED_UP = {("letterhead", "letterhead")} | {
    ("common/methods", method.name.lower()) for method in Method if method.family is not None
}


def wording_files():
    return {
        name.removeprefix("wording/").removesuffix(".j2"): built_in_environment().parse(read_template(path))
        for name, path in built_in_files().items()
        if name.startswith("wording/")
    }


def defined_macros():
    return {(file, macro.name) for file, tree in wording_files().items() for macro in tree.find_all(nodes.Macro)}


def called_by_macros():
    called = set()
    for file, tree in wording_files().items():
        for call in tree.find_all(nodes.Call):
            if isinstance(call.node, nodes.Name):
                called |= {(file, call.node.name), (GRAMMAR, call.node.name)}
    return called


def said_by_code():
    said = set(LOOKED_UP)
    for package in ("render", "checking"):
        for path in (ROOT / "solvesteps" / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.FunctionDef):
                    said |= said_in(node)
    return said


def said_in(function):
    """Find each `say.NAME` and `….wording("FILE").NAME` in a function, as (file, name)."""
    files = []
    names = []
    said = set()
    for node in ast.walk(function):
        match node:
            case ast.Assign(targets=[ast.Name(id="say")], value=ast.Call(args=[ast.Constant(value=file)])):
                files.append(file)
            case ast.Attribute(value=ast.Name(id="say"), attr=name) if name != "macro":
                names.append(name)
            case ast.Attribute(value=ast.Call(func=ast.Attribute(attr="wording"), args=[ast.Constant(value=file)])):
                said.add((file, node.attr))
    if names:
        assert len(files) == 1, f"{function.name} must set `say` once, to the wording of one file"
    return said | {(files[0], name) for name in names}


def test_every_macro_that_is_said_exists():
    assert said_by_code() - defined_macros() == set()


def test_every_macro_is_used():
    assert defined_macros() - said_by_code() - called_by_macros() == set()
