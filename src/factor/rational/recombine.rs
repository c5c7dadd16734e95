//! Factor modulo a prime, then lift further and further, feeding the knapsack, until the caller makes something of it.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::conditions::Conditions;
use super::hensel::{Lifting, Local, LocalRing};
use super::knapsack::{Knapsack, precision_to_separate};
use super::small_subsets::peel;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::factor::finite::degree_pattern::{FIRST_PRIME, Pattern};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::integers::IntegerPolynomial;
use crate::rings::{BigResidue, PrimeField};

/// Recombining this many local factors is cheaper than trying another prime.
const FEW_FACTORS: usize = 24;
/// Beyond this many, it pays to look for small factors first.
const MANY_FACTORS: usize = 80;
const MAX_PRIMES: usize = 3;

/// What is wanted of the local factors of `f`.
pub trait Goal {
    type Found;

    /// Whether the result has coefficients of half the length of those of `f`, so that no low precision can do.
    const IS_LONG: bool;

    /// A p-adic number that the knapsack's conditions are multiplied by, and the bits of its true value.
    fn scale(&self, ring: &LocalRing, p: &BigUint, precision: u32) -> Result<(BigResidue, u64)>;

    /// The result, if the knapsack has come far enough and the precision is enough.
    fn finish(
        &self,
        knapsack: &Knapsack,
        ring: &LocalRing,
        locals: &[Local],
        scale: &BigResidue,
    ) -> Option<Self::Found>;

    /// The result, from polynomials whose product is `f`.
    fn piecewise(&self, pieces: &[IntegerPolynomial]) -> Result<Self::Found>;
}

/// The cheap test on the constant terms.
pub fn may_divide(factor: &IntegerPolynomial, f: &IntegerPolynomial) -> bool {
    factor.coefficients().first().is_some_and(|c| !c.is_zero() && (&f.coefficients()[0] % c).is_zero())
}

pub fn recombine<G: Goal>(
    f: &IntegerPolynomial,
    goal: &G,
    prime_ring: &PolynomialRing<PrimeField>,
    factors: &[Polynomial<u64>],
    budget: &Budget,
) -> Result<G::Found> {
    let mut lifting = Lifting::new(f, prime_ring, factors, budget)?;
    let (mut knapsack, are_many) = (Knapsack::new(factors.len()), factors.len() > MANY_FACTORS);
    let ample_bits = ample_precision(f);
    let first_bits = match factors.len() {
        1 => 1,
        _ if G::IS_LONG && !are_many => ample_bits,
        count => precision_to_separate(f, count).min(ample_bits.max(160)),
    };
    let mut bits = first_bits;
    loop {
        let (ring, locals) = lifting.lift_to(bits, budget)?;
        if are_many && (bits == first_bits || bits == ample_bits) {
            let pieces = peel(f, &ring, &locals, budget)?;
            if pieces.len() > 1 {
                return goal.piecewise(&pieces);
            }
        }
        let (scale, scale_bits) = goal.scale(&ring, &prime_ring.base().p().into(), lifting.precision)?;
        let mut conditions = Conditions::new(&ring, f, &locals, (&scale, scale_bits));
        let finish = |knapsack: &Knapsack| goal.finish(knapsack, &ring, &locals, &scale);
        if let Some(found) = knapsack.solve(&mut conditions, budget, &finish)? {
            return Ok(found);
        }
        bits = if bits < ample_bits { ample_bits.min(2 * bits) } else { 2 * bits + 64 };
    }
}

/// Far below Mignotte's bound, yet enough for the factors that occur in practice. Nothing rests on it: a result is
/// checked by multiplying out, and the precision goes on rising until there is one.
fn ample_precision(f: &IntegerPolynomial) -> u64 {
    let height = f.coefficients().iter().map(BigInt::bits).max().unwrap_or(0);
    height * 3 / 4 + f.coefficients()[f.deg()].bits() + 64
}

/// Of a few suitable primes, the one with the fewest factors.
pub fn best_pattern(f: &IntegerPolynomial, suits: impl Fn(u64) -> bool, budget: &Budget) -> Result<Pattern> {
    let (mut start, mut tried) = (FIRST_PRIME, Vec::<Pattern>::new());
    while tried.len() < MAX_PRIMES && tried.last().is_none_or(|last| last.count() > FEW_FACTORS) {
        budget.check()?;
        let Some(field) = PrimeField::all_from(start).find(|field| suits(field.p())) else { break };
        let ring = PolynomialRing::new(field);
        let image = ring.map(f, |c| field.integer(c));
        let keeps_ends = image.len() == f.len() && image.coefficients()[0] != 0;
        let pattern = if keeps_ends { Pattern::of(ring, &image, budget)? } else { None };
        // Many roots collide modulo a small prime, so after a failure move on quickly.
        start = field.p() + 1 + if pattern.is_none() && field.p() < 1 << 40 { field.p() / 2 } else { 0 };
        tried.extend(pattern);
    }
    tried.into_iter().min_by_key(Pattern::count).ok_or(Error::Internal("no prime suits"))
}
