//! `m = x² − D·y²` for any weight `h = −D`, written once for Z and for `F_q[X]` with `q` odd.
//!
//! `R[√D]` need not have unique factorisation, so the primes of `m` no longer decide. They give the roots of `D` modulo
//! `m/d²`. Each root stands for a class of forms, and `m` is represented when one of those is the principal class.

mod cycle;
mod effort;
pub mod local;
mod ring;
mod roots;
mod search;
mod surd;

pub use ring::{GlobalRing, PrimePower, Shape, first_basis};
pub use search::{INFINITELY_MANY, Search};
pub use surd::expansion_towards;
