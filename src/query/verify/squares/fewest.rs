//! The results of `squares` and of `cyclotomic --fewest`.

use num_traits::Signed;

use super::cyclotomic;
use super::equation::{Equation, Rules, decided};
use crate::query::question::base::{Base, Integrality, Scalars, over_finite};
use crate::query::report::record::{Place, Reply, Witness};
use crate::query::verify::arithmetic::{Poly, is_legendre_exception};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::domains::finite::FiniteRules;
use crate::query::verify::domains::padic;
use crate::query::verify::domains::rational::RationalRules;
use crate::query::verify::reals::inequality;
use crate::{
    BigRational, FactorField, Integers, Interval, Notation, PolynomialRing, Rationals, Ring, SquaresField, factor,
    fewest_squares, limits,
};

const BOUND: &str = "the lower bound";

pub fn fewest(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    match &base.scalars {
        Scalars::Rational(integrality) => over_rationals(audit, saved, *integrality == Integrality::Integers),
        Scalars::Finite(finite) => over_finite!(finite, |field| {
            let equation = equation(audit, saved, field, &FiniteRules)?;
            if saved.answer.take_if(|answer| *answer == Reply::Unknown).is_some() {
                return Ok(());
            }
            if need!(saved.answer)? == Reply::No {
                let witness = saved.witness.get_or_insert_default();
                if let Some(is_claimed) = witness.odd_degree.take() {
                    let is_odd_form = audit.form_degree.is_some_and(|degree| degree % 2 == 1) && !equation.m.is_zero();
                    return audit.claim("the witness", is_claimed && is_odd_form && field.is_zero(&field.small(2)));
                }
                audit.require("the witness", witness.exponent.is_some())?;
                return FiniteRules.witness(audit, &equation, witness);
            }
            let at_least = values(audit, saved, &equation)?.0;
            bound_up_to_three(audit, saved, &equation, &FiniteRules, at_least)
        }),
        _ => audit.wrong_domain(),
    }
}

fn equation<F: SquaresField + Notation>(
    audit: &mut Audit,
    saved: &mut Saved,
    field: &F,
    rules: &dyn Rules<F>,
) -> Finding<Equation<F>> {
    let ring = audit.polynomials(field)?;
    let m = if saved.order.is_some() {
        cyclotomic::phi(audit, saved, &ring, rules)?
    } else {
        audit.read(&ring, &need!(saved.input)?)?
    };
    Ok(Equation { h: ring.one(), ring, m, is_proper: false, hints: Vec::new() })
}

/// Checks the sum. Returns the bound that is claimed, and the values.
fn values<F: SquaresField + Notation>(
    audit: &mut Audit,
    saved: &mut Saved,
    Equation { ring, m, .. }: &Equation<F>,
) -> Finding<(usize, Vec<Poly<F>>)> {
    let (values, at_least) = (audit.read_all(ring, &need!(saved.values)?)?, need!(saved.at_least)?);
    let sum = values.iter().fold(ring.zero(), |sum, value| ring.add(&sum, &ring.square(value)));
    audit.claim("the identity", ring.equals(&sum, m))?;
    audit.require(BOUND, (1..=values.len()).contains(&at_least))?;
    Ok((at_least, values))
}

fn bound_up_to_three<F: SquaresField + Notation>(
    audit: &mut Audit,
    saved: &mut Saved,
    equation: &Equation<F>,
    rules: &dyn Rules<F>,
    at_least: usize,
) -> Finding {
    match (at_least, &mut saved.witness) {
        (1, _) => Ok(()),
        (2, _) => {
            let holds = !is_square(audit, &equation.ring, &equation.m)?;
            audit.recomputed(BOUND, holds)
        }
        (3, Some(witness)) => rules.witness(audit, equation, witness).and_then(|()| audit.claim(BOUND, true)),
        _ => audit.require(BOUND, false),
    }
}

