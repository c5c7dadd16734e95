//! The checks of sums of squares.

pub mod classes;
pub mod cyclotomic;
pub mod descent;
pub mod equation;
pub mod fewest;
pub mod integers;
pub mod two_squares;
