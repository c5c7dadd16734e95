//! Lattice reduction (Lenstra, Lenstra and Lovász): in doubles for speed, and in integers where they fail.

pub(crate) mod doubles;
pub(crate) mod exact;
pub(crate) mod long;

use num_bigint::BigInt;
use num_traits::Zero;

use super::limbs;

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

/// The same for many sets of weights of one word each, with no allocation for a product.
pub fn short_combinations(weights: &[Vec<i64>], rows: &[Row]) -> Vec<Row> {
    let mut sums = vec![Row::new(); weights.len()];
    for column in 0..rows.first().map_or(0, Vec::len) {
        // In two's complement, with a limb for a weight and one for the carries and the sign.
        let length = rows.iter().map(|row| row[column].iter_u64_digits().len()).max().unwrap_or(0) + 2;
        let entries: Vec<_> = rows.iter().map(|row| limbs::signed(&row[column], length)).collect();
        for (sum, weights) in sums.iter_mut().zip(weights) {
            let mut total = vec![0; length];
            for (entry, &weight) in entries.iter().zip(weights) {
                match weight {
                    0 => {}
                    1.. => _ = limbs::add_multiple(&mut total, entry, weight.unsigned_abs()),
                    _ => _ = limbs::sub_multiple(&mut total, entry, weight.unsigned_abs()),
                }
            }
            sum.push(limbs::to_signed(&mut total));
        }
    }
    sums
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
    fn short_weights_combine_as_long_ones_do() {
        let mut rng = fastrand::Rng::with_seed(9);
        for bits in [0, 1, 63, 64, 128, 300] {
            let mut entry = || BigInt::from(random_natural(&mut rng, bits)) * rng.i8(-1..=1);
            let rows: Vec<Row> = (0..5).map(|_| (0..4).map(|_| entry()).collect()).collect();
            let weights = [vec![i64::MIN; 5], vec![i64::MAX; 5], vec![0; 5], (0..5).map(|_| rng.i64(..)).collect()];
            let plain = |weights: &Vec<i64>| combination(&weights.iter().map(|&w| w.into()).collect::<Row>(), &rows);
            assert_eq!(short_combinations(&weights, &rows), weights.iter().map(plain).collect::<Vec<_>>());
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
