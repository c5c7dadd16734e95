//! The traits that every algorithm is written against, with the errors, limits and work budget they share.

mod budget;
pub(crate) mod cutoffs;
mod element;
mod error;
pub(crate) mod hooks;
pub mod limits;
pub(crate) mod parallel;
mod ring;
mod team;
mod warning;

pub use budget::{Budget, Progress};
pub use element::RingElement;
pub use error::{Error, ParseError, Result};
pub(crate) use ring::canonical;
pub use ring::{EuclideanRing, Field, FiniteField, Involution, Ring};
pub use warning::Warning;
