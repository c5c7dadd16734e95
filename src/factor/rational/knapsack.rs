//! Van Hoeij's recombination: which factors modulo `p^k` belong together.
//!
//! Each of the [`Conditions`] is a knapsack for a vector of 0 and ±1, with one entry for each local factor. Every
//! solution is a short vector of one lattice. A row that is far from the span of the rows before it is in no short
//! vector, so it can be dropped, and in the end only the solutions are left. The conditions are fed to LLL a few bits
//! at a time, so that its numbers stay within a double.

use std::collections::BTreeMap;

use super::conditions::{Conditions, coefficient_bounds, take_bits};
use crate::algebra::{Budget, Result};
use crate::arith::lattice::{Row, dot, doubles, exact};
use crate::rings::integers::IntegerPolynomial;

/// The bits of one condition that are fed at once.
const CHUNK_BITS: u64 = 36;
/// Fewer bits than this above the rounding noise are not worth a column.
const LEAST_USEFUL_BITS: u64 = 10;

/// The local factors whose coordinates agree up to sign in every vector still possible, each with that sign.
pub type Group = Vec<(usize, bool)>;

/// A lattice that holds every solution, with one coordinate for each local factor and one for each chunk fed.
pub struct Knapsack {
    count: usize,
    /// The scale of a factor's coordinate, and a bound on a solution's coordinate in any chunk.
    noise: i64,
    rows: Vec<Vec<f64>>,
    tries_doubles: bool,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        // In the last place of a chunk, each of the terms is rounded by at most a half, and their true sum is below 1.
        let noise = count as i64 / 2 + 2;
        let row = |index: usize| (0..count).map(|k| if k == index { noise as f64 } else { 0.0 }).collect();
        Self { count, noise, rows: (0..count).map(row).collect(), tries_doubles: true }
    }

    /// Whether some local factor is in no solution.
    pub fn has_unused_factor(&self) -> bool {
        (0..self.count).any(|index| self.rows.iter().all(|row| row[index] == 0.0))
    }

    /// The groups, once there are no more of them than rows. Every solution is constant on each, up to its signs.
    pub fn groups(&self) -> Option<Vec<Group>> {
        let mut groups = BTreeMap::<Vec<i64>, Group>::new();
        for index in 0..self.count {
            let column: Vec<i64> = self.rows.iter().map(|row| row[index] as i64).collect();
            let sign = column.iter().find(|&&entry| entry != 0)?.signum();
            groups.entry(column.iter().map(|entry| entry * sign).collect()).or_default().push((index, sign > 0));
        }
        let mut groups: Vec<Group> = groups.into_values().collect();
        groups.sort();
        (groups.len() <= self.rows.len()).then_some(groups)
    }

    /// Takes in that a solution's sum of the `values` is within the noise of a multiple of
    /// `2^bits`. Returns whether that was news.
    fn feed(&mut self, values: &[i64], bits: u64, budget: &Budget) -> Result<bool> {
        let modulus = 1i128 << bits;
        let entry = |row: &Vec<f64>| {
            let weights = row.iter().map(|&entry| i128::from(entry as i64 / self.noise));
            let sum: i128 = weights.zip(values).map(|(weight, &value)| weight * i128::from(value)).sum();
            ((sum + modulus / 2).rem_euclid(modulus) - modulus / 2) as f64
        };
        let column: Vec<f64> = self.rows.iter().map(entry).collect();
        // A row whose new entry is no more than its own rounding meets the condition already.
        let rounding = |row: &Vec<f64>| row[..self.count].iter().fold(0.0, |largest, entry| entry.abs().max(largest));
        if self.rows.iter().zip(&column).all(|(row, entry)| entry.abs() <= 4.0 * rounding(row)) {
            return Ok(false);
        }
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        let width = self.rows[0].len();
        self.rows.insert(0, (1..=width).map(|k| if k == width { modulus as f64 } else { 0.0 }).collect());
        // No coordinate of a solution is above the noise.
        self.keep_short_vectors(width as i64 * self.noise * self.noise, budget).map(|()| true)
    }

    /// Reduces the rows, and drops those that no vector within the squared length `bound` needs.
    fn keep_short_vectors(&mut self, bound: i64, budget: &Budget) -> Result<()> {
        let mut rows = self.rows.clone();
        if self.tries_doubles
            && doubles::reduce(&mut rows, doubles::THOROUGH, budget)?
            && let Some(count) = doubles::rows_spanning_short_vectors(&rows, bound as f64)
        {
            rows.truncate(count);
            self.rows = rows;
            return Ok(());
        }
        let mut rows: Vec<Row> = self.rows.iter().map(|row| doubles::to_integers(row)).collect();
        let determinants = exact::reduce(&mut rows, &dot, budget)?;
        rows.truncate(exact::rows_spanning_short_vectors(&determinants, &bound.into()));
        self.rows = rows.iter().map(|row| doubles::from_integers(row)).collect();
        Ok(())
    }

    /// Feeds the conditions, richest first, and asks `finish` whenever one of them brings no news.
    pub fn solve<T>(
        &mut self,
        conditions: &mut Conditions,
        budget: &Budget,
        finish: &dyn Fn(&Self) -> Option<T>,
    ) -> Result<Option<T>> {
        let least_bits = u64::from(self.noise.ilog2()) + LEAST_USEFUL_BITS;
        let modulus = conditions.modulus();
        // Whether the lattice has changed since `finish` last turned it down.
        let mut is_unasked = true;
        while let Some((spare_bits, mut residues)) = conditions.next_richest(least_bits) {
            for start in (0..=spare_bits - least_bits).step_by(CHUNK_BITS as usize) {
                budget.report("recombining factors", self.count.saturating_sub(self.rows.len()), Some(self.count))?;
                let bits = CHUNK_BITS.min(spare_bits - start);
                let values: Vec<i64> = residues.iter_mut().map(|residue| take_bits(residue, bits, &modulus)).collect();
                let was_news = self.feed(&values, bits, budget)?;
                let has_settled = !was_news || self.rows.len() <= 1;
                is_unasked |= was_news;
                if has_settled && is_unasked {
                    if let Some(result) = finish(self) {
                        return Ok(Some(result));
                    }
                    is_unasked = false;
                }
            }
        }
        Ok(if is_unasked { finish(self) } else { None })
    }
}

