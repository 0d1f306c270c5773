"""The stiffness of each member: its own data, and the structure's for the rest."""

from collections.abc import Mapping
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.frame import MemberStiffness
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import Reported
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.keywords import STIFFNESS

OF_A_RECTANGLE = Fraction(6, 5)


def _stated(fields: Fields, stating: SharedKeysReader, products: Mapping[str, Text]) -> dict[str, Scalar]:
    keys = [key for key in STIFFNESS if key in fields]
    for product in ("EA", "EI"):
        if (product in keys) + (product[1] in keys) + (product in products) > 1:
            cause = f"{fields.what.capitalize()} has `{product}` twice over, or as well as `{product[1]}`."
            raise ProblemError(cause, f"Give `E` and `{product[1]}`, or `{product}`.", fields.line_of(product))
    found = {}
    for key in (*keys, *products):
        with stating.outline.faults.at(fields.line_of(key)):
            text = products.get(key) or fields.text(key)
            found[key] = stating.ordering.positive(stating.quantities.read(text, STIFFNESS[key]), text, f"`{key}`")
    if len(found) < len(keys) + len(products):
        raise Reported
    return found


def _stiffness(given: Mapping[str, Scalar], modulus: Scalar, area: Scalar, inertia: Scalar) -> MemberStiffness:
    """A factor that comes from a product has E in it, which the product then cancels."""
    alone = [None if "E" in symbols_in(each) else each for each in (area, inertia)]
    shear = given.get("G", symbol("G"))
    factor = given.get("shear_factor", OF_A_RECTANGLE)
    return MemberStiffness(modulus * area, modulus * inertia, modulus, alone[0], alone[1], shear, shear * area, factor)


UNSTATED = _stiffness({}, *map(symbol, "EAI"))


class Stiffnesses:
    def __init__(self, body: Fields, stating: SharedKeysReader) -> None:
        """From here on, the letters E, A, I and G mean the structure's own."""
        products = {key.replace("AE", "EA"): text for key, text in stating.outline.products.items()}
        self.stating, self.given = stating, _stated(body, stating, products)
        self.own = {"E": self.given.get("E", symbol("E")), "G": self.given.get("G", symbol("G"))}
        for name in "AI":
            whole = self.given.get(f"E{name}")
            self.own[name] = whole / self.own["E"] if whole else self.given.get(name, symbol(name))
        free = symbols_in(*self.own.values())
        stating.quantities.bound |= {name: value for name, value in self.own.items() if name not in free}
        self.usual = _stiffness(self.given, self.own["E"], self.own["A"], self.own["I"])

    def of(self, fields: Fields | None) -> MemberStiffness:
        if not fields or not (stated := _stated(fields, self.stating, {})):
            return self.usual
        modulus = stated.get("E", self.own["E"])
        sizes = [stated[f"E{n}"] / modulus if f"E{n}" in stated else stated.get(n, self.own[n]) for n in "AI"]
        for name, size in zip("AI", sizes, strict=True):
            whole = self.given.get(f"E{name}")
            if whole and "E" not in symbols_in(whole) and "E" in symbols_in(modulus * size):
                cause = f"Only `E{name}` is given for all the members, so one cannot change E or {name} alone."
                raise ProblemError(cause, f"Give the member's `E{name}`, or give `E` and `{name}` for all.")
        return _stiffness(self.given | stated, modulus, *sizes)
