//! The short runs of Euclid's algorithm at the bottom of a half-gcd, modulo one word and with a single inversion.
//!
//! An inverse costs more than the rest of a division. So each row `(r, s, t)`, with `r = s·a + t·b`, is only kept up
//! to a constant. If the remainders begin `u0·X^n + u1·X^(n−1)` and `l0·X^(n−k) + l1·X^(n−k−1)`, then
//! `l0²·upper − (l0·u0·X + (l0·u1 − l1·u0))·X^(k−1)·lower` has lost two terms. The constants come off at the end.

use super::vectors::NARROW_BITS;
use super::{WordModulus, word_inverse};
use crate::arith::simd::{Isa, LaneModulus, Lanes, WIDEST, to_integer, vectorised};

/// Rows `[s, t]` that give two consecutive remainders as `s·a + t·b`. They may end in zeros.
pub type Cofactors = [[Vec<u64>; 2]; 2];

/// The cofactors after every division whose divisor has at least the degree `floor`. The modulus is a prime, and
/// `deg a ≥ deg b ≥ floor`. There is no kernel for primes from 2^62 on.
pub fn cofactors(isa: Isa, modulus: &WordModulus, pair: [&[u64]; 2], floor: usize) -> Option<Cofactors> {
    let mut cofactors = None;
    run_with_isa(isa, modulus, pair, floor, &mut cofactors);
    cofactors
}

vectorised!(fn run_with_isa = run_with_lanes(
    modulus: &WordModulus, pair: [&[u64]; 2], floor: usize, cofactors: &mut Option<Cofactors>
));

#[inline(always)]
fn run_with_lanes<V: Lanes>(modulus: &WordModulus, pair: [&[u64]; 2], floor: usize, cofactors: &mut Option<Cofactors>) {
    let p = modulus.value();
    *cofactors = match modulus.bits() {
        ..=NARROW_BITS => run(&Narrow::<V> { modulus, lanes: LaneModulus::new(p) }, modulus, pair, floor),
        bits if bits <= 62 => run(&Wide { modulus, inverse: word_inverse(p) }, modulus, pair, floor),
        _ => None,
    };
}

/// One way to hold residues and to combine rows of them.
trait Arithmetic {
    type Entry: Copy + Default;

    fn entry(&self, residue: u64) -> Self::Entry;
    fn residue(&self, entry: Self::Entry) -> u64;

    /// `target[k] = α·target[k] + β·source[k] + γ·source[k + 1]`, times a constant of this arithmetic, for the first
    /// `count` places. It may go on for up to [`WIDEST`] more.
    fn combine(&self, weights: [u64; 3], target: &mut [Self::Entry], source: &[Self::Entry], count: usize);

    /// What [`combine`](Self::combine) multiplies the target by.
    fn factor(&self, alpha: u64) -> u64;
}

/// Doubles, never reduced. If they are at most `3p`, each product with a weight of at most `p/2` leaves at most
/// `(1/2 + 9/32)·p` by [`LaneModulus::mul`], and three of those are below `3p` again.
struct Narrow<'a, V> {
    modulus: &'a WordModulus,
    lanes: LaneModulus<V>,
}

impl<V: Lanes> Arithmetic for Narrow<'_, V> {
    type Entry = f64;

    #[inline(always)]
    fn entry(&self, residue: u64) -> f64 {
        self.modulus.centred(residue) as f64
    }

    #[inline(always)]
    fn residue(&self, entry: f64) -> u64 {
        self.modulus.reduce((to_integer(entry) + 3 * self.modulus.value() as i64) as u64)
    }

    #[inline(always)]
    fn combine(&self, [alpha, beta, gamma]: [u64; 3], target: &mut [f64], source: &[f64], count: usize) {
        let (p, count) = (self.lanes, count.next_multiple_of(V::WIDTH));
        let (alpha, beta, gamma) =
            (V::splat(self.entry(alpha)), V::splat(self.entry(beta)), V::splat(self.entry(gamma)));
        let sources = source[..count].chunks_exact(V::WIDTH).zip(source[1..=count].chunks_exact(V::WIDTH));
        for (target, (first, second)) in target[..count].chunks_exact_mut(V::WIDTH).zip(sources) {
            let multiple = p.mul(V::load(first), beta).add(p.mul(V::load(second), gamma));
            p.mul(V::load(target), alpha).add(multiple).store(target);
        }
    }

    #[inline(always)]
    fn factor(&self, alpha: u64) -> u64 {
        alpha
    }
}

/// Words. Three products are below `3p² < p·2^64`, so one Montgomery reduction serves them, and divides by 2^64.
struct Wide<'a> {
    modulus: &'a WordModulus,
    inverse: u64,
}

impl Arithmetic for Wide<'_> {
    type Entry = u64;

    fn entry(&self, residue: u64) -> u64 {
        residue
    }

    fn residue(&self, entry: u64) -> u64 {
        entry
    }

    /// Inlined among vector instructions, this gets moved into lanes, which have no such product.
    #[inline(never)]
    fn combine(&self, weights: [u64; 3], target: &mut [u64], source: &[u64], count: usize) {
        let (modulus, [alpha, beta, gamma]) = (*self.modulus, weights.map(u128::from));
        for (target, &[first, second]) in target[..count].iter_mut().zip(source.array_windows()) {
            let sum = alpha * u128::from(*target) + beta * u128::from(first) + gamma * u128::from(second);
            *target = modulus.divide_by_radix(sum, self.inverse);
        }
    }

    fn factor(&self, alpha: u64) -> u64 {
        self.modulus.divide_by_radix(alpha.into(), self.inverse)
    }
}

