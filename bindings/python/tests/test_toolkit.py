"""Solution sets, roots, extrema and gcds come back as the caller's own objects."""

import pickle

import pytest
import sympy
from flint import fmpz_poly, nmod_poly
from sage.all__sagemath_symbolics import GF, QQ, SR
from sympy import Eq, FiniteSet, Interval, Poly, Range, Rational, S, oo, sqrt
from sympy.abc import n, x

import continuant as c


@pytest.mark.parametrize(
    ("condition", "on", "expected"),
    [
        (x**3 > 2 * x, None, Interval.open(-sqrt(2), 0) + Interval.open(sqrt(2), oo)),
        (Eq(sqrt(x + 2), x), None, FiniteSet(2)),
        (1 / x < 1, (-1, 3), Interval.Ropen(-1, 0) + Interval.Lopen(1, 3)),
        (x**2 < -1, None, S.EmptySet),
        (n**2 < 50, S.Integers, Range(-7, 8)),
        (n**2 >= n, S.Integers, S.Integers),
        (n**3 < 2, S.Integers, Range(-oo, 2)),
    ],
)
def test_a_solution_set_is_one_of_sympys(condition, on, expected):
    result = c.solve(condition, on=on)
    assert result.set == expected == pickle.loads(pickle.dumps(result)).set
    assert c.verify(result)


@pytest.mark.parametrize("f", [(x - 1) ** 3 * (x**2 - 2), x**5 - 4 * x + 2, sympy.chebyshevt(7, x), x**4 + 1])
def test_real_roots_agree_with_sympy(f):
    assert c.roots(f).roots == c.roots(Poly(f)).roots == sympy.real_roots(f, multiple=False)


def test_roots_in_other_systems():
    assert c.roots(GF(7)["t"]([-2, 0, 1])).roots == [(3, 1), (4, 1)]
    assert c.roots(nmod_poly([-2, 0, 1], 7)).roots == [(3, 1), (4, 1)]
    (low, _), (high, _) = c.roots(QQ["t"]([-2, 0, 1])).roots
    assert low == -high and high**2 == 2
    (zero, _), (root, _) = c.roots(fmpz_poly([0, -2, 0, 0, 1])).roots
    assert zero == 0 and float(root) == pytest.approx(2 ** (1 / 3)) and root.factor == fmpz_poly([-2, 0, 0, 1])


def test_an_extremum_is_the_value_at_its_places():
    f = (x**4 + 3 * x**2) / (x**2 + 1) ** 2
    greatest = c.maximum(f)
    assert (greatest.extremum, greatest.at) == (Rational(9, 8), [-sqrt(3), sqrt(3)])
    least = c.minimum(Poly(x**4 - x))
    assert abs((least.at[0] ** 4 - least.at[0] - least.extremum).evalf(30, maxn=40)) < 1e-25
    s = SR.var("s")
    assert c.minimum(s + 1 / s, on=s > 0).extremum == 2 and not c.minimum(fmpz_poly([0, 0, 0, 1]))


@pytest.mark.parametrize("f", [Poly(x**2, modulus=7), nmod_poly([0, 0, 1], 7), GF(7)["t"]([0, 0, 1])])
def test_a_finite_field_has_no_minimum(f):
    with pytest.raises(c.InputError, match="GF"):
        c.minimum(f)


def test_a_gcd_is_in_the_ring_of_its_operands():
    assert c.gcd(6 * x**2 - 6, 4 * x + 4).gcd == 2 * x + 2 and c.gcd(12, -18).gcd == 6
    assert c.gcd(nmod_poly([6, 0, 1], 7), nmod_poly([3, 3], 7)).gcd == nmod_poly([1, 1], 7)
