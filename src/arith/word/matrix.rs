//! Matrix products modulo one word, in plain floating point.
//!
//! Each residue is cut into digits so short that a whole sum of their products is below 2^52, and so exact. Only those
//! sums are reduced. Where even whole residues leave room, one double holds those of several rows side by side.

use super::WordModulus;
use super::vectors::NARROW_BITS;
use crate::arith::simd::{Isa, LaneModulus, Lanes, vectorised};

/// An integer of so many bits goes between a double and a word exactly.
const EXACT_BITS: u32 = 52;
/// Rows of the left matrix that share one pass over a panel.
const BLOCK_ROWS: usize = 3;
/// Vectors across one panel of the right matrix. With a fourth row, a sum would spill from AVX2's 16 registers.
const PANEL_VECTORS: usize = 3;

/// A cut of each residue into `count` digits of `bits` bits.
#[derive(Clone, Copy)]
struct Digits {
    count: usize,
    bits: u32,
}

impl Digits {
    fn mask(self) -> u64 {
        (1 << self.bits) - 1
    }

    fn shift(self, place: usize) -> u32 {
        place as u32 * self.bits
    }
}

/// How the residues go into doubles.
#[derive(Clone, Copy)]
struct Layout {
    left: Digits,
    right: Digits,
    /// The rows of the left matrix that share a double, as digits that are long enough for a sum.
    rows: Digits,
}

impl Layout {
    /// The fewest pairs of digits whose products, summed `depth` times, are exact in a double.
    fn choose(modulus: &WordModulus, depth: usize) -> Self {
        let carry_bits = depth.next_power_of_two().ilog2();
        let room = EXACT_BITS - carry_bits;
        let cut = |max_bits: u32| {
            let count = modulus.bits().div_ceil(max_bits);
            Digits { count: count as usize, bits: modulus.bits().div_ceil(count) }
        };
        let cuts = (1..room).map(|bits| (cut(bits), cut(room - bits)));
        let fewest = cuts.min_by_key(|(left, right)| (left.count * right.count, right.count));
        let (left, right) = fewest.expect("a matrix is not 2^50 deep");
        let sum_bits = left.bits + right.bits + carry_bits;
        Self { left, right, rows: Digits { count: (EXACT_BITS / sum_bits) as usize, bits: sum_bits } }
    }
}

/// The matrix product `left·right` with `width` columns. Short rows end in zeros.
pub fn matrix_product(
    isa: Isa,
    modulus: &WordModulus,
    left: &[&[u64]],
    right: &[&[u64]],
    width: usize,
) -> Vec<Vec<u64>> {
    let mut product = vec![vec![0; width]; left.len()];
    if !right.is_empty() {
        multiply_matrices(isa, modulus, left, right, &mut product);
    }
    product
}

vectorised!(fn multiply_matrices = multiply_matrices_in(
    modulus: &WordModulus, left: &[&[u64]], right: &[&[u64]], product: &mut [Vec<u64>]
));

#[inline(always)]
fn multiply_matrices_in<V: Lanes>(modulus: &WordModulus, left: &[&[u64]], right: &[&[u64]], product: &mut [Vec<u64>]) {
    let (depth, span) = (right.len(), PANEL_VECTORS * V::WIDTH);
    let layout = Layout::choose(modulus, depth);
    let blocks = pack_left(left, layout, depth);
    let packed_rows = blocks.len() / depth * BLOCK_ROWS;
    let place = |digits: Digits, index: usize| modulus.pow(modulus.reduce(1 << digits.bits), index as u64);
    let weights: Vec<u64> = (0..layout.left.count)
        .flat_map(|i| (0..layout.right.count).map(move |j| modulus.mul(place(layout.left, i), place(layout.right, j))))
        .collect();

    let mut panel = vec![0.0; depth * span];
    // For each packed row of `left`, and within it each digit of `right`, one panel's worth of exact sums.
    let mut sums = vec![0; packed_rows * layout.right.count * span];
    for start in (0..product.first().map_or(0, Vec::len)).step_by(span) {
        for digit in 0..layout.right.count {
            pack_panel::<V>(&mut panel, right, start, layout.right.shift(digit), layout.right.mask());
            for (index, block) in blocks.chunks_exact(depth).enumerate() {
                for (row, vectors) in multiply_block::<V>(block, &panel).iter().enumerate() {
                    let offset = ((index * BLOCK_ROWS + row) * layout.right.count + digit) * span;
                    for (column, vector) in vectors.iter().enumerate() {
                        vector.store_words(&mut sums[offset + column * V::WIDTH..]);
                    }
                }
            }
        }
        for (rows, sums) in product.chunks_mut(layout.rows.count).zip(sums.chunks_exact(weights.len() * span)) {
            for (place, row) in rows.iter_mut().enumerate() {
                let (end, bits) = (row.len().min(start + span), (layout.rows.shift(place), layout.rows.mask()));
                recombine::<V>(modulus, &mut row[start..end], sums, bits, &weights);
            }
        }
    }
}

