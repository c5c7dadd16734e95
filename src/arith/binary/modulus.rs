//! Residues modulo one `f` of degree `n ≥ 1`: by a few shifts where `f` is short or sparse, and else by Barrett's
//! method.

use num_bigint::BigUint;

use super::{BITS, Carryless, Packed};
use crate::algebra::cutoffs::SPARSE_SHIFTS;
use crate::algebra::hooks::{ResidueKernel, Spectrum};
use crate::algebra::{Budget, Result};

#[derive(Debug)]
pub struct BinaryModulus {
    carryless: Carryless,
    degree: usize,
    reduction: Reduction,
}

#[derive(Debug)]
enum Reduction {
    /// `f` itself, if a product fits one word.
    Word(u64),
    /// The exponents of `f − X^n`.
    Sparse(Vec<usize>),
    /// `f − X^n` and `⌊X^(2n−1) / f⌋`.
    Barrett { tail: Packed, reciprocal: Packed },
}

impl BinaryModulus {
    pub fn new(carryless: Carryless, f: &[u64]) -> Self {
        let degree = f.len() - 1;
        let exponents: Vec<usize> = (0..degree).filter(|&power| f[power] == 1).collect();
        // Replacing X^n by the other terms lowers the degree by the gap below it, and a product has n to lose.
        let passes = degree.div_ceil(degree - exponents.last().unwrap_or(&0));
        let reduction = if 2 * degree <= BITS {
            Reduction::Word(Packed::new(f).0[0])
        } else if passes.saturating_mul(exponents.len()) <= SPARSE_SHIFTS {
            Reduction::Sparse(exponents)
        } else {
            let reciprocal = reciprocal(&carryless, &Packed::new(f), degree - 1);
            Reduction::Barrett { tail: Packed::new(&f[..degree]), reciprocal }
        };
        Self { carryless, degree, reduction }
    }

    /// For a degree below `2n`.
    fn remainder(&self, mut a: Packed) -> Packed {
        while a.len() > self.degree {
            match &self.reduction {
                Reduction::Word(f) => {
                    let mut word = a.0[0];
                    for shift in (0..a.len() - self.degree).rev() {
                        word ^= (f << shift) * (word >> (self.degree + shift));
                    }
                    a.0[0] = word;
                    a.trim();
                }
                Reduction::Sparse(exponents) => {
                    let high = a.above(self.degree);
                    a.truncate(self.degree);
                    exponents.iter().for_each(|&exponent| a.add_shifted(&high, exponent));
                }
                Reduction::Barrett { tail, reciprocal } => {
                    let quotient = self.carryless.mul(&a.above(self.degree), reciprocal).above(self.degree - 1);
                    self.carryless.add_product(&mut a, &quotient, tail);
                    a.truncate(self.degree);
                }
            }
        }
        a
    }
}

/// `r = ⌊X^(n+k) / f⌋`. If `X^(n+k) = r·f + e`, then squaring gives `X^(2n+2k)/f = r²·f + e²/f`. The last term has a
/// degree below `n − 1`, so `r²·f` has the reciprocal for `2k + 1` from `X^(n−1)` up.
fn reciprocal(carryless: &Carryless, f: &Packed, k: usize) -> Packed {
    if k == 0 {
        return Packed::one();
    }
    let (degree, unwanted) = (f.len() - 1, 1 - k % 2);
    carryless.mul(&reciprocal(carryless, f, k / 2).square(), f).above(degree - 1 + unwanted)
}

impl ResidueKernel<u64> for BinaryModulus {
    fn reduce(&self, a: &[u64]) -> Vec<u64> {
        self.remainder(Packed::new(a)).coefficients()
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.remainder(self.carryless.product(a, b)).coefficients()
    }

    fn multiplier(&self, h: &[u64]) -> Spectrum {
        Spectrum::new(Packed::new(h))
    }

    fn mul_by(&self, a: &[u64], multipliers: &[&Spectrum]) -> Vec<u64> {
        let mut sum = Packed::default();
        multipliers.iter().for_each(|h| sum.add_shifted(h.data(), 0));
        self.remainder(self.carryless.mul(&Packed::new(a), &sum)).coefficients()
    }

    fn pow(&self, base: &[u64], exponent: &BigUint, budget: &Budget) -> Result<Vec<u64>> {
        let (base, mut power) = (Packed::new(base), Packed::one());
        for bit in (0..exponent.bits()).rev() {
            budget.check()?;
            power = self.remainder(power.square());
            if exponent.bit(bit) {
                power = self.remainder(self.carryless.mul(&power, &base));
            }
        }
        Ok(power.coefficients())
    }
}
