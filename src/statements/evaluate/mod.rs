//! The truth of a proposition, from the signs of polynomials.
//!
//! A quotient has the sign of its numerator times that of its denominator. An absolute value is one of two
//! expressions. A square root is adjoined, and goes away by squaring. Which polynomials are asked about thus depends on
//! the answers so far, so twenty absolute values never make a million cases.

mod line;
mod steps;
mod substitution;
mod tower;
mod truth;
mod values;

pub use line::Line;
pub use steps::{Purpose, Step};
pub use substitution::line_for;
pub use tower::check_size;
pub use truth::{Truth, truth, working};
pub use values::as_quotient;
