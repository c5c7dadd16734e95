//! Two squares in `F[X]`, as far as it is the same for every field.
//!
//! Take out the squares, represent what is left up to a constant, and absorb that with the product formula.

use std::collections::BTreeMap;

use super::algorithm_2::check_root;
use super::classes::{Choice, Splitting};
use super::form::{PolyForm, PolyPair, Presentation};
use super::parts::{Question, parts};
use super::two_squares::Solver;
use super::{Answer, Classes, Criterion, FactorRow, Representation, TwoSquares, Witness, isotropic};
use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::factor::{FactorField, Factors, compare_polynomials, factor, square_root};
use crate::poly::{Poly, PolynomialRing, signs};

/// A field over which the crate writes polynomials as two squares: any [`FiniteField`](crate::FiniteField),
/// [`Rationals`](crate::Rationals) and [`NumberField`](crate::NumberField). It cannot be implemented directly.
pub trait SquaresField: FactorField + Norms {}

impl<F: Norms> SquaresField for F {}

/// What differs between fields where `−h` is not a square. A "part" is normalised, square-free and not constant.
pub trait Norms: Factors {
    const IS_FINITE: bool;

    /// A pair whose norm is a constant times `part`, if there is one.
    fn represent(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Option<PolyPair<Self>>>;

    /// The same for an `m` that is not constant, from a root that has yet to be checked.
    fn represent_by_root(
        form: &PolyForm<Self>,
        m: &Poly<Self>,
        z: &Poly<Self>,
        budget: &Budget,
    ) -> Result<PolyPair<Self>>;

    /// Constants `[a, b]` with `a² + h·b² = c`, where `m` is `c` times a norm.
    fn represent_constant(
        question: &Question<Self>,
        c: &Self::Element,
    ) -> Result<Answer<Poly<Self>, [Self::Element; 2]>>;

    /// The witness for a part of odd multiplicity that is not represented.
    fn refute(question: &Question<Self>, part: &Poly<Self>, multiplicity: usize) -> Result<Witness<Poly<Self>>>;

    /// A witness that needs no factoring, if one is at hand.
    fn refute_quickly(_question: &Question<Self>) -> Result<Option<Witness<Poly<Self>>>> {
        Ok(None)
    }

    /// For each kind of irreducible factor of `part`: its degree, whether it is represented, and how many there are.
    fn survey(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Vec<(usize, bool, usize)>> {
        let row = |factor: &Poly<Self>| Ok((factor.deg(), Self::represent(form, factor, budget)?.is_some(), 1));
        Self::irreducible_factors(&form.ring, part, budget)?.iter().map(row).collect()
    }

    fn solve(question: &Question<Self>) -> Result<Answer<Poly<Self>, PolyPair<Self>>> {
        solve(question)
    }

    fn check(question: &Question<Self>) -> Result<Answer<Poly<Self>, ()>> {
        question.solve()?.map(drop)
    }

    fn all(question: &Question<Self>) -> Result<Answer<Poly<Self>, Classes<Poly<Self>>>> {
        solve(question)?.and_then(|first| classes(question, first).map(Answer::Yes))
    }
}

/// The shape of the form over the field.
pub enum Case<E> {
    CharacteristicTwo,
    /// `−h` is the square of this.
    Isotropic(E),
    Anisotropic,
}

impl<E> Case<E> {
    pub fn of<F: Norms<Element = E>>(form: &PolyForm<F>, budget: &Budget) -> Result<Self> {
        let field = form.ring.base();
        match form.h.degree() {
            None => Err(Error::Unsupported("the weight must not be zero")),
            Some(2..) => Err(Error::Unsupported(
                "the weight must have degree 0 or 1: for a higher degree F[X][sqrt(-H)] need not have unique \
                 factorisation, so the factors of the input do not decide the question",
            )),
            Some(1) if !F::IS_FINITE => Err(Error::Unsupported("a weight of degree 1 needs a finite field")),
            _ if field.is_zero(&field.small(2)) => Ok(Self::CharacteristicTwo),
            Some(1) => Ok(Self::Anisotropic),
            _ => Ok(square_root(field, &field.neg(&form.ring.lead(&form.h)), budget)?
                .map_or(Self::Anisotropic, Self::Isotropic)),
        }
    }
}

impl<F: Norms> Solver for PolynomialRing<F> {
    fn criterion(question: &Question<F>) -> Result<Criterion> {
        Ok(match Case::of(&question.form, &question.budget)? {
            Case::CharacteristicTwo => Criterion::CharacteristicTwo,
            Case::Isotropic(_) if !question.is_integral => Criterion::Isotropic,
            _ if !F::IS_FINITE => Criterion::Norms,
            _ if question.form.h.is_constant() => Criterion::Parity,
            _ => Criterion::Residues,
        })
    }

    fn solve(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
        F::solve(question)
    }

    fn check(question: &Question<F>) -> Result<Answer<Poly<F>, ()>> {
        F::check(question)
    }

    fn all(question: &Question<F>) -> Result<Answer<Poly<F>, Classes<Poly<F>>>> {
        F::all(question)
    }

    fn size(a: &Poly<F>) -> u64 {
        a.deg() as u64
    }

    fn associate(&self, a: &Poly<F>) -> Result<Poly<F>> {
        F::normalise(self, a)
    }

    fn reduce_root(&self, z: &Poly<F>, m: &Poly<F>) -> Result<Poly<F>> {
        self.remainder(z, m)
    }
}

impl<F: Factors> Presentation for PolynomialRing<F> {
    fn present(form: &PolyForm<F>, pair: PolyPair<F>) -> PolyPair<F> {
        let [x, y] = pair.map(|f| form.ring.with_first_sign(f));
        if form.is_plain() && compare_polynomials(form.ring.base(), &x, &y).is_lt() { [y, x] } else { [x, y] }
    }

    fn is_large(m: &Poly<F>) -> bool {
        m.deg() >= PARALLEL_DEGREE
    }
}

impl<F: FactorField> PolynomialRing<F> {
    /// `f` or `−f`, whichever comes first. Over Q that has a positive leading coefficient.
    fn with_first_sign(&self, f: Poly<F>) -> Poly<F> {
        let lead = self.lead(&f);
        if self.base().compare(&lead, &self.base().neg(&lead)).is_gt() { self.neg(&f) } else { f }
    }
}

impl<F: SquaresField> TwoSquares<'_, PolynomialRing<F>> {
    /// The degrees and multiplicities of the irreducible factors of `m`, with the verdict on each.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a weight that is not allowed, [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn factor_table(&self) -> Result<Vec<FactorRow>> {
        self.share(|| self.survey_parts())
    }

