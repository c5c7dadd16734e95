//! Certificates that a polynomial is not negative on an interval, and counterexamples where it is.
//!
//! `typed` follows the sums and products that were typed as such. `search` tries each of the `methods` that suits the
//! size, in the variable as it is and after a `substitution`, and keeps the shortest result.

mod best;
mod chart;
mod counterexample;
mod inequality;
mod methods;
mod search;
mod substitution;
mod terms;
mod typed;

pub use counterexample::Counterexample;
pub use inequality::{Decision, Inequality, Term};
pub(crate) use methods::coefficients::power_of_two;
pub(crate) use terms::{fraction_length, polynomial_length};
pub(crate) use typed::Shape;
