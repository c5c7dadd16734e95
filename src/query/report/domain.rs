//! The domain of a result.

use std::fmt;
use std::sync::Arc;

/// A domain as the JSON names it. Names come from the ring that was set up, and are never read again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DomainName {
    Integers,
    Rationals,
    PrimeField(Arc<str>),
    /// Its name has the modulus, as has that of a number field.
    FiniteExtension(Arc<str>),
    NumberField(Arc<str>),
    /// A quadratic order, or the Hurwitz quaternions.
    Order(&'static str),
}

impl DomainName {
    pub fn is_rational(&self) -> bool {
        matches!(self, Self::Integers | Self::Rationals)
    }

    pub fn is_finite(&self) -> bool {
        matches!(self, Self::PrimeField(_) | Self::FiniteExtension(_))
    }

    pub fn has_modulus(&self) -> bool {
        matches!(self, Self::FiniteExtension(_) | Self::NumberField(_))
    }

    pub fn is_order(&self) -> bool {
        matches!(self, Self::Order(_))
    }
}

impl fmt::Display for DomainName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Integers => "ZZ",
            Self::Rationals => "QQ",
            Self::PrimeField(name) | Self::FiniteExtension(name) | Self::NumberField(name) => name,
            Self::Order(name) => name,
        })
    }
}
