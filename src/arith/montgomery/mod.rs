//! Montgomery arithmetic modulo an odd number of any size, unrolled for the common limb counts.

pub(crate) mod loose;
mod product;

use num_bigint::BigUint;
pub use product::{AnyLimbs, Limbs};
use product::{add_if, clear_low_limbs, subtract_once};

use super::gcd::gcd;
use super::word::word_inverse;
use super::{lehmer, limbs};
use crate::algebra::{Budget, Result};

/// Runs `$body` with `$ring` bound to the fastest [`Montgomery`] for the odd modulus `$n`.
macro_rules! with_montgomery {
    ($n:expr, |$ring:ident| $body:expr) => {
        with_montgomery!($n, spare_bits: 0, |$ring| $body)
    };
    ($n:expr, spare_bits: $spare:expr, |$ring:ident| $body:expr) => {{
        use $crate::arith::montgomery::{AnyLimbs, Montgomery};
        macro_rules! run {
            ($limbs:ty) => {{
                let $ring = &Montgomery::<$limbs>::with_spare_bits($n, $spare);
                $body
            }};
        }
        match ($n.bits() + $spare).div_ceil(64) {
            ..=2 => run!([u64; 2]),
            3 => run!([u64; 3]),
            4 => run!([u64; 4]),
            5 => run!([u64; 5]),
            6 => run!([u64; 6]),
            7..=8 => run!([u64; 8]),
            9 => run!([u64; 9]),
            10..=12 => run!([u64; 12]),
            _ => run!(AnyLimbs),
        }
    }};
}
pub(crate) use with_montgomery;

/// The integers modulo an odd `n > 1`. The number `a` is held as `a·R mod n`, where `R` is 2^64 to the limb count.
#[derive(Clone, Debug)]
pub struct Montgomery<L> {
    modulus: BigUint,
    n: L,
    inverse: u64,
    one: L,
    radix_squared: L,
}

impl<L: Limbs> Montgomery<L> {
    pub fn new(modulus: &BigUint) -> Self {
        Self::with_spare_bits(modulus, 0)
    }

    pub fn with_spare_bits(modulus: &BigUint, spare: u64) -> Self {
        let count = L::zeroed((modulus.bits() + spare).div_ceil(64) as usize).as_ref().len();
        let n = Self::pack(modulus, count);
        let inverse = word_inverse(n.as_ref()[0]).wrapping_neg();
        let radix_squared = Self::pack(&((BigUint::ONE << (128 * count)) % modulus), count);
        let one = L::product::<false>(&radix_squared, &Self::pack(&BigUint::ONE, count), &n, inverse);
        Self { modulus: modulus.clone(), n, inverse, one, radix_squared }
    }

