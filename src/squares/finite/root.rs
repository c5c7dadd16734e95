//! A square root of a constant `−h` modulo factors of even degree, with no equal-degree splitting.
//!
//! Modulo factors of degree `d`, Frobenius σ negates `w = Σ_(k<d) (−1)^k·σ^k(a)` for any `a`. So modulo each of
//! them `w²` is a constant, and either 0 or a non-square like `−h`. Scaling `w` then gives the root.

use super::super::algorithm_2::halfway;
use super::super::form::{PolyForm, PolyPair};
use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::factor::finite::distinct_degree::{Class, DistinctDegree};
use crate::factor::finite::equal_degree::separate_values;
use crate::factor::finite::frobenius::{FrobeniusPower, orbit_sum, random_residue};
use crate::factor::square_root;
use crate::poly::{Modulus, Poly};

/// `w` is zero modulo a factor once in `q` tries. Bad luck beyond this many bits suggests an odd degree.
const SUSPICIOUS_BITS: u64 = 12;

/// One try misses a factor with a chance of `1/q` at most, so that all these miss it only through a bug.
const MAX_TRIES: u64 = 200;

/// A pair whose norm is a constant times `part`, unless that has a factor of odd degree.
pub fn represent<F: FiniteField>(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<PolyPair<F>>> {
    let mut search = Search { form, budget, rng: budget.rng(), pairs: Vec::new() };
    Ok(search.by_classes(part, 2)?.then(|| form.product(&search.pairs)))
}

struct Search<'a, F: FiniteField> {
    form: &'a PolyForm<F>,
    budget: &'a Budget,
    rng: fastrand::Rng,
    pairs: Vec<PolyPair<F>>,
}

impl<F: FiniteField> Search<'_, F> {
    /// Whether `f` is represented. Stride 2 bets on even degrees, and what it cannot finish goes to stride 1.
    fn by_classes(&mut self, f: &Poly<F>, stride: usize) -> Result<bool> {
        let ring = &self.form.ring;
        let mut classes = DistinctDegree::new(ring, f, stride, self.budget)?;
        while let Some(class) = classes.next_class()? {
            if class.degree % 2 == 1 || class.product.deg() % 2 == 1 {
                return Ok(false);
            }
            let tries = if stride == 1 { MAX_TRIES } else { 1 + SUSPICIOUS_BITS / (ring.base().order().bits() - 1) };
            let rest = self.take_class(class, classes.frobenius(), tries)?;
            if !rest.is_constant() && stride == 1 {
                return Err(Error::Internal("a factor of even degree was not represented"));
            }
            if !rest.is_constant() && !self.by_classes(&rest, 1)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Represents as much of the class as it can, and returns the rest.
    fn take_class(&mut self, class: Class<F>, frobenius: &Poly<F>, tries: u64) -> Result<Poly<F>> {
        let (ring, budget) = (&self.form.ring, self.budget);
        let mut rest = class.product;
        for _ in 0..tries {
            if rest.is_constant() {
                break;
            }
            let modulus = Modulus::new(ring, &rest)?;
            let frobenius = modulus.reduce(frobenius.clone())?;
            let sigma = FrobeniusPower::new(&modulus, &frobenius, 1, 3, budget)?;
            let a = random_residue(&modulus, &mut self.rng);
            let difference = ring.sub(&a, &sigma.apply(&modulus, &a, budget)?);
            let twice = sigma.apply(&modulus, &frobenius, budget)?;
            let w = orbit_sum(&modulus, (&twice, 2), &difference, class.degree / 2, budget)?;
            if sigma.apply(&modulus, &w, budget)? != ring.neg(&w) {
                break;
            }
            let vanishing = ring.gcd(&rest, &w, budget)?;
            if vanishing.deg() < rest.deg() {
                self.scale_to_root(&ring.cofactor(&rest, &vanishing, budget)?, &w)?;
            }
            rest = vanishing;
        }
        Ok(rest)
    }

    /// Runs Algorithm 2 on `z = w/√c`, where `c = −w²/h` is a square constant modulo each factor of `f`.
    fn scale_to_root(&mut self, f: &Poly<F>, w: &Poly<F>) -> Result<()> {
        let (ring, field, budget) = (&self.form.ring, self.form.ring.base(), self.budget);
        let (modulus, q) = (Modulus::new(ring, f)?, field.order());
        let w = modulus.reduce(w.clone())?;
        let c = ring.scale(&field.neg(&ring.inverse_of_lead(&self.form.h)?), &modulus.mul(&w, &w)?);
        let z = if q.bit(1) {
            let exponent = q >> 2;
            let scale = if c.is_constant() { ring.pow(&c, &exponent) } else { modulus.pow(&c, &exponent, budget)? };
            modulus.mul(&scale, &w)?
        } else if c.is_constant() {
            let root = square_root(field, &ring.inverse_of_lead(&c)?, budget)?;
            ring.scale(&root.ok_or(Error::Internal("a square has no root"))?, &w)
        } else {
            // For q ≡ 1 mod 4 no one power is a square root, so the values of c are taken apart.
            return separate_values(&modulus, &c, &mut self.rng, budget)?
                .iter()
                .try_for_each(|half| self.scale_to_root(half, &w));
        };
        self.pairs.push(halfway(ring, f, &z, budget)?);
        Ok(())
    }
}
