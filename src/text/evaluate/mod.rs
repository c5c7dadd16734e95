//! From a syntax tree to a ring's element.

pub mod expansion;
pub mod homogeneous;
pub mod meanings;
pub mod orders;
pub mod polynomial;
pub mod radicals;
pub mod shapes;
pub mod warnings;
