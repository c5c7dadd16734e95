//! Arithmetic modulo one polynomial, by Barrett's method.
//!
//! For `deg a ≤ 2n − 2`, the quotient `⌊a/f⌋` is the top of `⌊a/X^n⌋·⌊X^(2n−2)/f⌋`, with no error: polynomials have no
//! carries. That reciprocal and the transforms are computed once.

use num_bigint::BigUint;

use super::{Cyclic, Poly, Polynomial, PolynomialRing};
use crate::algebra::hooks::{ResidueKernel, Spectrum};
use crate::algebra::{Budget, Error, Field, Result, Ring, limits};

/// `F[X]/(f)` for an `f` of degree `n ≥ 1`. Residues have degree below `n`.
pub struct Modulus<'r, F: Field> {
    pub ring: &'r PolynomialRing<F>,
    pub f: Poly<F>,
    /// Long enough for the product of two residues, and for a sum of `√n + 1` such products.
    pub(super) wide: Cyclic<'r, F>,
    reduction: Reduction<'r, F>,
}

enum Reduction<'r, F: Field> {
    Division,
    Barrett(Barrett<'r, F>),
    Kernel(Box<dyn ResidueKernel<F::Element>>),
}

struct Barrett<'r, F: Field> {
    /// `⌊X^(2n−2) / f⌋`, in the wide transform.
    reciprocal: Spectrum,
    /// Long enough for one residue.
    narrow: Cyclic<'r, F>,
    minus_f: Spectrum,
}

/// A residue `h` made ready to multiply by.
pub struct Multiplier {
    h: Spectrum,
    /// With Barrett's tables, `⌊h·X^(n−1) / f⌋`. It gives the quotient of any multiple of `h` at once, as Shoup showed,
    /// which saves a third of the transforms.
    quotient: Option<Spectrum>,
}

impl<'r, F: Field> Modulus<'r, F> {
    pub fn new(ring: &'r PolynomialRing<F>, f: &Poly<F>) -> Result<Self> {
        let (n, inverse) = (f.deg(), ring.inverse_of_lead(f)?);
        debug_assert!(n >= 1);
        let wide = Cyclic::new(ring, 2 * n - 1, n.isqrt() + 1);
        let reduction = match ring.base().residue_kernel(&f.coefficients) {
            Some(kernel) => Reduction::Kernel(kernel),
            None if n < ring.cutoffs.transform => Reduction::Division,
            None => {
                let narrow = Cyclic::new(ring, n, 3);
                let reciprocal = wide.forward(&ring.reciprocal(&f.coefficients, &inverse, n - 1));
                Reduction::Barrett(Barrett { reciprocal, minus_f: narrow.forward(&ring.neg(f).coefficients), narrow })
            }
        };
        Ok(Self { ring, f: f.clone(), wide, reduction })
    }

    /// The field's own kernel, if it has one for this modulus.
    pub fn kernel(&self) -> Option<&dyn ResidueKernel<F::Element>> {
        if let Reduction::Kernel(kernel) = &self.reduction { Some(kernel.as_ref()) } else { None }
    }

    pub fn degree(&self) -> usize {
        self.f.deg()
    }

    /// The residue of a polynomial of any degree.
    pub fn reduce(&self, mut a: Poly<F>) -> Result<Poly<F>> {
        let n = self.degree();
        match &self.reduction {
            Reduction::Kernel(kernel) if a.len() > n && a.len() < 2 * n => {
                a.coefficients = kernel.reduce(&a.coefficients)
            }
            Reduction::Barrett(barrett) if a.len() > n + 2 && a.len() < 2 * n => {
                let high = self.wide.forward(&a.coefficients[n..]);
                let quotient = self.wide.backward(&[(&high, &barrett.reciprocal)], n - 2..a.len() - 2);
                let multiple = barrett.narrow.backward(&[(&barrett.narrow.forward(&quotient), &barrett.minus_f)], 0..n);
                // The product has wrapped round, so `a` must too.
                let wrap = barrett.narrow.length().min(a.len());
                let (low, wrapped) = a.coefficients.split_at_mut(wrap);
                self.ring.add_into(low, wrapped);
                a.coefficients.truncate(n);
                self.ring.add_into(&mut a.coefficients, &multiple);
                self.ring.trim(&mut a.coefficients);
            }
            _ if a.len() > n => drop(self.ring.reduce_in_place(&mut a, &self.f)?),
            _ => {}
        }
        Ok(a)
    }

