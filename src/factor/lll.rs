//! LLL reduction of a basis of small integers, held exactly in doubles.
//!
//! Rounding can only make the reduction poorer: every row operation is exact, and the bounds on which rows are
//! dropped are certified separately.

use crate::algebra::{Budget, Error, Result};

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A Gram–Schmidt coefficient up to this counts as reduced.
const ETA: f64 = 0.51;
/// Entries below this are exact, with room for one more sum.
const MOST_EXACT: f64 = (1u64 << 52) as f64;
/// Size reduction gains some forty bits a pass, so more passes than this mean that precision has run out.
const MOST_PASSES: usize = 8;

/// Separate partial sums let the compiler use SIMD, and give one result on every processor.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; 8];
    let ((a_whole, a_rest), (b_whole, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    for (a, b) in a_whole.iter().zip(b_whole) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let [s0, s1, s2, s3, s4, s5, s6, s7] = sums;
    a_rest.iter().zip(b_rest).fold(((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7)), |sum, (a, b)| sum + a * b)
}

fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(entry, term)| *entry -= factor * term);
}

/// The Gram–Schmidt data of the rows done so far.
struct Orthogonal {
    mu: Vec<Vec<f64>>,
    squared_norms: Vec<f64>,
}

impl Orthogonal {
    fn new(count: usize) -> Self {
        Self { mu: (0..count).map(|row| vec![0.0; row]).collect(), squared_norms: vec![0.0; count] }
    }

    /// One row of the Cholesky factorisation of the Gram matrix, with its diagonal entry scaled by `shrink`.
    fn update(&mut self, rows: &[Vec<f64>], k: usize, shrink: f64) {
        let mut projections = Vec::with_capacity(k);
        for (row, mu) in rows[..k].iter().zip(&self.mu) {
            projections.push(dot(&rows[k], row) - dot(mu, &projections));
        }
        self.mu[k].iter_mut().zip(&projections).zip(&self.squared_norms).for_each(|((mu, r), norm)| *mu = r / norm);
        self.squared_norms[k] = shrink * dot(&rows[k], &rows[k]) - dot(&self.mu[k], &projections);
    }

    fn size_reduce(&mut self, rows: &mut [Vec<f64>], k: usize) -> Result<()> {
        for _ in 0..MOST_PASSES {
            self.update(rows, k, 1.0);
            let ((lower, row), (lower_mu, mu)) = (rows.split_at_mut(k), self.mu.split_at_mut(k));
            let (row, mu) = (&mut row[0], &mut mu[0]);
            let length = dot(row, row);
            let mut reach = length.sqrt();
            for j in (0..k).rev() {
                if mu[j].abs() > ETA {
                    let factor = mu[j].round();
                    subtract_multiple(row, factor, &lower[j]);
                    subtract_multiple(mu, factor, &lower_mu[j]);
                    mu[j] -= factor;
                    reach += factor.abs() * dot(&lower[j], &lower[j]).sqrt();
                }
            }
            if reach >= MOST_EXACT || reach.is_nan() {
                return Err(Error::Internal("lattice reduction ran out of precision"));
            }
            // The data is good enough to keep unless much has cancelled.
            if reach * reach <= 1e6 * dot(row, row) {
                break;
            }
        }
        Ok(())
    }
}

/// Reduces linearly independent rows in place.
pub fn reduce(rows: &mut [Vec<f64>], budget: &Budget) -> Result<()> {
    let mut orthogonal = Orthogonal::new(rows.len());
    let mut k = 0;
    while k < rows.len() {
        budget.check()?;
        orthogonal.size_reduce(rows, k)?;
        // The row sinks past every row that it is much shorter than. A length that has cancelled away is
        // never kept, because it makes the row sink further.
        let Orthogonal { mu, squared_norms } = &mut orthogonal;
        let mut lengths = vec![dot(&rows[k], &rows[k])];
        (0..k).for_each(|j| lengths.push(lengths[j] - mu[k][j] * mu[k][j] * squared_norms[j]));
        let place = (0..k).rev().take_while(|&j| lengths[j] < DELTA * squared_norms[j]).last().unwrap_or(k);
        squared_norms[place] = lengths[place];
        if place < k {
            rows[place..=k].rotate_right(1);
            let (lower, sunk) = mu.split_at_mut(k);
            lower[place].copy_from_slice(&sunk[0][..place]);
        }
        k = place + 1;
    }
    Ok(())
}

/// How many leading rows are sure to span every lattice vector of squared length at most `bound`.
///
/// The computed factorisation is exact for a Gram matrix whose entries are off by a known fraction of the
/// diagonal. Shrinking the diagonal by more than that makes each computed norm a lower bound on the true one.
pub fn rows_spanning_short_vectors(rows: &[Vec<f64>], bound: f64) -> usize {
    let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let shrink = 1.0 - 2.0 * (count * (count + width + 8)) as f64 * f64::EPSILON;
    let mut orthogonal = Orthogonal::new(count);
    for k in 0..count {
        orthogonal.update(rows, k, shrink);
        if orthogonal.squared_norms[k] <= 0.0 {
            return count;
        }
    }
    count - orthogonal.squared_norms.iter().rev().take_while(|&&norm| norm > bound).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_planted_relation_and_drops_the_rest() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut weights: Vec<i64> = (0..5).map(|_| rng.i64(0..1 << 36)).collect();
        weights.push(weights[0] - weights[2] + weights[3]);
        let row = |index: usize| (0..6).map(|k| f64::from(k == index)).chain([weights[index] as f64]).collect();
        let mut rows: Vec<Vec<f64>> = (0..6).map(row).collect();
        reduce(&mut rows, &Budget::default()).unwrap();
        let relation: Vec<f64> = rows[0].iter().map(|entry| entry * rows[0][0]).collect();
        assert_eq!(relation, [1.0, 0.0, -1.0, 1.0, 0.0, -1.0, 0.0]);
        assert_eq!(rows_spanning_short_vectors(&rows, 4.0), 1);
        assert_eq!(rows_spanning_short_vectors(&rows, 1e30), 6);
    }
}
