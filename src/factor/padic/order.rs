//! The order of `Q[b]/(f)` that is maximal at one prime, by Zassenhaus's Round 2.
//!
//! Let `I` be the elements of an order `O` of which some power is in `pO`. The `x` with `xI ⊂ I` form an order too, and
//! by Pohst and Zassenhaus that is `O` itself only if `O` is maximal at `p`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::{Budget, Result};
use crate::arith::fractions::gcd;
use crate::arith::lattice::{Row, combination, identity, subtract_multiple};
use crate::arith::modular::remove_factor;
use crate::arith::subspace::{kernel, lattice_of, reduced};
use crate::poly::PolynomialRing;
use crate::rings::Integers;
use crate::rings::integers::IntegerPolynomial;

/// An element is the row of its coordinates in the basis.
pub struct Order {
    pub f: IntegerPolynomial,
    pub p: BigInt,
    /// Row `k` is a polynomial of degree `k` in `b`, over the denominator. The first is 1.
    pub basis: Vec<Row>,
    pub denominator: BigInt,
    /// The `p`-th power of each element of the basis, modulo `p`.
    pub frobenius: Vec<Row>,
}

/// The weights that combine the rows of a triangular basis into a vector of their lattice.
fn coordinates(basis: &[Row], mut vector: Row) -> Row {
    let mut weights = vec![BigInt::ZERO; basis.len()];
    for (k, row) in basis.iter().enumerate().rev() {
        weights[k] = &vector[k] / &row[k];
        subtract_multiple(&mut vector, &weights[k], row);
    }
    weights
}

/// `Z[b]`, or a larger order if `f` was made monic by scaling its roots by a power `q` of `p`. Then each polynomial of
/// degree `k` in Horner's scheme, without its constant term, can be divided by `q^(k−1)` (Birch and Merriman).
fn first_order(f: &IntegerPolynomial, p: &BigUint) -> (Vec<Row>, BigInt) {
    let (n, c) = (f.deg(), f.coefficients());
    let allowed = |j: usize| remove_factor(&mut c[n - j].magnitude().clone(), p) / (j as u64 - 1);
    let Some(exponent @ 1..) = (2..=n).filter(|j| !c[n - j].is_zero()).map(allowed).min() else {
        return (identity(n), BigInt::ONE);
    };
    let q = BigInt::from(p.pow(exponent as u32));
    let (mut basis, denominator) = (identity(n), q.pow(n as u32 - 2));
    basis[0][0] = denominator.clone();
    for (k, row) in basis.iter_mut().enumerate().skip(1) {
        (1..=k).for_each(|power| row[power] = &c[n - k + power] * q.pow((n - 1 - k) as u32));
    }
    (basis, denominator)
}

impl Order {
    /// For a monic square-free `f`.
    pub fn maximal(f: &IntegerPolynomial, p: &BigUint, budget: &Budget) -> Result<Self> {
        let (basis, denominator) = first_order(f, p);
        let mut order = Self { f: f.clone(), p: p.clone().into(), basis, denominator, frobenius: Vec::new() };
        loop {
            order.frobenius = order.powers_of_basis(budget)?;
            let multipliers = order.multipliers(budget)?;
            if multipliers.is_empty() {
                return Ok(order);
            }
            order.enlarge(&multipliers);
        }
    }

    pub fn mul(&self, a: &[BigInt], b: &[BigInt]) -> Row {
        let (n, [a, b]) = (self.f.deg(), [a, b].map(|element| combination(element, &self.basis)));
        let mut product = PolynomialRing::new(Integers).multiply(&a, &b);
        while let Some(lead) = if product.len() > n { product.pop() } else { None } {
            let start = product.len() - n;
            subtract_multiple(&mut product[start..], &lead, self.f.coefficients());
        }
        coordinates(&self.basis, product.into_iter().map(|c| c / &self.denominator).collect())
    }

    /// Modulo `p`, for an exponent that is not 0.
    pub fn pow(&self, base: &[BigInt], exponent: &BigUint) -> Row {
        (0..exponent.bits() - 1).rev().fold(base.to_vec(), |power, bit| {
            let squared = reduced(self.mul(&power, &power), &self.p);
            if exponent.bit(bit) { reduced(self.mul(&squared, base), &self.p) } else { squared }
        })
    }

    fn powers_of_basis(&self, budget: &Budget) -> Result<Vec<Row>> {
        let mut powers: Vec<Row> = Vec::new();
        for element in identity(self.f.deg()) {
            budget.check()?;
            // In Z[b] itself they are the powers of b^p.
            powers.push(match &powers[..] {
                [_, first, ..] if self.denominator == BigInt::ONE => {
                    reduced(self.mul(first, &powers[powers.len() - 1]), &self.p)
                }
                _ => self.pow(&element, self.p.magnitude()),
            });
        }
        Ok(powers)
    }

    /// The `x` modulo `p` with `xI ⊂ pI`.
    fn multipliers(&self, budget: &Budget) -> Result<Vec<Row>> {
        // The n-th power of a nilpotent element is 0.
        let (n, p) = (self.f.deg(), &self.p);
        let (mut images, mut exponent) = (self.frobenius.clone(), p.clone());
        while exponent < n.into() {
            budget.check()?;
            images = images.iter().map(|image| reduced(combination(image, &self.frobenius), p)).collect();
            exponent *= p;
        }
        let nilpotents = kernel(identity(n), images, p, budget)?;
        let (radical, mut multipliers) = (lattice_of(&nilpotents, n, p), nilpotents.clone());
        for generator in &nilpotents {
            let images = multipliers.iter().map(|x| coordinates(&radical, self.mul(x, generator))).collect();
            multipliers = kernel(multipliers, images, p, budget)?;
        }
        Ok(multipliers)
    }

    /// Takes in each multiplier over `p`, and keeps the entries small.
    fn enlarge(&mut self, multipliers: &[Row]) {
        let rows = lattice_of(multipliers, self.f.deg(), &self.p);
        let mut basis: Vec<Row> = Vec::new();
        for mut row in rows.iter().map(|weights| combination(weights, &self.basis)) {
            for (k, lower) in basis.iter().enumerate().rev() {
                let quotient = row[k].div_floor(&lower[k]);
                subtract_multiple(&mut row, &quotient, lower);
            }
            basis.push(row);
        }
        let common =
            basis.iter().flatten().filter(|c| !c.is_zero()).fold(&self.denominator * &self.p, |all, c| gcd(&all, c));
        basis.iter_mut().flatten().for_each(|c| *c /= &common);
        (self.denominator, self.basis) = (&self.denominator * &self.p / common, basis);
    }
}
