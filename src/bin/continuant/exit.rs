//! How one result, or the worst of many, ends the process.

use continuant::query::{Refusal, Status};

/// From best to worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Done,
    No,
    Unknown,
    Bad,
    /// `verify` found a false result.
    False,
}

impl Exit {
    pub fn of(status: Status) -> Self {
        match status {
            Status::Done => Self::Done,
            Status::No => Self::No,
            Status::False => Self::False,
            _ => Self::Unknown,
        }
    }

    pub fn of_refusal(refusal: &Refusal) -> Self {
        if refusal.is_unknown() { Self::Unknown } else { Self::Bad }
    }

    pub fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::No | Self::False => 1,
            Self::Bad => 2,
            Self::Unknown => 3,
        }
    }
}
