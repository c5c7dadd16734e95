//! Where a statement is true, from the real roots of the polynomials that its evaluation asks about.

mod extremum;
mod sign_table;
mod span;
mod sweep;
mod verdict;

pub use extremum::{Candidate, Range, RationalFunction};
pub use sign_table::SignTable;
pub use span::{Span, integers_within};
pub use sweep::{spans_where, sweep, truth_at};
pub use verdict::Point;
