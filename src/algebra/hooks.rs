//! The types in the hidden hooks of the ring traits. None can be named outside the crate.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::RefUnwindSafe;

use num_bigint::BigUint;

use super::{Budget, Result};

/// Cyclic convolution of one fixed length, split so that an operand is transformed once and used often.
pub trait Convolver<E>: Send + Sync {
    /// Transforms at most `length` coefficients.
    fn forward(&self, coefficients: &[E]) -> Spectrum;

    /// The coefficients in `range` of the sum of the products.
    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<E>;
}

/// An operand as one [`Convolver`] has transformed it.
pub struct Spectrum(Box<dyn Any + Send + Sync>);

impl Spectrum {
    pub fn new(data: impl Any + Send + Sync) -> Self {
        Self(Box::new(data))
    }

    pub fn data<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect("a spectrum goes back to the convolver that made it")
    }

    /// The data of every operand of a sum of products.
    pub fn unpack<'a, T: Any>(products: &[(&'a Self, &'a Self)]) -> Vec<(&'a T, &'a T)> {
        products.iter().map(|(a, b)| (a.data(), b.data())).collect()
    }
}

/// Arithmetic modulo one polynomial of degree `n`, in a field's own layout. No result has leading zeros.
pub trait ResidueKernel<E>: Debug + Send + Sync + RefUnwindSafe {
    /// The residue of fewer than `2n` coefficients.
    fn reduce(&self, a: &[E]) -> Vec<E>;

    /// The product of two residues.
    fn mul(&self, a: &[E], b: &[E]) -> Vec<E>;

    /// A residue, made ready to multiply by.
    fn multiplier(&self, h: &[E]) -> Spectrum;

    /// The product of a residue and a sum of multipliers.
    fn mul_by(&self, a: &[E], multipliers: &[&Spectrum]) -> Vec<E>;

    /// The power of a residue.
    fn pow(&self, base: &[E], exponent: &BigUint, budget: &Budget) -> Result<Vec<E>>;
}

/// A finished run of Euclid's algorithm.
pub struct Expansion<E> {
    pub quotients: Vec<E>,
    pub gcd: E,
    /// `[[q1..qn], [q1..qn-1]], [[q2..qn], [q2..qn-1]]`.
    pub continuants: [[E; 2]; 2],
}

/// Polynomial division through images modulo primes. Operands are not zero and have no leading zeros.
pub trait ModularDivision<E> {
    /// The monic greatest common divisor.
    fn gcd(&self, a: &[E], b: &[E], budget: &Budget) -> Result<Vec<E>>;

    /// `a` and `b` over that divisor.
    fn lowest_terms(&self, a: &[E], b: &[E], budget: &Budget) -> Result<[Vec<E>; 2]>;

    /// Over Q, divides these by the number that leaves coprime integers, and returns it. Not all of them are 0.
    fn make_primitive(&self, rows: [&mut [E]; 3]) -> Option<E>;

    /// Their resultant, over Q.
    fn resultant(&self, a: &[E], b: &[E], budget: &Budget) -> Result<Option<E>>;

    /// `a/b`, or `None` when `b` does not divide `a`.
    fn quotient(&self, a: &[E], b: &[E], budget: &Budget) -> Result<Option<Vec<E>>>;
}

/// The shortest convolution length, 2^k or 3·2^k, that holds `count` coefficients.
pub fn convolution_length(count: usize) -> usize {
    let power = count.max(4).next_power_of_two();
    if power >= 16 && power / 4 * 3 >= count { power / 4 * 3 } else { power }
}

/// The smallest stride of at least `width` for which `length·stride` is a convolution length again.
pub fn kronecker_stride(length: usize, width: usize) -> usize {
    let power = width.next_power_of_two();
    if length.is_power_of_two() && power / 4 * 3 >= width { power / 4 * 3 } else { power }
}
