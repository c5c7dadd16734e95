"""python-flint's numbers, field elements and polynomials."""

from collections.abc import Sequence
from typing import Any

import flint

from ._kind import Element, Formula, Kind, Number, coordinates, digits, extension, fraction, has_generator, rational
from ._native import InputError

_FAMILIES = ("fmpz", "fmpq", "nmod", "fmpz_mod", "fq_default")
_GENERATOR = "z"


def _number(c: Number) -> Any:
    return flint.fmpz(c) if isinstance(c, int) else flint.fmpq(c.numerator, c.denominator)


def _describe(value: Any) -> tuple[str, int, tuple[int, ...]]:
    """Its family, its characteristic and its modulus. They stand for its context, which cannot be pickled."""
    name = type(value).__name__
    family = name.removesuffix("_poly")
    if family not in _FAMILIES:
        raise InputError(f"a {name} is not supported: give an exact number, or a polynomial in one variable")
    if family == "fq_default":
        if name == family:
            raise InputError("an fq_default does not tell its field; give it as a constant fq_default_poly")
        field = value.context().base_field()
        return family, int(field.prime()), tuple(map(int, field.modulus().coeffs()))
    if name == "fmpz_mod":
        return family, int(value - value - 1) + 1, ()
    return family, int(value.modulus()) if "mod" in family else 0, ()


class Flint(Kind):
    def __init__(self, values: Sequence[Any]) -> None:
        described = set(map(_describe, values))
        if len({(p, modulus) for _, p, modulus in described if p}) > 1:
            raise InputError("the operands are over different fields")
        self.family, self.p, self.modulus = max(described, key=lambda own: _FAMILIES.index(own[0]))
        self.is_polynomial = any(type(value).__name__.endswith("_poly") for value in values)
        self.over = f"GF({digits(self.p)})" if self.p else {"fmpq": "QQ"}.get(self.family)
        if len(self.modulus) > 2:
            self.over = extension(f"GF({digits(self.p)})", _GENERATOR, self.modulus)

    def formula(self, value: Any) -> Formula:
        name = type(value).__name__
        if name in ("fmpq_poly", "fq_default_poly"):
            return ("polynomial", "x", [self.formula(c) for c in value.coeffs()])
        if name.endswith("_poly"):
            return ("polynomial", "x", list(map(int, value.coeffs())))
        if name == "fq_default":
            parts = list(map(int, value.to_list()))
            return ("polynomial", _GENERATOR, parts) if len(parts) > 1 else parts[0]
        return fraction(value.p, value.q) if name == "fmpq" else int(value)

    def number(self, element: Element) -> Any:
        return _number(rational(element))

    def element(self, element: Element, over: str) -> Any:
        coefficients = element.coefficients()
        if self.family == "fq_default":
            field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(self.p)(list(self.modulus)))
            return flint.fq_default_poly_ctx(field)([field(coordinates(c)) for c in coefficients])
        if has_generator(coefficients):
            return element.text()
        if self.family == "nmod":
            f = flint.nmod_poly(coefficients, self.p)
        elif self.family == "fmpz_mod":
            f = flint.fmpz_mod_poly_ctx(self.p)(coefficients)
        elif self.family == "fmpz" and all(isinstance(c, int) for c in coefficients):
            f = flint.fmpz_poly(coefficients)
        else:
            f = flint.fmpq_poly([_number(coordinates(c)[0]) for c in coefficients])
        return f if self.is_polynomial or element.variable() else f[0]
