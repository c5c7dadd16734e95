//! Montgomery arithmetic modulo an odd number of any size, unrolled for the common limb counts.

use std::fmt::Debug;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::gcd::gcd;
use super::word::word_inverse;
use super::{lehmer, limbs};
use crate::algebra::{Budget, Result};

/// Storage for one residue.
pub trait Limbs: Clone + Debug + PartialEq + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    /// Zero, in at least `count` limbs.
    fn zeroed(count: usize) -> Self;

    #[inline(always)]
    fn copied(&self) -> Self {
        self.clone()
    }

    /// `a·b/R` modulo `n`, where `inverse = −1/n` modulo 2^64. One of `a` and `b` may be any number below `R`.
    /// A `LOOSE` result is only below `a·b/R + n`.
    fn product<const LOOSE: bool>(a: &Self, b: &Self, n: &Self, inverse: u64) -> Self;
}

impl<const N: usize> Limbs for [u64; N] {
    fn zeroed(_: usize) -> Self {
        [0; N]
    }

    /// A call is a good part of a short product, and inlining a long one only bloats.
    #[inline(always)]
    fn product<const LOOSE: bool>(a: &Self, b: &Self, n: &Self, inverse: u64) -> Self {
        if N <= 4 {
            fixed_product::<N, LOOSE>(a, b, n, inverse)
        } else {
            outlined_product::<N, LOOSE>(a, b, n, inverse)
        }
    }
}

#[inline(always)]
fn fixed_product<const N: usize, const LOOSE: bool>(
    a: &[u64; N],
    b: &[u64; N],
    n: &[u64; N],
    inverse: u64,
) -> [u64; N] {
    let (mut wide, mut result) = ([[0; N]; 2], [0; N]);
    multiply_wide(wide.as_flattened_mut(), a, b);
    divide_by_radix::<LOOSE>(&mut result, wide.as_flattened_mut(), n, inverse);
    result
}

#[inline(never)]
fn outlined_product<const N: usize, const LOOSE: bool>(
    a: &[u64; N],
    b: &[u64; N],
    n: &[u64; N],
    inverse: u64,
) -> [u64; N] {
    fixed_product::<N, LOOSE>(a, b, n, inverse)
}

/// Limbs whose count is chosen at run time.
pub type AnyLimbs = SmallVec<[u64; 6]>;

impl Limbs for AnyLimbs {
    fn zeroed(count: usize) -> Self {
        SmallVec::from_elem(0, count)
    }

    /// SmallVec's `clone` goes limb by limb.
    #[inline(always)]
    fn copied(&self) -> Self {
        SmallVec::from_slice(self)
    }

    fn product<const LOOSE: bool>(a: &Self, b: &Self, n: &Self, inverse: u64) -> Self {
        fn fixed<const N: usize>(operands: [&AnyLimbs; 3], inverse: u64) -> AnyLimbs {
            let [a, b, n] = operands.map(|limbs| limbs.first_chunk::<N>().expect("residues share a limb count"));
            SmallVec::from_slice(&fixed_product::<N, false>(a, b, n, inverse))
        }
        match n.len() {
            2 => fixed::<2>([a, b, n], inverse),
            3 => fixed::<3>([a, b, n], inverse),
            4 => fixed::<4>([a, b, n], inverse),
            6 => fixed::<6>([a, b, n], inverse),
            count => {
                let mut wide: SmallVec<[u64; 32]> = smallvec::smallvec![0; 2 * count];
                multiply_wide(&mut wide, a, b);
                let mut result = Self::zeroed(count);
                divide_by_radix::<LOOSE>(&mut result, &mut wide, n, inverse);
                result
            }
        }
    }
}

#[inline(always)]
fn multiply_wide(wide: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() > 2 && std::ptr::eq(a, b) {
        return limbs::square(wide, a);
    }
    for (place, &factor) in a.iter().enumerate() {
        wide[place + b.len()] = limbs::add_multiple(&mut wide[place..place + b.len()], b, factor);
    }
}

/// Montgomery's reduction: `result = wide/R` modulo `n`, for `wide < n·R`.
#[inline(always)]
fn divide_by_radix<const LOOSE: bool>(result: &mut [u64], wide: &mut [u64], n: &[u64], inverse: u64) {
    clear_low_limbs(result, wide, n, inverse);
    let carry = limbs::add_assign(result, &wide[n.len()..]);
    if !LOOSE {
        subtract_once(result, carry, n);
    }
}

/// Adds the multiple of `n` that makes `wide` a multiple of `R`. The `carries` into its upper limbs are left to be
/// added in one pass.
#[inline(always)]
fn clear_low_limbs(carries: &mut [u64], wide: &mut [u64], n: &[u64], inverse: u64) {
    for place in 0..n.len() {
        let factor = wide[place].wrapping_mul(inverse);
        carries[place] = limbs::add_multiple(&mut wide[place..place + n.len()], n, factor);
    }
}

/// Brings `carry·R + value`, which is below `2n`, below `n`.
#[inline(always)]
fn subtract_once(value: &mut [u64], carry: bool, n: &[u64]) {
    let went_negative = limbs::sub_assign(value, n) && !carry;
    add_if(value, n, went_negative);
}

/// Without a branch, which would be mispredicted half the time.
#[inline(always)]
fn add_if(value: &mut [u64], n: &[u64], condition: bool) {
    let mut carry = false;
    for (limb, &term) in value.iter_mut().zip(n) {
        (*limb, carry) = limb.carrying_add(std::hint::select_unpredictable(condition, term, 0), carry);
    }
}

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

/// Arithmetic that skips every comparison with the modulus, for work that only ever takes gcds.
///
/// A product is below `2n`. A sum or difference of two products is below `4n`, and may only be multiplied.
pub struct Loose<'a, L> {
    pub exact: &'a Montgomery<L>,
    twice_n: L,
}

/// The bits that [`Loose`] needs above the modulus.
pub const LOOSE_BITS: u64 = 4;

impl<'a, L: Limbs> Loose<'a, L> {
    pub fn new(exact: &'a Montgomery<L>) -> Self {
        debug_assert!(exact.modulus.bits() + LOOSE_BITS <= 64 * exact.limb_count() as u64);
        Self { exact, twice_n: Montgomery::pack(&(&exact.modulus << 1), exact.limb_count()) }
    }

    #[inline(always)]
    pub fn add(&self, a: &L, b: &L) -> L {
        let mut sum = a.copied();
        limbs::add_assign(sum.as_mut(), b.as_ref());
        sum
    }

    #[inline(always)]
    pub fn sub(&self, a: &L, b: &L) -> L {
        let mut difference = self.add(a, &self.twice_n);
        limbs::sub_assign(difference.as_mut(), b.as_ref());
        difference
    }

    #[inline(always)]
    pub fn mul(&self, a: &L, b: &L) -> L {
        L::product::<true>(a, b, &self.exact.n, self.exact.inverse)
    }

    #[inline(always)]
    pub fn square(&self, a: &L) -> L {
        self.mul(a, a)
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
            let most = (n - 1u32).pow(2) * terms;
            for sum in [random_natural(rng, most.bits()) % (&most + 1u32), n * (n - 1u32) / 2u32 * terms, most] {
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
