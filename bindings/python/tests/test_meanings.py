"""What an object means is kept, or the call is refused."""

import pickle
from decimal import Decimal

import flint
import numpy
import pandas
import passagemath_flint as sage
import pytest
import sympy
from sage.symbolic.assumptions import assuming
from sage.symbolic.ring import SR
from sympy import I, Poly, S, Symbol, sqrt

import continuant as c

x, y, a, b = sympy.symbols("x y a b")
pytestmark = pytest.mark.filterwarnings("error::continuant.InputWarning")


def skew():
    field = sage.GF(9, "g")
    return field["t", field.frobenius_endomorphism()].gen() ** 2 + field.gen()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: c.two_squares(flint.nmod_poly([0, 1], 9)), "not a field"),
        (lambda: c.two_squares(flint.fmpz_mod_ctx(49)(3)), "not a field"),
        (lambda: c.two_squares(Poly(x, modulus=9)), "not a field"),
        (lambda: c.two_squares("x", over=sympy.GF(9)), "not a field"),
        (lambda: c.two_squares("x", over=flint.fmpz_mod_ctx(9)), "not a field"),
        (lambda: c.factor(a**2 + I * b), "more than one variable"),
        (lambda: c.euclid(Poly(x**2, modulus=5), Poly(x + 1, modulus=7)), "different fields"),
        (lambda: c.euclid(flint.nmod_poly([1, 1], 5), flint.nmod_poly([1, 2], 7)), "different fields"),
        (lambda: c.euclid(sage.GF(5)["x"].gen(), sage.GF(7)["x"].gen()), "no ring in common"),
        (lambda: c.euclid(Poly(x, modulus=5), Poly(x + I, domain="QQ_I")), "different fields"),
        (lambda: c.check(Poly(x, modulus=5), weight=Poly(2, x, modulus=7)), "different fields"),
        (lambda: c.prove(x >= 0, on=y > 0), "about `y`"),
        (lambda: c.prove("x >= 0", on=y > 0), "about `y`"),
        (lambda: c.prove(SR.var("x") >= 0, on=SR.var("y") > 0), "about `y`"),
        (lambda: c.prove(x >= 0, on=x > y + 1), "not homogeneous"),
        (lambda: c.factor(skew()), "not supported"),
        (lambda: c.factor(sage.LaurentPolynomialRing(sage.QQ, "t").gen() + 1), "not supported"),
        (lambda: c.factor(sage.QQ["t"]), "no number"),
        (lambda: c.factor(sympy.Matrix([[x]])), "not supported"),
        (lambda: c.factor(sympy.field("t", sympy.QQ)[1]), "not supported"),
        (lambda: c.factor(Symbol("A", commutative=False) ** 2), "not commutative"),
        (lambda: c.factor("x", over=sage.QQ["t"].gen()), "not supported"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(c.InputError, match=message):
        call()


@pytest.mark.parametrize("end", [0.1, 1e-30, numpy.float32(0.1), Decimal("0.1"), sympy.Float(0.1), sage.RDF(0.1)])
def test_an_end_is_no_float(end):
    with pytest.raises(c.InputError, match="float"):
        c.prove("x >= 0", on=(end, 1))


def test_a_generator_captures_no_variable():
    assert {f for f, _ in c.factor(a**2 + 2 * I * a * b - b**2).factors} == {a + I * b}
    assert {f for f, _ in c.factor(a**2 - 3, over="QQ(sqrt(3))").factors} == {a - sqrt(3), a + sqrt(3)}
    assert len(c.factor(sage.QQ["a"]([-3, 0, 1]), over=sage.QuadraticField(2)).factors) == 1
    assert len(c.factor(Poly(a**2 + 1), over="GF(9)").factors) == 2
    assert c.factor(x**2 - a**2, over="QQ[a]/(a^2-2)").input == x**2 - 2
    for name in "xi", "I":
        with pytest.warns(c.InputWarning, match="printed as"):
            assert c.expand(Symbol(name) ** 2 + I).input == Symbol(name) ** 2 + I


def test_any_operand_may_bring_the_modulus():
    assert c.euclid(Poly(x**2 + 1), Poly(x + 2, modulus=5)).gcd == Poly(x + 2, modulus=5)
    assert c.check(Poly(x), weight=Poly(1, x, modulus=5)).over == "GF(5)"
    result = c.factor(Poly(x**2 * y + y**3, x, domain=sympy.GF(5)[y]))
    assert result.over == "GF(5)" and sympy.prod(f for f, _ in result.factors) == result.input


@pytest.mark.parametrize(("name", "printed"), [("phi", "phi"), ("x1", "x1"), ("e1", "e1"), ("λ", "lambda")])
def test_the_users_name_is_printed(name, printed):
    result = c.prove(2 * Symbol(name) ** 2 + 3 >= 0)
    assert str(result).count(printed) == 2 and c.verify(result)


def test_two_like_names_stay_apart():
    y1 = Symbol("y1")
    result = c.factor(y1**2 - 4 * y**2)
    assert str(result) == "-4y^2 + y1^2 = -(2y + y1)(2y - y1)" and c.verify(result)
    assert result.unit * sympy.prod(f for f, _ in result.factors).expand() == y1**2 - 4 * y**2
    assert "x0^2 + x1^2" in str(c.two_squares(sum(t**2 for t in sage.QQ["x0, x1"].gens())))


@pytest.mark.parametrize("arguments", [(3, 2, "w"), (3, 2, "x"), (2**127 - 1, 2, "w"), (7, 1, "w")])
def test_a_flint_result_is_in_the_callers_context(arguments):
    field = flint.fq_default_ctx(*arguments)
    ring = flint.fq_default_poly_ctx(field)
    m = ring([field.gen(), 1]) ** 2 + 1
    for result in c.two_squares(m), pickle.loads(pickle.dumps(c.two_squares(m))):
        assert result.x**2 + result.y**2 - m == 0


@pytest.mark.parametrize("assumption", ["positive", "integer"])
def test_a_broken_assumption_is_warned_of(assumption):
    t = Symbol("t", **{assumption: True})
    claim = t**3 + t >= S.Half - S.Half * t if assumption == "positive" else t**2 >= t
    with pytest.warns(c.InputWarning, match=f"t is {assumption}") as caught:
        assert not c.prove(claim)
    assert caught[0].filename == __file__
    assert not c.prove(t <= 5)


def test_sages_assumptions_too():
    t = SR.var("t")
    with assuming(t > 0):
        with pytest.warns(c.InputWarning, match="t > 0"):
            assert not c.prove(t**3 >= 0)
        assert not c.prove(t <= 5)
    with assuming(t, "integer"), pytest.warns(c.InputWarning, match="integer"):
        assert not c.prove(t**2 >= t)


def test_a_data_frame_keeps_long_integers():
    n = (2**60 + 33) ** 2
    results = [c.two_squares(n), c.two_squares(21)]
    assert int(pandas.DataFrame(results)["x"][0]) == 2**60 + 33
    assert type(dict(results[0])["x"]) is type(results[0].x) is int


def test_other_objects_of_sympy():
    assert c.prove(x**2 >= 0, on=S.Reals) and c.prove(x >= 0, on=x > 0)
    for domain in sympy.ZZ, sympy.GF(7):
        _, t = sympy.ring("t", domain)
        result = c.two_squares(t**2 + 4)
        assert result.x**2 + result.y**2 == t**2 + 4
