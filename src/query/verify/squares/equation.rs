//! The equation `m = x² + h·y²` of a saved result, and what differs between its fields.

use crate::query::question::half_degree;
use crate::query::report::record::{Rule, Witness};
use crate::query::verify::arithmetic::{Poly, divides_exactly};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{Answer, BigInt, Error, Notation, PolynomialRing, Ring, SquaresField, TwoSquares};

pub struct Equation<F: SquaresField> {
    pub ring: PolynomialRing<F>,
    pub m: Poly<F>,
    pub h: Poly<F>,
    pub is_proper: bool,
    pub hints: Vec<Poly<F>>,
}

/// The checks that depend on the kind of field.
pub trait Rules<F: SquaresField> {
    /// Requires a weight that the criteria cover, and whatever else the domain asks of the question.
    fn question(&self, audit: &mut Audit, equation: &Equation<F>) -> Finding;

    fn criterion(&self, audit: &mut Audit, equation: &Equation<F>, named: Rule) -> Finding;

    fn witness(&self, audit: &mut Audit, equation: &Equation<F>, witness: &mut Witness<String>) -> Finding;

    /// Whether `−h` is seen to be no square modulo `g²`, as it would be if `g²` divided the norm of a coprime pair.
    fn has_no_root_modulo_square(&self, _audit: &Audit, _equation: &Equation<F>, _g: &Poly<F>) -> Finding<bool> {
        Ok(false)
    }

    /// Whether x and y must have integer coefficients.
    fn is_integral(&self) -> bool {
        false
    }

    /// A constant over Z, as the integer that it is.
    fn as_integer(&self, _f: &Poly<F>) -> Option<BigInt> {
        None
    }

    /// Whatever the domain asks of the x and y of a "yes".
    fn pair(&self, _audit: &mut Audit, _equation: &Equation<F>, _pair: &[Poly<F>; 2]) -> Finding {
        Ok(())
    }

    /// The question as the domain asks it.
    fn restrict<'a>(&self, question: TwoSquares<'a, PolynomialRing<F>>) -> TwoSquares<'a, PolynomialRing<F>> {
        question
    }

    /// The heights of Φ, x and y, where the domain has heights.
    fn heights(&self, _audit: &mut Audit, _saved: &mut Saved, _polynomials: [Option<&Poly<F>>; 3]) -> Finding {
        Ok(())
    }

    /// The coefficients as machine integers, where they are that and need no reduction.
    fn as_words(&self, _f: &Poly<F>) -> Option<Vec<i128>> {
        None
    }
}

impl<F: SquaresField + Notation> Equation<F> {
    pub fn norm(&self, [x, y]: &[Poly<F>; 2]) -> Poly<F> {
        let (ring, second) = (&self.ring, self.ring.square(y));
        ring.add(&ring.square(x), &if ring.is_one(&self.h) { second } else { ring.mul(&self.h, &second) })
    }

    /// The question for any polynomial in place of `m`, with no demand that x and y be coprime.
    pub fn about<'a>(&'a self, f: &'a Poly<F>, audit: &Audit) -> TwoSquares<'a, PolynomialRing<F>> {
        TwoSquares::new(&self.ring, f).weight(&self.h).hints(&self.hints).budget(audit.budget)
    }

    /// The `divisor` of a witness with the `factor` that it is an odd power of. It must divide `m` and be coprime to
    /// the rest.
    pub fn exact_divisor(&self, audit: &mut Audit, witness: &mut Witness<String>) -> Finding<[Poly<F>; 2]> {
        let ring = &self.ring;
        let divisor = audit.read(ring, &need!(witness.divisor)?)?;
        let is_exact = !divisor.is_constant() && divides_exactly(ring, &divisor, &self.m, audit.budget)?;
        audit.claim("the witness", is_exact)?;
        let Some(factor) = witness.factor.take() else { return Ok([divisor.clone(), divisor]) };
        let (factor, multiplicity) = (audit.read(ring, &factor)?, need!(witness.multiplicity)?);
        let has_degree = factor.degree().and_then(|degree| degree.checked_mul(multiplicity)) == divisor.degree();
        let is_odd_power =
            multiplicity % 2 == 1 && has_degree && ring.equals(&ring.pow(&factor, &multiplicity.into()), &divisor);
        audit.require("the witness", is_odd_power)?;
        Ok([divisor, factor])
    }
}

/// The value of a recomputed "yes", or `None` for a "no".
pub fn decided<E, T>(answer: Result<Answer<E, T>, Error>) -> Finding<Option<T>> {
    Ok(half_degree::decided(answer?)?)
}
