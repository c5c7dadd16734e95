//! Sums of products modulo `X^n − 1`, with each operand prepared once.

use std::borrow::Cow;
use std::ops::Range;

use super::PolynomialRing;
use crate::algebra::Ring;
use crate::algebra::hooks::{Convolver, Spectrum, convolution_length};

/// Cyclic convolution by the ring's transform, or by plain products where it has none or they are short.
pub struct Cyclic<'r, R: Ring> {
    ring: &'r PolynomialRing<R>,
    length: usize,
    convolver: Option<Box<dyn Convolver<R::Element>>>,
}

impl<'r, R: Ring> Cyclic<'r, R> {
    /// Of length at least `least`, for sums of up to `terms` products.
    pub fn new(ring: &'r PolynomialRing<R>, least: usize, terms: usize) -> Self {
        let length = convolution_length(least);
        let transformed = (least >= ring.cutoffs.transform).then(|| Self::transformed(ring, length, terms));
        transformed.flatten().unwrap_or(Self { ring, length, convolver: None })
    }

    pub(super) fn transformed(ring: &'r PolynomialRing<R>, length: usize, terms: usize) -> Option<Self> {
        Some(Self { ring, length, convolver: Some(ring.base().convolver(length, terms)?) })
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The remainder modulo `X^length − 1`.
    pub fn fold<'a>(&self, coefficients: &'a [R::Element]) -> Cow<'a, [R::Element]> {
        let (low, high) = coefficients.split_at(self.length.min(coefficients.len()));
        let mut folded = Cow::Borrowed(low);
        high.chunks(self.length).for_each(|chunk| self.ring.add_into(folded.to_mut(), chunk));
        folded
    }

    pub fn forward(&self, coefficients: &[R::Element]) -> Spectrum {
        let folded = self.fold(coefficients);
        match &self.convolver {
            Some(convolver) => convolver.forward(&folded),
            None => Spectrum::new(folded.into_owned()),
        }
    }

    /// The coefficients in `range` of the sum of at least one product.
    pub fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<R::Element> {
        debug_assert!(range.end <= self.length && !products.is_empty());
        if let Some(convolver) = &self.convolver {
            return convolver.backward(products, range);
        }
        let mut sum = vec![self.ring.base().zero(); self.length];
        for (a, b) in Spectrum::unpack::<Vec<R::Element>>(products) {
            self.ring.multiply(a, b).chunks(self.length).for_each(|chunk| self.ring.add_into(&mut sum, chunk));
        }
        sum.drain(range).collect()
    }
}
