//! Matrices over F_2, and sets of their columns that add up to 0.

use crate::algebra::{Budget, Result};

pub struct ParityMatrix {
    rows: Vec<Vec<u64>>,
    columns: usize,
}

impl ParityMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { rows: vec![vec![0; columns.div_ceil(64)]; rows], columns }
    }

    pub fn flip(&mut self, row: usize, column: usize) {
        self.rows[row][column / 64] ^= 1 << (column % 64);
    }

    /// Up to 64 such sets. Bit `k` of a column's word says whether it is in set `k`. Each set is one of the last
    /// columns that depend on those before, with the earliest ones that it depends on.
    pub fn kernel(mut self, budget: &Budget) -> Result<Vec<u64>> {
        let mut pivots = Vec::new();
        for done in 0..self.rows.len() {
            budget.report("solving for a square", done, Some(self.rows.len()))?;
            let [row, below @ ..] = &mut self.rows[done..] else { break };
            let Some(word) = row.iter().position(|&word| word != 0) else { continue };
            let bit = row[word].trailing_zeros();
            for other in below.iter_mut().filter(|other| other[word] >> bit & 1 == 1) {
                other[word..].iter_mut().zip(&row[word..]).for_each(|(own, pivot)| *own ^= pivot);
            }
            pivots.push((done, 64 * word + bit as usize));
        }
        let (mut is_free, mut memberships) = (vec![true; self.columns], vec![0u64; self.columns]);
        pivots.iter().for_each(|&(_, column)| is_free[column] = false);
        for (column, set) in (0..self.columns).rev().filter(|&column| is_free[column]).zip(0..u64::BITS) {
            memberships[column] = 1 << set;
        }
        // A row holds no pivot of the rows above it, so from the bottom up each settles its own.
        for &(row, pivot) in pivots.iter().rev() {
            let words = self.rows[row].iter().enumerate();
            let columns = words.flat_map(|(index, &word)| set_bits(word).map(move |bit| 64 * index + bit));
            memberships[pivot] = columns.fold(0, |sum, column| sum ^ memberships[column]);
        }
        Ok(memberships)
    }
}

fn set_bits(word: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_set_adds_up_to_zero() {
        let mut rng = fastrand::Rng::with_seed(9);
        let columns: Vec<u128> = (0..140).map(|_| rng.u128(..) & rng.u128(..)).collect();
        let mut matrix = ParityMatrix::new(128, columns.len());
        for (index, column) in columns.iter().enumerate() {
            (0..128).filter(|row| column >> row & 1 == 1).for_each(|row| matrix.flip(row, index));
        }
        let memberships = matrix.kernel(&Budget::default()).unwrap();
        for set in 0..12 {
            let members: Vec<_> = columns.iter().zip(&memberships).filter(|(_, word)| *word >> set & 1 == 1).collect();
            assert!(!members.is_empty() && members.iter().fold(0, |sum, (column, _)| sum ^ **column) == 0);
        }
    }
}
