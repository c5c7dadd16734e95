//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use num_bigint::BigUint;
use num_integer::Integer;

use super::montgomery::{Limbs, Montgomery};
use super::sieve::primes_in;
use crate::algebra::{Budget, Result};

/// Stage two reaches this many times as far as stage one.
const STAGE_TWO_REACH: u64 = 60;
/// Stage one takes a gcd after about this many bits of multiplier.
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
        let giant_step = if bound < 5000 { 210 } else { 2310 };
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
        for babies in &mut pairs {
            babies.sort_unstable();
            babies.dedup();
        }
        Ok(Self { multipliers, giant_step, pairs })
    }

    /// About how many modular products one curve takes.
    pub fn products(bound: u64) -> u64 {
        26 * bound
    }
}

/// A point up to sign, as `X : Z`.
#[derive(Clone)]
struct Point<L> {
    x: L,
    z: L,
}

struct Curve<'a, L> {
    ring: &'a Montgomery<L>,
    /// `(A + 2)/4` for the curve `By² = x³ + Ax² + x`.
    a24: L,
    budget: &'a Budget,
}

/// A proper factor of the modulus, if the curve of parameter `sigma > 5` has a smooth order modulo one prime.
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
    let curve = Curve { ring, a24: ring.mul(&numerator, &inverse), budget };

    let mut point = Point { x: cube(&u), z: cube(&v) };
    for multiplier in &stages.multipliers {
        budget.check()?;
        point = curve.multiply(&point, multiplier)?;
        let factor = ring.common_factor(&point.z);
        if factor != BigUint::ONE {
            return Ok(proper(factor));
        }
    }
    Ok(proper(ring.common_factor(&curve.stage_two(&point, stages)?)))
}

impl<L: Limbs> Curve<'_, L> {
    #[inline]
    fn double(&self, p: &Point<L>) -> Point<L> {
        let ring = self.ring;
        let (sum, difference) = (ring.square(&ring.add(&p.x, &p.z)), ring.square(&ring.sub(&p.x, &p.z)));
        let cross = ring.sub(&sum, &difference);
        Point {
            x: ring.mul(&sum, &difference),
            z: ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.a24, &cross))),
        }
    }

    /// `p + q`, given `p − q`.
    #[inline]
    fn add(&self, p: &Point<L>, q: &Point<L>, difference: &Point<L>) -> Point<L> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point {
            x: ring.mul(&difference.z, &ring.square(&ring.add(&first, &second))),
            z: ring.mul(&difference.x, &ring.square(&ring.sub(&first, &second))),
        }
    }

    fn multiply(&self, p: &Point<L>, multiplier: &BigUint) -> Result<Point<L>> {
        let mut ladder = [p.clone(), self.double(p)];
        for bit in (0..multiplier.bits() - 1).rev() {
            self.ring.pace(self.budget)?;
            let rung = usize::from(multiplier.bit(bit));
            ladder[1 - rung] = self.add(&ladder[0], &ladder[1], p);
            ladder[rung] = self.double(&ladder[rung]);
        }
        let [product, _] = ladder;
        Ok(product)
    }

    /// A product that vanishes modulo every prime for which `p` has a prime order within reach.
    fn stage_two(&self, p: &Point<L>, stages: &Stages) -> Result<L> {
        let ring = self.ring;
        let twice = self.double(p);
        let mut babies = vec![p.clone(), self.add(&twice, p, p)];
        while babies.len() <= stages.giant_step as usize / 4 {
            ring.pace(self.budget)?;
            babies.push(self.add(&babies[babies.len() - 1], &twice, &babies[babies.len() - 2]));
        }
        let is_used = |index: usize| (2 * index as u64 + 1).gcd(&stages.giant_step) == 1;
        let own_product =
            |(index, baby): (usize, &Point<L>)| if is_used(index) { ring.mul(&baby.x, &baby.z) } else { ring.zero() };
        let baby_products: Vec<L> = babies.iter().enumerate().map(own_product).collect();

        let step = self.multiply(p, &stages.giant_step.into())?;
        let (mut giant, mut next) = (step.clone(), self.double(&step));
        let mut product = ring.one().clone();
        for pairs in &stages.pairs {
            self.budget.check()?;
            let giant_product = ring.mul(&giant.x, &giant.z);
            for index in pairs.iter().map(|&index| usize::from(index)) {
                // X·Z' − X'·Z in one product.
                let mixed = ring.mul(&ring.sub(&giant.x, &babies[index].x), &ring.add(&giant.z, &babies[index].z));
                product = ring.mul(&product, &ring.add(&ring.sub(&mixed, &giant_product), &baby_products[index]));
            }
            let after = self.add(&next, &step, &giant);
            (giant, next) = (next, after);
        }
        Ok(product)
    }
}
