//! Distinct-degree factorisation by baby steps and giant steps, handing out each degree as it is found.
//!
//! With σ the Frobenius map, an irreducible factor divides `σ^i(X) − σ^j(X)` exactly when its degree divides `i − j`.
//! So the differences between one giant `σ^(kl)(X)` and the babies `σ^j(X)`, for `j < l`, catch `l` degrees with one
//! gcd (Kaltofen and Shoup). The smaller degrees have been taken out by then, so no divisor of those is caught as well.

use std::collections::VecDeque;

use super::frobenius::{FrobeniusPower, frobenius};
use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Budget, FiniteField, Result, Ring, parallel};
use crate::poly::{Modulus, Multiplier, Poly, PolynomialRing};

/// So many baby steps get a gcd each: most polynomials have a small factor, and many callers stop at the first.
const EAGER_STEPS: usize = 3;
/// A gcd costs about one giant step, and waiting for it only delays the shrinking of the modulus.
const GIANTS_PER_GCD: usize = 4;

/// The product of all the irreducible factors of one degree.
pub struct Class<F: FiniteField> {
    pub product: Poly<F>,
    pub degree: usize,
}

/// The search, with σ the `stride`-th power of Frobenius.
///
/// With stride 1 the classes are exact. Stride 2 takes half the work and is exact if all the factors have even
/// degree. If they do not, some class has factors of another degree than it says, and the caller must notice.
pub struct DistinctDegree<'a, F: FiniteField> {
    ring: &'a PolynomialRing<F>,
    budget: &'a Budget,
    stride: usize,
    /// `X^q` modulo the whole.
    frobenius: Poly<F>,
    /// What is left to factor.
    rest: Poly<F>,
    /// A multiple of `rest`, renewed when that has shrunk enough to pay for new tables.
    modulus: Modulus<'a, F>,
    /// `σ^i(X)`. When they are complete, the last is the first giant.
    babies: Vec<Poly<F>>,
    baby_count: usize,
    /// Their negatives, from the second on, once the giant steps need them.
    minus_babies: Vec<Multiplier>,
    /// `σ^searched(X)`, where every factor that so many steps of σ fix has been found.
    giant: Poly<F>,
    searched: usize,
    /// The next step, of either size.
    step: Option<FrobeniusPower<F>>,
    found: VecDeque<Class<F>>,
}

impl<'a, F: FiniteField> DistinctDegree<'a, F> {
    /// Starts on a monic square-free `f` that is not constant.
    pub fn new(ring: &'a PolynomialRing<F>, f: &Poly<F>, stride: usize, budget: &'a Budget) -> Result<Self> {
        let modulus = Modulus::new(ring, f)?;
        let x = modulus.variable()?;
        Ok(Self {
            ring,
            budget,
            stride,
            frobenius: frobenius(&modulus, budget)?,
            rest: f.clone(),
            modulus,
            babies: vec![x.clone()],
            baby_count: (f.deg() / (2 * stride)).isqrt().max(1),
            minus_babies: Vec::new(),
            giant: x,
            searched: 0,
            step: None,
            found: VecDeque::new(),
        })
    }

    pub fn frobenius(&self) -> &Poly<F> {
        &self.frobenius
    }

    /// The class of the next higher degree.
    pub fn next_class(&mut self) -> Result<Option<Class<F>>> {
        while self.found.is_empty() && !self.rest.is_constant() {
            self.budget.report("looking for factors by degree", self.searched, Some(self.horizon()))?;
            if self.searched >= self.horizon() {
                let product = std::mem::replace(&mut self.rest, self.ring.one());
                return Ok(Some(Class { degree: product.deg(), product }));
            }
            self.shrink()?;
            if self.babies.len() <= self.baby_count { self.baby_steps()? } else { self.giant_steps()? }
        }
        Ok(self.found.pop_front())
    }

    /// What has no factor within this many steps is irreducible.
    fn horizon(&self) -> usize {
        self.rest.deg() / (2 * self.stride)
    }

    fn shrink(&mut self) -> Result<()> {
        let has_lost_a_fifth = 5 * self.rest.deg() <= 4 * self.modulus.degree();
        if !has_lost_a_fifth {
            return Ok(());
        }
        self.modulus = Modulus::new(self.ring, &self.rest)?;
        for residue in self.babies.iter_mut().chain([&mut self.giant]) {
            *residue = self.modulus.reduce(residue.clone())?;
        }
        (self.step, self.minus_babies) = (None, Vec::new());
        Ok(())
    }

