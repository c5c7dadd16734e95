//! The centre of a set of positive definite matrices: the one with the largest `log det G − tr(D·G)`, for a diagonal
//! `D`.
//!
//! The determinant keeps it away from the boundary. The trace keeps two blocks from being large and cancelling, which
//! would make long squares. This is Newton's method under linear constraints, from a start that need not meet them. It
//! runs in doubles on a dozen rows, and only says which roundings are worth trying.

use std::cell::Cell;

/// What a step spends on a block beside its products, in products.
const STEP_OVERHEAD: usize = 1500;
/// Most problems take a dozen steps, and one with no solution takes them all.
const MAX_STEPS: usize = 60;
/// The squared Newton decrement at which the determinant is known well enough.
const CLOSE_ENOUGH: f64 = 0.05;
/// A step goes at most this share of the way to the boundary, so that the next system is not singular.
const BOUNDARY_SHARE: f64 = 0.75;
/// The line search shrinks a step by this factor, and gives up below 0.6^30, about 2·10⁻⁷.
const BACKTRACKING: f64 = 0.6;
const MAX_BACKTRACKS: usize = 30;
/// With a decrement above 1 Newton's method is not yet quadratic, and its step is damped to this.
const DAMPED_LENGTH: f64 = 0.5;
/// A start that does not meet the constraints is given up when its objective has fallen so far below what is asked for.
const HOPELESS: f64 = 6.0;

pub type Matrix = Vec<Vec<f64>>;

/// A sum of entries `G[row][column]` of one block, which is symmetric as a whole.
pub struct Sum {
    pub block: usize,
    pub entries: Vec<(usize, usize)>,
}

/// `Σ coefficient·sum = value`, with each sum by its number.
pub struct Constraint {
    pub terms: Vec<(usize, f64)>,
    pub value: f64,
}

/// Constraints share their sums, so that the costly couplings are those of a few sums only.
pub struct Problem {
    pub sums: Vec<Sum>,
    pub constraints: Vec<Constraint>,
    /// The diagonal of `D`, block by block.
    pub penalties: Vec<Vec<f64>>,
}

#[derive(Clone)]
pub struct Centre {
    /// The diagonal blocks.
    pub blocks: Vec<Matrix>,
    pub objective: f64,
}

impl Problem {
    /// The centre, if its objective is above `floor`. Each step takes about its number of products from `effort`.
    pub fn centre(&self, mut blocks: Vec<Matrix>, floor: f64, effort: &Cell<usize>) -> Option<Centre> {
        let mut is_feasible = false;
        for _ in 0..MAX_STEPS {
            let (steps, decrement) = self.newton_step(&blocks, effort)?;
            if is_feasible && decrement < CLOSE_ENOUGH {
                let objective = self.objective(&blocks).filter(|&own| own > floor)?;
                return Some(Centre { blocks, objective });
            }
            let moved = |length: f64| -> Vec<Matrix> {
                let row = |(row, change): (&Vec<f64>, &Vec<f64>)| {
                    row.iter().zip(change).map(|(a, b)| a + length * b).collect()
                };
                blocks.iter().zip(&steps).map(|(g, step)| g.iter().zip(step).map(row).collect()).collect()
            };
            // The first whole step meets the constraints.
            let (length, reached) = std::iter::successors(Some(1.0), |length| Some(length * BACKTRACKING))
                .take(MAX_BACKTRACKS)
                .find_map(|length| Some((length, self.objective(&moved(length / BOUNDARY_SHARE))?)))?;
            if !is_feasible && reached < floor - HOPELESS {
                return None;
            }
            blocks = moved(if is_feasible && decrement > 1.0 { length.min(DAMPED_LENGTH) } else { length });
            is_feasible |= length == 1.0;
        }
        None
    }

    /// There is none unless every block is positive definite.
    pub fn objective(&self, blocks: &[Matrix]) -> Option<f64> {
        let of_block = |(g, penalties): (&Matrix, &Vec<f64>)| {
            Some(
                cholesky(g)?.iter().enumerate().map(|(k, row)| 2.0 * row[k].ln() - penalties[k] * g[k][k]).sum::<f64>(),
            )
        };
        blocks.iter().zip(&self.penalties).map(of_block).sum()
    }

    /// How far the last constraint, which the centre does not meet, is from it in the metric of the barrier.
    pub fn distance(&self, centre: &Centre, effort: &Cell<usize>) -> Option<f64> {
        Some(self.newton_step(&centre.blocks, effort)?.1.sqrt())
    }

