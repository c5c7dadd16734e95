//! The search for a short certificate.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::spectral::Spectral;
use super::terms::{Certificate, Square, end_factors, max_useful_length, polynomial_length, ring};
use super::{coefficients, completing, gram, halving};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::factor::square_free_parts;
use crate::poly::Polynomial;
use crate::real::{Interval, has_root_inside, sign_at};
use crate::rings::RationalPolynomial;
use crate::rings::rationals::to_primitive;

/// Up to this degree a Gram matrix is tried.
const MAX_GRAM_DEGREE: usize = 16;
/// A polynomial with few terms is halved down to this degree.
const HALVED_DEGREE: usize = 4;
/// Up to this degree the sign is decided first. Beyond, that costs more than a certificate from doubles.
const MAX_EAGER_DEGREE: usize = 60;
/// No certificate from the roots has fewer characters than this for each degree.
const SPECTRAL_LENGTH_PER_DEGREE: usize = 20;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub on: &'a Interval,
    /// Whether some term must plainly be positive.
    pub is_strict: bool,
    pub budget: &'a Budget,
}

/// A positive multiple of `f` with integer coefficients.
pub fn cleared(f: &RationalPolynomial) -> Polynomial<BigInt> {
    Polynomial { coefficients: clear_denominators(f.coefficients()).0 }
}

