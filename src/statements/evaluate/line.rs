//! The line that a statement is evaluated on, and the parameter `t` that runs along it.
//!
//! Most often `t` is the variable itself. Where the roots are those of one linear radicand, `t` is the highest of them,
//! which makes them all polynomials: `x = (t^k − b)/a`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::real::{RealRoot, real_factors};
use crate::rings::rationals::polynomials;
use crate::rings::{RationalPolynomial, Rationals};

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The value of the second variable, if there is one.
    pub second_value: Option<i64>,
    pub radical: Option<Radical>,
}

/// `t` is the root of this index of the linear radicand. For an even index, no point of the line has `t < 0`.
#[derive(Clone, Debug)]
pub struct Radical {
    pub radicand: RationalPolynomial,
    pub index: usize,
}

impl Line {
    /// The variable as a polynomial in `t`.
    pub fn variable(&self) -> RationalPolynomial {
        let ring = polynomials();
        let Some(Radical { radicand, index }) = &self.radical else { return ring.monomial(1) };
        let above = ring.sub(&ring.monomial(*index), &ring.constant(ring.coefficient(radicand, 0)));
        ring.scale(&ring.lead(radicand).recip(), &above)
    }

    pub fn is_half(&self) -> bool {
        self.radical.as_ref().is_some_and(|radical| radical.index % 2 == 0)
    }

    /// Whether the variable falls as `t` rises.
    pub fn is_reversed(&self) -> bool {
        self.radical.as_ref().is_some_and(|radical| polynomials().lead(&radical.radicand).is_negative())
    }

    /// The variable at a fraction `t`. A half-line goes on below 0 by symmetry, so that this is monotonic.
    pub fn at(&self, t: &BigRational) -> BigRational {
        let (ring, x) = (polynomials(), self.variable());
        let value = ring.evaluate(&x, t);
        let mirrored = || Rationals.sub(&(ring.coefficient(&x, 0) * BigInt::from(2)), &value);
        if self.is_half() && t.is_negative() { mirrored() } else { value }
    }

    /// The variable at a point of the line.
    pub fn image(&self, t: &RealRoot, budget: &Budget) -> Result<RealRoot> {
        if self.radical.is_none() { Ok(t.clone()) } else { t.image([&self.variable(), &polynomials().one()], budget) }
    }

    /// The `t` at which the variable is `x`, if there is one.
    pub fn preimage(&self, x: &RealRoot, budget: &Budget) -> Result<Option<RealRoot>> {
        if self.radical.is_none() {
            return Ok(Some(x.clone()));
        }
        let (ring, variable) = (polynomials(), self.variable());
        limits::FACTOR_DEGREE.check(variable.deg().saturating_mul(x.f.deg()))?;
        let is_in_bracket = |t: &RealRoot| {
            let [from_low, from_high] =
                x.bracket().each_ref().map(|end| t.sign_of(&ring.sub(&variable, &ring.constant(end.clone()))));
            from_low.is_ge() && from_high.is_le() && (!self.is_half() || t.sign_of(&ring.monomial(1)).is_ge())
        };
        let factors = real_factors(&ring.compose(&x.polynomial(), &variable, budget)?, budget)?;
        Ok(factors.into_iter().flat_map(|found| found.roots).find(is_in_bracket))
    }
}

pub const HIGHER_ROOT: Error =
    Error::Unsupported("roots beyond square roots are taken of one linear expression only, as in (1 + x)^(1/3)");
