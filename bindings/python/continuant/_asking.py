"""From the operands and keywords of a call to a query, and the kind that its answer comes back in."""

import functools
import numbers
import sys
import types
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypedDict

from . import _claims
from ._domain import settle
from ._kind import Formula, Kind, Text, inexact
from ._native import InputError, Query, Report
from ._result import Keys, Result
from ._ring import digits
from ._systems import module_of, system_of

_PYTHON = Kind()


class InputWarning(UserWarning):
    """A doubt about how an input was read."""


class Settings(TypedDict, total=False):
    """The keywords of every command."""

    over: Any
    time_limit: float | None
    threads: int
    seed: int


def _kind_of(values: Sequence[Any], has_domain: bool) -> Kind:
    own = [value for value in values if system_of(value)]
    systems = set(map(system_of, own))
    if len(systems) > 1:
        raise InputError(f"the operands are from different systems: {' and '.join(sorted(systems))}")
    if own:
        kind: Kind = module_of(own[0]).kind_of(own, has_domain)
        return kind
    return Text() if any(isinstance(value, str) for value in values) else Kind()


def _formula(kind: Kind, value: Any) -> Formula:
    if isinstance(value, list):
        texts = [item for item in value if isinstance(item, str)]
        return f"[{', '.join(map(str, value))}]" if texts else ("list", [_formula(kind, item) for item in value])
    if system_of(value):
        return kind.formula(value)
    if isinstance(value, types.FunctionType):
        return str(value(kind))
    if isinstance(value, bool):
        raise InputError(f"Python has already decided this, as {value}; give the claim as a text or a SymPy relation")
    if isinstance(value, str):
        return value
    if isinstance(value, numbers.Rational):
        return _PYTHON.formula(value)
    if isinstance(value, numbers.Number):
        raise inexact(value)
    raise TypeError(f"a {type(value).__name__} is no number or polynomial")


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
    kind = _kind_of(flat + [value for value in given.values() if system_of(value)], settings.get("over") is not None)
    over, doubts = settle(kind, settings.get("over"), settings.get("time_limit"))
    _warn(doubts)
    budget = (settings.get("time_limit"), settings.get("threads", 0), settings.get("seed", 0))
    if not given:
        return _plain_query(command, over, flags, budget), kind
    formulas = [(name, _formula(kind, value)) for name, value in given.items()]
    return Query(command, over, flags, formulas, budget), kind


def _warn(messages: Iterable[str]) -> None:
    """At the first caller outside this package."""
    for message in messages:
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(message, InputWarning, stacklevel=level)


def _result(report: Report, kind: Kind) -> Result:
    _warn(report.warnings())
    result = Result(report, kind)
    if kind.names and result.command == "prove" and result.witness:
        _warn(_broken_assumptions(result, kind))
    return result


def _broken_assumptions(result: Result, kind: Kind) -> Iterator[str]:
    witness = result.witness or Keys()
    places = [witness.between or [witness.point], [result.second_value]]
    for name, points in zip(result.variables or kind.names[:1], places, strict=False):
        if assumption := kind.broken_assumption(name, points):
            yield f"the counterexample breaks the assumption that {assumption}, which is not read; say it with `on`"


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
        return _result(next(query.table(number)) if query.is_table(number) else query.ask([number]), kind)

    return map(one, rows) if isinstance(rows, Iterable) and not isinstance(rows, str) else one(rows)


def ask_about(command: str, claim: Any, on: Any, settings: Settings, flags: tuple[str, ...] = ()) -> Result:
    """For a command whose input is a claim."""
    values, write, is_strict = _claims.operands(claim)
    flags = (*flags, "strict") if is_strict and "strict" not in flags else flags
    query, kind = _prepare(command, values, flags, {"on": _claims.condition(on)}, settings)
    return _result(query.ask([write(kind)] if write else [_formula(kind, value) for value in values]), kind)


def ask_as_text(command: str, value: Any, on: Any, settings: Settings, flags: tuple[str, ...] = ()) -> Result:
    """For a command that reads a condition or a function from a text. The core writes out a polynomial itself."""
    values, write = _claims.written(value)
    query, kind = _prepare(command, values, flags, {"on": _claims.condition(on)}, settings)
    text = write(kind) if write else _formula(kind, value)
    if not isinstance(text, str):
        text = _plain_query("expand", None, (), (settings.get("time_limit"), 0, 0)).ask([text]).keys()["input"].text()
    return _result(query.ask([text]), kind)