    /// The step is `G − G·(D + Y)·G`, where `Y` is the combination of the constraints that makes it meet them.
    fn newton_step(&self, blocks: &[Matrix], effort: &Cell<usize>) -> Option<(Vec<Matrix>, f64)> {
        let Self { sums, constraints, penalties } = self;
        let cost = blocks.iter().map(|g| g.len().pow(4) + STEP_OVERHEAD).sum::<usize>() + constraints.len().pow(3) / 2;
        effort.set(effort.get().checked_sub(cost)?);
        let of_sums = lower_triangle(sums, |first, second| {
            let g = &blocks[first.block];
            let with = |&(i, j): &(usize, usize)| second.entries.iter().map(|&(k, l)| g[i][k] * g[j][l]).sum::<f64>();
            if first.block == second.block { first.entries.iter().map(with).sum() } else { 0.0 }
        });
        let system = lower_triangle(constraints, |first, second| {
            let with = |&(i, a): &(usize, f64)| {
                second.terms.iter().map(|&(j, b)| a * b * of_sums[i.max(j)][i.min(j)]).sum::<f64>()
            };
            first.terms.iter().map(with).sum()
        });
        // The constraints want their values from G + step, which without Y is 2G − G·D·G.
        let free_value = |Sum { block, entries }: &Sum| {
            let (g, penalties) = (&blocks[*block], &penalties[*block]);
            let pull =
                |i: usize, j: usize| g[i].iter().zip(&g[j]).zip(penalties).map(|((a, b), d)| a * b * d).sum::<f64>();
            entries.iter().map(|&(i, j)| 2.0 * g[i][j] - pull(i, j)).sum::<f64>()
        };
        let free_values = Vec::from_iter(sums.iter().map(free_value));
        let excess = |own: &Constraint| own.terms.iter().map(|&(i, a)| a * free_values[i]).sum::<f64>() - own.value;
        let multipliers = solve(&cholesky(&system)?, constraints.iter().map(excess).collect());

        let mut weights = vec![0.0; sums.len()];
        for (constraint, multiplier) in constraints.iter().zip(multipliers) {
            constraint.terms.iter().for_each(|&(i, a)| weights[i] += multiplier * a);
        }
        let (mut steps, mut decrement) = (Vec::new(), 0.0);
        for (block, g) in blocks.iter().enumerate() {
            // The step is G times 1 − (D + Y)·G, and the decrement is the trace of the square of that.
            let size = g.len();
            let mut relative: Matrix = (0..size)
                .map(|i| (0..size).map(|j| f64::from(i == j) - penalties[block][i] * g[i][j]).collect())
                .collect();
            for (sum, weight) in sums.iter().zip(&weights).filter(|(sum, _)| sum.block == block) {
                for &(i, j) in &sum.entries {
                    relative[i].iter_mut().zip(&g[j]).for_each(|(own, entry)| *own -= weight * entry);
                }
            }
            let entry = |i: usize, j: usize| (0..size).map(|k| g[i.max(j)][k] * relative[k][i.min(j)]).sum();
            steps.push((0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect());
            decrement +=
                (0..size).map(|i| (0..size).map(|j| relative[i][j] * relative[j][i]).sum::<f64>()).sum::<f64>();
        }
        Some((steps, decrement))
    }
}

fn lower_triangle<T>(items: &[T], entry: impl Fn(&T, &T) -> f64) -> Matrix {
    items.iter().enumerate().map(|(i, first)| items[..=i].iter().map(|second| entry(first, second)).collect()).collect()
}

/// The lower triangular `L` with `L·Lᵀ = matrix`, if that is positive definite.
fn cholesky(matrix: &Matrix) -> Option<Matrix> {
    let mut lower: Matrix = Vec::new();
    for (i, given) in matrix.iter().enumerate() {
        let mut row = Vec::with_capacity(i + 1);
        for (j, earlier) in lower.iter().enumerate() {
            row.push((given[j] - dot(&row, earlier)) / earlier[j]);
        }
        row.push(Some(given[i] - dot(&row, &row)).filter(|pivot| *pivot > 0.0 && pivot.is_finite())?.sqrt());
        lower.push(row);
    }
    Some(lower)
}

fn solve(lower: &Matrix, mut values: Vec<f64>) -> Vec<f64> {
    for (i, row) in lower.iter().enumerate() {
        values[i] = (values[i] - dot(&values[..i], row)) / row[i];
    }
    for (i, row) in lower.iter().enumerate().rev() {
        values[i] /= row[i];
        (0..i).for_each(|j| values[j] -= row[j] * values[i]);
    }
    values
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