/// The gcd with the derivative tells at once in all but the rare case that every factor is repeated.
fn is_square<F: FactorField>(audit: &Audit, ring: &PolynomialRing<F>, m: &Poly<F>) -> Finding<bool> {
    let (field, Some(lead)) = (ring.base(), m.leading()) else { return Ok(true) };
    let repeated = ring.gcd(m, &ring.derivative(m), audit.budget)?;
    if repeated.degree().map(|degree| 2 * degree) < m.degree() {
        return Ok(false);
    }
    let square_minus_lead = ring.polynomial(vec![field.neg(lead), field.zero(), field.one()]);
    let lead_is_square = factor(ring, &square_minus_lead, audit.budget)?.factors[0].0.degree() == Some(1);
    Ok(lead_is_square && factor(ring, m, audit.budget)?.factors.iter().all(|(_, multiplicity)| multiplicity % 2 == 0))
}

fn over_rationals(audit: &mut Audit, saved: &mut Saved, is_integral: bool) -> Finding {
    let rules = RationalRules { is_integral };
    let equation = equation(audit, saved, &Rationals, &rules)?;
    rules.question(audit, &equation)?;
    if saved.answer.take_if(|answer| *answer == Reply::Unknown).is_some() {
        return Ok(());
    }
    if need!(saved.answer)? == Reply::No {
        let witness = saved.witness.get_or_insert_default();
        audit.require("the witness", matches!(witness.place, Some(Place::Real)))?;
        return rules.witness(audit, &equation, witness);
    }
    let at_least = match saved.terms.take() {
        Some(terms) => {
            inequality::terms(audit, &equation.m, &Interval::default(), &terms, None)?;
            audit.require("the domain", !is_integral)?;
            need!(saved.at_least)?
        }
        None => {
            let (at_least, values) = values(audit, saved, &equation)?;
            audit.require("the domain", !is_integral || values.iter().all(|value| value.is_integral()))?;
            at_least
        }
    };
    let holds = match (at_least, &mut saved.witness) {
        (4, Some(witness)) => has_value_that_needs_four(audit, &equation, witness)?,
        (5, Some(witness)) => has_odd_local_factor(audit, &equation, witness)?,
        // In degree 2 the one Gram matrix settles it.
        (3 | 4, None) => {
            let fresh = decided(fewest_squares(&equation.ring, &equation.m, &[], audit.budget))?;
            return audit.recomputed(BOUND, fresh.is_some_and(|fresh| fresh.at_least >= at_least));
        }
        _ => return bound_up_to_three(audit, saved, &equation, &rules, at_least),
    };
    audit.claim(BOUND, holds)
}

fn is_at_two(audit: &mut Audit, witness: &mut Witness<String>) -> Finding<bool> {
    let Place::Prime(p) = need!(witness.place)? else { return Ok(false) };
    audit.reads_as(&Integers, &p, &2.into())
}

/// Three squares of polynomials would make each value three squares of fractions.
fn has_value_that_needs_four(
    audit: &mut Audit,
    Equation { ring, m, .. }: &Equation<Rationals>,
    witness: &mut Witness<String>,
) -> Finding<bool> {
    let point = audit.read_rational(witness.point.take().as_deref().unwrap_or("0"))?;
    let point_bits = point.numer().bits() + point.denom().bits();
    limits::COEFFICIENT_BITS.check(point_bits.saturating_mul(m.coefficients().len() as u64) / 8)?;
    let value = ring.evaluate(m, &point);
    let shown = witness.value.take().map(|shown| audit.read_rational(&shown)).transpose()?;
    // A fraction is its numerator times its denominator, up to a square.
    let needs_four = value.is_positive() && is_legendre_exception(&(value.numer() * value.denom()));
    Ok(is_at_two(audit, witness)? && needs_four && shown.is_none_or(|shown| Rationals.equals(&shown, &value)))
}

/// −1 is not three squares in an extension of `Q_2` of odd degree, so four squares vanish there to an even order.
fn has_odd_local_factor(
    audit: &mut Audit,
    equation: &Equation<Rationals>,
    witness: &mut Witness<String>,
) -> Finding<bool> {
    let (ring, minus_one) = (&equation.ring, BigRational::from_integer((-1).into()));
    let g = audit.read(ring, &need!(witness.local_factor)?)?;
    let [_, f] = equation.exact_divisor(audit, witness)?;
    let is_obstacle = padic::is_obstacle([&ring.monic(&f)?, &g, &ring.small(-1)], &minus_one, &2.into(), audit.budget)?;
    Ok(is_at_two(audit, witness)? && is_obstacle)
}
