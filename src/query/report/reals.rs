//! The keys of real algebraic numbers, and of the ends of a piece.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::record::{Brackets, Real};
use crate::query::Element;
use crate::{PolynomialRing, Rationals, RealRoot};

/// Enough to give the nearest double. Saved results are checked against this, so it cannot change.
pub const DECIMAL_DIGITS: usize = 17;

impl Real {
    pub fn new(number: &RealRoot, variable: &str) -> Self {
        let keys =
            Self { decimal: Some(number.decimal(DECIMAL_DIGITS)), number: Some(number.clone()), ..Self::default() };
        match number.to_rational() {
            Some(fraction) => Self { value: Some(Element::rational(fraction.clone())), ..keys },
            None => Self {
                factor: Some(Element::new(
                    &PolynomialRing::new(Rationals).with_variable(variable),
                    number.polynomial(),
                )),
                between: Some(number.bracket().clone().map(Element::rational)),
                ..keys
            },
        }
    }
}

impl Brackets {
    pub fn of(ends: &[Bound<RealRoot>; 2]) -> Self {
        match ends {
            [Included(_), Included(_)] => Self::Closed,
            [Included(_), _] => Self::ClosedOpen,
            [_, Included(_)] => Self::OpenClosed,
            _ => Self::Open,
        }
    }
}

pub fn finite(end: &Bound<RealRoot>) -> Option<&RealRoot> {
    match end {
        Included(end) | Excluded(end) => Some(end),
        Unbounded => None,
    }
}
