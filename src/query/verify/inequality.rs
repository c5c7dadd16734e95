//! The results of `prove`.

use std::ops::RangeBounds;

use num_traits::{Signed, Zero};

use super::arithmetic::monic;
use super::audit::{Audit, Finding, Saved, need};
use crate::query::base::{Base, Integrality, Scalars};
use crate::query::record::{Reply, Witness};
use crate::query::set::read_set;
use crate::query::source::Source;
use crate::{BigRational, Budget, EuclideanRing, Interval, Polynomial, PolynomialRing, Rationals, Ring, limits};

type Rational = Polynomial<BigRational>;

pub fn inequality(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let Scalars::Rational(Integrality::Rationals) = base.scalars else { return audit.wrong_domain() };
    let ring = &PolynomialRing::new(Rationals);
    let (f, is_strict) = (audit.read(ring, &need!(saved.input)?)?, saved.strict.take() == Some(true));
    let on =
        saved.on.take().map(|text| read_set(&Source::new("on", text), audit.budget)).transpose()?.unwrap_or_default().0;
    if need!(saved.answer)? != Reply::Yes {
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
    f: &Rational,
    on: &Interval,
    terms: &[[String; 3]],
    expansions: Option<Vec<String>>,
) -> Finding<Vec<Rational>> {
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
            let holds = audit.reads_as(
                ring,
                &shown[index],
                &ring.polynomial([vec![BigRational::zero(); 2 * zeros], value].concat()),
            )?;
            audit.claim("the working", holds)?;
        }
        products.push(ring.mul(&multiplier, &base));
    }
    audit.claim("the identity", ring.polynomial(sum) == *f)?;
    Ok(products)
}

/// Whether it is a positive constant times 1, `x − a`, `b − x` or their product.
fn is_multiplier(ring: &PolynomialRing<Rationals>, g: &Rational, on: &Interval) -> bool {
    let [at_a, at_b] = on.ends().map(|end| end.is_some_and(|end| ring.evaluate(g, end).is_zero()));
    g.degree() == Some(usize::from(at_a) + usize::from(at_b))
        && g.leading().is_some_and(|lead| lead.is_negative() == at_b)
}

fn fails(
    audit: &mut Audit,
    ring: &PolynomialRing<Rationals>,
    witness: &mut Witness<String>,
    (f, on, is_strict): (&Rational, &Interval, bool),
) -> Finding<bool> {
    let value_at = |g: &Rational, point: &BigRational| {
        let point_bits = point.numer().bits().max(point.denom().bits()) - 1;
        limits::COEFFICIENT_BITS
            .check(point_bits.saturating_mul(g.coefficients().len() as u64))
            .map(|()| ring.evaluate(g, point))
    };
    if let Some(point) = witness.point.take() {
        let point = audit.read_rational(&point)?;
        let value = value_at(f, &point)?;
        let shown = witness.value.take().map(|shown| audit.read_rational(&shown)).transpose()?;
        return Ok(on.contains(&point)
            && (value.is_negative() || is_strict && value.is_zero())
            && shown.is_none_or(|shown| shown == value));
    }
    let (g, [low, high]) = (audit.read(ring, &need!(witness.factor)?)?, need!(witness.between)?);
    let [low, high] = [audit.read_rational(&low)?, audit.read_rational(&high)?];
    let changes_sign =
        on.contains(&low) && on.contains(&high) && (value_at(&g, &low)? * value_at(&g, &high)?).is_negative();
    Ok(is_strict && changes_sign && ring.gcd(f, &g, audit.budget)?.degree() == g.degree())
}

/// Whether `f ≠ 0` vanishes on the interval. Once the roots at its ends are divided out, Sturm's theorem tells.
fn has_zero(ring: &PolynomialRing<Rationals>, f: &Rational, on: &Interval, budget: &Budget) -> crate::Result<bool> {
    let mut f = f.clone();
    for end in on.ends().into_iter().flatten() {
        while ring.evaluate(&f, end).is_zero() {
            budget.check()?;
            if on.contains(end) {
                return Ok(true);
            }
            f = ring.div_rem(&f, &ring.polynomial(vec![-end, Rationals.one()]))?.0;
        }
    }
    if on.contains(&BigRational::zero()) && f.coefficients()[0].is_zero() {
        return Ok(true);
    }
    let slope =
        ring.polynomial(f.coefficients().iter().zip(0..).skip(1).map(|(c, k)| c * Rationals.small(k)).collect());
    let mut chain = vec![f, slope];
    while let Some([upper, lower]) = chain.last_chunk().filter(|[_, lower]| !lower.is_zero()) {
        budget.check()?;
        let rest = ring.div_rem(upper, lower)?.1;
        chain.push(if rest.leading().is_some_and(Signed::is_positive) {
            ring.neg(&monic(ring, &rest))
        } else {
            monic(ring, &rest)
        });
    }
    let sign_changes = |end: Option<&BigRational>, is_lower: bool| {
        let at_infinity = |g: &Rational| {
            g.leading()
                .map(|lead| if is_lower && g.coefficients().len().is_multiple_of(2) { -lead } else { lead.clone() })
        };
        let values = chain.iter().filter_map(|g| end.map(|end| ring.evaluate(g, end)).or_else(|| at_infinity(g)));
        let signs: Vec<bool> = values.filter(|value| !value.is_zero()).map(|value| value.is_negative()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    Ok(sign_changes(on.ends()[0], true) != sign_changes(on.ends()[1], false))
}
