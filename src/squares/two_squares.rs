//! The question "is `m = x² + h·y²`?", for integers and polynomials alike.

use num_bigint::BigUint;

use super::classes::Splitting;
use super::form::{NormForm, Pair, Presentation};
use super::{Answer, Classes, Criterion, Representation, Witness};
use crate::algebra::{Budget, Error, EuclideanRing, Result, parallel};

/// A ring in which [`TwoSquares`] can be asked: [`Integers`](crate::Integers), the polynomials over any
/// [`SquaresField`](crate::SquaresField), and with no options `Z[i]`, `Z[√2]` and `Z[(1+√5)/2]`.
/// It cannot be implemented directly.
pub trait SquaresRing: Solver {}

impl<R: Solver> SquaresRing for R {}

/// How one kind of ring answers. Results are confirmed by the caller.
pub trait Solver: EuclideanRing + Presentation {
    fn criterion(question: &TwoSquares<Self>) -> Result<Criterion>;
    fn solve(question: &TwoSquares<Self>) -> Result<Answer<Self::Element, Pair<Self>>>;
    fn check(question: &TwoSquares<Self>) -> Result<Answer<Self::Element, ()>>;
    fn all(question: &TwoSquares<Self>) -> Result<Answer<Self::Element, Classes<Self::Element>>>;

    /// Where the local conditions are not all that [`check`](Self::check) asks, a ring has its own.
    fn local_obstruction(question: &TwoSquares<Self>) -> Result<Option<Witness<Self::Element>>> {
        witness_of(Self::check(question)?)
    }

    /// The rows of [`Steps::expansion`](crate::Steps::expansion) that lead to `y`, for an indefinite form.
    fn expansion(
        _question: &TwoSquares<Self>,
        _modulus_and_root: [&Self::Element; 2],
        _y: &Self::Element,
    ) -> Result<Vec<[Self::Element; 3]>> {
        Ok(Vec::new())
    }

    /// The degree, or the number of bits.
    fn size(a: &Self::Element) -> u64;
    /// The preferred associate of `a ≠ 0`.
    fn associate(&self, a: &Self::Element) -> Result<Self::Element>;
    /// The root `±z` modulo `m` on which Euclid's quotients are a palindrome.
    fn reduce_root(&self, z: &Self::Element, m: &Self::Element) -> Result<Self::Element>;
}

/// The local obstruction behind a decision.
pub fn witness_of<E>(decision: Answer<E, ()>) -> Result<Option<Witness<E>>> {
    match decision {
        Answer::Yes(()) => Ok(None),
        Answer::No { witness, .. } => Ok(Some(witness)),
        Answer::Unknown { reason, .. } => Err(reason),
    }
}

/// Writes `m` as `x² + y²`, or proves that it is none. [`TwoSquares`] has the options.
///
/// # Errors
/// As [`TwoSquares::solve`].
///
/// ```
/// use continuant::{Integers, two_squares};
///
/// let found = two_squares(&Integers, &13.into())?.yes().unwrap();
/// assert_eq!((found.x, found.y), (3.into(), 2.into()));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn two_squares<R: SquaresRing>(ring: &R, m: &R::Element) -> Result<Answer<R::Element>> {
    TwoSquares::new(ring, m).solve()
}

/// The question whether `m = x² + h·y²`, with its options.
///
/// ```
/// use continuant::{PolynomialRing, PrimeField, TwoSquares};
///
/// let ring = PolynomialRing::new(PrimeField::new(5)?);
/// let (m, h) = (ring.parse("X^4 + 2")?, ring.parse("2")?);
/// let found = TwoSquares::new(&ring, &m).weight(&h).proper().solve()?.yes().unwrap();
/// assert_eq!(found.x.degree(), Some(2));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct TwoSquares<'a, R: EuclideanRing> {
    pub(crate) form: NormForm<R>,
    pub(crate) m: &'a R::Element,
    pub(crate) root: Option<&'a R::Element>,
    pub(crate) hints: &'a [R::Element],
    pub(crate) is_proper: bool,
    pub(crate) is_integral: bool,
    /// Whether it is enough to know that `x` and `y` exist.
    pub(crate) is_decision: bool,
    pub(crate) budget: Budget,
}

impl<'a, R: SquaresRing> TwoSquares<'a, R> {
    /// The question for `x² + y²`.
    pub fn new(ring: &R, m: &'a R::Element) -> Self {
        let form = NormForm::plain(ring.clone());
        Self {
            form,
            m,
            root: None,
            hints: &[],
            is_proper: false,
            is_integral: false,
            is_decision: false,
            budget: Budget::default(),
        }
    }

    /// Asks for `x² + h·y²`. The weight is not 0. It is any integer for an integer, and any polynomial over a finite
    /// field of odd characteristic. Over Q and in characteristic 2 its degree is at most 1, and over a number field it
    /// is rational.
    pub fn weight(mut self, h: &R::Element) -> Self {
        self.form.h = h.clone();
        self
    }

    /// Gives `z` with `m` dividing `z² + h`, so that the paper's Algorithm 2 runs with no factoring of `m`.
    pub fn root(self, z: &'a R::Element) -> Self {
        Self { root: Some(z), ..self }
    }

