//! Signs and real roots on an interval, exactly; complex roots, approximately.

pub(crate) mod aberth;
mod algebraic;
mod descartes;
pub(crate) mod floats;
mod interval;
pub(crate) mod polygon;
mod root;
mod simplest;
mod subdivision;
mod values;

pub(crate) use aberth::rough_roots;
pub(crate) use algebraic::{Irreducible, real_factors};
pub(crate) use descartes::has_root_inside;
pub use interval::Interval;
pub use root::RealRoot;
pub(crate) use simplest::{simplest_in_gap, simplicity};
pub(crate) use subdivision::has_root_plainly;
pub(crate) use values::sign_at;
