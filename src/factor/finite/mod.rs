//! Factoring over finite fields.

pub mod conway;
pub mod degree_pattern;
pub mod distinct_degree;
pub mod equal_degree;
pub mod frobenius;
pub mod square_root;
