//! Arithmetic on machine words and multi-limb integers. Nothing here knows a polynomial type.

pub(crate) mod big;
pub(crate) mod binary;
pub(crate) mod crt;
pub(crate) mod decimal;
pub(crate) mod factorials;
pub(crate) mod fractions;
pub(crate) mod gcd;
pub(crate) mod hull;
pub(crate) mod kronecker;
pub(crate) mod lattice;
pub(crate) mod lehmer;
pub(crate) mod limbs;
pub(crate) mod modular;
pub(crate) mod montgomery;
pub(crate) mod ntt;
pub(crate) mod parity;
pub(crate) mod simd;
pub(crate) mod subspace;
pub(crate) mod word;

/// Every way to pick one index below each radix, the first changing fastest.
pub fn combinations(radices: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = radices.iter().all(|&radix| radix > 0).then(|| vec![0; radices.len()]);
    std::iter::successors(first, move |digits| {
        let place = digits.iter().zip(&radices).position(|(digit, radix)| digit + 1 < *radix)?;
        let mut next = digits.clone();
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    })
}

/// A random index that does not depend on the word size, as the generator's own `usize` does.
pub fn random_index(rng: &mut fastrand::Rng, range: std::ops::Range<usize>) -> usize {
    rng.u64(range.start as u64..range.end as u64) as usize
}
