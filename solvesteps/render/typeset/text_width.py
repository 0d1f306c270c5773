"""The width of maths and of text in Computer Modern, in em. The estimate errs a little on the wide side."""

from solvesteps.render.typeset.latex_parser import OPERATORS, SIGNS, SIZES, SPACES, LatexNode, LatexNodes, parse

SCRIPT = 0.8
CHARACTERS = {
    "+": 1.23,
    "-": 1.23,
    "=": 1.34,
    "<": 1.34,
    ">": 1.34,
    ":": 0.84,
    ",": 0.45,
    "'": 0.28,
    ".": 0.28,
    "/": 0.5,
}
LETTERS = {"M": 1.08, "W": 1.08, "m": 0.88, "w": 0.75, "I": 0.52, "L": 0.69, "l": 0.32, "i": 0.35, "t": 0.37}


def text_width(text: str) -> float:
    return sum(
        0.34 if c in " .,:;iljtfrs'()" else 0.8 if c.isupper() or c in "mw" else 0.53 if c.isascii() else 0.9
        for c in text
    )


def _node(node: LatexNode, scale: float) -> float:
    kind = node.kind
    if kind in "_^":
        return _nodes(node.parts[0], SCRIPT, script=True) * scale + 0.05
    if kind == "frac":
        return max(_nodes(part, scale) for part in node.parts) + 0.24
    if node.parts:
        return _nodes(node.parts[0], scale) + {"sqrt": 1.0, "fence": 1.8, "boxed": 0.7}.get(kind, 0)
    if kind == "number":
        return scale * sum(0.28 if c == "." else 0.5 for c in node.text)
    if kind == "letter":
        return scale * LETTERS.get(node.text, 0.82 if node.text.isupper() else 0.57)
    if kind == "character":
        return scale * CHARACTERS.get(node.text, 0.39)
    if kind == "text":
        return scale * text_width(node.text)
    return scale * (1.9 if kind in OPERATORS else 0.8 if kind in SIZES else SPACES.get(kind) or SIGNS[kind][1])


def _nodes(nodes: LatexNodes, scale: float, script: bool = False) -> float:
    """A sign that leads, or stands in a script, has no space around it."""
    tight = sum(node.text in ("+", "-") and (script or not i) for i, node in enumerate(nodes))
    sizes = [_node(node, scale) for node in nodes]
    stacked = sum(min(sizes[i - 1 : i + 1]) for i in range(1, len(nodes)) if nodes[i - 1].kind + nodes[i].kind == "_^")
    return sum(sizes) - stacked - tight * 0.44 * scale


def width(latex: str) -> float:
    return _nodes(parse(latex), 1.0)
