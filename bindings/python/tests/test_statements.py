"""Statements as SymPy and Sage build them mean what their texts do."""

import pickle

import pytest
from sage.all__sagemath_symbolics import SR, ZZ, RealSet
from sympy import (
    Abs,
    And,
    Contains,
    E,
    Eq,
    Equivalent,
    FiniteSet,
    Implies,
    Interval,
    Max,
    Ne,
    Not,
    Or,
    Range,
    Rational,
    S,
    Symbol,
    exp,
    oo,
    sqrt,
    symbols,
)

import continuant as c

x, y, n = symbols("x y n")
s = SR.var("x")


@pytest.mark.parametrize(
    ("claim", "on", "text"),
    [
        (x + 1 / x >= 2, x > 0, "x + 1/x >= 2 for x > 0"),
        (x + 1 / x >= 2, Ne(x, 0), "x + 1/x >= 2 for x != 0"),
        (Implies(x**2 <= 2, x**4 < 4), None, "x^4 < 4 for x^2 <= 2"),
        (Equivalent(x**2 >= 4 * x, Or(x <= 0, x >= 4)), None, "x^2 >= 4x iff x <= 0 or x >= 4"),
        (Not(And(x > 1, x**3 < 1)), None, "not (x > 1 and x^3 < 1)"),
        (Abs(x - 1) + Max(x, -2 * x / 3) > Rational(1, 2), None, "|x - 1| + max(x, -2x/3) > 1/2"),
        (Eq(x**2, x), FiniteSet(0, 1, 2), "x^2 = x for x in {0, 1, 2}"),
        (x**2 >= 4 * x, Interval(-oo, 0) + Interval(3, oo), "x^2 >= 4x on (-oo, 0] U [3, oo)"),
        (x**2 > 0, S.Reals - FiniteSet(0), "x^2 > 0 for x != 0"),
        (x**2 < 2, Interval(0, sqrt(2)), "x^2 < 2 on [0, sqrt(2)]"),
        (sqrt(2) * x**2 >= x, x > 0, "sqrt(2) x^2 >= x for x > 0"),
        ((1 + x) ** Rational(1, 3) <= 1 + x / 3, x >= 0, "(1+x)^(1/3) <= 1 + x/3 for x >= 0"),
        (n <= n**2, S.Integers, "n <= n^2 for n in Z"),
        (n < n**2, S.Naturals, "n < n^2 for all integers n >= 1"),
        (Implies(Contains(n, S.Integers), n**2 >= n), None, "n^2 >= n for n in Z"),
        (n**2 < 20, Range(-3, 6), "n^2 < 20 for all integers -3 <= n <= 5"),
        ((x + y) / 2 >= sqrt(x * y), (x >= 0) & (y >= 0), "(x+y)/2 >= sqrt(xy) for x, y >= 0"),
        (s + 1 / s >= 2, s > 0, "x + 1/x >= 2 for x > 0"),
        (abs(s) + s**2 != 2, None, "|x| + x^2 != 2"),
        (s**2 >= s, ZZ, "x^2 >= x for x in Z"),
        (s**2 > 1, RealSet(ZZ(-3), ZZ(-1)) + RealSet.closed(ZZ(1), ZZ(2)), "x^2 > 1 on (-3, -1) U [1, 2]"),
    ],
)
@pytest.mark.filterwarnings("ignore::continuant.InputWarning")
def test_an_object_is_the_same_question_as_its_text(claim, on, text):
    result, expected = c.prove(claim, on=on), c.prove(text)
    assert result.answer == expected.answer and c.verify(result)
    assert result or str(result.witness.point) == str(expected.witness.point)
    assert dict(pickle.loads(pickle.dumps(result))).keys() == dict(result).keys()


def test_the_cases_come_back_as_the_callers_objects():
    (identity,) = c.prove(x + 1 / x >= 2, on=x > 0).cases[1].identities
    assert (identity.polynomial, identity.terms) == (x**2 - 2 * x + 1, [[1, [[x - 1, 2]]]])
    indexed = Symbol("x1")
    assert c.prove(Ne(indexed**3, 2 * indexed), on=indexed > 0).witness.factor == indexed**2 - 2


@pytest.mark.parametrize(
    ("claim", "message"),
    [(exp(x) > x, "scope"), (E * x**2 + 1 / x**2 > 0, "scope"), (SR("e") / s**2 > 0, "scope"), (0.5 / x > 0, "float")],
)
def test_what_is_not_algebraic_is_refused(claim, message):
    with pytest.raises(c.InputError, match=message):
        c.prove(claim)
