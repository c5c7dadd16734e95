"""SymPy's expressions, polynomials, relations and intervals."""

import functools
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean, BooleanAtom
from sympy.polys.domains.domain import Domain
from sympy.polys.rings import PolyElement

from ._kind import Element, Formula, Kind, coordinates, fraction, inexact, rational, variable
from ._native import InputError
from ._ring import Number, Ring, common_ring, digits, field_of, radical_generator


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


def _recipe(domain: Any) -> Any:
    """What makes a domain again, since SymPy cannot pickle a finite field or a number field."""
    if domain.is_FiniteField:
        return ("finite", int(domain.characteristic()), domain.sym)
    if domain.is_AlgebraicField:
        return ("algebraic", domain.ext.as_expr(), None)
    return ("polynomials", _recipe(domain.domain), domain.symbols) if domain.is_PolynomialRing else domain


def _from_recipe(recipe: Any) -> Any:
    if not isinstance(recipe, tuple):
        return recipe
    kind, first, second = recipe
    if kind == "polynomials":
        return _from_recipe(first)[second]
    return sympy.GF(first, second) if kind == "finite" else sympy.QQ.algebraic_field(first)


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

    def __getstate__(self) -> dict[str, Any]:
        parent = self.parent and (self.parent[0], _recipe(self.parent[1]))
        return vars(self) | {"parent": parent, "field": self.field and _recipe(self.field)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        parent = state["parent"] and (state["parent"][0], _from_recipe(state["parent"][1]))
        vars(self).update(state, parent=parent, field=_from_recipe(state["field"]))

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

    def algebraic(self, factor: Element, low: Element, high: Element) -> Any:
        x = self.symbols[0] if self.symbols else sympy.Symbol("x")
        poly = sympy.Poly([_number(coordinates(c)[0]) for c in reversed(factor.coefficients())], x)
        return sympy.rootof(poly, poly.count_roots(sup=self.number(low)))

    def real_set(self, pieces: list[Any], is_integer: bool) -> Any:
        def piece(own: Any) -> Any:
            lower, upper = own.get("lower", -sympy.oo), own.get("upper", sympy.oo)
            if is_integer:
                return sympy.S.Integers if lower == -upper == -sympy.oo else sympy.Range(lower, upper + 1)
            return sympy.Interval(lower, upper, own.brackets[0] == "(", own.brackets[1] == ")")

        return sympy.Union(*map(piece, pieces))

    def _generator(self, over: str) -> Any:
        """What the generator of the result's domain stands for."""
        if self.field is not None:
            return self.field.ext.as_expr()
        if radical := radical_generator(over):
            return (radical[0] + sympy.sqrt(radical[1])) / radical[2]
        return sympy.Symbol(re.split(r"[\[\]]", over)[1])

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
                [c if isinstance(c, int) else _number(coordinates(c)[0]) for c in element.coefficients()][::-1], over
            )
        return self._in_parent(sympy.Add(*(c * x**k for k, c in enumerate(self._coefficients(element, over)))), over)

    def constant(self, value: Any) -> Any:
        return value.as_expr()

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        x, y = map(self._symbol, variables)
        terms = (c * x**k * y ** (degree - k) for k, c in enumerate(self._coefficients(element, over)))
        return self._in_parent(sympy.Add(*terms), over)

    def _in_parent(self, value: Any, over: str) -> Any:
        return self._poly(value, over) if self.parent else value

    def _chosen_domain(self, over: str) -> Any:
        """SymPy's own for the domain of a result. It has no extension of a finite field, so there `a` is a symbol."""
        field = field_of(over)
        ground = sympy.GF(field.characteristic) if field.characteristic else sympy.QQ
        if not field.modulus:
            return ground
        generator = self._generator(over)
        return ground[generator] if generator.is_Symbol else ground.algebraic_field(generator)

    def _poly(self, value: Any, over: str) -> Any:
        """In the chosen domain or the operand's, or else in the least that holds it."""
        assert self.parent
        generators, domain = self.parent
        if self.has_domain and over != "ZZ":
            chosen = self._chosen_domain(over)
            has_own_generator = chosen.is_Composite and chosen.symbols[0] in generators
            domain = _ground(chosen) if has_own_generator else chosen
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


class Expressions:
    """See the protocol of this name in `_identities`."""

    def __init__(self, kind: Kind) -> None:
        self.own = kind if isinstance(kind, SymPy) else None

    def number(self, c: Number) -> Any:
        return _number(c)

    def symbol(self, name: str) -> Any:
        return self.own._symbol(name) if self.own and name in self.own.names else sympy.Symbol(name)

    def generator(self, over: str) -> Any:
        generator = (self.own or SymPy([], True))._generator(over)
        return None if generator.is_Symbol else generator

    def polynomial(self, terms: Sequence[Any]) -> Any:
        return sympy.Add(*terms)

    def power(self, base: Any, exponent: int) -> Any:
        return sympy.Pow(base, exponent, evaluate=False)

    def product(self, factors: Sequence[Any]) -> Any:
        return sympy.Mul(*factors, evaluate=False)

    def sum(self, terms: Sequence[Any]) -> Any:
        return sympy.Add(*terms, evaluate=False)

    def equation(self, left: Any, right: Any, characteristic: int) -> Any:
        sides = [sympy.Mod(side, characteristic, evaluate=False) if characteristic else side for side in (left, right)]
        return sympy.Eq(*sides, evaluate=False)


