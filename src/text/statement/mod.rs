//! Statements as a user meets them: read from a text, proved, and written out with their proofs.

mod condition;
mod coq;
mod lower;
mod objective;
mod parts;
mod proof;
mod prose;
mod public;
mod variables;

pub use condition::{Condition, SolutionSet};
pub use objective::{Extremum, Objective};
pub use proof::Proof;
pub use public::Statement;
