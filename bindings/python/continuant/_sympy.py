"""SymPy's expressions, polynomials, relations and intervals."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy

from ._kind import (
    Element,
    Formula,
    Kind,
    Number,
    coordinates,
    digits,
    extension,
    fraction,
    inexact,
    rational,
    readable_name,
    variable,
)
from ._native import InputError


def _number(c: Number) -> Any:
    return sympy.Rational(c.numerator, c.denominator)


class SymPy(Kind):
    def __init__(self, values: Sequence[Any], has_domain: bool) -> None:
        symbols = sorted(set().union(*(value.free_symbols for value in values)), key=str)
        polys = [value for value in values if isinstance(value, sympy.Poly)]
        #: The generators and the domain, where the answer is to be a `Poly`.
        self.parent = (polys[0].gens, polys[0].domain) if polys else None
        symbols = list(polys[0].gens) if polys and set(symbols) <= set(polys[0].gens) else symbols
        if not all(symbol.is_Symbol for symbol in symbols):
            raise InputError(f"this is a polynomial in {symbols}, and not in symbols")
        names = [readable_name(symbol.name, "") for symbol in symbols]
        if "" in names or len(set(names)) < len(names):
            names = [*"xy", *(f"x_{k}" for k in range(len(names)))][: len(names)]
        self.symbols = dict(zip(names, symbols, strict=True))
        self.generator = "b" if "a" in names else "a"
        #: The number field that the coefficients lie in, where the objects are to bring their own.
        self.field: Any = None
        if polys:
            self._take_domain(polys[0].domain)
        elif not has_domain:
            self._find_domain(values)

    def _find_domain(self, values: Sequence[Any]) -> None:
        powers = set().union(*(value.atoms(sympy.Pow, type(sympy.I), sympy.AlgebraicNumber) for value in values))
        irrationals = sorted((c for c in powers if c.is_number and c.is_algebraic and not c.is_rational), key=str)
        if irrationals == [sympy.I] and not self.symbols and all(sympy.ZZ_I.of_type(_gaussian(v)) for v in values):
            self.over = "ZZ[i]"
        elif irrationals:
            self._take_domain(sympy.QQ.algebraic_field(*irrationals))

    def _take_domain(self, domain: Any) -> None:
        if domain in (sympy.ZZ_I, sympy.QQ_I):
            domain = sympy.QQ.algebraic_field(sympy.I)
        if domain.is_AlgebraicField:
            self.field = domain
            modulus = [Fraction(int(c.numerator), int(c.denominator)) for c in reversed(domain.mod.to_list())]
            self.over = extension("QQ", self.generator, modulus)
        elif domain.is_FiniteField:
            self.over = f"GF({digits(domain.characteristic())})"
        elif domain.is_QQ:
            self.over = "QQ"

    def formula(self, value: Any) -> Formula:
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
        return next(name for name, known in self.symbols.items() if known == symbol)

    def _irrational(self, value: Any) -> Formula:
        if self.field is not None and value.is_number and value.is_algebraic:
            powers = reversed(self.field.from_sympy(value).to_list())
            return ("polynomial", self.generator, [fraction(c.numerator, c.denominator) for c in powers])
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
        x = self.symbols.get(name, next(iter(self.symbols.values()), sympy.Symbol(name)))
        if self.parent and len(self.parent[0]) == 1 and "[" not in over:
            return self._poly(
                [c if isinstance(c, int) else _number(coordinates(c)[0]) for c in element.coefficients()][::-1]
            )
        return self._in_parent(sympy.Add(*(c * x**k for k, c in enumerate(self._coefficients(element, over)))))

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        x, y = (self.symbols[name] for name in variables)
        terms = (c * x**k * y ** (degree - k) for k, c in enumerate(self._coefficients(element, over)))
        return self._in_parent(sympy.Add(*terms))

    def _in_parent(self, value: Any) -> Any:
        return self._poly(value) if self.parent else value

    def _poly(self, value: Any) -> Any:
        """In the caller's domain, or else in the least that holds it."""
        assert self.parent
        generators, domain = self.parent
        try:
            return sympy.Poly(value, *generators, domain=domain)
        except sympy.polys.polyerrors.CoercionFailed:
            return sympy.Poly(value, *generators)


def _gaussian(value: Any) -> Any:
    try:
        return sympy.ZZ_I.from_sympy(value.expand())
    except sympy.polys.polyerrors.CoercionFailed:
        return None


def sides(claim: Any) -> tuple[Any, Any, bool]:
    """The larger side, the smaller, and whether the claim is strict."""
    if isinstance(claim, sympy.logic.boolalg.BooleanAtom):
        raise InputError(f"SymPy has already decided this claim, as {claim}; build it with evaluate=False")
    if not claim.is_Relational:
        return claim, 0, False
    if claim.rel_op not in ("<", "<=", ">", ">="):
        raise InputError(f"{claim} is not an inequality")
    return claim.gts, claim.lts, claim.rel_op in ("<", ">")


def interval(on: Any) -> str:
    on = on if isinstance(on, sympy.Set) else on.as_set()
    if not isinstance(on, sympy.Interval) or not all(end.is_Rational or end.is_infinite for end in on.args[:2]):
        raise InputError(f"{on} is not an interval with rational ends")
    start, end = (f"{digits(c.p)}/{digits(c.q)}" if c.is_Rational else str(c) for c in on.args[:2])
    return f"{'(' if on.left_open else '['}{start}, {end}{')' if on.right_open else ']'}"
