"""Sage's numbers, field elements, polynomials and symbolic relations."""

import functools
import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sage.categories.rings import Rings
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element as SageElement
from sage.structure.element import Expression, get_coercion_model

from ._kind import (
    Coefficient,
    Element,
    Formula,
    Kind,
    coordinates,
    fraction,
    has_generator,
    inexact,
    rational,
    variable,
)
from ._native import InputError
from ._ring import Number, Ring, field_of, radical_generator
from ._systems import system_of

_DOMAINS = "the domains are ZZ, QQ, finite fields and absolute number fields"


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


def _variables(parent: Any) -> tuple[str, ...]:
    """There are none unless these are ordinary polynomials: a skew or Laurent ring only has a like name."""
    is_polynomial = isinstance(parent, MPolynomialRing_base) or isinstance(parent.one(), Polynomial)
    return tuple(parent.variable_names()) if is_polynomial else ()


def _describe(parent: Any) -> Ring:
    if parent not in Rings() or not parent.is_commutative():
        raise InputError(f"{parent} is not supported: {_DOMAINS}")
    variables = _variables(parent)
    base = parent.base_ring() if variables else parent
    if not base.is_exact():
        raise InputError(f"the elements of {base} are floats, and every answer is exact; work over QQ")
    if base is ZZ or base is QQ:
        return Ring(has_fractions=base is QQ, variables=variables)
    modulus: list[Number]
    if base.characteristic() > 0 and base.is_field() and base.is_finite():
        modulus = [int(c) for c in base.modulus()] if base.cardinality() > base.characteristic() else []
    elif hasattr(base, "absolute_polynomial") and base.is_field() and base.is_absolute():
        modulus = [Fraction(int(c.numerator()), int(c.denominator())) for c in base.polynomial()]
    else:
        raise InputError(f"{base} is not supported: {_DOMAINS}")
    generator = base.variable_name() if modulus else ""
    return Ring(int(base.characteristic()), modulus=tuple(modulus), generator=generator, variables=variables)


def domain_name(over: Any) -> str:
    return _describe(over).domain() or "ZZ"


@functools.lru_cache(maxsize=64)
def _field(over: str) -> Any:
    """Sage's own for the domain of a result. A modular Sage has these constructors only if it has such fields."""
    field = field_of(over)
    modulus = list(map(_number, field.modulus))
    if field.characteristic:
        from sage.rings.finite_rings.finite_field_constructor import GF

        order = ZZ(field.characteristic) ** max(1, len(modulus) - 1)
        return GF(order, field.generator, modulus=modulus, proof=False) if modulus else GF(order, proof=False)
    if not modulus:
        return QQ
    from sage.rings.number_field.number_field import NumberField, QuadraticField

    if modulus[1:] == [0, 1]:
        return QuadraticField(-modulus[0], field.generator)
    return NumberField(QQ["x"](modulus), field.generator)


def kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    return Sage(values)


class Sage(Kind):
    #: The parent that was given as `over`.
    field: Any = None

    def __init__(self, values: Sequence[Any]) -> None:
        if stranger := [value for value in values if not isinstance(value, SageElement)]:
            raise InputError(f"{stranger[0]} is no number or polynomial")
        self.symbolic: Any = next((value.parent() for value in values if isinstance(value, Expression)), None)
        self.declares_variables = self.symbolic is None
        try:
            self.parent = get_coercion_model().common_parent(*map(_polynomial, values))
        except TypeError as error:
            raise InputError(f"the operands have no ring in common: {error}") from None
        self.ring = _describe(self.parent)
        if self.symbolic:
            self.ring = replace(self.ring, has_fractions=False)
        self.is_polynomial = bool(self.ring.variables)
        self.base = self.parent.base_ring() if self.is_polynomial else self.parent

    def choose_domain(self, over: Any) -> None:
        super().choose_domain(over)
        self.field = over if system_of(over) == "sage" and over in Rings() else None

    def formula(self, value: Any) -> Formula:
        value = self.parent(_polynomial(value))
        if not self.is_polynomial:
            return self._constant(value)
        if isinstance(value, Polynomial):
            return ("polynomial", self.names[0], [self._constant(c) for c in value.list()])
        terms = []
        for exponents, c in value.dict().items():
            powers = [("power", variable(name), int(k)) for name, k in zip(self.names, exponents, strict=True) if k]
            terms.append(("product", [self._constant(c), *powers]))
        return ("sum", terms)

    def _constant(self, c: Any) -> Formula:
        if self.ring.modulus:
            return ("polynomial", self.ring.generator_name(), list(map(self._rational, c.polynomial().list())))
        return self._rational(c)

    def _rational(self, c: Any) -> Formula:
        return fraction(c.numerator(), c.denominator()) if c.parent() is QQ else int(c)

    def number(self, element: Element) -> Any:
        return _number(rational(element))

    def algebraic(self, factor: Element, low: Element, high: Element) -> Any:
        try:
            from sage.rings.qqbar import AA
        except ImportError:  # A modular Sage may lack them.
            return None
        roots = QQ["x"]([_number(coordinates(c)[0]) for c in factor.coefficients()]).roots(AA, multiplicities=False)
        return next(root for root in roots if self.number(low) <= root <= self.number(high))

    def _home(self, coefficients: Sequence[Coefficient], over: str) -> tuple[Any, list[Any]]:
        """The parent of an answer, and its coefficients there. That is the operand's, over the chosen domain if there
        is one, and over QQ if there are fractions."""
        base, generator = self.base, None
        if self._is_symbolic(over) and "[" in over:
            base, generator = self.symbolic, Expressions(self).generator(over)
        elif self.has_domain and over != "ZZ" and not self._is_symbolic(over):
            base = _field(over) if self.field in (None, ZZ) else self.field
        elif base is ZZ and not all(isinstance(coordinates(c)[0], int) for c in coefficients):
            base = QQ

        def value(c: Coefficient) -> Any:
            if not isinstance(c, list):
                return _number(c)
            return sum(
                (_number(part) * (base.gen() if generator is None else generator) ** k for k, part in enumerate(c)),
                base.zero(),
            )

        return self.parent.change_ring(base) if self.is_polynomial else base, list(map(value, coefficients))

    def element(self, element: Element, over: str) -> Any:
        coefficients = element.coefficients()
        # The quotients of a descent have a generator although the question is over ZZ.
        home_has_generator = self.ring.modulus or (self.has_domain and "[" in over)
        if has_generator(coefficients) and not home_has_generator:
            return element.text()
        home, values = self._home(coefficients, over)
        if name := element.variable():
            if not self.is_polynomial:
                return home[name](values)
            if isinstance(home, MPolynomialRing_base):
                x = home.gen(self.names.index(name))
                return self._returned(home(sum(c * x**k for k, c in enumerate(values))), over)
            return self._returned(home(values), over)
        return self._returned(home(values[0] if values else 0), over)

    def constant(self, value: Any) -> Any:
        return value.constant_coefficient() if hasattr(value, "constant_coefficient") else value

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        home, values = self._home(element.coefficients(), over)
        x, y = (home.gen(self.names.index(name)) for name in variables)
        return self._returned(home(sum(c * x**k * y ** (degree - k) for k, c in enumerate(values))), over)

    def _is_symbolic(self, over: str) -> bool:
        """An expression can hold a generator only if that is a radical."""
        return self.symbolic is not None and ("[" not in over or radical_generator(over) is not None)

    def _returned(self, value: Any, over: str) -> Any:
        if not self._is_symbolic(over):
            return value
        has_radicals = self.is_polynomial and "[" in over
        return self.symbolic(value(*map(self.symbolic.symbol, self.ring.variables)) if has_radicals else value)

    def broken_assumption(self, name: str, points: Sequence[Any]) -> str | None:
        if self.symbolic is None:
            return None
        from sage.symbolic.assumptions import assumptions

        symbol = self.symbolic.var(self.ring.variables[self.names.index(name)])
        for assumption in assumptions(symbol):
            excludes_roots = len(points) > 1 and str(assumption).endswith((" integer", " rational"))
            if excludes_roots or any(assumption.contradicts({symbol: self.symbolic(point)}) for point in points):
                return str(assumption)
        return None