/// About the least precision at which the richest conditions can tell so many local factors apart.
pub fn precision_to_separate(f: &IntegerPolynomial, count: usize) -> u64 {
    const CONDITIONS: usize = 16;
    let mut bounds = coefficient_bounds(f);
    bounds.sort_unstable();
    bounds.truncate(CONDITIONS);
    // Dropping a row takes the bits of the noise, and what LLL falls short by.
    let wanted = count as u64 * (u64::from(count.ilog2()) + 6);
    let is_enough =
        |bits: &u64| bounds.iter().map(|bound| bits.saturating_sub(bound + LEAST_USEFUL_BITS)).sum::<u64>() >= wanted;
    (bounds[0] + 80..).find(is_enough).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::factor::finite::degree_pattern::Pattern;
    use crate::factor::rational::hensel::{Lifting, true_factor};
    use crate::poly::PolynomialRing;
    use crate::rings::integers::exact_quotient;
    use crate::rings::{Integers, PrimeField};
    use crate::testing::random_integral;

    #[test]
    fn the_groups_are_the_least_subsets_that_divide() {
        let (integers, budget, mut rng) =
            (PolynomialRing::new(Integers), Budget::default(), fastrand::Rng::with_seed(3));
        let field = PrimeField::new(1_000_003).unwrap();
        for round in 0..16 {
            let parts: Vec<_> = (0..=round % 3)
                .map(|_| integers.add(&random_integral(&mut rng, 5, 9), &integers.monomial(5)))
                .collect();
            let (f, prime_ring) = (integers.product(&parts), PolynomialRing::new(field));
            let pattern =
                Pattern::of(prime_ring.clone(), &prime_ring.map(&f, |c| field.integer(c)), &budget).unwrap().unwrap();
            let mut lifting = Lifting::new(&f, &prime_ring, &pattern.factors(&budget).unwrap(), &budget).unwrap();
            let (ring, locals) = lifting.lift_to(200, &budget).unwrap();
            let divides = |set: &u32| {
                let members = locals.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1);
                exact_quotient(&f, &true_factor(&ring, &f, members.map(|(_, local)| local))).is_some()
            };
            let sets: Vec<u32> = (1..1 << locals.len()).filter(divides).collect();
            let least =
                sets.iter().copied().filter(|set| sets.iter().all(|other| other == set || other & set != *other));

            let mut knapsack = Knapsack { tries_doubles: round % 2 == 0, ..Knapsack::new(locals.len()) };
            let mut conditions = Conditions::new(&ring, &f, &locals, (&ring.base().one(), 0));
            knapsack.solve(&mut conditions, &budget, &|_| None::<()>).unwrap();
            let as_set = |group: &Group| group.iter().map(|(index, _)| 1 << index).sum();
            let mut groups: Vec<u32> = knapsack.groups().unwrap().iter().map(as_set).collect();
            groups.sort_unstable();
            assert!(least.eq(groups));
        }
    }
}
