//! The certificate that always exists, from the complex roots (Chevillard, Harrison, Joldes and Lauter).
//!
//! Let `f` be positive on the line, and `t = Σ c_k·x^2k` with each `c_k` a power of 2 near the Newton polygon of `f`.
//! For some `e`, `f − t/2^e` is still positive. Over R that is `|s|²`, where `s` has one root from each conjugate pair.
//! With `s` rounded, `f − |s|²` is close to `t/2^e`, whose even terms are large enough to absorb the odd ones.
//!
//! An interval becomes the line through its chart and `u = y²`. There `(E(u) + y·O(u))²` has the even part
//! `E² + u·O²`, and only the even parts count.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::coefficients::{binomials, floor_log2, power_of_two};
use crate::algebra::{Budget, Result, Ring};
use crate::positive::chart::Chart;
use crate::positive::terms::{Square, ring};
use crate::real::aberth::{evaluate, first_guesses, refine};
use crate::real::floats::{Bits, Doubles, Long, Precision, Wide, shifted};
use crate::real::{Interval, polygon};
use crate::rings::{RationalPolynomial, Rationals};

/// What is added to `e` beyond the least value that was seen, in turn, since the true minimum may be lower.
const MARGINS: [i64; 3] = [2, 5, 10];
/// Up to this degree an interval takes all its roots from one side of the axis. That gives two long terms and not
/// four, but the bits that they need grow with the degree.
const MAX_ONE_SIDED_DEGREE: usize = 60;
/// The first precision after doubles: two words, less a few bits for carries.
const FIRST_BITS: u64 = 120;
/// The margin grows by one for so many bits of precision, and so not at all in the first round.
const BITS_PER_MARGIN: i64 = 128;
/// The bits that must be left below the least value, for the largest of the margins and for rounding.
const GUARD_BITS: f64 = 16.0;
/// Bisection for the fewest bits stops when it could save no more than this part of them.
const NEGLIGIBLE_PART: i64 = 32;

pub struct Spectral<'a> {
    /// On the line. In a chart it is even.
    f: RationalPolynomial,
    chart: Option<Chart<'a>>,
    needs_constant: bool,
    may_be_one_sided: bool,
    /// The logarithm of each `c_k`.
    scales: Vec<i64>,
    /// The roots of `f`, as well as they are known.
    roots: Vec<Long>,
    budget: &'a Budget,
}

impl<'a> Spectral<'a> {
    /// For an `f` that is not constant. There is none where `f` plainly is not positive up to the ends.
    pub fn new(f: &RationalPolynomial, on: &'a Interval, is_strict: bool, budget: &'a Budget) -> Result<Option<Self>> {
        let (ring, chart) = (ring(), Chart::of(on, f.deg()));
        let (degree, f) = match &chart {
            Some(chart) => (2 * f.deg(), ring.inflate(&ring.trimmed(chart.image(f, budget)?), 2)),
            None => (f.deg(), f.clone()),
        };
        if degree % 2 == 1 || [0, degree].iter().any(|&k| !ring.coefficient(&f, k).is_positive()) {
            return Ok(None);
        }
        let coefficients: Vec<_> = f.coefficients().iter().map(|c| Doubles.of_fraction(c)).collect();
        let scales =
            polygon::heights(&coefficients).into_iter().step_by(2).map(|height| height.floor() as i64).collect();
        let roots = first_guesses(&coefficients).iter().map(|z| Doubles.to_long(z)).collect();
        let needs_constant = is_strict && on.closed_ends().count() == 2;
        Ok(Some(Self { f, chart, needs_constant, may_be_one_sided: true, scales, roots, budget }))
    }

    /// One quick try, which may fail though `f` is positive.
    pub fn in_doubles(&mut self) -> Result<Option<Vec<Square>>> {
        self.attempt(&Doubles, 0)
    }

    /// The same with roots from both sides of the axis, if that is another try.
    pub fn in_doubles_from_both_sides(&mut self) -> Result<Option<Vec<Square>>> {
        let is_new = self.is_one_sided();
        self.may_be_one_sided = false;
        if is_new { self.in_doubles() } else { Ok(None) }
    }

