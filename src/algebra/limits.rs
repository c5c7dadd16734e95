//! The largest sizes accepted. Past one, the result is [`Error::Limit`](crate::Error::Limit), and nothing large is
//! allocated.
//!
//! A later release may raise a limit, but not lower it.

pub use super::error::Limit;

/// The length of one expression.
pub const INPUT_BYTES: Limit = Limit { name: "input length in bytes", maximum: 1 << 30 };
/// Brackets, powers and fractions inside one another.
pub const NESTING: Limit = Limit { name: "nesting depth", maximum: 200 };
/// The degree of a parsed polynomial.
pub const DEGREE: Limit = Limit { name: "degree", maximum: 20_000_000 };
/// One parsed number or coefficient.
pub const COEFFICIENT_BITS: Limit = Limit { name: "coefficient size in bits", maximum: 1 << 23 };
/// The number of coefficients of an expanded expression times the size of the largest.
pub const EXPANDED_BITS: Limit = Limit { name: "size after expansion in bits", maximum: 1 << 30 };
/// The quotients of one division, or of one run of Euclid's algorithm, where coefficients grow.
pub const QUOTIENT_BITS: Limit = Limit { name: "the size of the quotients in bits", maximum: 1 << 32 };
/// The prime of a finite field.
pub const CHARACTERISTIC_BITS: Limit = Limit { name: "the characteristic in bits", maximum: 1 << 14 };
/// The degree of the modulus of an extension or a number field.
pub const EXTENSION_DEGREE: Limit = Limit { name: "extension degree", maximum: 1024 };
/// The degree of a cyclotomic polynomial.
pub const CYCLOTOMIC_DEGREE: Limit = Limit { name: "cyclotomic degree", maximum: 20_000_000 };
/// The degree of a polynomial that is factored, or decided with no root given.
pub const FACTOR_DEGREE: Limit = Limit { name: "the degree of a polynomial to factor", maximum: 200_000 };
/// The size of all the counts of a census together.
pub const CENSUS_BITS: Limit = Limit { name: "census size in bits", maximum: 1 << 32 };
/// `q^(n+1)`, in a census of degree `n` with a weight of degree 2 or more.
pub const CENSUS_POLYNOMIALS: Limit = Limit { name: "polynomials that a census enumerates", maximum: 1 << 26 };
/// An integer written as three or four squares.
pub const PRIME_SEARCH_BITS: Limit = Limit { name: "bits of a sum of three or four squares", maximum: 1 << 17 };
/// An integer that the paper's descent runs on.
pub const DESCENT_BITS: Limit = Limit { name: "bits of a descent", maximum: 1 << 15 };
/// The degree, or number of bits, up to which every division is written out.
pub const STEPS_SIZE: Limit = Limit { name: "the degree or bits of an input whose steps are shown", maximum: 4096 };
/// The representations that are held or listed at once.
pub const CLASSES: Limit = Limit { name: "listed classes", maximum: 100_000 };
/// The different square roots in one statement. Each may double the degree of what has to be decided.
pub const SQUARE_ROOTS: Limit = Limit { name: "different square roots in a statement", maximum: 6 };