    fn survey_parts(&self) -> Result<Vec<FactorRow>> {
        let case = Case::of(&self.form, &self.budget)?;
        limits::FACTOR_DEGREE.check(self.m.deg())?;
        let mut counts = BTreeMap::new();
        for (part, multiplicity) in parts(self)? {
            let rows = if let Case::Anisotropic = case {
                F::survey(&self.form, &part, &self.budget)?
            } else {
                let is_represented = matches!(case, Case::Isotropic(_)) || !self.form.h.is_constant();
                let factors = F::irreducible_factors(self.ring(), &part, &self.budget)?;
                factors.iter().map(|factor| (factor.deg(), is_represented, 1)).collect()
            };
            for (degree, is_represented, count) in rows {
                *counts.entry((degree, multiplicity, is_represented)).or_default() += count;
            }
        }
        let row =
            |((degree, multiplicity, is_represented), count)| FactorRow { degree, multiplicity, is_represented, count };
        Ok(counts.into_iter().map(row).collect())
    }
}

pub fn solve<F: Norms>(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
    let TwoSquares { form, m, budget, .. } = question;
    let case = Case::of(form, budget)?;
    if let (Case::Anisotropic, Some(z), false) = (&case, question.root, m.is_constant()) {
        return absorb_unit(question, F::represent_by_root(form, m, z, budget)?);
    }
    question.root.map(|z| check_root(form, m, z, budget)).transpose()?;
    let answer = match case {
        Case::CharacteristicTwo => isotropic::solve_in_characteristic_two(question)?,
        Case::Isotropic(k) => Answer::Yes(isotropic::solve(question, &k)?),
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
        let is_odd = multiplicity % 2 == 1;
        if is_odd || question.is_proper {
            match represent_part(form, &part, budget)? {
                Some(pair) => pairs.push(form.pow(&pair, if question.is_proper { multiplicity } else { 1 })),
                None if is_odd => return F::refute(question, &part, multiplicity).map(Answer::no),
                None => return Ok(Answer::no(Witness::CommonFactor(part))),
            }
        }
        if multiplicity > 1 && !question.is_proper {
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
    (form.norm(pair.each_ref()) == ring.inflate(g, 2)).then_some(pair)
}

/// The constant by which `m` differs from the norm of `pair`. The leading terms of an anisotropic form never cancel.
fn unit_between<F: Norms>(form: &PolyForm<F>, m: &Poly<F>, [x, y]: &PolyPair<F>) -> Result<F::Element> {
    let (ring, field) = (&form.ring, form.ring.base());
    let top = |f: &Poly<F>, weight: &Poly<F>| {
        let reaches = 2 * f.deg() + weight.deg() == m.deg();
        if reaches { field.mul(&ring.lead(weight), &field.square(&ring.lead(f))) } else { field.zero() }
    };
    let inverse = field.inverse(&field.add(&top(x, &ring.one()), &top(y, &form.h)));
    Ok(field.mul(&ring.lead(m), &inverse.ok_or(Error::Internal("a norm has the wrong degree"))?))
}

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
