//! Certificates in small fractions, for a small degree: the LDLᵀ decomposition of a Gram matrix, one row at a time.
//!
//! By Markov and Lukács, `f` is positive on an interval exactly when it is `Σ multiplier·vᵀGv` over one or two blocks,
//! with `v = (x^m, …, x, 1)` and each `G` positive definite. The first row `w·(1, c1, …, cm)` of a block gives the term
//! `w·multiplier·(x^m + c1·x^(m−1) + …)²`. Its entries are fixed in turn, each to the coarsest fraction that leaves the
//! others room. The term is subtracted exactly, and the rest has a Gram matrix with one row fewer.

use std::cell::Cell;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use super::barrier::{Centre, Constraint, Matrix, Problem, Sum};
use crate::algebra::Ring;
use crate::positive::terms::{Square, end_product, fraction_length, ring};
use crate::real::floats::{Doubles, Precision};
use crate::real::{Interval, polygon};
use crate::rings::{RationalPolynomial, Rationals};

/// How far one rounding may lower the logarithm of the determinant, and whether weights are rounded too. Greed pays at
/// first and may cost more later, so each is tried.
const STRATEGIES: [(f64, bool); 4] = [(2.0, true), (8.0, false), (0.5, true), (2.0, false)];
/// A longer weight may be rounded down.
const MAX_WEIGHT_LENGTH: usize = 5;
/// It keeps at least this share of its size, and so many fractions are tried for it.
const MIN_WEIGHT_SHARE: f64 = 0.8;
const MAX_WEIGHT_TRIES: usize = 5;
/// The boundary is at least 1 from the centre in the metric of the barrier, and seldom farther than this.
const MAX_DISTANCE: f64 = 3.0;
const SMALL_DENOMINATORS: [u32; 10] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16];
/// After those come 20, 50, 100, 200 and so on, as far as doubles can tell.
const MAX_DECIMALS: u32 = 14;

/// What is left for all the Gram matrices of one claim, in products of doubles.
pub struct Effort(Cell<usize>);

impl Default for Effort {
    /// Some hundredths of a second.
    fn default() -> Self {
        Self(Cell::new(10_000_000))
    }
}

#[derive(Clone)]
struct Block {
    ends: [usize; 2],
    multiplier: RationalPolynomial,
    size: usize,
}

impl Block {
    /// The degree of its top term.
    fn degree(&self) -> Option<usize> {
        Some(self.multiplier.deg() + 2 * self.size.checked_sub(1)?)
    }
}

/// The eliminations that are worth trying for `f`, on the interval and on each larger one with fewer ends.
pub fn eliminations<'a>(f: &RationalPolynomial, on: &Interval, effort: &'a Effort) -> Vec<Elimination<'a>> {
    let (n, [a, b]) = (f.deg(), on.ends().map(|end| end.is_some()));
    let between = if n % 2 == 0 { [[0, 0], [1, 1]] } else { [[1, 0], [0, 1]] };
    let structures: [(bool, &[[usize; 2]]); 4] =
        [(n % 2 == 0, &[[0, 0]]), (a, &[[0, 0], [1, 0]]), (b, &[[0, 0], [0, 1]]), (a && b, &between)];
    let block = |&ends: &[usize; 2]| {
        let multiplier = end_product(on, ends);
        Block { ends, size: (n + 2 - multiplier.deg()) / 2, multiplier }
    };
    let possible = structures.into_iter().filter(|(is_possible, _)| *is_possible);
    let heights = polygon::heights(&Vec::from_iter(f.coefficients().iter().map(|c| Doubles.of_fraction(c))));
    let sizes = Vec::from_iter(heights.iter().map(|height| height.floor().exp2()));
    let with_centre = |blocks| {
        let mut elimination = Elimination {
            rest: f.clone(),
            blocks,
            max_loss: 0.0,
            rounds_weights: false,
            sizes: sizes.clone(),
            effort,
            current: None,
        };
        elimination.current = Some(elimination.centre()?);
        Some(elimination)
    };
    let feasible =
        Vec::from_iter(possible.filter_map(|(_, multipliers)| with_centre(multipliers.iter().map(block).collect())));
    let with = |(max_loss, rounds_weights)| {
        feasible.iter().map(move |own| Elimination { max_loss, rounds_weights, ..own.clone() })
    };
    STRATEGIES.into_iter().flat_map(with).collect()
}

