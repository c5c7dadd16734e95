//! Halving the degree of a polynomial with few terms.
//!
//! `w·x^2m = w·(x^m − c·x^j)² + 2wc·x^(m+j) − wc²·x^2j`. If the square vanishes about where `f` is least, the rest is
//! still positive. So `x^n − x + 1` needs about `log n` squares, where its roots would give `n` long coefficients.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::coefficients::power_of_two;
use super::terms::{Square, ring};
use crate::algebra::{Budget, Result, Ring};
use crate::real::floats::{Doubles, Precision};
use crate::rings::{RationalPolynomial, Rationals};

const MAX_TERMS: usize = 8;
/// The share of the least value that must be left after rounding `c`.
const SHARE_KEPT: f64 = 0.8;
/// The precision to which `c` may be rounded. Doubles have 53 bits, and the logarithm of `c` uses some of them.
const MAX_BITS: i64 = 40;
/// A `c` with more bits than this before or after the point is longer than the squares that it would save.
const MAX_SIZE_BITS: f64 = 160.0;
/// The samples on each side of a centre. Two terms that are 2^24 apart in size cancel to no effect.
const SAMPLES: i32 = 24;
/// Each pass samples the space between two samples of the one before. After three the sizes of two terms are known to
/// 1/24² of a bit, and the value at a smooth minimum to the square of that.
const PASSES: i32 = 3;

/// Some squares, and a rest that seems to be positive on the line. Halving stops at the given degree.
pub fn start(
    f: &RationalPolynomial,
    degree: usize,
    budget: &Budget,
) -> Result<Option<(Vec<Square>, RationalPolynomial)>> {
    let (mut squares, mut rest) = (Vec::new(), f.clone());
    while rest.deg() > degree {
        budget.check()?;
        let Some((square, smaller)) = step(&rest) else { break };
        squares.push(square);
        rest = smaller;
    }
    Ok((rest.deg() <= f.deg() / 2 + 1).then_some((squares, rest)))
}

fn step(f: &RationalPolynomial) -> Option<(Square, RationalPolynomial)> {
    let (ring, m) = (ring(), f.deg() / 2);
    let weight = f.leading().filter(|lead| lead.is_positive() && f.deg().is_multiple_of(2))?;
    let low = Approximation::of(f)?.minimum().filter(|low| low.ratio > 0.0)?;
    let with_partner = |j: usize, c: &BigRational| {
        let base = ring.sub(&ring.monomial(m), &ring.scale(c, &ring.monomial(j)));
        let mut rest = f.coefficients()[..2 * m].to_vec();
        let crossed = Rationals.mul(weight, c);
        rest[m + j] += &crossed + &crossed;
        rest[2 * j] -= crossed * c;
        (Square::constant(weight.clone()).times_square(&base, 1), ring.trimmed(rest))
    };
    let keeps = |share: f64, (_, rest): &(Square, RationalPolynomial)| {
        Approximation::of(rest)
            .and_then(|approximation| approximation.minimum())
            .is_some_and(|own| own.ratio > share * low.ratio)
    };
    // A term in the upper half can be cancelled outright.
    let second = f.coefficients()[..2 * m].iter().rposition(|c| !c.is_zero()).filter(|&second| second >= m);
    let cancelling = second.map(|k| with_partner(k - m, &(-&f.coefficients()[k] / (weight + weight))));
    // With this partner the new top term has an even degree.
    let j = m % 2;
    let log2_c = low.log2_point * (m - j) as f64;
    let rounded = |bits: i64| {
        let last_place = log2_c.floor() as i64 - bits;
        Rationals.mul(&Rationals.small((log2_c - last_place as f64).exp2().round() as i64), &power_of_two(last_place))
    };
    let simplest = [BigRational::zero(), BigRational::one()];
    let is_in_reach = log2_c.abs() < MAX_SIZE_BITS;
    let choices = simplest.into_iter().chain((0..MAX_BITS).filter(|_| is_in_reach).map(rounded));
    let halved = || choices.map(|c| with_partner(j, &c)).find(|step| keeps(SHARE_KEPT, step));
    cancelling.filter(|step| keeps(0.0, step)).or_else(halved)
}

/// The terms in doubles: the degree, the logarithm of the size, and the sign.
struct Approximation(Vec<(usize, f64, f64)>);

/// Where a polynomial is least beside the sum of the sizes of its terms.
struct Minimum {
    log2_point: f64,
    ratio: f64,
}

impl Approximation {
    fn of(f: &RationalPolynomial) -> Option<Self> {
        let term = |(k, c): (usize, &BigRational)| {
            (k, Doubles.of_fraction(c).log2(), if c.is_negative() { -1.0 } else { 1.0 })
        };
        let terms = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        Some(Self(terms.take(MAX_TERMS + 1).map(term).collect()))
            .filter(|approximation| approximation.0.len() <= MAX_TERMS)
    }

    /// The lesser of the ratios at `±2^log2_point`.
    fn at(&self, log2_point: f64) -> Minimum {
        let height = |&(k, size, _): &(usize, f64, f64)| size + k as f64 * log2_point;
        let top = self.0.iter().map(height).fold(f64::NEG_INFINITY, f64::max);
        let (mut by_parity, mut total) = ([0.0; 2], 0.0);
        for term @ (k, _, sign) in &self.0 {
            let size = (height(term) - top).exp2();
            by_parity[k % 2] += sign * size;
            total += size;
        }
        Minimum { log2_point, ratio: (by_parity[0] - by_parity[1].abs()) / total }
    }

    /// Two terms can cancel only where their sizes are within some powers of 2, so the samples are taken there.
    fn minimum(&self) -> Option<Minimum> {
        let least = |lows: &mut dyn Iterator<Item = Minimum>| lows.min_by(|a, b| a.ratio.total_cmp(&b.ratio));
        let around =
            |centre: f64, step: f64| least(&mut (-SAMPLES..=SAMPLES).map(|k| self.at(centre + step * f64::from(k))));
        let pairs = self.0.iter().enumerate().flat_map(|(i, low)| self.0[i + 1..].iter().map(move |high| (low, high)));
        least(&mut pairs.filter_map(|(low, high)| {
            let gap = (high.0 - low.0) as f64;
            let equal_sizes = self.at((low.1 - high.1) / gap);
            // A step of 1/gap doubles the ratio of the two terms.
            let step = |pass: i32| 1.0 / (f64::from(SAMPLES.pow(pass as u32)) * gap);
            (0..PASSES).try_fold(equal_sizes, |best, pass| around(best.log2_point, step(pass)))
        }))
    }
}
