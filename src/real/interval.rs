//! Intervals of the real line with rational ends.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Bound, RangeBounds};

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{Error, Result, Ring, canonical};
use crate::arith::fractions::{compare, simplest_between};
use crate::rings::Rationals;

/// The real line, a half-line, or an interval of positive length. The default is the line.
///
/// ```
/// use continuant::{BigRational, Interval};
///
/// let [zero, one] = [0, 1].map(|n| BigRational::from_integer(n.into()));
/// assert_eq!(Interval::new(zero.clone()..one)?.to_string(), "[0, 1)");
/// assert_eq!(Interval::new(zero..)?.to_string(), "[0, oo)");
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interval {
    ends: [Bound<BigRational>; 2],
}

impl Default for Interval {
    fn default() -> Self {
        Self { ends: [Bound::Unbounded, Bound::Unbounded] }
    }
}

impl Interval {
    /// The interval of a range, or of a pair of [`Bound`]s.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the lower end is below the upper.
    pub fn new(range: impl RangeBounds<BigRational>) -> Result<Self> {
        let reduced = |end: &BigRational| canonical(&Rationals, std::slice::from_ref(end)).remove(0);
        let interval = Self { ends: [range.start_bound().map(reduced), range.end_bound().map(reduced)] };
        match interval.ends() {
            [Some(a), Some(b)] if compare(a, b).is_ge() => {
                Err(Error::Unsupported("the interval is empty, or a single point"))
            }
            _ => Ok(interval),
        }
    }

    /// The lower and the upper end, where they are finite.
    pub fn ends(&self) -> [Option<&BigRational>; 2] {
        self.ends.each_ref().map(|bound| match bound {
            Bound::Included(end) | Bound::Excluded(end) => Some(end),
            Bound::Unbounded => None,
        })
    }

    /// Whether the point belongs to it.
    pub fn contains(&self, point: &BigRational) -> bool {
        let allows = |bound: &Bound<BigRational>, side| match bound {
            Bound::Included(end) => compare(end, point) != side,
            Bound::Excluded(end) => compare(point, end) == side,
            Bound::Unbounded => true,
        };
        allows(&self.ends[0], Ordering::Greater) && allows(&self.ends[1], Ordering::Less)
    }

    /// The ends as integers, which compare and hash without recursion.
    fn key(&self) -> [Bound<[&BigInt; 2]>; 2] {
        self.ends.each_ref().map(|bound| bound.as_ref().map(|end| [end.numer(), end.denom()]))
    }

    /// The ends that belong to it.
    pub(crate) fn closed_ends(&self) -> impl Iterator<Item = &BigRational> {
        self.ends().into_iter().flatten().filter(|end| self.contains(end))
    }

    /// The larger intervals that have some of its ends, the line first.
    pub(crate) fn enlargements(&self) -> Vec<Self> {
        let [lower, upper] = self.ends.clone();
        match self.ends() {
            [None, None] => Vec::new(),
            [Some(_), Some(_)] => {
                vec![
                    Self::default(),
                    Self { ends: [lower, Bound::Unbounded] },
                    Self { ends: [Bound::Unbounded, upper] },
                ]
            }
            _ => vec![Self::default()],
        }
    }

    pub(crate) fn inner_point(&self) -> BigRational {
        simplest_within(self.ends())
    }
}

/// The simplest fraction strictly between two ends, which may be infinite.
pub fn simplest_within([low, high]: [Option<&BigRational>; 2]) -> BigRational {
    // Any interval of length 2 holds an integer, and one that passes ±1 holds 0.
    let [one, two] = [1, 2].map(|n| Rationals.small(n));
    match (low, high) {
        (Some(low), Some(high)) => simplest_between(low, high),
        (Some(low), None) => simplest_between(low, &(low + two).max(one)),
        (None, Some(high)) => simplest_between(&(high - two).min(-one), high),
        (None, None) => Rationals.zero(),
    }
}

impl PartialEq for Interval {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Interval {}

impl Hash for Interval {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl RangeBounds<BigRational> for Interval {
    fn start_bound(&self) -> Bound<&BigRational> {
        self.ends[0].as_ref()
    }

    fn end_bound(&self) -> Bound<&BigRational> {
        self.ends[1].as_ref()
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.ends[0] {
            Bound::Included(a) => write!(f, "[{a}, "),
            Bound::Excluded(a) => write!(f, "({a}, "),
            Bound::Unbounded => f.write_str("(-oo, "),
        }?;
        match &self.ends[1] {
            Bound::Included(b) => write!(f, "{b}]"),
            Bound::Excluded(b) => write!(f, "{b})"),
            Bound::Unbounded => f.write_str("oo)"),
        }
    }
}
