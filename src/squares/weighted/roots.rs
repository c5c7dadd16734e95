//! The roots of `D` modulo each `m/d²`, from those modulo each prime power.

use super::effort::MANY_ROOTS;
use super::{GlobalRing, PrimePower};
use crate::algebra::{Error, Result, limits};
use crate::squares::TwoSquares;

/// So many roots are tried for each class that may be listed.
const ROOTS_PER_CLASS: u64 = 4;

/// The solutions that are `common` times a coprime pair with `x ≡ ±z·y` modulo `n = m/common²`.
#[derive(Clone)]
pub struct Root<E> {
    pub common: E,
    pub n: E,
    pub z: E,
}

/// The ways for one prime power of `m` to enter.
struct Local<E> {
    power: E,
    /// The power of the prime that divides `x` and `y`, and a root modulo the rest over the other primes of `m`.
    options: Vec<[E; 2]>,
}

/// All the roots, in a numbered order that has the largest common factors first.
pub struct Roots<'a, R: GlobalRing> {
    ring: &'a R,
    m: &'a R::Element,
    locals: Vec<Local<R::Element>>,
}

impl<'a, R: GlobalRing> Roots<'a, R> {
    /// The square of no prime divides both `m` and the weight.
    pub fn new(question: &'a TwoSquares<R>, primes: &[PrimePower<R>]) -> Result<Self> {
        let locals = primes.iter().map(|prime| Local::new(question, prime)).collect::<Result<_>>()?;
        Ok(Self { ring: &question.form.ring, m: question.m, locals })
    }

    /// The root with this number, unless they have run out.
    pub fn get(&self, number: usize) -> Result<Option<Root<R::Element>>> {
        let (ring, mut digits, mut chosen) = (self.ring, number, Vec::new());
        for Local { power, options } in &self.locals {
            let Some(digit) = digits.checked_rem(options.len()) else { return Ok(None) };
            chosen.push((power, &options[digit]));
            digits /= options.len();
        }
        if digits > 0 {
            return Ok(None);
        }
        limits::CLASSES.check(number as u64 / ROOTS_PER_CLASS).map_err(|_| Error::Undecided(MANY_ROOTS))?;
        let [common, z, _] = self.combine(&chosen);
        let n = ring.div_rem(self.m, &ring.square(&common))?.0;
        Ok(Some(Root { z: ring.div_rem(&z, &n)?.1, common, n }))
    }

    /// The common factor, and the numerator and the denominator of `Σ root/power`, by halves. That numerator is the
    /// Chinese remainder.
    fn combine(&self, chosen: &[(&R::Element, &[R::Element; 2])]) -> [R::Element; 3] {
        let ring = self.ring;
        match chosen {
            [] => [ring.one(), ring.zero(), ring.one()],
            [(power, [common, root])] => [common, root, power].map(Clone::clone),
            _ => {
                let (left, right) = chosen.split_at(chosen.len() / 2);
                let ([common, a, b], [other_common, c, d]) = (self.combine(left), self.combine(right));
                [ring.mul(&common, &other_common), ring.add(&ring.mul(&a, &d), &ring.mul(&b, &c)), ring.mul(&b, &d)]
            }
        }
    }
}

impl<E: Clone> Local<E> {
    fn new<R: GlobalRing<Element = E>>(question: &TwoSquares<R>, (prime, exponent): &(E, usize)) -> Result<Self> {
        let (ring, budget, d) = (&question.form.ring, &question.budget, question.form.ring.neg(&question.form.h));
        let power = ring.power(prime, *exponent as u64);
        // The unit of `m` is not among the denominators of `combine`.
        let others = ring.normalised(&ring.div_rem(question.m, &power)?.0)?;
        let inverse = ring.modular_inverse(&others, &power, budget)?.ok_or(Error::Internal("a prime came twice"))?;

        // Where the prime divides D, all but its last copy in m must divide both x and y.
        let min_shared = if ring.try_divide(&d, prime)?.is_some() { exponent / 2 } else { 0 };
        let max_shared = if question.is_proper { 0 } else { exponent / 2 };
        limits::CLASSES
            .check((max_shared.saturating_sub(min_shared) as u64).saturating_mul(ring.length(&power)) >> 12)?;
        let mut options = Vec::new();
        for shared in (min_shared..=max_shared).rev() {
            let (common, rest) = (ring.power(prime, shared as u64), exponent - 2 * shared);
            let roots =
                if rest == 0 { vec![ring.zero()] } else { ring.square_roots(&d, &(prime.clone(), rest), budget)? };
            for root in roots {
                options.push([common.clone(), ring.div_rem(&ring.mul(&root, &inverse), &power)?.1]);
            }
        }
        Ok(Self { power, options })
    }
}
