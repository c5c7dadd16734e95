"""A report, read in the kind of object that was asked about."""

import dis
import importlib
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import FrameType
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._identities import Identities
from ._kind import Coefficient, Kind, Text

Format = Literal["text", "json", "latex", "csv", "code", "coq"]
System = Literal["sympy", "sage"]

#: The keys that hold rational numbers whatever the domain.
_NUMBERS = {"count", "hints", "phi_height", "x_height", "y_height", "second_value"}
_WITNESS_NUMBERS = {"point", "place", "value", "between", "embedding"}


class UnknownError(ValueError):
    """An answer that is unknown was taken for true or false."""


@dataclass
class _SavedElement:
    name: str | None
    formula: str
    values: list[Coefficient]

    def variable(self) -> str | None:
        return self.name

    def text(self) -> str:
        return self.formula

    def coefficients(self) -> list[Coefficient]:
        return self.values


@dataclass
class _SavedReport:
    """What is pickled in place of a report."""

    raw: dict[str, Any]
    formats: dict[str, str]

    def keys(self) -> dict[str, Any]:
        return self.raw

    def render(self, format: str) -> str:
        return self.formats[format]

    def next_class(self) -> list[_native.Element] | None:
        raise ValueError("a long list of classes is not pickled; ask for it again")


def _saved(value: Any) -> Any:
    if isinstance(value, _native.Element):
        return _SavedElement(value.variable(), value.text(), value.coefficients())
    if isinstance(value, dict):
        return {key: _saved(item) for key, item in value.items()}
    return [_saved(item) for item in value] if isinstance(value, list) else value


def _for_pandas(value: Any) -> Any:
    """pandas turns a column of 64-bit integers into floats if a row lacks the key. It leaves fractions as they are."""
    return Fraction(value) if type(value) is int and 2**53 < abs(value) < 2**64 else value


def _unpacked_count(frame: FrameType) -> int | None:
    """The number of names, if the frame is at an assignment such as `x, y = …`."""
    operation, count = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
    return count if operation == dis.opmap["UNPACK_SEQUENCE"] else None


class Keys(dict[str, Any]):
    """A witness or the working. Its keys are attributes too, and one that does not apply is `None`."""

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        return self.get(key)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


class Real(Keys):
    """A real number where the caller's system has none, with the keys of its JSON."""

    def __float__(self) -> float:
        return float(self["decimal"])


