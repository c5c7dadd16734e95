//! The names of rings and fields.

pub mod domain;
pub mod field_names;
pub mod form_names;
pub mod sizes;
pub mod spellings;
