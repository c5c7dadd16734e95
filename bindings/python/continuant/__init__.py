"""Writes polynomials and integers as sums of squares, exactly, or proves that it cannot be done.

>>> print(two_squares("2X^4-2X^3+3X^2-2X+1"))
2X^4 - 2X^3 + 3X^2 - 2X + 1 = (X^2 - X + 1)^2 + (X^2)^2

An operand is a `str`, an `int`, a `Fraction`, or an object of SymPy, Sage, python-flint or galois, and the answer is
of the same kind. Every command takes the keywords `over`, `time_limit` in seconds, `threads` and `seed`.
"""

from ._asking import InputWarning
from ._commands import (
    census,
    check,
    cyclotomic,
    euclid,
    eval,
    expand,
    factor,
    four_squares,
    gcd,
    leahey,
    lift,
    maximum,
    minimum,
    prove,
    root,
    roots,
    solve,
    squares,
    three_squares,
    two_squares,
    verify,
)
from ._native import InputError, __version__
from ._result import Result, UnknownError

__all__ = [
    "InputError",
    "InputWarning",
    "Result",
    "UnknownError",
    "__version__",
    "census",
    "check",
    "cyclotomic",
    "euclid",
    "eval",
    "expand",
    "factor",
    "four_squares",
    "gcd",
    "leahey",
    "lift",
    "maximum",
    "minimum",
    "prove",
    "root",
    "roots",
    "solve",
    "squares",
    "three_squares",
    "two_squares",
    "verify",
]
