//! The transform modulo one prime, in place and with no reordering.
//!
//! It goes down a binary tree: a block that holds `f mod X^2k − w²` becomes `f mod X^k − w` and `f mod X^k + w`.
//! The way back undoes each step but for a factor of 2. A length of `3·2^k` is first cut in three.
//!
//! # Why nothing overflows
//!
//! Values are signed, and are reduced only where they must be. All bounds are in units of `p`. A root is at most 1/2,
//! and so is a reduced value. [`LaneModulus::mul`] needs a product `c < 4`, and gives `1/2 + 3c/16`. So a value
//! `B < 8` times a root gives `τ(B) = 1/2 + 3B/32`. Every pass takes values below 2, and leaves them so.
//!
//! | step | bounds |
//! | --- | --- |
//! | two levels forward | `a` is reduced. The first level gives `1/2 + τ(2) < 1.19` and `2 + τ(2) < 2.69`, and the second `1.19 + τ(2.69) < 1.94`. |
//! | within vectors, forward | 1.94 grows to 2.63 and 3.38. The last level reduces, and gives `1/2 + τ(3.38) < 1.32`. |
//! | a product of spectra | With one lane `c = 1.94² < 3.77`, which is the tightest margin, and it gives 1.21. With more lanes `c = 1.32²`, and it gives 0.83. |
//! | within vectors, back | Three levels of sums reach `8·0.83 < 8`. The last reduces them, and a product is below `τ(8) = 1.25`. |
//! | two levels back | Sums stay below 4 and then 8, and that one is reduced. The largest left is `2·τ(4) = 1.75`. |
//!
//! Radix 2, radix 3 forward and the first block of a level leave less. Radix 3 back leaves less than 3.2, which only
//! has to be multiplied by a weight of at most 1/2.
//!
//! Modulo the small prime, a product up to `2^53/p² > 11` is exact in one double, and is simply reduced. So the way
//! forward need not reduce before the last level within vectors: 20 levels of 1/2 take 2 to 12, and 12·1/2 < 11.

use super::primes::{Roots, SMALL_PRIME, Twiddles};
use crate::algebra::cutoffs::TRANSFORM_LEAF;
use crate::arith::simd::{LaneModulus, Lanes, WIDEST, vectorised};

/// The pairs of vectors that go through the last levels side by side, since each alone is one long wait.
const INTERLEAVED: usize = 4;
/// The shortest power-of-two length that every instruction set can transform.
pub const SHORTEST_VECTOR_LENGTH: usize = 2 * INTERLEAVED * WIDEST;

vectorised!(pub fn forward = forward_in(data: &mut [f64], twiddles: &Twiddles));
vectorised!(pub fn backward = backward_in(data: &mut [f64], twiddles: &Twiddles));

#[inline(always)]
fn forward_in<V: Lanes>(data: &mut [f64], twiddles: &Twiddles) {
    let (p, roots) = (LaneModulus::<V>::new(twiddles.p), &twiddles.forward);
    if twiddles.p == SMALL_PRIME {
        descend(data, &Pass::<V, true, true> { p, roots });
    } else {
        descend(data, &Pass::<V, true, false> { p, roots });
    }
    debug_assert!(is_within(data, if V::WIDTH == 1 { 1.94 } else { 1.32 }, twiddles.p));
}

#[inline(always)]
fn backward_in<V: Lanes>(data: &mut [f64], twiddles: &Twiddles) {
    let (p, roots) = (LaneModulus::<V>::new(twiddles.p), &twiddles.backward);
    if twiddles.p == SMALL_PRIME {
        ascend(data, &Pass::<V, false, true> { p, roots });
    } else {
        ascend(data, &Pass::<V, false, false> { p, roots });
    }
    debug_assert!(is_within(data, if data.len().is_power_of_two() { 2.0 } else { 3.2 }, twiddles.p));
}

/// Whether the values keep a bound of the table above.
fn is_within(data: &[f64], bound: f64, p: u64) -> bool {
    data.iter().all(|value| value.abs() < bound * p as f64)
}

#[inline(always)]
fn descend<V: Lanes, const SMALL: bool>(data: &mut [f64], pass: &Pass<V, true, SMALL>) {
    let length = 1 << data.len().trailing_zeros();
    if length < data.len() {
        pass.radix_3(data);
    }
    for part in data.chunks_exact_mut(length) {
        let (top, leaf) = block_sizes::<V>(length);
        if top < length {
            pass.radix_2(part);
        }
        // Depth first: each leaf is finished while the pass above has left it in the cache.
        for start in (0..length).step_by(leaf) {
            let mut size = top;
            while size > V::WIDTH {
                if start % size == 0 {
                    pass.radix_4(&mut part[start..start + size.max(leaf)], size, start / size);
                }
                size /= 4;
            }
            pass.within_vectors(&mut part[start..start + leaf], start / V::WIDTH);
        }
    }
}

