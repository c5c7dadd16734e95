//! Primality and integer factoring.

mod ecm;
pub(crate) mod factoring;
mod pollard;
pub(crate) mod powers;
pub(crate) mod primality;
mod quadratic;
mod search;
pub(crate) mod sieve;
