//! The grammar of numbers, polynomials and lists.

pub mod functions;
pub mod gap;
pub mod grammar;
pub mod juxtaposition;
pub mod lists;
pub mod terms;
pub mod wrappers;
