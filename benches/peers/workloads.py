"""The workloads of compare.py: seeded inputs, and the step that each peer is timed on."""

import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import flint

SCRATCH = tempfile.TemporaryDirectory()
MERSENNE_31, PRIME_60, PRIME_255 = 2**31 - 1, 2**60 - 93, 2**255 - 765
BN254 = 21888242871839275222246405745257275088696311157297823662689037894645226208583
Timer = Callable[[], float]


@dataclass
class Workload:
    arguments: list[str]
    peers: dict[str, Timer] = field(default_factory=dict)


def stopwatch(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def file_of(items: Sequence[object]) -> str:
    with tempfile.NamedTemporaryFile("w", dir=SCRATCH.name, delete=False) as file:
        file.writelines(f"{item}\n" for item in items)
        return file.name


def reported_seconds(command: list[str], script: str) -> float:
    return float(subprocess.check_output(command, input=script, text=True))


def pari(data: Sequence[object], step: str, definitions: str = "") -> Timer:
    """Times `step` on each `v` of the data."""
    script = f"{definitions}\ndata = readvec(\"{file_of(data)}\");\n"
    script += f"began = getwalltime(); foreach(data, v, {step}); print((getwalltime() - began) / 1000.)\n"
    return lambda: reported_seconds(["gp", "-qf", "-D", "parisize=2G", "-D", "nbthreads=1"], script)


@cache
def ntl_program() -> str:
    program = f"{SCRATCH.name}/ntl"
    subprocess.check_call(["g++", "-O2", str(Path(__file__).with_name("ntl.cpp")), "-lntl", "-lgmp", "-o", program])
    return program


def ntl(job: str, p: int, operands: Sequence[Any]) -> Timer:
    rows = " ".join(str([int(c) for c in f.coeffs()]).replace(",", "") for f in operands)
    return lambda: reported_seconds([ntl_program()], f"{job} {p} [{rows}]")


def flint_factor(operands: Sequence[Any]) -> Timer:
    return lambda: stopwatch(lambda: [f.factor() for f in operands])


def halves(make: Callable[[list[Any]], Any], coefficient: Callable[[], Any], degree: int) -> list[Any]:
    """Monic x and y whose squares add up to the degree."""
    return [make([coefficient() for _ in range(degree // 2 - drop)] + [1]) for drop in (0, 1)]


def norms(make: Callable[[list[Any]], Any], coefficient: Callable[[], Any], degree: int, count: int) -> list[Any]:
    return [x * x + y * y for x, y in (halves(make, coefficient, degree) for _ in range(count))]


def from_root(rng: random.Random, p: int, degree: int) -> Workload:
    x, y = halves(lambda c: flint.nmod_poly(c, p), lambda: rng.randrange(p), degree)
    _, s, t = x.xgcd(y)
    m, z = x * x + y * y, x * t - y * s
    arguments = ["two-squares", f"@{file_of([m])}", "--root", f"@{file_of([z])}", "--over", str(p)]
    return Workload(arguments, {"NTL half-gcd": ntl("half-gcd", p, [m, z])})


def over_prime(command: str, p: int, inputs: list[Any]) -> Workload:
    peers = {"NTL factor": ntl("factor", p, inputs), "FLINT factor": flint_factor(inputs)}
    return Workload([command, "--file", file_of(inputs), "--over", str(p)], peers)


def from_m(rng: random.Random, p: int, degree: int, count: int) -> Workload:
    return over_prime("two-squares", p, norms(lambda c: flint.nmod_poly(c, p), lambda: rng.randrange(p), degree, count))


def decisions(rng: random.Random) -> Workload:
    inputs = [flint.nmod_poly([rng.randrange(MERSENNE_31) for _ in range(500)] + [1], MERSENNE_31) for _ in range(60)]
    return over_prime("check", MERSENNE_31, inputs)


def big_prime(rng: random.Random, p: int, name: str) -> Workload:
    inputs = norms(flint.fmpz_mod_poly_ctx(p), lambda: rng.randrange(p), 300, 3)
    return Workload(["two-squares", "--file", file_of(inputs), "--over", name], {"FLINT factor": flint_factor(inputs)})


def extension(rng: random.Random) -> Workload:
    base: Any = flint.fq_default_ctx(3, 5, "a")
    ring: Any = flint.fq_default_poly_ctx(base)
    inputs = norms(ring, lambda: base([rng.randrange(3) for _ in range(5)]), 300, 3)
    return Workload(["two-squares", "--file", file_of(inputs), "--over", "3^5"], {"FLINT factor": flint_factor(inputs)})


def over_q(inputs: list[Any]) -> Workload:
    return Workload(["two-squares", "--file", file_of(inputs)], {"PARI nffactor": pari(inputs, "nffactor(y^2 + 1, v)")})


def integer_norms(rng: random.Random) -> Workload:
    return over_q(norms(flint.fmpz_poly, lambda: rng.randint(-999, 999), 400, 3))


def many_local_factors(_: random.Random) -> Workload:
    script = f"f = subst({flint.fmpz_poly.swinnerton_dyer(6)}, x, x + I); print(f * conj(f))"
    return over_q([subprocess.check_output(["gp", "-qf"], input=script, text=True).strip()])


def cyclotomic_table(last: int) -> Workload:
    return Workload(["cyclotomic", f"4..{last}"], {"PARI polcyclo": pari(range(4, last + 1, 4), "Str(polcyclo(v))")})


def four_squares(rng: random.Random) -> Workload:
    numbers = [rng.randrange(2**2047, 2**2048) | 1 for _ in range(60)]
    search = """search(n) = {
      my(a = sqrtint(n)); while((n - a^2) % 4 == 0 || (n - a^2) % 4 == 3, a--);
      my(r = n - a^2, b = sqrtint(r)); b -= (r - b + 1) % 2;
      until(ispseudoprime(r - b^2), b -= 2);
      qfbcornacchia(1, r - b^2) };"""
    return Workload(["four-squares", "--file", file_of(numbers)], {"PARI search": pari(numbers, "search(v)", search)})


def split_prime(rng: random.Random, bits: int) -> int:
    candidates = iter(lambda: rng.randrange(2 ** (bits - 1) + 1, 2**bits, 4), 0)
    return next(n for n in candidates if flint.fmpz(n).is_probable_prime())


def primes(rng: random.Random) -> Workload:
    numbers = [split_prime(rng, 256) for _ in range(1000)]
    peer = pari(numbers, "if(ispseudoprime(v), qfbcornacchia(1, v))")
    return Workload(["two-squares", "--file", file_of(numbers)], {"PARI Cornacchia": peer})


def semiprimes(rng: random.Random, bits: int, count: int) -> Workload:
    numbers = [split_prime(rng, bits) * split_prime(rng, bits) for _ in range(count)]
    return Workload(["two-squares", "--file", file_of(numbers)], {"PARI factor": pari(numbers, "factor(v)")})


def certificate(rng: random.Random) -> Workload:
    f = sum(flint.fmpz_poly([rng.randint(-999, 999) for _ in range(101)]) ** 2 for _ in range(3))
    return Workload(["prove", str(f)], {"PARI polroots": pari([f], "polroots(v)")})


def binary_field(rng: random.Random) -> Workload:
    dense = [flint.nmod_poly([rng.randrange(2) for _ in range(3000)] + [1], 2) for _ in range(3)]
    inputs = ["x^9689+x^84+1", *dense]
    peers = {"PARI factor": pari(inputs, "factormod(v, 2)")}
    return Workload(["factor", "--file", file_of(inputs), "--over", "2"], peers)


def binary_extension(rng: random.Random) -> Workload:
    modulus = "a^128+a^7+a^2+a+1"
    elements = (flint.nmod_poly([rng.randrange(2) for _ in range(128)], 2) for _ in range(50))
    f = "x^50+" + "+".join(f"({str(c).replace('x', 'a')})*x^{k}" for k, c in enumerate(elements))
    peer = pari([f], "factor(v)", f"a = ffgen(Mod(1, 2) * ({modulus}));")
    return Workload(["factor", f"@{file_of([f])}", "--over", f"GF(2)[a]/({modulus})"], {"PARI factor": peer})


def many_small(rng: random.Random) -> Workload:
    def monic(degree: int) -> Any:
        return flint.fmpz_poly([rng.randint(-20, 20) for _ in range(degree)] + [1])

    inputs = [f for k in range(5000) for f in (monic(4 + k % 7), monic(2 + k % 4) * monic(rng.randint(2, 5)))]
    peers = {"FLINT factor": flint_factor(inputs), "PARI factor": pari(inputs, "factor(v)")}
    return Workload(["factor", "--file", file_of(inputs)], peers)


def real_roots(_: random.Random) -> Workload:
    inputs = [flint.fmpz_poly.chebyshev_t(300), "x^100-2*(101*x-1)^2"]
    peer = pari(inputs, "polrootsreal(v)", "default(realprecision, 19);")
    return Workload(["roots", "--file", file_of(inputs)], {"PARI polrootsreal": peer})


def own_field(_: random.Random) -> Workload:
    peer = pari([41], "nffactor(polcyclo(v, a), polcyclo(v))")
    return Workload(["factor", "Phi(41)", "--over", "QQ[a]/(Phi(41))"], {"PARI nffactor": peer})
