//! Two squares over a finite field of odd characteristic in which `−h` is not a square.

mod census;
mod enumeration;
mod global_ring;
mod higher_weight;
mod linear_weight;
mod root;

pub use census::census;

use super::algorithm_2::from_root;
use super::form::{PolyForm, PolyPair};
use super::parts::{Question, parts};
use super::polynomial::{self, Case, Norms};
use super::two_squares::witness_of;
use super::weighted::{GlobalRing, Shape, expansion_towards};
use super::{Answer, Classes, Witness};
use crate::algebra::{Budget, Error, FiniteField, Result, Ring, limits};
use crate::factor::finite::distinct_degree::DistinctDegree;
use crate::factor::finite::equal_degree::{all_factors, one_factor};
use crate::factor::{Factors, square_root};
use crate::poly::Poly;
use crate::rings::random_element;

/// A part of odd degree is a witness as it stands. Up to this degree it is still searched for a shorter one.
const MAX_TIDIED_DEGREE: usize = 1000;

impl<F: FiniteField> Norms for F {
    const IS_FINITE: bool = true;

    fn represent(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<PolyPair<F>>> {
        if form.h.is_constant() && part.deg() % 2 == 1 {
            return Ok(None);
        }
        limits::FACTOR_DEGREE.check(part.deg())?;
        if form.h.is_constant() {
            root::represent(form, part, budget)
        } else {
            linear_weight::represent(form, part, budget)
        }
    }

    fn represent_by_root(form: &PolyForm<F>, m: &Poly<F>, z: &Poly<F>, budget: &Budget) -> Result<PolyPair<F>> {
        from_root(form, m, z, budget)
    }

    fn represent_constant(question: &Question<F>, c: &F::Element) -> Result<Answer<Poly<F>, [F::Element; 2]>> {
        let (field, h) = (question.ring().base(), question.ring().lead(&question.form.h));
        let (budget, mut rng) = (&question.budget, question.budget.rng());
        let with =
            |b| Ok(square_root(field, &field.sub(c, &field.mul(&h, &field.square(&b))), budget)?.map(|a| [a, b]));
        if !question.form.h.is_constant() {
            return Ok(with(field.zero())?.map_or(Answer::no(Witness::LeadingCoefficient), Answer::Yes));
        }
        // Half of all b will do, and small ones read best.
        let mut small = (0..16).map(|b| field.small(b));
        budget.retry(|| with(small.next().unwrap_or_else(|| random_element(field, &mut rng)))).map(Answer::Yes)
    }

    fn refute(question: &Question<F>, part: &Poly<F>, multiplicity: usize) -> Result<Witness<Poly<F>>> {
        let factor = obstructing_factor(&question.form, part, &question.budget)?;
        Ok(Witness::Divisor { factor: factor.ok_or(Error::Internal("an obstructing factor was lost"))?, multiplicity })
    }

    fn refute_quickly(question: &Question<F>) -> Result<Option<Witness<Poly<F>>>> {
        Ok(higher_weight::fails_at_the_top(question).then_some(Witness::LeadingCoefficient))
    }

    fn survey(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Vec<(usize, bool, usize)>> {
        if !form.h.is_constant() {
            let row = |factor: &Poly<F>| Ok((factor.deg(), splits(form, factor, budget)?, 1));
            return F::irreducible_factors(&form.ring, part, budget)?.iter().map(row).collect();
        }
        let mut search = DistinctDegree::new(&form.ring, part, 1, budget)?;
        let classes = std::iter::from_fn(|| search.next_class().transpose());
        classes.map(|class| class.map(|c| (c.degree, c.degree % 2 == 0, c.product.deg() / c.degree))).collect()
    }

    fn solve(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
        match Case::of(&question.form, &question.budget)? {
            Case::HigherDegree => higher_weight::solve(question, false)?.map(|mut pairs| pairs.swap_remove(0)),
            _ => polynomial::solve(question),
        }
    }

    fn all(question: &Question<F>) -> Result<Answer<Poly<F>, Classes<Poly<F>>>> {
        match Case::of(&question.form, &question.budget)? {
            Case::HigherDegree => higher_weight::solve(question, true)?.map(|pairs| question.listed_classes(pairs)),
            _ => polynomial::all(question),
        }
    }

    fn local_obstruction(question: &Question<F>) -> Result<Option<Witness<Poly<F>>>> {
        witness_of(match Case::of(&question.form, &question.budget)? {
            Case::HigherDegree if !question.m.is_zero() => higher_weight::local_primes(question)?.map(drop)?,
            _ => Self::check(question)?,
        })
    }

    fn is_split(form: &PolyForm<F>, budget: &Budget) -> Result<bool> {
        Ok(matches!(form.ring.shape(&form.ring.neg(&form.h), budget)?, Shape::Split(_)))
    }

    fn expansion(question: &Question<F>, modulus_and_root: [&Poly<F>; 2], y: &Poly<F>) -> Result<Vec<[Poly<F>; 3]>> {
        match Case::of(&question.form, &question.budget)? {
            Case::HigherDegree => expansion_towards(&question.form, modulus_and_root, y, &question.budget),
            _ => Ok(Vec::new()),
        }
    }

    fn check(question: &Question<F>) -> Result<Answer<Poly<F>, ()>> {
        match Case::of(&question.form, &question.budget)? {
            Case::CharacteristicTwo | Case::HigherDegree => return question.solve()?.map(drop),
            Case::Isotropic(_) => return Ok(Answer::Yes(())),
            Case::Anisotropic => {}
        }
        if let Some(witness) = Self::refute_quickly(question)? {
            return Ok(Answer::no(witness));
        }
        for (part, multiplicity) in parts(question)?.into_iter().filter(|(_, multiplicity)| multiplicity % 2 == 1) {
            if let Some(factor) = obstructing_factor(&question.form, &part, &question.budget)? {
                return Ok(Answer::no(Witness::Divisor { factor, multiplicity }));
            }
        }
        Ok(Answer::Yes(()))
    }
}

/// Whether `−h` is a square modulo a monic irreducible `factor`.
fn splits<F: FiniteField>(form: &PolyForm<F>, factor: &Poly<F>, budget: &Budget) -> Result<bool> {
    form.ring.is_residue(&form.ring.neg(&form.h), factor, budget)
}

/// The first irreducible factor of `part` modulo which `−h` is not a square.
fn obstructing_factor<F: FiniteField>(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<Poly<F>>> {
    let ring = &form.ring;
    if form.h.is_constant() && part.deg() % 2 == 1 && part.deg() > MAX_TIDIED_DEGREE {
        return Ok(Some(part.clone()));
    }
    limits::FACTOR_DEGREE.check(part.deg())?;
    let mut search = DistinctDegree::new(ring, part, 1, budget)?;
    while let Some(class) = search.next_class()? {
        if !form.h.is_constant() {
            for factor in all_factors(ring, &class, search.frobenius(), budget)? {
                if !splits(form, &factor, budget)? {
                    return Ok(Some(factor));
                }
            }
        } else if class.degree % 2 == 1 {
            return one_factor(ring, &class, search.frobenius(), budget).map(Some);
        }
    }
    Ok(None)
}
