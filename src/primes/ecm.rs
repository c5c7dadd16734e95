//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.
//!
//! Modulo a prime `p` of `n`, a curve is a group of about `p` points. If that order is smooth, a multiple of any point
//! by all the small prime powers is the identity, and its `Z` shares `p` with `n`. Stage two allows one larger prime
//! `k·step ± j`, which shows as the multiples by `k·step` and by `j` having the same `x`.

use num_bigint::BigUint;

use super::sieve::primes_in;
use crate::algebra::{Budget, Error, Result};
use crate::arith::montgomery::loose::Loose;
use crate::arith::montgomery::{Limbs, Montgomery};

/// Stage two reaches this many times as far as stage one.
const STAGE_TWO_REACH: u64 = 100;
/// Stage one looks for a factor after about this many bits of multiplier.
const CHUNK_BITS: u64 = 1024;

/// What all the curves with one smoothness bound share.
pub struct Stages {
    /// The prime powers of stage one, multiplied up in chunks.
    multipliers: Vec<BigUint>,
    giant_step: u64,
    /// For each multiple of the giant step, the indices `j/2` of the odd `j` for which it is a prime `± j`.
    pairs: Vec<Vec<u16>>,
}

impl Stages {
    pub fn new(bound: u64, budget: &Budget) -> Result<Self> {
        let mut multipliers = vec![BigUint::ONE];
        for p in primes_in(2..bound + 1) {
            match multipliers.last_mut() {
                Some(last) if last.bits() < CHUNK_BITS => *last *= p.pow(bound.ilog(p)),
                _ => multipliers.push(p.pow(bound.ilog(p)).into()),
            }
        }
        let giant_step = [210, 630, 2310, 30_030][[1000, 8000, 500_000].partition_point(|&least| least <= bound)];
        let (half, count) = (giant_step / 2, bound * STAGE_TWO_REACH / giant_step);
        let mut pairs = vec![Vec::new(); count as usize];
        for first in (1..=count).step_by(1024) {
            budget.check()?;
            let last = count.min(first + 1023);
            for p in primes_in((first * giant_step - half).max(bound)..last * giant_step + half) {
                let multiple = (p + half) / giant_step;
                pairs[multiple as usize - 1].push((p.abs_diff(multiple * giant_step) / 2) as u16);
            }
        }
        for baby_steps in &mut pairs {
            baby_steps.sort_unstable();
            baby_steps.dedup();
        }
        Ok(Self { multipliers, giant_step, pairs })
    }

    /// About how many modular products one curve takes.
    pub fn products(bound: u64) -> u64 {
        24 * bound
    }
}

/// A point up to sign, as `X : Z`.
#[derive(Clone)]
struct Point<L> {
    x: L,
    z: L,
}

struct Curve<'a, L> {
    ring: Loose<'a, L>,
    /// `(A + 2)/4` for the curve `By² = x³ + Ax² + x`.
    a24: L,
    budget: &'a Budget,
}

/// A proper factor of the modulus, if the curve of parameter `sigma > 5` has a smooth order modulo one prime.
/// The ring must have the spare bits of [`Loose`].
pub fn find_factor<L: Limbs>(
    ring: &Montgomery<L>,
    sigma: u64,
    stages: &Stages,
    budget: &Budget,
) -> Result<Option<BigUint>> {
    let proper = |factor: BigUint| (factor != BigUint::ONE && factor != *ring.modulus()).then_some(factor);
    let small = |n: u128| ring.residue(&n.into());
    let cube = |x: &L| ring.mul(&ring.square(x), x);
    let sigma = u128::from(sigma);
    let (u, v) = (small(sigma * sigma - 5), small(4 * sigma));
    let numerator = ring.mul(&cube(&ring.sub(&v, &u)), &ring.add(&ring.mul(&small(3), &u), &v));
    let denominator = ring.mul(&ring.mul(&small(16), &cube(&u)), &v);
    let Some(inverse) = ring.inverse(&denominator) else { return Ok(proper(ring.common_factor(&denominator))) };
    let curve = Curve { ring: Loose::new(ring), a24: ring.mul(&numerator, &inverse), budget };

    match curve.run(Point { x: cube(&u), z: cube(&v) }, stages) {
        Ok(product) | Err(Stop::NoInverse(product)) => Ok(proper(ring.common_factor(&product))),
        Err(Stop::Budget(error)) => Err(error),
    }
}

/// Why a curve ends early.
enum Stop<L> {
    /// This shares a factor with the modulus, which is what the search is for.
    NoInverse(L),
    Budget(Error),
}

