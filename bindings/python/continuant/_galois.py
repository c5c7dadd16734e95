"""The fields, elements and polynomials of the package `galois`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import galois

from ._kind import Element, Formula, Kind, coordinates
from ._native import InputError
from ._ring import Ring, common_ring


def _field_of(value: Any) -> Any:
    if isinstance(value, galois.Poly):
        return value.field
    if isinstance(value, galois.FieldArray) and value.ndim == 0:
        return type(value)
    what = "an array" if isinstance(value, galois.FieldArray) else f"a {type(value).__name__}"
    raise InputError(f"{what} is not supported: give one element of a field, or a galois.Poly")


def _describe(field: Any) -> Ring:
    modulus = tuple(map(int, field.irreducible_poly.coefficients(order="asc"))) if field.degree > 1 else ()
    return Ring(int(field.characteristic), modulus=modulus, generator="a")


def domain_name(over: Any) -> str | None:
    if not (isinstance(over, type) and issubclass(over, galois.FieldArray)):
        raise InputError(f"a {type(over).__name__} is no domain")
    return _describe(over).domain()


def kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    return Galois(values)


class Galois(Kind):
    """An element is an integer there, whose digits in base p are its coordinates."""

    declares_variables = True

    def __init__(self, values: Sequence[Any]) -> None:
        fields = list(map(_field_of, values))
        is_polynomial = any(isinstance(value, galois.Poly) for value in values)
        self.ring = replace(common_ring(map(_describe, fields)), variables=("x",) if is_polynomial else ())
        #: It stands for its field, which is a class and so cannot be pickled.
        self.zero = max(fields, key=lambda field: field.degree)(0)

    def formula(self, value: Any) -> Formula:
        if isinstance(value, galois.Poly):
            return ("polynomial", self.names[0], list(map(self._coordinates, value.coefficients(order="asc").tolist())))
        return self._coordinates(int(value))

    def _coordinates(self, n: int) -> Formula:
        p, degree = self.ring.characteristic, len(self.ring.modulus) - 1
        return n if n < p else ("polynomial", self.ring.generator_name(), [n // p**k % p for k in range(degree)])

    def constant(self, value: Any) -> Any:
        return value.coeffs[0] if isinstance(value, galois.Poly) else value

    def element(self, element: Element, over: str) -> Any:
        field, p = type(self.zero), self.ring.characteristic
        rows = map(coordinates, element.coefficients() or [0])
        values = field([sum(int(digit) * p**k for k, digit in enumerate(row)) for row in rows])
        return galois.Poly(values, order="asc") if self.ring.variables or element.variable() else values[0]