    pub fn multiplier(&self, h: &Poly<F>) -> Multiplier {
        if let Some(kernel) = self.kernel() {
            return Multiplier { h: kernel.multiplier(&h.coefficients), quotient: None };
        }
        let (wide_h, n) = (self.wide.forward(&h.coefficients), self.degree());
        let Reduction::Barrett(barrett) = &self.reduction else { return Multiplier { h: wide_h, quotient: None } };
        let quotient = self.wide.backward(&[(&wide_h, &barrett.reciprocal)], n - 1..2 * n - 2);
        Multiplier { h: barrett.narrow.forward(&h.coefficients), quotient: Some(self.wide.forward(&quotient)) }
    }

    /// `a` times the sum of one or two multipliers.
    pub fn mul_by(&self, a: &Poly<F>, multipliers: &[&Multiplier]) -> Result<Poly<F>> {
        if let Some(kernel) = self.kernel() {
            let terms: Vec<_> = multipliers.iter().map(|multiplier| &multiplier.h).collect();
            return Ok(Polynomial { coefficients: kernel.mul_by(&a.coefficients, &terms) });
        }
        let (wide_a, n) = (self.wide.forward(&a.coefficients), self.degree());
        let Reduction::Barrett(Barrett { narrow, minus_f, .. }) = &self.reduction else {
            let products: Vec<_> = multipliers.iter().map(|multiplier| (&wide_a, &multiplier.h)).collect();
            return self.reduce(self.ring.trimmed(self.wide.backward(&products, 0..2 * n - 1)));
        };
        let quotients = multipliers.iter().flat_map(|multiplier| &multiplier.quotient);
        let products: Vec<_> = quotients.map(|quotient| (&wide_a, quotient)).collect();
        let quotient = narrow.forward(&self.wide.backward(&products, n - 1..2 * n - 2));
        // The remainder `a·h − quotient·f` is short, so both products may wrap round.
        let narrow_a = narrow.forward(&a.coefficients);
        let products = multipliers.iter().map(|multiplier| (&narrow_a, &multiplier.h)).chain([(&quotient, minus_f)]);
        Ok(self.ring.trimmed(narrow.backward(&products.collect::<Vec<_>>(), 0..n)))
    }

    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        match self.kernel().filter(|_| a.len().max(b.len()) <= self.degree()) {
            Some(kernel) => Ok(Polynomial { coefficients: kernel.mul(&a.coefficients, &b.coefficients) }),
            None => self.reduce(self.ring.mul(a, b)),
        }
    }

    pub fn pow(&self, base: &Poly<F>, exponent: &BigUint, budget: &Budget) -> Result<Poly<F>> {
        if let Some(kernel) = self.kernel().filter(|_| base.len() <= self.degree()) {
            return Ok(Polynomial { coefficients: kernel.pow(&base.coefficients, exponent, budget)? });
        }
        let mut power = if exponent.bits() == 0 { self.ring.one() } else { base.clone() };
        for bit in (0..exponent.bits().saturating_sub(1)).rev() {
            budget.check()?;
            limits::COEFFICIENT_BITS.check(self.ring.bits(&power) / self.degree() as u64)?;
            power = self.mul(&power, &power)?;
            if exponent.bit(bit) {
                power = self.mul(base, &power)?;
            }
        }
        Ok(power)
    }

    /// `g(h)` by Horner's rule, for a `g` of any degree. It suits an `h` that is short or used once.
    pub fn substitute(&self, g: &Poly<F>, h: &Poly<F>) -> Result<Poly<F>> {
        let ring = self.ring;
        let step = |value, c: &F::Element| Ok(ring.add(&self.mul(h, &value)?, &ring.constant(c.clone())));
        g.coefficients.iter().rev().try_fold(ring.zero(), step)
    }

    /// The residue of `X`.
    pub fn variable(&self) -> Result<Poly<F>> {
        self.reduce(self.ring.monomial(1))
    }
}

impl<F: Field> PolynomialRing<F> {
    /// The remainder of `f^exponent` by `m`, in O(log exponent) products of the degree of `m`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] when `m` is 0, [`Error::Limit`] where the coefficients grow too long, and
    /// [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::PrimeField::new(7)?);
    /// let frobenius = ring.pow_mod(&ring.generator(), 7u32, &ring.parse("X^2 + 1")?, &Default::default())?;
    /// assert_eq!(frobenius, ring.parse("-X")?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn pow_mod(
        &self,
        f: &Polynomial<F::Element>,
        exponent: impl Into<BigUint>,
        m: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<Polynomial<F::Element>> {
        match m.degree() {
            None => Err(Error::DivisionByZero),
            Some(0) => Ok(self.zero()),
            Some(_) => Modulus::new(self, m)?.pow(&self.remainder(f, m)?, &exponent.into(), budget),
        }
    }
}
