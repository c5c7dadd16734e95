//! `F[a]/(f)` over any field. Long products go through Kronecker substitution into `F[X]`.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use crate::algebra::cutoffs::{Cutoffs, WIDE_EXTENSION_DEGREE};
use crate::algebra::hooks::{Convolver, ResidueKernel, Spectrum, kronecker_stride};
use crate::algebra::{Budget, Field, FiniteField, Involution, Ring};
use crate::poly::{Poly, Polynomial, PolynomialRing};

/// The field `F[a]/(modulus)`. Its elements are the polynomials in the generator of lower degree than the modulus.
///
/// ```
/// use continuant::{Budget, Extension, PrimeField, Ring};
///
/// let field = Extension::standard(PrimeField::new(3)?, 2, &Budget::default())?;
/// assert_eq!(field.modulus().coefficients(), [2, 2, 1]);
/// assert_eq!(field.pow(&field.generator(), &4u32.into()), field.small(-1));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Extension<F: Field> {
    ring: PolynomialRing<F>,
    modulus: Arc<Poly<F>>,
    kernel: Option<Arc<dyn ResidueKernel<F::Element>>>,
    /// The generator's own name, while it goes by another because a variable has that one.
    given_name: Option<Arc<str>>,
}

impl<F: Field> Extension<F> {
    /// The modulus must be monic and not constant. If it is reducible, some elements have no inverse.
    pub(crate) fn unchecked(ring: PolynomialRing<F>, modulus: Poly<F>) -> Self {
        let kernel = ring.base().residue_kernel(modulus.coefficients()).map(Arc::from);
        Self { ring, modulus: Arc::new(modulus), kernel, given_name: None }
    }

    /// The same field, with its generator read and printed under another name.
    #[must_use]
    pub fn with_generator(self, name: &str) -> Self {
        Self { ring: self.ring.with_variable(name), given_name: None, ..self }
    }

    /// The ring `F[a]` that this is a quotient of. Its variable is the name of the generator.
    pub fn polynomial_ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// The monic irreducible polynomial that the generator is a root of.
    pub fn modulus(&self) -> &Polynomial<F::Element> {
        &self.modulus
    }

    /// The class of `a`.
    pub fn generator(&self) -> Polynomial<F::Element> {
        self.reduce(self.ring.monomial(1))
    }

    /// The class of any polynomial in the generator.
    pub fn reduce(&self, mut f: Polynomial<F::Element>) -> Polynomial<F::Element> {
        if f.len() >= self.modulus.len() {
            self.ring.reduce_within(&mut f, &self.modulus, None).expect("the modulus is monic");
        }
        f
    }

    /// The length of an unreduced product.
    fn product_width(&self) -> usize {
        2 * self.modulus.deg() - 1
    }

    /// The coordinates of all the elements, each in `stride` places.
    fn spread(&self, elements: &[Poly<F>], stride: usize) -> Vec<F::Element> {
        let mut flat = vec![self.ring.base().zero(); elements.len() * stride];
        for (slot, element) in flat.chunks_exact_mut(stride).zip(elements) {
            slot[..element.len()].clone_from_slice(element.coefficients());
        }
        flat
    }

    /// One product over the base field for each entry on the left, and one reduction for each entry of the result.
    fn matrix_product_by_rows(&self, left: &[&[Poly<F>]], right: &[&[Poly<F>]], width: usize) -> Vec<Vec<Poly<F>>> {
        let stride = self.product_width();
        let right: Vec<_> = right.iter().map(|row| self.spread(row, stride)).collect();
        let combine = |weights: &&[Poly<F>]| {
            let mut sums = vec![self.ring.base().zero(); width * stride];
            for (weight, row) in weights.iter().zip(&right) {
                self.ring.add_into(&mut sums, &self.ring.multiply(weight.coefficients(), row));
            }
            self.gather(&sums, stride)
        };
        left.iter().map(combine).collect()
    }

    fn gather(&self, flat: &[F::Element], stride: usize) -> Vec<Poly<F>> {
        let element = |product: &[F::Element]| match &self.kernel {
            Some(kernel) => Polynomial { coefficients: kernel.reduce(product) },
            None => self.reduce(self.ring.trimmed(product.to_vec())),
        };
        flat.chunks_exact(stride).map(|slot| element(&slot[..self.product_width()])).collect()
    }
}

impl<F: Field> Ring for Extension<F> {
    type Element = Polynomial<F::Element>;

    fn zero(&self) -> Poly<F> {
        self.ring.zero()
    }

    fn equals(&self, a: &Poly<F>, b: &Poly<F>) -> bool {
        self.ring.equals(a, b)
    }

    fn one(&self) -> Poly<F> {
        self.ring.one()
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring.sub(a, b)
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        self.ring.neg(a)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        match self.kernel.as_ref().filter(|_| a.len().max(b.len()) < self.modulus.len()) {
            Some(kernel) => Polynomial { coefficients: kernel.mul(a.coefficients(), b.coefficients()) },
            None => self.reduce(self.ring.mul(a, b)),
        }
    }

