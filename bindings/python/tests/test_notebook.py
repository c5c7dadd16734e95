"""What someone tries first at a prompt: completion, unpacking, help, expressions, and other domains."""

import pickle
import pydoc
import rlcompleter
from pathlib import Path

import flint
import galois
import mypy.api
import passagemath_flint as sage
import passagemath_symbolics as symbolics
import pytest
import sympy

import continuant as c

x, y = sympy.symbols("x y")


def test_completion_has_the_keys():
    completer = rlcompleter.Completer({"result": c.two_squares(13)})
    assert {"result.x", "result.y", "result.answer"} <= set(completer.attr_matches("result."))
    assert "place" in dir(c.two_squares(21).witness)


def test_unpacking_gives_the_squares_and_running_through_gives_the_keys():
    for _ in range(100):  # Python specialises an instruction that runs often.
        first, second = result = c.two_squares(13)
        assert (first, second) == (3, 2)
    a, b, d = c.three_squares(14)
    assert (a, b, d) == (3, 2, 1)
    assert [p * p + q * q for p, q in map(c.two_squares, [5, 65])] == [5, 65]
    assert list(result) == [key for key in result] == list(dict(result)) == [*result] and "x" in list(result)
    # This "no" has an x and a y, which are right only up to a unit.
    for other in c.two_squares("3x^2 + 3"), c.factor(6):
        with pytest.raises(ValueError, match="no squares"):
            first, second = other


@pytest.mark.parametrize(
    "name", [name for name in c.__all__ if name.islower() and name not in ("verify", "__version__")]
)
def test_help_names_the_settings(name):
    text = pydoc.render_doc(getattr(c, name))
    assert all(f"{setting}:" in text for setting in ("over", "time_limit", "threads", "seed"))


def test_a_type_checker_knows_the_keys(tmp_path: Path):
    program = "import continuant\nresult = continuant.two_squares(5)\nx, y = result\nresult.x\nresult.nonsense"
    report, _, _ = mypy.api.run(["--config-file=", "--cache-dir", str(tmp_path), "-c", program])
    assert '"nonsense"' in report and "Found 1 error" in report


QUESTIONS = [
    lambda: c.two_squares("2X^4-2X^3+3X^2-2X+1"),
    lambda: c.two_squares(13),
    lambda: c.two_squares(0),
    lambda: c.two_squares("x^2 + 2x + 4", weight=3),
    lambda: c.two_squares("x^2 - x", weight="-x"),
    lambda: c.two_squares("x^2 + 2", over="QQ(sqrt(2))"),
    lambda: c.two_squares("3 + 4i", over="ZZ[i]"),
    lambda: c.two_squares("5x^2 + 14xy + 10y^2"),
    lambda: c.squares("x^2 + 7y^2"),
    lambda: c.four_squares(431),
    lambda: c.cyclotomic(60),
    lambda: c.lift("5X + 3/5", "5X + 4/5"),
    lambda: c.factor("2x^3 y - 2x y^3"),
    lambda: c.factor(-360),
    lambda: c.prove("x^4 + x + 1 > 0"),
    lambda: c.prove("x^4 + y^4 >= x^3 y"),
    lambda: c.prove("x^3 + y^3 >= x^2 y + x y^2 for x, y >= 0"),
    lambda: c.prove("x^5 - x^3/2 - x + 4/5 > 0", on="[0, 3/2]"),
    lambda: c.prove("a/b + b/a >= 2 for a, b > 0"),
    lambda: c.prove("sqrt(x) <= x + 1 for x >= 0"),
    lambda: c.maximum("x/(x^2 + 1)"),
]


@pytest.mark.parametrize("ask", QUESTIONS)
def test_the_identities_hold_in_both_systems(ask):
    result = ask()
    in_sympy, in_sage = result.identities(), pickle.loads(pickle.dumps(result)).identities("sage")
    assert len(in_sympy) == len(in_sage) > 0
    assert all(sympy.expand(equation.lhs.doit() - equation.rhs.doit()) == 0 for equation in in_sympy)
    assert all((equation.lhs().unhold() - equation.rhs().unhold()).expand().is_trivial_zero() for equation in in_sage)


