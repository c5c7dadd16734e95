//! An interval as the half-line `u ≥ 0`, by `u = (x − a)/(b − x)`, where an infinite end contributes 1.
//!
//! A polynomial of degree `n` is then `Σ G_k·(x − a)^k·(b − x)^(n−k)`, and it is positive where `G(u)` is.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::terms::{Square, end_factors, ring};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::compare;
use crate::real::Interval;
use crate::rings::{RationalPolynomial, Rationals};

pub struct Chart<'a> {
    on: &'a Interval,
    degree: usize,
    /// Whether `u` is measured from the lower end, and from the upper.
    sides: [bool; 2],
}

impl<'a> Chart<'a> {
    /// The chart of the whole interval. The line has none.
    pub fn of(on: &'a Interval, degree: usize) -> Option<Self> {
        Self::with_sides(on, degree, on.ends().map(|end| end.is_some()))
    }

    /// The chart that uses only the chosen ends, of which the interval must have each.
    pub fn with_sides(on: &'a Interval, degree: usize, sides: [bool; 2]) -> Option<Self> {
        let has_ends = on.ends().iter().zip(sides).all(|(end, is_used)| end.is_some() || !is_used);
        (has_ends && sides != [false; 2]).then_some(Self { on, degree, sides })
    }

    fn width(&self) -> Option<BigRational> {
        let ([Some(a), Some(b)], [true, true]) = (self.on.ends(), self.sides) else { return None };
        Some(b - a)
    }

    /// The `n + 1` coefficients of `G`.
    pub fn image(&self, f: &RationalPolynomial, budget: &Budget) -> Result<Vec<BigRational>> {
        let (ring, one, [a, b]) = (ring(), BigRational::one(), self.on.ends());
        let at = |start: Option<&BigRational>, step: BigRational, f: &RationalPolynomial| {
            let line = ring.trimmed(vec![start.cloned().unwrap_or_default(), step]);
            let image = if line == ring.monomial(1) { f.clone() } else { ring.compose(f, &line, budget)? };
            Ok(ring.padded(&image, self.degree + 1))
        };
        let Some(width) = self.width() else { return if self.sides[0] { at(a, one, f) } else { at(b, -one, f) } };
        // With v = (x − a)/(b − a), we have 1/v = 1 + 1/u.
        let reversed = |mut coefficients: Vec<BigRational>| {
            coefficients.reverse();
            coefficients
        };
        let in_reciprocal = ring.trimmed(reversed(at(a, width.clone(), f)?));
        let scale = Rationals.pow(&width.recip(), &self.degree.into());
        Ok(reversed(at(Some(&one), one.clone(), &ring.scale(&scale, &in_reciprocal))?))
    }

    /// The exponents of the ends that `u^k` stands for among the polynomials of degree `n`.
    fn ends(&self, k: usize, n: usize) -> [usize; 2] {
        match self.sides {
            [true, true] => [k, n - k],
            [true, false] => [k, 0],
            _ => [0, k],
        }
    }

    /// `u^parity·e(u)²`, whose degree is at most that of the chart.
    pub fn square(&self, e: &RationalPolynomial, parity: usize) -> Square {
        let (ring, [lower, upper]) = (ring(), end_factors(self.on));
        let (above, below) = match self.sides {
            [true, true] => (lower, upper),
            [true, false] => (lower, ring.one()),
            _ => (upper, ring.one()),
        };
        let horner = |(value, power): (RationalPolynomial, RationalPolynomial), c: &BigRational| {
            (ring.add(&ring.mul(&value, &above), &ring.scale(c, &power)), ring.mul(&power, &below))
        };
        let (base, _) = e.coefficients().iter().rev().fold((ring.zero(), ring.one()), horner);
        let ends = self.ends(parity, self.degree - 2 * e.deg());
        Square { ends, ..Square::constant(BigRational::one()) }.times_square(&base, 1)
    }

    /// One term for each coefficient of `G`, if none is negative.
    pub fn monomials(&self, image: Vec<BigRational>) -> Option<Vec<Square>> {
        let term = |(k, weight): (usize, BigRational)| {
            (!weight.is_negative()).then(|| Square { ends: self.ends(k, self.degree), ..Square::constant(weight) })
        };
        image.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(term).collect()
    }

    /// The same with a constant taken out first, since between two ends every such term vanishes at one of them. The
    /// constant is what `choose` makes of the largest possible.
    pub fn monomials_and_constant(
        &self,
        image: &[BigRational],
        choose: impl Fn(BigRational) -> BigRational,
    ) -> Option<Vec<Square>> {
        // 1 = ((x − a) + (b − x))^n/(b − a)^n.
        let ring = ring();
        let of_one = ring.pow(&ring.trimmed(vec![self.width()?.recip(); 2]), &self.degree.into());
        let largest =
            image.iter().zip(of_one.coefficients()).map(|(c, unit)| Rationals.mul(c, &unit.recip())).min_by(compare)?;
        let constant = choose(Some(largest).filter(Signed::is_positive)?);
        let rest =
            image.iter().zip(of_one.coefficients()).map(|(c, unit)| Rationals.sub(c, &Rationals.mul(unit, &constant)));
        Some([self.monomials(rest.collect())?, vec![Square::constant(constant)]].concat())
    }
}
