//! The pieces that results are written with. Each command puts its own sentences together from these.

pub mod certificate;
pub mod coq;
pub mod csv;
mod format;
pub mod json;
mod pen;
pub mod reason;
pub mod sentences;
pub mod steps;
pub mod table;

pub use format::Format;
pub use pen::Pen;
