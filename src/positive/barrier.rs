//! The analytic centre of a set of positive definite matrices: the one with the largest determinant.
//!
//! This is Newton's method on `−log det G` under linear constraints, from a start that need not meet them. It runs in
//! doubles on a dozen rows, and only says which roundings are worth trying.

/// Most problems take a dozen steps, and one with no solution takes them all.
const MAX_STEPS: usize = 60;
/// The squared Newton decrement at which the determinant is known well enough.
const CLOSE_ENOUGH: f64 = 1e-3;
/// A step goes at most this share of the way to the boundary, so that the next system is not singular.
const BOUNDARY_SHARE: f64 = 0.9;
/// The line search shrinks a step by this factor, and gives up below 0.6^30, about 2·10⁻⁷.
const BACKTRACKING: f64 = 0.6;
const MAX_BACKTRACKS: usize = 30;
/// With a decrement above 1 Newton's method is not yet quadratic, and its step is damped to this.
const DAMPED_LENGTH: f64 = 0.5;

pub type Matrix = Vec<Vec<f64>>;

/// `Σ coefficient·G[row][column] = value`. The entries are symmetric as a whole.
pub struct Constraint {
    pub entries: Vec<(usize, usize, f64)>,
    pub value: f64,
}

#[derive(Clone)]
pub struct Centre {
    pub matrix: Matrix,
    pub log_determinant: f64,
}

pub fn centre(constraints: &[Constraint], mut g: Matrix) -> Option<Centre> {
    let mut is_feasible = false;
    for _ in 0..MAX_STEPS {
        let (step, decrement) = newton_step(constraints, &g)?;
        let moved = |length: f64| -> Matrix {
            g.iter()
                .zip(&step)
                .map(|(row, change)| row.iter().zip(change).map(|(a, b)| a + length * b).collect())
                .collect()
        };
        // The first whole step meets the constraints.
        let length = std::iter::successors(Some(1.0), |length| Some(length * BACKTRACKING))
            .take(MAX_BACKTRACKS)
            .find(|length| cholesky(&moved(length / BOUNDARY_SHARE)).is_some())?;
        if is_feasible && decrement < CLOSE_ENOUGH {
            let log_determinant = cholesky(&g)?.iter().enumerate().map(|(k, row)| 2.0 * row[k].ln()).sum();
            return Some(Centre { matrix: g, log_determinant });
        }
        g = moved(if is_feasible && decrement > 1.0 { length.min(DAMPED_LENGTH) } else { length });
        is_feasible |= length == 1.0;
    }
    None
}

/// The step is `G − G·Y·G`, where `Y` is the combination of the constraints that makes it meet them.
fn newton_step(constraints: &[Constraint], g: &Matrix) -> Option<(Matrix, f64)> {
    let coupling = |first: &Constraint, second: &Constraint| -> f64 {
        let with = |&(i, j, a): &(usize, usize, f64)| {
            second.entries.iter().map(|&(k, l, b)| a * b * g[i][k] * g[j][l]).sum::<f64>()
        };
        first.entries.iter().map(with).sum()
    };
    let system: Matrix =
        constraints.iter().map(|first| constraints.iter().map(|second| coupling(first, second)).collect()).collect();
    let excess = |constraint: &Constraint| {
        2.0 * constraint.entries.iter().map(|&(i, j, a)| a * g[i][j]).sum::<f64>() - constraint.value
    };
    let multipliers = solve(&cholesky(&system)?, constraints.iter().map(excess).collect());

    let size = g.len();
    let mut y_times_g = vec![vec![0.0; size]; size];
    for (constraint, multiplier) in constraints.iter().zip(multipliers) {
        for &(i, j, a) in &constraint.entries {
            y_times_g[i].iter_mut().zip(&g[j]).for_each(|(sum, entry)| *sum += multiplier * a * entry);
        }
    }
    // The step is G times this, and the decrement is the trace of its square.
    let relative = |i: usize, j: usize| f64::from(i == j) - y_times_g[i][j];
    let entry = |i: usize, j: usize| (0..size).map(|k| g[i.max(j)][k] * relative(k, i.min(j))).sum();
    let step = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
    Some((step, (0..size).flat_map(|i| (0..size).map(move |j| relative(i, j) * relative(j, i))).sum()))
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
