//! Powers and products, whose size is checked against the limits before they are multiplied out.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use crate::algebra::{Budget, Field, Result, Ring, limits};
use crate::poly::{Poly, PolynomialRing};
use crate::text::Notation;

/// An exponent past every limit. It keeps the estimates finite, so that a zero times it is still zero.
const HUGE_EXPONENT: f64 = 1e30;

/// `(base·X^shift)^exponent`, not yet expanded.
pub struct Value<F: Ring> {
    pub base: Poly<F>,
    pub shift: usize,
    pub exponent: BigUint,
}

impl<F: Field + Notation> Value<F> {
    pub fn plain(base: Poly<F>) -> Self {
        Self { base, shift: 0, exponent: BigUint::ONE }
    }

    pub fn dense(self, ring: &PolynomialRing<F>, budget: &Budget) -> Result<Poly<F>> {
        let Self { base, shift, .. } = expand(ring, vec![self], budget)?;
        if shift == 0 {
            return Ok(base);
        }
        Ok(ring.trimmed(std::iter::repeat_n(ring.base().zero(), shift).chain(base.coefficients).collect()))
    }
}

/// An estimate from above of what a product expands to.
#[derive(Default)]
pub struct Size {
    degree: f64,
    /// The degree without the power of the variable that divides everything.
    spread: f64,
    coefficient_bits: f64,
}

impl Size {
    pub fn of_degree(degree: usize) -> Self {
        Self { degree: degree as f64, ..Self::default() }
    }

    /// Adds one more factor to the estimate, and refuses if that is too much.
    pub fn include<F: Field + Notation>(&mut self, ring: &PolynomialRing<F>, value: &Value<F>) -> Result<()> {
        let exponent = value.exponent.to_f64().unwrap_or(HUGE_EXPONENT).min(HUGE_EXPONENT);
        self.degree += exponent * (value.base.deg() + value.shift) as f64;
        self.spread += exponent * value.base.deg() as f64;
        self.coefficient_bits += exponent * ring.base().growth_bits(value.base.coefficients());
        self.check(ring)
    }

    pub fn check<F: Field + Notation>(&self, ring: &PolynomialRing<F>) -> Result<()> {
        limits::DEGREE.check(self.degree as u64)?;
        limits::COEFFICIENT_BITS.check(self.coefficient_bits as u64)?;
        let storage = (self.degree + 1.0) * ring.base().storage_bits() as f64;
        limits::EXPANDED_BITS.check((storage + (self.spread + 1.0) * self.coefficient_bits) as u64)
    }
}

/// The product, with an exponent of 1.
pub fn expand<F: Field + Notation>(
    ring: &PolynomialRing<F>,
    mut factors: Vec<Value<F>>,
    budget: &Budget,
) -> Result<Value<F>> {
    if let [only] = &factors[..]
        && only.exponent.is_one()
    {
        return Ok(factors.swap_remove(0));
    }
    let mut size = Size::default();
    factors.iter().try_for_each(|factor| size.include(ring, factor))?;
    let shift = factors.iter().map(|factor| factor.shift * factor.exponent.to_usize().unwrap_or(0)).sum();
    let nontrivial = factors.into_iter().filter(|factor| !ring.is_one(&factor.base));
    let powers = nontrivial.map(|factor| power(ring, factor.base, &factor.exponent, budget));
    Ok(Value { shift, ..Value::plain(ring.product(&powers.collect::<Result<Vec<_>>>()?)) })
}

fn power<F: Field>(ring: &PolynomialRing<F>, base: Poly<F>, exponent: &BigUint, budget: &Budget) -> Result<Poly<F>> {
    if exponent.is_one() {
        return Ok(base);
    }
    (0..exponent.bits()).rev().try_fold(ring.one(), |power, bit| {
        budget.check()?;
        let squared = ring.square(&power);
        Ok(if exponent.bit(bit) { ring.mul(&base, &squared) } else { squared })
    })
}
