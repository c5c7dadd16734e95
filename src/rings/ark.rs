//! Any `ark_ff::Field` as a field of coefficients, and conversions to and from ark-poly.
//!
//! ark-poly's own `*` panics in a field without roots of unity, and its division is wrong for long divisors, so
//! only its FFT is used.

use std::marker::PhantomData;
use std::ops::Range;

use ark_ff::{Fp, MontBackend, MontConfig, PrimeField as ArkPrime, Zero};
use ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use num_bigint::{BigInt, BigUint, Sign};

use super::big_prime_field::{BigPrimeField, CompiledArithmetic};
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::hooks::{Convolver, Spectrum};
use crate::algebra::{Field, FiniteField, Involution, Ring};
use crate::arith::kronecker::LimbPlan;
use crate::arith::montgomery::AnyLimbs;
use crate::poly::{Polynomial, PolynomialRing};

/// The ark-ff field `F`, prime or a tower, whose elements are values of `F` itself.
///
/// Sums and products are ark-ff's own. In version 0.6 its `SmallFp` multiplies wrongly for primes between 2^31 and
/// 2^32, so use a [`PrimeField`](crate::PrimeField) there.
///
/// ```
/// use ark_bn254::Fq;
/// use ark_poly::univariate::DensePolynomial;
/// use continuant::{ArkField, Polynomial, PolynomialRing, Ring};
///
/// let ring = PolynomialRing::new(ArkField::<Fq>::new());
/// let f = Polynomial::from(DensePolynomial { coeffs: vec![Fq::from(1), Fq::from(1)] });
/// assert_eq!(DensePolynomial::from(ring.square(&f)).coeffs, [1, 2, 1].map(Fq::from));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArkField<F>(PhantomData<F>);

