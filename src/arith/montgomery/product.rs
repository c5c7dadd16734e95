//! Montgomery's product `a·b/R` modulo `n`, on arrays of limbs and on limbs counted at run time.
//!
//! Some multiple of `n` below `R·n` clears the low half of `a·b`, and the high half is then below `a·b/R + n < 2n`.

use std::fmt::Debug;

use smallvec::SmallVec;

use crate::arith::limbs;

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
pub fn clear_low_limbs(carries: &mut [u64], wide: &mut [u64], n: &[u64], inverse: u64) {
    for place in 0..n.len() {
        let factor = wide[place].wrapping_mul(inverse);
        carries[place] = limbs::add_multiple(&mut wide[place..place + n.len()], n, factor);
    }
}

/// Brings `carry·R + value`, which is below `2n`, below `n`.
#[inline(always)]
pub fn subtract_once(value: &mut [u64], carry: bool, n: &[u64]) {
    let went_negative = limbs::sub_assign(value, n) && !carry;
    add_if(value, n, went_negative);
}

/// Without a branch, which would be mispredicted half the time.
#[inline(always)]
pub fn add_if(value: &mut [u64], n: &[u64], condition: bool) {
    let mut carry = false;
    for (limb, &term) in value.iter_mut().zip(n) {
        (*limb, carry) = limb.carrying_add(std::hint::select_unpredictable(condition, term, 0), carry);
    }
}
