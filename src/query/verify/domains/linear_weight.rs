//! The witnesses for a weight of degree 1 over Q.

use num_traits::Signed;

use crate::query::report::record::Witness;
use crate::query::verify::audit::{Audit, Finding};
use crate::query::verify::squares::equation::Equation;
use crate::{BigInt, BigRational, Rationals, Ring};

pub fn is_square(c: &BigRational) -> bool {
    [c.numer(), c.denom()].into_iter().all(|n: &BigInt| !n.is_negative() && n.sqrt().pow(2) == *n)
}

pub fn witness(audit: &mut Audit, equation: &Equation<Rationals>, witness: &mut Witness<String>) -> Finding {
    let Equation { ring, m, h, .. } = equation;
    let ([constant, linear], Some(lead)) = (h.coefficients(), m.leading()) else { return audit.wrong_domain() };
    if let Some(is_claimed) = witness.leading_coefficient.take() {
        let lead = if m.coefficients().len().is_multiple_of(2) { Rationals.mul(lead, linear) } else { lead.clone() };
        return audit.claim("the witness", is_claimed && !is_square(&lead));
    }
    // With S² = −h, a norm is g(S)·g(−S), in which an even irreducible polynomial has an even multiplicity.
    let [_, factor] = equation.exact_divisor(audit, witness)?;
    let x = ring.polynomial(vec![-constant / linear, Rationals.zero(), -linear.recip()]);
    let stays_irreducible = ring.is_irreducible(&ring.compose(&factor, &x, audit.budget)?, audit.budget)?;
    audit.recomputed("that the factor stays irreducible", stays_irreducible)
}
