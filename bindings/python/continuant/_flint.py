"""python-flint's numbers, field elements and polynomials."""

import functools
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import flint

from ._kind import Element, Formula, Kind, coordinates, fraction, has_generator, rational
from ._native import InputError
from ._ring import Number, Ring, common_ring, field_of

_FAMILIES = ("fmpz", "fmpq", "nmod", "fmpz_mod", "fq_default")


def _number(c: Number) -> Any:
    return flint.fmpz(c) if isinstance(c, int) else flint.fmpq(c.numerator, c.denominator)


def _family(value: Any) -> str:
    name = type(value).__name__
    if name == "fq_default":
        raise InputError("an fq_default does not tell its field; give it as a constant fq_default_poly")
    if name.removesuffix("_poly") not in _FAMILIES:
        raise InputError(f"a {name} is not supported: give an exact number, or a polynomial in one variable")
    return name.removesuffix("_poly")


def _field(context: Any) -> Ring:
    modulus = tuple(map(int, context.modulus().coeffs())) if context.degree() > 1 else ()
    return Ring(int(context.prime()), modulus=modulus, generator=str(context.gen()))


def _describe(value: Any) -> Ring:
    family, is_polynomial = _family(value), type(value).__name__.endswith("_poly")
    if family == "fq_default":
        ring = _field(value.context().base_field())
    elif "mod" in family:
        # Not every type in every version tells its modulus, but −1 does.
        minus_one = value - value - 1
        ring = Ring(int(minus_one[0] if is_polynomial else minus_one) + 1)
    else:
        ring = Ring(has_fractions=family == "fmpq")
    return replace(ring, variables=("x",) if is_polynomial else ())


def domain_name(over: Any) -> str | None:
    name = type(over).__name__
    if name not in ("fq_default_ctx", "fmpz_mod_ctx", "fmpz"):
        raise InputError(f"a {name} is no domain")
    return str(over) if name == "fmpz" else (_field(over) if "fq" in name else Ring(int(over.modulus()))).domain()


@functools.lru_cache(maxsize=64)
def _polynomials_over(field: Ring) -> Any:
    modulus = flint.fmpz_mod_poly_ctx(field.characteristic)(list(field.modulus))
    return flint.fq_default_poly_ctx(flint.fq_default_ctx(modulus=modulus, var=field.generator))


def kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    return Flint(values)


class Flint(Kind):
    declares_variables = True
    #: The type of the context that was given as `over`.
    given: str = ""

    def __init__(self, values: Sequence[Any]) -> None:
        self.ring = common_ring(map(_describe, values))
        richest = max(values, key=lambda value: _FAMILIES.index(_family(value)))
        self.family = _family(richest)
        self.context = richest.context() if self.family == "fq_default" else None

    def __getstate__(self) -> dict[str, Any]:
        """A context cannot be pickled, so the arguments that make it stand for it."""
        if self.context is None:
            return vars(self)
        field = self.context.base_field()
        name = re.search(r"'(\w+)'", repr(field))
        modulus = list(map(int, field.modulus().coeffs()))
        return vars(self) | {"context": (modulus, name[1] if name else "z", int(field.fq_type))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if state["context"]:
            coefficients, name, fq_type = state["context"]
            modulus = flint.fmpz_mod_poly_ctx(self.ring.characteristic)(coefficients)
            self.context = flint.fq_default_poly_ctx(flint.fq_default_ctx(modulus=modulus, var=name, fq_type=fq_type))

    def choose_domain(self, over: Any) -> None:
        super().choose_domain(over)
        self.given = type(over).__name__

    def formula(self, value: Any) -> Formula:
        name = type(value).__name__
        if name in ("fmpq_poly", "fq_default_poly"):
            return ("polynomial", self.names[0], [self.formula(c) for c in value.coeffs()])
        if name.endswith("_poly"):
            return ("polynomial", self.names[0], list(map(int, value.coeffs())))
        if name == "fq_default":
            parts = list(map(int, value.to_list()))
            return ("polynomial", self.ring.generator_name(), parts) if len(parts) > 1 else parts[0]
        return fraction(value.p, value.q) if name == "fmpq" else int(value)

    def number(self, element: Element) -> Any:
        return _number(rational(element))

    def constant(self, value: Any) -> Any:
        return value[0] if type(value).__name__.endswith("_poly") else value

    def element(self, element: Element, over: str) -> Any:
        coefficients = element.coefficients()
        field = field_of(over) if self.has_domain else self.ring
        p, family, context = field.characteristic, self.family, self.context
        if self.has_domain and p and field.modulus:
            family, context = "fq_default", _polynomials_over(field)
        elif self.has_domain and over != "ZZ":
            family = (
                "fmpq" if not p else "nmod" if p.bit_length() <= 64 and self.given != "fmpz_mod_ctx" else "fmpz_mod"
            )
        if context is not None:
            f = context([context.base_field()(coordinates(c)) for c in coefficients])
        elif has_generator(coefficients):
            return element.text()
        elif family == "nmod":
            f = flint.nmod_poly(coefficients, p)
        elif family == "fmpz_mod":
            f = flint.fmpz_mod_poly_ctx(p)(coefficients)
        elif family == "fmpz" and all(isinstance(c, int) for c in coefficients):
            f = flint.fmpz_poly(coefficients)
        else:
            f = flint.fmpq_poly([_number(coordinates(c)[0]) for c in coefficients])
        return f if self.ring.variables or element.variable() else f[0]
