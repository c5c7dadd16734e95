//! What factoring needs of a field, and how every finite field provides it.

use std::cmp::Ordering;

use super::finite::distinct_degree::DistinctDegree;
use super::finite::equal_degree;
use crate::algebra::{Budget, Field, FiniteField, Result, limits};
use crate::poly::{Modulus, Poly, PolynomialRing};

/// A field over which the crate can factor: any [`FiniteField`], [`Rationals`](crate::Rationals) and
/// [`NumberField`](crate::NumberField). It cannot be implemented directly.
pub trait FactorField: Factors {}

impl<F: Factors> FactorField for F {}

/// What factoring needs of a field.
pub trait Factors: Field {
    /// The characteristic, if it is from 2 to `degree`.
    fn characteristic_within(&self, _degree: usize) -> Option<usize> {
        None
    }

    /// The inverse of `a ↦ a^p`, in characteristic `p`.
    fn characteristic_root(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// The associate of `f ≠ 0` that factors are given as.
    fn normalise(ring: &PolynomialRing<Self>, f: &Poly<Self>) -> Result<Poly<Self>> {
        ring.monic(f)
    }

    /// A test that is cheaper than Yun's algorithm. It may fail for a square-free `f` too.
    fn is_plainly_square_free(_f: &Poly<Self>, _budget: &Budget) -> Result<bool> {
        Ok(false)
    }

    /// The order in which factors are listed.
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering;

    /// The normalised irreducible factors of a normalised square-free `f` that is not constant.
    fn irreducible_factors(ring: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<Vec<Poly<Self>>>;

    /// Whether such an `f` is its own only factor.
    fn is_irreducible(ring: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<bool> {
        Ok(Self::irreducible_factors(ring, f, budget)?.len() == 1)
    }

    /// The roots of such an `f`, in any order.
    fn roots(ring: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<Vec<Self::Element>> {
        limits::FACTOR_DEGREE.check(f.deg())?;
        let linear = Self::irreducible_factors(ring, f, budget)?.into_iter().filter(|factor| factor.deg() == 1);
        linear.map(|factor| Ok(ring.base().neg(&ring.coefficient(&ring.monic(&factor)?, 0)))).collect()
    }

    /// The square roots of `c ≠ 0`.
    fn square_roots(ring: &PolynomialRing<Self>, c: &Self::Element, budget: &Budget) -> Result<Vec<Self::Element>> {
        budget.with_threads(|| Self::roots(ring, &square_minus(ring, c), budget))
    }
}

/// `X² − c`.
fn square_minus<F: Field>(ring: &PolynomialRing<F>, c: &F::Element) -> Poly<F> {
    ring.trimmed(vec![ring.base().neg(c), ring.base().zero(), ring.base().one()])
}

/// By degree, then by coefficients from the top.
pub fn compare_polynomials<F: Factors>(field: &F, a: &Poly<F>, b: &Poly<F>) -> Ordering {
    let mut orders = a.coefficients().iter().zip(b.coefficients()).rev().map(|(a, b)| field.compare(a, b));
    a.len().cmp(&b.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
}

impl<F: FiniteField> Factors for F {
    fn characteristic_within(&self, degree: usize) -> Option<usize> {
        usize::try_from(self.characteristic()).ok().filter(|&p| p <= degree)
    }

    fn characteristic_root(&self, a: &F::Element) -> F::Element {
        self.pow(a, &(self.order() / self.characteristic()))
    }

    fn compare(&self, a: &F::Element, b: &F::Element) -> Ordering {
        self.coordinates(a).iter().rev().cmp(self.coordinates(b).iter().rev())
    }

    fn irreducible_factors(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<Vec<Poly<F>>> {
        let mut classes = DistinctDegree::new(ring, f, 1, budget)?;
        let mut factors = Vec::new();
        while let Some(class) = classes.next_class()? {
            factors.extend(equal_degree::all_factors(ring, &class, classes.frobenius(), budget)?);
        }
        Ok(factors)
    }

    /// The search stops at the first degree that has a factor.
    fn is_irreducible(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<bool> {
        Ok(DistinctDegree::new(ring, f, 1, budget)?.next_class()?.is_some_and(|class| class.degree == f.deg()))
    }

    fn roots(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<Vec<F::Element>> {
        equal_degree::roots(ring, f, budget)
    }

    /// Unless `q ≡ 1` modulo 4, one power is the only candidate.
    fn square_roots(ring: &PolynomialRing<F>, c: &F::Element, budget: &Budget) -> Result<Vec<F::Element>> {
        let (field, q) = (ring.base(), ring.base().order());
        let exponent = match (q.bit(1), q.bit(0)) {
            (false, true) => return equal_degree::roots(ring, &square_minus(ring, c), budget),
            (true, true) => (q + 1u32) >> 2,
            (_, false) => q >> 1,
        };
        // As a power of a residue it heeds the budget, which matters in a huge field.
        let linear = Modulus::new(ring, &ring.monomial(1))?;
        let root = ring.lead(&linear.pow(&ring.constant(c.clone()), &exponent, budget)?);
        Ok(if field.equals(&field.square(&root), c) { vec![field.neg(&root), root] } else { Vec::new() })
    }
}