class Result(Mapping[str, Any]):
    """The answer to one question. The keys of its JSON are its attributes, and one that does not apply is `None`.

    It is true for yes and false for no. It is a mapping of those keys too, so a list of results makes a data frame.
    Assigning it to several names gives the roots of its squares.

    >>> from continuant import two_squares
    >>> result = two_squares(13)
    >>> bool(result), result.x, result.y, result.witness
    (True, 3, 2, None)
    >>> x, y = result
    """

    __slots__ = ("_kind", "_known", "_raw", "_report")

    command: str
    over: str
    answer: Literal["yes", "no", "unknown"] | None
    reason: str | None
    criterion: str | None
    locally_represented: bool | None
    at_least: int | None
    order: int | None
    degree: int | None
    witness: Keys | None
    steps: Keys | None
    input: Any
    unit: Any
    x: Any
    y: Any
    claim: str | None
    cases: list[Keys] | None
    integers: bool | None
    set: Any
    roots: Any
    extremum: Any
    at: Any
    candidates: list[Keys] | None
    terms: Any
    factors: Any
    hints: Any
    operands: Any
    variables: Any
    phi: Any
    form: Any
    weight: Any
    root: Any
    proper: Any
    strict: Any
    on: Any
    count: Any
    phi_height: Any
    x_height: Any
    y_height: Any
    m: Any
    z: Any
    cofactor: Any
    quotients: Any
    gcd: Any
    normalised_gcd: Any
    bezout: Any
    value: Any
    second_value: Any
    version: str

    def __init__(self, report: _native.Report | _SavedReport, kind: Kind) -> None:
        self._report, self._kind = report, kind
        self._raw: dict[str, Any] | None = None
        self._known: dict[str, Any] = {}

    def _keys(self) -> dict[str, Any]:
        if self._raw is None:
            self._raw = self._report.keys()
        return self._raw

    def __getitem__(self, key: str) -> Any:
        if key not in self._known:
            self._known[key] = self._converted(key, self._keys()[key])
        is_for_pandas = sys._getframe(1).f_globals.get("__package__", "") == "pandas.core.internals"
        return _for_pandas(self._known[key]) if is_for_pandas else self._known[key]

    def __iter__(self) -> Iterator[Any]:
        # A mapping runs through its keys, and unpacking has no method of its own. Only the caller tells them apart.
        if _unpacked_count(sys._getframe(1)) in (None, len(self)):
            return iter(self._keys())
        if not self:
            raise ValueError(f"there are no squares to unpack: {self.reason}")
        if "x" not in self._keys() and "values" not in self._keys():
            raise ValueError("there are no squares to unpack in this result")
        return iter([self.x, self.y] if "x" in self._keys() else self.values)

    def __len__(self) -> int:
        return len(self._keys())

    # A type checker would take this as leave for any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any:
            if key not in Result.__annotations__:
                raise AttributeError(f"a result has no key `{key}`")
            return self.get(key)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._keys()})

    @property
    def values(self) -> Any:
        """The roots of the squares. This key hides the method of a mapping."""
        return self.get("values")

    @property
    def all(self) -> Iterator[tuple[Any, Any]] | None:
        """One pair `(x, y)` from each class. Of more than a thousand, each is computed once, when it is reached."""
        if self.command != "two-squares" or "count" not in self._keys():
            return None
        pairs = self._keys().get("all") or iter(self._report.next_class, None)
        return ((self._converted("x", x), self._converted("y", y)) for x, y in pairs)

    def _case(self, case: dict[str, Any]) -> Keys:
        """A substitution brings in a variable that the caller has not, so there the polynomials are texts."""

        def converted(key: str, value: Any) -> Any:
            if isinstance(value, dict):
                return Keys({own: converted(own, item) for own, item in value.items()})
            if isinstance(value, list):
                return [converted(key, item) for item in value]
            if not isinstance(value, _native.Element | _SavedElement):
                return value
            if value.variable() is None:
                return self._kind.number(value)
            return value.text() if "substitution" in case else self._kind.element(value, "QQ")

        return Keys({key: converted(key, value) for key, value in case.items()})

    def _real(self, keys: dict[str, Any]) -> Any:
        if "value" in keys and not isinstance(self._kind, Text):
            return self._kind.number(keys["value"])
        if "factor" in keys and (root := self._kind.algebraic(keys["factor"], *keys["between"])) is not None:
            return root
        return Real({key: self._converted(key, value, is_in_witness=True) for key, value in keys.items()})

    def _converted(self, key: str, value: Any, is_in_witness: bool = False) -> Any:
        if key == "cases":
            return list(map(self._case, value))
        if key == "set" and isinstance(value, list):
            pieces = [self._converted("piece", piece) for piece in value]
            return self._kind.real_set(pieces, "integers" in self._keys())
        if isinstance(value, dict) and "decimal" in value:
            return self._real(value)
        if isinstance(value, dict):
            return Keys({own: self._converted(own, item, key == "witness") for own, item in value.items()})
        if isinstance(value, list):
            if key == "terms":
                parts = ("count", "multiplier", "base")
                return [tuple(map(self._converted, parts, term)) for term in value]
            items = [self._converted(key, item, is_in_witness) for item in value]
            return [tuple(item) if isinstance(item, list) else item for item in items]
        if not isinstance(value, _native.Element | _SavedElement):
            return value
        if key in _NUMBERS or (is_in_witness and key in _WITNESS_NUMBERS):
            return self._kind.number(value)
        raw = self._keys()
        if "variables" in raw and not is_in_witness and value.variable() != raw["variables"][1]:
            own_degree = len(value.coefficients()) - 1
            degrees = {"input": raw["degree"], **dict.fromkeys(("x", "y", "values", "all", "base"), raw["degree"] // 2)}
            return self._kind.form(value, raw["over"], raw["variables"], degrees.get(key, own_degree))
        element = self._kind.element(value, raw.get("over", "ZZ"))
        return self._kind.constant(element) if key == "roots" else element

    def __bool__(self) -> bool:
        if self.answer == "unknown":
            raise UnknownError(f"the answer is unknown: {self.reason}")
        return self.answer != "no"

    def identities(self, system: System | None = None) -> list[Any]:
        """Every identity as an equation of SymPy or Sage, with the squares left standing.

        A proof by cases has them in the order of `cases`, and a "no" has none. The system is Sage for Sage's objects,
        and else SymPy. Over GF(p) both sides are in SymPy's `Mod`.
        """
        name = system or ("sage" if type(self._kind).__name__ == "Sage" else "sympy")
        if name not in ("sympy", "sage"):
            raise ValueError(f"the system is 'sympy' or 'sage', and not {name!r}")
        expressions = importlib.import_module(f"._{name}", __package__).Expressions(self._kind)
        return Identities(self._keys(), expressions).all()

    def identity(self, system: System | None = None) -> Any:
        """The only one of the `identities`.

        >>> from continuant import two_squares
        >>> two_squares("x^2 + 2x + 5").identity()
        Eq(x**2 + 2*x + 5, (x + 1)**2 + 2**2)
        """
        found = self.identities(system)
        if len(found) != 1:
            raise ValueError("there are several, which `identities` lists" if found else "this result has no identity")
        return found[0]

    def render(self, format: Format = "text") -> str:
        """What the command line prints in this format."""
        return self._report.render(format).rstrip("\n")

    def to_json(self) -> str:
        """One line, which `verify` checks."""
        return self.render("json")

    def __repr__(self) -> str:
        return self.render()

    def _repr_latex_(self) -> str:
        text = self._report.render("paragraphs").strip()
        # Outside formulas a notebook shows text as it is.
        return re.sub(
            r"\$[^$]*\$|\{-\}|\\\^\{\}", lambda found: {"{-}": "-", "\\^{}": "^"}.get(found[0], found[0]), text
        )

    def __reduce__(self) -> tuple[Any, ...]:
        formats = {name: self._report.render(name) for name in (*_native.FORMATS, "paragraphs")}
        return Result, (_SavedReport(_saved(self._keys()), formats), self._kind)
