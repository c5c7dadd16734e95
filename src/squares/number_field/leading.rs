//! The constant that is left when the factors of `m` are represented: decide at every place, then find `x` and `y`.
//!
//! It differs from the leading coefficient of `m` by a norm. So the places are asked about that coefficient, which is
//! the one that a reader of the witness has.

use num_rational::BigRational;
use num_traits::Signed;

use super::constant::{Constant, Element};
use super::places::{self, Prime};
use super::{quadratic, relations, small};
use crate::algebra::{Error, Result, Ring};
use crate::poly::Poly;
use crate::rings::NumberField;
use crate::rings::rationals::from_integers;
use crate::rings::reconstruct::GlobalField;
use crate::squares::form::NormForm;
use crate::squares::parts::Question;
use crate::squares::{Answer, Witness, rational};

pub fn represent(
    question: &Question<NumberField>,
    c: &Element,
    h: &BigRational,
) -> Result<Answer<Poly<NumberField>, [Element; 2]>> {
    let (field, budget, lead) = (question.ring().base(), &question.budget, question.ring().lead(question.m));
    if h.is_positive()
        && let Some(interval) = places::negative_embedding(field, &lead, budget)?
    {
        return Ok(Answer::no(Witness::Embedding(interval)));
    }
    if let [c] = c.coefficients()
        && let Answer::Yes(pair) = rational::represent_number(c, h, &[], budget)?
    {
        return Ok(Answer::Yes(pair.map(|a| field.rational(a))));
    }
    let form = NormForm { ring: field.clone(), h: field.rational(h.clone()) };
    let of_lead = Constant::new(field, &lead, h, budget);
    let primes = match places::finite_places(&of_lead) {
        Ok(Ok(primes)) => primes,
        Ok(Err(prime)) => return local_witness(question, &of_lead, prime).map(Answer::no),
        // The norm cannot be factored, but a small solution needs no places.
        Err(error) => return small::represent(field, c, &form.h, budget)?.map(Answer::Yes).ok_or(error),
    };

    // From here on x and y exist.
    if question.is_decision {
        return Err(Error::NotFound);
    }
    if let Some(pair) = small::represent(field, c, &form.h, budget)? {
        return Ok(Answer::Yes(pair));
    }
    if field.dimension() == 2 {
        return quadratic::represent(&form, c, h, budget).map(Answer::Yes);
    }
    let own = Constant::new(field, c, h, budget);
    let primes = if field.equals(c, &lead) { primes } else { places::finite_places(&own)?.unwrap_or_default() };
    relations::represent(&form, (c, h), &own, &primes)?.map(Answer::Yes).ok_or(Error::NotFound)
}

/// The prime's factor of the integral modulus, as a factor of the modulus that was given.
fn local_witness(
    question: &Question<NumberField>,
    constant: &Constant,
    prime: Prime,
) -> Result<Witness<Poly<NumberField>>> {
    let (ring, factor) = (question.ring(), constant.model.in_a(&from_integers(&prime.factor)));
    let factor = ring.monic(&ring.map(&factor, |c| ring.base().rational(c.clone())))?;
    Ok(Witness::LocalFactor { prime: prime.p, factor })
}
