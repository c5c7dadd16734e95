#!/usr/bin/env python3
"""The lengths of the certificates of a seeded family of true claims: sparse, dense and shifted.

usage: benches/certificates.py BINARY [--claims]

A length is the number of characters of `terms`, without spaces and product signs.
"""

import json
import random
import re
import statistics
import subprocess
import sys
from collections.abc import Callable

CLAIMS_PER_KIND = 100
SETS = ["(-oo, oo)", "(-oo, oo)", "[0, oo)", "[0, 1]", "[-1, 1]"]


def polynomial(coefficients: dict[int, int], variable: str = "x") -> str:
    return "+".join(f"({c})*{variable}^{k}" for k, c in coefficients.items())


def sparse(rng: random.Random) -> tuple[str, str]:
    degree = 2 * rng.randint(3, 10)
    lower = {k: rng.choice([-1, 1]) for k in rng.sample(range(1, degree), rng.randint(2, 5))}
    return polynomial({degree: 1} | lower), rng.choice(SETS[:3])


def dense(rng: random.Random) -> tuple[str, str]:
    degree = 2 * rng.randint(2, 8)
    return polynomial({degree: rng.randint(3, 9)} | {k: rng.randint(-9, 9) for k in range(1, degree)}), rng.choice(SETS)


def shifted(rng: random.Random) -> tuple[str, str]:
    degree, origin, sign = 2 * rng.randint(2, 4), rng.choice([-3, -2, -1, 1, 2, 3]), rng.choice("+-")
    lower = {k: rng.randint(-5, 5) for k in rng.sample(range(1, degree), 2)}
    on = rng.choice([SETS[0], f"[{origin}, oo)" if sign == "+" else f"(-oo, {origin}]"])
    return polynomial({degree: 1} | lower, f"({sign}(x-({origin})))"), on


def ask(binary: str, command: str, lines: list[str]) -> list[dict[str, object]]:
    arguments = [binary, command, "--file", "-", "--format", "json"]
    done = subprocess.run(arguments, input="\n".join(lines), capture_output=True, text=True, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


def lengths(binary: str, kind: Callable[[random.Random], tuple[str, str]]) -> dict[str, int]:
    """Each polynomial is expanded, and gets the least power of 2 as its constant that makes it positive."""
    rng = random.Random(kind.__name__)
    formulas, sets = zip(*(kind(rng) for _ in range(CLAIMS_PER_KIND)), strict=True)
    found, waiting = {}, list(zip((row["input"] for row in ask(binary, "expand", list(formulas))), sets, strict=True))
    constant = 1
    while waiting:
        claims = [f"{f} + {constant} > 0 on {on}" for f, on in waiting]
        rows = ask(binary, "prove", claims)
        for claim, row in zip(claims, rows, strict=True):
            if "terms" in row:
                found[claim] = len(re.sub(r'[ *"\[\],]', "", json.dumps(row["terms"])))
        waiting = [pair for pair, row in zip(waiting, rows, strict=True) if "terms" not in row]
        constant *= 2
    return found


def main() -> None:
    for kind in (sparse, dense, shifted):
        found = lengths(sys.argv[1], kind)
        if "--claims" in sys.argv:
            print(*(f"{length}\t{claim}" for claim, length in found.items()), sep="\n")
        else:
            print(f"{kind.__name__}: median {statistics.median(found.values())}, worst {max(found.values())}")


if __name__ == "__main__":
    main()
