//! The commands about sums of squares.

pub mod census;
pub mod cyclotomic;
pub mod fewest;
pub mod four_squares;
pub mod givens;
pub mod lift;
pub mod order_tables;
pub mod three_squares;
pub mod two_squares;
