//! Certificates in small fractions, for a small degree: the LDLᵀ decomposition of a Gram matrix, one row at a time.
//!
//! By Markov and Lukács, `f` is positive on an interval exactly when it is `Σ multiplier·vᵀGv` over one or two blocks,
//! with `v = (x^m, …, x, 1)` and each `G` positive definite. The first row `w·(1, c1, …, cm)` of a block gives the term
//! `w·multiplier·(x^m + c1·x^(m−1) + …)²`. Its entries are fixed in turn, each to the coarsest fraction that leaves the
//! others room. The term is subtracted exactly, and the rest has a Gram matrix with one row fewer.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use super::barrier::{Centre, Constraint, Matrix, centre};
use super::terms::{Square, end_factors, ring};
use crate::algebra::{Budget, Result, Ring};
use crate::real::Interval;
use crate::rings::{RationalPolynomial, Rationals};

/// How far one rounding may lower the logarithm of the determinant. Greed pays at first and may cost more later, so
/// each is tried.
const MAX_LOSSES: [f64; 3] = [8.0, 2.0, 0.5];
const SMALL_DENOMINATORS: [u32; 10] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16];
/// After those come 20, 50, 100, 200 and so on, as far as doubles can tell.
const MAX_DECIMALS: u32 = 14;

/// Some leading terms, and the rest of the polynomial, which seems to be positive.
pub type Start = (Vec<Square>, RationalPolynomial);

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

/// Every stage of the elimination for `f`, on the interval and on each larger one with fewer ends.
pub fn starts(f: &RationalPolynomial, on: &Interval, budget: &Budget) -> Result<Vec<Start>> {
    let (n, [a, b]) = (f.deg(), on.ends().map(|end| end.is_some()));
    let between = if n % 2 == 0 { [[0, 0], [1, 1]] } else { [[1, 0], [0, 1]] };
    let structures: [(bool, &[[usize; 2]]); 4] =
        [(n % 2 == 0, &[[0, 0]]), (a, &[[0, 0], [1, 0]]), (b, &[[0, 0], [0, 1]]), (a && b, &between)];
    let (ring, factors) = (ring(), end_factors(on));
    let block = |&ends: &[usize; 2]| {
        let multiplier = ring.product(&[0, 1].map(|side| ring.pow(&factors[side], &ends[side].into())));
        Block { ends, size: (n + 2 - multiplier.deg()) / 2, multiplier }
    };
    let mut starts = Vec::new();
    for (_, multipliers) in structures.into_iter().filter(|(is_possible, _)| *is_possible) {
        for max_loss in MAX_LOSSES {
            let mut elimination =
                Elimination { rest: f.clone(), blocks: multipliers.iter().map(block).collect(), max_loss };
            let mut squares = Vec::new();
            while let Some(square) = elimination.next_square() {
                budget.check()?;
                squares.push(square);
                starts.push((squares.clone(), elimination.rest.clone()));
            }
        }
    }
    Ok(starts)
}

struct Elimination {
    rest: RationalPolynomial,
    blocks: Vec<Block>,
    max_loss: f64,
}

fn double(c: &BigRational) -> f64 {
    c.to_f64().unwrap_or(f64::NAN)
}

impl Elimination {
    fn next_square(&mut self) -> Option<Square> {
        let ring = ring();
        self.blocks.sort_by_key(|block| std::cmp::Reverse(block.degree()));
        let Block { ends, multiplier, size } = self.blocks[0].clone();
        let (degree, other_degree) = (self.blocks[0].degree()?, self.blocks.get(1).and_then(Block::degree));
        let mut constraints = self.constraints(degree);
        let mut current = centre(&constraints, self.start())?;

        // The top coefficient fixes the weight, and the next one c1, unless the other block reaches them too.
        let over_lead = |c: BigRational| Rationals.mul(&c, &ring.lead(&multiplier).recip());
        let weight = match other_degree < Some(degree) {
            true => over_lead(ring.coefficient(&self.rest, degree)),
            false => self.round(&mut constraints, &mut current, 0, &BigRational::one())?,
        };
        let mut row = vec![Some(BigRational::one()).filter(|_| weight.is_positive())?];
        if size > 1 && other_degree < Some(degree - 1) {
            let from_multiplier =
                multiplier.deg().checked_sub(1).map(|k| ring.coefficient(&multiplier, k)).unwrap_or_default();
            let twice_c1 = over_lead(ring.coefficient(&self.rest, degree - 1) / &weight - from_multiplier);
            row.push(twice_c1 / BigInt::from(2));
        }
        for column in row.len()..size {
            row.push(self.round(&mut constraints, &mut current, column, &weight)?);
        }
        row.reverse();
        let base = ring.trimmed(row);
        self.rest = ring.sub(&self.rest, &ring.scale(&weight, &ring.mul(&multiplier, &ring.square(&base))));
        self.blocks[0].size -= 1;
        Some(Square { ends, ..Square::constant(weight) }.times_square(&base, 1))
    }

    /// The row of the whole matrix that each block starts at.
    fn offsets(&self) -> impl Iterator<Item = (usize, &Block)> {
        self.blocks.iter().scan(0, |offset, block| Some((std::mem::replace(offset, *offset + block.size), block)))
    }

    /// That each coefficient comes out right.
    fn constraints(&self, degree: usize) -> Vec<Constraint> {
        let constraint = |k| Constraint { entries: Vec::new(), value: double(&ring().coefficient(&self.rest, k)) };
        let mut constraints: Vec<_> = (0..=degree).map(constraint).collect();
        for (offset, block) in self.offsets() {
            for (i, j) in (0..block.size).flat_map(|i| (0..block.size).map(move |j| (i, j))) {
                for (k, c) in block.multiplier.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                    constraints[2 * (block.size - 1) - i - j + k].entries.push((offset + i, offset + j, double(c)));
                }
            }
        }
        constraints
    }

    /// A diagonal matrix on the scale of the first and the last coefficient.
    fn start(&self) -> Matrix {
        let size = |k: usize| double(&ring().coefficient(&self.rest, k)).abs();
        let (top, n) = (size(self.rest.deg()), self.rest.deg().max(1) as f64);
        let bottom = if size(0) > 0.0 { size(0) } else { top };
        let powers = self.blocks.iter().flat_map(|block| (0..block.size).rev().map(|k| 2 * k + block.multiplier.deg()));
        let diagonal: Vec<f64> = powers.map(|power| bottom * (top / bottom).powf(power as f64 / n)).collect();
        diagonal
            .iter()
            .enumerate()
            .map(|(i, &entry)| (0..diagonal.len()).map(|j| if i == j { entry } else { 0.0 }).collect())
            .collect()
    }

    /// Fixes an entry of the first row to `unit` times a coarse fraction, and returns that.
    fn round(
        &self,
        constraints: &mut Vec<Constraint>,
        current: &mut Centre,
        column: usize,
        unit: &BigRational,
    ) -> Option<BigRational> {
        let ideal = current.matrix[0][column] / double(unit);
        // The values that leave room are an interval round the ideal one, so a failure rules out all beyond it.
        let mut window = f64::NEG_INFINITY..f64::INFINITY;
        for candidate in coarse_fractions(ideal) {
            let value = double(&candidate);
            if value <= window.start || value >= window.end {
                continue;
            }
            constraints
                .push(Constraint { entries: vec![(0, column, 0.5), (column, 0, 0.5)], value: value * double(unit) });
            let found = centre(constraints, current.matrix.clone());
            if let Some(found) = found.filter(|found| found.log_determinant > current.log_determinant - self.max_loss) {
                *current = found;
                return Some(candidate);
            }
            constraints.pop();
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
