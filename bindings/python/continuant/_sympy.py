"""SymPy's expressions, polynomials, relations and intervals."""

import functools
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.domains.domain import Domain
from sympy.polys.rings import PolyElement

from ._kind import Element, Formula, Kind, coordinates, fraction, inexact, rational, variable
from ._native import InputError
from ._ring import Number, Ring, common_ring, digits


def _number(c: Number) -> Any:
    return sympy.Rational(c.numerator, c.denominator)


def _ground(domain: Any) -> Any:
    """The numbers under a domain such as `GF(5)[y]`."""
    return _ground(domain.domain) if domain.is_Composite else domain


def _operand(value: Any) -> Any:
    """An expression or a `Poly`."""
    if isinstance(value, PolyElement):
        return sympy.Poly.from_dict(dict(value), *value.ring.symbols, domain=value.ring.domain)
    if not isinstance(value, sympy.Expr | sympy.Poly) or value.is_Matrix:
        raise InputError(f"a {type(value).__name__} is not supported: give an expression or a polynomial")
    if not value.is_commutative:
        raise InputError(f"{value} is not commutative")
    return value


def _describe(domain: Any) -> Ring:
    """All but the number field, which SymPy can enlarge to hold several."""
    ground = _ground(domain)
    return Ring(int(ground.characteristic()) if ground.is_FiniteField else 0, has_fractions=ground.is_QQ)


def domain_name(over: Any) -> str | None:
    domain = over if isinstance(over, Domain) else getattr(over, "domain", None)
    if not isinstance(domain, Domain):
        return str(over)
    return _describe(domain).domain() or str(_ground(domain))


def kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    return SymPy(values, has_domain)


