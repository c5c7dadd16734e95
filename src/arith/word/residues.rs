//! Residues modulo a short polynomial over a small modulus, on the stack.
//!
//! A product has fewer than `2n` coefficients, each a sum of at most `n` products. The upper ones are reduced, and a
//! table of `X^n, …, X^(2n−2)` folds them onto the lower ones. Those are then sums of fewer than `2n ≤ 2^5` products,
//! which fit a word if the residues have 29 bits.

use num_bigint::BigUint;

use super::WordModulus;
use crate::algebra::hooks::{ResidueKernel, Spectrum};
use crate::algebra::{Budget, Result};

const MAX_DEGREE: usize = 16;
const MAX_BITS: u32 = (u64::BITS - (2 * MAX_DEGREE).ilog2()) / 2;

type Residue = [u32; MAX_DEGREE];
type Product = [u64; 2 * MAX_DEGREE];

#[derive(Debug)]
pub struct ShortModulus {
    modulus: WordModulus,
    degree: usize,
    high_powers: [Residue; MAX_DEGREE],
}

impl ShortModulus {
    /// `None` if `f` or the modulus is too long.
    pub fn new(modulus: WordModulus, f: &[u64]) -> Option<Self> {
        let degree = Some(f.len() - 1).filter(|&degree| degree <= MAX_DEGREE && modulus.bits() <= MAX_BITS)?;
        let scale = modulus.neg(modulus.inverse(f[degree])?);
        let mut high_powers = [Residue::default(); MAX_DEGREE];
        (0..degree).for_each(|k| high_powers[0][k] = modulus.mul(scale, f[k]) as u32);
        for row in 1..degree - 1 {
            let (first, previous) = (high_powers[0], high_powers[row - 1]);
            let (overflow, mut shifted) = (u64::from(previous[degree - 1]), 0);
            for k in 0..degree {
                high_powers[row][k] = modulus.reduce(shifted + overflow * u64::from(first[k])) as u32;
                shifted = previous[k].into();
            }
        }
        Some(Self { modulus, degree, high_powers })
    }

    /// `WIDTH` is at least the degree. With loops of a fixed length, the sums stay in registers.
    #[inline(always)]
    fn fold<const WIDTH: usize>(&self, product: &Product) -> Residue {
        let mut sums: [u64; WIDTH] = std::array::from_fn(|k| product[k]);
        for (&c, power) in product[self.degree..2 * self.degree - 1].iter().zip(&self.high_powers) {
            add_scaled(&mut sums, self.modulus.reduce(c) as u32, power);
        }
        let mut residue = Residue::default();
        residue[..self.degree].iter_mut().zip(sums).for_each(|(c, sum)| *c = self.modulus.reduce(sum) as u32);
        residue
    }

    fn product_in<const WIDTH: usize>(&self, a: &Residue, b: &Residue) -> Residue {
        let mut product = Product::default();
        (0..WIDTH).for_each(|power| add_scaled(&mut product[power..], a[power], &b[..WIDTH]));
        self.fold::<WIDTH>(&product)
    }

    fn product(&self, a: &Residue, b: &Residue) -> Residue {
        match self.degree {
            ..=4 => self.product_in::<4>(a, b),
            5..=7 => self.product_in::<7>(a, b),
            8..=10 => self.product_in::<10>(a, b),
            _ => self.product_in::<MAX_DEGREE>(a, b),
        }
    }

    fn coefficients(&self, a: &Residue) -> Vec<u64> {
        let length = a[..self.degree].iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
        a[..length].iter().map(|&c| c.into()).collect()
    }
}

#[inline(always)]
fn add_scaled(sums: &mut [u64], scalar: u32, terms: &[u32]) {
    sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum += u64::from(scalar) * u64::from(term));
}

fn residue(coefficients: &[u64]) -> Residue {
    let mut residue = Residue::default();
    residue.iter_mut().zip(coefficients).for_each(|(place, &c)| *place = c as u32);
    residue
}

impl ResidueKernel<u64> for ShortModulus {
    fn reduce(&self, a: &[u64]) -> Vec<u64> {
        let mut product = Product::default();
        product[..a.len()].copy_from_slice(a);
        self.coefficients(&self.fold::<MAX_DEGREE>(&product))
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.coefficients(&self.product(&residue(a), &residue(b)))
    }

    fn multiplier(&self, h: &[u64]) -> Spectrum {
        Spectrum::new(residue(h))
    }

    fn mul_by(&self, a: &[u64], multipliers: &[&Spectrum]) -> Vec<u64> {
        let mut sum = Residue::default();
        for h in multipliers.iter().map(|h| h.data::<Residue>()) {
            sum.iter_mut().zip(h).for_each(|(sum, &c)| *sum = self.modulus.add((*sum).into(), c.into()) as u32);
        }
        self.coefficients(&self.product(&residue(a), &sum))
    }

    fn pow(&self, base: &[u64], exponent: &BigUint, budget: &Budget) -> Result<Vec<u64>> {
        let Some(top) = exponent.bits().checked_sub(1) else { return Ok(vec![1]) };
        let base = residue(base);
        let mut power = base;
        for bit in (0..top).rev() {
            if bit % 64 == 63 {
                budget.check()?;
            }
            power = self.product(&power, &power);
            if exponent.bit(bit) {
                power = self.product(&base, &power);
            }
        }
        Ok(self.coefficients(&power))
    }
}
