"""The stiffness of each member: its own data, and the structure's for the rest."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.frame import MemberStiffness
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import Reported
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.keywords import STIFFNESS

_SHEAR_FACTOR_OF_A_RECTANGLE = Fraction(6, 5)
_PRODUCT_WITH_E = {"A": "EA", "I": "EI"}


@dataclass(frozen=True)
class SharedStiffness:
    """What the truss or the frame gives for all of its members."""

    given: dict[str, Scalar]  # by its key in the file
    letters: dict[str, Scalar]  # E, G, A and I; one that was not given is its own symbol
    stiffness: MemberStiffness  # of a member that gives nothing itself


def read_shared_stiffness(body: Fields, shared: SharedKeysReader) -> SharedStiffness:
    """Read the stiffness under `truss` or `frame`. From here on, the letters E, A, I and G mean the structure's own."""
    products = {key.replace("AE", "EA"): text for key, text in shared.raw.products.items()}
    given = _read_given(body, shared, products)
    modulus = given.get("E", symbol("E"))
    letters = {
        "E": modulus,
        "G": given.get("G", symbol("G")),
        "A": _section_property("A", given, modulus, default=symbol("A")),
        "I": _section_property("I", given, modulus, default=symbol("I")),
    }

    still_symbols = symbols_in(*letters.values())
    for letter, value in letters.items():
        if letter not in still_symbols:
            shared.quantities.bound[letter] = value
    return SharedStiffness(given, letters, _make_stiffness(given, modulus, area=letters["A"], inertia=letters["I"]))


def read_member_stiffness(fields: Fields | None, for_all: SharedStiffness, shared: SharedKeysReader) -> MemberStiffness:
    """Read one member's stiffness. `fields` is None for a member that was typed by its name alone."""
    if fields is None:
        return for_all.stiffness
    given = _read_given(fields, shared, products={})
    if not given:
        return for_all.stiffness

    modulus = given.get("E", for_all.letters["E"])
    area = _section_property("A", given, modulus, default=for_all.letters["A"])
    inertia = _section_property("I", given, modulus, default=for_all.letters["I"])
    _check_product_is_known("A", modulus * area, for_all)
    _check_product_is_known("I", modulus * inertia, for_all)
    return _make_stiffness(for_all.given | given, modulus, area=area, inertia=inertia)


def _read_given(fields: Fields, shared: SharedKeysReader, products: Mapping[str, Text]) -> dict[str, Scalar]:
    """Read the keys of stiffness that a mapping has, and the `products` that stand under `values`."""
    keys = [key for key in STIFFNESS if key in fields]
    keys += products
    for letter, product in _PRODUCT_WITH_E.items():
        if keys.count(product) + keys.count(letter) > 1:
            cause = f"{fields.what.capitalize()} has `{product}` twice, or together with `{letter}`."
            raise ProblemError(cause, f"Give `E` and `{letter}`, or `{product}`.", fields.line_of(product))

    given = {}
    for key in keys:
        with shared.faults.at(fields.line_of(key)):
            text = products.get(key) or fields.text(key)
            value = shared.quantities.read(text, STIFFNESS[key])
            given[key] = shared.ordering.positive(value, text, f"`{key}`")
    if len(given) < len(keys):
        raise Reported
    return given


def _section_property(letter: str, given: Mapping[str, Scalar], modulus: Scalar, *, default: Scalar) -> Scalar:
    """A or I: from its product with E if that is given, or else as it is given."""
    product = _PRODUCT_WITH_E[letter]
    if product in given:
        return given[product] / modulus
    return given.get(letter, default)


def _check_product_is_known(letter: str, members_product: Scalar, for_all: SharedStiffness) -> None:
    """Refuse a member whose EA or EI needs the E that the structure gave only as part of that product."""
    product = _PRODUCT_WITH_E[letter]
    if product not in for_all.given or "E" in symbols_in(for_all.given[product]):
        return
    if "E" in symbols_in(members_product):
        cause = f"Only `{product}` is given for all the members, so one cannot change E or {letter} alone."
        raise ProblemError(cause, f"Give the member's `{product}`, or give `E` and `{letter}` for all.")


def _make_stiffness(given: Mapping[str, Scalar], modulus: Scalar, *, area: Scalar, inertia: Scalar) -> MemberStiffness:
    shear_modulus = given.get("G", symbol("G"))
    return MemberStiffness(
        EA=modulus * area,
        EI=modulus * inertia,
        E=modulus,
        A=_if_known_alone(area),
        I=_if_known_alone(inertia),
        G=shear_modulus,
        GA=shear_modulus * area,
        shear_factor=given.get("shear_factor", _SHEAR_FACTOR_OF_A_RECTANGLE),
    )


def _if_known_alone(factor: Scalar) -> Scalar | None:
    """None for a factor that comes from a product. It has E in it, which the product then cancels."""
    if "E" in symbols_in(factor):
        return None
    return factor


# Of a member of which nothing is said: every factor is its own symbol.
UNSTATED = _make_stiffness({}, symbol("E"), area=symbol("A"), inertia=symbol("I"))