/// One packed row for each digit of the rows that share a double, stored column by column in blocks of `BLOCK_ROWS`.
fn pack_left(left: &[&[u64]], Layout { left: digits, rows, .. }: Layout, depth: usize) -> Vec<[f64; BLOCK_ROWS]> {
    let packed_rows = left.len().div_ceil(rows.count) * digits.count;
    let mut blocks = vec![[0.0; BLOCK_ROWS]; packed_rows.div_ceil(BLOCK_ROWS) * depth];
    for (index, row) in left.iter().enumerate() {
        for digit in 0..digits.count {
            let packed_row = index / rows.count * digits.count + digit;
            let block = &mut blocks[packed_row / BLOCK_ROWS * depth..][..depth];
            let (from, to) = (digits.shift(digit), rows.shift(index % rows.count));
            for (column, entry) in block.iter_mut().zip(*row) {
                column[packed_row % BLOCK_ROWS] += ((entry >> from & digits.mask()) << to) as i64 as f64;
            }
        }
    }
    blocks
}

#[inline(always)]
fn pack_panel<V: Lanes>(panel: &mut [f64], right: &[&[u64]], start: usize, shift: u32, mask: u64) {
    let span = PANEL_VECTORS * V::WIDTH;
    for (packed, row) in panel.chunks_exact_mut(span).zip(right) {
        if let Some(entries) = row.get(start..start + span) {
            for (packed, entries) in packed.chunks_exact_mut(V::WIDTH).zip(entries.chunks_exact(V::WIDTH)) {
                V::load_digits(entries, shift, mask).store(packed);
            }
        } else {
            for (column, packed) in packed.iter_mut().enumerate() {
                *packed = row.get(start + column).map_or(0, |entry| entry >> shift & mask) as f64;
            }
        }
    }
}

#[inline(always)]
fn multiply_block<V: Lanes>(block: &[[f64; BLOCK_ROWS]], panel: &[f64]) -> [[V; PANEL_VECTORS]; BLOCK_ROWS] {
    let mut sums = [[V::splat(0.0); PANEL_VECTORS]; BLOCK_ROWS];
    for (column, entries) in block.iter().zip(panel.chunks_exact(PANEL_VECTORS * V::WIDTH)) {
        for (row, &weight) in sums.iter_mut().zip(column) {
            for (index, sum) in row.iter_mut().enumerate() {
                *sum = V::splat(weight).mul_add(V::load(&entries[index * V::WIDTH..]), *sum);
            }
        }
    }
    sums
}

/// `target = Σ weights[k]·(sums[k] >> shift & mask)`, where each `sums[k]` is one panel wide.
#[inline(always)]
fn recombine<V: Lanes>(
    modulus: &WordModulus,
    target: &mut [u64],
    sums: &[u64],
    (shift, mask): (u32, u64),
    weights: &[u64],
) {
    let span = PANEL_VECTORS * V::WIDTH;
    if modulus.bits() <= NARROW_BITS && target.len() == span {
        let p = LaneModulus::<V>::new(modulus.value());
        for (index, target) in target.chunks_exact_mut(V::WIDTH).enumerate() {
            let mut total = V::splat(0.0);
            for (sums, &weight) in sums.chunks_exact(span).zip(weights) {
                let sum = p.reduce(V::load_digits(&sums[index * V::WIDTH..], shift, mask));
                total = p.reduce(total.add(p.mul(sum, V::splat(weight as i64 as f64))));
            }
            p.canonical(total).store_words(target);
        }
    } else {
        for (column, target) in target.iter_mut().enumerate() {
            let terms = sums.chunks_exact(span).zip(weights);
            *target = modulus
                .reduce_wide(terms.map(|(sums, &w)| u128::from(sums[column] >> shift & mask) * u128::from(w)).sum());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::word::vectors::dot;
    use crate::arith::word::vectors::tests::{MODULI, row};

    #[test]
    fn every_instruction_set_agrees_with_inner_products() {
        let mut rng = fastrand::Rng::with_seed(2);
        for value in MODULI {
            let modulus = WordModulus::new(value);
            for (depth, is_extreme) in [(1, false), (1, true), (16, true), (37, false)] {
                let left: Vec<_> = (0..11).map(|_| row(&mut rng, value, depth, is_extreme)).collect();
                let right: Vec<_> = (0..depth).map(|k| row(&mut rng, value, 61 - k % 3, is_extreme)).collect();
                let column = |k: usize| right.iter().map(|row| row.get(k).copied().unwrap_or(0)).collect::<Vec<_>>();
                let expected: Vec<Vec<_>> =
                    left.iter().map(|weights| (0..61).map(|k| dot(&modulus, weights, &column(k))).collect()).collect();
                let [left, right] = [&left, &right].map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
                for isa in Isa::available() {
                    assert_eq!(matrix_product(isa, &modulus, &left, &right, 61), expected, "{value} {isa:?}");
                }
            }
        }
    }
}
