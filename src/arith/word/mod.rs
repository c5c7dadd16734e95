//! Arithmetic modulo one machine word, with no division instruction in a product.

pub mod euclid;
pub mod matrix;
pub mod residues;
pub mod vectors;

use num_bigint::{BigInt, BigUint, Sign};

/// `1/odd` modulo 2^64. Each Newton step doubles the correct bits, and a number is its own inverse to three.
pub fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// A modulus from 2 to 2^64 − 1. Residues run from 0 to the modulus less one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus {
    value: u64,
    /// Barrett's `⌊2^64 / value⌋`.
    short_reciprocal: u64,
    /// Möller and Granlund's reciprocal of the value shifted to the top of its word.
    long_reciprocal: u64,
}

impl WordModulus {
    pub const fn new(value: u64) -> Self {
        let normalised = value << value.leading_zeros();
        Self {
            value,
            short_reciprocal: ((1 << 64) / value as u128) as u64,
            long_reciprocal: (u128::MAX / normalised as u128) as u64,
        }
    }

    #[inline]
    pub fn value(&self) -> u64 {
        self.value
    }

    /// The number of bits of the largest residue.
    #[inline]
    pub fn bits(&self) -> u32 {
        (self.value - 1).ilog2() + 1
    }

    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.short_reciprocal)) >> 64) as u64;
        let rest = x - quotient * self.value;
        rest.min(rest.wrapping_sub(self.value))
    }

    /// The residue of `high·2^64 + low`, where `high` is a residue already.
    #[inline]
    pub fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let shift = self.value.leading_zeros();
        let divisor = self.value << shift;
        let shifted = (u128::from(high) << 64 | u128::from(low)) << shift;
        let estimate = (u128::from(self.long_reciprocal) * (shifted >> 64)).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (shifted as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }

    #[inline]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        self.reduce_pair(self.reduce((x >> 64) as u64), x as u64)
    }

    /// Montgomery's `x/2^64` for `x < value·2^64`, where `inverse` is the [`word_inverse`] of an odd modulus.
    #[inline]
    pub fn divide_by_radix(&self, x: u128, inverse: u64) -> u64 {
        // This multiple of the modulus has the low word of x, so the difference of the high words is exact.
        let (_, multiple) = (x as u64).wrapping_mul(inverse).carrying_mul(self.value, 0);
        self.sub((x >> 64) as u64, multiple)
    }

    /// The integer of least magnitude with this residue.
    #[inline]
    pub fn centred(&self, residue: u64) -> i64 {
        std::hint::select_unpredictable(residue > self.value / 2, residue.wrapping_sub(self.value), residue) as i64
    }

    pub fn reduce_natural(&self, n: &BigUint) -> u64 {
        n.iter_u64_digits().rev().fold(0, |rest, limb| self.reduce_pair(rest, limb))
    }

    pub fn reduce_integer(&self, n: &BigInt) -> u64 {
        let rest = self.reduce_natural(n.magnitude());
        if n.sign() == Sign::Minus { self.neg(rest) } else { rest }
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value.wrapping_sub(b))
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.value), difference)
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.value <= 1 << 32 {
            return self.reduce(a.wrapping_mul(b));
        }
        let product = u128::from(a) * u128::from(b);
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let squared = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(squared, base) } else { squared }
        })
    }

    /// A square root modulo a prime, by Tonelli and Shanks.
    pub fn square_root(&self, a: u64) -> Option<u64> {
        let p = self.value();
        if a == 0 || self.pow(a, p / 2) != 1 {
            return (a == 0).then_some(0);
        }
        let (mut twos, odd) = ((p - 1).trailing_zeros(), (p - 1) >> (p - 1).trailing_zeros());
        let (mut root, mut error) = (self.pow(a, odd.div_ceil(2)), self.pow(a, odd));
        if error == 1 {
            return Some(root);
        }
        let mut generator = self.pow((2..p).find(|&c| self.pow(c, p / 2) != 1)?, odd);
        while error != 1 {
            let order = (1..twos).find(|&k| self.pow(error, 1 << k) == 1)?;
            let correction = self.pow(generator, 1 << (twos - order - 1));
            (generator, twos) = (self.mul(correction, correction), order);
            (root, error) = (self.mul(root, correction), self.mul(error, generator));
        }
        Some(root)
    }

    pub fn inverse(&self, a: u64) -> Option<u64> {
        // The cofactors alternate in sign, so only their magnitudes are kept.
        let (mut upper, mut lower) = (self.value, a);
        let (mut previous, mut cofactor, mut negative) = (0u64, 1u64, false);
        while lower > 1 {
            (previous, cofactor) = (cofactor, previous + upper / lower * cofactor);
            (upper, lower, negative) = (lower, upper % lower, !negative);
        }
        (lower == 1).then(|| if negative { self.value - cofactor } else { cofactor })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_division() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in 1..=64 {
            let top = u64::MAX >> (64 - bits);
            for value in [top, top / 2 + 1, top / 2 + 2, rng.u64(..=top)].map(|value| value.max(2)) {
                let (modulus, wide) = (WordModulus::new(value), u128::from(value));
                for (a, b) in [(value - 1, value - 1), (0, 0), (1, 0), (rng.u64(..value), rng.u64(..value))] {
                    let (x, y, any) = (u128::from(a), u128::from(b), rng.u128(..));
                    assert_eq!(u128::from(modulus.mul(a, b)), x * y % wide);
                    assert_eq!(u128::from(modulus.add(a, b)), (x + y) % wide);
                    assert_eq!(u128::from(modulus.sub(a, b)), (x + wide - y) % wide);
                    assert_eq!(u128::from(modulus.reduce_wide(any)), any % wide);
                    let product = modulus.inverse(a).map(|inverse| modulus.mul(inverse, a));
                    assert_eq!(product, (num_integer::gcd(a, value) == 1).then_some(1));
                }
            }
        }
    }
}
