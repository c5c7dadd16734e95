"""Each system's objects go in, and the identity holds in that system's own arithmetic."""

import pickle
from fractions import Fraction

import flint
import passagemath_flint as sage
import pytest
import sympy
from sympy import I, Interval, Poly, Rational, oo, sqrt

import continuant as c

x, y = sympy.symbols("x y")
PAPER = [1, -2, 3, -2, 2]


def flint_objects():
    yield from (flint.fmpz(65), flint.fmpq(13, 4), flint.fmpz_poly(PAPER), flint.fmpq_poly(PAPER, 2))
    yield from (flint.nmod(3, 7), flint.nmod_poly(PAPER, 7), flint.fmpz_mod_ctx(2**127 - 1)(3))
    yield flint.fmpz_mod_poly_ctx(2**127 - 1)(PAPER)
    field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(3)([2, 2, 0, 1]))
    ring = flint.fq_default_poly_ctx(field)
    yield ring([field.gen(), 1]) ** 2 + ring([field.gen() + 1]) ** 2


def sage_objects():
    yield from (sage.ZZ(65), sage.QQ((13, 4)), sage.ZZ["t"](PAPER), sage.QQ["x0"](PAPER) / 2, sage.GF(7)["x"](PAPER))
    u = sage.QQ["u"].gen()
    for field in sage.GF(27), sage.GF(27, "b", modulus=[2, 2, 0, 1]), sage.NumberField(2 * u**3 - 3, "r2"):
        t, a = field["t"].gen(), field.gen()
        yield (t + a) ** 2 + (a + 1) ** 2
    yield sage.GF(27).gen()
    s, t = sage.ZZ["s, t"].gens()
    yield 5 * s**2 + 14 * s * t + 10 * t**2


@pytest.mark.parametrize("m", [65, Fraction(13, 4), *flint_objects(), *sage_objects()], ids=str)
def test_two_squares_come_back_in_the_same_ring(m):
    for result in c.two_squares(m), pickle.loads(pickle.dumps(c.two_squares(m))):
        assert result.x**2 + result.y**2 == m == result.input
        assert type(result.input) is type(m)
        assert not hasattr(m, "parent") or result.x.parent() == m.parent()
        assert c.verify(result)


@pytest.mark.parametrize(
    "m",
    [
        2 * x**4 - 2 * x**3 + 3 * x**2 - 2 * x + 1,
        (x**2 + 1) * (x**2 + 4) / 2,
        sympy.Symbol("x1") ** 2 + 1,
        (x + sqrt(2)) ** 2 + 2,
        (x + sqrt(2) + sqrt(3)) ** 2 + 1,
        x**3 + I,
        7 + 4 * I,
        5 * x**2 + 14 * x * y + 10 * y**2,
        sympy.Integer(65),
    ],
    ids=str,
)
def test_sympy_expressions(m):
    result = pickle.loads(pickle.dumps(c.two_squares(m)))
    assert isinstance(result.x, sympy.Expr)
    assert sympy.expand(result.x**2 + result.y**2 - m) == 0


@pytest.mark.parametrize("domain", [sympy.ZZ, sympy.QQ, sympy.GF(7), sympy.QQ_I, sympy.QQ.algebraic_field(sqrt(2))])
def test_a_sympy_poly_keeps_its_domain(domain):
    m = Poly(PAPER[::-1], x, domain=domain)
    result = c.two_squares(m)
    assert result.x.domain == domain and result.x**2 + result.y**2 == m


def test_a_named_domain_serves_a_sympy_expression():
    result = c.factor(x**4 + 1, over="QQ(sqrt(2))")
    assert {f for f, _ in result.factors} == {x**2 + sqrt(2) * x + 1, x**2 - sqrt(2) * x + 1}
    assert c.check(x**2 + 2, over=sympy.GF(7)) and c.check("x^2 + 2", over=sage.GF(7)) and not c.check(x**2 + 2)


def test_fractions_leave_an_integer_ring():
    for m in flint.fmpz_poly([1, 1, 1]), sage.ZZ["x"]([1, 1, 1]), Poly(x**2 + x + 1):
        assert sum(value**2 for value in c.squares(m).values) - m == 0


def test_prove_takes_relations_and_intervals():
    result = c.prove(x**3 - x**2 + 1 > 0, on=Interval(0, oo))
    assert result.strict and result.on == "[0, oo)" and result._repr_latex_().startswith("$x^{3}")
    assert sympy.expand(sum(w * g * base**2 for w, g, base in result.terms)) == x**3 - x**2 + 1
    assert c.prove(x < x**2, on=Interval.Lopen(0, 1)).witness.point == 1
    assert c.prove(x**2 <= x, on=(x > 0) & (x < Rational(1, 2))) and not c.prove(x, on=(0, 1), strict=True)
    result = c.prove(x**4 + y**4 >= x**3 * y + x * y**3)
    assert sympy.expand(sum(w * g * base**2 for w, g, base in result.terms)) == result.input
    assert c.prove(sage.QQ["t"]([1, 1, 1]), strict=True) and c.prove(flint.fmpz_poly([1, 1, 1]))


def test_forms_factor_in_both_variables():
    result = c.factor(2 * x**3 * y**2 - 2 * x * y**4)
    assert result.unit == 2 and set(result.factors) == {(x, 1), (y, 2), (x - y, 1), (x + y, 1)}


def test_several_operands():
    assert c.eval([x, x + 1, 2]).value == 2 * x**2 + 3 * x + 2
    a, b = flint.nmod_poly([6, 0, 0, 1], 7), flint.nmod_poly([6, 0, 1], 7)
    result = c.euclid(a, b)
    assert result.bezout[0] * a + result.bezout[1] * b == result.gcd
    assert c.two_squares(x**2 + 3, weight=3).y == 1
    assert c.cyclotomic(12, like=sage.GF(5)["t"].gen()).phi == sage.GF(5)["t"]([1, 0, -1, 0, 1])


def test_integers_of_any_length():
    n = 2 * 10**20_000
    result = c.two_squares(n)
    assert result.x**2 + result.y**2 == n and len(str(result)) > 20_000


@pytest.mark.parametrize(
    ("m", "message"),
    [
        (1.5, "float"),
        (x**2 + 0.5, "float"),
        (Poly(x + 0.5), "float"),
        (sage.RDF["x"]([1, 1]), "float"),
        (x + sympy.pi, "constant"),
        (sympy.sin(x), "not a polynomial"),
        (1 / x, "negative power"),
        (x**2 + y, "more than one variable"),
        (flint.arb(1), "not supported"),
        (flint.nmod_poly([1, 1], 6), "prime"),
        (sage.Zmod(6)(1), "not supported"),
        (True, "already decided"),
        ("x^^2", "expected"),
    ],
    ids=str,
)
def test_bad_input_is_a_value_error(m, message):
    with pytest.raises(ValueError, match=message):
        c.two_squares(m)
