"""Degrees of temperature. They stay out of the table of units, where K is a kip and C or F would be a symbol."""

import re
from fractions import Fraction

from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

SIZES = {"K": Fraction(1), "C": Fraction(1), "F": Fraction(5, 9)}
_DEGREE = r"(?:(?:° ?|(?i:deg(?:rees?|\.)?) ?)?((?i:kelvins?|celsius|centigrade|fahrenheit)|[KCF])°?|° ?([kcf]))"
_CHANGE = re.compile(rf"(.*?[\d ).])\*?{_DEGREE}")
_RATE = re.compile(rf"(.+?)(?: 1)? ?(?:/|\bper) ?\(?{_DEGREE}\)?|(.*?[\d ).])\(?{_DEGREE}\)?\^?\(?-1\)?")
_STRAIN = re.compile(r" (m|mm|in|ft)/\1$")


def split_degree(node: Text, *, per: bool) -> tuple[Text, str]:
    """`40 K`, or `12e-6 /K` if it is `per` degree, as the rest and the letter of any degree that it has."""
    found = (_RATE if per else _CHANGE).fullmatch(tidy(node.text[:500]))
    if not found:
        return node, ""
    rest, degree = (part for part in found.groups() if part)
    return node.part(_STRAIN.sub("", rest.strip())), degree[0].upper()
