//! Whether a polynomial vanishes on an interval, by Sturm's theorem.
//!
//! The chain of `f` starts with `f` and `f'`, and goes on with negated remainders. It loses one change of sign at each
//! root of `f`, and at no other point. The search finds roots by Descartes' rule, so this check shares nothing with it.

use num_traits::{Signed, Zero};

use crate::query::verify::arithmetic::monic_or_zero;
use crate::{
    BigRational, Budget, EuclideanRing, Interval, PolynomialRing, RationalPolynomial, Rationals, Result, Ring,
};

/// For `f ≠ 0`.
pub fn has_zero(
    ring: &PolynomialRing<Rationals>,
    f: &RationalPolynomial,
    on: &Interval,
    budget: &Budget,
) -> Result<bool> {
    // The theorem needs ends that are no roots.
    let mut f = f.clone();
    for end in on.ends().into_iter().flatten() {
        while ring.evaluate(&f, end).is_zero() {
            budget.check()?;
            if on.contains(end) {
                return Ok(true);
            }
            f = ring.div_rem(&f, &ring.polynomial(vec![-end, Rationals.one()]))?.0;
        }
    }
    if on.contains(&BigRational::zero()) && f.coefficients()[0].is_zero() {
        return Ok(true);
    }
    let (chain, [low, high]) = (chain(ring, f, budget)?, on.ends());
    let at_low = chain.iter().map(|g| low.map_or_else(|| at_minus_infinity(g), |end| ring.evaluate(g, end)));
    let at_high = chain.iter().map(|g| high.map_or_else(|| at_infinity(g), |end| ring.evaluate(g, end)));
    Ok(sign_changes(at_low) != sign_changes(at_high))
}

/// Only signs matter, so each remainder is scaled by a positive number that keeps it short.
fn chain(ring: &PolynomialRing<Rationals>, f: RationalPolynomial, budget: &Budget) -> Result<Vec<RationalPolynomial>> {
    let mut chain = vec![f.clone(), ring.derivative(&f)];
    while let Some([upper, lower]) = chain.last_chunk().filter(|[_, lower]| !lower.is_zero()) {
        budget.check()?;
        let (_, rest) = ring.div_rem(upper, lower)?;
        let scaled = monic_or_zero(ring, &rest);
        chain.push(if at_infinity(&rest).is_positive() { ring.neg(&scaled) } else { scaled });
    }
    Ok(chain)
}

/// A number with the sign that `g` has far to the right.
fn at_infinity(g: &RationalPolynomial) -> BigRational {
    g.leading().cloned().unwrap_or_default()
}

fn at_minus_infinity(g: &RationalPolynomial) -> BigRational {
    if g.degree().is_some_and(|degree| degree % 2 == 1) { -at_infinity(g) } else { at_infinity(g) }
}

fn sign_changes(values: impl Iterator<Item = BigRational>) -> usize {
    let signs: Vec<bool> = values.filter(|value| !value.is_zero()).map(|value| value.is_negative()).collect();
    signs.array_windows().filter(|[left, right]| left != right).count()
}
