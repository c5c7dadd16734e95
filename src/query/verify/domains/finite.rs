//! What is particular to finite fields: the criteria, their witnesses, and the census.

use super::congruence;
use crate::query::question::base::{Base, Scalars, over_finite};
use crate::query::report::record::{Rule, Witness};
use crate::query::verify::arithmetic::{Poly, divides_exactly};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::squares::equation::{Equation, Rules};
use crate::{FiniteField, Integers, Notation, PolynomialRing, Ring};

pub struct FiniteRules;

/// Euler's criterion.
fn is_non_square<F: FiniteField>(field: &F, c: &F::Element) -> bool {
    let q = field.order();
    q.bit(0) && field.pow(c, &(q >> 1)) == field.small(-1)
}

/// Whether the Jacobi symbol of `a` modulo `g` is −1. It is the character of the product of `a` over the roots of `g`.
fn is_non_residue<F: FiniteField>(ring: &PolynomialRing<F>, a: &Poly<F>, g: &Poly<F>, audit: &Audit) -> Finding<bool> {
    Ok(is_non_square(ring.base(), &ring.resultant(&ring.monic(g)?, a, audit.budget)?))
}

fn is_square<F: FiniteField>(ring: &PolynomialRing<F>, f: &Poly<F>, audit: &Audit) -> Finding<bool> {
    let parts = ring.square_free_decomposition(f, audit.budget)?;
    let has_square_lead = f.leading().is_some_and(|lead| !is_non_square(ring.base(), lead));
    Ok(has_square_lead && parts.iter().all(|(_, multiplicity)| multiplicity % 2 == 0))
}

impl<F: FiniteField + Notation> Rules<F> for FiniteRules {
    fn question(&self, audit: &mut Audit, equation: &Equation<F>) -> Finding {
        let is_odd = equation.ring.base().order().bit(0);
        audit.require("the weight", equation.h.degree().is_some_and(|degree| degree <= 1 || is_odd))
    }

    fn criterion(&self, audit: &mut Audit, equation: &Equation<F>, named: Rule) -> Finding {
        let field = equation.ring.base();
        let rule = match equation.h.coefficients() {
            _ if !field.order().bit(0) => Rule::CharacteristicTwo,
            [h] if is_non_square(field, &field.neg(h)) => Rule::Parity,
            [_] => Rule::Isotropic,
            [_, _] => Rule::Residues,
            _ if is_square(&equation.ring, &equation.ring.neg(&equation.h), audit)? => Rule::Divisors,
            _ => Rule::PrincipalClass,
        };
        audit.claim("the criterion", named == rule)
    }

    fn witness(&self, audit: &mut Audit, equation: &Equation<F>, witness: &mut Witness<String>) -> Finding {
        let (Equation { ring, m, h, .. }, field) = (equation, equation.ring.base());
        let lead = |f: &Poly<F>| f.leading().cloned().unwrap_or_else(|| field.zero());
        let to_the_degree = |c: &F::Element, f: &Poly<F>| field.pow(c, &f.degree().unwrap_or(0).into());

        let holds = if let Some(k) = witness.exponent.take() {
            let has_term = m.coefficients().get(k).is_some_and(|c| !field.is_zero(c));
            h.is_constant() && !field.order().bit(0) && k % 2 == 1 && has_term
        } else if let Some(is_claimed) = witness.leading_coefficient.take() {
            is_claimed
                && h.degree().is_some_and(|degree| degree % 2 == 1)
                && is_non_square(field, &field.mul(&lead(m), &to_the_degree(&lead(h), m)))
        } else if let Some(prime) = witness.prime.take() {
            let (prime, power) = (audit.read(ring, &prime)?, need!(witness.power)?);
            audit.require("the witness", field.order().bit(0) && !prime.is_constant())?;
            audit.recomputed("the prime", ring.is_irreducible(&prime, audit.budget)?)?;
            let is_non_residue = |a: &Poly<F>| is_non_residue(ring, a, &prime, audit);
            congruence::is_unsolvable(ring, [m, h], (&prime, power), &is_non_residue, audit)?
        } else {
            let [g, _] = equation.exact_divisor(audit, witness)?;
            is_non_residue(ring, &ring.neg(h), &g, audit)?
        };
        audit.claim("the witness", holds)
    }

    /// Either it is none modulo some prime of `g`, or each of those divides it exactly once.
    fn has_no_root_modulo_square(&self, audit: &Audit, equation: &Equation<F>, g: &Poly<F>) -> Finding<bool> {
        let Equation { ring, h, .. } = equation;
        Ok(is_non_residue(ring, &ring.neg(h), g, audit)? || divides_exactly(ring, g, h, audit.budget)?)
    }
}

pub fn census(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let Scalars::Finite(finite) = &base.scalars else { return audit.wrong_domain() };
    let (degree, weight) = (need!(saved.degree)?, saved.weight.take());
    let mut counts = over_finite!(finite, |field| {
        let ring = audit.polynomials(field)?;
        crate::census(&ring, &audit.read_or_one(&ring, weight)?, degree, audit.budget)?
    });
    let agrees = audit.reads_as(&Integers, &need!(saved.count)?, &counts.pop().unwrap_or_default().into())?;
    audit.recomputed("the count", agrees)
}
