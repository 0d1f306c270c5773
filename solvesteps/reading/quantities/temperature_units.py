"""Degrees of temperature. They stay out of the table of units, where K is a kip and C or F would be a symbol."""

import re
from fractions import Fraction

from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

SIZES = {"K": Fraction(1), "C": Fraction(1), "F": Fraction(5, 9)}  # of one degree, in kelvins
_LONGEST_SEARCH = 500  # characters

_DEGREE = r"""
    (?:
        (?: °[ ]? | (?i: deg (?: rees? | \. )? ) [ ]? )?                        # °, deg or degrees, if any
        ( (?i: kelvins? | celsius | centigrade | fahrenheit ) | [KCF] ) °?      # and the scale
      | °[ ]? ( [kcf] )                                                         # a small letter needs the °
    )
"""
_AMOUNT = r"( .*? [\d ).] )"  # it does not end in a letter, so that no symbol is cut in two
_DEGREES = re.compile(rf"{_AMOUNT} \*? {_DEGREE}", re.VERBOSE)
_PER_DEGREE = re.compile(
    rf"""
      (.+?) (?:[ ]1)? [ ]? (?: / | \bper ) [ ]? \(? {_DEGREE} \)?       # 12e-6 /K, 12e-6 1/K, 12e-6 per K
    | {_AMOUNT} \(? {_DEGREE} \)? \^? \(? -1 \)?                        # 12e-6 K^-1
    """,
    re.VERBOSE,
)
_STRAIN_UNIT = re.compile(r" (m|mm|in|ft)/\1$")  # the in/in of `6.5e-6 in/in/F`


def split_degree(node: Text, *, per: bool) -> tuple[Text, str]:
    """Split `40 K`, or `12e-6 /K` if it is `per` degree, into its amount and its key in `SIZES`.

    The key is empty if the text names no degree.
    """
    pattern = _PER_DEGREE if per else _DEGREES
    match = pattern.fullmatch(tidy(node.text[:_LONGEST_SEARCH]))
    if not match:
        return node, ""
    # Whichever spelling matched, it has filled just two groups.
    amount, scale = (group for group in match.groups() if group)
    amount = _STRAIN_UNIT.sub("", amount.strip())
    return node.part(amount), scale[0].upper()
