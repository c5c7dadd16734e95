"""Claims and their sets. A polynomial inequality goes to the core as its two sides, and anything else as a text."""

import numbers
import re
from collections.abc import Callable
from typing import Any

from ._kind import Kind, inexact
from ._native import InputError
from ._ring import digits
from ._systems import module_of, system_of

#: A text that can be written once the kind has named the variables.
Writer = Callable[[Kind], str]


def _is_symbolic(value: Any) -> bool:
    return system_of(value) in ("sympy", "sage")


def _writer(value: Any) -> Writer:
    def write(kind: Kind) -> str:
        names, used = dict(zip(kind.ring.variables, kind.names, strict=False)), set()

        def name(own: str) -> str:
            spelling = names.get(own, own)
            is_product = len(spelling) == 2 and (spelling == "xy" or not names.keys().isdisjoint(spelling))
            if is_product or spelling.lower() in ("oo", "inf", "infinity", "infty"):
                raise InputError(f"the name `{own}` would be misread in a statement; call the variable x")
            used.add(spelling)
            return spelling

        text: str = module_of(value).statement(value, name)
        return text + "".join(f" for {spelling} in R" for spelling in sorted(used))

    return write


def operands(claim: Any) -> tuple[list[Any], Writer | None, bool]:
    """The objects in a claim, its text if they are not just its operands, and whether it is strict."""
    if not _is_symbolic(claim):
        return [claim] if isinstance(claim, str) else [claim, 0], None, False
    if sides := module_of(claim).sides(claim):
        return list(sides[:2]), None, sides[2]
    return module_of(claim).variables(claim), _writer(claim), False


def written(value: Any) -> tuple[list[Any], Writer | None]:
    """The objects in a condition or a function, and its text unless it is a text already or a polynomial."""
    if _is_symbolic(value) and module_of(value).is_expression(value):
        return module_of(value).variables(value), _writer(value)
    return [value], None


def _end(c: Any) -> str:
    if isinstance(c, numbers.Rational) and not system_of(c):
        return f"{digits(c.numerator)}/{digits(c.denominator)}"
    # Every system writes a float with a point or a power of ten.
    if not isinstance(c, str) and re.search(r"\.|\d[eE]", str(c)):
        raise inexact(c)
    return str(c)


def condition(on: Any) -> str | Writer | None:
    """A text, a set or condition of SymPy or Sage, or the pair of ends of a closed interval."""
    if isinstance(on, tuple | list):
        return f"[{', '.join(map(_end, on))}]"
    if _is_symbolic(on):
        return _writer(on)
    return None if on is None else str(on)