    /// Asks for coprime `x` and `y`. Polynomials count as coprime when they share no factor of positive degree.
    pub fn proper(self) -> Self {
        Self { is_proper: true, ..self }
    }

    /// Gives known factors of `m`. They need not be prime, and a wrong one only wastes a gcd.
    pub fn hints(self, hints: &'a [R::Element]) -> Self {
        Self { hints, ..self }
    }

    /// Sets the time limit, the threads and the rest of a [`Budget`].
    pub fn budget(self, budget: &Budget) -> Self {
        Self { budget: budget.clone(), ..self }
    }

    /// Finds `x` and `y`, or a witness that there are none.
    ///
    /// With a root, degree `n` takes O(log n) products. Without, it takes about as long as factoring `m`. Over Z
    /// and Q with no weight, integer input gets integer output, with positive leading coefficients and the larger
    /// square first.
    ///
    /// # Errors
    /// [`Error::NotARoot`], [`Error::Unsupported`] for a weight that is not allowed, and [`Error::Limit`].
    /// Running out of time is [`Answer::Unknown`].
    pub fn solve(&self) -> Result<Answer<R::Element>> {
        let finish = |pair| {
            let found = self.form.representation(R::present(&self.form, pair));
            self.form.confirm(self.m, &found).map(|()| Answer::Yes(found))
        };
        self.settle(|| R::solve(self)?.and_then(finish))
    }

    /// Decides without finding `x` and `y`. Over a finite field this stops at the first offending factor.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn check(&self) -> Result<Answer<R::Element, ()>> {
        let question = Self { is_decision: true, ..self.clone() };
        let needs_pair = self.is_proper || self.root.is_some();
        match self.settle(|| if needs_pair { question.solve()?.map(drop) } else { R::check(&question) })? {
            Answer::Unknown { reason: Error::NotFound, .. } => Ok(Answer::Yes(())),
            answer => Ok(answer),
        }
    }

    /// One representation from each class, as a lazy iterator.
    ///
    /// Two are in one class if they differ by the sign of `y`, or by a rotation `(ax − hby, bx + ay)` with
    /// constants `a² + hb² = 1`.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and [`Error::InfinitelyMany`].
    pub fn all(&self) -> Result<Answer<R::Element, Classes<R::Element>>> {
        self.settle(|| R::all(self))
    }

    /// A completion of the ring in which there are no `x` and `y`, coprime or not.
    ///
    /// If there is none and the answer is still no, then no class that could represent `m` is principal. This takes the
    /// time of factoring `m` and the weight.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), and whatever makes an answer unknown.
    ///
    /// ```
    /// use continuant::{BigInt, Integers, TwoSquares};
    ///
    /// // x² − 34y² = −1 can be solved modulo every number, and not in integers.
    /// let (m, h) = (BigInt::from(-1), BigInt::from(-34));
    /// let question = TwoSquares::new(&Integers, &m).weight(&h);
    /// assert!(question.local_obstruction()?.is_none() && question.solve()?.yes().is_none());
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn local_obstruction(&self) -> Result<Option<Witness<R::Element>>> {
        self.share(|| R::local_obstruction(&Self { is_proper: false, root: None, is_decision: true, ..self.clone() }))
    }

    /// The rule that decides the question.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a weight that is not allowed, and [`Error::OutOfTime`].
    pub fn criterion(&self) -> Result<Criterion> {
        R::criterion(self)
    }

    pub(crate) fn ring(&self) -> &R {
        &self.form.ring
    }

    /// Runs `work` on the threads of the budget.
    pub(crate) fn share<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.budget.with_threads(|| parallel::with_helper(R::is_large(self.m), work))
    }

    pub(crate) fn listed_classes(&self, pairs: Vec<Pair<R>>) -> Classes<R::Element> {
        self.classes(pairs.len().into(), pairs.into_iter())
    }

    pub(crate) fn classes_of(&self, splitting: Splitting<R>) -> Classes<R::Element> {
        let (total, pairs) = splitting.one_from_each_class(&self.form);
        self.classes(total, pairs)
    }

    fn classes(&self, total: BigUint, pairs: impl Iterator<Item = Pair<R>> + Send + 'static) -> Classes<R::Element> {
        let (form, m, budget) = (self.form.clone(), self.m.clone(), self.budget.clone());
        let finish = move |pair| {
            let found = form.representation(R::present(&form, pair));
            budget.check().and_then(|()| form.confirm(&m, &found)).map(|()| found)
        };
        Classes::new(total, pairs.map(finish))
    }

    fn settle<T: Send>(
        &self,
        work: impl FnOnce() -> Result<Answer<R::Element, T>> + Send,
    ) -> Result<Answer<R::Element, T>> {
        if self.ring().is_zero(&self.form.h) {
            return Err(Error::Unsupported("the weight must not be zero"));
        }
        let finish = |mut answer: Answer<R::Element, T>| {
            if let Answer::No { associate: Some(found), .. } | Answer::Unknown { associate: Some(found), .. } =
                &mut answer
            {
                let Representation { x, y, .. } = found;
                [*x, *y] = R::present(&self.form, [x.clone(), y.clone()]);
                self.form.confirm(self.m, found)?;
            }
            Ok(answer)
        };
        Answer::settle(self.share(work).and_then(finish))
    }
}