impl<L> From<Error> for Stop<L> {
    fn from(error: Error) -> Self {
        Self::Budget(error)
    }
}

impl<L: Limbs> Curve<'_, L> {
    #[inline(always)]
    fn double(&self, p: &Point<L>) -> Point<L> {
        let ring = &self.ring;
        let (sum, difference) = (ring.square(&ring.add(&p.x, &p.z)), ring.square(&ring.sub(&p.x, &p.z)));
        let cross = ring.sub(&sum, &difference);
        Point {
            x: ring.mul(&sum, &difference),
            z: ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.a24, &cross))),
        }
    }

    /// `p + q` but for the factors `Z` and `X` of `p − q`.
    #[inline(always)]
    fn unscaled_sum(&self, p: &Point<L>, q: &Point<L>) -> Point<L> {
        let ring = &self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point { x: ring.square(&ring.add(&first, &second)), z: ring.square(&ring.sub(&first, &second)) }
    }

    /// `first`, `second` and so on to `count` points, each `step` on from the last.
    fn progression(&self, first: Point<L>, second: Point<L>, step: &Point<L>, count: usize) -> Result<Vec<Point<L>>> {
        let mut points = vec![first, second];
        for index in 2..count {
            self.ring.exact.pace(self.budget)?;
            let (sum, difference) = (self.unscaled_sum(&points[index - 1], step), &points[index - 2]);
            points.push(Point { x: self.ring.mul(&sum.x, &difference.z), z: self.ring.mul(&sum.z, &difference.x) });
        }
        Ok(points)
    }

    /// Montgomery's ladder on the point `x : 1`.
    fn multiply(&self, x: &L, multiplier: &BigUint) -> Result<Point<L>> {
        let start = Point { x: x.clone(), z: self.ring.exact.one().clone() };
        let mut ladder = [self.double(&start), start];
        let mut last_bit = true;
        // The rung that was doubled last is kept first, so that the choice is one index and no branch.
        for bit in (0..multiplier.bits() - 1).rev().map(|bit| multiplier.bit(bit)) {
            self.ring.exact.pace(self.budget)?;
            let sum = self.unscaled_sum(&ladder[0], &ladder[1]);
            ladder = [self.double(&ladder[usize::from(bit != last_bit)]), Point { z: self.ring.mul(&sum.z, x), ..sum }];
            last_bit = bit;
        }
        Ok(ladder[usize::from(last_bit)].clone())
    }

    /// `X/Z` of every point, with one inversion.
    fn affine(&self, points: &[Point<L>]) -> Result<Vec<L>, Stop<L>> {
        let ring = &self.ring;
        let (mut product, mut xs) = (ring.exact.one().clone(), Vec::with_capacity(points.len()));
        for point in points {
            ring.exact.pace(self.budget)?;
            xs.push(ring.mul(&point.x, &product));
            product = ring.mul(&product, &point.z);
        }
        let mut inverse = ring.exact.inverse(&product).ok_or(Stop::NoInverse(product))?;
        for (x, point) in xs.iter_mut().zip(points).rev() {
            *x = ring.mul(x, &inverse);
            inverse = ring.mul(&inverse, &point.z);
        }
        Ok(xs)
    }

    /// A product that vanishes modulo every prime for which the order of `point` is smooth but for one prime.
    fn run(&self, point: Point<L>, stages: &Stages) -> Result<L, Stop<L>> {
        let ring = &self.ring;
        let mut x = self.affine(&[point])?.remove(0);
        for multiplier in &stages.multipliers {
            self.budget.check()?;
            x = self.affine(&[self.multiply(&x, multiplier)?])?.remove(0);
        }
        let [once, twice, thrice, step] = [1, 2, 3, stages.giant_step].map(|k| self.multiply(&x, &k.into()));
        let baby_steps =
            self.affine(&self.progression(once?, thrice?, &twice?, stages.giant_step as usize / 4 + 1)?)?;
        let step = step?;
        let giants = self.affine(&self.progression(step.clone(), self.double(&step), &step, stages.pairs.len())?)?;

        // Two running products, so that one need not wait for the other.
        let (mut product, mut other) = (ring.exact.one().clone(), ring.exact.one().clone());
        for (giant, pairs) in giants.iter().zip(&stages.pairs) {
            self.budget.check()?;
            for &index in pairs {
                (product, other) = (other, ring.mul(&product, &ring.sub(giant, &baby_steps[usize::from(index)])));
            }
        }
        Ok(ring.mul(&product, &other))
    }
}
