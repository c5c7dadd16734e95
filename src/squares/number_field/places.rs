//! Whether a constant is `x² + h·y²` in every completion of a number field, and so in the field (Hasse).
//!
//! Since `h` is rational, the Hilbert symbol at a prime ideal is that of `−h` and the local norm of `c` over `Q_p`.
//! That norm is the resultant of `c` and the ideal's factor of the modulus. Where `p` divides neither `2h` nor the norm
//! of `c`, the symbol is 1.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::constant::{Constant, Element};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::modular::{is_locally_a_norm, remove_factor};
use crate::factor::padic::{DECIDING_DIGITS, PadicFactors};
use crate::poly::{Polynomial, PolynomialRing};
use crate::primes::factoring::Factoring;
use crate::rings::rationals::from_integers;
use crate::rings::{NumberField, Rationals};

/// A prime ideal, as a factor of the integral modulus over `Q_p`.
pub struct Prime {
    pub p: BigUint,
    pub factor: Polynomial<BigInt>,
    /// How often `p` divides the local norm of `c`.
    pub valuation: u64,
}

fn valuation(n: &BigInt, p: &BigUint) -> Option<u64> {
    (!n.is_zero()).then(|| remove_factor(&mut n.magnitude().clone(), p))
}

fn resultant(monic: &Polynomial<BigInt>, other: &Element, budget: &Budget) -> Result<BigInt> {
    Ok(PolynomialRing::new(Rationals).resultant(&from_integers(monic), other, budget)?.to_integer())
}

/// The prime ideals that divide `c` and matter, or else one at which the symbol is −1.
pub fn finite_places(constant: &Constant) -> Result<Result<Vec<Prime>, Prime>> {
    let Constant { model, h, budget, .. } = constant;
    let c = from_integers(&constant.c);
    let (norm, mut primes) = (resultant(&model.modulus, &c, budget)?, Vec::new());
    let mut factoring = Factoring::new((&norm * h * 2u32).magnitude(), std::slice::from_ref(h), budget)?;
    while let Some(power) = factoring.next_prime(|_| true)? {
        let (p, local) = (&power.base, PadicFactors::new(&model.modulus, &power.base, budget)?);
        let precision = valuation(&norm, p).unwrap_or(0) + DECIDING_DIGITS;
        for (index, factor) in local.factors(precision, budget)?.into_iter().enumerate() {
            let local_norm = resultant(&factor, &c, budget)?;
            let prime = Prime { p: p.clone(), factor, valuation: valuation(&local_norm, p).unwrap_or(0) };
            if !is_locally_a_norm(&-h, &local_norm, p) {
                return Ok(Err(Prime { factor: local.convincing_factor(index, prime.valuation, budget)?, ..prime }));
            }
            primes.extend((prime.valuation > 0).then_some(prime));
        }
    }
    Ok(Ok(primes))
}

/// An interval on which the modulus changes sign and `c ≠ 0` is negative, by bisection.
pub fn negative_embedding(field: &NumberField, c: &Element, budget: &Budget) -> Result<Option<[BigRational; 2]>> {
    let (ring, modulus) = (field.extension.polynomial_ring(), field.extension.modulus());
    // The sign on a whole interval, where the constant term of the Taylor series outweighs the rest.
    let sign_on = |f: &Element, line: &Element| -> Result<Option<bool>> {
        let series = ring.compose(f, line, budget)?;
        let rest =
            series.coefficients().iter().skip(1).fold(BigRational::zero(), |sum, c| Rationals.add(&sum, &c.abs()));
        let centre = ring.coefficient(&series, 0);
        Ok(Rationals.sub(&centre.abs(), &rest).is_positive().then(|| centre.is_positive()))
    };
    let height = modulus.coefficients().iter().map(|c| c.numer().bits()).max().unwrap_or(0);
    let mut pending = vec![(BigRational::zero(), BigRational::from(BigInt::ONE << (height + 1)))];
    while let Some((centre, radius)) = pending.pop() {
        budget.check()?;
        let line = ring.polynomial(vec![centre.clone(), radius.clone()]);
        let sign = sign_on(c, &line)?;
        if sign == Some(true) || sign_on(modulus, &line)?.is_some() {
            continue;
        }
        let ends = [&centre - &radius, &centre + &radius];
        let [low, high] = ends.each_ref().map(|end| ring.evaluate(modulus, end));
        if sign == Some(false) && !Rationals.mul(&low, &high).is_positive() {
            return Ok(Some(ends));
        }
        let half = radius / BigInt::from(2);
        pending.extend([(&centre + &half, half.clone()), (centre - &half, half)]);
    }
    Ok(None)
}
