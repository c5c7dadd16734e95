//! Random Gram matrices of a polynomial of small degree, each as weighted squares.
//!
//! `f = vᵀGv` for `v = (1, x, x², …)` leaves free the entries of `G` that are two or more off the diagonal. They start
//! as those of a certificate, and are moved on a grid of powers of 2 that gets finer. Some draws leave that grid for one
//! with an odd denominator, since the invariant at an odd prime can be wrong at every point without one.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::embedding::Weighted;
use crate::algebra::Ring;
use crate::arith::fractions::clear_denominators;
use crate::arith::random_index;
use crate::poly::PolynomialRing;
use crate::positive::{Term, power_of_two};
use crate::real::floats::{Doubles, Precision};
use crate::real::polygon;
use crate::rings::{RationalPolynomial, Rationals};

/// The grid is halved after so many draws, and then after twice as many, up to the most.
const FIRST_DRAWS: usize = 8;
const MAX_DRAWS: usize = 128;

/// The coarse grids give the shortest squares, so no draw leaves the grid before this level.
const FIRST_ODD_LEVEL: i64 = 8;

type Matrix = Vec<Vec<BigRational>>;

pub struct GramMatrices<'a> {
    f: &'a RationalPolynomial,
    /// About the logarithm of the largest entry that each power can have.
    heights: Vec<f64>,
    /// Those that were positive semi-definite. Each draw starts from one.
    known: Vec<Matrix>,
    /// The grid has so many points, as a power of 2, within the range of an entry.
    level: i64,
    max_level: i64,
    draws: usize,
    known_before_level: usize,
    rng: fastrand::Rng,
}

impl<'a> GramMatrices<'a> {
    /// For a positive `f` with its certificate on the line.
    pub fn new(f: &'a RationalPolynomial, certificate: &[Term], rng: fastrand::Rng) -> Self {
        let (ring, size) = (PolynomialRing::new(Rationals), f.deg() / 2 + 1);
        let mut start = vec![vec![BigRational::zero(); size]; size];
        for term in certificate {
            let powers: Vec<_> =
                term.base.iter().map(|(factor, exponent)| ring.pow(factor, &(*exponent).into())).collect();
            let base = ring.product(&powers);
            for (row, c) in start.iter_mut().zip(base.coefficients()) {
                Rationals.add_scaled(row, &(c * &term.weight), base.coefficients());
            }
        }
        let heights = polygon::heights(&f.coefficients().iter().map(|c| Doubles.of_fraction(c)).collect::<Vec<_>>());
        // The matrix of the certificate is inside, so no grid need be much finer than its entries.
        let max_level = 64 + 2 * start.iter().flatten().map(|c| Rationals.bits(c)).max().unwrap_or(0) as i64;
        Self { f, heights, known: vec![start], level: 0, max_level, draws: 0, known_before_level: 1, rng }
    }

    /// The matrix of the certificate.
    pub fn first(&self) -> Option<Vec<Weighted>> {
        diagonalised(self.known[0].clone())
    }

    /// Another one, unless it is indefinite or has been seen.
    pub fn draw(&mut self) -> Option<Vec<Weighted>> {
        self.draws += 1;
        if self.draws > MAX_DRAWS.min(FIRST_DRAWS << self.level.min(8)) {
            // Where the minimum is tiny, only a far finer grid has points inside.
            let leap = if self.known.len() == self.known_before_level { self.level / 4 } else { 0 };
            self.level = self.max_level.min(self.level + 1 + leap);
            (self.draws, self.known_before_level) = (0, self.known.len());
        }
        let mut matrix = self.known[random_index(&mut self.rng, 0..self.known.len())].clone();
        let (size, reach) = (matrix.len(), 1i64 << self.rng.i64(0..=self.level.min(40)));
        let denominator = self.odd_denominator();
        for (i, j) in (0..size).flat_map(|i| (i + 2..size).map(move |j| (i, j))) {
            let step =
                power_of_two(self.heights[i + j] as i64 - self.level + denominator.bits() as i64 - 1) / &denominator;
            let on_grid = ((&matrix[i][j] / &step).round() + BigInt::from(self.rng.i64(-reach..=reach))) * step;
            // The invariant at 2 depends on the last bits, which a coarse grid would leave at 0.
            let last_bits = if self.level > 1 && self.rng.bool() { self.rng.i64(-8..8) } else { 0 };
            let moved = on_grid + power_of_two(self.rng.i64(-3..=2)) * BigInt::from(last_bits);
            [matrix[j][i], matrix[i][j]] = [moved.clone(), moved];
        }
        for (power, c) in self.f.coefficients().iter().enumerate() {
            let (i, j) = (power / 2, power.div_ceil(2));
            let outer: BigRational = (1..=i.min(size - 1 - j)).map(|k| &matrix[i - k][j + k]).sum();
            let middle = (c - outer * BigInt::from(2)) / BigInt::from(1 + j - i);
            [matrix[j][i], matrix[i][j]] = [middle.clone(), middle];
        }
        let is_same = |known: &Matrix| known.iter().zip(&matrix).all(|(a, b)| Rationals.all_equal(a, b));
        let terms = diagonalised(matrix.clone()).filter(|_| !self.known.iter().any(is_same))?;
        self.known.push(matrix);
        Some(terms)
    }

    /// 1 on the grid. Off it, the odd part of the denominator of `f` times an odd number below 16. The determinant is a
    /// polynomial of small degree in the free entries, so only modulo a small prime can it vanish at every point.
    fn odd_denominator(&mut self) -> BigInt {
        if self.level < FIRST_ODD_LEVEL || self.rng.bool() {
            return BigInt::ONE;
        }
        let (_, own) = clear_denominators(self.f.coefficients());
        (&own >> own.trailing_zeros().unwrap_or(0)) * (2 * self.rng.u8(..8) + 1)
    }
}

/// Completing the square from the top, if the matrix is positive semi-definite.
fn diagonalised(mut matrix: Matrix) -> Option<Vec<Weighted>> {
    let (ring, mut terms) = (PolynomialRing::new(Rationals), Vec::new());
    while let Some(mut row) = matrix.pop() {
        row.truncate(matrix.len() + 1);
        if row.iter().all(Zero::is_zero) {
            continue;
        }
        let weight = Some(row[matrix.len()].clone()).filter(Signed::is_positive)?;
        let base = ring.scale(&weight.recip(), &ring.trimmed(row.clone()));
        matrix.iter_mut().zip(&row).for_each(|(other, c)| Rationals.add_scaled(other, &-c, base.coefficients()));
        terms.push((weight, base));
    }
    Some(terms)
}
