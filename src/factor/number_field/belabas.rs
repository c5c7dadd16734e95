//! Factoring over a number field modulo a power of one prime ideal (Lenstra; Belabas).
//!
//! With the generator `b` and the roots of `g` made integral, each coefficient of a factor, times the derivative of the
//! modulus, lies in `Z[b]` and is small. So it can be recovered from its image, and a product of local factors is a
//! true factor if that succeeds.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::ideal_power::IdealPower;
use super::ideals::PrimeIdeal;
use super::zassenhaus::Subsets;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::factor::finite::degree_pattern::Pattern;
use crate::factor::rational::hensel::{Lifting, Local, LocalRing};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::integers::IntegerPolynomial;
use crate::rings::number_field::IntegralModel;
use crate::rings::rationals::from_integers;
use crate::rings::{Integers, NumberField, Rationals};

type Factor = Poly<NumberField>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempt {
    /// Single local factors, at a precision that is likely to be enough.
    Quick,
    /// All sets of them, at a precision that is sure to be.
    Certain,
}

pub struct Search<'a> {
    ring: &'a PolynomialRing<NumberField>,
    f: &'a Factor,
    model: IntegralModel,
    /// `g(X)` is `denominator^n·f(X/denominator)`, with coefficients in `Z[b]`.
    g: Vec<IntegerPolynomial>,
    denominator: BigInt,
    ideal: PrimeIdeal,
    factors: Vec<Polynomial<u64>>,
    degrees: Vec<bool>,
    budget: &'a Budget,
}

fn sum_of_sizes(f: &IntegerPolynomial) -> BigInt {
    f.coefficients().iter().map(Signed::abs).sum()
}

impl<'a> Search<'a> {
    /// `degrees` says which degrees a divisor of the monic `f` can have.
    pub fn new(
        ring: &'a PolynomialRing<NumberField>,
        f: &'a Factor,
        ideal: PrimeIdeal,
        pattern: &Pattern,
        degrees: Vec<bool>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let model = IntegralModel::of(ring.base());
        let in_b: Vec<_> = f.coefficients().iter().map(|c| model.in_b(c)).collect();
        let denominator =
            clear_denominators(&in_b.iter().flat_map(|c| c.coefficients().to_vec()).collect::<Vec<_>>()).1;
        let integral = |(k, c): (usize, &Polynomial<BigRational>)| {
            let scale = BigRational::from(denominator.pow((f.deg() - k) as u32));
            PolynomialRing::new(Integers).map(c, |coordinate| Rationals.mul(coordinate, &scale).to_integer())
        };
        let scaled =
            |factor: &Polynomial<u64>| pattern.ring.with_roots_times(factor, &ideal.field.integer(&denominator));
        let (g, factors) = (in_b.iter().enumerate().map(integral).collect(), pattern.factors(budget)?);
        let factors = factors.iter().map(scaled).collect();
        Ok(Self { ring, f, model, g, denominator, ideal, factors, degrees, budget })
    }

    /// Some irreducible factors, and the rest.
    pub fn run(&self, attempt: Attempt) -> Result<Option<(Vec<Factor>, Factor)>> {
        let (bound, max_size) = match attempt {
            Attempt::Quick if !self.factors.iter().any(|factor| self.degrees[factor.deg()]) => return Ok(None),
            Attempt::Quick => (self.likely_bound(), 1),
            Attempt::Certain => (self.bound(self.max_conjugate()), self.factors.len()),
        };
        // The spare bits let few false sets through the test of their traces.
        let reach = &bound << max_size.min(20);
        let Some((power, ring, locals)) = self.lift(&reach)? else { return Ok(None) };
        let derivative = PolynomialRing::new(Integers).derivative(&self.model.modulus);
        let scale = ring.base().integer(&power.image(&derivative));
        let mut subsets = Subsets::new(&power, &ring, locals, scale, bound);
        let mut found = Vec::new();
        let is_exhaustive = subsets.take_factors(max_size, &self.degrees, &mut found, self.budget)?;

        let mut factors = self.as_factors_of_f(&found, &derivative)?;
        let product = self.ring.product(&factors);
        let rest = match self.ring.equals(&product, self.f) {
            true => Some(self.ring.one()),
            false => self.ring.exact_quotient(self.f, &product, self.budget)?,
        };
        let Some(mut rest) = rest else { return Ok(None) };
        if attempt == Attempt::Certain && is_exhaustive && !rest.is_constant() {
            factors.push(std::mem::replace(&mut rest, self.ring.one()));
        }
        Ok((!factors.is_empty()).then_some((factors, rest)))
    }

