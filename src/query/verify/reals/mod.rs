//! The results about the order of the real numbers.

pub mod inequality;
pub mod numbers;
pub mod sets;
pub mod statement;
pub mod sturm;
