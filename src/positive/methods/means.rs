//! The inequality of the means, as squares of binomials: a beam search in machine integers.
//!
//! A term that may be negative lies half-way between two others, and `w·x^j·(x^g ± r)²` takes it away at their expense.
//! The lower one may then be negative in its turn, as in
//! `x⁸ − x⁷ + 1/16 = x⁶(x − 1)²/2 + x⁴(x² − 1)²/4 + (x⁴ − 1/2)²/4`. On an interval a multiplier may take it instead.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::coefficients::power_of_two;
use crate::algebra::Ring;
use crate::arith::fractions::{clear_denominators, reduced};
use crate::positive::terms::{Square, TERM_PRICE, end_factors, end_product, polynomial_length, power_length, ring};
use crate::real::Interval;
use crate::rings::RationalPolynomial;

/// So many states go on from each degree.
const BEAM_WIDTH: usize = 12;
/// The weights are multiples of one over this, times the denominators of the claim.
const GRID: i64 = 256 * 9;
/// No coefficient has more bits on the grid, so that a few sums of products of two fit in 128.
const MAX_BITS: u32 = 50;
/// The values of `r`, beside the two that use up a neighbour.
const RATIOS: [(i64, i64); 7] = [(1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (4, 1), (1, 4)];
/// A term that has yet to be taken away is reckoned to cost so many more characters.
const DEBT: f64 = 9.0;
/// A thin margin makes the later terms long: so many characters for each bit of it.
const PRICE_OF_A_BIT: f64 = 2.0;
/// The samples lie so far from the middle size of the roots, in logarithms and in units of `1/degree`.
const OFFSETS: [f64; 12] = [0.0, 0.4, 0.8, 1.3, 2.0, 2.8, 4.0, 5.5, 8.0, 12.0, 20.0, 40.0];
const INTERVAL_SAMPLES: u32 = 24;

/// `weight·multiplier·x^(2·shift)·(x^gap + c/(2·weight))²`, or without the binomial if there is no gap.
#[derive(Clone, Copy)]
struct Move {
    weight: i64,
    ends: [usize; 2],
    shift: usize,
    gap: usize,
    c: i64,
}

#[derive(Clone)]
struct State {
    rest: Vec<i64>,
    moves: Vec<Move>,
    length: usize,
    /// The length that it is expected to end with.
    estimate: f64,
}

struct Multiplier {
    ends: [usize; 2],
    /// Over `denominator`.
    coefficients: Vec<i64>,
    denominator: i64,
    length: usize,
}

struct Beam {
    unit: i64,
    multipliers: Vec<Multiplier>,
    /// Whether the interval starts at 0, so that odd powers are not negative.
    has_odd_powers: bool,
    is_strict: bool,
    samples: Vec<f64>,
}

/// A certificate that seems to be shorter than `longest`, if one is found.
pub fn search(f: &RationalPolynomial, on: &Interval, is_strict: bool, mut longest: usize) -> Option<Vec<Square>> {
    let (beam, rest) = Beam::new(f, on, is_strict)?;
    let (mut levels, mut best) = (vec![Vec::<State>::new(); f.len()], None);
    levels[beam.top_debt(&rest)?].push(State { rest, moves: Vec::new(), length: 0, estimate: 0.0 });
    for k in (1..f.len()).rev() {
        let mut states = std::mem::take(&mut levels[k]);
        states.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        states.dedup_by(|a, b| a.rest == b.rest);
        for child in states.iter().take(BEAM_WIDTH).flat_map(|state| beam.children(state, k)) {
            match beam.top_debt(&child.rest) {
                Some(debt) if child.length < longest => levels[debt].push(child),
                None if child.length + beam.monomials_length(&child.rest) < longest => {
                    longest = child.length + beam.monomials_length(&child.rest);
                    best = Some(child);
                }
                _ => {}
            }
        }
    }
    best.map(|state| beam.squares(&state))
}

impl Beam {
    fn new(f: &RationalPolynomial, on: &Interval, is_strict: bool) -> Option<(Self, Vec<i64>)> {
        let small = |n: &BigInt| n.to_i64().filter(|n| n.unsigned_abs() >> MAX_BITS == 0);
        let (factors, mut multipliers) = (end_factors(on), Vec::new());
        for ends in [[1, 0], [0, 1], [1, 1]] {
            let used = || (0..2).filter(|&side| ends[side] == 1).map(|side| &factors[side]);
            let product = end_product(on, ends);
            let (numerators, denominator) = clear_denominators(product.coefficients());
            if product.deg() == used().count() {
                let coefficients = numerators.iter().map(small).collect::<Option<_>>()?;
                let length = used().map(|factor| polynomial_length(factor) + 2).sum();
                multipliers.push(Multiplier { ends, coefficients, denominator: small(&denominator)?, length });
            }
        }
        let (numerators, denominator) = clear_denominators(f.coefficients());
        let scale = multipliers.last().map_or(1, |last| last.denominator).checked_mul(GRID)?;
        let rest: Vec<i64> = numerators.iter().map(|n| small(&(n * scale))).collect::<Option<_>>()?;
        let has_odd_powers = on.ends()[0].is_some_and(Zero::is_zero);
        let samples = samples(&rest, on)?;
        Some((Self { unit: small(&(denominator * scale))?, multipliers, has_odd_powers, is_strict, samples }, rest))
    }

    fn is_debt(&self, k: usize, c: i64) -> bool {
        c < 0 || (c > 0 && k % 2 == 1 && !self.has_odd_powers)
    }

    /// The degree of the highest term that may be negative.
    fn top_debt(&self, rest: &[i64]) -> Option<usize> {
        (0..rest.len()).rfind(|&k| self.is_debt(k, rest[k]))
    }

    /// The ways to take away the term of degree `k` that leave the samples positive.
    fn children(&self, state: &State, k: usize) -> Vec<State> {
        let (rest, c) = (&state.rest, state.rest[k]);
        let mut children = Vec::from_iter(self.multipliers.iter().filter_map(|own| self.by_multiplier(state, k, own)));
        for gap in (1..=k.min(rest.len() - 1 - k)).filter(|&gap| rest[k + gap] > 0) {
            let using_up_lower = if rest[k - gap] > 0 { whole(c, c, 4 * rest[k - gap]) } else { None };
            let by_ratios = RATIOS.iter().filter_map(|&(above, below)| whole(c.abs(), below, 2 * above));
            let mut weights = Vec::from_iter(by_ratios.chain(using_up_lower).chain([rest[k + gap]]));
            weights.retain(|&weight| weight <= rest[k + gap]);
            weights.sort_unstable();
            weights.dedup();
            children.extend(weights.into_iter().filter_map(|weight| self.by_binomial(state, k, gap, weight)));
        }
        children
    }

    fn by_binomial(&self, state: &State, k: usize, gap: usize, weight: i64) -> Option<State> {
        let (mut rest, c, low) = (state.rest.clone(), state.rest[k], k - gap);
        rest[low] -= whole(c, c, 4 * weight)?;
        (rest[k + gap], rest[k]) = (rest[k + gap] - weight, 0);
        let base_length = power_length(gap) + fraction_length(c, 2 * weight) + power_length(low / 2) + low % 2 + 3;
        self.child(state, rest, Move { weight, ends: [low % 2, 0], shift: low / 2, gap, c }, base_length)
    }

    fn by_multiplier(&self, state: &State, k: usize, multiplier: &Multiplier) -> Option<State> {
        let (mut rest, weight) = (state.rest.clone(), state.rest[k].abs());
        let low = (k + 1).checked_sub(multiplier.coefficients.len()).filter(|low| low % 2 == 0)?;
        for (own, &c) in rest[low..].iter_mut().zip(&multiplier.coefficients) {
            *own -= whole(weight, c, multiplier.denominator)?;
        }
        let taken = Move { weight, ends: multiplier.ends, shift: low / 2, gap: 0, c: 0 };
        (rest[k] == 0).then(|| self.child(state, rest, taken, multiplier.length + power_length(low / 2)))?
    }

    fn child(&self, state: &State, rest: Vec<i64>, taken: Move, base_length: usize) -> Option<State> {
        let margin = self.margin(&rest).filter(|_| !self.is_strict || rest[0] != 0)?;
        let length = state.length + TERM_PRICE + fraction_length(taken.weight, self.unit) + base_length;
        let debts = (0..rest.len()).filter(|&k| self.is_debt(k, rest[k])).count();
        let estimate = (length + self.monomials_length(&rest)) as f64 + DEBT * debts as f64;
        // The number of its bits below 1. A logarithm might be rounded otherwise on another machine.
        let thinness = f64::from((1.0f64.to_bits() >> 52) as u32 - (margin.to_bits() >> 52) as u32);
        let moves = [&state.moves[..], &[taken]].concat();
        Some(State { rest, moves, length, estimate: estimate + PRICE_OF_A_BIT * thinness })
    }

    /// The least value at the samples over the sum of the sizes of the terms, unless it is negative.
    fn margin(&self, rest: &[i64]) -> Option<f64> {
        const ROUNDING: f64 = 1.0 / (1u64 << 40) as f64;
        const THINNEST: f64 = 1.0 / 256.0;
        let mut least = 1f64;
        for &x in &self.samples {
            let horner = |(value, size): (f64, f64), &c: &i64| (value * x + c as f64, size * x.abs() + c.abs() as f64);
            let (value, size) = rest.iter().rev().fold((0.0, 0.0), horner);
            least = least.min(value / size);
            if least < -ROUNDING {
                return None;
            }
        }
        Some(least.max(THINNEST))
    }

    fn monomials_length(&self, rest: &[i64]) -> usize {
        let length = |(k, &c): (usize, &i64)| TERM_PRICE + fraction_length(c, self.unit) + power_length(k / 2) + k % 2;
        rest.iter().enumerate().filter(|(_, c)| **c != 0).map(length).sum()
    }

    fn squares(&self, state: &State) -> Vec<Square> {
        let (ring, fraction) = (ring(), |above: i64, below: i64| reduced(above.into(), below.into()));
        let of_move = |&Move { weight, ends, shift, gap, c }: &Move| {
            let square = Square { ends, ..Square::monomial(fraction(weight, self.unit), shift) };
            square.times_square(&ring.add(&ring.monomial(gap), &ring.constant(fraction(c, 2 * weight))), 1)
        };
        let monomial =
            |(k, &c): (usize, &i64)| Square { ends: [k % 2, 0], ..Square::monomial(fraction(c, self.unit), k / 2) };
        state.moves.iter().map(of_move).chain(state.rest.iter().enumerate().rev().map(monomial)).collect()
    }
}

/// `a·b/c`, if that is a whole number of a size that may be kept.
fn whole(a: i64, b: i64, c: i64) -> Option<i64> {
    let (quotient, rest) = (i128::from(a) * i128::from(b)).div_rem(&c.into());
    (rest == 0 && quotient.unsigned_abs() >> MAX_BITS == 0).then_some(quotient as i64)
}

fn fraction_length(above: i64, below: i64) -> usize {
    let (common, digits) = (above.gcd(&below), |n: i64| n.unsigned_abs().max(1).ilog10() as usize + 1);
    digits(above / common) + if below == common { 0 } else { 1 + digits(below / common) }
}

/// Points of the interval at which a polynomial with roots like those of `f` may be least.
fn samples(f: &[i64], on: &Interval) -> Option<Vec<f64>> {
    let degree = f.len().checked_sub(1).filter(|&degree| degree > 0)?;
    // The roots have about the size at which the first and the last term balance, and 1 + t/n to the n is e^t.
    let bits = |c: i64| i64::from(c.unsigned_abs().max(1).ilog2());
    let size = power_of_two((bits(f[0]) - bits(f[degree])) / degree as i64).to_f64()?;
    let factors = OFFSETS.iter().map(|offset| 1.0 + offset / degree as f64);
    let sizes = factors.flat_map(|factor| [size * factor, size / factor]).skip(1);
    let mut points = Vec::from_iter(sizes.flat_map(|size| [size, -size]).chain([0.0]));
    let [a, b] = on.ends().map(|end| end.and_then(BigRational::to_f64));
    points.retain(|&x| a.is_none_or(|a| a < x) && b.is_none_or(|b| x < b));
    points.extend(a.into_iter().chain(b));
    if let [Some(a), Some(b)] = [a, b] {
        points.extend((1..INTERVAL_SAMPLES).map(|k| a + (b - a) * f64::from(k) / f64::from(INTERVAL_SAMPLES)));
    }
    Some(points)
}
