//! Van Hoeij's recombination: which factors modulo `p^k` belong together.
//!
//! For a true factor `g` of `f`, the polynomial `f·g'/g` has small integer coefficients, and it is the sum of the
//! same thing over the local factors of `g`. Each coefficient is thus a knapsack condition on a vector of 0 and ±1.
//! The conditions are fed to LLL a few bits at a time, so that its numbers stay within a double.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::hensel::{Local, LocalRing, reduce};
use crate::algebra::{Budget, FiniteField, Result, Ring};
use crate::arith::lattice::{Row, dot, doubles, exact};
use crate::poly::Polynomial;
use crate::rings::BigResidue;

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
        let rounding = |row: &Vec<f64>| row[..self.count].iter().fold(0.0, |most, entry| entry.abs().max(most));
        if self.rows.iter().zip(&column).all(|(row, entry)| entry.abs() <= 4.0 * rounding(row)) {
            return Ok(false);
        }
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        let width = self.rows[0].len();
        self.rows.insert(0, (1..=width).map(|k| if k == width { modulus as f64 } else { 0.0 }).collect());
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
        let modulus = conditions.ring.base().characteristic();
        let mut has_asked = false;
        while let Some((spare_bits, mut residues)) = conditions.next_richest(least_bits) {
            for start in (0..=spare_bits - least_bits).step_by(CHUNK_BITS as usize) {
                budget.report("recombining factors", self.count.saturating_sub(self.rows.len()), Some(self.count))?;
                let bits = CHUNK_BITS.min(spare_bits - start);
                let values: Vec<i64> = residues.iter_mut().map(|residue| take_bits(residue, bits, &modulus)).collect();
                let was_news = self.feed(&values, bits, budget)?;
                let has_settled = !was_news || self.rows.len() <= 1;
                has_asked &= !was_news;
                if has_settled
                    && !std::mem::replace(&mut has_asked, true)
                    && let Some(result) = finish(self)
                {
                    return Ok(Some(result));
                }
            }
        }
        Ok(if has_asked { None } else { finish(self) })
    }
}

/// About the least precision at which the richest conditions can tell so many local factors apart.
pub fn precision_to_separate(f: &Polynomial<BigInt>, count: usize) -> u64 {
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

/// The bits that each coefficient of `f·g'/g` can have. It is a sum over at most `n` roots of at most `n` terms.
fn coefficient_bounds(f: &Polynomial<BigInt>) -> Vec<u64> {
    concave_envelope(f).into_iter().skip(1).map(|bits| bits + 2 * u64::from(f.len().ilog2() + 1)).collect()
}

/// The next `bits` bits of the fraction `residue/modulus`, rounded. The residue keeps the later ones.
fn take_bits(residue: &mut BigUint, bits: u64, modulus: &BigUint) -> i64 {
    let (digits, rest) = num_integer::Integer::div_rem(&(&*residue << bits), modulus);
    let rounds_up = &rest << 1 >= *modulus;
    *residue = rest;
    digits.to_i64().unwrap_or(0) + i64::from(rounds_up)
}

/// The coefficients of `scale·f·g'/g` for each local factor `g`, computed inwards from both ends as they are needed.
pub struct Conditions<'a> {
    ring: &'a LocalRing,
    /// The bits that a solution's sum can have in each coefficient.
    bounds: Vec<u64>,
    /// The powers not yet fed.
    powers: std::ops::Range<usize>,
    /// From the constant term, and from the top.
    ends: [Vec<Series>; 2],
}

/// A quotient `numerator/denominator` of power series, extended one coefficient at a time.
struct Series {
    numerator: std::sync::Arc<[BigResidue]>,
    /// The denominator from its last term down to its second, over its first and negated.
    feedback: Vec<BigResidue>,
    /// The derivative that the quotient is multiplied by, from its last term down.
    multiplier: Vec<BigResidue>,
    scale: BigResidue,
    terms: Vec<BigResidue>,
}

impl Series {
    fn new(
        ring: &LocalRing,
        numerator: std::sync::Arc<[BigResidue]>,
        g: &[BigResidue],
        slope: &[BigResidue],
    ) -> Option<Self> {
        let field = ring.base();
        let scale = field.inverse(&g[0])?;
        let feedback = g[1..].iter().rev().map(|c| field.neg(&field.mul(c, &scale))).collect();
        Some(Self { numerator, feedback, multiplier: slope.iter().rev().cloned().collect(), scale, terms: Vec::new() })
    }

