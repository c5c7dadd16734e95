//! The conditions that tell a true factor from a mere product of factors modulo `p^k` (van Hoeij; Hart and Novocin).
//!
//! For a true factor `g` of `f`, the polynomial `f·g'/g` has small integer coefficients, and it is the sum of the same
//! thing over the local factors of `g`. So in each coefficient, the terms of those local factors add up to nearly a
//! multiple of `p^k`. The coefficients near the ends have the smallest bounds, and come cheaply from power series.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::hensel::{Local, LocalRing, reduce};
use crate::algebra::{FiniteField, Ring};
use crate::arith::hull::upper_hull;
use crate::rings::BigResidue;
use crate::rings::integers::IntegerPolynomial;

/// The bits that each coefficient of `f·g'/g` can have. It is a sum over at most `n` roots of at most `n` terms.
pub fn coefficient_bounds(f: &IntegerPolynomial) -> Vec<u64> {
    concave_envelope(f).into_iter().skip(1).map(|bits| bits + 2 * u64::from(f.len().ilog2() + 1)).collect()
}

/// The next `bits` bits of the fraction `residue/modulus`, rounded. The residue keeps the later ones.
pub fn take_bits(residue: &mut BigUint, bits: u64, modulus: &BigUint) -> i64 {
    let (digits, rest) = (&*residue << bits).div_rem(modulus);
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
    powers: Range<usize>,
    /// From the constant term, and from the top.
    ends: [Vec<Series>; 2],
}

/// A quotient `numerator/denominator` of power series, extended one coefficient at a time.
struct Series {
    numerator: Arc<[BigResidue]>,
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
        numerator: Arc<[BigResidue]>,
        g: &[BigResidue],
        derivative: &[BigResidue],
    ) -> Option<Self> {
        let field = ring.base();
        let scale = field.inverse(&g[0])?;
        let feedback = g[1..].iter().rev().map(|c| field.neg(&field.mul(c, &scale))).collect();
        Some(Self {
            numerator,
            feedback,
            multiplier: derivative.iter().rev().cloned().collect(),
            scale,
            terms: Vec::new(),
        })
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
        f: &IntegerPolynomial,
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
            let numerator: Arc<[_]> = orient(scaled.coefficients().to_vec()).into();
            let series = |g: &Local| {
                let derivative = orient(ring.padded(&ring.derivative(g), g.deg()));
                Series::new(ring, numerator.clone(), &orient(g.coefficients().to_vec()), &derivative)
            };
            factors.iter().map(|g| series(g).expect("the prime divides neither end of f")).collect()
        });
        let bounds = coefficient_bounds(f).into_iter().map(|bits| bits + scale_bits).collect();
        Self { ring, bounds, powers: 0..f.deg(), ends }
    }

    /// `p^k`.
    pub fn modulus(&self) -> BigUint {
        self.ring.base().characteristic()
    }

    /// A word for each local factor, and the distance from 0 within which a few words of a solution add up.
    pub fn hashes(mut self) -> (Vec<u64>, u64) {
        const BITS: u64 = 56;
        let modulus = self.modulus();
        let (mut hashes, mut tolerance) = (vec![0u64; self.ends[0].len()], 0);
        // Odd weights mix several conditions, since any one of them may say nothing.
        for weight in (1..32).step_by(2) {
            let Some((_, mut residues)) = self.next_richest(BITS) else { break };
            for (hash, residue) in hashes.iter_mut().zip(&mut residues) {
                let fraction = (take_bits(residue, BITS, &modulus) as u64) << (64 - BITS);
                *hash = hash.wrapping_add(fraction.wrapping_mul(weight));
            }
            // In the last place, the true sum is below 1, and each of four terms is rounded by at most a half.
            tolerance += (4 * weight) << (64 - BITS);
        }
        (hashes, tolerance)
    }

    /// How many leading bits of a solution's sum are zero in the next coefficient, and its terms.
    pub fn next_richest(&mut self, least_bits: u64) -> Option<(u64, Vec<BigUint>)> {
        let from_top = self.bounds[self.powers.clone().next_back()?] <= self.bounds[self.powers.start];
        let power = if from_top { self.powers.next_back() } else { self.powers.next() }?;
        let spare_bits = (self.modulus().bits() - 1).saturating_sub(self.bounds[power]);
        let terms = self.ends[usize::from(from_top)].iter_mut().map(|series| series.next(self.ring));
        (spare_bits >= least_bits).then(|| (spare_bits, terms.collect()))
    }
}

/// The least concave function above the bit lengths of the coefficients, rounded up.
///
/// For a root α, coefficient `k` of `f/(X − α)` is both `Σ_(i>k) f_i·α^(i−k−1)` and minus the same sum over `i ≤ k`.
/// Whatever `|α|` is, in one of the two no term has more bits than this function at `k + 1`.
fn concave_envelope(f: &IntegerPolynomial) -> Vec<u64> {
    let points = f.coefficients().iter().map(|c| c.bits() as f64).enumerate().filter(|&(_, bits)| bits > 0.0);
    let hull = Vec::from_iter(upper_hull(points).into_iter().map(|(x, y)| (x as i64, y as i64)));
    let along = |&[(x0, y0), (x1, y1)]: &[(i64, i64); 2]| {
        (x0..x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) as u64).div_ceil((x1 - x0) as u64))
    };
    hull.array_windows().flat_map(along).chain(hull.last().map(|&(_, y)| y as u64)).collect()
}
