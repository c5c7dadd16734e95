//! The checks behind `verify`.
//!
//! They use the parser and ring arithmetic. What those cannot settle is computed again, and reported as such.
//!
//! A check takes each key out of the saved result as it reads it. A key that is still there at the end makes the
//! result false, so none can pass by being overlooked.

mod arithmetic;
mod audit;
mod domains;
mod euclid;
mod factors;
mod forms;
mod gcd;
mod quotients;
mod reals;
mod roots;
mod squares;
mod steps;

pub(super) use audit::need;
pub use audit::{Audit, Finding, Saved, Stop};
pub use domains::finite::census;
pub use domains::rational::lift;
pub use euclid::{euclid, eval, expand, root};
pub use factors::factors;
pub use forms::dehomogenise;
pub use gcd::{gcd, gcd_over_integers};
pub use reals::inequality::inequality;
pub use reals::sets::{extremum, solutions};
pub use reals::statement::statement;
pub use roots::roots;
pub use squares::fewest::fewest;
pub use squares::integers::{four_squares, three_squares};
pub use squares::two_squares::{Subject, two_squares};
