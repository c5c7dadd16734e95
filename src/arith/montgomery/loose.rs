//! Montgomery arithmetic that skips every comparison with the modulus, for work that only ever takes gcds.

use super::{Limbs, Montgomery};
use crate::arith::limbs;

/// A product is below `2n`. A sum or difference of two products is below `4n`, and may only be multiplied.
pub struct Loose<'a, L> {
    pub exact: &'a Montgomery<L>,
    twice_n: L,
}

/// With `R ≥ 16n`, a product of two values below `4n` comes out below `16n²/R + n ≤ 2n`.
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
