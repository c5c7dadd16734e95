//! Polynomials with square roots adjoined, one above another.
//!
//! The roots need not be independent. Nothing here divides, and a sign comes out rightly either way.

use num_rational::BigRational;

use crate::algebra::{Budget, Result, Ring, limits};
use crate::arith::modular::exact_sqrt;
use crate::rings::rationals::polynomials;
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::Expr;

#[derive(Clone, Debug)]
pub enum Surd {
    Polynomial(RationalPolynomial),
    /// `a + b·√p` with `b ≠ 0`, for the radicand `p` of this level. Both parts have lower roots only.
    Adjoined(usize, Box<[Surd; 2]>),
}

/// Refuses a product of polynomials, each to a power, that would be past a limit.
pub fn check_size<'a>(powers: impl IntoIterator<Item = (&'a RationalPolynomial, usize)>) -> Result<()> {
    let (mut degree, mut bits) = (0u64, 0u64);
    for (f, exponent) in powers {
        let terms = f.coefficients().iter().filter(|c| !Rationals.is_zero(c));
        let own_bits = terms.clone().map(|c| c.numer().bits() + c.denom().bits() - 2).max().unwrap_or(0);
        let growth = own_bits + u64::from(terms.count().next_power_of_two().ilog2());
        degree = degree.saturating_add((f.deg() as u64).saturating_mul(exponent as u64));
        bits = bits.saturating_add(growth.saturating_mul(exponent as u64));
    }
    limits::FACTOR_DEGREE.check(degree)?;
    limits::COEFFICIENT_BITS.check(bits)?;
    limits::EXPANDED_BITS.check(bits * (degree + 1))
}

impl Surd {
    pub fn constant(c: BigRational) -> Self {
        Self::Polynomial(polynomials().constant(c))
    }

    pub fn integer(n: i64) -> Self {
        Self::constant(Rationals.small(n))
    }

    pub fn as_polynomial(&self) -> Option<&RationalPolynomial> {
        if let Self::Polynomial(f) = self { Some(f) } else { None }
    }

    pub fn is_zero(&self) -> bool {
        self.as_polynomial().is_some_and(RationalPolynomial::is_zero)
    }

    fn level(&self) -> Option<usize> {
        if let Self::Adjoined(level, _) = self { Some(*level) } else { None }
    }

    fn adjoined(level: usize, a: Self, b: Self) -> Self {
        if b.is_zero() { a } else { Self::Adjoined(level, Box::new([a, b])) }
    }

    pub fn scaled(&self, c: &BigRational) -> Self {
        match self {
            Self::Polynomial(f) => Self::Polynomial(polynomials().scale(c, f)),
            Self::Adjoined(level, parts) => Self::adjoined(*level, parts[0].scaled(c), parts[1].scaled(c)),
        }
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Rationals.small(-1))
    }

    pub fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Polynomial(f), Self::Polynomial(g)) => Self::Polynomial(polynomials().add(f, g)),
            (Self::Adjoined(level, own), Self::Adjoined(_, others)) if self.level() == other.level() => {
                Self::adjoined(*level, own[0].plus(&others[0]), own[1].plus(&others[1]))
            }
            (Self::Adjoined(level, own), _) if self.level() > other.level() => {
                Self::adjoined(*level, own[0].plus(other), own[1].clone())
            }
            _ => other.plus(self),
        }
    }

    /// The leading coefficient of the polynomial that goes with the highest roots.
    pub fn lead(&self) -> BigRational {
        match self {
            Self::Polynomial(f) => polynomials().lead(f),
            Self::Adjoined(_, parts) => parts[1].lead(),
        }
    }

    /// The constant `c` with `self = c·other`, for `other ≠ 0`.
    pub fn ratio_to(&self, other: &Self) -> Option<BigRational> {
        let ratio = Rationals.mul(&self.lead(), &other.lead().recip());
        self.plus(&other.scaled(&-&ratio)).is_zero().then_some(ratio)
    }
}

