//! Folding a long tail down, on an interval `[a, b]` where the high powers are small.
//!
//! The top term goes into a multiple of `x^2j` by `x − a`, by `b − x` or by their product, whichever has its degree and
//! its sign. That leaves about `max(|a|, |b|)` times its size for the terms below. So each degree costs one short term,
//! where the roots would give long coefficients.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::coefficients::{floor_log2, power_of_two};
use crate::algebra::Ring;
use crate::positive::terms::{Square, end_factors, fraction_length, ring};
use crate::real::Interval;
use crate::rings::{RationalPolynomial, Rationals};

/// A weight is rounded up to so many bits after its first, and so by at most a sixteenth.
const WEIGHT_BITS: i64 = 4;
/// Rounding costs one more term, so it waits until it saves so many characters.
const MIN_SAVING: usize = 6;
/// Where a weight outgrows the coefficients by so many characters, the tail is not small.
const MAX_GROWTH: usize = 24;

/// The terms from the top. With them, for each power of 2 up to half the degree and for 0, how many of the terms it
/// takes to get down to that degree, and the rest that they leave.
pub fn stages(f: &RationalPolynomial, on: &Interval) -> (Vec<Square>, Vec<(usize, RationalPolynomial)>) {
    let (ring, mut squares, mut stages) = (ring(), Vec::new(), Vec::new());
    let ([Some(_), Some(_)], [lower, upper]) = (on.ends(), end_factors(on)) else { return (squares, stages) };
    let (both, mut rest) = (ring.mul(&lower, &upper), f.coefficients().to_vec());
    let longest = rest.iter().chain(both.coefficients()).map(fraction_length).max().unwrap_or(0) + MAX_GROWTH;
    for k in (1..=f.deg()).rev() {
        let c = rest[k].clone();
        if c.is_negative() || (k % 2 == 1 && !c.is_zero()) {
            let (ends, multiplier, weight) = match (k % 2, c.is_negative()) {
                (0, _) => ([1, 1], &both, rounded_up(-c)),
                (_, true) => ([0, 1], &upper, -c),
                (_, false) => ([1, 0], &lower, c),
            };
            if fraction_length(&weight) > longest {
                break;
            }
            let lowest = k - multiplier.deg();
            Rationals.add_scaled(&mut rest[lowest..], &-&weight, multiplier.coefficients());
            squares.push(Square { ends, ..Square::monomial(weight, lowest / 2) });
        }
        squares.extend(rest.pop().filter(Signed::is_positive).map(|weight| Square::monomial(weight, k / 2)));
        if k == 1 || ((k - 1).is_power_of_two() && k - 1 <= f.deg() / 2) {
            stages.push((squares.len(), ring.trimmed(rest.clone())));
        }
    }
    (squares, stages)
}

fn rounded_up(weight: BigRational) -> BigRational {
    let unit = power_of_two((floor_log2(&weight) - WEIGHT_BITS).min(0));
    let rounded = Rationals.mul(&Rationals.mul(&weight, &unit.recip()).ceil(), &unit);
    if fraction_length(&rounded) + MIN_SAVING <= fraction_length(&weight) { rounded } else { weight }
}
