//! `Φ_N` as a sum of two squares over Z, in closed form.

use num_bigint::{BigInt, BigUint};

use super::{Answer, Place, Witness};
use crate::algebra::{Budget, Error, Result, Ring, parallel};
use crate::arith::word::WordModulus;
use crate::cyclotomic::{CompactPolynomial, cyclotomic, root_of_unity};
use crate::poly::{Polynomial, PolynomialRing};
use crate::primes::primality::is_prime_word;
use crate::rings::PrimeField;

/// From so many coefficients on, the two squares are worth starting a thread for.
const PARALLEL_VALUES: usize = 1 << 14;

/// One row of a cyclotomic table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CyclotomicRow {
    /// `N`.
    pub order: u64,
    /// `Φ_N`.
    pub phi: CompactPolynomial,
    /// `[x, y]` with `Φ_N = x² + y²` when 4 divides `N`, and a witness when it does not.
    pub answer: Answer<Polynomial<BigInt>, [CompactPolynomial; 2]>,
}

/// `Φ_order` with its two squares over Z, or with a witness.
///
/// For odd `n > 1`, the squares of `Φ_4n` are those of the real and imaginary parts of `Φ_n(iX)`. That is what
/// Algorithm 2 gives on `(Φ_4n, X^n)`, for no more than the cost of `Φ_n` and one product to confirm it.
///
/// # Errors
/// As [`cyclotomic`](crate::cyclotomic).
///
/// ```
/// let [x, y] = continuant::cyclotomic_row(12, &Default::default())?.answer.yes().unwrap();
/// assert_eq!(format!("{x}, {y}"), "X^2 - 1, X");
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn cyclotomic_row(order: u64, budget: &Budget) -> Result<CyclotomicRow> {
    let phi = cyclotomic(order, budget)?;
    if !order.is_multiple_of(4) {
        return Ok(CyclotomicRow { order, phi, answer: Answer::no(witness(order)?) });
    }
    // Φ_N is ±Φ_n(−X^stride), so up to signs its values are those of Φ_n(iX^(stride/2)).
    let ([real, imaginary], stride) = (phi.values.real_and_imaginary(), phi.stride);
    let even = CompactPolynomial { values: real, offset: 0, stride };
    let odd = CompactPolynomial { values: imaginary, offset: stride / 2, stride };
    budget.with_threads(|| confirm(&phi, &even, &odd, budget))?;
    let answer = Answer::Yes(if even.degree() > odd.degree() { [even, odd] } else { [odd, even] });
    Ok(CyclotomicRow { order, phi, answer })
}

/// Multiplies out in `U = X^stride`, modulo primes whose product is more than any coefficient of the difference.
fn confirm(phi: &CompactPolynomial, even: &CompactPolynomial, odd: &CompactPolynomial, budget: &Budget) -> Result<()> {
    // The coefficients of the squares are sums of at most `len` products of two of those of Φ, in all.
    let bound = phi.height().pow(2) * (phi.values.len() + 1);
    let mut covered = BigUint::ONE;
    for field in PrimeField::all_from(u64::try_from(&bound).unwrap_or(u64::MAX).min(1 << 60) + 1) {
        budget.check()?;
        let ring = PolynomialRing::new(field);
        let image = |f: &CompactPolynomial| ring.trimmed(f.values.images(&field));
        let (even_square, rest) = parallel::join(
            phi.values.len() >= PARALLEL_VALUES,
            || ring.square(&image(even)),
            || ring.sub(&image(phi), &ring.mul(&ring.monomial(1), &ring.square(&image(odd)))),
        );
        if rest != even_square {
            break;
        }
        covered *= field.p();
        if covered > bound {
            return Ok(());
        }
    }
    Err(Error::Internal("an identity failed its check"))
}

/// A prime `p ≡ 3 mod 4` with `p ≡ 1 mod N`, and a point of order `N` modulo `p` but not modulo `p²`.
fn witness<E>(order: u64) -> Result<Witness<E>> {
    let prime = (order + 1..).step_by(order as usize).find(|&p| p % 4 == 3 && is_prime_word(p));
    let found = prime.and_then(|p| Some((p, root_of_unity(&WordModulus::new(p), order)?)));
    let (p, r) = found.ok_or(Error::Internal("no witness was found"))?;
    let is_too_close = BigUint::from(r).modpow(&order.into(), &BigUint::from(p).pow(2)) == BigUint::ONE;
    Ok(Witness::Place { point: (r + if is_too_close { p } else { 0 }).into(), place: Place::Prime(p.into()) })
}
