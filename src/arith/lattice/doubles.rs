//! LLL reduction of a basis of small integers, held exactly in doubles.
//!
//! Rounding can only make the reduction poorer: every row operation is exact, and the bounds on which rows are
//! dropped are certified separately.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::algebra::{Budget, Result};
use crate::arith::simd::{Isa, Lanes, vectorised};

/// Lovász's constant where rows are to be dropped, which needs a good basis, and where any short one will do.
pub const THOROUGH: f64 = 0.95;
pub const QUICK: f64 = 0.75;
/// A Gram–Schmidt coefficient up to this counts as reduced.
const ETA: f64 = 0.51;
/// A coordinate below this fraction of its row's length may be rounding alone.
const NOISE: f64 = 1e-9;
/// Entries below this are exact, with room for one more sum.
const MAX_EXACT: f64 = (1u64 << 52) as f64;
/// Size reduction gains some forty bits a pass, so more passes than this mean that precision has run out.
const MAX_PASSES: usize = 20;

pub fn from_integers(row: &[BigInt]) -> Vec<f64> {
    row.iter().map(|entry| entry.to_f64().unwrap_or(f64::NAN)).collect()
}

pub fn to_integers(row: &[f64]) -> Vec<BigInt> {
    row.iter().map(|&entry| BigInt::from_f64(entry).unwrap_or_default()).collect()
}

/// The entries that are summed side by side. A fixed number gives one result on every processor.
const LANES: usize = 16;

/// A vector padded with zeros to whole blocks, which the compiler turns into SIMD.
type Blocks = Vec<[f64; LANES]>;

fn blocks(row: &[f64]) -> Blocks {
    let mut blocks = vec![[0.0; LANES]; row.len().div_ceil(LANES)];
    blocks.as_flattened_mut()[..row.len()].copy_from_slice(row);
    blocks
}

/// The sum, by halves.
#[inline(always)]
fn total(lanes: [f64; LANES]) -> f64 {
    let eight: [f64; 8] = std::array::from_fn(|lane| lanes[lane] + lanes[lane + 8]);
    let four: [f64; 4] = std::array::from_fn(|lane| eight[lane] + eight[lane + 4]);
    (four[0] + four[2]) + (four[1] + four[3])
}

fn length(vector: &[f64]) -> f64 {
    let (whole, rest) = vector.as_chunks::<LANES>();
    let add_squares = |sums: [f64; LANES], block: &[f64; LANES]| std::array::from_fn(|k| sums[k] + block[k] * block[k]);
    (total(whole.iter().fold([0.0; LANES], add_squares)) + rest.iter().map(|entry| entry * entry).sum::<f64>()).sqrt()
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(entry, term)| *entry -= factor * term);
}

/// Takes the component along each unit out of `rest` in turn. Most of the time goes here, so one pass takes out a
/// component and measures the next. It names no lanes, and the compiler widens it for each instruction set.
#[inline(always)]
fn take_components_with<V: Lanes>(frame: &[Blocks], rest: &mut [[f64; LANES]], coordinates: &mut [f64]) {
    let Some(mut last_unit) = frame.first() else { return };
    let mut last_coordinate = 0.0;
    for (unit, coordinate) in frame.iter().zip(coordinates) {
        let mut sums = [0.0; LANES];
        for (block, (last, next)) in rest.iter_mut().zip(last_unit.iter().zip(unit)) {
            *block = std::array::from_fn(|lane| block[lane] - last_coordinate * last[lane]);
            sums = std::array::from_fn(|lane| sums[lane] + block[lane] * next[lane]);
        }
        *coordinate = total(sums);
        (last_unit, last_coordinate) = (unit, *coordinate);
    }
    subtract_multiple(rest.as_flattened_mut(), last_coordinate, last_unit.as_flattened());
}
vectorised!(fn take_components = take_components_with(
    frame: &[Blocks], rest: &mut [[f64; LANES]], coordinates: &mut [f64]
));

/// Subtracts multiples that are too long for doubles but mostly cancel. Returns whether the result fits again.
fn subtract_wide(row: &mut [f64], factors: &[(usize, f64)], lower: &[Vec<f64>]) -> bool {
    let mut wide: Vec<i128> = row.iter().map(|&entry| entry as i128).collect();
    for (factor, source) in factors.iter().map(|&(j, factor)| (factor as i128, &lower[j])) {
        wide.iter_mut().zip(source).for_each(|(entry, &term)| *entry -= factor * i128::from(term as i64));
    }
    row.iter_mut().zip(wide).for_each(|(entry, exact)| *entry = exact as f64);
    length(row) < MAX_EXACT
}

/// The modified Gram–Schmidt process on the first rows. Unlike Cholesky's on the Gram matrix, it does not square
/// the condition number, which is what lets doubles reach some hundreds of rows.
#[derive(Default)]
pub struct Orthogonal {
    /// Orthonormal vectors that span the rows so far.
    frame: Vec<Blocks>,
    /// Each row in that frame. Its last coordinate is its distance from the rows before it.
    coordinates: Vec<Vec<f64>>,
    /// The length of each row.
    lengths: Vec<f64>,
}

/// A row seen from the frame.
struct Projection {
    coordinates: Vec<f64>,
    /// What the frame does not span.
    rest: Blocks,
}

impl Orthogonal {
    pub fn of(rows: &[Vec<f64>]) -> Self {
        let mut orthogonal = Self::default();
        rows.iter().enumerate().for_each(|(k, row)| orthogonal.insert(k, row, orthogonal.project(row)));
        orthogonal
    }

