//! Euclid's algorithm in `F[X]`, by the half-gcd or, where coefficients swell, on scaled remainders.

use super::half_gcd::{Cofactors, HalfGcd};
use crate::algebra::cutoffs::PARALLEL_LENGTH;
use crate::algebra::hooks::Expansion;
use crate::algebra::{Budget, Error, EuclideanRing, Field, Result, Ring, limits, parallel};
use crate::poly::{Poly, Polynomial, PolynomialRing};

/// A quotient with more terms than this is left to have fractions.
const WHOLE_TERMS: usize = 8;

impl<F: Field> EuclideanRing for PolynomialRing<F> {
    fn div_rem(&self, a: &Poly<F>, b: &Poly<F>) -> Result<(Poly<F>, Poly<F>)> {
        self.divide(a, b)
    }

    fn expand(&self, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<Option<Expansion<Poly<F>>>> {
        let is_large = a.len().min(b.len()) >= PARALLEL_LENGTH;
        budget.with_threads(|| parallel::with_helper(is_large, || self.expansion(a, b, budget))).map(Some)
    }
}

impl<F: Field> PolynomialRing<F> {
    fn expansion(&self, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<Expansion<Poly<F>>> {
        let mut engine = HalfGcd::new(self, budget);
        engine.quotients = Some(Vec::new());
        let (gcd, [[s, t], [next_s, next_t]]) = self.gcd_with_cofactors(&mut engine, a, b, budget)?;
        let quotients = engine.quotients.unwrap_or_default();
        // The matrix of continuants is the inverse of the matrix of cofactors, whose determinant is (−1)^n.
        let signed =
            |entry: Poly<F>, parity: usize| if quotients.len() % 2 == parity { entry } else { self.neg(&entry) };
        let continuants = [[signed(next_t, 0), signed(t, 1)], [signed(next_s, 1), signed(s, 0)]];
        Ok(Expansion { quotients, gcd, continuants })
    }

    /// The monic greatest common divisor, and 0 for two zeros.
    ///
    /// It takes O(log n) products over a finite field. Over Q and number fields it is found modulo primes.
    ///
    /// # Errors
    /// [`Error::OutOfTime`](crate::Error::OutOfTime).
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let gcd = ring.gcd(&ring.parse("4X^2 - 1")?, &ring.parse("6X + 3")?, &Default::default())?;
    /// assert_eq!(ring.display(&gcd), "X + 1/2");
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn gcd(
        &self,
        a: &Polynomial<F::Element>,
        b: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<Polynomial<F::Element>> {
        if let Some(modular) = self.base().modular_division().filter(|_| !a.is_constant() && !b.is_constant()) {
            return Ok(self.polynomial(modular.gcd(a.coefficients(), b.coefficients(), budget)?));
        }
        let mut engine = HalfGcd::new(self, budget);
        let [mut a, mut b] = [a.clone(), b.clone()];
        while !b.is_constant() {
            self.reduce_in_place(&mut a, &b)?;
            (a, b) = (b, a);
            if b.len() >= self.cutoffs.gcd {
                let rows = engine.reduce(a.coefficients(), b.coefficients(), a.len() / 2)?;
                [a, b] = engine.remainders(&rows, [&a, &b]);
            }
        }
        match (a.is_zero(), b.is_zero()) {
            (true, true) => Ok(a),
            (_, true) => self.monic(&a),
            (_, false) => self.monic(&b),
        }
    }

    /// `a` and `b` over their monic gcd, for an `a` that is not constant.
    pub(crate) fn lowest_terms(&self, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<[Poly<F>; 2]> {
        if let Some(modular) = self.base().modular_division().filter(|_| !b.is_zero()) {
            return Ok(modular.lowest_terms(a.coefficients(), b.coefficients(), budget)?.map(|f| self.trimmed(f)));
        }
        let common = self.gcd(a, b, budget)?;
        Ok([self.cofactor(a, &common, budget)?, self.cofactor(b, &common, budget)?])
    }

    /// `[g, s, t]` with `g = s·a + t·b`, for the monic gcd `g`. The cofactors have the least degrees that they can.
    ///
    /// It takes O(log n) products over a finite field, and a whole run of Euclid over Q and number fields.
    ///
    /// # Errors
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let found = ring.extended_gcd(&ring.parse("X^2 - 1")?, &ring.parse("X^2 + X")?, &Default::default())?;
    /// assert_eq!(found.map(|f| ring.display(&f)), ["X + 1", "-1", "1"]);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn extended_gcd(
        &self,
        a: &Polynomial<F::Element>,
        b: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<[Polynomial<F::Element>; 3]> {
        let (gcd, [[s, t], _]) = self.gcd_with_cofactors(&mut HalfGcd::new(self, budget), a, b, budget)?;
        let scale = self.inverse_of_lead(&gcd).unwrap_or_else(|_| self.base().zero());
        Ok([gcd, s, t].map(|f| self.scale(&scale, &f)))
    }

    /// The `b` with `a·b ≡ 1` modulo `m` and `deg b < deg m`. There is none unless `a` and `m` are coprime.
    ///
    /// It takes O(log n) products of the degree of `m`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] when `m` is 0, [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let inverse = ring.inverse_mod(&ring.parse("X + 1")?, &ring.parse("X^2 - 2")?, &Default::default())?;
    /// assert_eq!(inverse, Some(ring.parse("X - 1")?));
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn inverse_mod(
        &self,
        a: &Polynomial<F::Element>,
        m: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<Option<Polynomial<F::Element>>> {
        let a = &self.remainder(a, m)?;
        if m.is_constant() {
            return Ok(Some(self.zero()));
        }
        let [[s, t], [_, last]] = HalfGcd::new(self, budget).reduce(m.coefficients(), a.coefficients(), m.deg())?;
        if last.len() < m.len() {
            return Ok(None);
        }
        // The gcd s·m + t·a is a constant, so the constant terms alone give it.
        let constants = |f: &Poly<F>, g: &Poly<F>| [self.coefficient(f, 0), self.coefficient(g, 0)];
        let gcd = self.base().dot(&constants(&s, &t), &constants(m, a));
        Ok(self.base().inverse(&gcd).map(|scale| self.scale(&scale, &t)))
    }

    /// The last remainder of Euclid on `(m, z)` whose degree is at least `degree`, and the one after it. Each comes
    /// as `[r, t]` with `r ≡ t·z` modulo `m`. Needs `deg z < deg m` and `degree ≤ deg m`.
    pub(crate) fn remainders_around(
        &self,
        m: &Poly<F>,
        z: &Poly<F>,
        degree: usize,
        budget: &Budget,
    ) -> Result<[[Poly<F>; 2]; 2]> {
        let mut engine = HalfGcd::new(self, budget);
        let rows = engine.reduce(m.coefficients(), z.coefficients(), m.deg() - degree)?;
        let ([upper, lower], [[_, upper_t], [_, lower_t]]) = (engine.remainders(&rows, [m, z]), rows);
        Ok([[upper, upper_t], [lower, lower_t]])
    }

    /// The last remainder of Euclid that is not 0, and the cofactors of it and of the next.
    fn gcd_with_cofactors(
        &self,
        engine: &mut HalfGcd<F>,
        a: &Poly<F>,
        b: &Poly<F>,
        budget: &Budget,
    ) -> Result<(Poly<F>, Cofactors<F>)> {
        if self.base().modular_division().is_some() {
            return self.scaled_run(engine, a, b, budget);
        }
        let cofactors = self.whole_run(engine, a, b)?;
        Ok((self.add(&self.mul(&cofactors[0][0], a), &self.mul(&cofactors[0][1], b)), cofactors))
    }

    fn whole_run(&self, engine: &mut HalfGcd<F>, a: &Poly<F>, b: &Poly<F>) -> Result<Cofactors<F>> {
        if a.len() >= b.len() {
            return engine.reduce(a.coefficients(), b.coefficients(), a.deg());
        }
        engine.quotients.iter_mut().for_each(|quotients| quotients.push(self.zero()));
        Ok(engine.reduce(b.coefficients(), a.coefficients(), b.deg())?.map(|[s, t]| [t, s]))
    }

    /// Over Q the true remainders have coefficients of quadratic length, but only through one factor each. So the
    /// run is on primitive remainders, which need no gcds to add up, and those factors are carried aside. Over a number
    /// field it is on monic ones. The gcd comes with the cofactors.
    fn scaled_run(
        &self,
        engine: &mut HalfGcd<F>,
        a: &Poly<F>,
        b: &Poly<F>,
        budget: &Budget,
    ) -> Result<(Poly<F>, Cofactors<F>)> {
        let field = self.base();
        let (mut pair, mut cofactors) = ([a.clone(), b.clone()], engine.identity());
        let mut scales = [field.one(), field.one()];
        // The first scale over the second.
        let mut ratio = field.one();
        let (mut bits, invert) = (0, |c: &F::Element| field.inverse(c).ok_or(Error::DivisionByZero));
        while !pair[1].is_zero() {
            budget.report("dividing", b.len() - pair[1].len(), Some(b.len()))?;
            let [s, t] = &mut cofactors[1];
            let lower = [&mut pair[1], s, t].map(|entry| &mut entry.coefficients[..]);
            let content = field.modular_division().and_then(|modular| modular.make_primitive(lower));
            let (lead, terms) = (self.lead(&pair[1]), (pair[0].len() + 1).saturating_sub(pair[1].len()));
            let mut rescale = |row: usize, factor: &F::Element| {
                for entry in cofactors[row].iter_mut().chain([&mut pair[row]]) {
                    *entry = self.scale(factor, entry);
                }
            };
            let (divisor, lead) = match content {
                Some(content) => (content, lead),
                None => {
                    rescale(1, &invert(&lead)?);
                    (lead, field.one())
                }
            };
            // This power of the leading coefficient keeps a short quotient whole.
            let multiplier = field.pow(&lead, &terms.min(WHOLE_TERMS).into());
            rescale(0, &multiplier);
            ratio = field.mul(&ratio, &invert(&field.mul(&divisor, &multiplier))?);
            scales = [field.mul(&scales[1], &divisor), field.mul(&scales[0], &invert(&multiplier)?)];
            engine.divide(&mut pair, &mut cofactors)?;
            if let Some(quotient) = engine.quotients.as_mut().and_then(|quotients| quotients.last_mut()) {
                *quotient = self.scale(&ratio, quotient);
                bits += self.bits(quotient);
                limits::QUOTIENT_BITS.check(bits)?;
            }
            ratio = invert(&ratio)?;
        }
        let rows = [0, 1].map(|row| cofactors[row].each_ref().map(|entry| self.scale(&scales[row], entry)));
        Ok((self.scale(&scales[0], &pair[0]), rows))
    }
}