def _gaussian(value: Any) -> Any:
    try:
        return sympy.ZZ_I.from_sympy(value.expand())
    except sympy.polys.polyerrors.CoercionFailed:
        return None


def sides(claim: Any) -> tuple[Any, Any, bool] | None:
    """The larger side, the smaller and the strictness, if it is one inequality between polynomials over Q."""
    if isinstance(claim, BooleanAtom):
        raise InputError(f"SymPy has already decided this claim, as {claim}; build it with evaluate=False")
    if not isinstance(claim, sympy.Expr | Boolean):
        return claim, 0, False
    if isinstance(claim, sympy.Expr):
        found = claim, 0, False
    elif getattr(claim, "rel_op", None) in ("<", "<=", ">", ">="):
        found = claim.gts, claim.lts, claim.rel_op in ("<", ">")
    else:
        return None
    return found if all(_is_polynomial(sympy.S(side)) for side in found[:2]) else None


def _is_polynomial(value: Any) -> bool:
    if value.is_Pow:
        return bool(value.exp.is_Integer and value.exp >= 0 and _is_polynomial(value.base))
    return bool(
        value.is_Rational
        or value.is_Symbol
        or ((value.is_Add or value.is_Mul) and all(map(_is_polynomial, value.args)))
    )


def is_expression(value: Any) -> bool:
    if isinstance(value, BooleanAtom):
        raise InputError(f"SymPy has already decided this, as {value}; build it with evaluate=False")
    return isinstance(value, sympy.Expr | Boolean)


def variables(claim: Any) -> list[Any]:
    """Objects that stand for the claim when its kind is chosen."""
    return sorted(claim.free_symbols, key=str) or [sympy.S.Zero]


_CALLS = (sympy.Abs, sympy.Min, sympy.Max, sympy.And, sympy.Or, sympy.Implies, sympy.Not)
_JOINTS = {sympy.Union: " U ", sympy.Intersection: " intersect ", sympy.Complement: " without "}
_SETS = {
    sympy.S.Reals: "R",
    sympy.S.UniversalSet: "R",
    sympy.S.Integers: "Z",
    sympy.S.Naturals0: "N",
    sympy.S.Naturals: "Z+",
}


def statement(value: Any, name: Callable[[str], str]) -> str:
    """A relation, a formula of logic or a set, as a text. `name` spells each variable."""

    def text(part: Any) -> str:
        inner = list(map(text, part.args)) if isinstance(part, (*_CALLS, sympy.Equivalent, sympy.FiniteSet)) else []
        if isinstance(part, BooleanAtom):
            return "0 == 0" if part else "0 != 0"
        if part.is_Symbol:
            return name(part.name)
        if isinstance(part, sympy.Rational):
            return f"({digits(part.p)}/{digits(part.q)})" if part.q > 1 or part.p < 0 else digits(part.p)
        if part in (sympy.oo, -sympy.oo):
            return str(part)
        if isinstance(part, _CALLS):
            return f"{type(part).__name__}({', '.join(inner)})"
        if isinstance(part, sympy.Equivalent):
            return f"And({', '.join(f'({a}) iff ({b})' for a, b in zip(inner, inner[1:], strict=False))})"
        if isinstance(part, sympy.Rel):
            return f"{text(part.lhs)} {part.rel_op} {text(part.rhs)}"
        if isinstance(part, sympy.Contains):
            return f"{text(part.args[0])} in {text(part.args[1])}"
        if isinstance(part, sympy.Set):
            return f"{{{', '.join(inner)}}}" if isinstance(part, sympy.FiniteSet) else set_text(part)
        if part.is_Add:
            signed = (
                ("-", -term) if term.could_extract_minus_sign() else ("+", term) for term in part.as_ordered_terms()
            )
            return f"({' '.join(sign + text(term) for sign, term in signed).lstrip('+')})"
        if part.is_Mul:
            is_divisor = [factor.is_Pow and factor.exp == -1 for factor in part.args]
            above = [text(factor) for factor, divides in zip(part.args, is_divisor, strict=True) if not divides]
            below = [text(factor.base) for factor, divides in zip(part.args, is_divisor, strict=True) if divides]
            return f"({'/'.join(['*'.join(above) or '1', *below])})"
        if part.is_Pow:
            return f"(({text(part.base)})^{text(part.exp)})"
        if part.is_Float:
            raise inexact(part)
        raise InputError(f"{part} is out of scope: a claim may have + - * /, rational powers, roots, Abs, Min and Max")

    def set_text(part: Any) -> str:
        if part in _SETS:
            return _SETS[part]
        if isinstance(part, sympy.Interval):
            return (
                f"{'(' if part.left_open else '['}{text(part.start)}, {text(part.end)}{')' if part.right_open else ']'}"
            )
        if isinstance(part, sympy.Range) and abs(part.step) == 1:
            return f"Z intersect [{text(part.inf)}, {text(part.sup)}]"
        if type(part) in _JOINTS:
            return _JOINTS[type(part)].join(f"Union({text(own)})" for own in part.args)
        raise InputError("the set is empty" if part is sympy.EmptySet else f"the set {part} is not supported")

    return text(value)
