//! The witnesses over a number field.

use num_traits::{Signed, Zero};

use super::padic;
use crate::query::report::record::{Place, Rule, Witness};
use crate::query::verify::audit::{Audit, Finding, need};
use crate::query::verify::squares::equation::{Equation, Rules};
use crate::{
    BigRational, Integers, NumberField, PolynomialRing, RationalPolynomial, Rationals, Ring, is_probable_prime,
};

const LOCAL_FACTOR: &str = "the local factor";
const EMBEDDING: &str = "the embedding";

pub struct NumberFieldRules;

fn rational_weight(equation: &Equation<NumberField>) -> Option<&BigRational> {
    let [h] = equation.h.coefficients() else { return None };
    h.leading().filter(|_| h.is_constant())
}

impl Rules<NumberField> for NumberFieldRules {
    fn question(&self, audit: &mut Audit, equation: &Equation<NumberField>) -> Finding {
        audit.require("the weight", equation.h.degree() == Some(0))
    }

    fn criterion(&self, audit: &mut Audit, equation: &Equation<NumberField>, named: Rule) -> Finding {
        // A place that has been checked as a witness shows that −h is no square.
        if audit.has_verified(EMBEDDING) || audit.has_verified(LOCAL_FACTOR) {
            return audit.claim("the criterion", named == Rule::Norms);
        }
        let agrees = named == equation.about(&equation.m, audit).criterion()?.into();
        audit.recomputed("the criterion", agrees)
    }

    fn witness(&self, audit: &mut Audit, equation: &Equation<NumberField>, witness: &mut Witness<String>) -> Finding {
        if let Some(factor) = witness.local_factor.take() {
            return local_factor(audit, equation, &factor, need!(witness.place)?);
        }
        let Some([low, high]) = witness.embedding.take() else {
            let [_, factor] = equation.exact_divisor(audit, witness)?;
            let rows = equation.about(&factor, audit).factor_table()?;
            let stays_irreducible =
                matches!(rows[..], [row] if row.count == 1 && row.multiplicity % 2 == 1 && !row.is_represented);
            return audit.recomputed("the decision", stays_irreducible);
        };
        let ends = [audit.read_rational(&low)?, audit.read_rational(&high)?];
        let ring = PolynomialRing::new(Rationals);
        let [at_low, at_high] =
            ends.each_ref().map(|end| ring.evaluate(equation.ring.base().extension().modulus(), end));
        let has_root = !(at_low * at_high).is_positive();
        let is_negative = equation.m.leading().is_some_and(|lead| is_negative_between(&ring, lead, ends));
        audit.claim(EMBEDDING, has_root && is_negative && rational_weight(equation).is_some_and(Signed::is_positive))
    }
}

fn local_factor(audit: &mut Audit, equation: &Equation<NumberField>, factor: &str, place: Place<String>) -> Finding {
    let (Place::Prime(p), Some(h), Some(lead)) = (place, rational_weight(equation), equation.m.leading()) else {
        return audit.require(LOCAL_FACTOR, false);
    };
    let (p, factor) = (audit.read(&Integers, &p)?, audit.read(&PolynomialRing::new(Rationals), factor)?);
    audit.require("the prime", p.is_positive() && is_probable_prime(p.magnitude(), audit.budget)?)?;
    let modulus = equation.ring.base().extension().modulus();
    audit.claim(LOCAL_FACTOR, padic::is_obstacle([modulus, &factor, lead], &-h, &p, audit.budget)?)
}

/// As `t` runs from −1 to 1, `centre + radius·t` runs over the interval. There `f` is negative if, as a polynomial in
/// `t`, it has a negative constant term that outweighs all the others.
fn is_negative_between(
    ring: &PolynomialRing<Rationals>,
    f: &RationalPolynomial,
    [low, high]: [BigRational; 2],
) -> bool {
    let half = BigRational::new(1.into(), 2.into());
    let line = ring.polynomial(vec![(&low + &high) * &half, (high - low) * half]);
    let horner =
        |value: RationalPolynomial, c: &BigRational| ring.add(&ring.mul(&value, &line), &ring.constant(c.clone()));
    let series = f.coefficients().iter().rev().fold(ring.zero(), horner);
    let Some((constant, others)) = series.coefficients().split_first() else { return false };
    constant + others.iter().map(Signed::abs).sum::<BigRational>() < BigRational::zero()
}
