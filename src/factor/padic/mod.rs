//! Factoring over `Q_p`.
//!
//! The order that is maximal at `p` has one primitive idempotent `e` for each irreducible factor of `f`. The traces of
//! `e·b^k` are the power sums of that factor's roots.

mod order;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use self::order::Order;
use crate::algebra::{Budget, Error, Result};
use crate::arith::lattice::{Row, combination, dot, identity};
use crate::arith::modular::remove_factor;
use crate::arith::subspace::{kernel, reduced};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::Rationals;
use crate::rings::integers::{IntegerPolynomial, nearest_quotient};
use crate::rings::rationals::from_integers;

/// A unit of `Z_p` is a square or not by its first three digits.
pub const DECIDING_DIGITS: u64 = 3;

/// The factorisation of one polynomial, which can be had at any precision.
pub struct PadicFactors {
    order: Order,
    /// Modulo `p`.
    idempotents: Vec<Row>,
}

impl PadicFactors {
    /// For a monic square-free `f`.
    pub fn new(f: &IntegerPolynomial, p: &BigUint, budget: &Budget) -> Result<Self> {
        let order = Order::maximal(f, p, budget)?;
        let (n, p, mut rng) = (f.deg(), &order.p, budget.rng());
        // Modulo p, what Frobenius fixes is the span of the idempotents (Berlekamp).
        let mut moves = order.frobenius.clone();
        moves.iter_mut().enumerate().for_each(|(k, row)| row[k] -= 1);
        let fixed = kernel(identity(n), moves, p, budget)?;
        let mut idempotents = identity(n)[..1].to_vec();
        budget.retry(|| {
            let weights: Row = fixed.iter().map(|_| rng.u64(..).into()).collect();
            let mut indicator = reduced(combination(&weights, &fixed), p);
            if p.is_odd() {
                // With s = 0 or ±1 on each factor, s·(s + 1)/2 is 0 or 1.
                let signs = order.pow(&indicator, &(p.magnitude() >> 1));
                let half = (p + 1) / 2;
                indicator = order.mul(&signs, &signs).iter().zip(&signs).map(|(a, b)| (a + b) * &half).collect();
            }
            let split = |whole: &Row| {
                let part = order.mul(whole, &indicator);
                [whole.iter().zip(&part).map(|(a, b)| a - b).collect(), part].map(|part| reduced(part, p))
            };
            idempotents = idempotents.iter().flat_map(split).filter(|part| !part.iter().all(Zero::is_zero)).collect();
            Ok((idempotents.len() >= fixed.len()).then_some(()))
        })?;
        Ok(Self { order, idempotents })
    }

    /// The monic irreducible factors modulo `p^precision`, with the smallest coefficients.
    pub fn factors(&self, precision: u64, budget: &Budget) -> Result<Vec<IntegerPolynomial>> {
        let (Order { f, p, basis, denominator, .. }, n) = (&self.order, self.order.f.deg());
        // Newton's identities divide by n! in all, which p divides fewer than n/(p − 1) times.
        let working = precision + (BigInt::from(n) / (p - 1u32)).to_u64().unwrap_or(0) + 2;
        let (q, sums) = (p.pow(working as u32), power_sums(f, 2 * n));
        let factor = |idempotent: &Row| {
            let numerator = combination(&self.lifted(idempotent, working, &q, budget)?, basis);
            let trace = |k: usize| (dot(&numerator, &sums[k..]) / denominator).mod_floor(&q);
            let degree =
                trace(0).to_usize().filter(|&degree| degree <= n).ok_or(Error::Internal("a trace is no degree"))?;
            let modulus = p.pow(precision as u32);
            let mut factor = from_power_sums(&(1..=degree).map(trace).collect::<Row>(), p.magnitude(), &q)?;
            factor[..degree].iter_mut().for_each(|c| *c -= nearest_quotient(c, &modulus) * &modulus);
            Ok(Polynomial { coefficients: factor })
        };
        self.idempotents.iter().map(factor).collect()
    }

