//! The cyclotomic polynomials.

mod compact;

pub use compact::CompactPolynomial;
pub(crate) use compact::Values;
use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedSub, One, Zero};

use crate::algebra::{Budget, Error, Result, limits};
use crate::arith::word::WordModulus;
use crate::primes::sieve::prime_divisors;

/// Euler's `φ(order)`, the degree of `Φ_order`.
///
/// # Errors
/// [`Error::Unsupported`] for 0, and [`Error::Limit`].
pub fn cyclotomic_degree(order: u64) -> Result<usize> {
    if order == 0 {
        return Err(Error::Unsupported("the order of a cyclotomic polynomial must be positive"));
    }
    // No word has φ(n) < n/8, so a hopeless order is refused without factoring it.
    limits::CYCLOTOMIC_DEGREE.check(order / 8)?;
    let degree = prime_divisors(order).iter().fold(order, |degree, p| degree / p * (p - 1));
    limits::CYCLOTOMIC_DEGREE.check(degree).map(|()| degree as usize)
}

/// `Φ_order`, exactly.
///
/// With `n` the product of the odd primes of the order, this takes about `φ(n)/4` additions for each divisor of `n`.
///
/// # Errors
/// As [`cyclotomic_degree`], and [`Error::OutOfTime`].
///
/// ```
/// let phi = continuant::cyclotomic(105, &Default::default())?;
/// assert_eq!((phi.degree(), phi.height()), (48, 2u32.into()));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn cyclotomic(order: u64, budget: &Budget) -> Result<CompactPolynomial> {
    cyclotomic_degree(order)?;
    let primes: Vec<u64> = prime_divisors(order).into_iter().filter(|&p| p != 2).collect();
    let radical: u64 = primes.iter().product();
    let values = if primes.is_empty() { Values::Words(vec![-1, 1]) } else { odd_square_free(&primes, budget)? };
    if order % 2 == 1 {
        return Ok(CompactPolynomial { values, offset: 0, stride: (order / radical) as usize });
    }
    // Φ_2n(X) = ±Φ_n(−X) for odd n.
    Ok(CompactPolynomial { values: values.reflected(), offset: 0, stride: (order / radical / 2) as usize })
}

/// An element of exactly this order, modulo a prime that is 1 more than a multiple of it.
pub(crate) fn root_of_unity(modulus: &WordModulus, order: u64) -> Option<u64> {
    let (p, primes) = (modulus.value(), prime_divisors(order));
    let is_primitive = |&root: &u64| primes.iter().all(|prime| modulus.pow(root, order / prime) != 1);
    (1..p).map(|base| modulus.pow(base, (p - 1) / order)).find(is_primitive)
}

/// Tries each width of integer in turn, until nothing overflows.
fn odd_square_free(primes: &[u64], budget: &Budget) -> Result<Values> {
    if let Some(words) = coefficients::<i64>(primes, budget)? {
        return Ok(Values::Words(words));
    }
    if let Some(wide) = coefficients::<i128>(primes, budget)? {
        let words = wide.iter().map(|&c| i64::try_from(c).ok().filter(|&c| c != i64::MIN)).collect::<Option<_>>();
        return Ok(words.map_or_else(|| Values::Big(wide.into_iter().map(Into::into).collect()), Values::Words));
    }
    coefficients::<BigInt>(primes, budget)?.map(Values::Big).ok_or(Error::Internal("a big integer overflowed"))
}

/// `Φ_n` for the product `n` of odd primes, as a power series up to its middle and then mirrored. `None` on overflow.
///
/// With `n = m·p`, it is `Φ_m(X^p)/Φ_m(X)`, and `1/Φ_m` is the product of the `(1 − X^d)^−μ(m/d)` over the divisors of
/// `m`. Each of those is one pass. For `m = 1` this takes `Φ_1` as `1 − X`.
fn coefficients<T>(primes: &[u64], budget: &Budget) -> Result<Option<Vec<T>>>
where
    T: Clone + Zero + One + CheckedAdd + CheckedSub,
{
    let Some((&p, others)) = primes.split_last() else {
        return Ok(T::zero().checked_sub(&T::one()).map(|minus_one| vec![T::one(), minus_one]));
    };
    let Some(of_m) = coefficients::<T>(others, budget)? else { return Ok(None) };
    let half = (of_m.len() - 1) * (p as usize - 1) / 2;
    let mut series = Vec::with_capacity(2 * half + 1);
    series.resize(half + 1, T::zero());
    series.iter_mut().step_by(p as usize).zip(of_m).for_each(|(place, c)| *place = c);

    // This order undoes the same formula for each prime of m in turn, which keeps the partial products small.
    let mut passes = vec![(1, false)];
    for &q in others {
        let raised = passes.iter().map(|&(d, multiplies)| (d * q as usize, multiplies));
        passes = raised.chain(passes.iter().map(|&(d, multiplies): &(usize, bool)| (d, !multiplies))).collect();
    }
    for (done, &(d, multiplies)) in passes.iter().enumerate() {
        budget.report("building the cyclotomic polynomial", done, Some(passes.len()))?;
        let pass = if multiplies {
            (d..=half).rev().try_for_each(|k| series[k].checked_sub(&series[k - d]).map(|c| series[k] = c))
        } else {
            (d..=half).try_for_each(|k| series[k].checked_add(&series[k - d]).map(|c| series[k] = c))
        };
        if pass.is_none() {
            return Ok(None);
        }
    }
    series.extend_from_within(..half);
    series[half + 1..].reverse();
    // Signs get changed later, which the most negative word does not survive.
    Ok(series.iter().all(|c| T::zero().checked_sub(c).is_some()).then_some(series))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::poly::PolynomialRing;
    use crate::rings::Integers;

    #[test]
    fn the_divisors_multiply_to_x_to_the_n_minus_one() {
        let ring = PolynomialRing::new(Integers);
        for n in (1..=130).chain([1155, 2310, 3465]) {
            let phi = |d: u64| cyclotomic(d, &Budget::default()).unwrap().to_polynomial(&ring);
            let factors: Vec<_> = (1..=n).filter(|d| n % d == 0).map(phi).collect();
            assert_eq!(ring.product(&factors), ring.sub(&ring.monomial(n as usize), &ring.one()), "{n}");
        }
    }

    #[test]
    fn overflow_is_detected_and_wider_integers_agree() {
        let (primes, budget) = ([3, 5, 7, 11, 13, 17], Budget::default());
        assert_eq!(coefficients::<i8>(&primes, &budget), Ok(None));
        let words = coefficients::<i64>(&primes, &budget).unwrap().unwrap();
        assert_eq!(words.iter().map(|c| c.abs()).max(), Some(532));
        assert_eq!(coefficients::<BigInt>(&primes, &budget), Ok(Some(words.into_iter().map(Into::into).collect())));
    }
}
