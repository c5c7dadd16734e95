//! Integer polynomials stored at a word a term, with the gaps of `f(X^k)` left out.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use crate::algebra::Ring;
use crate::poly::{Polynomial, PolynomialRing, signs};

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
    pub fn reflected(self) -> Self {
        fn reflected<T: Signed + Clone>(mut list: Vec<T>) -> Vec<T> {
            signs::reflect(&mut list, |c| -c.clone());
            with_positive_lead(list)
        }
        match self {
            Self::Words(list) => Self::Words(reflected(list)),
            Self::Big(list) => Self::Big(reflected(list)),
        }
    }

    /// [`signs::real_and_imaginary`], each with a positive leading coefficient.
    pub fn real_and_imaginary(&self) -> [Self; 2] {
        match self {
            Self::Words(list) => signs::real_and_imaginary(list, |c| -c).map(with_positive_lead).map(Self::Words),
            Self::Big(list) => signs::real_and_imaginary(list, |c| -c).map(with_positive_lead).map(Self::Big),
        }
    }

    pub fn images<R: Ring>(&self, ring: &R) -> Vec<R::Element> {
        match self {
            Self::Words(list) => list.iter().map(|&c| ring.small(c)).collect(),
            Self::Big(list) => list.iter().map(|c| ring.integer(c)).collect(),
        }
    }
}

fn with_positive_lead<T: Signed + Clone>(mut list: Vec<T>) -> Vec<T> {
    while list.pop_if(|c| c.is_zero()).is_some() {}
    if list.last().is_some_and(T::is_negative) {
        list.iter_mut().for_each(|c| *c = -c.clone());
    }
    list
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
