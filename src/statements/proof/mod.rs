//! Proofs by cases, each with a few identities.
//!
//! `case` says what a proof is, and `check` whether it is one; neither finds a root. `cover` cuts the line into pieces,
//! `plan` finds the signs that settle a piece, and `certify` turns each of those into identities.

pub mod case;
mod certify;
pub mod check;
mod cover;
mod plan;

pub use cover::{Outcome, case_at, prove};