    /// One factor `g`, so exact that Hensel's lemma vouches for the square class of a resultant of this `valuation`.
    ///
    /// Let `g` divide `f` modulo `p^k`, and `p^r` be the share of `p` in its resultant with the cofactor. If `k > 2r`,
    /// a true factor agrees with it to `k − r` digits.
    pub fn convincing_factor(&self, index: usize, valuation: u64, budget: &Budget) -> Result<IntegerPolynomial> {
        let (Order { f, p, .. }, ring) = (&self.order, PolynomialRing::new(Rationals));
        let mut precision = valuation + DECIDING_DIGITS;
        while self.idempotents.len() > 1 {
            let factor = self.factors(precision, budget)?.swap_remove(index);
            let (cofactor, _) = ring.divide(&from_integers(f), &from_integers(&factor))?;
            let mut resultant = ring.resultant(&from_integers(&factor), &cofactor, budget)?.to_integer().into_parts().1;
            let r = if resultant.is_zero() { precision } else { remove_factor(&mut resultant, p.magnitude()) };
            let needed = r + (r + 1).max(valuation + DECIDING_DIGITS);
            if needed <= precision {
                return Ok(factor);
            }
            precision = needed.min(2 * precision);
        }
        Ok(f.clone())
    }

    /// `e ← 3e² − 2e³` doubles the digits that are right.
    fn lifted(&self, idempotent: &Row, precision: u64, q: &BigInt, budget: &Budget) -> Result<Row> {
        (0..precision.next_power_of_two().ilog2()).try_fold(idempotent.clone(), |e, _| {
            budget.check()?;
            let square = reduced(self.order.mul(&e, &e), q);
            let cube = self.order.mul(&square, &e);
            Ok(reduced(combination(&[3.into(), (-2).into()], &[square, cube]), q))
        })
    }
}

/// The sums of the powers 0 to `count − 1` of the roots, by Newton's identities.
fn power_sums(f: &IntegerPolynomial, count: usize) -> Row {
    let (n, c) = (f.deg(), f.coefficients());
    let mut sums = vec![BigInt::from(n)];
    for k in 1..count {
        let earlier: BigInt = (1..k.min(n + 1)).map(|i| &c[n - i] * &sums[k - i]).sum();
        sums.push(-earlier - n.checked_sub(k).map_or(BigInt::ZERO, |power| &c[power] * k));
    }
    sums
}

/// The same identities the other way, modulo a power `q` of `p`. The sums start with the first power.
fn from_power_sums(sums: &[BigInt], p: &BigUint, q: &BigInt) -> Result<Row> {
    let mut coefficients = vec![BigInt::ONE];
    for k in 1..=sums.len() {
        let mut unit = BigUint::from(k);
        let power_of_p = BigInt::from(p.pow(remove_factor(&mut unit, p) as u32));
        let inverse = BigInt::from(unit).modinv(q).ok_or(Error::DivisionByZero)?;
        coefficients.insert(0, (-dot(&coefficients, sums) / power_of_p * inverse).mod_floor(q));
    }
    Ok(coefficients)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::rings::Integers;
    use crate::testing::random_integral;

    /// Eisenstein polynomials stay irreducible when their roots are moved and scaled by powers of `p`.
    #[test]
    fn planted_factors_come_back_however_close_their_roots() {
        let (ring, budget, mut rng) = (PolynomialRing::new(Integers), Budget::default(), fastrand::Rng::with_seed(14));
        for p in [2u64, 2, 2, 3, 3, 5, 101, (1 << 61) - 1].repeat(3) {
            let irreducible = |index: u32| {
                let degree = rng.usize(1..4);
                let tail = ring.add(&ring.scale(&p.into(), &random_integral(&mut rng, degree, 5)), &ring.one());
                let eisenstein = ring.add(&ring.monomial(degree), &ring.scale(&p.into(), &tail));
                let line = ring.polynomial(vec![rng.u32(..2).into(), BigInt::ONE]);
                ring.compose(&ring.with_roots_times(&eisenstein, &BigInt::from(p).pow(index)), &line, &budget).unwrap()
            };
            let planted: Vec<_> = (0..3).map(irreducible).collect();
            let factors = PadicFactors::new(&ring.product(&planted), &p.into(), &budget).unwrap();
            let found = factors.factors(40, &budget).unwrap();
            assert!(found.len() == 3 && planted.iter().all(|factor| found.contains(factor)), "{planted:?} {found:?}");
        }
    }
}
