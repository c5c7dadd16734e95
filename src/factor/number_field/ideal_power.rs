//! Recovering a small element of `Z[b]` from its image modulo `P^k`, for a prime ideal `P` of degree 1.
//!
//! `P^k` is a lattice of determinant `q = p^k`, whose reduced basis `M` has entries near `q^(1/n)`. Let `W·M` be
//! `(q, 0, …, 0)`. An element with the image `t` is `(t, 0, …, 0)` less a lattice vector, which is the nearest one,
//! `round(t·W/q)·M`, if the element is small enough.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::algebra::{Budget, Error, Result};
use crate::arith::lattice::{Row, combination, identity, long};
use crate::arith::lehmer;
use crate::arith::modular::residue;
use crate::poly::PolynomialRing;
use crate::rings::Integers;
use crate::rings::integers::{IntegerPolynomial, nearest_quotient};

pub struct IdealPower {
    q: BigInt,
    /// The image of `b`.
    root: BigInt,
    basis: Vec<Row>,
    weights: Row,
    /// Every element whose coordinates are at most this is recovered.
    pub reach: BigInt,
}

impl IdealPower {
    /// For a simple `root` of the monic `modulus` modulo `p`. `None` if doubles cannot invert the basis.
    pub fn new(modulus: &IntegerPolynomial, mut root: BigInt, q: BigInt, budget: &Budget) -> Result<Option<Self>> {
        // Newton's iteration doubles the digits that are right.
        let derivative = PolynomialRing::new(Integers).derivative(modulus);
        for _ in 0..=q.bits().ilog2() {
            let inverse = lehmer::inverse(&residue(&value(&derivative, &root, &q), q.magnitude()), q.magnitude());
            let inverse = BigInt::from(inverse.ok_or(Error::Internal("a root is not simple"))?);
            root = (&root - value(modulus, &root, &q) * inverse).mod_floor(&q);
        }
        let next_power = |power: &BigInt| Some(power * &root % &q);
        let powers: Row = std::iter::successors(Some(BigInt::ONE), next_power).take(modulus.deg()).collect();
        let mut basis = identity(modulus.deg());
        basis.iter_mut().zip(&powers).for_each(|(row, power)| row[0] = -power);
        basis[0][0] = q.clone();
        let multiple_of_one = basis[0].clone();
        long::reduce(&mut basis, budget)?;
        let Some(weights) = long::weights_of(multiple_of_one, &basis, budget)? else { return Ok(None) };

        // For an element v, each t·W_j is Σ v_i·(W_j·root^i) modulo q. Those brackets, taken nearest to 0, are small.
        // While the sum stays below q/2, it is exactly what rounding t·W_j/q leaves.
        let centred = |n: BigInt| (&n - nearest_quotient(&n, &q) * &q).abs();
        let spread = weights.iter().map(|w| powers.iter().map(|power| centred(w * power)).sum::<BigInt>()).max();
        let reach = (&q - 1) / (spread.unwrap_or_default() * 2 + 1);
        Ok(Some(Self { q, root, basis, weights, reach }))
    }

    pub fn image(&self, element: &IntegerPolynomial) -> BigInt {
        value(element, &self.root, &self.q)
    }

    /// The coordinates of the small element with this image.
    pub fn element(&self, image: &BigInt) -> Row {
        let nearest: Row = self.weights.iter().map(|w| -nearest_quotient(&(w * image), &self.q)).collect();
        let mut element = combination(&nearest, &self.basis);
        element[0] += image;
        element
    }

    /// `t·W_0/q` modulo 1, in 64 bits. It is additive, and for coordinates up to `size` it is within
    /// `size/(2·reach)` of 0.
    pub fn hash(&self, image: &BigInt) -> u64 {
        u64::try_from(((image * &self.weights[0]).mod_floor(&self.q) << 64) / &self.q).unwrap_or(0)
    }
}

fn value(f: &IntegerPolynomial, point: &BigInt, q: &BigInt) -> BigInt {
    f.coefficients().iter().rev().fold(BigInt::ZERO, |value, c| (value * point + c).mod_floor(q))
}
