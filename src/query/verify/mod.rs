//! The checks behind `verify`.
//!
//! They use the parser and ring arithmetic. What those cannot settle is computed again, and reported as such.
//!
//! A check takes each key out of the saved result as it reads it. A key that is still there at the end makes the
//! result false, so none can pass by being overlooked.

mod arithmetic;
mod audit;
mod classes;
mod cyclotomic;
mod descent;
mod equation;
mod euclid;
mod factors;
mod fewest;
mod finite;
mod forms;
mod hilbert;
mod homogeneous;
mod inequality;
mod number_field;
mod orders;
mod padic;
mod quotients;
mod rational;
mod sturm;
mod two_squares;
mod working;

pub(super) use audit::need;
pub use audit::{Audit, Finding, Saved, Stop};
pub use euclid::{euclid, eval, expand, root};
pub use factors::factors;
pub use fewest::fewest;
pub use finite::census;
pub use forms::{four_squares, three_squares};
pub use homogeneous::dehomogenise;
pub use inequality::inequality;
pub use rational::lift;
pub use two_squares::{Subject, two_squares};
