//! From a claim on an interval to one on a larger set, at the price of one term.
//!
//! `(x − a)(b − x)·x^2k` is small inside the interval, and falls steeply past its ends. Taking away a large multiple of
//! it may leave `f` positive inside and make it so outside. A certificate on the line has short coefficients, where the
//! chart of an interval makes them as long as the degree is high.

use num_complex::Complex64;
use num_traits::ToPrimitive;

use super::coefficients::power_of_two;
use crate::algebra::Ring;
use crate::positive::terms::{Square, Start, end_product, ring};
use crate::real::Interval;
use crate::real::aberth::evaluate;
use crate::real::floats::{Doubles, Precision, Wide};
use crate::rings::RationalPolynomial;

/// The samples on each side of an end come so many to a halving of their distance.
const SAMPLES_PER_BIT: i32 = 8;
/// They reach from 2^6 widths away to 2^−6 widths over the degree.
const REACH_BITS: i32 = 6;
/// The weight is up to so many bits above the least that the samples ask for.
const SAFETY_BITS: f64 = 4.0;

/// There is none where `f` seems to be positive on the `larger` set as it is, or where no weight will do.
pub fn start(f: &RationalPolynomial, on: &Interval, larger: &Interval) -> Option<Start> {
    let (ring, [a, b]) = (ring(), on.ends().map(|end| end?.to_f64()));
    let (ends, [a, b]) = (larger.ends().map(|kept| usize::from(kept.is_none())), [a?, b?]);
    let multiplier = end_product(on, ends);
    let shift = f.deg().saturating_sub(multiplier.deg()).div_ceil(2);

    let [rough_f, rough_multiplier] =
        [f, &multiplier].map(|g| Vec::from_iter(g.coefficients().iter().map(|c| Doubles.of_fraction(c))));
    let steps = -REACH_BITS * SAMPLES_PER_BIT..(f.deg().ilog2() as i32 + REACH_BITS) * SAMPLES_PER_BIT;
    let distances = steps.map(|step| (b - a) * (-f64::from(step) / f64::from(SAMPLES_PER_BIT)).exp2());
    let points = distances.flat_map(|distance| [a - distance, a + distance, b - distance, b + distance]);
    // The logarithms of the least weight that lifts f outside, and of the largest that leaves it positive inside.
    let (mut least, mut largest) = (f64::NEG_INFINITY, f64::INFINITY);
    for x in points.filter(|&x| (ends[0] == 1 || x > a) && (ends[1] == 1 || x < b) && x.is_normal()) {
        let point = Wide::from_polar(x.abs().log2(), Complex64::from(x).arg());
        let [value, of_multiplier] = [&rough_f, &rough_multiplier].map(|g| evaluate(&Doubles, g, &point));
        let ratio = value.log2() - of_multiplier.log2() - 2.0 * shift as f64 * x.abs().log2();
        match (a < x && x < b, value.argument().abs() > 1.0) {
            (true, _) => largest = largest.min(ratio),
            (false, true) => least = least.max(ratio),
            (false, false) => {}
        }
    }
    let log2_weight =
        Some(least.midpoint(largest).min(least + SAFETY_BITS).round()).filter(|&own| least < own && own < largest)?;
    let weight = power_of_two(log2_weight as i64);
    let rest = ring.sub(f, &ring.mul(&ring.scale(&weight, &multiplier), &ring.monomial(2 * shift)));
    Some((vec![Square { ends, ..Square::monomial(weight, shift) }], rest))
}
