//! The passes around a transform: into residues, products of spectra, and the Chinese remainders back.

use std::ops::Range;

use super::Buffer;
use super::primes::{MAX_PRIMES, SMALL_PRIME};
use crate::arith::simd::portable::Single;
use crate::arith::simd::{LaneModulus, Lanes, nearest, to_integer, vectorised};

vectorised!(pub fn load = load_in(residues: &mut [f64], words: &[u64], p: u64, is_wide: bool));
vectorised!(pub fn multiply = multiply_in(sum: &mut [f64], products: &[(&Buffer, &Buffer)], offset: usize, p: u64));
vectorised!(pub fn garner = garner_in(
    residues: &mut [f64], lower: &[f64], range: Range<usize>, weights: &[f64], p: u64
));
vectorised!(pub fn recombine = recombine_in(
    residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64
));
vectorised!(pub fn recombine_wide = recombine_wide_in(
    residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64
));

/// A narrow word is no longer than a result or than 49 bits, so it is below `1.01·p` as it stands. A wide one comes
/// out as about `p/2` at most.
#[inline(always)]
fn load_in<V: Lanes>(residues: &mut [f64], words: &[u64], p: u64, is_wide: bool) {
    let whole = words.len() / V::WIDTH * V::WIDTH;
    load_vectors::<V>(residues, words, p, is_wide);
    load_vectors::<Single>(&mut residues[whole..], &words[whole..], p, is_wide);
}

#[inline(always)]
fn load_vectors<V: Lanes>(residues: &mut [f64], words: &[u64], p: u64, is_wide: bool) {
    let (p, place) = (LaneModulus::<V>::new(p), V::splat((1u64 << 32) as f64));
    for (residues, words) in residues.chunks_exact_mut(V::WIDTH).zip(words.chunks_exact(V::WIDTH)) {
        if is_wide {
            let (low, high) = (V::load_digits(words, 0, u32::MAX.into()), V::load_digits(words, 32, u64::MAX));
            low.add(p.mul(high, place)).store(residues);
        } else {
            V::load_digits(words, 0, u64::MAX).store(residues);
        }
    }
}

/// The sum of the products, taking each operand from `offset` on. One product is small enough for the transform back
/// as it stands, and a sum is reduced.
#[inline(always)]
fn multiply_in<V: Lanes>(sum: &mut [f64], products: &[(&Buffer, &Buffer)], offset: usize, p: u64) {
    // Two products to a pass, since the half-gcd has nothing else and memory is what limits this.
    let (pairs, rest) = products.as_chunks::<2>();
    for (index, pair) in pairs.iter().enumerate() {
        match index {
            0 => add_products::<V, 2, false>(p, sum, pair, offset),
            _ => add_products::<V, 2, true>(p, sum, pair, offset),
        }
    }
    match (pairs, rest) {
        ([], &[only]) => add_products::<V, 1, false>(p, sum, &[only], offset),
        (_, &[last]) => add_products::<V, 1, true>(p, sum, &[last], offset),
        _ => {}
    }
}

#[inline(always)]
fn add_products<V: Lanes, const COUNT: usize, const KEEPS_SUM: bool>(
    p: u64,
    sum: &mut [f64],
    products: &[(&Buffer, &Buffer); COUNT],
    offset: usize,
) {
    let ((a, b), (c, d)) = (products[0], products[COUNT - 1]);
    let first = a[offset..].chunks_exact(V::WIDTH).zip(b[offset..].chunks_exact(V::WIDTH));
    let second = c[offset..].chunks_exact(V::WIDTH).zip(d[offset..].chunks_exact(V::WIDTH));
    let (is_small, p) = (p == SMALL_PRIME, LaneModulus::<V>::new(p));
    for (sum, ((a, b), (c, d))) in sum.chunks_exact_mut(V::WIDTH).zip(first.zip(second)) {
        let [a, b, c, d] = [V::load(a), V::load(b), V::load(c), V::load(d)];
        // Modulo the small prime, two products are below `2·3.77·p²`, and a double is exact up to `11·p²`.
        let mut total = if is_small { a.mul(b) } else { p.mul(a, b) };
        if COUNT == 2 {
            total = if is_small { c.mul_add(d, total) } else { total.add(p.mul(c, d)) };
        }
        if KEEPS_SUM {
            total = total.add(V::load(sum));
        }
        if is_small || COUNT == 2 || KEEPS_SUM { p.reduce(total) } else { total }.store(sum);
    }
}

/// Turns the residues in `range` into the next mixed-radix digit: a weighted sum of the lower digits and itself.
#[inline(always)]
fn garner_in<V: Lanes>(residues: &mut [f64], lower: &[f64], range: Range<usize>, weights: &[f64], p: u64) {
    let (p, whole) =
        (LaneModulus::<V>::new(p), range.start / V::WIDTH * V::WIDTH..range.end.next_multiple_of(V::WIDTH));
    match weights.len() - 1 {
        0 => next_digits::<V, 0>(p, residues, lower, whole, weights),
        1 => next_digits::<V, 1>(p, residues, lower, whole, weights),
        2 => next_digits::<V, 2>(p, residues, lower, whole, weights),
        _ => next_digits::<V, { MAX_PRIMES - 1 }>(p, residues, lower, whole, weights),
    }
}

