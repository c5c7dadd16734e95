//! Arithmetic modulo one polynomial, whose reciprocal and transforms are computed once.

use num_bigint::BigUint;

use super::{Cyclic, Poly, PolynomialRing};
use crate::algebra::hooks::Spectrum;
use crate::algebra::{Budget, Field, Result, Ring};

/// `F[X]/(f)` for an `f` of degree `n ≥ 1`. Residues have degree below `n`.
pub struct Modulus<'r, F: Field> {
    pub ring: &'r PolynomialRing<F>,
    pub f: Poly<F>,
    /// Long enough for the product of two residues, and for a sum of `√n + 1` such products.
    pub(super) wide: Cyclic<'r, F>,
    barrett: Option<Barrett<'r, F>>,
}

struct Barrett<'r, F: Field> {
    /// `⌊X^(2n−2) / f⌋`, in the wide transform.
    reciprocal: Spectrum,
    /// Long enough for one residue.
    narrow: Cyclic<'r, F>,
    f: Spectrum,
}

impl<'r, F: Field> Modulus<'r, F> {
    pub fn new(ring: &'r PolynomialRing<F>, f: &Poly<F>) -> Result<Self> {
        let (n, inverse) = (f.deg(), ring.inverse_of_lead(f)?);
        debug_assert!(n >= 1);
        let wide = Cyclic::new(ring, 2 * n - 1, n.isqrt() + 1);
        let barrett = (n >= ring.cutoffs.transform).then(|| {
            let narrow = Cyclic::new(ring, n, 1);
            let reciprocal = wide.forward(&ring.reciprocal(&f.coefficients, &inverse, n - 1));
            Barrett { reciprocal, f: narrow.forward(&f.coefficients), narrow }
        });
        Ok(Self { ring, f: f.clone(), wide, barrett })
    }

    pub fn degree(&self) -> usize {
        self.f.deg()
    }

    /// The residue of a polynomial of any degree.
    pub fn reduce(&self, mut a: Poly<F>) -> Result<Poly<F>> {
        let n = self.degree();
        match &self.barrett {
            Some(barrett) if a.len() > n + 2 && a.len() < 2 * n => {
                let high = self.wide.forward(&a.coefficients[n..]);
                let quotient = self.wide.backward(&[(&high, &barrett.reciprocal)], n - 2..a.len() - 2);
                let multiple = barrett.narrow.backward(&[(&barrett.narrow.forward(&quotient), &barrett.f)], 0..n);
                let wrap = barrett.narrow.length().min(a.len());
                let (low, wrapped) = a.coefficients.split_at_mut(wrap);
                self.ring.add_into(low, wrapped);
                a.coefficients.truncate(n);
                self.ring.sub_from(&mut a.coefficients, &multiple);
                self.ring.trim(&mut a.coefficients);
            }
            _ if a.len() > n => drop(self.ring.reduce_in_place(&mut a, &self.f)?),
            _ => {}
        }
        Ok(a)
    }

    /// Makes a residue ready to be a factor many times.
    pub fn prepare(&self, a: &Poly<F>) -> Spectrum {
        self.wide.forward(&a.coefficients)
    }

    pub(super) fn unreduced_sum(&self, products: &[(&Spectrum, &Spectrum)]) -> Poly<F> {
        self.ring.polynomial(self.wide.backward(products, 0..2 * self.degree() - 1))
    }

    pub fn mul_prepared(&self, a: &Poly<F>, b: &Spectrum) -> Result<Poly<F>> {
        self.reduce(self.unreduced_sum(&[(&self.prepare(a), b)]))
    }

    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        self.reduce(self.ring.mul(a, b))
    }

    pub fn pow(&self, base: &Poly<F>, exponent: &BigUint, budget: &Budget) -> Result<Poly<F>> {
        let mut power = if exponent.bits() == 0 { self.ring.one() } else { base.clone() };
        for bit in (0..exponent.bits().saturating_sub(1)).rev() {
            budget.check()?;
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
