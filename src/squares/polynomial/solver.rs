//! `F[X]` as a ring in which [`TwoSquares`](crate::TwoSquares) can be asked.

use super::field::{Case, Norms};
use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Result, Ring};
use crate::factor::{FactorField, Factors, compare_polynomials};
use crate::poly::{Poly, PolynomialRing};
use crate::squares::form::{PolyForm, PolyPair, Presentation};
use crate::squares::parts::Question;
use crate::squares::two_squares::Solver;
use crate::squares::{Answer, Classes, Criterion, Witness};

impl<F: Norms> Solver for PolynomialRing<F> {
    fn criterion(question: &Question<F>) -> Result<Criterion> {
        Ok(match Case::of(&question.form, &question.budget)? {
            Case::CharacteristicTwo => Criterion::CharacteristicTwo,
            Case::Isotropic(_) if !question.is_integral => Criterion::Isotropic,
            Case::HigherDegree if F::is_split(&question.form, &question.budget)? => Criterion::Divisors,
            Case::HigherDegree => Criterion::PrincipalClass,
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

    fn local_obstruction(question: &Question<F>) -> Result<Option<Witness<Poly<F>>>> {
        F::local_obstruction(question)
    }

    fn expansion(question: &Question<F>, modulus_and_root: [&Poly<F>; 2], y: &Poly<F>) -> Result<Vec<[Poly<F>; 3]>> {
        F::expansion(question, modulus_and_root, y)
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
