//! Primality and integer factoring.

mod ecm;
pub(crate) mod factoring;
mod pollard;
pub(crate) mod primality;
mod quadratic;
pub(crate) mod sieve;