    fn next(&mut self, ring: &LocalRing) -> BigUint {
        let field = ring.base();
        let against_last = |weights: &[BigResidue], terms: &[BigResidue]| {
            let count = weights.len().min(terms.len());
            field.dot(&weights[weights.len() - count..], &terms[terms.len() - count..])
        };
        let own = field.mul(&self.numerator[self.terms.len()], &self.scale);
        self.terms.push(field.add(&own, &against_last(&self.feedback, &self.terms)));
        field.coordinates(&against_last(&self.multiplier, &self.terms)).swap_remove(0)
    }
}

impl<'a> Conditions<'a> {
    /// The true value of `scale` has at most `scale_bits` bits. `f(0)` must be a unit of the ring.
    pub fn new(
        ring: &'a LocalRing,
        f: &Polynomial<BigInt>,
        factors: &[Local],
        (scale, scale_bits): (&BigResidue, u64),
    ) -> Self {
        let scaled = ring.scale(scale, &reduce(ring, f));
        let ends = [false, true].map(|from_top| {
            let orient = |mut coefficients: Vec<BigResidue>| {
                if from_top {
                    coefficients.reverse();
                }
                coefficients
            };
            let numerator: std::sync::Arc<[_]> = orient(scaled.coefficients().to_vec()).into();
            let series = |g: &Local| {
                let slope = orient(ring.padded(&ring.derivative(g), g.deg()));
                Series::new(ring, numerator.clone(), &orient(g.coefficients().to_vec()), &slope)
            };
            factors.iter().map(|g| series(g).expect("the prime divides neither end of f")).collect()
        });
        let bounds = coefficient_bounds(f).into_iter().map(|bits| bits + scale_bits).collect();
        Self { ring, bounds, powers: 0..f.deg(), ends }
    }

    /// A word for each local factor, and the distance from 0 within which a few words of a solution add up.
    pub fn hashes(mut self) -> (Vec<u64>, u64) {
        const BITS: u64 = 56;
        let modulus = self.ring.base().characteristic();
        let (mut hashes, mut tolerance) = (vec![0u64; self.ends[0].len()], 0);
        // Odd weights mix several conditions, since any one of them may say nothing.
        for weight in (1..32).step_by(2) {
            let Some((_, mut residues)) = self.next_richest(BITS) else { break };
            for (hash, residue) in hashes.iter_mut().zip(&mut residues) {
                *hash = hash
                    .wrapping_add(((take_bits(residue, BITS, &modulus) as u64) << (64 - BITS)).wrapping_mul(weight));
            }
            tolerance += (4 * weight) << (64 - BITS);
        }
        (hashes, tolerance)
    }

    /// How many leading bits of a solution's sum are zero in the next coefficient, and its terms.
    fn next_richest(&mut self, least_bits: u64) -> Option<(u64, Vec<BigUint>)> {
        let from_top = self.bounds[self.powers.clone().next_back()?] <= self.bounds[self.powers.start];
        let power = if from_top { self.powers.next_back() } else { self.powers.next() }?;
        let spare_bits = (self.ring.base().characteristic().bits() - 1).saturating_sub(self.bounds[power]);
        let terms = self.ends[usize::from(from_top)].iter_mut().map(|series| series.next(self.ring));
        (spare_bits >= least_bits).then(|| (spare_bits, terms.collect()))
    }
}

/// The least concave function above the bit lengths of the coefficients, rounded up.
///
/// For a root α, coefficient `k` of `f/(X − α)` is both `Σ_(i>k) f_i·α^(i−k−1)` and minus the same sum over `i ≤ k`.
/// Whatever `|α|` is, in one of the two no term has more bits than this function at `k + 1`.
fn concave_envelope(f: &Polynomial<BigInt>) -> Vec<u64> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (x, y) in (0..).zip(f.coefficients().iter().map(|c| c.bits() as i64)).filter(|&(_, bits)| bits > 0) {
        while matches!(hull[..], [.., (x0, y0), (x1, y1)] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
            hull.pop();
        }
        hull.push((x, y));
    }
    let along = |&[(x0, y0), (x1, y1)]: &[(i64, i64); 2]| {
        (x0..x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) as u64).div_ceil((x1 - x0) as u64))
    };
    hull.array_windows().flat_map(along).chain(hull.last().map(|&(_, y)| y as u64)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::hensel::{Lifting, true_factor};
    use crate::factor::pattern::Pattern;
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
