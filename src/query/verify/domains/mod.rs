//! The witnesses and conditions that are particular to one kind of domain.

pub mod finite;
pub mod hilbert;
pub mod number_field;
pub mod orders;
pub mod padic;
pub mod rational;