#[derive(Default)]
pub struct Tower {
    radicands: Vec<Surd>,
}

impl Tower {
    pub fn height(&self) -> usize {
        self.radicands.len()
    }

    fn radicand(&self, level: usize) -> &Surd {
        &self.radicands[level]
    }

    /// The root of a `radicand ≠ 0`. One that differs from an earlier one by the square of a constant adds no level.
    pub fn square_root(&mut self, radicand: Surd) -> Result<Surd> {
        let root_of_ratio = |(level, known): (usize, &Surd)| {
            let ratio = radicand.ratio_to(known)?;
            Some((level, BigRational::new_raw(exact_sqrt(ratio.numer())?, exact_sqrt(ratio.denom())?)))
        };
        let (level, scale) = self
            .radicands
            .iter()
            .enumerate()
            .find_map(root_of_ratio)
            .unwrap_or((self.radicands.len(), Rationals.one()));
        if level == self.radicands.len() {
            limits::SQUARE_ROOTS.check(level + 1)?;
            self.radicands.push(radicand);
        }
        Ok(Surd::adjoined(level, Surd::integer(0), Surd::constant(scale)))
    }

    pub fn times(&self, left: &Surd, right: &Surd) -> Result<Surd> {
        Ok(match (left, right) {
            _ if left.is_zero() || right.is_zero() => Surd::integer(0),
            (Surd::Polynomial(f), Surd::Polynomial(g)) => {
                check_size([(f, 1), (g, 1)])?;
                Surd::Polynomial(polynomials().mul(f, g))
            }
            (Surd::Adjoined(level, first), Surd::Adjoined(_, second)) if left.level() == right.level() => {
                let ([a, b], [c, d]) = (&**first, &**second);
                let plain = self.times(a, c)?.plus(&self.times(&self.times(b, d)?, self.radicand(*level))?);
                Surd::adjoined(*level, plain, self.times(a, d)?.plus(&self.times(b, c)?))
            }
            (Surd::Adjoined(level, parts), _) if left.level() > right.level() => {
                Surd::adjoined(*level, self.times(&parts[0], right)?, self.times(&parts[1], right)?)
            }
            _ => self.times(right, left)?,
        })
    }

    pub fn power(&self, base: &Surd, exponent: usize, budget: &Budget) -> Result<Surd> {
        check_size(base.as_polynomial().map(|f| (f, exponent)))?;
        if exponent <= 1 {
            return Ok(if exponent == 0 { Surd::integer(1) } else { base.clone() });
        }
        let half = self.power(base, exponent / 2, budget)?;
        budget.check()?;
        let square = self.times(&half, &half)?;
        if exponent % 2 == 1 { self.times(&square, base) } else { Ok(square) }
    }

    /// `a² − b²·p`, the product of `a + b·√p` and `a − b·√p`.
    pub fn norm(&self, level: usize, [a, b]: &[Surd; 2]) -> Result<Surd> {
        Ok(self.times(a, a)?.plus(&self.times(&self.times(b, b)?, self.radicand(level))?.negated()))
    }

    /// As an expression, for printing.
    pub fn expr(&self, surd: &Surd) -> Expr {
        match surd {
            Surd::Polynomial(f) => Expr::Polynomial(f.clone()),
            Surd::Adjoined(level, parts) => {
                let is_negative = parts[1].lead() < Rationals.zero();
                let coefficient = self.expr(&if is_negative { parts[1].negated() } else { parts[1].clone() });
                let root = Expr::Root(Box::new(self.expr(self.radicand(*level))), 2);
                let is_one = matches!(&coefficient, Expr::Polynomial(f) if polynomials().is_one(f));
                let term = if is_one { root } else { Expr::Product(vec![(false, coefficient), (false, root)]) };
                let mut terms = match self.expr(&parts[0]) {
                    Expr::Sum(terms) => terms,
                    plain => Vec::from_iter((!parts[0].is_zero()).then_some((false, plain))),
                };
                terms.push((is_negative, term));
                Expr::Sum(terms)
            }
        }
    }
}
