"""Times the module beside SymPy, Sage and its own command line. It needs all three systems."""

import importlib
import random
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint
import passagemath_flint as sage
import sympy

import continuant

ROOT = Path(__file__).parents[2]
DIOPHANTINE = importlib.import_module("sympy.solvers.diophantine.diophantine")


def seconds(work: Callable[[Any], object], inputs: list[Any]) -> float:
    """For one input, at the best of three runs."""
    return min(timeit.repeat(lambda: [work(value) for value in inputs], number=1, repeat=3)) / len(inputs)


def compare(job: str, inputs: list[Any], own: Callable[[Any], object], **peers: Callable[[Any], object]) -> None:
    time = seconds(own, inputs)
    ratios = "".join(f", {time / seconds(peer, inputs):.2g} of {name}" for name, peer in peers.items())
    print(f"{job}: {time * 1e3:.3g} ms{ratios}", flush=True)


def integers(rng: random.Random) -> None:
    compare("a small integer", list(range(1, 20_000)), continuant.two_squares)
    compare("a small integer, with x read", list(range(1, 20_000)), lambda n: continuant.two_squares(n).x)
    primes = [p for p in (sympy.nextprime(rng.getrandbits(256)) for _ in range(60)) if p % 4 == 1]
    compare(
        "two squares, 256-bit prime",
        primes,
        lambda n: continuant.two_squares(n).x,
        SymPy=DIOPHANTINE.prime_as_sum_of_two_squares,
        Sage=sage.two_squares,
    )
    numbers = [rng.getrandbits(512) * 8 + 3 for _ in range(10)]
    compare(
        "three squares, 515 bits",
        numbers,
        lambda n: continuant.three_squares(n).values,
        SymPy=DIOPHANTINE.sum_of_three_squares,
        Sage=sage.three_squares,
    )
    compare(
        "four squares, 515 bits",
        numbers,
        lambda n: continuant.four_squares(n).values,
        SymPy=DIOPHANTINE.sum_of_four_squares,
        Sage=sage.four_squares,
    )


def gaussian_factors(rng: random.Random) -> None:
    a, b = (flint.fmpz_poly([rng.randint(-99, 99) for _ in range(degree)] + [1]) for degree in (10, 9))
    field, x = sage.QuadraticField(-1, "i"), sympy.Symbol("x")
    compare(
        "factors over Q(i), degree 20",
        [list(map(int, (a * a + b * b).coeffs()))],
        lambda c: continuant.factor(field["x"](c)).factors,
        SymPy=lambda c: sympy.Poly(c[::-1], x, domain=sympy.QQ_I).factor_list(),
        Sage=lambda c: field["x"](c).factor(),
    )


def long_polynomial(rng: random.Random) -> None:
    p = 2**31 - 1
    a, b = (flint.nmod_poly([rng.randrange(p) for _ in range(degree)] + [1], p) for degree in (50_000, 49_999))
    _, s, t = a.xgcd(b)
    m = a * a + b * b
    z = (a * t - b * s) % m

    def in_python(_: object) -> object:
        result = continuant.two_squares(m, root=z, threads=1)
        return result.x, result.y

    with tempfile.TemporaryDirectory() as folder:
        for name, f in ("m", m), ("z", z):
            Path(folder, name).write_text(f.str())
        words = [f"@{folder}/m", "--root", f"@{folder}/z", "--over", f"GF({p})", "--threads", "1"]
        command = [str(ROOT / "target/release/continuant"), *words]
        compare(
            "from a root, degree 100 000, FLINT in and out",
            [command],
            in_python,
            binary=lambda command: subprocess.run(command, capture_output=True, check=True),
        )


if __name__ == "__main__":
    for part in integers, gaussian_factors, long_polynomial:
        part(random.Random(1))
