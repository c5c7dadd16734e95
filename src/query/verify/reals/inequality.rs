//! The results of `prove`.

use num_traits::{Signed, Zero};

use super::sturm::has_zero;
use crate::query::question::base::{Base, Integrality, Scalars};
use crate::query::report::record::{Reply, Witness};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{BigRational, Interval, PolynomialRing, RationalPolynomial, Rationals, Ring, limits};

pub fn inequality(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let Scalars::Rational(Integrality::Rationals) = base.scalars else { return audit.wrong_domain() };
    let ring = &PolynomialRing::new(Rationals);
    let (f, is_strict) = (audit.read(ring, &need!(saved.input)?)?, saved.strict.take() == Some(true));
    // A set in words would name a variable, which an interval as it is printed does not.
    audit.require("the set", saved.on.as_ref().is_none_or(|on| on.starts_with(['(', '['])))?;
    let on: Interval = saved.on.take().map(|text| text.parse()).transpose()?.unwrap_or_default();
    let answer = need!(saved.answer)?;
    if answer == Reply::Unknown {
        return Ok(());
    }
    if answer == Reply::No {
        let holds = fails(audit, ring, saved.witness.get_or_insert_default(), (&f, &on, is_strict))?;
        return audit.claim("the witness", holds);
    }
    let expansions = saved.steps.as_mut().and_then(|steps| steps.expansions.take());
    let products = terms(audit, &f, &on, &need!(saved.terms)?, expansions)?;
    if is_strict {
        // The lowest degrees are the cheapest to look at, and the likeliest to have no zero.
        let mut products: Vec<_> = products.iter().filter(|product| !product.is_zero()).collect();
        products.sort_by_key(|product| product.degree());
        let mut findings = products.into_iter().map(|product| has_zero(ring, product, &on, audit.budget));
        let has_positive_term = findings.find(|has_zero| !matches!(has_zero, Ok(true))).transpose()?.is_some();
        audit.claim("the strictness", has_positive_term)?;
    }
    Ok(())
}

/// Checks that the terms are not negative and add up to `f`. Returns each multiplier times its base.
pub fn terms(
    audit: &mut Audit,
    f: &RationalPolynomial,
    on: &Interval,
    terms: &[[String; 3]],
    expansions: Option<Vec<String>>,
) -> Finding<Vec<RationalPolynomial>> {
    let ring = &PolynomialRing::new(Rationals);
    let (mut sum, mut products) = (Vec::new(), Vec::new());
    audit.require("the working", expansions.as_ref().is_none_or(|shown| shown.len() == terms.len()))?;
    for (index, [weight, multiplier, base]) in terms.iter().enumerate() {
        let (weight, multiplier, base) =
            (audit.read_rational(weight)?, audit.read(ring, multiplier)?, audit.read(ring, base)?);
        audit.claim("the sign of each term", weight.is_positive() && is_multiplier(ring, &multiplier, on))?;
        // Many terms are a short polynomial times a high power of the variable.
        let zeros = base.coefficients().iter().take_while(|c| c.is_zero()).count();
        let square = ring.square(&ring.polynomial(base.coefficients()[zeros..].to_vec()));
        let value = ring.mul(&ring.mul(&ring.constant(weight), &multiplier), &square).into_coefficients();
        sum.resize(sum.len().max(2 * zeros + value.len()), BigRational::zero());
        sum[2 * zeros..].iter_mut().zip(&value).for_each(|(sum, c)| *sum = Rationals.add(sum, c));
        if let Some(shown) = &expansions {
            let expansion = ring.polynomial([vec![BigRational::zero(); 2 * zeros], value].concat());
            let holds = audit.reads_as(ring, &shown[index], &expansion)?;
            audit.claim("the working", holds)?;
        }
        products.push(ring.mul(&multiplier, &base));
    }
    audit.claim("the identity", ring.equals(&ring.polynomial(sum), f))?;
    Ok(products)
}

/// Whether it is a positive constant times 1, `x − a`, `b − x` or their product.
fn is_multiplier(ring: &PolynomialRing<Rationals>, g: &RationalPolynomial, on: &Interval) -> bool {
    let [at_a, at_b] = on.ends().map(|end| end.is_some_and(|end| ring.evaluate(g, end).is_zero()));
    g.degree() == Some(usize::from(at_a) + usize::from(at_b))
        && g.leading().is_some_and(|lead| lead.is_negative() == at_b)
}

fn fails(
    audit: &mut Audit,
    ring: &PolynomialRing<Rationals>,
    witness: &mut Witness<String>,
    (f, on, is_strict): (&RationalPolynomial, &Interval, bool),
) -> Finding<bool> {
    let value_at = |g: &RationalPolynomial, point: &BigRational| {
        let point_bits = point.numer().bits().max(point.denom().bits()) - 1;
        let value_bits = point_bits.saturating_mul(g.coefficients().len() as u64);
        limits::COEFFICIENT_BITS.check(value_bits).map(|()| ring.evaluate(g, point))
    };
    if let Some(point) = witness.point.take() {
        let point = audit.read_rational(&point)?;
        let value = value_at(f, &point)?;
        let shown = witness.value.take().map(|shown| audit.read_rational(&shown)).transpose()?;
        let breaks_claim = value.is_negative() || (is_strict && value.is_zero());
        return Ok(on.contains(&point) && breaks_claim && shown.is_none_or(|shown| Rationals.equals(&shown, &value)));
    }
    let (g, [low, high]) = (audit.read(ring, &need!(witness.factor)?)?, need!(witness.between)?);
    let [low, high] = [audit.read_rational(&low)?, audit.read_rational(&high)?];
    let changes_sign =
        on.contains(&low) && on.contains(&high) && (value_at(&g, &low)? * value_at(&g, &high)?).is_negative();
    Ok(is_strict && changes_sign && ring.gcd(f, &g, audit.budget)?.degree() == g.degree())
}