def test_an_identity_is_about_the_question_and_keeps_its_squares():
    t = sympy.Symbol("t", real=True)
    equation = c.prove(t**4 + t + 1 > 0).identity()
    assert equation.lhs == t**4 + t + 1 and (t + sympy.S.Half) ** 2 in equation.rhs.args
    assert c.squares(x**2 + 7 * y**2).identity().lhs == x**2 + 7 * y**2
    modular = c.two_squares(x**2 + 2, over=7).identity()
    assert all(modular.lhs.subs(x, n) == modular.rhs.subs(x, n) == (n * n + 2) % 7 for n in range(7))
    assert c.two_squares("3x^2 + 3").identities() == c.four_squares(12, form="x^2+3y^2").identities() == []
    for ask in (
        lambda: c.two_squares(21).identity(),
        lambda: c.two_squares("x^2 + a", over="GF(3)[a]/(a^2+1)").identity(),
        lambda: c.two_squares("x^2 + 2", over=7).identity("sage"),
    ):
        with pytest.raises(ValueError):
            ask()


def test_the_answer_lies_in_the_chosen_domain():
    f = sage.ZZ["t"]([1, 0, 0, 0, 1])
    for over in sage.GF(7), sage.GF(9, "b"), sage.QuadraticField(2), sage.QQ:
        assert {g.parent() for g, _ in c.factor(f, over=over).factors} == {over["t"]}
    for over, count in ("GF(7)", 2), (9, 4), ("QQ(sqrt(2))", 2), ("QQ[a]/(a^4+1)", 4):
        factors = [g for g, _ in c.factor(f, over=over).factors]
        assert len(factors) == count and sage.prod(factors) == f.change_ring(factors[0].base_ring())
    first, second = c.two_squares(sage.ZZ(3), over="ZZ[sqrt(2)]")
    assert first**2 + second**2 == 3

    f = flint.fmpz_poly([1, 0, 0, 0, 1])
    (g, _), (h, _) = c.factor(f, over=7).factors
    assert g * h == flint.nmod_poly([1, 0, 0, 0, 1], 7)
    field = flint.fq_default_ctx(3, 2)
    assert all(g[0] ** 4 == field(-1) for g, _ in c.factor(f, over=field).factors)

    for over, domain in (7, sympy.GF(7)), ("QQ(sqrt(2))", sympy.QQ.algebraic_field(sympy.sqrt(2))):
        (g, _), (h, _) = c.factor(sympy.Poly(x**4 + 1), over=over).factors
        assert g.domain == domain and g * h == sympy.Poly(x**4 + 1, domain=domain)


@pytest.mark.parametrize(
    "m",
    [
        sympy.Poly(x**2 + 2, modulus=7),
        sympy.Poly(x**2 + y**2, x, domain=sympy.GF(7)[y]),
        sympy.Poly((x + sympy.sqrt(3)) ** 2 + 1, extension=sympy.sqrt(3)),
        (x + sympy.sqrt(2) + sympy.sqrt(3)) ** 2 + 1,
    ],
    ids=str,
)
def test_a_result_over_a_field_of_sympy_pickles(m):
    result = c.two_squares(m)
    assert dict(pickle.loads(pickle.dumps(result))) == dict(result)


@pytest.mark.parametrize("n", [sage.ZZ(431), flint.fmpz(431)], ids=["sage", "flint"])
@pytest.mark.parametrize("over", [None, "ZZ"])
def test_a_generator_that_the_domain_lacks_comes_as_text(n, over):
    assert c.four_squares(n, root="54+10i", over=over).quotients == ["8 + i", "-1 + i", "i"]


def test_symbolic_expressions_of_sage():
    t = symbolics.SR.var("t")
    first, second = result = c.two_squares(2 * t**4 - 2 * t**3 + 3 * t**2 - 2 * t + 1)
    assert first.parent() is symbolics.SR and (first**2 + second**2 - result.input).expand().is_trivial_zero()
    assert (c.prove(t**4 + t + 1 > 0).identity().lhs() - (t**4 + t + 1)).is_trivial_zero()
    (g, _), (h, _) = c.factor(t**2 - 2, over="QQ(sqrt(2))").factors
    assert g.parent() is symbolics.SR and (g * h - t**2 + 2).expand().is_trivial_zero()
    assert c.minimum(t + 1 / t, on=t > 0).extremum == 2


@pytest.mark.parametrize("order", [2, 7, 2**8, 27])
def test_the_galois_package(order):
    field = galois.GF(order, compile="python-calculate")
    first, second = (galois.Poly.Random(degree, seed=degree, field=field) for degree in (4, 3))
    m = first**2 + second**2
    for result in c.two_squares(m), pickle.loads(pickle.dumps(c.two_squares(m))):
        assert result.x**2 + result.y**2 == m == result.input
    assert all(g.is_irreducible() and m % g == 0 for g, _ in c.factor(m).factors)
    element = field(order - 1)
    assert c.expand(element).input == element and type(c.expand(element).input) is field
    assert c.expand("x", over=field).over == c.expand(m).over
    with pytest.raises(c.InputError, match="array"):
        c.factor(field([1, 0, 1]))
