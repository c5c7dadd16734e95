//! The commands about the order of the real numbers.

pub mod extremum;
pub mod inequality;
pub mod prove;
pub mod solve;
pub mod statement;
