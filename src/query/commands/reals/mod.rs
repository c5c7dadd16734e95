//! The commands about the order of the real numbers.

pub mod inequality;
pub mod prove;
pub mod statement;
