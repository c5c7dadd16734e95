//! The passes around a transform: into residues, products of spectra, and the Chinese remainders back.

use std::ops::Range;

use super::Buffer;
use crate::arith::simd::portable::Single;
use crate::arith::simd::{LaneModulus, Lanes, vectorised};

vectorised!(pub fn load = load_in(residues: &mut [f64], words: &[u64], p: u64, is_wide: bool));
vectorised!(pub fn scale = scale_in(products: &mut [f64], residues: &[f64], factor: f64, p: u64));
vectorised!(pub fn multiply = multiply_in(sum: &mut [f64], products: &[(&Buffer, &Buffer)], offset: usize, p: u64));
vectorised!(pub fn garner = garner_in(
    residues: &mut [f64], lower: &[f64], range: Range<usize>, weights: &[f64], p: u64
));
vectorised!(pub fn recombine = recombine_in(
    residues: &mut [u64], digits: &[f64], stride: usize, places: &[u64], p: u64
));

/// A narrow word is below `1.01·p` as it stands, being no longer than a result or than 49 bits, and a wide one comes out as about `p/2` at most.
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

/// The residues of least magnitude of some whole vectors times one factor.
#[inline(always)]
fn scale_in<V: Lanes>(products: &mut [f64], residues: &[f64], factor: f64, p: u64) {
    let (p, factor) = (LaneModulus::<V>::new(p), V::splat(factor));
    for (products, residues) in products.chunks_exact_mut(V::WIDTH).zip(residues.chunks_exact(V::WIDTH)) {
        p.reduce(p.mul(V::load(residues), factor)).store(products);
    }
}

/// The sum of the products, taking each operand from `offset` on. One product is small enough for the transform back
/// as it stands, and a sum is reduced.
#[inline(always)]
fn multiply_in<V: Lanes>(sum: &mut [f64], products: &[(&Buffer, &Buffer)], offset: usize, p: u64) {
    let p = LaneModulus::<V>::new(p);
    // Two products to a pass, since the half-gcd has nothing else and memory is what limits this.
    for (pass, pair) in products.chunks(2).enumerate() {
        let [(a, b), (c, d)] = [pair[0], pair[pair.len() - 1]]
            .map(|(a, b)| (a[offset..].chunks_exact(V::WIDTH), b[offset..].chunks_exact(V::WIDTH)));
        for (sum, ((a, b), (c, d))) in sum.chunks_exact_mut(V::WIDTH).zip(a.zip(b).zip(c.zip(d))) {
            let mut total = p.mul(V::load(a), V::load(b));
            if pair.len() == 2 {
                total = total.add(p.mul(V::load(c), V::load(d)));
            }
            if pass > 0 {
                total = total.add(V::load(sum));
            }
            if products.len() > 1 { p.reduce(total) } else { total }.store(sum);
        }
    }
}

/// Turns the residues in `range` into the next mixed-radix digit: a weighted sum of the lower digits and itself.
#[inline(always)]
fn garner_in<V: Lanes>(residues: &mut [f64], lower: &[f64], range: Range<usize>, weights: &[f64], p: u64) {
    let (p, stride) = (LaneModulus::<V>::new(p), residues.len());
    let Some((&own, weights)) = weights.split_last() else { return };
    for at in (range.start / V::WIDTH * V::WIDTH..range.end).step_by(V::WIDTH) {
        let mut digit = p.mul(V::load(&residues[at..]), V::splat(own));
        for (place, &weight) in weights.iter().enumerate() {
            digit = digit.add(p.mul(V::load(&lower[place * stride + at..]), V::splat(weight)));
        }
        p.reduce(digit).store(&mut residues[at..]);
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
