//! Dense polynomials in one variable over any ring.

mod compose;
mod cyclic;
mod divide;
mod modulus;
mod multiply;
mod polynomial;
mod ring;
pub(crate) mod signs;
#[cfg(test)]
mod tests;

pub(crate) use compose::Composer;
pub(crate) use cyclic::Cyclic;
pub(crate) use modulus::{Modulus, Multiplier};
pub use polynomial::Polynomial;
pub use ring::PolynomialRing;

/// A polynomial with coefficients in the ring `R`.
pub(crate) type Poly<R> = Polynomial<<R as crate::algebra::Ring>::Element>;
