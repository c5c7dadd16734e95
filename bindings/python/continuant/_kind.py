"""What every kind of object provides: its formula on the way in, and itself on the way out."""

from collections.abc import Sequence
from typing import Any, Protocol

from ._native import InputError
from ._ring import Number, Ring

#: A number, or its coordinates in the powers of a generator.
Coefficient = Number | list[Number]
#: An integer, or a tuple that starts with its tag. At the top it may also be a text.
Formula = int | str | tuple[Any, ...]


class Element(Protocol):
    def variable(self) -> str | None: ...
    def text(self) -> str: ...
    def coefficients(self) -> list[Coefficient]: ...


class Kind:
    """Python's own numbers. A polynomial, which they cannot hold, comes as text."""

    #: The ring that the operands have in common.
    ring = Ring()
    #: Whether its variables are declared as such, so that none of them can stand for a generator.
    declares_variables = False
    #: What each variable is called in the question and the answer.
    names: Sequence[str] = ()
    #: Whether the caller has chosen the domain, which the answer is then to lie in.
    has_domain = False

    def choose_domain(self, over: Any) -> None:
        """Takes note of what was given as `over`."""
        self.has_domain = True

    def formula(self, value: Any) -> Formula:
        return fraction(value.numerator, value.denominator)

    def number(self, element: Element) -> Any:
        """A count, a point or a prime, which is rational whatever the domain."""
        return rational(element)

    def algebraic(self, factor: Element, low: Element, high: Element) -> Any:
        """The only root of `factor` between two fractions, if the system has such numbers."""
        return None

    def real_set(self, pieces: list[Any], is_integer: bool) -> Any:
        """The system's own set, if it has one with algebraic ends."""
        return pieces

    def element(self, element: Element, over: str) -> Any:
        is_number = element.variable() is None and not has_generator(element.coefficients())
        return rational(element) if is_number else element.text()

    def constant(self, value: Any) -> Any:
        """The coefficient, where `element` has made a constant polynomial of it."""
        return value

    def form(self, element: Element, over: str, variables: Sequence[str], degree: int) -> Any:
        """The form of this degree that has the element's coefficients in the first variable."""
        return element.text()

    def broken_assumption(self, name: str, points: Sequence[Any]) -> str | None:
        """What the system assumes of a variable and is not so of a number: one point, or a root between two."""
        return None


class Text(Kind):
    def formula(self, value: Any) -> Formula:
        return str(value)

    def number(self, element: Element) -> Any:
        return element.text()

    def element(self, element: Element, over: str) -> Any:
        return element.text()


def fraction(numerator: Any, denominator: Any) -> Formula:
    return int(numerator) if denominator == 1 else ("fraction", int(numerator), int(denominator))


def variable(name: str) -> Formula:
    return ("polynomial", name, [0, 1])


def rational(element: Element) -> Number:
    constant = (element.coefficients() or [0])[0]
    return constant[0] if isinstance(constant, list) else constant


def coordinates(c: Coefficient) -> list[Number]:
    return c if isinstance(c, list) else [c]


def has_generator(coefficients: Sequence[Coefficient]) -> bool:
    return bool(coefficients) and isinstance(coefficients[0], list)


def inexact(value: object) -> InputError:
    return InputError(f"{value} is a float, and every answer is exact; write it as a fraction")
