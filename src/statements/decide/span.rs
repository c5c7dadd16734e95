//! Points and intervals whose ends are algebraic.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{Budget, Result};
use crate::real::{RealRoot, simplest_in_gap, simplicity};

/// The lower and the upper end of a connected set that is not empty.
#[derive(Clone, Debug)]
pub struct Span(pub [Bound<RealRoot>; 2]);

/// The least and the greatest integer between two ends, if there is any. An infinite end gives none.
pub fn integers_within([lower, upper]: &[Bound<RealRoot>; 2]) -> Option<[Option<BigInt>; 2]> {
    let is_integer = |end: &RealRoot| end.to_rational().is_some_and(BigRational::is_integer);
    let least = match lower {
        Included(end) if is_integer(end) => Some(end.floor()),
        Included(end) | Excluded(end) => Some(end.floor() + 1),
        Unbounded => None,
    };
    let greatest = match upper {
        Excluded(end) if is_integer(end) => Some(end.floor() - 1),
        Included(end) | Excluded(end) => Some(end.floor()),
        Unbounded => None,
    };
    least.as_ref().zip(greatest.as_ref()).is_none_or(|(least, greatest)| least <= greatest).then_some([least, greatest])
}

impl Span {
    pub fn ends(&self) -> [Option<&RealRoot>; 2] {
        self.0.each_ref().map(|bound| if let Included(end) | Excluded(end) = bound { Some(end) } else { None })
    }

    pub fn as_point(&self) -> Option<&RealRoot> {
        if let [Some(low), Some(high)] = self.ends()
            && low == high
        {
            Some(low)
        } else {
            None
        }
    }

    /// The same integers, between two of them.
    pub fn rounded_inwards(&self) -> Option<Self> {
        let end = |end: Option<BigInt>| end.map_or(Unbounded, |end| Included(BigRational::from(end).into()));
        integers_within(&self.0).map(|ends| Self(ends.map(end)))
    }

    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let inner = |side: usize| {
            let (own, others) = (&self.0[side], &other.0[side]);
            let takes_other = match (self.ends()[side], other.ends()[side]) {
                (Some(a), Some(b)) if a == b => matches!(others, Excluded(_)),
                (Some(a), Some(b)) => (a < b) == (side == 0),
                (own, _) => own.is_none(),
            };
            if takes_other { others } else { own }.clone()
        };
        let common = Self([inner(0), inner(1)]);
        let is_closed = matches!(common.0, [Included(_), Included(_)]);
        let [Some(low), Some(high)] = common.ends() else { return Some(common) };
        (low < high || (is_closed && low == high)).then_some(common)
    }

    /// The fraction in it with the least denominator, and of those the nearest to 0. An irrational point has none.
    pub fn simplest(&self, budget: &Budget) -> Result<Option<BigRational>> {
        let inside = self.as_point().is_none().then(|| simplest_in_gap(self.ends(), budget)).transpose()?;
        let closed =
            self.0.iter().filter_map(|bound| if let Included(end) = bound { end.to_rational().cloned() } else { None });
        Ok(closed.chain(inside).min_by_key(simplicity))
    }
}
