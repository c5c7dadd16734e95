//! What is known of a number's sign, and how that passes through sums and products.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, BitAnd, BitOr, Mul, Neg};

/// The signs that a number may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(0b001);
    pub const ZERO: Self = Self(0b010);
    pub const POSITIVE: Self = Self(0b100);
    pub const NOT_POSITIVE: Self = Self(0b011);
    pub const NOT_ZERO: Self = Self(0b101);
    pub const NOT_NEGATIVE: Self = Self(0b110);
    pub const ANY: Self = Self(0b111);

    pub fn iter(self) -> impl Iterator<Item = Ordering> {
        [Less, Equal, Greater].into_iter().filter(move |&sign| Self::from(sign).is_within(self))
    }

    pub fn is_within(self, other: Self) -> bool {
        self & other == self
    }

    /// Whether it never changes between positive and negative.
    pub fn is_one_sided(self) -> bool {
        !Self::NOT_ZERO.is_within(self)
    }

    /// Whether it is the opposite of a number that is not negative, and is not just 0.
    pub fn leans_negative(self) -> bool {
        self.is_within(Self::NOT_POSITIVE) && self != Self::ZERO
    }

    pub fn pow(self, exponent: usize) -> Self {
        match exponent {
            0 => Self::POSITIVE,
            _ if exponent % 2 == 1 => self,
            _ => self.iter().map(|sign| if sign == Equal { Self::ZERO } else { Self::POSITIVE }).collect(),
        }
    }

    /// All that `outcome` gives for a sign of each.
    fn combine(self, other: Self, outcome: impl Fn(Ordering, Ordering) -> Self) -> Self {
        self.iter().map(|a| other.iter().map(|b| outcome(a, b)).collect::<Self>()).collect()
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Self {
        Self(1 << (sign as i8 + 1))
    }
}

impl FromIterator<Self> for Signs {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Neg for Signs {
    type Output = Self;

    fn neg(self) -> Self {
        self.iter().map(|sign| Self::from(sign.reverse())).collect()
    }
}

impl Add for Signs {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, |a, b| if a != Equal && a == b.reverse() { Self::ANY } else { a.then(b).into() })
    }
}

impl Mul for Signs {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, |a, b| (a as i8 * b as i8).cmp(&0).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arithmetic_of_signs_is_that_of_the_numbers_that_have_them() {
        let numbers = |signs: Signs| (-2..=2).filter(move |n: &i32| Signs::from(n.cmp(&0)).is_within(signs));
        for (a, b) in (1..8).flat_map(|a| (1..8).map(move |b| (Signs(a), Signs(b)))) {
            let of = |operation: fn(i32, i32) -> i32| -> Signs {
                numbers(a).flat_map(|x| numbers(b).map(move |y| Signs::from(operation(x, y).cmp(&0)))).collect()
            };
            assert_eq!([a + b, a * b, -a], [of(|x, y| x + y), of(|x, y| x * y), of(|x, _| -x)]);
            assert_eq!([a.pow(0), a.pow(2), a.pow(3)], [of(|_, _| 1), of(|x, _| x * x), of(|x, _| x * x * x)]);
        }
    }
}
