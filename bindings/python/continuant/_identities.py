"""The identities of a result as equations of SymPy or Sage, with their squares left standing."""

from collections.abc import Sequence
from typing import Any, Protocol

from ._kind import Element, coordinates
from ._ring import Number, field_of


class Expressions(Protocol):
    """How a system builds them. Only `polynomial` may simplify."""

    def number(self, c: Number) -> Any: ...
    def symbol(self, name: str) -> Any: ...
    def generator(self, over: str) -> Any:
        """The number that the generator of this domain stands for, if the system has one."""

    def polynomial(self, terms: Sequence[Any]) -> Any: ...
    def power(self, base: Any, exponent: int) -> Any: ...
    def product(self, factors: Sequence[Any]) -> Any: ...
    def sum(self, terms: Sequence[Any]) -> Any: ...
    def equation(self, left: Any, right: Any, characteristic: int) -> Any: ...


#: Polynomials with their exponents.
Term = list[tuple[Element, int]]


class Identities:
    def __init__(self, keys: dict[str, Any], system: Expressions) -> None:
        self.keys, self.system, self.over = keys, system, keys.get("over", "ZZ")
        self.generator = system.generator(self.over) if "[" in self.over else 1
        if self.generator is None or self.over == "hurwitz":
            raise ValueError(
                f"an expression cannot hold the elements of {self.over}; compute with the keys of the result"
            )

    def all(self) -> list[Any]:
        keys, system = self.keys, self.system
        if keys.get("answer", "yes") != "yes" or keys.get("form", "x^2+y^2") != "x^2+y^2":
            return []
        if "cases" in keys:
            found = [identity for case in keys["cases"] for identity in case.get("identities", [])]
            return [self._equation(self._expanded(own["polynomial"]), self._case_terms(own)) for own in found]
        if keys["command"] == "lift":
            return [self._equation(system.sum(self._squares(keys["operands"])), self._squares([keys["x"], keys["y"]]))]
        terms = self._terms()
        return (
            [self._equation(self._expanded(keys.get("input") or keys["phi"], keys.get("degree")), terms)]
            if terms is not None
            else []
        )

    def _terms(self) -> list[Any] | None:
        keys = self.keys
        if "terms" in keys:
            return [self._product([(weight, 1), (multiplier, 1)], base) for weight, multiplier, base in keys["terms"]]
        if "factors" in keys:
            return [self._product([(keys["unit"], 1), *keys["factors"]])]
        if "x" in keys:
            return [
                *self._squares([keys["x"]]),
                self._product([(keys["weight"], 1)] if "weight" in keys else [], keys["y"]),
            ]
        return self._squares(keys["values"]) if "values" in keys else None

    def _case_terms(self, identity: dict[str, Any]) -> list[Any]:
        return [self._product([(constant, 1), *factors]) for constant, factors in identity["terms"]]

    def _squares(self, bases: Sequence[Element]) -> list[Any]:
        return [self._product([], base) for base in bases]

    def _product(self, powers: Term, squared: Element | None = None) -> Any:
        system = self.system
        parts = [(self._expanded(f), exponent) for f, exponent in powers if f.text() != "1"]
        if squared is not None and not (parts and squared.text() == "1"):
            parts.append((self._expanded(squared, self.keys.get("degree", 0) // 2), 2))
        factors = [base if exponent == 1 else system.power(base, exponent) for base, exponent in parts]
        return system.product(factors) if len(factors) > 1 else factors[0] if factors else system.number(1)

    def _expanded(self, element: Element, degree: int | None = None) -> Any:
        """In two variables it is made homogeneous, of this `degree` or else of its own."""
        system, coefficients = self.system, element.coefficients()
        names = self.keys.get("variables", [])
        x = system.symbol(element.variable() or (names or "X")[0])
        is_form = names and "cases" not in self.keys and element.variable() != names[1]
        y = system.symbol(names[1]) if is_form else 1
        degree = len(coefficients) - 1 if degree is None else degree
        return system.polynomial(
            [
                system.number(c) * self.generator**j * x**k * y ** (degree - k if is_form else 1)
                for k, coefficient in enumerate(coefficients)
                for j, c in enumerate(coordinates(coefficient))
                if c
            ]
        )

    def _equation(self, left: Any, terms: Sequence[Any]) -> Any:
        right = self.system.sum(terms) if len(terms) > 1 else terms[0] if terms else self.system.number(0)
        return self.system.equation(left, right, field_of(self.over).characteristic)
