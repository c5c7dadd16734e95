//! Factoring over a number field `K = Q(a)` by Trager's method: through the norm of `f(X − s·a)`.
//!
//! For all but a few `s` that norm is square-free, and then `X + s·a` generates the algebra `K[X]/(f)` over Q. The
//! fields that the algebra is a product of belong both to the factors of `f` and to those of the norm. So each factor
//! of `f` is its gcd with one factor of the norm, taken at `X + s·a`.

use std::ops::ControlFlow;

use num_bigint::BigInt;

use crate::algebra::{Budget, Error, FiniteField, Result, Ring, limits};
use crate::arith::fractions::clear_denominators;
use crate::factor::rational;
use crate::poly::{Modulus, Poly, Polynomial, PolynomialRing};
use crate::rings::integers::IntegerPolynomial;
use crate::rings::rationals::to_primitive;
use crate::rings::reconstruct::{GlobalField, reconstruct};
use crate::rings::{Extension, NumberField, PrimeField, Rationals};

type ImageRing = PolynomialRing<Extension<PrimeField>>;
type Image = Poly<Extension<PrimeField>>;

/// The factors of a monic square-free `f`.
pub fn irreducible_factors(
    ring: &PolynomialRing<NumberField>,
    f: &Poly<NumberField>,
    budget: &Budget,
) -> Result<Vec<Poly<NumberField>>> {
    let norm = Norm::of(ring, f, budget)?;
    let below = rational::irreducible_factors(&norm.polynomial, budget)?;
    if below.len() == 1 {
        return Ok(vec![f.clone()]);
    }
    let field = ring.base();
    let factor_above = |below: &IntegerPolynomial| {
        let solve = |ring: &ImageRing, images: &[Image]| {
            let value = Modulus::new(ring, &images[0])?.substitute(&images[1], &images[2])?;
            Ok(ControlFlow::Continue(ring.gcd(&images[0], &value, budget)?.coefficients))
        };
        let lifted = ring.map(below, |c| field.integer(c));
        let inputs = [f, &lifted, &norm.primitive_element].map(Polynomial::coefficients);
        reconstruct(field, &inputs, 0, budget, solve, |candidate| {
            let candidate = ring.polynomial(candidate);
            let has_degree = candidate.deg() * field.dimension() == below.deg();
            Ok((has_degree && ring.exact_quotient(f, &candidate, budget)?.is_some()).then_some(candidate))
        })
    };
    let factors = below.iter().map(factor_above).collect::<Result<Vec<_>>>()?;
    let multiplies_out = ring.equals(&ring.product(&factors), f);
    multiplies_out.then_some(factors).ok_or(Error::Internal("the factors do not multiply out"))
}

/// The algebra `K[X]/(f)` written as `Q[Y]/(polynomial)`, so that their factors correspond.
pub struct Norm {
    /// Square-free and primitive.
    pub polynomial: IntegerPolynomial,
    /// `Y` as `X + s·a`.
    pub primitive_element: Poly<NumberField>,
}

impl Norm {
    /// For a monic square-free `f`.
    pub fn of(ring: &PolynomialRing<NumberField>, f: &Poly<NumberField>, budget: &Budget) -> Result<Self> {
        let (field, rationals) = (ring.base(), PolynomialRing::new(Rationals));
        limits::FACTOR_DEGREE.check(f.deg() * field.dimension())?;
        for shift in (0..).flat_map(|s| [-s, s + 1]) {
            let offset = field.mul(&field.small(shift), &field.extension.generator());
            let shifted = ring.compose(f, &ring.polynomial(vec![field.neg(&offset), field.one()]), budget)?;
            let polynomial = norm(ring, &shifted, budget)?;
            if rationals.gcd(&polynomial, &rationals.derivative(&polynomial), budget)?.is_constant() {
                let primitive_element = ring.polynomial(vec![offset, field.one()]);
                return Ok(Self { polynomial: to_primitive(&polynomial), primitive_element });
            }
        }
        Err(Error::Internal("no shift makes the norm square-free"))
    }
}

/// The product of the conjugates of a monic `f`. Its power sums are the traces of those of `f`.
fn norm(ring: &PolynomialRing<NumberField>, f: &Poly<NumberField>, budget: &Budget) -> Result<Poly<Rationals>> {
    let field = ring.base();
    let (dimension, degree) = (field.dimension(), field.dimension() * f.deg());
    // The norm is a resultant over its leading coefficient, and the rows of Sylvester's matrix bound both.
    let row_bits = |coordinates: &[_]| {
        clear_denominators(coordinates).0.iter().map(BigInt::magnitude).sum::<num_bigint::BigUint>().bits()
    };
    let coordinates: Vec<_> = f.coefficients().iter().flat_map(|c| field.to_rationals(c)).collect();
    let known_bits = dimension as u64 * (row_bits(&coordinates) + row_bits(field.extension.modulus().coefficients()));

    let solve = |ring: &ImageRing, images: &[Image]| {
        let (extension, prime_ring) = (ring.base(), ring.base().polynomial_ring());
        let prime = prime_ring.base();
        let traces = power_sums(prime_ring, extension.modulus(), dimension);
        let sums = power_sums(ring, &images[0], degree + 1);
        let sums: Vec<u64> = sums[1..].iter().rev().map(|sum| prime.dot(sum.coefficients(), &traces)).collect();
        // Newton's identities, for the coefficients from the top.
        let mut coefficients = vec![1];
        for k in 1..=degree {
            let scale = prime.inverse(&prime.small(-(k as i64))).ok_or(Error::DivisionByZero)?;
            coefficients.push(prime.mul(&prime.dot(&coefficients, &sums[degree - k..]), &scale));
        }
        let packed =
            coefficients.rchunks(dimension).map(|chunk| prime_ring.polynomial(chunk.iter().rev().copied().collect()));
        Ok(ControlFlow::Continue(packed.collect()))
    };
    // The rational coefficients travel as the coordinates of elements of the field.
    reconstruct(field, &[f.coefficients()], known_bits, budget, solve, |packed| {
        Ok(Some(PolynomialRing::new(Rationals).polynomial(packed.iter().flat_map(|c| field.to_rationals(c)).collect())))
    })
}

/// The sums of the powers 0 to `count − 1` of the roots of a monic `f`: the series of `f'/f` at infinity.
fn power_sums<F: FiniteField>(ring: &PolynomialRing<F>, f: &Poly<F>, count: usize) -> Vec<F::Element> {
    let reversed = |f: &Poly<F>| f.coefficients().iter().rev().cloned().collect::<Vec<_>>();
    let inverse = ring.series_inverse(&reversed(f), &ring.base().one(), count);
    let mut sums = ring.multiply(&reversed(&ring.derivative(f)), &inverse);
    sums.truncate(count);
    sums
}