    /// This ends only if `f` is positive.
    pub fn at_rising_precision(&mut self) -> Result<Vec<Square>> {
        let mut bits = FIRST_BITS;
        loop {
            // The margin grows without bound too, but more slowly, so that in the end both are enough.
            if let Some(squares) = self.attempt(&Bits(bits), bits as i64 / BITS_PER_MARGIN)? {
                return Ok(squares);
            }
            bits *= 2;
        }
    }

    fn attempt<P: Precision>(&mut self, precision: &P, extra_margin: i64) -> Result<Option<Vec<Square>>> {
        let mut roots: Vec<_> = self.roots.iter().map(|z| precision.round(z)).collect();
        let coefficients: Vec<_> = self.f.coefficients().iter().map(|c| precision.of_fraction(c)).collect();
        refine(precision, &coefficients, &mut roots, self.budget)?;
        self.roots = roots.iter().map(|z| precision.to_long(z)).collect();
        let Some(depth) = self.depth(precision, &coefficients)? else { return Ok(None) };

        for e in MARGINS.map(|margin| depth + margin + extra_margin) {
            let mut lowered = coefficients.clone();
            for (c, scale) in lowered.iter_mut().step_by(2).zip(&self.scales) {
                *c = precision.sub(c, &precision.round(&Long::real(BigInt::ONE, scale - e)));
            }
            let mut roots = roots.clone();
            refine(precision, &lowered, &mut roots, self.budget)?;
            let Some(s) = self.half(precision, &roots, e)? else { continue };
            if let Some(squares) = self.round_coarsely(&s, precision.bits() as i64)? {
                return Ok(Some(squares));
            }
        }
        Ok(None)
    }

    /// About the least `e` with `f > t/2^e`, unless the precision cannot tell. Minima lie under the roots.
    fn depth<P: Precision>(&self, precision: &P, coefficients: &[P::Number]) -> Result<Option<i64>> {
        let t: Vec<Wide> = self.scales.iter().map(|&scale| Wide::from_polar(scale as f64, 0.0)).collect();
        let mut depth = 0f64;
        for z in self.roots.iter().filter(|z| !z.mantissa.im.is_negative()) {
            self.budget.check()?;
            let x = precision.round(&Long::real(z.mantissa.re.clone(), z.exponent));
            let (value, rough_x) = (precision.to_wide(&evaluate(precision, coefficients, &x)), precision.to_wide(&x));
            depth = depth.max(evaluate(&Doubles, &t, &Doubles.mul(&rough_x, &rough_x)).log2() - value.log2());
            // The value is real, so its argument is 0 or π.
            let is_negative = value.argument().abs() > 1.0;
            if is_negative || depth + GUARD_BITS > precision.bits() as f64 {
                return Ok(None);
            }
        }
        Ok(Some(depth.ceil() as i64))
    }

    /// The coefficients of `s`, if half the roots are above the axis.
    fn half<P: Precision>(&self, precision: &P, roots: &[P::Number], e: i64) -> Result<Option<Vec<Long>>> {
        let by_argument = |a: &Long, b: &Long| Doubles.round(a).argument().total_cmp(&Doubles.round(b).argument());
        let mut chosen: Vec<Long> =
            roots.iter().map(|z| precision.to_long(z)).filter(|z| z.mantissa.im.is_positive()).collect();
        if 2 * chosen.len() != roots.len() {
            return Ok(None);
        }
        chosen.sort_by(by_argument);
        if !self.is_one_sided() {
            // Roots that are spread round the circle keep the coefficients of s as small as those of f allow.
            chosen.iter_mut().step_by(2).for_each(|z| *z = z.conjugate());
            chosen.sort_by(by_argument);
        }
        // In bit-reversed order the partial products are spread too, and little cancels.
        let mut order: Vec<usize> = (0..chosen.len()).collect();
        order.sort_by_key(|index| index.reverse_bits());

        let lead = Rationals.sub(&ring().lead(&self.f), &power_of_two(self.scales[chosen.len()] - e));
        let guard = precision.bits() + lead.denom().bits();
        let root_of_lead = BigInt::from(((lead.numer().magnitude() << (2 * guard)) / lead.denom().magnitude()).sqrt());
        let mut s = vec![precision.round(&Long::real(root_of_lead, -(guard as i64)))];
        for z in order.into_iter().map(|index| precision.round(&chosen[index])) {
            self.budget.check()?;
            s.insert(0, precision.of_wide(Wide::ZERO));
            (1..s.len()).for_each(|k| s[k - 1] = precision.sub(&s[k - 1], &precision.mul(&s[k], &z)));
        }
        Ok(Some(s.iter().map(|c| precision.to_long(c)).collect()))
    }

