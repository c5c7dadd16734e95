"""From the operands and keywords of a call to a query, and the kind that its answer comes back in."""

import functools
import numbers
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypedDict

from ._kind import Formula, Kind, Text, digits, inexact
from ._native import InputError, Query, Report
from ._result import Result

_PYTHON, _TEXT = Kind(), Text()


class InputWarning(UserWarning):
    """A doubt about how an input was read."""


class Settings(TypedDict, total=False):
    """The keywords of every command."""

    over: Any
    time_limit: float | None
    threads: int
    seed: int


def system_of(value: object) -> str:
    """The package that an object comes from, found without importing any."""
    packages = (cls.__module__.partition(".")[0] for cls in type(value).__mro__)
    return next((package for package in packages if package in ("sympy", "sage", "flint")), "")


def _kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    systems = {system_of(value) for value in values} - {""}
    own = [value for value in values if system_of(value)]
    if len(systems) > 1:
        raise InputError(f"the operands are from different systems: {' and '.join(sorted(systems))}")
    if "sympy" in systems:
        from ._sympy import SymPy

        return SymPy(own, has_domain)
    if "sage" in systems:
        from ._sage import Sage

        return Sage(own)
    if "flint" in systems:
        from ._flint import Flint

        return Flint(own)
    return _TEXT if any(isinstance(value, str) for value in values) else _PYTHON


def _formula(kind: Kind, value: Any) -> Formula:
    if isinstance(value, list):
        texts = [item for item in value if isinstance(item, str)]
        return f"[{', '.join(map(str, value))}]" if texts else ("list", [_formula(kind, item) for item in value])
    if system_of(value):
        return kind.formula(value)
    if isinstance(value, bool):
        raise InputError(f"Python has already decided this, as {value}; give the claim as a text or a SymPy relation")
    if isinstance(value, str):
        return value
    if isinstance(value, numbers.Rational):
        return _PYTHON.formula(value)
    if isinstance(value, numbers.Number):
        raise inexact(value)
    raise TypeError(f"a {type(value).__name__} is no number or polynomial")


def _domain(over: Any) -> str | None:
    """A text, a prime power, or a domain of SymPy or Sage."""
    if over is None or isinstance(over, str):
        return over
    if isinstance(over, numbers.Integral):
        return digits(over)
    return (_kind_of([over.one()], False).over or "ZZ") if system_of(over) == "sage" else str(over)


@functools.lru_cache(maxsize=64)
def _plain_query(command: str, over: str | None, flags: tuple[str, ...], budget: tuple[Any, ...]) -> Query:
    """A query keeps its field, which can take a while to set up."""
    return Query(command, over, flags, [], budget)


def _prepare(
    command: str, values: Sequence[Any], flags: tuple[str, ...], options: Mapping[str, Any], settings: Settings
) -> tuple[Query, Kind]:
    if stranger := settings.keys() - Settings.__annotations__.keys():
        raise TypeError(f"{command} takes no keyword `{min(stranger)}`")
    given = {name: value for name, value in options.items() if value is not None}
    flat = [item for value in values for item in (value if isinstance(value, list) else [value])]
    over = _domain(settings.get("over"))
    kind = _kind_of(flat + [value for value in given.values() if system_of(value)], over is not None)
    if over and kind.over not in (None, "QQ"):
        raise InputError("the operand brings its own field, so leave out `over`")
    budget = (settings.get("time_limit"), settings.get("threads", 0), settings.get("seed", 0))
    if not given:
        return _plain_query(command, over or kind.over, flags, budget), kind
    formulas = [(name, _formula(kind, value)) for name, value in given.items()]
    return Query(command, over or kind.over, flags, formulas, budget), kind


def _result(report: Report, kind: Kind) -> Result:
    for message in report.warnings():
        warnings.warn(message, InputWarning, stacklevel=4)
    return Result(report, kind)


def ask(command: str, values: Sequence[Any], settings: Settings, flags: tuple[str, ...] = (), **options: Any) -> Result:
    if type(values[0]) is int and len(values) == 1 and not settings and not options:
        return Result(_plain_query(command, None, flags, (None, 0, 0)).ask(values), _PYTHON)
    query, kind = _prepare(command, values, flags, options, settings)
    return _result(query.ask([_formula(kind, value) for value in values]), kind)


def tabulate(
    command: str, rows: Any, like: Any, settings: Settings, flags: tuple[str, ...], **options: Any
) -> Result | Iterator[Result]:
    """One result for a number, and a lazy table for a range or any other collection of them."""
    query, kind = _prepare(command, [0 if like is None else like], flags, options, settings)
    if isinstance(rows, range) and rows.step == 1 and rows:
        rows = f"{rows.start}..{rows[-1]}"
    if isinstance(rows, str) and ".." in rows:
        return (_result(report, kind) for report in query.table(rows))

    def one(row: Any) -> Result:
        number = row if isinstance(row, str) else digits(row.__index__())
        return _result(next(query.table(number)) if command == "census" else query.ask([number]), kind)

    return map(one, rows) if isinstance(rows, Iterable) and not isinstance(rows, str) else one(rows)


def interval(on: Any) -> str | None:
    """A text, a SymPy set or condition, or the pair of ends of a closed interval."""
    if on is None or isinstance(on, str):
        return on
    if system_of(on) == "sympy":
        from . import _sympy

        return _sympy.interval(on)
    if not isinstance(on, tuple | list):
        return str(on)
    for end in on:
        if isinstance(end, float) and abs(end) != float("inf"):
            raise inexact(end)
    ends = (f"{digits(c.numerator)}/{digits(c.denominator)}" if isinstance(c, int | Fraction) else str(c) for c in on)
    return f"[{', '.join(ends)}]"


def sides(claim: Any) -> tuple[list[Any], bool]:
    """The operands of a claim, and whether it is strict."""
    if system_of(claim) == "sympy":
        from ._sympy import sides as split
    elif system_of(claim) == "sage":
        from ._sage import sides as split
    else:
        return [claim] if isinstance(claim, str) else [claim, 0], False
    larger, smaller, is_strict = split(claim)
    return [larger, smaller], is_strict
