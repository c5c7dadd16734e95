"""What an object says of its ring, in one shape for every system, and the names that its variables travel under."""

import functools
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from string import ascii_lowercase
from typing import Any

from ._native import InputError, Query

Number = int | Fraction

#: A name that the grammar reads back, and those of them that mean something else there.
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_([0-9]+|[A-Za-z]+))*")
_RESERVED = re.compile(r"[Ss]qrt\d*|frac|binom|mod|Phi_\d+|\w{2,}x")


@dataclass(frozen=True)
class Ring:
    """The polynomials in `variables` over Z, Q or Z/n, or over the extension of one of those by a root of `modulus`."""

    characteristic: int = 0
    has_fractions: bool = False
    #: In ascending powers of the generator.
    modulus: tuple[Number, ...] = ()
    generator: str = ""
    #: As the user calls them.
    variables: tuple[str, ...] = ()
    #: The name of a quadratic order, where it is one.
    order: str | None = None

    @property
    def has_own_field(self) -> bool:
        return bool(self.characteristic or self.modulus)

    def generator_name(self) -> str:
        """Its own, unless a variable has that or it cannot be written."""
        own = spelling(self.generator)
        return own if own and own not in map(spelling, self.variables) else free_letter(self.variables)

    def domain(self) -> str | None:
        """Its name on the command line. Z has none, since fractions may join it."""
        # Unlike GF(9), Z/9Z is refused.
        base = f"Z/{digits(self.characteristic)}Z" if self.characteristic else "QQ"
        if not self.modulus:
            return base if self.characteristic or self.has_fractions else self.order
        generator = self.generator_name()
        coefficients = (f"{digits(c.numerator)}/{digits(c.denominator)}" for c in self.modulus)
        return f"{base}[{generator}]/({'+'.join(f'({c})*{generator}^{k}' for k, c in enumerate(coefficients))})"


#: The generator of each quadratic order, as `(p, d, q)` for (p + √d)/q.
_ORDERS = {
    "ZZ[i]": (0, -1, 1),
    "ZZ[j]": (-1, -3, 2),
    "ZZ[sqrt(2)]": (0, 2, 1),
    "ZZ[sqrt(3)]": (0, 3, 1),
    "ZZ[(1+sqrt(5))/2]": (1, 5, 2),
    "ZZ[(1+sqrt(-7))/2]": (1, -7, 2),
}


def radical_generator(over: str) -> tuple[int, int, int] | None:
    """`(p, d, q)`, if the generator of the domain of a result is (p + √d)/q."""
    square = re.fullmatch(r"QQ\[(\w+)\]/\(\1\^2([+-]\d+)\)", over)
    return (0, -int(Decimal(square[2])), 1) if square else _ORDERS.get(over)


@functools.lru_cache(maxsize=64)
def field_of(over: str) -> Ring:
    """The field that the domain of a result is, or lies in. Its name has one of the shapes that the JSON allows."""
    if over in _ORDERS:
        p, d, q = _ORDERS[over]
        return Ring(modulus=(Fraction(p * p - d, q * q), Fraction(-2 * p, q), 1), generator="i" if d == -1 else "a")
    parts = re.fullmatch(r"(?:GF\((\d+)\)|\w+)(?:\[(\w+)\]/\((.*)\))?", over)
    assert parts
    ring = Ring(int(Decimal(parts[1] or 0)), has_fractions=over.startswith("QQ"))
    if not parts[2]:
        return ring
    modulus = Query("expand", None, [], [], (None, 0, 0)).ask([parts[3].replace(parts[2], "x")]).keys()["input"]
    return replace(ring, modulus=tuple(modulus.coefficients()), generator=parts[2])


def common_ring(rings: Iterable[Ring]) -> Ring:
    """The one that all the operands lie in."""
    rings = list(rings)
    characteristics = sorted({ring.characteristic for ring in rings} - {0})
    if len(characteristics) > 1:
        raise InputError(f"the operands are over different fields: modulo {' and '.join(map(digits, characteristics))}")
    if len({ring.modulus for ring in rings} - {()}) > 1:
        raise InputError("the operands are over different fields: their moduli differ")
    largest = max(rings, key=lambda ring: (len(ring.modulus), ring.characteristic, ring.has_fractions))
    return replace(largest, variables=tuple(dict.fromkeys(name for ring in rings for name in ring.variables)))


def digits(n: Any) -> str:
    """`str` refuses a long integer."""
    return format(Decimal(int(n)), "f")


def spelling(name: str) -> str | None:
    """The name as it can be printed and read back: `α` as `alpha`, and LaTeX's `x_{1}` as `x_1`."""

    def spelt(letter: str) -> str:
        greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, ""))
        word = greek[2].replace("LAMDA", "LAMBDA") if greek else letter
        return word if not greek else word.lower() if greek[1] == "SMALL" else word.title()

    plain = "".join(map(spelt, re.sub(r"[\\{}]", "", unicodedata.normalize("NFKC", name))))
    return plain if _NAME.fullmatch(plain) and not _RESERVED.fullmatch(plain) else None


def free_letter(names: Sequence[str], letters: str = ascii_lowercase) -> str:
    """One that is none of the names, nor half of one."""
    taken = "".join(name for name in map(spelling, names) if name and len(name) <= 2)
    letter = next((letter for letter in letters if letter not in taken + "i"), None)
    if letter is None:
        raise InputError("there are too many variables")
    return letter


def travelling_names(variables: Sequence[str], is_taken: Callable[[str], bool]) -> list[str]:
    """The user's own names, but for one that `is_taken`, cannot be written, or would be read as a product."""
    spellings = [spelling(name) or "" for name in variables]
    names: list[str] = []
    for name in spellings:
        is_product = len(name) == 2 and name.isalpha() and any(half in spellings or is_taken(half) for half in name)
        if not name or name in names or name == "xy" or is_product or is_taken(name):
            letters = "".join(letter for letter in "xytuvw" + ascii_lowercase if not is_taken(letter))
            name = free_letter([*spellings, *names], letters)
        names.append(name)
    return names