#[inline(always)]
fn ascend<V: Lanes, const SMALL: bool>(data: &mut [f64], pass: &Pass<V, false, SMALL>) {
    let length = 1 << data.len().trailing_zeros();
    for part in data.chunks_exact_mut(length) {
        let (top, leaf) = block_sizes::<V>(length);
        for end in (leaf..=length).step_by(leaf) {
            pass.within_vectors(&mut part[end - leaf..end], (end - leaf) / V::WIDTH);
            let mut size = 4 * V::WIDTH;
            while size <= top && end % size == 0 {
                let start = end - size.max(leaf);
                pass.radix_4(&mut part[start..end], size, start / size);
                size *= 4;
            }
        }
        if top < length {
            pass.radix_2(part);
        }
    }
    if length < data.len() {
        pass.radix_3(data);
    }
}

/// The largest block that radix 4 takes down to single vectors, and the run that is finished in one go.
#[inline(always)]
fn block_sizes<V: Lanes>(length: usize) -> (usize, usize) {
    (length >> ((length / V::WIDTH).ilog2() % 2), length.min(TRANSFORM_LEAF))
}

struct Pass<'a, V, const FORWARD: bool, const SMALL: bool> {
    p: LaneModulus<V>,
    roots: &'a Roots,
}

impl<V: Lanes, const FORWARD: bool, const SMALL: bool> Pass<'_, V, FORWARD, SMALL> {
    #[inline(always)]
    fn twist(&self, value: V, root: V) -> V {
        if SMALL { self.p.reduce(value.mul(root)) } else { self.p.mul(value, root) }
    }

    #[inline(always)]
    fn butterfly(&self, a: V, b: V, root: V) -> (V, V) {
        if FORWARD {
            let twisted = self.twist(b, root);
            (a.add(twisted), a.sub(twisted))
        } else {
            (a.add(b), self.twist(a.sub(b), root))
        }
    }

    /// The top level, whose root is 1.
    #[inline(always)]
    fn radix_2(&self, data: &mut [f64]) {
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (low, high) in low.chunks_exact_mut(V::WIDTH).zip(high.chunks_exact_mut(V::WIDTH)) {
            let (a, b) = (V::load(low), V::load(high));
            self.p.reduce(a.add(b)).store(low);
            self.p.reduce(a.sub(b)).store(high);
        }
    }

    /// Between `f mod X^3n − 1` and the three `f(ω^j·X) mod X^n − 1`.
    #[inline(always)]
    fn radix_3(&self, data: &mut [f64]) {
        let (p, third) = (self.p, data.len() / 3);
        let zeta = V::splat(self.roots.cube[0][third % 3]);
        let (first, rest) = data.split_at_mut(third);
        let (second, last) = rest.split_at_mut(third);
        let columns = first.chunks_exact_mut(V::WIDTH).zip(second.chunks_exact_mut(V::WIDTH));
        let mut phase = 0;
        for ((first, second), last) in columns.zip(last.chunks_exact_mut(V::WIDTH)) {
            let (once, twice) = (V::load(&self.roots.cube[0][phase..]), V::load(&self.roots.cube[1][phase..]));
            phase = (phase + V::WIDTH) % 3;
            let (a, mut b, mut c) = (V::load(first), V::load(second), V::load(last));
            if !FORWARD {
                (b, c) = (self.twist(b, once), self.twist(c, twice));
            }
            let turned = self.twist(b.sub(c), zeta);
            let (mut a, mut b, mut c) = (a.add(b).add(c), a.sub(c).add(turned), a.sub(b).sub(turned));
            if FORWARD {
                (a, b, c) = (p.reduce(a), self.twist(b, once), self.twist(c, twice));
            }
            a.store(first);
            b.store(second);
            c.store(last);
        }
    }

    /// Two levels of each block of `size` values, the first of which is block number `first`.
    #[inline(always)]
    fn radix_4(&self, data: &mut [f64], size: usize, first: usize) {
        let roots = self.roots.tree[first..].iter().zip(self.roots.tree[2 * first..].chunks_exact(2));
        for (index, (block, (&root, children))) in data.chunks_exact_mut(size).zip(roots).enumerate() {
            let roots = [V::splat(root), V::splat(children[0]), V::splat(children[1])];
            if first + index == 0 { self.block::<true>(block, roots) } else { self.block::<false>(block, roots) }
        }
    }

    /// In the first block of a level, every root but the last is 1.
    #[inline(always)]
    fn block<const IS_FIRST: bool>(&self, block: &mut [f64], [root, left, right]: [V; 3]) {
        let quarter = block.len() / 4;
        let (low, high) = block.split_at_mut(2 * quarter);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        let low = q0.chunks_exact_mut(V::WIDTH).zip(q1.chunks_exact_mut(V::WIDTH));
        for ((q0, q1), (q2, q3)) in low.zip(q2.chunks_exact_mut(V::WIDTH).zip(q3.chunks_exact_mut(V::WIDTH))) {
            let (mut a, mut b, mut c, mut d) = (V::load(q0), V::load(q1), V::load(q2), V::load(q3));
            if IS_FIRST && FORWARD {
                ((a, c), (b, d)) = ((a.add(c), a.sub(c)), (b.add(d), b.sub(d)));
                ((a, b), (c, d)) =
                    ((self.p.reduce(a.add(b)), self.p.reduce(a.sub(b))), self.butterfly(self.p.reduce(c), d, right));
            } else if IS_FIRST {
                ((a, b), (c, d)) = ((a.add(b), self.p.reduce(a.sub(b))), self.butterfly(c, d, right));
                ((a, c), (b, d)) = ((self.p.reduce(a.add(c)), self.p.reduce(a.sub(c))), (b.add(d), b.sub(d)));
            } else if FORWARD {
                a = if SMALL && V::WIDTH > 1 { a } else { self.p.reduce(a) };
                ((a, c), (b, d)) = (self.butterfly(a, c, root), self.butterfly(b, d, root));
                ((a, b), (c, d)) = (self.butterfly(a, b, left), self.butterfly(c, d, right));
            } else {
                ((a, b), (c, d)) = (self.butterfly(a, b, left), self.butterfly(c, d, right));
                ((a, c), (b, d)) = (self.butterfly(a, c, root), self.butterfly(b, d, root));
                a = self.p.reduce(a);
            }
            a.store(q0);
            b.store(q1);
            c.store(q2);
            d.store(q3);
        }
    }

    /// The levels below one vector. An exchange between two vectors lines up the partners of the next butterfly,
    /// and leaves their blocks in the order of the table.
    #[inline(always)]
    fn within_vectors(&self, data: &mut [f64], first: usize) {
        let levels = V::WIDTH.ilog2();
        for (index, run) in data.chunks_exact_mut(2 * INTERLEAVED * V::WIDTH).enumerate() {
            let mut pairs = [(V::splat(0.0), V::splat(0.0)); INTERLEAVED];
            for (pair, values) in pairs.iter_mut().zip(run.chunks_exact(2 * V::WIDTH)) {
                *pair = (V::load(values), V::load(&values[V::WIDTH..]));
            }
            for step in 0..levels {
                let (level, is_last) = (if FORWARD { step } else { levels - 1 - step }, step + 1 == levels);
                let roots =
                    &self.roots.tree[(first + 2 * INTERLEAVED * index) << level..][..(2 * INTERLEAVED) << level];
                for (place, (a, b)) in pairs.iter_mut().enumerate() {
                    let half = V::WIDTH / (2 << level);
                    let root = V::load_runs(&roots[(2 * place) << level..], half);
                    if FORWARD {
                        (*a, *b) = a.exchange(*b, half);
                        (*a, *b) = self.butterfly(if is_last { self.p.reduce(*a) } else { *a }, *b, root);
                    } else {
                        (*a, *b) = self.butterfly(*a, *b, root);
                        (*a, *b) = if is_last { self.p.reduce(*a) } else { *a }.exchange(*b, half);
                    }
                }
            }
            for ((a, b), values) in pairs.into_iter().zip(run.chunks_exact_mut(2 * V::WIDTH)) {
                a.store(values);
                b.store(&mut values[V::WIDTH..]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::primes::{LONGEST_SMALL, PRIMES, Prime, SMALL};
    use super::*;
    use crate::arith::simd::Isa;

    /// Every value is as large as a pass may be given, with a random sign. The assertions in the transforms watch the
    /// bounds, and a bound that was passed on the way would spoil the round trip.
    fn assert_round_trip(prime: &Prime, isa: Isa, length: usize) {
        let (mut rng, p) = (fastrand::Rng::with_seed(length as u64), prime.modulus.value() as i64);
        let twiddles = prime.twiddles(1 << length.trailing_zeros());
        let large = |_| (2 * p - rng.i64(1..p / 64)) * if rng.bool() { 1 } else { -1 };
        let given: Vec<i64> = (0..length).map(large).collect();
        let mut data: Vec<f64> = given.iter().map(|&value| value as f64).collect();
        forward(isa, &mut data, &twiddles);

        // The way back starts from products, which are up to 1.21 with one lane, and else up to 0.83.
        let limit = p * if isa == Isa::SINGLE { 121 } else { 83 } / 100;
        for value in &mut data {
            let residue = (*value as i64).rem_euclid(p);
            let lifts = (-2..2).map(|k| residue + k * p).filter(|lift| lift.abs() < limit);
            *value = lifts.max_by_key(|lift| lift.abs()).unwrap() as f64;
        }
        backward(isa, &mut data, &twiddles);
        let is_right =
            |(&back, &given): (&f64, &i64)| (back as i128 - i128::from(given) * length as i128) % i128::from(p) == 0;
        assert!(data.iter().zip(&given).all(is_right), "{p} {isa:?} {length}");
    }

    #[test]
    fn the_largest_values_keep_the_bounds() {
        for isa in Isa::available().into_iter().chain([Isa::SINGLE]) {
            for length in (6..14).flat_map(|bits| [1 << bits, 3 << bits]) {
                PRIMES.iter().chain([&*SMALL]).for_each(|prime| assert_round_trip(prime, isa, length));
            }
            // Only modulo the small prime do the values grow with each level.
            assert_round_trip(&SMALL, isa, LONGEST_SMALL);
            assert_round_trip(&PRIMES[0], isa, 3 << 19);
        }
    }
}
