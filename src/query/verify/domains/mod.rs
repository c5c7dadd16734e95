//! The witnesses and conditions that are particular to one kind of domain.

mod congruence;
pub mod finite;
pub mod hilbert;
mod linear_weight;
pub mod number_field;
pub mod orders;
pub mod padic;
pub mod rational;
