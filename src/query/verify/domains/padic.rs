//! A factor of a number field's modulus over `Q_p`, at which a constant is no norm.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::hilbert;
use crate::{
    BigInt, BigRational, Budget, EuclideanRing, PolynomialRing, PrimeField, RationalPolynomial, Rationals, Result, Ring,
};

/// Whether `g` is close to a true factor of the modulus, over whose roots the product of `c` has the Hilbert symbol
/// −1 with `a`.
///
/// Once the generator is scaled to be integral, let `g` divide the modulus modulo `p^k`, and let `p` divide its
/// resultant with the cofactor `r` times. If `k > 2r`, then by Hensel's lemma a true factor is `g` modulo `p^(k−r)`.
/// The square class of a number is settled three digits after its first.
pub fn is_obstacle(
    [modulus, g, c]: [&RationalPolynomial; 3],
    a: &BigRational,
    p: &BigInt,
    budget: &Budget,
) -> Result<bool> {
    let ring = PolynomialRing::new(Rationals);
    let denominator = |f: &RationalPolynomial| {
        BigRational::from(f.coefficients().iter().fold(BigInt::ONE, |all, c| all.lcm(c.denom())))
    };
    let scale = denominator(modulus);
    let in_scaled_generator = |f: &RationalPolynomial, degree: usize| {
        ring.polynomial(f.coefficients().iter().zip(0..).map(|(c, k)| c * scale.pow(degree as i32 - k)).collect())
    };
    let Some(degree) = g.degree().filter(|&degree| degree > 0 && g.degree() <= modulus.degree()) else {
        return Ok(false);
    };
    let (modulus, g) = (in_scaled_generator(modulus, modulus.coefficients().len() - 1), in_scaled_generator(g, degree));
    let c = in_scaled_generator(c, 0);
    let c = ring.mul(&c, &ring.constant(denominator(&c).pow(2)));
    if !g.is_integral() || !g.leading().is_some_and(One::is_one) {
        return Ok(false);
    }
    let (cofactor, rest) = ring.div_rem(&modulus, &g)?;
    let separation = match are_coprime_modulo([&g, &cofactor], p, budget)? {
        true => BigRational::one(),
        false => ring.resultant(&g, &cofactor, budget)?,
    };
    let local_norm = ring.resultant(&g, &c, budget)?;
    let [Some(v), Some(r)] = [&local_norm, &separation].map(|n| valuation(n, p)) else { return Ok(false) };
    let is_close = rest.coefficients().iter().filter_map(|c| valuation(c, p)).all(|k| k > 2 * r && k >= r + v + 3);
    Ok(is_close && hilbert::is_minus_one(a, &ring.constant(local_norm), &BigRational::zero(), Some(p)))
}

/// For monic integer polynomials and a prime of one word, this spares a long resultant.
fn are_coprime_modulo(pair: [&RationalPolynomial; 2], p: &BigInt, budget: &Budget) -> Result<bool> {
    let Ok(p) = u64::try_from(p) else { return Ok(false) };
    let ring = PolynomialRing::new(PrimeField::new(p)?);
    let [a, b] =
        pair.map(|f| ring.polynomial(f.coefficients().iter().map(|c| ring.base().integer(c.numer())).collect()));
    Ok(ring.gcd(&a, &b, budget)?.degree() == Some(0))
}

/// How often `p` divides an integer that is not 0.
fn valuation(n: &BigRational, p: &BigInt) -> Option<u64> {
    fn count(n: &BigInt, p: &BigInt) -> u64 {
        if !n.is_multiple_of(p) {
            return 0;
        }
        let pairs = count(n, &(p * p));
        2 * pairs + u64::from(n.is_multiple_of(&p.pow(2 * pairs as u32 + 1)))
    }
    (!n.is_zero()).then(|| count(n.numer(), p))
}
