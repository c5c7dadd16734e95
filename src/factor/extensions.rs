//! The constructors of extension fields, which are here because they have to factor.

use super::Factors;
use super::finite::conway::{conway_polynomial, standard_modulus};
use crate::algebra::{Budget, Error, FiniteField, Result, limits};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::{Extension, NumberField, Rationals};

fn checked<F: Factors>(ring: &PolynomialRing<F>, modulus: &Poly<F>, budget: &Budget) -> Result<Extension<F>> {
    limits::EXTENSION_DEGREE.check(modulus.deg())?;
    if !ring.is_irreducible(modulus, budget)? {
        return Err(Error::Reducible);
    }
    Ok(Extension::unchecked(ring.clone(), ring.monic(modulus)?))
}

impl<F: FiniteField> Extension<F> {
    /// `ring/(modulus)`. The generator is named after the variable of `ring`.
    ///
    /// # Errors
    /// [`Error::Reducible`], [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn new(ring: &PolynomialRing<F>, modulus: &Polynomial<F::Element>, budget: &Budget) -> Result<Self> {
        checked(ring, modulus, budget)
    }

    /// `F_(p^degree)` over its prime field, with the generator `a`.
    ///
    /// Up to 2^24 elements the modulus is the Conway polynomial. Beyond, it is the monic irreducible polynomial
    /// whose largest coefficient is least, and of those the first when coefficients are compared from the top.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for degree 0 or a base that is no prime field, [`Error::Limit`] and
    /// [`Error::OutOfTime`].
    pub fn standard(prime_field: F, degree: usize, budget: &Budget) -> Result<Self> {
        Self::over_prime_field(prime_field, degree, |ring| standard_modulus(ring, degree, budget))
    }

    /// The same with the Conway polynomial at any size, as Sage, Magma and GAP have it.
    ///
    /// # Errors
    /// As [`standard`](Self::standard), and [`Error::Unsupported`] if the search would take more than a few seconds.
    /// It needs the factors of `p^degree − 1`, and is quick where the degree is prime.
    ///
    /// ```
    /// use continuant::{Extension, PrimeField};
    ///
    /// let field = Extension::conway(PrimeField::new(4099)?, 2, &Default::default())?;
    /// assert_eq!(field.modulus().coefficients(), [2, 4095, 1]);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn conway(prime_field: F, degree: usize, budget: &Budget) -> Result<Self> {
        Self::over_prime_field(prime_field, degree, |ring| conway_polynomial(ring, degree, budget))
    }

    fn over_prime_field(
        prime_field: F,
        degree: usize,
        find: impl Fn(&PolynomialRing<F>) -> Result<Poly<F>>,
    ) -> Result<Self> {
        limits::EXTENSION_DEGREE.check(degree)?;
        if degree == 0 || prime_field.degree() != 1 {
            return Err(Error::Unsupported("a standard extension is of degree at least 1 over a prime field"));
        }
        let ring = PolynomialRing::new(prime_field).with_variable("a");
        let modulus = find(&ring)?;
        Ok(Self::unchecked(ring, modulus))
    }
}

impl NumberField {
    /// `ring/(modulus)`. The generator is named after the variable of `ring`.
    ///
    /// # Errors
    /// [`Error::Reducible`], [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn new(
        ring: &PolynomialRing<Rationals>,
        modulus: &Polynomial<num_rational::BigRational>,
        budget: &Budget,
    ) -> Result<Self> {
        Ok(Self { extension: checked(ring, modulus, budget)? })
    }
}
