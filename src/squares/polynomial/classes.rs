//! Every representation in `F[X]`.
//!
//! `F(√−h)[X]` has unique factorisation. So up to a constant, `x + y·√−h` is decided by how often it has each half of
//! each irreducible factor of `m` that splits.

use super::field::{Case, Norms};
use super::solve::{solve, unit_between};
use crate::algebra::{Error, Result, Ring};
use crate::factor::factor;
use crate::poly::{Poly, PolynomialRing};
use crate::squares::classes::{Choice, Splitting};
use crate::squares::form::PolyPair;
use crate::squares::parts::Question;
use crate::squares::{Answer, Classes, TwoSquares, isotropic};

pub fn all<F: Norms>(question: &Question<F>) -> Result<Answer<Poly<F>, Classes<Poly<F>>>> {
    solve(question)?.and_then(|first| classes(question, first).map(Answer::Yes))
}

/// The classes of an `m` that has the representation `first`.
pub fn classes<F: Norms>(question: &Question<F>, first: PolyPair<F>) -> Result<Classes<Poly<F>>> {
    let TwoSquares { form, m, budget, .. } = question;
    let case = Case::of(form, budget)?;
    match case {
        Case::CharacteristicTwo if form.h.is_constant() => {
            return Err(Error::InfinitelyMany("classes: in characteristic 2 the form is a square, and y is free"));
        }
        Case::Isotropic(_) if m.is_zero() => return Err(Error::InfinitelyMany("classes: y is free")),
        Case::CharacteristicTwo => return Ok(question.listed_classes(vec![first])),
        _ if m.is_constant() => return Ok(question.listed_classes(vec![first])),
        _ => {}
    }
    let (mut splitting, unit) = splitting(question, &case)?;
    splitting.fixed.push(match &case {
        Case::Isotropic(k) => isotropic::pair_of(&form.ring, &form.ring.constant(unit), &form.ring.one(), k)?,
        _ => {
            let constants = F::represent_constant(question, &unit)?.yes().ok_or(Error::Internal("a unit was lost"))?;
            constants.map(|c| form.ring.constant(c))
        }
    });
    Ok(question.classes_of(splitting))
}

/// How the irreducible factors of a represented `m` split, and the constant that is left.
pub fn splitting<F: Norms>(
    question: &Question<F>,
    case: &Case<F::Element>,
) -> Result<(Splitting<PolynomialRing<F>>, F::Element)> {
    let TwoSquares { form, m, budget, .. } = question;
    let (ring, field) = (&form.ring, form.ring.base());
    let found = factor(ring, m, budget)?;
    let (mut splitting, mut unit) = (Splitting { fixed: Vec::new(), choices: Vec::new() }, found.unit);
    for (prime, multiplicity) in found.factors {
        let pair = match case {
            Case::Isotropic(k) => isotropic::pair_of(ring, &prime, &ring.one(), k)?,
            _ => {
                let Some(pair) = F::represent(form, &prime, budget)? else {
                    splitting.fixed.push(form.square_of(&prime, multiplicity / 2));
                    continue;
                };
                unit = field.mul(&unit, &field.pow(&unit_between(form, &prime, &pair)?, &multiplicity.into()));
                pair
            }
        };
        // A weight of degree 1 is its own conjugate.
        if pair[0].is_zero() {
            splitting.fixed.push(form.pow(&pair, multiplicity));
        } else {
            splitting.choices.push(Choice { pair, multiplicity, is_proper: question.is_proper });
        }
    }
    Ok((splitting, unit))
}