class SymPy(Kind):
    def __init__(self, given: Sequence[Any], has_domain: bool) -> None:
        values = list(map(_operand, given))
        polys = [value for value in values if isinstance(value, sympy.Poly)]
        symbols = sorted(set().union(*(value.free_symbols for value in values)), key=str)
        self.symbols = list(polys[0].gens) if polys and set(symbols) <= set(polys[0].gens) else symbols
        if not all(symbol.is_Symbol for poly in polys for symbol in poly.gens):
            raise InputError(f"this is a polynomial in {list(polys[0].gens)}, and not in symbols")
        self.declares_variables = bool(polys) and len(self.symbols) == 1
        self.is_sparse = any(isinstance(value, PolyElement) for value in given)

        ring = common_ring([Ring(), *(_describe(poly.domain) for poly in polys)])
        self.ring = replace(ring, variables=tuple(symbol.name for symbol in self.symbols))
        #: The number field that the coefficients lie in, where the objects are to bring their own.
        self.field = self._number_field(values, has_domain)
        if self.field is not None:
            modulus = [Fraction(int(c.numerator), int(c.denominator)) for c in reversed(self.field.mod.to_list())]
            self.ring = replace(self.ring, modulus=tuple(modulus))
        #: The generators and the domain, where the answer is to be a `Poly`.
        self.parent = None
        if polys:
            richest = max(polys, key=lambda poly: _describe(poly.domain).characteristic)
            self.parent = (polys[0].gens, richest.domain)

    def _number_field(self, values: Sequence[Any], has_domain: bool) -> Any:
        grounds = [_ground(value.domain) for value in values if isinstance(value, sympy.Poly)]
        fields = [ground for ground in grounds if ground.is_AlgebraicField]
        fields += [sympy.QQ.algebraic_field(sympy.I) for ground in grounds if ground in (sympy.ZZ_I, sympy.QQ_I)]
        if fields and self.ring.characteristic:
            raise InputError("the operands are over different fields: a number field and a finite field")
        if fields or has_domain or self.ring.characteristic:
            return functools.reduce(Domain.unify, fields) if fields else None
        loose = [value.as_expr() for value in values if not isinstance(value, sympy.Poly) or value.domain.is_EX]
        powers = set().union(*(value.atoms(sympy.Pow, type(sympy.I), sympy.AlgebraicNumber) for value in loose))
        irrationals = sorted((c for c in powers if c.is_number and c.is_algebraic and not c.is_rational), key=str)
        if irrationals == [sympy.I] and not self.symbols and all(sympy.ZZ_I.of_type(_gaussian(v)) for v in values):
            self.ring = Ring(order="ZZ[i]")
            return None
        return sympy.QQ.algebraic_field(*irrationals) if irrationals else None

    def formula(self, value: Any) -> Formula:
        value = _operand(value) if isinstance(value, PolyElement) else value
        if isinstance(value, sympy.Poly):
            if len(value.gens) > 1:
                return self.formula(value.as_expr())
            is_plain = value.domain.is_ZZ or value.domain.is_FiniteField
            parts = map(int, value.rep.to_list()) if is_plain else map(self.formula, value.all_coeffs())
            return ("polynomial", self._name(value.gen), list(parts)[::-1])
        if value.is_Rational:
            return fraction(value.p, value.q)
        if value.is_Float:
            raise inexact(value)
        if value.is_Symbol:
            return variable(self._name(value))
        if value.is_Add or value.is_Mul:
            return ("sum" if value.is_Add else "product", [self.formula(part) for part in value.args])
        if value.is_Pow and value.exp.is_Integer:
            return ("power", self.formula(value.base), int(value.exp))
        return self._irrational(value)

    def _name(self, symbol: Any) -> str:
        return self.names[self.symbols.index(symbol)]

    def _symbol(self, name: str) -> Any:
        return self.symbols[self.names.index(name)]

    def _irrational(self, value: Any) -> Formula:
        if self.field is not None and value.is_number and value.is_algebraic:
            try:
                powers = reversed(self.field.from_sympy(value).to_list())
            except sympy.polys.polyerrors.CoercionFailed:
                raise InputError(f"{value} is not in {self.field}") from None
            return ("polynomial", self.ring.generator_name(), [fraction(c.numerator, c.denominator) for c in powers])
        if value is sympy.I:
            return ("sqrt", -1)
        if value.is_Pow and value.base.is_Integer and value.exp == sympy.S.Half:
            return ("sqrt", int(value.base))
        if value.atoms(sympy.Float):
            raise inexact(min(value.atoms(sympy.Float)))
        if value.is_number:
            raise InputError(f"{value} is a constant that is not in this domain; coefficients are exact and algebraic")
        raise InputError(f"{value} is not a polynomial")

    def number(self, element: Element) -> Any:
        return _number(rational(element))

    def _generator(self, over: str) -> Any:
        """What the generator of the result's domain stands for."""
        if self.field is not None:
            return self.field.ext.as_expr()
        if square := re.fullmatch(r"QQ\[(\w+)\]/\(\1\^2([+-]\d+)\)", over):
            return sympy.sqrt(-int(square[2]))
        orders = {
            "ZZ[i]": sympy.I,
            "ZZ[j]": (sympy.sqrt(-3) - 1) / 2,
            "ZZ[sqrt(2)]": sympy.sqrt(2),
            "ZZ[sqrt(3)]": sympy.sqrt(3),
            "ZZ[(1+sqrt(5))/2]": (1 + sympy.sqrt(5)) / 2,
            "ZZ[(1+sqrt(-7))/2]": (1 + sympy.sqrt(-7)) / 2,
        }
        return orders[over] if over in orders else sympy.Symbol(re.split(r"[\[\]]", over)[1])

    def _coefficients(self, element: Element, over: str) -> list[Any]:
        generator = self._generator(over) if "[" in over else 1
        rows = map(coordinates, element.coefficients())
        return [sympy.Add(*(_number(c) * generator**k for k, c in enumerate(row))).expand() for row in rows]

    def element(self, element: Element, over: str) -> Any:
        if over == "hurwitz":
            return sympy.Quaternion(*map(_number, coordinates((element.coefficients() or [0])[0])))
        name = element.variable() or "X"
        x = self._symbol(name) if name in self.names else next(iter(self.symbols), sympy.Symbol(name))
        if self.declares_variables and "[" not in over:
            return self._poly(
                [c if isinstance(c, int) else _number(coordinates(c)[0]) for c in element.coefficients()][::-1]
            )
        return self._in_parent(sympy.Add(*(c * x**k for k, c in enumerate(self._coefficients(element, over)))))

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        x, y = map(self._symbol, variables)
        terms = (c * x**k * y ** (degree - k) for k, c in enumerate(self._coefficients(element, over)))
        return self._in_parent(sympy.Add(*terms))

    def _in_parent(self, value: Any) -> Any:
        return self._poly(value) if self.parent else value

    def _poly(self, value: Any) -> Any:
        """In the caller's domain, or else in the least that holds it."""
        assert self.parent
        generators, domain = self.parent
        try:
            poly = sympy.Poly(value, *generators, domain=domain)
        except sympy.polys.polyerrors.CoercionFailed:
            poly = sympy.Poly(value, *generators)
        return sympy.ring(generators, poly.domain)[0].from_dict(poly.as_dict()) if self.is_sparse else poly

    def broken_assumption(self, name: str, points: Sequence[Any]) -> str | None:
        # What the user said comes first, and what follows from it after.
        symbol = self._symbol(name)
        for fact, holds in {**getattr(symbol, "_assumptions_orig", {}), **symbol.assumptions0}.items():
            known = [getattr(point, f"is_{fact}") for point in points]
            if len(points) > 1 and fact in ("integer", "rational", "irrational", "noninteger"):
                known = [fact in ("irrational", "noninteger")]
            if (not holds) in known:
                return f"{symbol} is {'' if holds else 'not '}{fact}"
        return None


def _gaussian(value: Any) -> Any:
    try:
        return sympy.ZZ_I.from_sympy(value.expand())
    except sympy.polys.polyerrors.CoercionFailed:
        return None


def sides(claim: Any) -> tuple[Any, Any, bool]:
    """The larger side, the smaller, and whether the claim is strict."""
    if isinstance(claim, sympy.logic.boolalg.BooleanAtom):
        raise InputError(f"SymPy has already decided this claim, as {claim}; build it with evaluate=False")
    if not getattr(claim, "is_Relational", False):
        return claim, 0, False
    if claim.rel_op not in ("<", "<=", ">", ">="):
        raise InputError(f"{claim} is not an inequality")
    return claim.gts, claim.lts, claim.rel_op in ("<", ">")


def interval(on: Any) -> tuple[str, str | None]:
    """The set, and the name of the variable if it is a condition on one."""
    symbols: set[Any] = getattr(on, "free_symbols", set())
    if isinstance(on, sympy.logic.boolalg.Boolean) and len(symbols) <= 1:
        on = on.as_set()
    on = sympy.Reals if on is sympy.UniversalSet else on
    if not isinstance(on, sympy.Interval) or not all(end.is_Rational or end.is_infinite for end in (on.start, on.end)):
        raise InputError(f"{on} is not an interval with rational ends")
    start, end = (f"{digits(c.p)}/{digits(c.q)}" if c.is_Rational else str(c) for c in (on.start, on.end))
    text = f"{'(' if on.left_open else '['}{start}, {end}{')' if on.right_open else ']'}"
    return text, next((symbol.name for symbol in symbols), None)
