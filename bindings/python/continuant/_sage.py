"""Sage's numbers, field elements, polynomials and symbolic relations."""

import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, get_coercion_model

from ._kind import (
    Coefficient,
    Element,
    Formula,
    Kind,
    Number,
    coordinates,
    digits,
    extension,
    fraction,
    has_generator,
    inexact,
    rational,
    readable_name,
    variable,
)
from ._native import InputError


def _number(c: Number) -> Any:
    return ZZ(c) if isinstance(c, int) else QQ((c.numerator, c.denominator))


def _polynomial(value: Any) -> Any:
    """A symbolic expression as a polynomial over Q."""
    if not isinstance(value, Expression):
        return value
    if not value.is_exact():
        raise inexact(value)
    try:
        return value.polynomial(QQ) if value.variables() else QQ(value)
    except (TypeError, ValueError):
        raise InputError(f"{value} is not a polynomial over QQ; give it in a polynomial ring") from None


class Sage(Kind):
    def __init__(self, values: Sequence[Any]) -> None:
        self.symbolic = next((value.parent() for value in values if isinstance(value, Expression)), None)
        try:
            self.parent = get_coercion_model().common_parent(*map(_polynomial, values))
        except TypeError as error:
            raise InputError(str(error)) from None
        self.is_polynomial = "Polynomial" in type(self.parent).__name__ and "Quotient" not in type(self.parent).__name__
        self.base = base = self.parent.base_ring() if self.is_polynomial else self.parent
        own = self.parent.variable_names() if self.is_polynomial else ()
        self.names = [readable_name(name, "") for name in own]
        if "" in self.names:
            self.names = [*"xy", *(f"x_{k}" for k in range(len(own)))][: len(own)]
        #: The name of the generator, where the base is an extension.
        self.generator = ""
        if not base.is_exact():
            raise inexact(values[0])
        if base is QQ:
            self.over = None if self.symbolic else "QQ"
        elif base.characteristic() > 0 and base.is_field() and base.is_finite():
            self.over = f"GF({digits(base.characteristic())})"
            if base.cardinality() > base.characteristic():
                self._extend(self.over, [int(c) for c in base.modulus()])
        elif hasattr(base, "absolute_polynomial") and base.is_field() and base.is_absolute():
            self._extend("QQ", [Fraction(int(c.numerator()), int(c.denominator())) for c in base.polynomial()])
        elif base is not ZZ:
            raise InputError(
                f"{base} is not supported: the domains are ZZ, QQ, finite fields and absolute number fields"
            )

    def _extend(self, prime_field: str, modulus: Sequence[Number]) -> None:
        free = next(letter for letter in "abc" if letter not in self.names)
        self.generator = readable_name(self.base.variable_name(), free)
        self.generator = free if self.generator in self.names else self.generator
        self.over = extension(prime_field, self.generator, modulus)

    def formula(self, value: Any) -> Formula:
        value = self.parent(_polynomial(value))
        if not self.is_polynomial:
            return self._constant(value)
        if len(self.names) == 1 and hasattr(value, "list"):
            return ("polynomial", self.names[0], [self._constant(c) for c in value.list()])
        terms = []
        for exponents, c in value.dict().items():
            powers = [("power", variable(name), int(k)) for name, k in zip(self.names, exponents, strict=True) if k]
            terms.append(("product", [self._constant(c), *powers]))
        return ("sum", terms)

    def _constant(self, c: Any) -> Formula:
        if self.generator:
            return ("polynomial", self.generator, [self._rational(part) for part in c.polynomial().list()])
        return self._rational(c)

    def _rational(self, c: Any) -> Formula:
        return fraction(c.numerator(), c.denominator()) if c.parent() is QQ else int(c)

    def number(self, element: Element) -> Any:
        return _number(rational(element))

    def _coefficient(self, c: Coefficient) -> Any:
        if not isinstance(c, list):
            return _number(c)
        return sum((_number(part) * self.base.gen() ** k for k, part in enumerate(c)), self.base.zero())

    def _home(self, coefficients: Sequence[Coefficient]) -> Any:
        """The caller's parent, unless that is over ZZ and there are fractions."""
        if self.base is not ZZ or all(isinstance(coordinates(c)[0], int) for c in coefficients):
            return self.parent
        return self.parent.change_ring(QQ) if self.is_polynomial else QQ

    def element(self, element: Element, over: str) -> Any:
        coefficients = element.coefficients()
        if has_generator(coefficients) and not self.generator:
            return element.text()
        home, values = self._home(coefficients), [self._coefficient(c) for c in coefficients]
        if name := element.variable():
            if not self.is_polynomial:
                return home[name](values)
            if len(self.names) > 1:
                x = home.gen(self.names.index(name))
                return self._returned(home(sum(c * x**k for k, c in enumerate(values))))
            return self._returned(home(values))
        return self._returned(home(values[0] if values else 0))

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        home = self._home(element.coefficients())
        x, y = (home.gen(self.names.index(name)) for name in variables)
        terms = (self._coefficient(c) * x**k * y ** (degree - k) for k, c in enumerate(element.coefficients()))
        return self._returned(home(sum(terms)))

    def _returned(self, value: Any) -> Any:
        return value if self.symbolic is None else self.symbolic(value)


def sides(claim: Any) -> tuple[Any, Any, bool]:
    """The larger side, the smaller, and whether the claim is strict."""
    if not (isinstance(claim, Expression) and claim.is_relational()):
        return claim, 0, False
    if claim.operator() in (operator.gt, operator.ge):
        return claim.lhs(), claim.rhs(), claim.operator() is operator.gt
    if claim.operator() in (operator.lt, operator.le):
        return claim.rhs(), claim.lhs(), claim.operator() is operator.lt
    raise InputError(f"{claim} is not an inequality")