impl<F: ark_ff::Field> ArkField<F> {
    /// The field, which its type describes in full.
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<F: ark_ff::Field> Ring for ArkField<F> {
    type Element = F;

    fn zero(&self) -> F {
        F::ZERO
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn add(&self, a: &F, b: &F) -> F {
        *a + b
    }

    fn sub(&self, a: &F, b: &F) -> F {
        *a - b
    }

    fn neg(&self, a: &F) -> F {
        -*a
    }

    fn mul(&self, a: &F, b: &F) -> F {
        *a * b
    }

    fn inverse(&self, a: &F) -> Option<F> {
        a.inverse()
    }

    fn integer(&self, n: &BigInt) -> F {
        let magnitude = F::from_base_prime_field(n.magnitude().clone().into());
        if n.sign() == Sign::Minus { -magnitude } else { magnitude }
    }

    fn convolver(&self, length: usize, terms: usize) -> Option<Box<dyn Convolver<F>>> {
        // The pairs (i, j) and (j, i) of coordinates share a transform.
        let terms = terms * self.degree().min(2);
        let prime: Box<dyn Convolver<F::BasePrimeField>> = match Radix2EvaluationDomain::new(length) {
            Some(domain) if domain.size() == length && has_primitive_root(&domain) => Box::new(domain),
            _ => Box::new(LimbPlan::cyclic(length, terms, self.characteristic().iter_u64_digits().len())),
        };
        let unit = |index: usize| self.element(&(0..=index).map(|k| u32::from(k == index).into()).collect::<Vec<_>>());
        Some(Box::new(TowerConvolver { prime, basis: (0..self.degree()).map(unit).collect() }))
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::BIG_PRIME
    }
}

impl<F: ark_ff::Field> Involution for ArkField<F> {}

impl<F: ark_ff::Field> Field for ArkField<F> {}

impl<F: ark_ff::Field> FiniteField for ArkField<F> {
    fn characteristic(&self) -> BigUint {
        F::BasePrimeField::MODULUS.into()
    }

    fn degree(&self) -> usize {
        F::extension_degree() as usize
    }

    fn coordinates(&self, a: &F) -> Vec<BigUint> {
        a.to_base_prime_field_elements().map(Into::into).collect()
    }

    fn element(&self, coordinates: &[BigUint]) -> F {
        let padded = coordinates.iter().cloned().map(Into::into).chain(std::iter::repeat(Zero::zero()));
        F::from_base_prime_field_elems(padded.take(self.degree())).unwrap_or(F::ZERO)
    }
}

/// ark-ff takes its roots of unity from the generator that the field declares, and never checks that. A root has the
/// order `n`, a power of two, exactly when its power `n/2` is −1.
fn has_primitive_root<P: ArkPrime>(domain: &Radix2EvaluationDomain<P>) -> bool {
    domain.group_gen().pow([domain.size() as u64 / 2]) == -P::ONE
}

/// Convolves each pair of coordinates over the prime field.
struct TowerConvolver<F: ark_ff::Field> {
    prime: Box<dyn Convolver<F::BasePrimeField>>,
    basis: Vec<F>,
}

impl<F: ark_ff::Field> Convolver<F> for TowerConvolver<F> {
    fn forward(&self, coefficients: &[F]) -> Spectrum {
        let coordinate = |index: usize| {
            let values = coefficients.iter().flat_map(|c| c.to_base_prime_field_elements().nth(index));
            self.prime.forward(&values.collect::<Vec<_>>())
        };
        Spectrum::new((0..self.basis.len()).map(coordinate).collect::<Vec<_>>())
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<F> {
        let products = Spectrum::unpack::<Vec<Spectrum>>(products);
        let mut sums = vec![F::ZERO; range.len()];
        for (i, j) in (0..self.basis.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            let orders = if i == j { vec![(i, j)] } else { vec![(i, j), (j, i)] };
            let pairs: Vec<_> =
                products.iter().flat_map(|(a, b)| orders.iter().map(|&(i, j)| (&a[i], &b[j]))).collect();
            let unit = self.basis[i] * self.basis[j];
            for (sum, part) in sums.iter_mut().zip(self.prime.backward(&pairs, range.clone())) {
                *sum += unit.mul_by_base_prime_field(&part);
            }
        }
        sums
    }
}

impl<P: ArkPrime> Convolver<P> for Radix2EvaluationDomain<P> {
    fn forward(&self, coefficients: &[P]) -> Spectrum {
        Spectrum::new(self.fft(coefficients))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<P> {
        let products = Spectrum::unpack::<Vec<P>>(products);
        let mut sums = (0..self.size()).map(|k| products.iter().map(|(a, b)| a[k] * b[k]).sum()).collect::<Vec<P>>();
        self.ifft_in_place(&mut sums);
        sums.drain(range).collect()
    }
}

impl<P: ArkPrime> Convolver<P> for LimbPlan {
    fn forward(&self, coefficients: &[P]) -> Spectrum {
        let write = |c: &P, slot: &mut [u64]| {
            slot.iter_mut().zip(c.into_bigint().as_ref()).for_each(|(word, &limb)| *word = limb);
        };
        Spectrum::new(LimbPlan::forward(self, coefficients, write))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<P> {
        let radix = P::from(2u64).pow([128]);
        let piece = |limbs: &[u64]| P::from(limbs.iter().rev().fold(0, |piece, &limb| piece << 64 | u128::from(limb)));
        let read = |wide: &mut [u64]| wide.chunks(2).rev().fold(P::ZERO, |value, limbs| value * radix + piece(limbs));
        LimbPlan::backward(self, &Spectrum::unpack(products), range, read)
    }
}

/// The same field under one type for every prime. Its products and inverses are still ark-ff's, and a program that
/// chooses among several fields at run time compiles each algorithm once.
impl<C: MontConfig<N>, const N: usize> From<ArkField<Fp<MontBackend<C, N>, N>>> for BigPrimeField {
    fn from(field: ArkField<Fp<MontBackend<C, N>, N>>) -> Self {
        fn element<C: MontConfig<N>, const N: usize>(limbs: &[u64]) -> Fp<MontBackend<C, N>, N> {
            Fp::new_unchecked(ark_ff::BigInt(*limbs.first_chunk().expect("residues share a limb count")))
        }
        let compiled = CompiledArithmetic {
            mul: |a, b| AnyLimbs::from_slice((element::<C, N>(a) * element(b)).0.as_ref()),
            inverse: |a| Some(AnyLimbs::from_slice(ark_ff::Field::inverse(&element::<C, N>(a))?.0.as_ref())),
        };
        let p = field.characteristic();
        let mut erased = Self::modulo(&p);
        // Both hold `a` as `a·2^(64·limbs)`, so they agree unless ark-ff was given a spare limb.
        erased.compiled = (p.iter_u64_digits().len() == N).then_some(compiled);
        erased
    }
}

impl<F: ark_ff::Field> From<DensePolynomial<F>> for Polynomial<F> {
    fn from(dense: DensePolynomial<F>) -> Self {
        PolynomialRing::new(ArkField::new()).polynomial(dense.coeffs)
    }
}

impl<F: ark_ff::Field> From<SparsePolynomial<F>> for Polynomial<F> {
    fn from(sparse: SparsePolynomial<F>) -> Self {
        let mut coefficients = vec![F::ZERO; sparse.iter().map(|&(power, _)| power + 1).max().unwrap_or(0)];
        sparse.iter().for_each(|&(power, c)| coefficients[power] += c);
        PolynomialRing::new(ArkField::new()).polynomial(coefficients)
    }
}

impl<F: ark_ff::Field> From<Polynomial<F>> for DensePolynomial<F> {
    fn from(f: Polynomial<F>) -> Self {
        Self::from_coefficients_vec(f.coefficients)
    }
}

impl<F: ark_ff::Field> From<Polynomial<F>> for SparsePolynomial<F> {
    fn from(f: Polynomial<F>) -> Self {
        Self::from_coefficients_vec(f.coefficients.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).collect())
    }
}