    fn is_one_sided(&self) -> bool {
        self.may_be_one_sided && self.chart.is_some() && self.f.deg() <= 2 * MAX_ONE_SIDED_DEGREE
    }

    /// The certificate with about the fewest bits that give one, if `enough` do.
    fn round_coarsely(&self, s: &[Long], mut enough: i64) -> Result<Option<Vec<Square>>> {
        let Some(mut best) = self.rounded(s, enough) else { return Ok(None) };
        let mut too_few = 0i64;
        while enough - too_few > 1 + enough / NEGLIGIBLE_PART {
            self.budget.check()?;
            let bits = too_few.midpoint(enough);
            match self.rounded(s, bits) {
                Some(shorter) => (best, enough) = (shorter, bits),
                None => too_few = bits,
            }
        }
        Ok(self.squares(best))
    }

    /// The real and the imaginary part of `s` with so many bits below the polygon, and the rest that they leave, if
    /// that is plainly positive.
    fn rounded(&self, s: &[Long], bits: i64) -> Option<([RationalPolynomial; 2], RationalPolynomial)> {
        let ring = ring();
        let part = |is_imaginary: bool| {
            let coefficient = |(k, (c, scale)): (usize, (&Long, &i64))| {
                // Roots from one side are symmetric about the imaginary axis, so each part has one parity.
                let is_noise = self.is_one_sided() && ((s.len() - 1 - k) % 2 == 1) != is_imaginary;
                let mantissa = if is_imaginary { &c.mantissa.im } else { &c.mantissa.re };
                if is_noise { Rationals.zero() } else { nearest(mantissa, c.exponent, scale.div_euclid(2) - bits) }
            };
            ring.trimmed(s.iter().zip(&self.scales).enumerate().map(coefficient).collect())
        };
        let parts = [false, true].map(part);
        let rest = parts.iter().fold(self.f.clone(), |rest, part| ring.sub(&rest, &ring.square(part)));
        let is_positive = match self.chart {
            Some(_) => rest.len() == self.f.len() && rest.coefficients().iter().step_by(2).all(Signed::is_positive),
            None => self.absorbed(&rest).is_some(),
        };
        is_positive.then_some((parts, rest))
    }

    /// With `r² = c_k/c_(k+1)`, an odd term takes the same share from both its neighbours.
    fn absorbed(&self, rest: &RationalPolynomial) -> Option<Vec<Square>> {
        let balanced = |k: usize, _: &BigRational| power_of_two((self.scales[k] - self.scales[k + 1]).div_euclid(2));
        binomials(rest, &balanced)
            .filter(|squares| squares.last().is_some_and(|constant| constant.weight.is_positive()))
    }

    fn squares(&self, (parts, rest): ([RationalPolynomial; 2], RationalPolynomial)) -> Option<Vec<Square>> {
        let ring = ring();
        let Some(chart) = &self.chart else {
            let long = parts.map(|part| Square::constant(BigRational::one()).times_square(&part, 1));
            return Some([long.to_vec(), self.absorbed(&rest)?].concat());
        };
        let halves = parts.iter().flat_map(|part| [0, 1].map(|parity| (ring.deflate(part, parity, 2), parity)));
        let long = halves.filter(|(half, _)| !half.is_zero()).map(|(half, parity)| chart.square(&half, parity));
        let rest = ring.deflate(&rest, 0, 2).into_coefficients();
        let short = match self.needs_constant {
            true => chart.monomials_and_constant(&rest, |largest| power_of_two(floor_log2(&largest))),
            false => chart.monomials(rest),
        };
        Some(long.chain(short?).collect())
    }
}

/// The multiple of `2^last_place` that is nearest to `mantissa·2^exponent`.
fn nearest(mantissa: &BigInt, exponent: i64, last_place: i64) -> BigRational {
    let halves = shifted(mantissa, exponent - last_place + 1);
    Rationals.mul(&BigRational::from((halves + 1) >> 1), &power_of_two(last_place))
}
