"""From the subset of LaTeX to Typst's maths. Everything that Typst would give a meaning of its own is escaped."""

import json

from solvesteps.render.typeset.escaping import breakable
from solvesteps.render.typeset.latex_parser import OPERATORS, SIGNS, SIZES, SPACES, LatexNode, LatexNodes, parse

VARIANTS = {
    "phi": "ϕ",
    "epsilon": "ϵ",
    "lvert": r"\|",
    "rvert": r"\|",
    "langle": r"\⟨",
    "rangle": r"\⟩",
    "int": "integral",
}
NO_BREAK = "\u00a0"
CALLS = {"frac": "frac", "sqrt": "sqrt", "mathrm": "upright", "bar": "macron", "boxed": "boxed"}


def string(text: str) -> str:
    """A Typst string literal, inside which nothing is markup."""
    return json.dumps(breakable(text), ensure_ascii=False)


def _character(character: str) -> str:
    if character == "/":
        return r'class("normal", \/)'
    return character if character in "+-=<>*!" else "\\" + character


def _atom(node: LatexNode) -> str:
    kind = node.kind
    if kind in ("number", "letter"):
        return node.text
    if kind == "character":
        return _character(node.text)
    if kind == "text":
        return f'class("normal", #box({string(node.text.replace(" ", NO_BREAK))}))'
    if kind == "group":
        return _translated(node.parts[0]) if node.parts[0] else "zws"
    if kind == "fence":
        return rf"lr(\{node.text[0]} {_translated(node.parts[0])} \{node.text[1]})"
    if kind in CALLS:
        return f"{CALLS[kind]}({', '.join(map(_translated, node.parts))})"
    if kind in SIZES:
        return rf"stretch(\{node.text}, size: #{SIZES[kind]}em)"
    if kind in SPACES:
        return f"#h({SPACES[kind]}em)"
    return kind if kind in OPERATORS else VARIANTS.get(kind) or SIGNS[kind][0]


def _translated(nodes: LatexNodes) -> str:
    """Each atom is collected with its scripts, since Typst attaches them by a call."""
    atoms: list[tuple[str, dict[str, str]]] = []
    for node in nodes:
        if node.kind not in "_^" and node.text != "'":
            binary = node.text in ("+", "-") and atoms[-1:] == [("zws", {})]  # at the start of a broken row
            atoms.append((f"{node.text} #h(0.22em)" if binary else _atom(node), {}))
            continue
        atoms = atoms or [("zws", {})]
        scripts = atoms[-1][1]
        if node.kind == "character":
            scripts["primes"] = scripts.get("primes", "") + "'"
        else:
            scripts["b" if node.kind == "_" else "t"] = _translated(node.parts[0])
    return " ".join(_attached(base, scripts) for base, scripts in atoms)


def _attached(base: str, scripts: dict[str, str]) -> str:
    if not scripts:
        return base
    primes = scripts.pop("primes", "")
    places = [f"{place}: {script}" for place, script in scripts.items()]
    return f"attach({base}, {', '.join([*places, *[f'tr: #math.primes({len(primes)})'] * bool(primes)])})"


def to_typst(latex: str) -> str:
    return _translated(parse(latex))
