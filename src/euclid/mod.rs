//! The Euclidean division engine: continuants, quotient sequences, the half-gcd and resultants.

mod continuant;
mod half_gcd;
mod polynomials;
mod resultant;
mod sequence;
#[cfg(test)]
mod tests;

pub(crate) use continuant::continuant_matrix;
pub use continuant::{continuant, quasi_palindrome};
pub use sequence::{Division, Palindrome, QuotientSequence, euclid};
pub(crate) use sequence::{divisions, expand};
