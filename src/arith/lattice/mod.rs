//! Lattice reduction (Lenstra, Lenstra and Lovász): in doubles for speed, and in integers where they fail.

pub(crate) mod doubles;
pub(crate) mod exact;
pub(crate) mod long;

use num_bigint::BigInt;
use num_traits::Zero;

pub type Row = Vec<BigInt>;

pub fn identity(size: usize) -> Vec<Row> {
    (0..size).map(|row| (0..size).map(|column| BigInt::from(row == column)).collect()).collect()
}

pub fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `target − factor·source`.
pub fn subtract_multiple(target: &mut [BigInt], factor: &BigInt, source: &[BigInt]) {
    if !factor.is_zero() {
        target
            .iter_mut()
            .zip(source)
            .filter(|(_, term)| !term.is_zero())
            .for_each(|(entry, term)| *entry -= factor * term);
    }
}

/// The sum of the rows, each times its weight.
pub fn combination(weights: &[BigInt], rows: &[Row]) -> Row {
    let mut sum = vec![BigInt::ZERO; rows.first().map_or(0, Vec::len)];
    weights.iter().zip(rows).for_each(|(weight, row)| subtract_multiple(&mut sum, &-weight, row));
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Budget;
    use crate::arith::combinations;
    use crate::testing::random_natural;

    /// Rows `(e_i, weight_i)`, of which the last weight is a signed sum of some others.
    fn knapsack(rng: &mut fastrand::Rng, count: usize, bits: u64) -> Vec<Row> {
        let mut weights: Row = (1..count).map(|_| random_natural(rng, bits).into()).collect();
        weights.push(weights.iter().map(|weight| weight * rng.i32(-1..=1)).sum());
        identity(count).into_iter().zip(weights).map(|(row, weight)| [row, vec![weight]].concat()).collect()
    }

    #[test]
    fn every_method_finds_the_relation_that_a_search_of_subsets_finds() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(7), Budget::default());
        for round in 0..24 {
            let (count, bits) = (2 + round % 6, [36, 40, 300][round % 3]);
            let rows = knapsack(&mut rng, count, bits);
            let signed = |digits: Vec<usize>| digits.into_iter().map(|digit| BigInt::from(digit) - 1).collect::<Row>();
            let sums = combinations(vec![3; count]).map(|digits| combination(&signed(digits), &rows));
            let relations: Vec<Row> = sums.filter(|sum| sum[count].is_zero() && !sum[count - 1].is_zero()).collect();

            let (mut exactly, mut by_top_bits) = (rows.clone(), rows.clone());
            let determinants = exact::reduce(&mut exactly, &dot, &budget).unwrap();
            long::reduce(&mut by_top_bits, &budget).unwrap();
            assert!(relations.contains(&exactly[0]) && relations.contains(&by_top_bits[0]), "{rows:?}");
            assert_eq!(exact::rows_spanning_short_vectors(&determinants, &count.into()), 1);
            if bits <= 40 {
                let mut floats: Vec<_> = rows.iter().map(|row| doubles::from_integers(row)).collect();
                doubles::reduce(&mut floats, doubles::THOROUGH, &budget).unwrap();
                assert!(relations.contains(&doubles::to_integers(&floats[0])));
                assert_eq!(doubles::rows_spanning_short_vectors(&floats, count as f64), Some(1));
                assert_eq!(doubles::rows_spanning_short_vectors(&floats, 1e30), Some(count));
            }
        }
    }

    #[test]
    fn the_weights_of_a_lattice_vector_are_found() {
        let mut rng = fastrand::Rng::with_seed(8);
        let mut random = |bits| (0..9).map(|_| BigInt::from(random_natural(&mut rng, bits))).collect::<Row>();
        let (mut rows, weights): (Vec<Row>, _) = ((0..9).map(|_| random(200)).collect(), random(900));
        long::reduce(&mut rows, &Budget::default()).unwrap();
        assert_eq!(long::weights_of(combination(&weights, &rows), &rows, &Budget::default()), Ok(Some(weights)));
    }
}
