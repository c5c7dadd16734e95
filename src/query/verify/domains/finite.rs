//! What is particular to finite fields: the criteria, their witnesses, and the census.

use crate::query::question::base::{Base, Scalars, over_finite};
use crate::query::report::record::{Rule, Witness};
use crate::query::verify::arithmetic::Poly;
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::squares::equation::{Equation, Rules};
use crate::{FiniteField, Integers, Notation};

pub struct FiniteRules;

/// Euler's criterion.
fn is_non_square<F: FiniteField>(field: &F, c: &F::Element) -> bool {
    let q = field.order();
    q.bit(0) && field.pow(c, &(q >> 1)) == field.small(-1)
}

impl<F: FiniteField + Notation> Rules<F> for FiniteRules {
    fn question(&self, audit: &mut Audit, equation: &Equation<F>) -> Finding {
        audit.require("the weight", matches!(equation.h.degree(), Some(0 | 1)))
    }

    fn criterion(&self, audit: &mut Audit, equation: &Equation<F>, named: Rule) -> Finding {
        let field = equation.ring.base();
        let rule = match equation.h.coefficients() {
            _ if !field.order().bit(0) => Rule::CharacteristicTwo,
            [h] if is_non_square(field, &field.neg(h)) => Rule::Parity,
            [_] => Rule::Isotropic,
            _ => Rule::Residues,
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
            is_claimed && !h.is_constant() && is_non_square(field, &field.mul(&lead(m), &to_the_degree(&lead(h), m)))
        } else {
            // The Jacobi symbol of −h modulo g is the character of the product of its values at the roots of g.
            let [g, _] = equation.exact_divisor(audit, witness)?;
            let product = match h.coefficients() {
                [constant, linear] => {
                    let root = field.neg(&field.mul(constant, &field.inverse(linear).unwrap_or_else(|| field.zero())));
                    field.mul(&field.mul(&to_the_degree(linear, &g), &lead(&g)), &ring.evaluate(&g, &root))
                }
                _ => to_the_degree(&field.neg(&lead(h)), &g),
            };
            is_non_square(field, &product)
        };
        audit.claim("the witness", holds)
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
