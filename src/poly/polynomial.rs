//! The data of one polynomial.

/// A polynomial with coefficients of type `E`. A [`PolynomialRing`](crate::PolynomialRing) makes it and does its
/// arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E> {
    /// In ascending powers, the last not zero.
    pub(crate) coefficients: Vec<E>,
}

impl<E> Polynomial<E> {
    pub(crate) const ZERO: Self = Self { coefficients: Vec::new() };

    /// The coefficients in ascending powers. The last is not zero, and the zero polynomial has none.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The same, by value.
    pub fn into_coefficients(self) -> Vec<E> {
        self.coefficients
    }

    /// The degree, which the zero polynomial lacks.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The leading coefficient, which the zero polynomial lacks.
    pub fn leading(&self) -> Option<&E> {
        self.coefficients.last()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 0 or of degree 0.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The degree, where 0 may count as any other constant.
    pub(crate) fn deg(&self) -> usize {
        self.degree().unwrap_or(0)
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }
}
