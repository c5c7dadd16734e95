//! Counting the monic polynomials that the form takes, from its Euler product.
//!
//! The counts `a_n` satisfy `n·a_n = Σ_k c_k·a_(n−k)`, where the `c_k` come from the logarithm of the product.
//! By Gauss's count of irreducibles, `2c_k` is a sum of a few geometric series, and each is convolved by Horner's rule.

use num_bigint::BigInt;

use super::super::form::NormForm;
use super::super::polynomial::Case;
use super::enumeration;
use crate::algebra::{Budget, FiniteField, Result, limits};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::is_square;

/// The part `first·ratio^j` of `2c_k` at `k = start + j·stride`.
struct Geometric {
    start: usize,
    stride: usize,
    first: BigInt,
    ratio: BigInt,
}

/// For each degree from 0 to `degree`, how many monic polynomials are `x² + weight·y²`.
///
/// This takes O(n log n) products of a count by `q` or `q²`, and enumerates nothing. A definite weight of degree 2 or
/// more has no such product, and takes about `q^n` sums.
///
/// # Errors
/// [`Error::Unsupported`](crate::Error::Unsupported) for a weight that is 0, or of degree above 1 and not definite,
/// [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
///
/// ```
/// use continuant::{Budget, PolynomialRing, PrimeField, Ring, census};
///
/// let ring = PolynomialRing::new(PrimeField::new(3)?);
/// assert_eq!(census(&ring, &ring.one(), 6, &Budget::default())?[6], 288u32.into());
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn census<F: FiniteField>(
    ring: &PolynomialRing<F>,
    weight: &Polynomial<F::Element>,
    degree: usize,
    budget: &Budget,
) -> Result<Vec<num_bigint::BigUint>> {
    let (q, one) = (BigInt::from(ring.base().order()), BigInt::ONE);
    limits::CENSUS_BITS.check((degree as u128).pow(2).saturating_mul(q.bits().into()) / 2)?;
    let series = |start: usize, stride: usize, first: &BigInt, ratio: &BigInt| Geometric {
        start,
        stride,
        first: first.clone(),
        ratio: ratio.clone(),
    };
    let powers_of_two = (0..usize::BITS - degree.leading_zeros()).map(|exponent| 1 << exponent);
    let (q_squared, twice_q) = (&q * &q, &q * 2);
    let case = Case::of(&NormForm { ring: ring.clone(), h: weight.clone() }, budget)?;
    // `step` is 2 where the count is in t² and no odd degree occurs.
    let (step, parts): (usize, Vec<Geometric>) = match case {
        Case::HigherDegree => return enumeration::census(ring, weight, degree, budget),
        Case::CharacteristicTwo if weight.is_constant() => (2, vec![series(1, 1, &twice_q, &q)]),
        Case::CharacteristicTwo | Case::Isotropic(_) => (1, vec![series(1, 1, &twice_q, &q)]),
        // 2c_k = q^2k + q^(odd part of k).
        Case::Anisotropic if weight.is_constant() => {
            let odd_parts = powers_of_two.map(|power| series(power, 2 * power, &q, &q_squared));
            (2, odd_parts.chain([series(1, 1, &q_squared, &q_squared)]).collect())
        }
        // 2c_k = 2 + Σ (q^(k/d) − 1) over the powers of two d that divide k.
        Case::Anisotropic => {
            let pairs =
                powers_of_two.flat_map(|power| [series(power, power, &q, &q), series(power, power, &-&one, &one)]);
            (1, pairs.chain([series(1, 1, &2.into(), &one)]).collect())
        }
    };
    let counts = exponentiate(&parts, degree / step, budget)?;
    // In odd degree the leading coefficient is that of the weight times a square.
    let has_odd = step == 1 && (!matches!(case, Case::Anisotropic) || is_square(ring.base(), &ring.lead(weight)));
    let count =
        |n: usize| if n.is_multiple_of(2) || has_odd { counts[n / step].magnitude().clone() } else { 0u32.into() };
    Ok((0..=degree).map(count).collect())
}

fn exponentiate(parts: &[Geometric], last: usize, budget: &Budget) -> Result<Vec<BigInt>> {
    let mut counts = vec![BigInt::ONE];
    // For each part, its convolution with the counts at the latest index of each class modulo its stride.
    let mut running: Vec<_> = parts.iter().map(|part| vec![BigInt::ZERO; part.stride]).collect();
    for n in 1..=last {
        budget.report("counting", n, Some(last))?;
        let mut total = BigInt::ZERO;
        for (part, sums) in parts.iter().zip(&mut running).filter(|(part, _)| part.start <= n) {
            let sum = &mut sums[n % part.stride];
            *sum = &*sum * &part.ratio + &part.first * &counts[n - part.start];
            total += &*sum;
        }
        counts.push(total / (2 * n));
    }
    Ok(counts)
}
