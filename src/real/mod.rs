//! Complex roots, approximately.

mod aberth;

pub(crate) use aberth::rough_roots;
