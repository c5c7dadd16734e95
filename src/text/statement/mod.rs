//! Statements as a user meets them: read from a text, proved, and written out with their proofs.

mod coq;
mod lower;
mod proof;
mod prose;
mod public;
mod variables;

pub use proof::Proof;
pub use public::Statement;