#[derive(Clone)]
pub struct Elimination<'a> {
    rest: RationalPolynomial,
    blocks: Vec<Block>,
    max_loss: f64,
    effort: &'a Effort,
    rounds_weights: bool,
    /// The Newton polygon of the whole polynomial, as powers of 2.
    sizes: Vec<f64>,
    /// The centre for the rest.
    current: Option<Centre>,
}

fn double(c: &BigRational) -> f64 {
    c.to_f64().unwrap_or(f64::NAN)
}

impl Elimination<'_> {
    /// What the squares so far have left. It seems to be positive.
    pub fn rest(&self) -> &RationalPolynomial {
        &self.rest
    }

    /// Puts the block of the highest degree first.
    fn centre(&mut self) -> Option<Centre> {
        self.blocks.sort_by_key(|block| std::cmp::Reverse(block.degree()));
        self.problem(self.blocks[0].degree()?).centre(self.start(), f64::NEG_INFINITY, &self.effort.0)
    }

    pub fn next_square(&mut self) -> Option<Square> {
        let (ring, mut current) = (ring(), self.current.take()?);
        let Block { ends, multiplier, size } = self.blocks[0].clone();
        let (degree, other_degree) = (self.blocks[0].degree()?, self.blocks.get(1).and_then(Block::degree));
        let mut problem = self.problem(degree);
        current.objective = problem.objective(&current.blocks)?;

        // The top coefficient fixes the weight, and the next one c1, unless the other block reaches them too.
        let over_lead = |c: BigRational| Rationals.mul(&c, &ring.lead(&multiplier).recip());
        let weight = match other_degree < Some(degree) {
            true => over_lead(ring.coefficient(&self.rest, degree)),
            false => self.round(&mut problem, &mut current, 0, &BigRational::one())?,
        };
        if self.rounds_weights
            && size > 2
            && fraction_length(&weight) > MAX_WEIGHT_LENGTH
            && other_degree < Some(degree)
            && let Some(excess) = self.round_weight(&weight, &current)
        {
            return Some(excess);
        }
        let mut row = vec![Some(BigRational::one()).filter(|_| weight.is_positive())?];
        if size > 1 && other_degree < Some(degree - 1) {
            let from_multiplier =
                multiplier.deg().checked_sub(1).map(|k| ring.coefficient(&multiplier, k)).unwrap_or_default();
            let twice_c1 = over_lead(ring.coefficient(&self.rest, degree - 1) / &weight - from_multiplier);
            row.push(twice_c1 / BigInt::from(2));
        }
        for column in row.len()..size {
            row.push(self.round(&mut problem, &mut current, column, &weight)?);
        }
        row.reverse();
        let base = ring.trimmed(row);
        self.rest = ring.sub(&self.rest, &ring.scale(&weight, &ring.mul(&multiplier, &ring.square(&base))));
        self.blocks[0].size -= 1;
        // With the first row fixed, the objective is that of the Schur complement and a constant. So that is the next
        // centre.
        let g = &current.blocks[0];
        let complement =
            (1..size).map(|i| (1..size).map(|j| g[i][j] - g[i][0] * g[0][j] / g[0][0]).collect()).collect();
        current.blocks[0] = complement;
        if self.blocks.last()?.degree() > self.blocks[0].degree() {
            self.blocks.reverse();
            current.blocks.reverse();
        }
        self.current = Some(current);
        Some(Square { ends, ..Square::constant(weight) }.times_square(&base, 1))
    }

    /// The next entry is divided by the weight, so a long weight doubles the length of the one after it. This takes a
    /// monomial away to leave a short one.
    fn round_weight(&mut self, weight: &BigRational, current: &Centre) -> Option<Square> {
        let (ring, Block { ends, multiplier, size }) = (ring(), self.blocks[0].clone());
        let is_useful = |c: &BigRational| {
            (MIN_WEIGHT_SHARE..1.0).contains(&(double(c) / double(weight)))
                && fraction_length(c) + 2 <= fraction_length(weight)
        };
        let top = ring.mul(&multiplier, &ring.monomial(2 * (size - 1)));
        for short in coarse_fractions(double(weight)).filter(is_useful).take(MAX_WEIGHT_TRIES) {
            let excess = Rationals.sub(weight, &short);
            let trial = Self { rest: ring.sub(&self.rest, &ring.scale(&excess, &top)), ..self.clone() };
            let floor = current.objective - self.max_loss;
            if let Some(centre) = trial.problem(top.deg()).centre(current.blocks.clone(), floor, &self.effort.0) {
                *self = Self { current: Some(centre), ..trial };
                return Some(Square { ends, ..Square::monomial(excess, size - 1) });
            }
        }
        None
    }

    /// That each coefficient comes out right. The sums are the antidiagonals of the blocks.
    fn problem(&self, degree: usize) -> Problem {
        let constraint = |k| Constraint { terms: Vec::new(), value: double(&ring().coefficient(&self.rest, k)) };
        let penalties = self.blocks.iter().map(|block| self.scales(block).map(f64::recip).collect()).collect();
        let mut problem = Problem { sums: Vec::new(), constraints: (0..=degree).map(constraint).collect(), penalties };
        for (block, Block { multiplier, size, .. }) in self.blocks.iter().enumerate() {
            for diagonal in 0..(2 * size).saturating_sub(1) {
                for (k, c) in multiplier.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                    problem.constraints[2 * (size - 1) - diagonal + k].terms.push((problem.sums.len(), double(c)));
                }
                let rows = diagonal.saturating_sub(size - 1)..=diagonal.min(size - 1);
                problem.sums.push(Sum { block, entries: rows.map(|i| (i, diagonal - i)).collect() });
            }
        }
        problem
    }

    /// The size that each diagonal entry of a block is expected to have.
    fn scales(&self, block: &Block) -> impl Iterator<Item = f64> {
        let powers = (0..block.size).rev().map(|k| 2 * k + block.multiplier.deg());
        let of_multiplier = block.multiplier.coefficients().iter().map(|c| double(c).abs()).fold(0.0, f64::max);
        powers.map(move |power| self.sizes.get(power).or(self.sizes.last()).map_or(1.0, |size| size / of_multiplier))
    }

    fn start(&self) -> Vec<Matrix> {
        let diagonal = |block: &Block| {
            let row = |(i, scale): (usize, f64)| (0..block.size).map(|j| if i == j { scale } else { 0.0 }).collect();
            self.scales(block).enumerate().map(row).collect()
        };
        self.blocks.iter().map(diagonal).collect()
    }

    /// Fixes an entry of the first row to `unit` times a coarse fraction, and returns that.
    fn round(
        &self,
        problem: &mut Problem,
        current: &mut Centre,
        column: usize,
        unit: &BigRational,
    ) -> Option<BigRational> {
        let ideal = current.blocks[0][0][column] / double(unit);
        let sum = problem.sums.len();
        problem.sums.push(Sum { block: 0, entries: vec![(0, column), (column, 0)] });
        // The values that leave room are an interval round the ideal one, so a failure rules out all beyond it.
        // To begin with it is where the loss is allowed, taking that as half the square of the distance.
        let constraint = |value: f64| Constraint { terms: vec![(sum, 0.5)], value: value * double(unit) };
        let probe = 8.0 * (current.blocks[0][0][0] * current.blocks[0][column][column]).sqrt() / double(unit);
        problem.constraints.push(constraint(ideal + probe));
        let radius =
            probe / problem.distance(current, &self.effort.0)? * (2.0 * self.max_loss).sqrt().min(MAX_DISTANCE);
        problem.constraints.pop();
        let mut window = ideal - radius..ideal + radius;
        for candidate in coarse_fractions(ideal) {
            let value = double(&candidate);
            if value <= window.start || value >= window.end {
                continue;
            }
            problem.constraints.push(constraint(value));
            let floor = current.objective - self.max_loss;
            if let Some(found) = problem.centre(current.blocks.clone(), floor, &self.effort.0) {
                *current = found;
                return Some(candidate);
            }
            problem.constraints.pop();
            window = if value < ideal { value..window.end } else { window.start..value };
        }
        None
    }
}

/// 0, and then the two neighbours of `ideal` at each denominator, the nearer first.
fn coarse_fractions(ideal: f64) -> impl Iterator<Item = BigRational> {
    let decimals = (1..MAX_DECIMALS).flat_map(|zeros| [2, 5, 10].map(|digit| digit * 10u64.pow(zeros)));
    let neighbours = move |denominator: u64| {
        let scaled = ideal * denominator as f64;
        let farther = if scaled.round() > scaled { scaled.floor() } else { scaled.ceil() };
        [scaled.round(), farther]
            .into_iter()
            .filter_map(move |above| Some(BigRational::new(BigInt::from_f64(above)?, denominator.into())))
    };
    std::iter::once(BigRational::zero())
        .chain(SMALL_DENOMINATORS.map(u64::from).into_iter().chain(decimals).flat_map(neighbours))
}