impl Search<'_> {
    /// A certificate, exactly if the claim about `f` is true.
    pub fn certificate(self, f: &RationalPolynomial) -> Result<Option<Certificate>> {
        if f.is_constant() {
            let c = ring().lead(f);
            let holds = c.is_positive() || (c.is_zero() && !self.is_strict);
            return Ok(holds.then(|| Certificate::new([Square::constant(c)], self.on)));
        }
        if self.fails_plainly(f) {
            return Ok(None);
        }
        let (square, core) = self.without_plain_factors(f)?;
        let is_positive_at = |point: &BigRational| sign_at(&cleared(&core), point) == Ordering::Greater;
        if !self.on.ends().into_iter().flatten().all(is_positive_at) || !is_positive_at(&self.on.inner_point()) {
            return Ok(None);
        }
        let found = if core.is_constant() { self.certificate(&core)? } else { self.for_core(&core)? };
        Ok(found.map(|found| found.times(&[square], self.on)))
    }

    /// Whether the claim fails at an end, towards infinity, or at 0 or ±1.
    fn fails_plainly(self, f: &RationalPolynomial) -> bool {
        let (integral, [a, b]) = (cleared(f), self.on.ends());
        let least = if self.is_strict { Ordering::Greater } else { Ordering::Equal };
        let small = [0, 1, -1].map(|n| BigRational::from_integer(n.into()));
        let mut points = small.iter().filter(|point| self.on.contains(point)).chain(self.on.closed_ends());
        let falls_rightwards = ring().lead(f).is_negative();
        (b.is_none() && falls_rightwards)
            || (a.is_none() && falls_rightwards == f.deg().is_multiple_of(2))
            || points.any(|point| sign_at(&integral, point) < least)
    }

    /// `f` as a square times a core that, if the claim is true, is positive up to the ends. The square has the roots
    /// at the ends, and unless the claim is strict, every repeated factor.
    fn without_plain_factors(self, f: &RationalPolynomial) -> Result<(Square, RationalPolynomial)> {
        let (ring, ends) = (ring(), end_factors(self.on));
        let (mut square, mut divisors) = (Square::constant(BigRational::one()), Vec::new());
        for (mut part, multiplicity) in square_free_parts(&ring, f, self.budget)? {
            for (side, end) in self.on.ends().into_iter().enumerate() {
                if end.is_some_and(|end| sign_at(&to_primitive(&part), end) == Ordering::Equal) {
                    part = ring.cofactor(&part, &ends[side], self.budget)?;
                    square.ends[side] = multiplicity;
                    divisors.push(ring.pow(&ends[side], &multiplicity.into()));
                }
            }
            if !self.is_strict && multiplicity > 1 && !part.is_constant() {
                square = square.times_square(&part, multiplicity / 2);
                divisors.push(ring.pow(&part, &(multiplicity / 2 * 2).into()));
            }
        }
        Ok((square, ring.cofactor(f, &ring.product(&divisors), self.budget)?))
    }

    fn has_root(self, f: &RationalPolynomial) -> Result<bool> {
        for (part, _) in square_free_parts(&ring(), f, self.budget)? {
            if has_root_inside(&to_primitive(&part), self.on, self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For an `f` that is positive at the ends and somewhere between.
    fn for_core(self, f: &RationalPolynomial) -> Result<Option<Certificate>> {
        let is_eager = f.deg() <= MAX_EAGER_DEGREE;
        if is_eager && self.has_root(f)? {
            return Ok(None);
        }
        let mut best = Best { search: self, certificate: None };
        coefficients::candidates(f, self.on, self.budget)?.into_iter().for_each(|squares| best.offer(squares));
        self.try_completing(f, &mut best)?;
        if f.deg() > MAX_GRAM_DEGREE {
            self.try_halving(f, &mut best)?
        } else {
            self.try_gram(f, &mut best)?
        }
        if best.length() > SPECTRAL_LENGTH_PER_DEGREE * f.deg() + polynomial_length(f) {
            self.try_roots(f, is_eager, &mut best)?;
        }
        Ok(best.certificate)
    }

    fn try_completing(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        let longest = best.length().min(max_useful_length(f));
        for (square, rest) in completing::candidates(f, longest, self.budget)? {
            // From the bottom the rest is a power of x times something shorter, which a strict claim cannot use.
            let is_shorter =
                rest.deg() < f.deg() || (!self.is_strict && rest.coefficients()[..2].iter().all(Zero::is_zero));
            if is_shorter && let Some(rest) = self.certificate(&rest)? {
                best.offer([vec![square], rest.squares].concat());
            }
        }
        Ok(())
    }

    fn try_halving(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        if let Some((squares, rest)) = halving::start(f, HALVED_DEGREE, self.budget)?
            && let Some(rest) = self.certificate(&rest)?
        {
            best.offer([squares, rest.squares].concat());
        }
        Ok(())
    }

    fn try_gram(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        for (squares, rest) in gram::starts(f, self.on, self.budget)? {
            let endings =
                if rest.is_zero() { vec![Vec::new()] } else { coefficients::candidates(&rest, self.on, self.budget)? };
            endings.into_iter().for_each(|ending| best.offer([squares.clone(), ending].concat()));
        }
        Ok(())
    }

    /// After this there is a certificate, if `f` is positive. Where that `is_known`, the degree is small, and it is
    /// worth going on for a shorter one.
    fn try_roots(self, f: &RationalPolynomial, is_known: bool, best: &mut Best) -> Result<()> {
        // A certificate for a larger set is often shorter, and is found with less precision.
        for larger in self.on.enlargements() {
            if let Some(mut spectral) = Spectral::new(f, &larger, self.is_strict, self.budget)?
                && let Some(squares) = spectral.in_doubles()?
            {
                best.offer(squares);
                if !is_known && best.certificate.is_some() {
                    return Ok(());
                }
            }
        }
        let Some(mut spectral) = Spectral::new(f, self.on, self.is_strict, self.budget)? else { return Ok(()) };
        if let Some(squares) = spectral.in_doubles()? {
            best.offer(squares);
        } else if is_known || (best.certificate.is_none() && !self.has_root(f)?) {
            best.offer(spectral.at_rising_precision()?);
        }
        Ok(())
    }
}

/// The shortest certificate so far.
struct Best<'a> {
    search: Search<'a>,
    certificate: Option<Certificate>,
}

impl Best<'_> {
    fn length(&self) -> usize {
        self.certificate.as_ref().map_or(usize::MAX, |certificate| certificate.length)
    }

    fn offer(&mut self, squares: Vec<Square>) {
        let Search { on, is_strict, .. } = self.search;
        let offered = Certificate::new(squares, on);
        if offered.length < self.length() && (!is_strict || offered.is_strict(on)) {
            self.certificate = Some(offered);
        }
    }
}
