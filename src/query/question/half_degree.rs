//! `F = A² + h·B²` for a form `F` of degree `d`, asked about `m = F(x, 1)`.
//!
//! The forms `A` and `B` of degree `d/2` are the solutions for `m` of at most that degree. Unless `−h` is a square, top
//! terms cannot cancel, so for an even `d` every solution is one, and for an odd `d` there is none. If `−h = k²`, then
//! `F = (A + kB)(A − kB)`, and two factors of one degree have to be looked for.

use crate::query::report::rings::Reportable;
use crate::{
    Answer, Budget, Criterion, Polynomial, PolynomialRing, Representation, Result, Ring, SquaresField, TwoSquares,
    limits,
};

type Pair<F> = Representation<Polynomial<<F as Ring>::Element>>;

/// The question about a form that is not 0.
pub struct HalfDegree<'a, F: SquaresField> {
    pub ring: &'a PolynomialRing<F>,
    pub m: &'a Polynomial<F::Element>,
    pub h: &'a Polynomial<F::Element>,
    pub degree: usize,
    pub is_integral: bool,
    /// The question about `m`.
    pub question: &'a TwoSquares<'a, PolynomialRing<F>>,
    pub budget: &'a Budget,
}

impl<F: SquaresField + Reportable> HalfDegree<'_, F> {
    /// Whether `A² + h·B²` is a product of two different linear forms.
    pub fn is_isotropic(&self) -> Result<bool> {
        Ok(TwoSquares::new(self.ring, self.m).weight(self.h).budget(self.budget).criterion()? == Criterion::Isotropic)
    }

    /// Where it is isotropic: whether `F` has a solution that is not homogeneous.
    ///
    /// Over a field `F = F·1` gives one. Over Z the two factors are congruent modulo `2k`. With different degrees they
    /// share no term, so `2k` divides both, and `4h` divides `F`. Then `F = (F/2k)·2k` gives one.
    pub fn has_inhomogeneous_solution(&self) -> bool {
        let ring = self.ring;
        let is_whole = |f| ring.coefficients(&f).iter().flatten().all(|c| c.is_integer());
        let quotient = ring.inverse(&ring.mul(&ring.small(4), self.h)).map(|inverse| ring.mul(self.m, &inverse));
        self.degree > 0 && (!self.is_integral || quotient.is_some_and(is_whole))
    }

    /// One pair of forms of half the degree.
    pub fn first(&self) -> Result<Option<Pair<F>>> {
        match decided(self.question.solve()?)? {
            Some(pair) if !self.fits(&pair) => Ok(self.classes(1)?.pop()),
            found => Ok(found),
        }
    }

    /// Such a pair from each class, up to `count` of them.
    pub fn classes(&self, count: usize) -> Result<Vec<Pair<F>>> {
        if self.degree % 2 == 1 {
            return Ok(Vec::new());
        }
        let classes = decided(self.question.all()?)?.into_iter().flatten();
        let counted = classes.zip(1u64..).map(|(class, tried)| limits::CLASSES.check(tried).and(class));
        counted.filter(|class| class.as_ref().map_or(true, |pair| self.fits(pair))).take(count).collect()
    }

    fn fits(&self, pair: &Pair<F>) -> bool {
        self.degree.is_multiple_of(2) && pair.x.degree().max(pair.y.degree()) <= Some(self.degree / 2)
    }
}

/// The value of a "yes", or `None` for a "no".
pub fn decided<E, T>(answer: Answer<E, T>) -> Result<Option<T>> {
    match answer {
        Answer::Yes(value) => Ok(Some(value)),
        Answer::No { .. } => Ok(None),
        Answer::Unknown { reason, .. } => Err(reason),
    }
}
