//! One representation in `F[X]`, by the same steps over every field.
//!
//! 1. Take out the squares. A factor that does not split in `F(√−h)[X]` divides a norm an even number of times, so
//!    only the parts of odd multiplicity can refute.
//! 2. Represent each of those up to a constant, which is where the fields differ, and multiply the pairs.
//! 3. Represent the constant that is left, and absorb it with the product formula. If it is no norm, neither is `m`:
//!    its leading coefficient would be one.

use super::field::{Case, Norms};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::poly::{Poly, signs};
use crate::squares::algorithm_2::check_root;
use crate::squares::form::{PolyForm, PolyPair};
use crate::squares::parts::{Question, parts};
use crate::squares::{Answer, Representation, TwoSquares, Witness, isotropic};

pub fn solve<F: Norms>(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
    let TwoSquares { form, m, budget, .. } = question;
    let case = Case::of(form, budget)?;
    if let Some(z) = question.root {
        if matches!(case, Case::Anisotropic) && !m.is_constant() {
            return absorb_unit(question, F::represent_by_root(form, m, z, budget)?);
        }
        check_root(form, m, z, budget)?;
    }
    let answer = match case {
        Case::CharacteristicTwo => isotropic::solve_in_characteristic_two(question)?,
        Case::Isotropic(k) => Answer::Yes(isotropic::solve(question, &k)?),
        Case::HigherDegree => return Err(Error::Internal("a weight of higher degree has a method of its own")),
        Case::Anisotropic if m.is_zero() => Answer::Yes([form.ring.zero(), form.ring.zero()]),
        Case::Anisotropic if m.is_constant() => absorb_unit(question, form.one())?,
        Case::Anisotropic => from_m_alone(question)?,
    };
    answer.and_then(|[x, y]| {
        let common = if question.is_proper { form.ring.gcd(&x, &y, budget)? } else { form.ring.one() };
        Ok(if common.degree() == Some(0) { Answer::Yes([x, y]) } else { Answer::no(Witness::CommonFactor(common)) })
    })
}

fn from_m_alone<F: Norms>(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
    let TwoSquares { form, budget, .. } = question;
    if let Some(witness) = F::refute_quickly(question)? {
        return Ok(Answer::no(witness));
    }
    let mut pairs = Vec::new();
    for (part, multiplicity) in parts(question)? {
        // A square is a common factor of x and y, so for a proper pair every copy of the part has to split.
        let split_copies = if question.is_proper { multiplicity } else { multiplicity % 2 };
        if split_copies > 0 {
            match represent_part(form, &part, budget)? {
                Some(pair) => pairs.push(form.pow(&pair, split_copies)),
                None if multiplicity % 2 == 1 => return F::refute(question, &part, multiplicity).map(Answer::no),
                None => return Ok(Answer::no(Witness::CommonFactor(part))),
            }
        }
        if multiplicity > split_copies {
            pairs.push(form.square_of(&part, multiplicity / 2));
        }
    }
    absorb_unit(question, form.product(&pairs))
}

/// If `part` is `g(X^k)` and `g` is represented, so is `part`, at a fraction of the cost and with fewer terms.
pub fn represent_part<F: Norms>(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<PolyPair<F>>> {
    let ring = &form.ring;
    let period = if form.h.is_constant() { ring.period(part) } else { 1 };
    if form.is_plain()
        && period.is_multiple_of(2)
        && let Some(pair) = like_a_cyclotomic(form, &ring.deflate(part, 0, period))
    {
        return Ok(Some(pair.map(|f| ring.inflate(&f, period / 2))));
    }
    for k in (2..=period).rev().filter(|&k| period.is_multiple_of(k)) {
        if let Some(pair) = F::represent(form, &ring.deflate(part, 0, k), budget)? {
            return Ok(Some(pair.map(|f| ring.inflate(&f, k))));
        }
    }
    F::represent(form, part, budget)
}

/// The real and imaginary parts of `g(iX)`, if their squares add up to `g(X²)`. They do when that is a `Φ_4n`.
fn like_a_cyclotomic<F: Norms>(form: &PolyForm<F>, g: &Poly<F>) -> Option<PolyPair<F>> {
    let ring = &form.ring;
    let parts = signs::real_and_imaginary(g.coefficients(), |c| ring.base().neg(c));
    let [real, imaginary_over_x] = parts.map(|part| ring.inflate(&ring.trimmed(part), 2));
    let pair = [real, ring.mul(&ring.monomial(1), &imaginary_over_x)];
    ring.equals(&form.norm(pair.each_ref()), &ring.inflate(g, 2)).then_some(pair)
}

/// The constant by which `m` differs from the norm of `pair`. The leading terms of an anisotropic form never cancel.
pub fn unit_between<F: Norms>(form: &PolyForm<F>, m: &Poly<F>, [x, y]: &PolyPair<F>) -> Result<F::Element> {
    let (ring, field) = (&form.ring, form.ring.base());
    let top = |f: &Poly<F>, weight: &Poly<F>| {
        let reaches = 2 * f.deg() + weight.deg() == m.deg();
        if reaches { field.mul(&ring.lead(weight), &field.square(&ring.lead(f))) } else { field.zero() }
    };
    let inverse = field.inverse(&field.add(&top(x, &ring.one()), &top(y, &form.h)));
    Ok(field.mul(&ring.lead(m), &inverse.ok_or(Error::Internal("a norm has the wrong degree"))?))
}

/// From a pair whose norm is a constant times `m`. If that constant is no norm, the pair goes with the refusal.
fn absorb_unit<F: Norms>(question: &Question<F>, pair: PolyPair<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
    let (form, ring) = (&question.form, question.ring());
    let unit = unit_between(form, question.m, &pair)?;
    if ring.base().is_one(&unit) {
        return Ok(Answer::Yes(pair));
    }
    let constants = Answer::settle(F::represent_constant(question, &unit))?;
    let answer = constants.map(|constants| form.mul(&constants.map(|c| ring.constant(c)), &pair))?;
    let [x, y] = pair;
    let is_informative = !question.m.is_constant() || question.root.is_some();
    Ok(if is_informative { answer.with_associate(Representation { unit: ring.constant(unit), x, y }) } else { answer })
}
