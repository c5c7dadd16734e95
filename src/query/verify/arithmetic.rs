//! What the checks need of a ring, written from the definitions.

use num_integer::Integer;
use num_traits::Signed;

use crate::{
    BigInt, Budget, EuclideanRing, Expression, Field, Hurwitz, Integers, Involution, Notation, Polynomial,
    PolynomialRing, QuadraticInteger, QuadraticOrder, Quaternion, Readable, Result, Ring,
};

pub type Poly<F> = Polynomial<<F as Ring>::Element>;

pub trait Checked: Readable + EuclideanRing {
    /// Whether `rest` is small enough to be left by a division by `divisor`.
    fn is_remainder(&self, rest: &Self::Element, divisor: &Self::Element) -> bool;

    /// A unit that makes `a` shorter when it is multiplied in.
    fn normaliser(&self, _a: &Self::Element) -> Self::Element {
        self.one()
    }

    /// The value, and the name of the variable if there is one.
    fn value_of<'e>(&self, expression: &'e Expression, budget: &Budget) -> Result<(Self::Element, Option<&'e str>)> {
        Ok((expression.evaluate(self, budget)?, None))
    }
}

impl Checked for Integers {
    fn is_remainder(&self, rest: &BigInt, divisor: &BigInt) -> bool {
        !rest.is_negative() && rest.magnitude() < divisor.magnitude()
    }
}

impl Checked for QuadraticOrder {
    fn is_remainder(&self, rest: &QuadraticInteger, divisor: &QuadraticInteger) -> bool {
        self.norm(rest).a.magnitude() < self.norm(divisor).a.magnitude()
    }
}

impl Checked for Hurwitz {
    fn is_remainder(&self, rest: &Quaternion, divisor: &Quaternion) -> bool {
        self.norm(rest).halves()[0] < self.norm(divisor).halves()[0]
    }
}

impl<F: Field + Notation> Checked for PolynomialRing<F> {
    fn is_remainder(&self, rest: &Poly<F>, divisor: &Poly<F>) -> bool {
        rest.degree() < divisor.degree()
    }

    fn normaliser(&self, f: &Poly<F>) -> Poly<F> {
        f.leading().and_then(|lead| self.base().inverse(lead)).map_or_else(|| self.one(), |scale| self.constant(scale))
    }

    /// A saved result may be in a variable such as `pi`, which is refused where a person types it.
    fn value_of<'e>(&self, expression: &'e Expression, budget: &Budget) -> Result<(Poly<F>, Option<&'e str>)> {
        let first_stranger = || expression.names().find(|name| self.base().generator_named(name).is_none());
        let variable = expression.variable(self.base()).unwrap_or_else(|_| first_stranger());
        Ok((expression.evaluate(&self.clone().with_variable(variable.unwrap_or("_")), budget)?, variable))
    }
}

/// The product of the matrices `[[q, 1], [1, 0]]`, by halves. Its first row is the continuant of all the quotients
/// and of all but the last, and its second row is the same without the first quotient.
pub fn continuants<R: Ring>(ring: &R, quotients: &[R::Element]) -> [[R::Element; 2]; 2] {
    match quotients {
        [] => [[ring.one(), ring.zero()], [ring.zero(), ring.one()]],
        [q] => [[q.clone(), ring.one()], [ring.one(), ring.zero()]],
        _ => {
            let (left, right) = quotients.split_at(quotients.len() / 2);
            let [top, bottom] = continuants(ring, right);
            let entry = |[a, b]: &[R::Element; 2], k: usize| ring.add(&ring.mul(a, &top[k]), &ring.mul(b, &bottom[k]));
            continuants(ring, left).map(|row| [entry(&row, 0), entry(&row, 1)])
        }
    }
}

pub fn divides<R: EuclideanRing>(ring: &R, divisor: &R::Element, a: &R::Element) -> bool {
    ring.div_rem(a, divisor).is_ok_and(|(_, rest)| ring.is_zero(&rest))
}

pub fn are_coprime<F: Field>(ring: &PolynomialRing<F>, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<bool> {
    Ok(ring.gcd(a, b, budget)?.degree() == Some(0))
}

/// Whether `g` divides `m ≠ 0` and is coprime to the rest of it.
pub fn divides_exactly<F: Field>(ring: &PolynomialRing<F>, g: &Poly<F>, m: &Poly<F>, budget: &Budget) -> Result<bool> {
    // The gcd comes first, since over Q a division that is not exact can swell without bound.
    if m.is_zero() || g.is_zero() || ring.gcd(m, g, budget)?.degree() != g.degree() {
        return Ok(false);
    }
    are_coprime(ring, &ring.div_rem(m, g)?.0, g, budget)
}

pub fn monic_or_zero<F: Field>(ring: &PolynomialRing<F>, f: &Poly<F>) -> Poly<F> {
    ring.monic(f).unwrap_or_else(|_| ring.zero())
}

/// Legendre's rule: `4^k·(8m + 7)` is no sum of three squares, even 2-adically.
pub fn is_legendre_exception(n: &BigInt) -> bool {
    let fours = n.trailing_zeros().unwrap_or(0) / 2;
    (n >> (2 * fours)).mod_floor(&8.into()) == 7.into()
}
