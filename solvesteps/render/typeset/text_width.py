"""The width of maths and of text in Computer Modern, in em. The estimate errs a little on the wide side."""

from solvesteps.render.typeset.latex_parser import OPERATORS, SIGNS, SIZES, SPACES, LatexNode, LatexNodes, parse

SCRIPT_SCALE = 0.8
SPACE_AFTER_SCRIPT = 0.05
SPACE_AROUND_SIGN = 0.44  # of a + or − between two terms
SPACE_AROUND_FRACTION = 0.24
OPERATOR_WIDTH = 1.9
TALL_DELIMITER_WIDTH = 0.8
SURROUND_WIDTHS = {"sqrt": 1.0, "root": 1.2, "fence": 1.8, "boxed": 0.7}
CHARACTER_WIDTHS = {
    "+": 1.23, "-": 1.23, "=": 1.34, "<": 1.34, ">": 1.34, ":": 0.84, ",": 0.45, "'": 0.28, ".": 0.28, "/": 0.5,
}  # fmt: skip
OTHER_CHARACTER_WIDTH = 0.39
LETTER_WIDTHS = {"M": 1.08, "W": 1.08, "m": 0.88, "w": 0.75, "I": 0.52, "L": 0.69, "l": 0.32, "i": 0.35, "t": 0.37}
NARROW_IN_TEXT = " .,:;iljtfrs'()"


def width(latex: str) -> float:
    """Estimate the width of some maths."""
    return _row_width(parse(latex), 1.0)


def text_width(text: str) -> float:
    """Estimate the width of plain text."""
    return sum(map(_text_character_width, text))


def _text_character_width(character: str) -> float:
    if character in NARROW_IN_TEXT:
        return 0.34
    if character.isupper() or character in "mw":
        return 0.8
    if character.isascii():
        return 0.53
    return 0.9


def _row_width(nodes: LatexNodes, scale: float, in_script: bool = False) -> float:
    widths = [_node_width(node, scale) for node in nodes]
    overlaps = []
    unspaced_signs = 0
    for i, node in enumerate(nodes):
        if node.text in ("+", "-") and (in_script or i == 0):
            unspaced_signs += 1
        if i > 0 and nodes[i - 1].kind == "_" and node.kind == "^":  # one stands over the other
            overlaps.append(min(widths[i - 1], widths[i]))
    return sum(widths) - sum(overlaps) - unspaced_signs * SPACE_AROUND_SIGN * scale


def _node_width(node: LatexNode, scale: float) -> float:
    if node.is_script:
        return _row_width(node.parts[0], SCRIPT_SCALE, in_script=True) * scale + SPACE_AFTER_SCRIPT
    if node.kind == "frac":
        return max(_row_width(part, scale) for part in node.parts) + SPACE_AROUND_FRACTION
    if node.parts:
        return _row_width(node.parts[0], scale) + SURROUND_WIDTHS.get(node.kind, 0)
    return scale * _leaf_width(node)


def _leaf_width(node: LatexNode) -> float:
    if node.kind == "number":
        return sum(0.28 if character == "." else 0.5 for character in node.text)
    if node.kind == "letter":
        usual_width = 0.82 if node.text.isupper() else 0.57
        return LETTER_WIDTHS.get(node.text, usual_width)
    if node.kind == "character":
        return CHARACTER_WIDTHS.get(node.text, OTHER_CHARACTER_WIDTH)
    if node.kind == "text":
        return text_width(node.text)
    if node.kind in OPERATORS:
        return OPERATOR_WIDTH
    if node.kind in SIZES:
        return TALL_DELIMITER_WIDTH
    if node.kind in SPACES:
        return SPACES[node.kind]
    if node.kind in SIGNS:
        return SIGNS[node.kind].width
    raise ValueError(f"no width for {node}")
