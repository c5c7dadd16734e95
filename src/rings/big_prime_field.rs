//! F_p for an odd prime of any size, chosen at run time.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::hooks::{Convolver, Spectrum};
use crate::algebra::{Budget, Error, Field, FiniteField, Involution, Result, Ring, limits};
use crate::arith::kronecker::LimbPlan;
use crate::arith::limbs;
use crate::arith::montgomery::{AnyLimbs, Montgomery};
use crate::primes::primality::is_probable_prime;

/// The field `F_p` for an odd prime of any size, on Montgomery arithmetic.
///
/// ```
/// use continuant::{BigPrimeField, BigUint, Ring};
///
/// let field = BigPrimeField::new(&((BigUint::ONE << 127) - 1u32))?;
/// assert_eq!(field.pow(&field.small(2), &127u32.into()), field.one());
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BigPrimeField {
    arithmetic: Arc<Montgomery<AnyLimbs>>,
    pub(super) compiled: Option<CompiledArithmetic>,
}

/// Products and inverses of Montgomery residues, from code that was compiled for this very prime.
#[derive(Clone, Copy, Debug)]
pub struct CompiledArithmetic {
    pub mul: fn(&[u64], &[u64]) -> AnyLimbs,
    pub inverse: fn(&[u64]) -> Option<AnyLimbs>,
}

/// An element of a [`BigPrimeField`]. [`FiniteField::coordinates`] gives its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BigResidue(AnyLimbs);

impl BigPrimeField {
    /// The field with `p` elements. Above 2^64, `p` is tested by Baillie–PSW.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::Limit`], and [`Error::Unsupported`] for 2.
    pub fn new(p: &BigUint) -> Result<Self> {
        limits::CHARACTERISTIC_BITS.check(p.bits())?;
        match is_probable_prime(p, &Budget::default())? {
            true if p.bit(0) => Ok(Self::modulo(p)),
            true => Err(Error::Unsupported("Montgomery arithmetic needs an odd prime: GF(2) is a PrimeField")),
            false => Err(Error::NotPrime(p.clone())),
        }
    }

    /// The integers modulo any odd `n > 1`. Hensel lifting uses this for `p^k`, where it only divides by units.
    pub(crate) fn modulo(n: &BigUint) -> Self {
        Self { arithmetic: Arc::new(Montgomery::new(n)), compiled: None }
    }

    /// The integer of least magnitude that `a` stands for.
    pub(crate) fn centred(&self, a: &BigResidue) -> BigInt {
        let value = self.arithmetic.value(&a.0);
        let complement = self.arithmetic.modulus() - &value;
        if complement < value { -BigInt::from(complement) } else { value.into() }
    }

    /// A sum of products, reduced once.
    fn accumulate<'a>(&self, products: impl Iterator<Item = (&'a BigResidue, &'a BigResidue)>) -> BigResidue {
        let count = self.arithmetic.limb_count();
        let mut sum: SmallVec<[u64; 32]> = SmallVec::from_elem(0, 2 * count + 1);
        let sum = &mut sum[..];
        for (a, b) in products {
            // With constant lengths the product is unrolled.
            match count {
                2 => limbs::add_product(&mut sum[..5], &a.0[..2], &b.0[..2]),
                4 => limbs::add_product(&mut sum[..9], &a.0[..4], &b.0[..4]),
                _ => limbs::add_product(sum, &a.0, &b.0),
            }
        }
        BigResidue(self.arithmetic.scale_down(sum))
    }
}

impl Ring for BigPrimeField {
    type Element = BigResidue;

    fn zero(&self) -> BigResidue {
        BigResidue(self.arithmetic.zero())
    }

    fn one(&self) -> BigResidue {
        BigResidue(self.arithmetic.one().clone())
    }

    fn add(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(self.arithmetic.add(&a.0, &b.0))
    }

    fn sub(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(self.arithmetic.sub(&a.0, &b.0))
    }

    fn neg(&self, a: &BigResidue) -> BigResidue {
        BigResidue(self.arithmetic.neg(&a.0))
    }

    fn mul(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(match self.compiled {
            Some(compiled) => (compiled.mul)(&a.0, &b.0),
            None => self.arithmetic.mul(&a.0, &b.0),
        })
    }

    fn inverse(&self, a: &BigResidue) -> Option<BigResidue> {
        match self.compiled {
            Some(compiled) => (compiled.inverse)(&a.0).map(BigResidue),
            None => self.arithmetic.inverse(&a.0).map(BigResidue),
        }
    }

    fn is_zero(&self, a: &BigResidue) -> bool {
        a.0.iter().all(|&limb| limb == 0)
    }

    fn integer(&self, n: &BigInt) -> BigResidue {
        let magnitude = BigResidue(self.arithmetic.residue(n.magnitude()));
        if n.sign() == Sign::Minus { self.neg(&magnitude) } else { magnitude }
    }

    fn dot(&self, a: &[BigResidue], b: &[BigResidue]) -> BigResidue {
        self.accumulate(a.iter().zip(b))
    }

    fn matrix_product(&self, left: &[&[BigResidue]], right: &[&[BigResidue]], width: usize) -> Vec<Vec<BigResidue>> {
        let mut product = vec![Vec::with_capacity(width); left.len()];
        for column in 0..width {
            for (entries, weights) in product.iter_mut().zip(left) {
                let terms = weights.iter().zip(right).filter_map(|(weight, row)| Some((weight, row.get(column)?)));
                entries.push(self.accumulate(terms));
            }
        }
        product
    }

    fn convolver(&self, length: usize, terms: usize) -> Option<Box<dyn Convolver<BigResidue>>> {
        let plan = LimbPlan::cyclic(length, terms, self.arithmetic.limb_count());
        Some(Box::new(ResidueConvolver { plan, arithmetic: self.arithmetic.clone() }))
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic()
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::BIG_PRIME
    }
}

impl Involution for BigPrimeField {}

impl Field for BigPrimeField {}

impl FiniteField for BigPrimeField {
    fn characteristic(&self) -> BigUint {
        self.arithmetic.modulus().clone()
    }

    fn degree(&self) -> usize {
        1
    }

    fn coordinates(&self, a: &BigResidue) -> Vec<BigUint> {
        vec![self.arithmetic.value(&a.0)]
    }

    fn element(&self, coordinates: &[BigUint]) -> BigResidue {
        coordinates.first().map_or_else(|| self.zero(), |n| BigResidue(self.arithmetic.residue(n)))
    }
}

struct ResidueConvolver {
    plan: LimbPlan,
    arithmetic: Arc<Montgomery<AnyLimbs>>,
}

impl Convolver<BigResidue> for ResidueConvolver {
    fn forward(&self, coefficients: &[BigResidue]) -> Spectrum {
        Spectrum::new(self.plan.forward(coefficients, |c, slot| slot[..c.0.len()].copy_from_slice(&c.0)))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<BigResidue> {
        self.plan.backward(&Spectrum::unpack(products), range, |wide| BigResidue(self.arithmetic.scale_down(wide)))
    }
}
