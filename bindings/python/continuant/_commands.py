"""One function for each command of the command line."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from ._asking import Settings, ask, ask_about, ask_as_text, tabulate
from ._native import InputError, Query
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Function = TypeVar("_Function", bound=Callable[..., Any])
_SETTINGS = """

Like every command, it also takes these keywords:

over: the domain, as a name such as "GF(7)" or "QQ(sqrt(2))", a prime power, or a field of another system.
time_limit: the seconds after which the answer is "unknown".
threads: how many it may use. The default, 0, is all cores.
seed: for the randomised steps. One seed gives one output.
"""


def _command(function: _Function) -> _Function:
    """Adds the `settings` to what `help` says."""
    function.__doc__ = inspect.cleandoc(function.__doc__ or "") + _SETTINGS
    return function


def _flags(**flags: bool) -> tuple[str, ...]:
    return tuple(name for name, is_set in flags.items() if is_set)


@_command
def two_squares(
    m: Any,
    *,
    weight: Any = None,
    root: Any = None,
    proper: bool = False,
    all: bool = False,
    steps: bool = False,
    **settings: Unpack[Settings],
) -> Result:
    """Writes `m` as x² + weight·y², or proves that it is none.

    A `root` of z² + weight modulo `m` spares the factoring. `proper` asks for coprime x and y, and `all` for one pair
    from each class.

    >>> two_squares("x^2 + 2", over="GF(7)").answer
    'yes'
    >>> sorted(two_squares(65, all=True).all)
    [(7, 4), (8, 1)]
    >>> two_squares(21).witness.place
    3
    """
    if weight is None and root is None and not (proper or all or steps):
        return ask("two-squares", [m], settings)
    flags = _flags(proper=proper, all=all, lazy=all, steps=steps)
    return ask("two-squares", [m], settings, flags, weight=weight, root=root)


@_command
def check(
    m: Any, *, weight: Any = None, proper: bool = False, steps: bool = False, **settings: Unpack[Settings]
) -> Result:
    """Decides whether `m` is x² + weight·y², and names the criterion.

    >>> result = check("x^4 + x", over="GF(7)")
    >>> bool(result), result.criterion
    (False, 'parity')
    """
    return ask("check", [m], settings, _flags(proper=proper, steps=steps), weight=weight)


leahey = check


@_command
def prove(
    claim: Any, *, on: Any = None, strict: bool = False, steps: bool = False, **settings: Unpack[Settings]
) -> Result:
    """Proves an algebraic statement in one variable, or finds the simplest point where it fails.

    The claim is a text, a relation of SymPy or Sage, a formula of SymPy's logic, or an expression that is to be at
    least 0, or with `strict` above it. `on` is a text, a set or condition of either system, or the two ends of a closed
    interval. A polynomial inequality on an interval has its proof in `terms` (weight, multiplier, base), and any other
    statement in `cases`.

    >>> prove("x + 1/x >= 2", on="x > 0")
    For x > 0: x + 1/x - 2 = (x - 1)^2/x >= 0
    >>> prove("x^4 + x + 1 > 0")
    x^4 + x + 1 = (x^2 - 1/2)^2 + (x + 1/2)^2 + 1/2
    >>> prove("x^3 >= x", on=(0, 2)).witness.point
    '1/2'
    """
    return ask_about("prove", claim, on, settings, _flags(strict=strict, steps=steps))


@_command
def solve(condition: Any, *, on: Any = None, **settings: Unpack[Settings]) -> Result:
    """Finds the `set` on which an equation, an inequality or any algebraic condition holds.

    It takes what `prove` takes, and a bare expression is set equal to 0. For SymPy the set is one of its own. Otherwise
    it is a list of pieces, each with `lower`, `upper` and `brackets`.

    >>> solve("x^3 > 2x")
    -sqrt(2) < x < 0 or x > sqrt(2)
    >>> float(solve("x^2 <= 2").set[0].upper)
    1.414213562373095
    """
    return ask_as_text("solve", condition, on, settings)


@_command
def roots(f: Any, **settings: Unpack[Settings]) -> Result:
    """The `roots` of a polynomial with their multiplicities: the real ones over ZZ and QQ, and else those in its field.

    >>> roots("(x^2 - 2)(x - 1)^2", over="GF(7)").roots
    [('1', 2), ('3', 1), ('4', 1)]
    """
    return ask("roots", [f], settings)


@_command
def minimum(f: Any, *, on: Any = None, steps: bool = False, **settings: Unpack[Settings]) -> Result:
    """The infimum of a rational function as `extremum`, and in `at` the places where it is reached.

    `on` is as for `prove`. The result is false if the function is not bounded below.

    >>> least = minimum("x + 1/x", on="x > 0")
    >>> least.extremum.value, least.at[0].value
    ('2', '1')
    """
    return ask_as_text("minimum", f, on, settings, _flags(steps=steps))


@_command
def maximum(f: Any, *, on: Any = None, steps: bool = False, **settings: Unpack[Settings]) -> Result:
    """The supremum of a rational function, in the same way as `minimum`.

    >>> [place.value for place in maximum("x^3 - 3x", on=(-2, 2)).at]
    ['-1', '2']
    """
    return ask_as_text("maximum", f, on, settings, _flags(steps=steps))


@_command
def squares(m: Any, **settings: Unpack[Settings]) -> Result:
    """Writes `m` as few squares, whose roots are `values`. No fewer than `at_least` can do.

    >>> result = squares(28)
    >>> len(result.values), result.at_least
    (4, 4)
    """
    return ask("squares", [m], settings)


@overload
def cyclotomic(
    orders: SupportsIndex, *, fewest: bool = ..., steps: bool = ..., like: Any = ..., **settings: Unpack[Settings]
) -> Result: ...
@overload
def cyclotomic(
    orders: Iterable[Any], *, fewest: bool = ..., steps: bool = ..., like: Any = ..., **settings: Unpack[Settings]
) -> Iterator[Result]: ...
@_command
def cyclotomic(
    orders: Any, *, fewest: bool = False, steps: bool = False, like: Any = None, **settings: Unpack[Settings]
) -> Result | Iterator[Result]:
    """Φ of one order as two squares, or as the `fewest`; or a lazy table for many orders.

    With neither `fewest` nor `over`, a range lists its multiples of 4. The polynomials are texts, or else `like` the
    one given.

    >>> [row.x for row in cyclotomic(range(1, 13))]
    ['X', 'X^2', 'X^2 - 1']
    """
    return tabulate("cyclotomic", orders, like, settings, _flags(steps=steps, fewest=fewest))


@overload
def census(degrees: SupportsIndex, *, weight: Any = ..., **settings: Unpack[Settings]) -> Result: ...
@overload
def census(degrees: Iterable[Any], *, weight: Any = ..., **settings: Unpack[Settings]) -> Iterator[Result]: ...
@_command
def census(degrees: Any, *, weight: Any = None, **settings: Unpack[Settings]) -> Result | Iterator[Result]:
    """Counts the monic sums of two squares over a finite field, of one degree or of each of many.

    >>> [row.count for row in census(range(5), over="GF(3)")]
    [1, 0, 6, 0, 39]
    """
    return tabulate("census", degrees, None, settings, (), weight=weight)


@_command
def root(x: Any, y: Any, *, steps: bool = False, **settings: Unpack[Settings]) -> Result:
    """From coprime `x` and `y`, finds `z` such that x² + y² divides z² + 1.

    >>> (root(3, 2).z ** 2 + 1) % 13
    0
    """
    return ask("root", [x, y], settings, _flags(steps=steps))


@_command
def lift(x: Any, y: Any, **settings: Unpack[Settings]) -> Result:
    """Turns rational `x` and `y` into integer ones with the same x² + y².

    >>> lift("5X + 3/5", "5X + 4/5").x
    '7*X + 1'
    """
    return ask("lift", [x, y], settings)


@_command
def euclid(a: Any, b: Any, *, steps: bool = False, **settings: Unpack[Settings]) -> Result:
    """Euclid's algorithm: the `quotients`, the `gcd` and the `bezout` cofactors.

    >>> euclid(13, 5).quotients
    [2, 1, 1, 2]
    """
    return ask("euclid", [a, b], settings, _flags(steps=steps))


@_command
def gcd(a: Any, b: Any, **settings: Unpack[Settings]) -> Result:
    """The `gcd` alone: monic over a field, and over ZZ with its content.

    >>> gcd("6x^2 - 6", "4x + 4").gcd
    '2*x + 2'
    """
    return ask("gcd", [a, b], settings)


@_command
def eval(quotients: str | Iterable[Any], **settings: Unpack[Settings]) -> Result:
    """The continuant of a list.

    >>> eval([2, 1, 1, 2]).value
    13
    """
    return ask("eval", [quotients if isinstance(quotients, str) else list(quotients)], settings)


@_command
def factor(m: Any, **settings: Unpack[Settings]) -> Result:
    """The `unit` and the irreducible `factors` with their multiplicities, or the primes of an integer.

    >>> factor(360).factors
    [(2, 3), (3, 2), (5, 1)]
    """
    return ask("factor", [m], settings)


@_command
def expand(m: Any, **settings: Unpack[Settings]) -> Result:
    """The canonical form, as `input`.

    >>> expand("(x + 1)^2").input
    'x^2 + 2*x + 1'
    """
    return ask("expand", [m], settings)


@_command
def three_squares(n: Any, **settings: Unpack[Settings]) -> Result:
    """Writes an integer as three squares, or proves that it is none.

    >>> three_squares(14).values
    [3, 2, 1]
    """
    return ask("three-squares", [n], settings)


@_command
def four_squares(
    n: Any,
    *,
    form: str | None = None,
    root: Any = None,
    count: bool = False,
    steps: bool = False,
    **settings: Unpack[Settings],
) -> Result:
    """Writes an integer as four squares, or as f(x, y) + f(z, u) for another `form`.

    >>> sum(value**2 for value in four_squares(431).values)
    431
    """
    if form is None and root is None and not (count or steps):
        return ask("four-squares", [n], settings)
    return ask("four-squares", [n], settings, _flags(count=count, steps=steps), form=form, root=root)


def verify(saved: str | Result, *, time_limit: float | None = None) -> bool:
    """Whether every result in a text of JSON passes its checks. Running out of time raises `TimeoutError`.

    >>> text = two_squares(13).to_json()
    >>> verify(text), verify(text.replace('"13"', '"14"'))
    (True, False)
    """
    text = saved.to_json() if isinstance(saved, Result) else saved
    reports = [report.keys() for report in Query("verify", None, [], [], (time_limit, 0, 0)).batch(text)]
    if not reports:
        raise InputError("there are no results in this text")
    if any(keys.get("verdict") == "false" for keys in reports):
        return False
    for keys in reports:
        if keys.get("answer") == "unknown":
            raise TimeoutError(keys["reason"])
    return True
