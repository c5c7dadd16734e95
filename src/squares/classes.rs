//! Every representation, from the choice between each split prime and its conjugate.

use std::fmt;

use num_bigint::BigUint;

use super::Representation;
use super::form::{NormForm, Pair};
use crate::algebra::{Result, Ring};
use crate::arith::combinations;

/// One representation from each class, each found and confirmed as it is asked for.
pub struct Classes<E> {
    total: BigUint,
    items: Box<dyn Iterator<Item = Result<Representation<E>>> + Send>,
}

impl<E> Classes<E> {
    /// How many classes there are in all.
    pub fn total(&self) -> &BigUint {
        &self.total
    }
}

impl<E: Clone + Send + 'static> Classes<E> {
    pub(crate) fn new(total: BigUint, items: impl Iterator<Item = Result<Representation<E>>> + Send + 'static) -> Self {
        Self { total, items: Box::new(items) }
    }

    pub(crate) fn embed<F>(self, image: impl Fn(E) -> F + Send + 'static) -> Classes<F> {
        Classes { total: self.total, items: Box::new(self.items.map(move |item| Ok(item?.embed(&image)))) }
    }
}

impl<E> Iterator for Classes<E> {
    /// An error is the time limit passing.
    type Item = Result<Representation<E>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.items.next()
    }
}

impl<E> fmt::Debug for Classes<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Classes").field("total", &self.total).finish_non_exhaustive()
    }
}

/// `x + y·√−h` as a product of what is the same in every class and of what can be conjugated.
pub struct Splitting<R: Ring> {
    pub fixed: Vec<Pair<R>>,
    pub choices: Vec<Choice<R>>,
}

/// A prime `g·ḡ` with its multiplicity `e`, which contributes some `g^(e−j)·ḡ^j`.
pub struct Choice<R: Ring> {
    pub pair: Pair<R>,
    pub multiplicity: usize,
    /// Whether only `j = 0` and `j = e` will do.
    pub is_proper: bool,
}

impl<R: Ring> Choice<R> {
    fn options(&self) -> usize {
        if self.is_proper { 2 } else { self.multiplicity + 1 }
    }

    fn option(&self, form: &NormForm<R>, index: usize) -> Pair<R> {
        let j = if self.is_proper { index * self.multiplicity } else { index };
        let own = form.pow(&self.pair, self.multiplicity - j);
        if j == 0 { own } else { form.mul(&own, &form.pow(&form.conjugate(&self.pair), j)) }
    }
}

impl<R: Ring> Splitting<R> {
    pub fn first(mut self, form: &NormForm<R>) -> Pair<R> {
        self.fixed.extend(self.choices.iter().map(|choice| choice.option(form, 0)));
        form.product(&self.fixed)
    }

    /// Conjugation reverses the order of the choices, so the first half of them has each class once.
    pub fn one_from_each_class(self, form: &NormForm<R>) -> (BigUint, impl Iterator<Item = Pair<R>> + use<R>) {
        let form = form.clone();
        let radices: Vec<usize> = self.choices.iter().map(Choice::options).collect();
        let total = (radices.iter().product::<BigUint>() + 1u32) >> 1;
        let fixed = form.product(&self.fixed);
        let pair = move |digits: Vec<usize>| {
            let chosen = self.choices.iter().zip(digits).map(|(choice, index)| choice.option(&form, index));
            form.mul(&fixed, &form.product(&chosen.collect::<Vec<_>>()))
        };
        let count = usize::try_from(&total).unwrap_or(usize::MAX);
        (total, combinations(radices).take(count).map(pair))
    }
}