    /// The weights that combine the rows into `target`.
    pub fn weights(&self, target: &[f64]) -> Vec<f64> {
        let mut weights = self.project(target).coordinates;
        for (k, own) in self.coordinates.iter().enumerate().rev() {
            weights[k] /= own[k];
            let weight = weights[k];
            subtract_multiple(&mut weights[..k], weight, own);
        }
        weights
    }

    fn project(&self, row: &[f64]) -> Projection {
        let (mut coordinates, mut rest) = (vec![0.0; self.frame.len()], blocks(row));
        take_components(Isa::chosen(), &self.frame, &mut rest, &mut coordinates);
        Projection { coordinates, rest }
    }

    /// Makes a projected row number `place`, and forgets the rows from there on.
    fn insert(&mut self, place: usize, row: &[f64], Projection { mut coordinates, mut rest }: Projection) {
        for (unit, coordinate) in self.frame.drain(place..).zip(coordinates.drain(place..)).rev() {
            subtract_multiple(rest.as_flattened_mut(), -coordinate, unit.as_flattened());
        }
        let distance = length(rest.as_flattened());
        rest.as_flattened_mut().iter_mut().for_each(|entry| *entry /= distance);
        coordinates.push(distance);
        self.frame.push(rest);
        self.coordinates.splice(place.., [coordinates]);
        self.lengths.splice(place.., [length(row)]);
    }

    /// Size-reduces `row` and projects it. What is kept comes fresh from the exact row, or errors would compound.
    fn size_reduce(&self, row: &mut [f64], lower: &[Vec<f64>]) -> Option<Projection> {
        for _ in 0..MAX_PASSES {
            let Projection { mut coordinates, rest } = self.project(row);
            let (own_length, mut factors) = (length(row), Vec::new());
            for (j, own) in self.coordinates.iter().enumerate().rev() {
                if coordinates[j].abs() > ETA * own[j] + NOISE * own_length {
                    let factor = (coordinates[j] / own[j]).round();
                    subtract_multiple(&mut coordinates, factor, own);
                    factors.push((j, factor));
                }
            }
            let reach = factors.iter().fold(own_length, |reach, &(j, factor)| reach + factor.abs() * self.lengths[j]);
            if factors.is_empty() {
                return Some(Projection { coordinates, rest });
            } else if reach < MAX_EXACT {
                factors.iter().for_each(|&(j, factor)| subtract_multiple(row, factor, &lower[j]));
            } else if reach > MAX_EXACT.powi(2) || !subtract_wide(row, &factors, lower) {
                break;
            }
        }
        None
    }

    /// The Frobenius norm of the inverse of the coordinates, with each row scaled to length 1.
    fn condition(&self) -> f64 {
        let mut inverse: Vec<Vec<f64>> = Vec::new();
        for (k, own) in self.coordinates.iter().enumerate() {
            let mut row = vec![0.0; k + 1];
            row[k] = self.lengths[k] / own[k];
            inverse
                .iter()
                .zip(own)
                .for_each(|(earlier, coordinate)| subtract_multiple(&mut row, coordinate / own[k], earlier));
            inverse.push(row);
        }
        length(&inverse.concat())
    }
}

/// Reduces linearly independent rows in place. If precision runs out it returns false, and they are spoilt.
pub fn reduce(rows: &mut [Vec<f64>], delta: f64, budget: &Budget) -> Result<bool> {
    let mut orthogonal = Orthogonal::default();
    while let (lower, [row, ..]) = rows.split_at_mut(orthogonal.frame.len()) {
        budget.check()?;
        let Some(projection) = orthogonal.size_reduce(row, lower) else { return Ok(false) };
        // The row sinks past every row that it is much shorter than, as seen from beyond the rows before that.
        let (k, mut beyond) = (lower.len(), length(projection.rest.as_flattened()).powi(2));
        let sinks = |&j: &usize| {
            beyond += projection.coordinates[j].powi(2);
            beyond < delta * orthogonal.coordinates[j][j].powi(2)
        };
        let place = (0..k).rev().take_while(sinks).last().unwrap_or(k);
        orthogonal.insert(place, row, projection);
        rows[place..=k].rotate_right(1);
    }
    Ok(true)
}

/// How many leading rows are sure to span every lattice vector of squared length at most `bound`. `None` if doubles
/// are too coarse to be sure of anything.
///
/// The computed distances are exact for rows that are each off by a small fraction of their length (Björck and
/// Paige). That changes the length of any combination by at most the condition number times as much.
pub fn rows_spanning_short_vectors(rows: &[Vec<f64>], bound: f64) -> Option<usize> {
    let orthogonal = Orthogonal::of(rows);
    let (count, width) = (rows.len() as f64, rows.first().map_or(0, Vec::len) as f64);
    // An inner product rounds once for each block and 4 times in `total`. Subtracting and scaling round fewer than 6
    // times more. A row is projected up to `count` times.
    let roundings = (width / LANES as f64).ceil() + 4.0 + 6.0;
    let error_of_row = count * roundings * f64::EPSILON;
    // Over all the rows, scaled to length 1, that has a Frobenius norm `√count` times as large.
    let error = error_of_row * count.sqrt() * orthogonal.condition();
    let is_long = |own: &&Vec<f64>| own[own.len() - 1] * (1.0 - error) > bound.sqrt();
    (error < 0.5).then(|| rows.len() - orthogonal.coordinates.iter().rev().take_while(is_long).count())
}