    fn pack(value: &BigUint, count: usize) -> L {
        let mut packed = L::zeroed(count);
        packed.as_mut().iter_mut().zip(value.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        packed
    }

    pub fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    pub fn limb_count(&self) -> usize {
        self.n.as_ref().len()
    }

    pub fn zero(&self) -> L {
        L::zeroed(self.limb_count())
    }

    pub fn one(&self) -> &L {
        &self.one
    }

    pub fn residue(&self, value: &BigUint) -> L {
        let below_radix = if value.bits() <= 64 * self.limb_count() as u64 { value } else { &(value % &self.modulus) };
        self.mul(&Self::pack(below_radix, self.limb_count()), &self.radix_squared)
    }

    /// The number from 0 to `n − 1` that `a` stands for.
    pub fn value(&self, a: &L) -> BigUint {
        limbs::to_natural(self.mul(a, &Self::pack(&BigUint::ONE, self.limb_count())).as_ref())
    }

    /// `wide/R` modulo `n`, for a sum of fewer than 2^40 products of residues. It has over twice the limbs of `n`, and
    /// is spoilt. `n` must have no spare limb.
    pub fn scale_down(&self, wide: &mut [u64]) -> L {
        let (n, count, mut result) = (self.n.as_ref(), self.limb_count(), self.zero());
        clear_low_limbs(result.as_mut(), wide, n, self.inverse);
        // What is left is below (terms·n² + R·n)/R < (terms + 1)·n, so its quotient by n is one word.
        let rest = &mut wide[count..=2 * count];
        rest[count] += u64::from(limbs::add_assign(&mut rest[..count], result.as_ref()));
        limbs::reduce_by_short_quotient(rest, n);
        result.as_mut().copy_from_slice(&rest[..count]);
        result
    }

    #[inline(always)]
    pub fn add(&self, a: &L, b: &L) -> L {
        let mut sum = a.copied();
        let carry = limbs::add_assign(sum.as_mut(), b.as_ref());
        subtract_once(sum.as_mut(), carry, self.n.as_ref());
        sum
    }

    #[inline(always)]
    pub fn sub(&self, a: &L, b: &L) -> L {
        let mut difference = a.copied();
        let borrow = limbs::sub_assign(difference.as_mut(), b.as_ref());
        add_if(difference.as_mut(), self.n.as_ref(), borrow);
        difference
    }

    pub fn neg(&self, a: &L) -> L {
        self.sub(&self.zero(), a)
    }

    #[inline(always)]
    pub fn mul(&self, a: &L, b: &L) -> L {
        L::product::<false>(a, b, &self.n, self.inverse)
    }

    #[inline(always)]
    pub fn square(&self, a: &L) -> L {
        L::product::<false>(a, a, &self.n, self.inverse)
    }

    pub fn inverse(&self, a: &L) -> Option<L> {
        lehmer::inverse(&self.value(a), &self.modulus).map(|inverse| self.residue(&inverse))
    }

    /// The greatest common divisor of `a` and the modulus.
    pub fn common_factor(&self, a: &L) -> BigUint {
        gcd(&limbs::to_natural(a.as_ref()), &self.modulus)
    }

    /// Looks at the clock only where a step is long enough to hide that.
    #[inline]
    pub fn pace(&self, budget: &Budget) -> Result<()> {
        if self.limb_count() > 16 { budget.check() } else { Ok(()) }
    }

    /// `base^exponent`, four bits at a time. The base 2 needs no product but the squarings.
    pub fn pow(&self, base: &L, exponent: &BigUint, budget: &Budget) -> Result<L> {
        let mut power = self.one.clone();
        if *base == self.add(&self.one, &self.one) {
            for bit in (0..exponent.bits()).rev() {
                self.pace(budget)?;
                power = self.square(&power);
                if exponent.bit(bit) {
                    power = self.add(&power, &power);
                }
            }
            return Ok(power);
        }
        let table: Vec<L> =
            std::iter::successors(Some(power.clone()), |last| Some(self.mul(last, base))).take(16).collect();
        for window in (0..exponent.bits().div_ceil(4)).rev() {
            self.pace(budget)?;
            let mut digit = 0;
            for bit in (4 * window..4 * window + 4).rev() {
                power = self.square(&power);
                digit = 2 * digit + usize::from(exponent.bit(bit));
            }
            power = self.mul(&power, &table[digit]);
        }
        Ok(power)
    }

    /// `(V_k, V_(k+1))` of the Lucas sequence with parameters `p` and 1.
    pub fn lucas(&self, p: &L, k: &BigUint, budget: &Budget) -> Result<(L, L)> {
        let two = self.add(&self.one, &self.one);
        let (mut low, mut high) = (two.clone(), p.clone());
        for bit in (0..k.bits()).rev() {
            self.pace(budget)?;
            let between = self.sub(&self.mul(&low, &high), p);
            let doubled = self.sub(&self.square(if k.bit(bit) { &high } else { &low }), &two);
            (low, high) = if k.bit(bit) { (between, doubled) } else { (doubled, between) };
        }
        Ok((low, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_natural;

    fn agrees_with_division<L: Limbs>(ring: &Montgomery<L>, rng: &mut fastrand::Rng) {
        let n = ring.modulus();
        let any = random_natural(rng, n.bits()) % n;
        for (a, b) in [(n - 1u32, n - 1u32), (any.clone(), n - 2u32), (BigUint::from(2u32), any)] {
            let (x, y) = (ring.residue(&a), ring.residue(&b));
            assert_eq!(ring.value(&ring.mul(&x, &y)), &a * &b % n);
            assert_eq!(ring.value(&ring.square(&x)), &a * &a % n);
            assert_eq!(ring.value(&ring.add(&x, &y)), (&a + &b) % n);
            assert_eq!(ring.value(&ring.sub(&x, &y)), (&a + n - &b) % n);
            assert_eq!(ring.value(&ring.pow(&x, &b, &Budget::default()).unwrap()), a.modpow(&b, n));
        }
    }

    fn reduces_long_sums(ring: &Montgomery<AnyLimbs>, rng: &mut fastrand::Rng) {
        let (n, count) = (ring.modulus(), ring.limb_count());
        for terms in [0, 1, 2, 1000, u64::MAX >> 24] {
            let largest = (n - 1u32).pow(2) * terms;
            for sum in [random_natural(rng, largest.bits()) % (&largest + 1u32), n * (n - 1u32) / 2u32 * terms, largest]
            {
                let mut wide = sum.to_u64_digits();
                wide.resize(2 * count + 1, 0);
                let reduced = limbs::to_natural(&ring.scale_down(&mut wide));
                assert!(reduced < *n && (reduced << (64 * count)) % n == sum % n);
            }
        }
    }

    #[test]
    fn every_limb_count_agrees_with_division() {
        let mut rng = fastrand::Rng::with_seed(4);
        for bits in (1..=13).flat_map(|limbs| [64 * limbs - 61, 64 * limbs]) {
            let top = BigUint::ONE << bits;
            for n in [&top - 1u32, (random_natural(&mut rng, bits) | top >> 1) | BigUint::ONE] {
                with_montgomery!(&n, |ring| agrees_with_division(ring, &mut rng));
                agrees_with_division(&Montgomery::<AnyLimbs>::new(&n), &mut rng);
                reduces_long_sums(&Montgomery::new(&n), &mut rng);
            }
        }
    }
}
