//! What can go wrong.

use std::ops::Range;

use num_bigint::BigUint;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, or work that was given up. A proven "no" is an [`Answer`](crate::Answer), never an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text does not spell what was asked for.
    #[error(transparent)]
    Parse(Box<ParseError>),
    /// The characteristic of a field is not prime.
    #[error("{0} is not prime")]
    NotPrime(BigUint),
    /// The modulus of an extension is constant or has a proper factor.
    #[error("the modulus is constant or reducible, so it does not define a field")]
    Reducible,
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// Algorithm 1 was given x and y with a common factor.
    #[error("x and y are not coprime: they have a common factor")]
    NotCoprime,
    /// The given `z` is not a root modulo `m`.
    #[error("z is not a root: the input does not divide z^2 + 1 (with a weight z^2 + H; in an order N(z) + 1)")]
    NotARoot,
    /// Something that must have integer coefficients has a fraction.
    #[error("{0} must have integer coefficients")]
    NotIntegral(&'static str),
    /// A list or a count was asked for, and it would be infinite.
    #[error("there are infinitely many {0}")]
    InfinitelyMany(&'static str),
    /// An argument is outside what the operation is defined for. The text says why.
    #[error("{0}")]
    Unsupported(&'static str),
    /// A size is past one of the [`limits`](crate::limits).
    #[error("past the limit on {}, which is {}", .0.name, .0.maximum)]
    Limit(Limit),
    /// The time limit of the [`Budget`](crate::Budget) has passed.
    #[error("the time limit was reached")]
    OutOfTime,
    /// The [`Budget`](crate::Budget) was cancelled. This can come wherever [`OutOfTime`](Self::OutOfTime) can.
    #[error("the work was cancelled")]
    Cancelled,
    /// Integer factoring gave up on this cofactor.
    #[error("the cofactor {0} resisted factoring")]
    Unfactored(BigUint),
    /// The crate has no method that settles the question. The text says what is missing.
    #[error("{0}")]
    Undecided(&'static str),
    /// Over a number field, `x` and `y` are proven to exist, and the search for them failed.
    #[error("x and y exist, but were not found")]
    NotFound,
    /// A result failed its own check and was withheld. This is a bug in the crate.
    #[error("internal error, please report it: {0}")]
    Internal(&'static str),
}

impl Error {
    /// Whether the input was fine and the work was given up, so that the answer is unknown.
    pub fn is_unknown(&self) -> bool {
        matches!(
            self,
            Self::OutOfTime
                | Self::Cancelled
                | Self::Unfactored(_)
                | Self::Undecided(_)
                | Self::NotFound
                | Self::Internal(_)
        )
    }
}

/// One bound on a size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// What is measured, and in which unit.
    pub name: &'static str,
    /// The largest size accepted.
    pub maximum: u64,
}

impl Limit {
    /// Accepts `size`, or names this limit.
    ///
    /// # Errors
    /// [`Error::Limit`] when `size` is above the maximum.
    pub fn check(self, size: impl TryInto<u64>) -> Result<()> {
        if size.try_into().is_ok_and(|size| size <= self.maximum) { Ok(()) } else { Err(Error::Limit(self)) }
    }
}

/// A fault at one place in a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong.
    pub message: String,
    /// The bytes of the text to underline.
    pub span: Range<usize>,
    /// The likely fix.
    pub help: Option<String>,
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Parse(Box::new(error))
    }
}