class Expressions:
    """See the protocol of this name in `_identities`."""

    def __init__(self, kind: Kind) -> None:
        from sage.symbolic.ring import SR

        self.ring = SR
        self.own_names = dict(zip(kind.names, kind.ring.variables, strict=False)) if isinstance(kind, Sage) else {}

    def number(self, c: Number) -> Any:
        return self.ring(_number(c))

    def symbol(self, name: str) -> Any:
        return self.ring.symbol(self.own_names.get(name, name))

    def generator(self, over: str) -> Any:
        radical = radical_generator(over)
        return radical and (radical[0] + self.number(radical[1]).sqrt()) / radical[2]

    def polynomial(self, terms: Sequence[Any]) -> Any:
        return self.ring.zero().add(*terms)

    def power(self, base: Any, exponent: int) -> Any:
        return base.power(exponent, hold=True)

    def product(self, factors: Sequence[Any]) -> Any:
        return factors[0].mul(*factors[1:], hold=True)

    def sum(self, terms: Sequence[Any]) -> Any:
        return terms[0].add(*terms[1:], hold=True)

    def equation(self, left: Any, right: Any, characteristic: int) -> Any:
        if characteristic:
            raise ValueError("an equation of Sage has no modulus; compute with the keys of the result")
        return left == right


def sides(claim: Any) -> tuple[Any, Any, bool] | None:
    """The larger side, the smaller and the strictness, if it is one inequality between polynomials over Q."""
    if not isinstance(claim, Expression):
        return claim, 0, False
    if not claim.is_relational():
        found = claim, 0, False
    elif claim.operator() in (operator.gt, operator.ge):
        found = claim.lhs(), claim.rhs(), claim.operator() is operator.gt
    elif claim.operator() in (operator.lt, operator.le):
        found = claim.rhs(), claim.lhs(), claim.operator() is operator.lt
    else:
        return None
    try:
        for side in found[:2]:
            _polynomial(side)
    except InputError:
        return None
    return found


def is_expression(value: Any) -> bool:
    return isinstance(value, Expression)


def variables(claim: Any) -> list[Any]:
    """Objects that stand for the claim when its kind is chosen."""
    return list(claim.variables()) or [claim.parent().zero()]


def statement(value: Any, name: Callable[[str], str]) -> str:
    """A relation or a set, as Sage prints it. `name` spells each variable."""
    if value is ZZ:
        return "Z"
    own = set(map(str, value.variables())) if isinstance(value, Expression) else set()
    if "." in str(value):
        raise inexact(value)

    def word(found: re.Match[str]) -> str:
        if found[0] not in own | {"abs", "sqrt", "min", "max", "oo", "Infinity"}:
            raise InputError(
                f"`{found[0]}` is out of scope: a claim may have + - * /, rational powers, roots, abs, min and max"
            )
        return name(found[0]) if found[0] in own else found[0]

    return re.sub(r"[^\W\d]\w*", word, str(value))