    /// Moves on by one baby step at first, and then by as many as have been taken. A bet on even degrees does not
    /// expect to stop early, and takes all the rest at once.
    fn baby_steps(&mut self) -> Result<()> {
        let start = self.searched;
        let end = match (self.stride, start) {
            (_, 0) | (1, ..EAGER_STEPS) => start + 1,
            (1, _) => self.baby_count.min(2 * start),
            _ => self.baby_count,
        };
        for _ in start..end {
            let next = if self.babies.len() == 1 { self.first_baby()? } else { self.advance(1, self.baby_count)? };
            self.giant = next.clone();
            self.babies.push(next);
        }
        let x = &self.babies[0];
        let differences: Vec<_> = self.babies[start + 1..].iter().map(|baby| self.ring.sub(baby, x)).collect();
        let product = self.product(differences.iter().cloned())?;
        let common = self.take_common(&product)?;
        self.separate(common, start, differences.into_iter())?;
        self.searched = end;
        self.step.take_if(|_| end == self.baby_count);
        Ok(())
    }

    fn first_baby(&self) -> Result<Poly<F>> {
        let frobenius = self.modulus.reduce(self.frobenius.clone())?;
        if self.stride == 1 {
            return Ok(frobenius);
        }
        FrobeniusPower::new(&self.modulus, &frobenius, 1, 1, self.budget)?.apply(&self.modulus, &frobenius, self.budget)
    }

    /// `σ^length` of the giant.
    fn advance(&mut self, length: usize, uses: usize) -> Result<Poly<F>> {
        let step = match self.step.take() {
            Some(step) => step,
            None => FrobeniusPower::new(&self.modulus, &self.babies[length], length * self.stride, uses, self.budget)?,
        };
        self.step.insert(step).apply(&self.modulus, &self.giant, self.budget)
    }

    /// A few giant steps under one gcd. A factor that `d` steps fix divides `σ^(d+i)(X) − σ^i(X)` for every `i`.
    fn giant_steps(&mut self) -> Result<()> {
        let (length, left) = (self.baby_count, self.horizon() - self.searched);
        let mut giants = Vec::new();
        for _ in 0..left.div_ceil(length).min(GIANTS_PER_GCD) {
            self.giant = self.advance(length, left.div_ceil(length))?;
            giants.push(self.giant.clone());
        }
        let (ring, babies) = (self.ring, self.babies[..length].to_vec());
        let differences = |index: usize| {
            let giant = &giants[index];
            babies.iter().rev().map(move |baby| ring.sub(giant, baby))
        };
        let is_large = self.modulus.degree() >= PARALLEL_DEGREE;
        let modulus = &self.modulus;
        if self.minus_babies.is_empty() {
            self.minus_babies =
                parallel::map(is_large, length - 1, &|index| modulus.multiplier(&ring.neg(&babies[index + 1])));
        }
        let interval_product = |index: usize| {
            let giant = modulus.multiplier(&giants[index]);
            self.minus_babies.iter().try_fold(ring.sub(&giants[index], &babies[0]), |product, minus_baby| {
                self.budget.check().and_then(|()| modulus.mul_by(&product, &[&giant, minus_baby]))
            })
        };
        let products = parallel::map(is_large, giants.len(), &interval_product);
        let products = products.into_iter().collect::<Result<Vec<_>>>()?;
        let mut common = self.take_common(&self.product(products.iter().cloned())?)?;
        for (index, product) in products.iter().enumerate() {
            let within =
                if index + 1 < products.len() { ring.gcd(&common, product, self.budget)? } else { common.clone() };
            common = ring.cofactor(&common, &within, self.budget)?;
            self.separate(within, self.searched, differences(index))?;
            self.searched += length;
        }
        Ok(())
    }

    fn product(&self, mut factors: impl Iterator<Item = Poly<F>>) -> Result<Poly<F>> {
        let first = factors.next().unwrap_or_else(|| self.ring.one());
        factors
            .try_fold(first, |product, factor| self.budget.check().and_then(|()| self.modulus.mul(&product, &factor)))
    }

    /// Takes out of `rest` what it shares with `multiple`.
    fn take_common(&mut self, multiple: &Poly<F>) -> Result<Poly<F>> {
        let common = self.ring.gcd(&self.rest, multiple, self.budget)?;
        self.rest = self.ring.cofactor(&self.rest, &common, self.budget)?;
        Ok(common)
    }

    /// Sorts `common` into classes. The first difference holds the factors that `start + 1` steps fix, and so on.
    fn separate(
        &mut self,
        mut common: Poly<F>,
        start: usize,
        differences: impl Iterator<Item = Poly<F>>,
    ) -> Result<()> {
        for (difference, steps) in differences.zip(start + 1..) {
            let degree = steps * self.stride;
            // There is no room for two factors any more.
            if common.deg() < 2 * degree {
                break;
            }
            let product = self.ring.gcd(&common, &difference, self.budget)?;
            if !product.is_constant() {
                common = self.ring.cofactor(&common, &product, self.budget)?;
                self.found.push_back(Class { product, degree });
            }
        }
        self.found.extend((!common.is_constant()).then(|| Class { degree: common.deg(), product: common }));
        Ok(())
    }
}
