//! Splitting a polynomial over Q into conjugate factors over `Q(√−h)`.
//!
//! Modulo a prime where `−h` has a root ω, each `g = x + ωy` and its conjugate are products of local factors. The
//! vector that is +1 on one and −1 on the other solves a knapsack, since `ω·f·(g'/g − ḡ'/ḡ)` is rational.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::big_prime::{self, Pairs};
use super::gauss_sum::local_halves;
use super::hensel::{Local, LocalRing, centred};
use super::knapsack::{Group, Knapsack};
use super::recombine::{Goal, best_pattern, may_divide, recombine};
use super::roots_of_unity;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::{jacobi, residue, sqrts_mod_prime_power};
use crate::poly::PolynomialRing;
use crate::rings::integers::{IntegerPolynomial, primitive_part};
use crate::rings::{BigResidue, Integers};

/// For each irreducible factor of `f`, integer polynomials `[x, y]` with `x² + h·y²` a constant multiple of it.
/// `None` if some factor has none. `f` is primitive and square-free, and `−h` is not a square.
pub fn conjugate_factors(f: &IntegerPolynomial, h: &BigInt, budget: &Budget) -> Result<Pairs> {
    if f.is_constant() || f.deg() % 2 == 1 || f.coefficients()[0].is_zero() {
        return Ok(f.is_constant().then(Vec::new));
    }
    if let Some(pairs) = big_prime::conjugate_factors(f, h, budget)? {
        return Ok(pairs);
    }
    if let Some((cyclotomic, rest)) = roots_of_unity::split_off(f, budget)? {
        let of_phi = |(order, phi): &(u64, IntegerPolynomial)| match local_halves(*order, phi, h, budget)? {
            Some((ring, halves)) => recombine(phi, &Conjugates { f: phi, h, budget }, &ring, &halves, budget),
            None => Ok(None),
        };
        return all_of(
            cyclotomic.iter().map(of_phi).chain(std::iter::once_with(|| conjugate_factors(&rest, h, budget))),
        );
    }
    by_lifting(f, h, budget)
}

pub(super) fn by_lifting(f: &IntegerPolynomial, h: &BigInt, budget: &Budget) -> Result<Pairs> {
    let pattern = best_pattern(f, |p| jacobi(&residue(&-h, &p.into()), &p.into()) == 1, budget)?;
    recombine(f, &Conjugates { f, h, budget }, &pattern.ring, &pattern.factors(budget)?, budget)
}

/// Stops at the first part that has none.
fn all_of(parts: impl Iterator<Item = Result<Pairs>>) -> Result<Pairs> {
    Ok(parts.collect::<Result<Option<Vec<_>>>>()?.map(|pairs| pairs.concat()))
}

struct Conjugates<'a> {
    f: &'a IntegerPolynomial,
    h: &'a BigInt,
    budget: &'a Budget,
}

impl Goal for Conjugates<'_> {
    type Found = Pairs;

    const IS_LONG: bool = true;

    fn scale(&self, ring: &LocalRing, p: &BigUint, precision: u32) -> Result<(BigResidue, u64)> {
        let roots = sqrts_mod_prime_power(&-self.h, p, precision.into(), self.budget)?;
        // The same p-adic root at every precision.
        let omega =
            roots.into_iter().min_by_key(|root| root % p).ok_or(Error::Internal("a split prime has no root"))?;
        Ok((ring.base().integer(&omega.into()), self.h.bits().div_ceil(2)))
    }

    fn finish(&self, knapsack: &Knapsack, ring: &LocalRing, locals: &[Local], omega: &BigResidue) -> Option<Pairs> {
        if knapsack.has_unused_factor() {
            return Some(None);
        }
        let (Self { f, h, .. }, integers) = (self, PolynomialRing::new(Integers));
        let lead = ring.base().integer(&integers.lead(f));
        let (mut pairs, mut norms) = (Vec::new(), Vec::new());
        for group in knapsack.groups()? {
            let [g, conjugate] =
                [true, false].map(|sign| ring.scale(&lead, &ring.product(&select(locals, &group, sign))));
            // g + ḡ is 2x, and ω·(g − ḡ) is −2h·y.
            let x = integers.scale(h, &centred(ring, &ring.add(&g, &conjugate)));
            let y = centred(ring, &ring.scale(omega, &ring.sub(&g, &conjugate)));
            let norm = primitive_part(&integers.add(&integers.square(&x), &integers.scale(h, &integers.square(&y))));
            if g.len() != conjugate.len() || !may_divide(&norm, f) {
                return None;
            }
            pairs.push([x, y]);
            norms.push(norm);
        }
        (integers.product(&norms) == **f).then_some(Some(pairs))
    }

    fn piecewise(&self, pieces: &[IntegerPolynomial]) -> Result<Pairs> {
        all_of(pieces.iter().map(|piece| conjugate_factors(piece, self.h, self.budget)))
    }
}

fn select(locals: &[Local], group: &Group, sign: bool) -> Vec<Local> {
    group.iter().filter(|member| member.1 == sign).map(|&(index, _)| locals[index].clone()).collect()
}
