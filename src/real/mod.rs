//! Signs and real roots on an interval, exactly; complex roots, approximately.

pub(crate) mod aberth;
mod descartes;
pub(crate) mod floats;
mod interval;
pub(crate) mod polygon;
mod regions;

pub(crate) use aberth::rough_roots;
pub(crate) use descartes::{has_root_inside, sign_at};
pub use interval::Interval;
pub(crate) use regions::{Regions, simplicity};