    /// From the lower coefficients of monic factors of `g`, each times `derivative`.
    fn as_factors_of_f(&self, found: &[Vec<IntegerPolynomial>], derivative: &IntegerPolynomial) -> Result<Vec<Factor>> {
        let field = self.ring.base();
        let in_a = |c: &IntegerPolynomial| self.model.in_a(&from_integers(c));
        let over_derivative = field.inverse(&in_a(derivative)).ok_or(Error::DivisionByZero)?;
        let inverse_denominator = field.rational(BigRational::from(self.denominator.clone()).recip());
        let factor = |lower: &Vec<IntegerPolynomial>| {
            let of_g = lower.iter().map(|c| field.mul(&in_a(c), &over_derivative)).chain([field.one()]);
            self.ring.with_roots_times(&self.ring.trimmed(of_g.collect()), &inverse_denominator)
        };
        Ok(found.iter().map(factor).collect())
    }

    /// A bound on the coordinates of `F′(b)·γ`, if no conjugate of γ is above `size`.
    ///
    /// By Lagrange's formula they are the coefficients of `Σ γ(β)·F(X)/(X − β)` over the `n` roots β. Each coefficient
    /// of that quotient is a sum of those of `F` times powers of β, or else of `1/β`, whichever is at most 1.
    fn bound(&self, size: BigInt) -> BigInt {
        size * self.model.modulus.deg() * sum_of_sizes(&self.model.modulus)
    }

    /// A guess at the same, for factors no larger than `g`.
    fn likely_bound(&self) -> BigInt {
        let height = |f: &IntegerPolynomial| f.coefficients().iter().map(Signed::abs).max().unwrap_or_default();
        self.g.iter().map(sum_of_sizes).max().unwrap_or_default()
            * self.model.modulus.deg()
            * height(&self.model.modulus)
    }

    /// No coefficient of a monic factor passes `2^degree` times the sum of the sizes of those of `g` (Mignotte).
    fn max_conjugate(&self) -> BigInt {
        let (integers, modulus) = (PolynomialRing::new(Integers), &self.model.modulus);
        // No root is beyond a point where the leading term outweighs all the others (Cauchy).
        let sizes = |f: &IntegerPolynomial| integers.map(f, Signed::abs);
        let is_beyond =
            |radius: &BigInt| integers.evaluate(&sizes(modulus), radius) < radius.pow(modulus.deg() as u32) * 2;
        let radii = std::iter::successors(Some(BigInt::ONE), |radius| Some(radius + radius / 4 + 1));
        let radius = radii.into_iter().find(is_beyond).unwrap_or_default();
        self.g.iter().map(|c| integers.evaluate(&sizes(c), &radius)).sum::<BigInt>() << self.f.deg()
    }

    /// A power of the ideal with so much reach, and the factors modulo it.
    fn lift(&self, reach: &BigInt) -> Result<Option<(IdealPower, LocalRing, Vec<Local>)>> {
        let (PrimeIdeal { field, root }, n) = (self.ideal, self.model.modulus.deg() as u64);
        let (p, root) = (BigInt::from(field.p()), field.mul(&root, &field.integer(&self.model.scale)));
        // A reduced basis is short of a cube by some bits, which grow with the dimension.
        let mut bits = n * (reach.bits() + 3 + n / 16);
        loop {
            let precision = bits.div_ceil(p.bits() - 1);
            let Some(power) = IdealPower::new(&self.model.modulus, root.into(), p.pow(precision as u32), self.budget)?
            else {
                return Ok(None);
            };
            if power.reach >= *reach {
                let image = Polynomial { coefficients: self.g.iter().map(|c| power.image(c)).collect() };
                let mut lifting = Lifting::new(&image, &PolynomialRing::new(field), &self.factors, self.budget)?;
                let (ring, locals) = lifting.lift_to(bits, self.budget)?;
                return Ok(Some((power, ring, locals)));
            }
            bits += n * (reach.bits() - power.reach.bits() + 2);
        }
    }
}
