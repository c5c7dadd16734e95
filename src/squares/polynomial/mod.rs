//! Two squares in `F[X]`, as far as it is the same for every field.

mod classes;
mod field;
mod solve;
mod solver;
mod table;

pub use classes::{all, classes, splitting};
pub use field::{Case, Norms, SquaresField};
pub use solve::{represent_part, solve};