/// `scale` times a remainder and its cofactors. Each has a margin of zeros below its constant term, which stand for
/// the low terms of a product with a power of `X`.
struct Row<E> {
    remainder: Vec<E>,
    cofactors: [Vec<E>; 2],
    /// The place of the leading term of the remainder.
    top: usize,
    /// A bound on the number of terms of each cofactor.
    terms: usize,
    scale: u64,
}

#[inline(always)]
fn run<A: Arithmetic>(arithmetic: &A, modulus: &WordModulus, [a, b]: [&[u64]; 2], floor: usize) -> Option<Cofactors> {
    // No quotient and no cofactor has more terms than this.
    let margin = a.len() - floor;
    let row = |remainder: &[u64], cofactors: [u64; 2]| {
        let padded = |coefficients: &[u64], room: usize| {
            let mut entries = vec![A::Entry::default(); margin + room + WIDEST];
            entries[margin..].iter_mut().zip(coefficients).for_each(|(entry, &c)| *entry = arithmetic.entry(c));
            entries
        };
        let (top, cofactors) = (margin + remainder.len() - 1, cofactors.map(|c| padded(&[c], margin)));
        Row { remainder: padded(remainder, a.len()), cofactors, top, terms: 1, scale: 1 }
    };
    let (mut upper, mut lower, floor) = (&mut row(a, [1, 0]), &mut row(b, [0, 1]), margin + floor);

    while lower.top >= floor {
        // The divisions to come lower the degree by `lower.top − floor`, and need twice as many terms.
        let lowest = (2 * floor).saturating_sub(lower.top).max(margin);
        let leading = |row: &Row<A::Entry>| [0, 1].map(|below| arithmetic.residue(row.remainder[row.top - below]));
        let [l0, l1] = leading(lower);
        while upper.top >= lower.top {
            let ([u0, u1], shift) = (leading(upper), upper.top - lower.top);
            let weights = match shift {
                0 => [l0, modulus.neg(u0), 0],
                _ => [
                    modulus.mul(l0, l0),
                    modulus.neg(modulus.mul(l0, u0)),
                    modulus.sub(modulus.mul(l1, u0), modulus.mul(l0, u1)),
                ],
            };
            let (target, source) = (&mut upper.remainder[lowest..], &lower.remainder[lowest - shift..]);
            arithmetic.combine(weights, target, source, upper.top + 1 - lowest);
            upper.terms = upper.terms.max(lower.terms + shift);
            for (target, source) in upper.cofactors.iter_mut().zip(&lower.cofactors) {
                arithmetic.combine(weights, &mut target[margin..], &source[margin - shift..], upper.terms);
            }
            upper.scale = modulus.mul(upper.scale, arithmetic.factor(weights[0]));
            upper.top -= shift.min(1) + 1;
            while upper.top >= floor && arithmetic.residue(upper.remainder[upper.top]) == 0 {
                upper.top -= 1;
            }
        }
        (upper, lower) = (lower, upper);
    }

    let inverse = modulus.inverse(modulus.mul(upper.scale, lower.scale))?;
    let unscaled = |row: &Row<A::Entry>, other_scale: u64| {
        let factor = modulus.mul(inverse, other_scale);
        let residue = |&entry: &A::Entry| modulus.mul(factor, arithmetic.residue(entry));
        row.cofactors.each_ref().map(|entries| entries[margin..][..row.terms].iter().map(residue).collect())
    };
    Some([unscaled(upper, lower.scale), unscaled(lower, upper.scale)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Budget, Ring};
    use crate::euclid::divisions;
    use crate::poly::PolynomialRing;
    use crate::rings::PrimeField;
    use crate::testing::random_polynomial;

    #[test]
    fn every_instruction_set_agrees_with_true_divisions() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(12), Budget::default());
        let primes = [2, 3, 7, (1 << 31) - 1, (1 << 49) - 81, (1 << 49) + 69, (1 << 62) - 57];
        for field in primes.into_iter().flat_map(|p| [PrimeField::new(p).unwrap(); 60]) {
            let ring = PolynomialRing::new(field);
            let mut pair = [(); 2].map(|()| random_polynomial(&ring, &mut rng, 70));
            pair.sort_by_key(|f| std::cmp::Reverse(f.len()));
            let Some(floor) = pair[1].degree().map(|degree| rng.usize(..=degree)) else { continue };

            let mut rows = [[ring.one(), ring.zero()], [ring.zero(), ring.one()]];
            let lines = divisions(&ring, &pair[0], &pair[1], &budget).map(Result::unwrap);
            for line in lines.take_while(|line| line.divisor.deg() >= floor) {
                let next = [0, 1].map(|k| ring.sub(&rows[0][k], &ring.mul(&line.quotient, &rows[1][k])));
                rows = [rows[1].clone(), next];
            }
            for isa in Isa::available() {
                let found = cofactors(isa, &field.modulus, pair.each_ref().map(|f| f.coefficients()), floor).unwrap();
                assert_eq!(found.map(|row| row.map(|entry| ring.polynomial(entry))), rows, "{field:?} {isa:?}");
            }
        }
    }
}
