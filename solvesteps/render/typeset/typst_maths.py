"""From the subset of LaTeX to Typst's maths. Everything that Typst would give a meaning of its own is escaped."""

import json
from dataclasses import dataclass, field

from solvesteps.render.typeset.escaping import breakable
from solvesteps.render.typeset.latex_parser import OPERATORS, SIGNS, SIZES, SPACES, LatexNode, LatexNodes, parse

# The signs whose plain character would not look in Typst as the command does in LaTeX.
VARIANTS = {
    "phi": "ϕ",
    "epsilon": "ϵ",
    "lvert": r"\|",
    "rvert": r"\|",
    "langle": r"\⟨",
    "rangle": r"\⟩",
    "int": "integral",
}
FUNCTIONS = {"frac": "frac", "sqrt": "sqrt", "mathrm": "upright", "bar": "macron", "boxed": "boxed"}
SCRIPT_PLACES = {"_": "b", "^": "t"}  # the bottom and the top
UNESCAPED = "+-=<>*!"
NO_BREAK_SPACE = "\u00a0"
EMPTY = "zws"  # a space of no width
NO_SPACE = "#h(0em)"
UNBREAKABLE_TIMES = '#h(0.22em) class("normal", ×) #h(0.22em)'  # a line may break after an operator
PRIME = LatexNode("character", "'")
TEN = LatexNode("number", "10")


@dataclass
class _TypstAtom:
    """A base with its scripts, which Typst attaches all in one call."""

    base: str
    scripts: dict[str, str] = field(default_factory=dict)
    primes: int = 0
    is_text: bool = False

    def written(self) -> str:
        if self.is_text:  # Typst would keep the spaces of the source beside it
            return f"{NO_SPACE} {self._with_scripts()} {NO_SPACE}"
        return self._with_scripts()

    def _with_scripts(self) -> str:
        attachments = [f"{place}: {script}" for place, script in self.scripts.items()]
        if self.primes:
            attachments.append(f"tr: #math.primes({self.primes})")
        if not attachments:
            return self.base
        return f"attach({self.base}, {', '.join(attachments)})"


def to_typst(latex: str) -> str:
    """Translate maths that has no dollar signs around it."""
    return _translated(parse(latex))


def string(text: str) -> str:
    """Write a Typst string literal, inside which nothing is markup."""
    return json.dumps(breakable(text), ensure_ascii=False)


def _translated(nodes: LatexNodes) -> str:
    atoms: list[_TypstAtom] = []
    for index, node in enumerate(nodes):
        if node.is_script or node == PRIME:
            if not atoms:
                atoms.append(_TypstAtom(EMPTY))
            _attach(node, atoms[-1])
        elif node.text in ("+", "-") and atoms and atoms[-1] == _TypstAtom(EMPTY):
            # At the start of a broken row, the sign is spaced as it is between two terms.
            atoms.append(_TypstAtom(f"{node.text} #h(0.22em)"))
        elif node.kind == "times" and nodes[index + 1 : index + 2] == (TEN,):
            atoms.append(_TypstAtom(UNBREAKABLE_TIMES))
        else:
            atoms.append(_TypstAtom(_base(node), is_text=node.kind == "text"))
    return " ".join(atom.written() for atom in atoms)


def _attach(node: LatexNode, atom: _TypstAtom) -> None:
    if node.is_script:
        atom.scripts[SCRIPT_PLACES[node.kind]] = _translated(node.parts[0])
    else:
        atom.primes += 1


def _base(node: LatexNode) -> str:
    match node.kind:
        case "number" | "letter":
            return node.text
        case "character":
            return _character(node.text)
        case "text":
            unbroken = string(node.text.replace(" ", NO_BREAK_SPACE))
            return f'class("normal", #box({unbroken}))'
        case "group":
            return _translated(node.parts[0]) if node.parts[0] else EMPTY
        case "root":
            radicand, degree = map(_translated, node.parts)
            return f"root({degree}, {radicand})"
        case "fence":
            return rf"lr(\{node.text[0]} {_translated(node.parts[0])} \{node.text[1]})"
        case _:
            return _command(node)


def _character(character: str) -> str:
    if character == "/":
        return r'class("normal", \/)'
    if character in UNESCAPED:
        return character
    return "\\" + character


def _command(node: LatexNode) -> str:
    name = node.kind
    if name in FUNCTIONS:
        arguments = ", ".join(map(_translated, node.parts))
        return f"{FUNCTIONS[name]}({arguments})"
    if name in SIZES:
        return rf"stretch(\{node.text}, size: #{SIZES[name]}em)"
    if name in SPACES:
        return f"#h({SPACES[name]}em)"
    if name in OPERATORS:
        return name
    if name in SIGNS:
        return VARIANTS.get(name, SIGNS[name].character)
    raise ValueError(f"no Typst for {node}")
