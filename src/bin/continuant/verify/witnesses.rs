//! The witnesses over finite fields and number fields.

use continuant::{
    BigRational, EuclideanRing, Field, FiniteField, Notation, NumberField, PolynomialRing, Rationals, Ring,
};

use super::Audit;
use super::identities::{Poly, are_coprime, divides};
use crate::failure::Outcome;
use crate::record::Witness;

/// The witness's divisor, if it divides `m`, is coprime to the rest, and is the power that it is said to be.
fn exact_divisor<F: Field + Notation>(
    audit: &Audit,
    ring: &PolynomialRing<F>,
    m: &Poly<F>,
    witness: &Witness,
) -> Outcome<Option<Poly<F>>> {
    let Some(g) = witness.divisor.as_ref().map(|divisor| audit.read(ring, divisor)).transpose()? else {
        return Ok(None);
    };
    if let (Some(factor), Some(multiplicity)) = (&witness.factor, witness.multiplicity)
        && audit.read(ring, &format!("({factor})^{multiplicity}"))? != g
    {
        return Ok(None);
    }
    Ok((divides(ring, &g, m) && are_coprime(ring, &ring.div_rem(m, &g)?.0, &g)?).then_some(g))
}

pub fn finite_witness<F: FiniteField + Notation>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    [m, h]: [&Poly<F>; 2],
    witness: &Witness,
) -> Outcome<()> {
    let (field, q) = (ring.base(), ring.base().order());
    let is_non_square = |c: &F::Element| q.bit(0) && field.pow(c, &(&q >> 1)) == field.small(-1);
    let power = |c: &F::Element, f: &Poly<F>| field.pow(c, &f.degree().unwrap_or(0).into());
    let lead = |f: &Poly<F>| f.leading().cloned().unwrap_or_else(|| field.zero());
    let holds = match (h.coefficients(), witness.exponent, exact_divisor(audit, ring, m, witness)?) {
        ([_], Some(k), _) => !q.bit(0) && k % 2 == 1 && m.coefficients().get(k).is_some_and(|c| !field.is_zero(c)),
        // In each case this is the Jacobi symbol of −h modulo g.
        ([h], None, Some(g)) => is_non_square(&power(&field.neg(h), &g)),
        ([constant, slope], None, Some(g)) => {
            let root = field.neg(&field.mul(constant, &field.inverse(slope).unwrap_or_else(|| field.zero())));
            is_non_square(&field.mul(&field.mul(&power(slope, &g), &lead(&g)), &ring.evaluate(&g, &root)))
        }
        ([_, slope], None, None) => {
            witness.leading_coefficient == Some(true) && is_non_square(&field.mul(&lead(m), &power(slope, m)))
        }
        _ => false,
    };
    audit.claim("the witness", holds);
    Ok(())
}

pub fn number_field_witness(
    audit: &mut Audit,
    ring: &PolynomialRing<NumberField>,
    [m, h]: [&Poly<NumberField>; 2],
    witness: &Witness,
) -> Outcome<()> {
    let Some([low, high]) = &witness.embedding else {
        audit.claim("the witness", exact_divisor(audit, ring, m, witness)?.is_some());
        audit.recompute("the decision");
        return Ok(());
    };
    let (rationals, zero) = (PolynomialRing::new(Rationals), Rationals.zero());
    let [low, high] = [low, high].map(|end| audit.read(&rationals, end).map(|end| rationals.evaluate(&end, &zero)));
    let (low, high) = (low?, high?);
    let modulus = ring.base().extension().modulus();
    let has_root = rationals.evaluate(modulus, &low) * rationals.evaluate(modulus, &high) <= zero;

    // As t runs from −1 to 1, `line` runs over the interval, and the constant term must outweigh all the others.
    let half = BigRational::new(1.into(), 2.into());
    let line = rationals.polynomial(vec![(&low + &high) * &half, (high - low) * half]);
    let terms = m.leading().into_iter().flat_map(|lead| lead.coefficients().iter().rev());
    let series = terms.fold(rationals.zero(), |value, c| {
        rationals.add(&rationals.mul(&value, &line), &rationals.constant(c.clone()))
    });
    let most: BigRational =
        series.coefficients().iter().enumerate().map(|(k, c)| if k > 0 && *c < zero { -c } else { c.clone() }).sum();
    let is_definite = matches!(h.coefficients(), [h] if matches!(h.coefficients(), [h] if *h > zero));
    audit.claim("the witness", has_root && most < zero && is_definite);
    Ok(())
}