    fn inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        self.ring.inverse_mod(a, &self.modulus, &Budget::default()).ok()?
    }

    fn integer(&self, n: &BigInt) -> Poly<F> {
        self.ring.integer(n)
    }

    fn canonicalise(&self, elements: &mut [Poly<F>]) {
        for element in elements.iter_mut().filter(|element| element.len() >= self.modulus.len()) {
            *element = self.reduce(element.clone());
        }
    }

    fn has_generator(&self, name: &str) -> bool {
        name == self.ring.variable() || self.ring.base().has_generator(name)
    }

    fn make_way_for(&mut self, variable: &str) {
        if let Some(name) = self.given_name.take() {
            self.ring.rename(&name);
        }
        if self.ring.variable() == variable {
            let free = ('a'..='z').map(String::from).find(|letter| !self.has_generator(letter));
            self.given_name = Some(variable.into());
            self.ring.rename(&free.unwrap_or_default());
        } else if self.has_generator(variable) {
            self.ring.base.make_way_for(variable);
        }
    }

    fn add_scaled(&self, target: &mut [Poly<F>], scalar: &Poly<F>, source: &[Poly<F>]) {
        // One product over the base field serves the whole row.
        let (stride, count) = (self.product_width(), target.len().min(source.len()));
        let (mut sums, terms) = (self.spread(&target[..count], stride), self.spread(&source[..count], stride));
        self.ring.add_into(&mut sums, &self.ring.multiply(scalar.coefficients(), &terms));
        target.iter_mut().zip(self.gather(&sums, stride)).for_each(|(old, new)| *old = new);
    }

    fn matrix_product(&self, left: &[&[Poly<F>]], right: &[&[Poly<F>]], width: usize) -> Vec<Vec<Poly<F>>> {
        let (k, stride) = (self.modulus.deg(), self.product_width());
        if self.kernel.is_some() && k >= WIDE_EXTENSION_DEGREE {
            return self.matrix_product_by_rows(left, right, width);
        }
        let coordinate = |row: &[Poly<F>], index: usize| row.iter().map(|c| self.ring.coefficient(c, index)).collect();
        let left: Vec<Vec<_>> = left.iter().flat_map(|row| (0..k).map(move |index| coordinate(row, index))).collect();
        let right: Vec<_> = right.iter().map(|row| self.spread(row, k)).collect();
        let [left, right] = [&left, &right].map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let combine = |parts: &[Vec<F::Element>]| {
            let mut sums = vec![self.ring.base().zero(); width * stride];
            for (shift, part) in parts.iter().enumerate() {
                let slots = sums.chunks_exact_mut(stride).zip(part.chunks_exact(k));
                slots.for_each(|(sum, term)| self.ring.add_into(&mut sum[shift..], term));
            }
            self.gather(&sums, stride)
        };
        self.ring.base().matrix_product(&left, &right, width * k).chunks_exact(k).map(combine).collect()
    }

    fn convolver(&self, length: usize, terms: usize) -> Option<Box<dyn Convolver<Poly<F>>>> {
        let stride = kronecker_stride(length, self.product_width());
        let base = self.ring.base().convolver(length * stride, terms)?;
        Some(Box::new(KroneckerConvolver { field: self.clone(), base, stride }))
    }

    fn convolve(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Option<Vec<Poly<F>>> {
        let stride = self.product_width();
        let first = self.spread(a, stride);
        let second = (!std::ptr::eq(a, b)).then(|| self.spread(b, stride));
        let product = self.ring.multiply(&first, second.as_ref().unwrap_or(&first));
        Some(self.gather(&product[..(a.len() + b.len() - 1) * stride], stride))
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.ring.base().is_same_ring(other.ring.base()) && self.ring.equals(&self.modulus, &other.modulus)
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::EXTENSION
    }
}

impl<F: Field> Involution for Extension<F> {}

impl<F: Field> Field for Extension<F> {}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn characteristic(&self) -> BigUint {
        self.ring.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.ring.base().degree() * self.modulus.deg()
    }

    fn coordinates(&self, a: &Poly<F>) -> Vec<BigUint> {
        self.ring.padded(a, self.modulus.deg()).iter().flat_map(|c| self.ring.base().coordinates(c)).collect()
    }

    fn element(&self, coordinates: &[BigUint]) -> Poly<F> {
        let base = self.ring.base();
        self.ring
            .polynomial(coordinates.chunks(base.degree()).take(self.modulus.deg()).map(|c| base.element(c)).collect())
    }
}

struct KroneckerConvolver<F: Field> {
    field: Extension<F>,
    base: Box<dyn Convolver<F::Element>>,
    stride: usize,
}

impl<F: Field> Convolver<Poly<F>> for KroneckerConvolver<F> {
    fn forward(&self, coefficients: &[Poly<F>]) -> Spectrum {
        self.base.forward(&self.field.spread(coefficients, self.stride))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<Poly<F>> {
        self.field
            .gather(&self.base.backward(products, range.start * self.stride..range.end * self.stride), self.stride)
    }
}
