//! Integer polynomials stored at a word a term, with the gaps of `f(X^k)` left out.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use crate::algebra::Ring;
use crate::poly::{Polynomial, PolynomialRing};

/// An integer polynomial that is not 0, stored compactly enough for degrees in the tens of millions.
#[derive(Clone, Debug)]
pub struct CompactPolynomial {
    /// The coefficient of `X^(offset + k·stride)` is `values[k]`, and the last is not zero.
    pub(crate) values: Values,
    pub(crate) offset: usize,
    pub(crate) stride: usize,
}

#[derive(Clone, Debug)]
pub enum Values {
    Words(Vec<i64>),
    Big(Vec<BigInt>),
}

impl Values {
    pub fn len(&self) -> usize {
        match self {
            Self::Words(list) => list.len(),
            Self::Big(list) => list.len(),
        }
    }

    /// From `f(X)` to `±f(−X)`, with a positive leading coefficient.
    pub fn alternate(&mut self) {
        fn alternate<T: Signed + Clone>(list: &mut [T]) {
            let kept = usize::from(list.last().is_some_and(T::is_positive));
            list.iter_mut().rev().skip(kept).step_by(2).for_each(|c| *c = -c.clone());
        }
        match self {
            Self::Words(list) => alternate(list),
            Self::Big(list) => alternate(list),
        }
    }

    /// The values at even places, or at odd places.
    pub fn every_other(&self, first: usize) -> Self {
        fn pick<T: Zero + Clone>(list: &[T], first: usize) -> Vec<T> {
            let mut picked: Vec<T> = list.iter().skip(first).step_by(2).cloned().collect();
            while picked.pop_if(|c| c.is_zero()).is_some() {}
            picked
        }
        match self {
            Self::Words(list) => Self::Words(pick(list, first)),
            Self::Big(list) => Self::Big(pick(list, first)),
        }
    }

    pub fn images<R: Ring>(&self, ring: &R) -> Vec<R::Element> {
        match self {
            Self::Words(list) => list.iter().map(|&c| ring.small(c)).collect(),
            Self::Big(list) => list.iter().map(|c| ring.integer(c)).collect(),
        }
    }
}

impl CompactPolynomial {
    /// The degree.
    pub fn degree(&self) -> usize {
        self.offset + (self.values.len() - 1) * self.stride
    }

    /// The largest magnitude of a coefficient.
    pub fn height(&self) -> BigUint {
        match &self.values {
            Values::Words(list) => list.iter().map(|c| c.unsigned_abs()).max().unwrap_or(0).into(),
            Values::Big(list) => list.iter().map(BigInt::magnitude).max().cloned().unwrap_or_default(),
        }
    }

    /// The terms that are not zero, as `(power, coefficient)` in ascending powers.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, BigInt)> {
        let value = |index: usize| match &self.values {
            Values::Words(list) => list[index].into(),
            Values::Big(list) => list[index].clone(),
        };
        (0..self.values.len())
            .map(move |index| (self.offset + index * self.stride, value(index)))
            .filter(|(_, c): &(_, BigInt)| !c.is_zero())
    }

    /// The image in `ring`.
    pub fn to_polynomial<R: Ring>(&self, ring: &PolynomialRing<R>) -> Polynomial<R::Element> {
        let mut coefficients = vec![ring.base().zero(); self.degree() + 1];
        let places = coefficients[self.offset..].iter_mut().step_by(self.stride);
        places.zip(self.values.images(ring.base())).for_each(|(place, c)| *place = c);
        ring.polynomial(coefficients)
    }
}
