//! Rational numbers, by the theorems of Fermat, Legendre and Lagrange. `p/q` needs as many squares as `p·q`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::super::parts::Question;
use super::super::{Answer, Form, Place, Witness, four_squares, three_squares};
use super::result::{Found, Squares};
use crate::algebra::{Budget, Error, Result};
use crate::arith::fractions::reduced;
use crate::arith::modular::low_bits;
use crate::rings::Rationals;

/// Whether a positive fraction is `4^a·(8b + 7)` times a square.
pub fn needs_four(c: &BigRational) -> bool {
    let n = c.numer() * c.denom();
    n.trailing_zeros().is_some_and(|twos| twos % 2 == 0 && low_bits((n >> twos).magnitude()) == 7)
}

/// At most three squares if they can do, and else four. Nothing is factored.
pub fn three_or_four(c: &BigRational, budget: &Budget) -> Result<Vec<BigRational>> {
    let n = c.numer() * c.denom();
    let found: Answer<BigInt, Vec<BigInt>> = match needs_four(c) {
        true => four_squares(&n, Form::Squares, budget)?.map(Vec::from)?,
        false => three_squares(&n, budget)?.map(Vec::from)?,
    };
    match found {
        Answer::Yes(values) => Ok(values
            .into_iter()
            .filter(|value| !value.is_zero())
            .map(|value| reduced(value, c.denom().clone()))
            .collect()),
        Answer::Unknown { reason, .. } => Err(reason),
        Answer::No { .. } => Err(Error::Internal("a negative number was to be squares")),
    }
}

pub fn several_squares(question: &Question<Rationals>) -> Found<Rationals> {
    let (ring, c) = (question.ring(), question.ring().lead(question.m));
    if c.is_negative() {
        return Ok(Answer::no(Witness::at(Place::Real)));
    }
    // These come first, so that they stand if the factoring uses up the time.
    let values: Vec<_> = three_or_four(&c, &question.budget)?.into_iter().map(|value| ring.constant(value)).collect();
    if values.len() != 3 {
        let (count, witness) = (values.len(), needs_four(&c).then(|| Witness::at(Place::Prime(2u32.into()))));
        return Ok(Answer::Yes(Squares::new(values, count, witness)));
    }
    Ok(Answer::Yes(match question.solve()? {
        Answer::Yes(found) => Squares::new(vec![found.x, found.y], 2, None),
        Answer::No { witness, .. } => Squares::new(values, 3, Some(witness)),
        Answer::Unknown { reason: Error::Cancelled, .. } => return Err(Error::Cancelled),
        Answer::Unknown { .. } => Squares::new(values, 2, None),
    }))
}
