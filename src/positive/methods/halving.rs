//! Halving the degree of a polynomial with few terms.
//!
//! `w·x^2m = w·(x^m − c·x^j)² + 2wc·x^(m+j) − wc²·x^2j`. If the square vanishes about where `f` is least, the rest is
//! still positive. So `x^n − x + 1` needs about `log n` squares, where its roots would give `n` long coefficients.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::coefficients::power_of_two;
use crate::algebra::{Budget, Result, Ring};
use crate::factor::square_free_parts;
use crate::positive::terms::{Square, Start, ring};
use crate::real::floats::{Doubles, Precision};
use crate::real::{Interval, RealRoot};
use crate::rings::rationals::to_primitive;
use crate::rings::{RationalPolynomial, Rationals};

const MAX_TERMS: usize = 8;
/// The most that the low part of a polynomial may have as its degree, to have its roots looked for.
const MAX_LOW_DEGREE: usize = 16;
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
pub fn start(f: &RationalPolynomial, degree: usize, budget: &Budget) -> Result<Option<Start>> {
    let (mut squares, mut rest) = (Vec::new(), f.clone());
    while rest.deg() > degree {
        budget.check()?;
        let Some((square, smaller)) = step(&rest) else { break };
        squares.push(square);
        rest = smaller;
    }
    Ok((rest.deg() <= f.deg() / 2 + 1).then_some((squares, rest)))
}

/// For `f = high + low`, where `high` has no term that can be negative, and `low` a small degree.
///
/// Where `low` touches 0, the least value of `f` is that of `high`, and may be too small for doubles to see beside the
/// terms of `low`. So the lowest term of `high` is halved on its own, about the root of `low` that is nearest to 0.
/// What is left of it is nearly a tangent in `x²`, which is positive from a little before that root on.
pub fn about_a_root(f: &RationalPolynomial, on: &Interval, budget: &Budget) -> Result<Option<Start>> {
    let (ring, mut squares) = (ring(), Vec::new());
    let low = ring.trimmed(ring.padded(f, MAX_LOW_DEGREE + 1));
    for (k, c) in f.coefficients().iter().enumerate().skip(MAX_LOW_DEGREE + 1).rev().filter(|(_, c)| !c.is_zero()) {
        if (k % 2 == 1 && !on.ends()[0].is_some_and(Zero::is_zero)) || c.is_negative() {
            return Ok(None);
        }
        squares.push(Square { ends: [k % 2, 0], ..Square::monomial(c.clone(), k / 2) });
    }
    if ring.coefficient(&low, 0).is_zero() {
        return Ok(None);
    }
    let mut sizes = Vec::new();
    for (part, _) in square_free_parts(&ring, &low, budget)? {
        sizes.extend(RealRoot::isolate(to_primitive(&part), on, budget)?.into_iter().map(log2_size));
    }
    let Some(log2_root) = sizes.into_iter().min_by(f64::total_cmp) else { return Ok(Some((squares, low))) };
    let Some(Square { weight, shift, ends, .. }) = squares.pop() else { return Ok(None) };

    // A relative error δ in c loses δ² times the term, which doubles at each step and so ends below n times the first.
    let bits = i64::from(shift.ilog2()) / 2 + 3;
    let mut high = ring.scale(&weight, &ring.monomial(2 * shift));
    while high.deg() + ends[0] > low.deg().max(3) {
        budget.check()?;
        let (m, j) = (high.deg() / 2, high.deg() / 2 % 2);
        let (square, rest) = with_partner(&high, j, &rounded(log2_root * (m - j) as f64, bits));
        squares.push(Square { ends, ..square });
        high = rest;
    }
    Ok(Some((squares, ring.add(&low, &ring.mul(&high, &ring.monomial(ends[0]))))))
}

/// That of a root that is not 0, as well as a double holds it.
fn log2_size(mut root: RealRoot) -> f64 {
    let mut bits = u64::from(f64::MANTISSA_DIGITS);
    loop {
        root.refine(bits);
        let size = Doubles.of_fraction(&root.bracket()[0]).log2();
        if size + bits as f64 > f64::from(f64::MANTISSA_DIGITS) {
            return size;
        }
        bits *= 2;
    }
}

/// The square of `x^m − c·x^j` that takes away the top term, and the rest.
fn with_partner(f: &RationalPolynomial, j: usize, c: &BigRational) -> (Square, RationalPolynomial) {
    let (ring, m) = (ring(), f.deg() / 2);
    let (weight, base) = (ring.lead(f), ring.sub(&ring.monomial(m), &ring.scale(c, &ring.monomial(j))));
    let (mut rest, crossed) = (f.coefficients()[..2 * m].to_vec(), Rationals.mul(&weight, c));
    rest[m + j] = Rationals.add(&rest[m + j], &Rationals.add(&crossed, &crossed));
    rest[2 * j] = Rationals.sub(&rest[2 * j], &Rationals.mul(&crossed, c));
    (Square::constant(weight).times_square(&base, 1), ring.trimmed(rest))
}

/// The number with this logarithm, to so many bits after the first.
fn rounded(log2: f64, bits: i64) -> BigRational {
    let last_place = log2.floor() as i64 - bits;
    Rationals.mul(&Rationals.small((log2 - last_place as f64).exp2().round() as i64), &power_of_two(last_place))
}

fn step(f: &RationalPolynomial) -> Option<(Square, RationalPolynomial)> {
    let m = f.deg() / 2;
    let weight = f.leading().filter(|lead| lead.is_positive() && f.deg().is_multiple_of(2))?;
    let low = Approximation::of(f)?.minimum().filter(|low| low.ratio > 0.0)?;
    let keeps = |share: f64, (_, rest): &(Square, RationalPolynomial)| {
        Approximation::of(rest)
            .and_then(|approximation| approximation.minimum())
            .is_some_and(|own| own.ratio > share * low.ratio)
    };
    // A term in the upper half can be cancelled outright.
    let second = f.coefficients()[..2 * m].iter().rposition(|c| !c.is_zero()).filter(|&second| second >= m);
    let cancelling = second.map(|k| with_partner(f, k - m, &(-&f.coefficients()[k] / (weight + weight))));
    // With this partner the new top term has an even degree.
    let j = m % 2;
    let log2_c = low.log2_point * (m - j) as f64;
    let simplest = [BigRational::zero(), BigRational::one()];
    let is_in_reach = log2_c.abs() < MAX_SIZE_BITS;
    let choices = simplest.into_iter().chain((0..MAX_BITS).filter(|_| is_in_reach).map(|bits| rounded(log2_c, bits)));
    let halved = || choices.map(|c| with_partner(f, j, &c)).find(|step| keeps(SHARE_KEPT, step));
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
