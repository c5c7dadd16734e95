//! Prime ideals of degree 1, each of which maps a number field onto `F_p`.

use num_rational::BigRational;

use crate::algebra::{Budget, Result};
use crate::arith::fractions::clear_denominators;
use crate::factor::finite::degree_pattern::{FIRST_PRIME, Pattern};
use crate::factor::finite::equal_degree::roots;
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::reconstruct::{GlobalField, images};
use crate::rings::{NumberField, PrimeField};

#[derive(Clone, Copy)]
pub struct PrimeIdeal {
    pub field: PrimeField,
    /// The image of the generator.
    pub root: u64,
}

impl PrimeIdeal {
    /// One over each suitable prime that has any and does not divide the discriminant.
    pub fn all(
        number_field: &NumberField,
        suits: impl Fn(u64) -> bool,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Self>> {
        let over = |field: PrimeField| {
            budget.check()?;
            let Some(image) = number_field.image(field) else { return Ok(None) };
            Ok(roots(image.polynomial_ring(), image.modulus(), budget)?.pop().map(|root| Self { field, root }))
        };
        PrimeField::all_from(FIRST_PRIME).filter(move |field| suits(field.p())).filter_map(move |p| over(p).transpose())
    }

    /// `None` if the prime divides a denominator.
    pub fn image(&self, c: &Polynomial<BigRational>) -> Option<u64> {
        let ring = PolynomialRing::new(self.field);
        Some(ring.evaluate(&ring.trimmed(images(&self.field, &clear_denominators(c.coefficients()))?), &self.root))
    }

    /// Whether an element plainly is no square.
    pub fn is_non_residue(&self, image: u64) -> bool {
        self.field.modulus.pow(image, self.field.p() / 2) > 1
    }

    /// How a monic `f` factors, if its image is square-free.
    pub fn pattern(&self, f: &Poly<NumberField>, budget: &Budget) -> Result<Option<Pattern>> {
        let Some(coefficients) = f.coefficients().iter().map(|c| self.image(c)).collect() else { return Ok(None) };
        Pattern::of(PolynomialRing::new(self.field), &Polynomial { coefficients }, budget)
    }
}