#[inline(always)]
fn next_digits<V: Lanes, const LOWER: usize>(
    p: LaneModulus<V>,
    residues: &mut [f64],
    lower: &[f64],
    range: Range<usize>,
    weights: &[f64],
) {
    let (stride, own) = (residues.len(), V::splat(weights[LOWER]));
    let mut rows = [(&lower[..0], own); LOWER];
    for (place, row) in rows.iter_mut().enumerate() {
        *row = (&lower[place * stride..][range.clone()], V::splat(weights[place]));
    }
    for (index, residues) in residues[range].chunks_exact_mut(V::WIDTH).enumerate() {
        let mut digit = p.mul(V::load(residues), own);
        for (row, weight) in rows {
            digit = digit.add(p.mul(V::load(&row[index * V::WIDTH..]), weight));
        }
        p.reduce(digit).store(residues);
    }
}

/// The value of the digits modulo a narrow `p`.
#[inline(always)]
fn recombine_in<V: Lanes>(residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64) {
    let whole = residues.len() / V::WIDTH * V::WIDTH;
    recombine_vectors::<V>(residues, digits, stride, places, p);
    recombine_vectors::<Single>(&mut residues[whole..], &digits[whole..], stride, places, p);
}

#[inline(always)]
fn recombine_vectors<V: Lanes>(residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64) {
    let p = LaneModulus::<V>::new(p);
    for (index, residues) in residues.chunks_exact_mut(V::WIDTH).enumerate() {
        let at = index * V::WIDTH;
        let mut sum = V::load(&digits[at..]);
        for (place, &value) in places.iter().enumerate().skip(1) {
            sum = sum.add(p.mul(V::load(&digits[place * stride + at..]), V::splat(value as i64 as f64)));
        }
        p.canonical(sum).store_words(residues);
    }
}

/// The same modulo a wide `p`. It names no lanes, and the compiler widens it for each instruction set.
#[inline(always)]
fn recombine_wide_in<V: Lanes>(residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64) {
    match places.len() {
        3 => recombine_words::<3>(residues, digits, stride, places, p),
        _ => recombine_words::<MAX_PRIMES>(residues, digits, stride, places, p),
    }
}

/// Doubles give the quotient by `p`, and wrapping words give the remainder.
///
/// Each of the three later digits is below 2^48, and its place is taken to be at most `p/2`, so its term is below 2^47.
/// Converting the place and `p` costs it 2^-5, and the ratio and the product 2^-7 each. The three sums round by 2^-6,
/// 2^-6 and 2^-5. So the quotient is off by less than 0.21.
#[inline(always)]
fn recombine_words<const COUNT: usize>(residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64) {
    let centred = |place: u64| if place > p / 2 { place.wrapping_sub(p) } else { place } as i64;
    let places: [i64; COUNT] = std::array::from_fn(|k| centred(places[k]));
    let ratios: [f64; COUNT] = std::array::from_fn(|k| places[k] as f64 / p as f64);
    let rows: [&[f64]; COUNT] = std::array::from_fn(|k| &digits[k * stride..][..residues.len()]);
    for (index, residue) in residues.iter_mut().enumerate() {
        let (mut estimate, mut value) = (rows[0][index] * ratios[0], to_integer(rows[0][index]));
        for k in 1..COUNT {
            estimate += rows[k][index] * ratios[k];
            value = value.wrapping_add(to_integer(rows[k][index]).wrapping_mul(places[k]));
        }
        let rest = value.wrapping_sub(to_integer(estimate).wrapping_mul(p as i64));
        // The rest is below 0.71·p, which may not fit a signed word. Where the fraction is small it does, and
        // elsewhere it has the sign of the fraction.
        let fraction = estimate - nearest(estimate);
        let is_negative = if fraction.abs() < 0.25 { rest < 0 } else { fraction < 0.0 };
        *residue = (rest as u64).wrapping_add(if is_negative { p } else { 0 });
    }
}

#[cfg(test)]
mod tests {
    use super::super::primes::PRIME_VALUES;
    use super::*;
    use crate::arith::simd::Isa;

    /// Spectra of 1.94·p give the tightest margin, 3.77 against 4.
    #[test]
    fn the_largest_spectra_are_multiplied_exactly() {
        const LENGTH: usize = 4096;
        let mut rng = fastrand::Rng::with_seed(5);
        for p in PRIME_VALUES.into_iter().chain([SMALL_PRIME]).map(|p| p as i64) {
            let [a, b] = [(); 2].map(|()| {
                let mut spectrum = Buffer::with_capacity(LENGTH);
                let large = || ((p * 194 / 100 - rng.i64(0..p / 1000)) * if rng.bool() { 1 } else { -1 }) as f64;
                spectrum.grow(LENGTH).fill_with(large);
                spectrum
            });
            for isa in Isa::available().into_iter().chain([Isa::SINGLE]) {
                for count in 1..=3 {
                    let mut sum = vec![0.0; LENGTH];
                    multiply(isa, &mut sum, &vec![(&a, &b); count], 0, p as u64);
                    for (k, &found) in sum.iter().enumerate() {
                        let error = found as i128 - a[k] as i128 * b[k] as i128 * count as i128;
                        assert!(error % i128::from(p) == 0 && found.abs() < 1.21 * p as f64, "{p} {isa:?}");
                    }
                }
            }
        }
    }
}
