//! Certificates that can be read off the coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::compare;
use crate::positive::chart::Chart;
use crate::positive::terms::{Square, fraction_length, max_useful_length, ring};
use crate::real::Interval;
use crate::rings::{RationalPolynomial, Rationals};

/// Whatever works of: squares of binomials, and coefficients that are not negative in some chart.
pub fn candidates(f: &RationalPolynomial, on: &Interval, budget: &Budget) -> Result<Vec<Vec<Square>>> {
    let exact = |_: usize, least: &BigRational| least.clone();
    let rounded = |_: usize, least: &BigRational| power_of_two(-floor_log2(&least.recip()));
    let mut found = Vec::from_iter([binomials(f, &exact), binomials(f, &rounded)].into_iter().flatten());
    for chart in [[true, false], [false, true], [true, true]]
        .into_iter()
        .filter_map(|sides| Chart::with_sides(on, f.deg(), sides))
    {
        let image = chart.image(f, budget)?;
        if !image.iter().any(Signed::is_negative) {
            found.extend(chart.monomials_and_constant(&image, |largest| largest));
            found.extend(chart.monomials(image));
        }
    }
    Ok(found)
}

pub fn power_of_two(exponent: i64) -> BigRational {
    let power = BigRational::from(BigInt::ONE << exponent.unsigned_abs());
    if exponent < 0 { power.recip() } else { power }
}

pub fn floor_log2(c: &BigRational) -> i64 {
    let estimate = c.numer().bits() as i64 - c.denom().bits() as i64;
    estimate - i64::from(compare(&power_of_two(estimate), c).is_gt())
}

/// A tridiagonal Gram matrix, from the top: `w·(x^k·(x ± r))²` takes away the term of degree `2k + 1`, and for that
/// needs `w` from the term above and `w·r²` from the one below.
///
/// `choose` is given `k` and the least `r` for which there is enough above. That one uses it all up.
pub fn binomials(f: &RationalPolynomial, choose: &dyn Fn(usize, &BigRational) -> BigRational) -> Option<Vec<Square>> {
    let (ring, coefficients) = (ring(), f.coefficients());
    let longest = max_useful_length(f);
    let (mut squares, mut above) = (Vec::new(), f.leading().filter(|_| f.deg().is_multiple_of(2))?.clone());
    for k in (0..f.deg() / 2).rev() {
        let (odd, mut below) = (&coefficients[2 * k + 1], coefficients[2 * k].clone());
        if !odd.is_zero() {
            let half = Rationals.mul(&odd.abs(), &power_of_two(-1));
            let r = choose(k, &Rationals.mul(&half, &Some(&above).filter(|c| c.is_positive())?.recip()));
            let weight = Rationals.mul(&half, &r.recip());
            (above, below) = (Rationals.sub(&above, &weight), Rationals.sub(&below, &Rationals.mul(&half, &r)));
            let binomial = ring.trimmed(vec![if odd.is_negative() { -r } else { r }, BigRational::one()]);
            squares.push(Square::monomial(weight, k).times_square(&binomial, 1));
        }
        // Exact pivots can grow without end, and then another method is shorter.
        if above.is_negative() || fraction_length(&below) > longest {
            return None;
        }
        squares.push(Square::monomial(std::mem::replace(&mut above, below), k + 1));
    }
    (!above.is_negative()).then(|| [squares, vec![Square::constant(above)]].concat())
}
