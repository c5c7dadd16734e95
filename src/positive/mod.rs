//! Certificates that a polynomial is not negative on an interval, and counterexamples where it is.
//!
//! `search` tries each method that suits the size, and keeps the shortest result. From the cheapest:
//!
//! | method | for |
//! | --- | --- |
//! | `typed` | sums and products that were typed as such |
//! | `coefficients` | signs that the coefficients show |
//! | `completing` | a square and a short rest |
//! | `halving` | a high degree with few terms |
//! | `gram` | a small degree, in small fractions |
//! | `spectral` | everything, from the complex roots |

mod barrier;
mod chart;
mod coefficients;
mod completing;
mod counterexample;
mod gram;
mod halving;
mod inequality;
mod search;
mod spectral;
mod terms;
mod typed;

pub(crate) use coefficients::power_of_two;
pub use counterexample::Counterexample;
pub use inequality::{Decision, Inequality, Term};
pub(crate) use terms::{fraction_length, polynomial_length};
pub(crate) use typed::Shape;
