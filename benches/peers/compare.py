#!/usr/bin/env python3
"""Times the release binary beside NTL, FLINT and PARI/GP, and prints the tables of docs/performance.md.

Needs GNU time, gp, g++ with NTL, and the Python packages python-flint and matplotlib.
"""

import argparse
import random
import statistics
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import workloads as w

ROOT = Path(__file__).resolve().parents[2]
BINARY = ROOT / "target/release/continuant"
Build = Callable[[random.Random], w.Workload]

AGAINST_PEERS: dict[str, Build] = {
    "from a root, degree 100 000, 31-bit p": partial(w.from_root, p=w.MERSENNE_31, degree=100_000),
    "from a root, degree 100 000, 60-bit p": partial(w.from_root, p=w.PRIME_60, degree=100_000),
    "from m alone, 3 of degree 1500, GF(7)": partial(w.from_m, p=7, degree=1500, count=3),
    "from m alone, 3 of degree 1500, 60-bit p": partial(w.from_m, p=w.PRIME_60, degree=1500, count=3),
    "`check`, 60 of degree 500, 31-bit p": w.decisions,
    "from m alone, 3 of degree 300, GF(3^5)": w.extension,
    "from m alone, 3 of degree 300, 255-bit p": partial(w.big_prime, p=w.PRIME_255, name="2^255-765"),
    "from m alone, 3 of degree 300, bn254-fq": partial(w.big_prime, p=w.BN254, name="bn254-fq"),
    "over Z, 3 of degree 400": w.integer_norms,
    "over Z, degree 128 with 64 factors modulo every prime": w.many_local_factors,
    "cyclotomic table to order 6000": lambda _: w.cyclotomic_table(6000),
    "four squares, 60 of 2048 bits": w.four_squares,
    "two squares, 1000 primes of 256 bits": w.primes,
    "two squares, 40 products of two 50-bit primes": partial(w.semiprimes, bits=50, count=40),
    "two squares, a product of two 100-bit primes": partial(w.semiprimes, bits=100, count=1),
    "`prove`, degree 200": w.certificate,
    "`factor`, Φ_41 over its own field": w.own_field,
    "`factor` over GF(2), x^9689 + x^84 + 1 and 3 of degree 3000": w.binary_field,
    "`factor` over GF(2^128), degree 50": w.binary_extension,
    "`factor` over Z, 10 000 of degree 4 to 10": w.many_small,
    "`roots`, Chebyshev's T_300 and Mignotte's degree 100": w.real_roots,
}
BY_THREADS: dict[str, Build] = {
    "a small input": lambda _: w.Workload(["2X^4-2X^3+3X^2-2X+1"]),
    "from a root, degree 100 000, 31-bit p": partial(w.from_root, p=w.MERSENNE_31, degree=100_000),
    "from a root, degree 1 000 000, 31-bit p": partial(w.from_root, p=w.MERSENNE_31, degree=1_000_000),
    "from a root, degree 1 000 000, 60-bit p": partial(w.from_root, p=w.PRIME_60, degree=1_000_000),
    "from m alone, 20 of degree 1500, GF(7)": partial(w.from_m, p=7, degree=1500, count=20),
    "from m alone, degree 15 000, GF(7)": partial(w.from_m, p=7, degree=15_000, count=1),
    "from m alone, degree 10 000, 60-bit p": partial(w.from_m, p=w.PRIME_60, degree=10_000, count=1),
    "cyclotomic table to order 30 000": lambda _: w.cyclotomic_table(30_000),
    "`cyclotomic 19399380`": lambda _: w.Workload(["cyclotomic", "19399380"]),
}


def command(workload: w.Workload, threads: int) -> list[str]:
    return [str(BINARY), *workload.arguments, "--format", "json", "--threads", str(threads)]


def ours(workload: w.Workload, threads: int = 1) -> w.Timer:
    """The whole process. A status other than 0 would mean that some input went unanswered."""
    return lambda: w.stopwatch(lambda: subprocess.check_call(command(workload, threads), stdout=subprocess.DEVNULL))


def two_at_once(workload: w.Workload) -> w.Timer:
    """Two separate processes, which shows how much of a second core the machine is giving."""
    start = partial(subprocess.Popen, command(workload, 1), stdout=subprocess.DEVNULL)
    return lambda: w.stopwatch(lambda: [process.wait() for process in [start(), start()]])


def medians(timers: dict[str, w.Timer], rounds: int) -> dict[str, float]:
    """The timers take turns, so that a change in the machine's load hits them all."""
    laps = [[timer() for timer in timers.values()] for _ in range(rounds)]
    return dict(zip(timers, map(statistics.median, zip(*laps, strict=False)), strict=False))


def peers(seed: int, rounds: int) -> None:
    print("| workload | continuant | the fastest peer | ratio |\n| --- | --- | --- | --- |")
    for name, build in AGAINST_PEERS.items():
        workload = build(random.Random(seed))
        seconds = medians({"ours": ours(workload)} | workload.peers, rounds)
        own = seconds.pop("ours")
        best = min(seconds, key=lambda peer: seconds[peer])
        print(f"| {name} | {own:.3f} s | {best}, {seconds[best]:.3f} s | {own / seconds[best]:.2f} |", flush=True)


def threads(seed: int, rounds: int) -> None:
    print("| workload | one thread | two threads | gain | ceiling | peak memory |\n" + "| --- " * 6 + "|")
    for name, build in BY_THREADS.items():
        workload = build(random.Random(seed))
        timers = {"one": ours(workload, 1), "two": ours(workload, 2), "both": two_at_once(workload)}
        one, two, both = medians(timers, rounds).values()
        timed = ["time", "--format=%M", *command(workload, 2)]
        kilobytes = int(subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True).stderr)
        gains = f"{one / two:.2f} | {2 * one / both:.2f}"
        print(f"| {name} | {one:.3f} s | {two:.3f} s | {gains} | {kilobytes // 1000} MB |", flush=True)


def plot(seed: int, rounds: int) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "continuant"})
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
    panels: list[tuple[Any, str, list[int], Callable[..., w.Workload]]] = [
        (left, "From a root, 31-bit p", [1000, 4000, 16_000, 64_000, 256_000, 1_000_000], w.from_root),
        (right, "From m alone, 31-bit p", [100, 200, 400, 800, 1600, 3200], partial(w.from_m, count=1)),
    ]
    for axes, title, degrees, build in panels:
        loads = [build(random.Random(seed), w.MERSENNE_31, degree) for degree in degrees]
        points = [medians({"continuant": ours(load)} | load.peers, rounds) for load in loads]
        for name in points[0]:
            axes.loglog(degrees, [point[name] for point in points], marker="o", label=name)
        axes.set(title=title, xlabel="degree", ylabel="seconds")
        axes.legend()
    figure.savefig(ROOT / "docs/scaling.svg", metadata={"Date": None, "Creator": None})


def main() -> None:
    parts = {"peers": peers, "threads": threads, "plot": plot}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    parts[arguments.part](arguments.seed, arguments.rounds)


if __name__ == "__main__":
    main()
