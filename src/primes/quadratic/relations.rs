//! From squares that factor over the base to a congruence of two squares.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigUint;

use super::base::FactorBase;
use crate::algebra::{Budget, Result};
use crate::arith::gcd::gcd;
use crate::arith::parity::ParityMatrix;

/// Modulo `n`, `root²` is the product of the columns' primes and of `large`. Once it is paired, of `large²`.
pub struct Relation {
    pub root: BigUint,
    pub columns: Vec<u32>,
    pub large: u64,
}

impl Relation {
    pub const SIGN: u32 = 0;
    pub const TWO: u32 = 1;

    /// The column of a prime of the base.
    pub fn column(index: usize) -> u32 {
        index as u32 + 2
    }
}

pub struct Relations<'a> {
    n: &'a BigUint,
    paired: Vec<Relation>,
    /// The first relation with each large prime.
    waiting: HashMap<u64, Relation>,
}

impl<'a> Relations<'a> {
    pub fn new(n: &'a BigUint) -> Self {
        Self { n, paired: Vec::new(), waiting: HashMap::new() }
    }

    pub fn len(&self) -> usize {
        self.paired.len()
    }

    /// Keeps no more than `max_count`.
    pub fn add(&mut self, mut relation: Relation, max_count: usize) {
        if relation.large > 1 {
            let partner = match self.waiting.entry(relation.large) {
                Entry::Vacant(place) => {
                    place.insert(relation);
                    return;
                }
                Entry::Occupied(partner) => partner.into_mut(),
            };
            if partner.root == relation.root {
                return;
            }
            relation.root = relation.root * &partner.root % self.n;
            relation.columns.extend(&partner.columns);
        }
        self.paired.extend((self.paired.len() < max_count).then_some(relation));
    }

    /// A proper factor of `n`.
    pub fn split(&self, base: &FactorBase, budget: &Budget) -> Result<Option<BigUint>> {
        let (n, count) = (self.n, base.primes.len() + 2);
        let mut matrix = ParityMatrix::new(count, self.paired.len());
        for (index, relation) in self.paired.iter().enumerate() {
            // Large primes are rare, and eliminating them first fills in the least.
            relation.columns.iter().for_each(|&column| matrix.flip(count - 1 - column as usize, index));
        }
        let memberships = matrix.kernel(budget)?;
        for square in 0..u64::BITS {
            budget.check()?;
            let (mut x, mut y, mut exponents) = (BigUint::ONE, BigUint::ONE, vec![0u32; count]);
            for (relation, _) in self.paired.iter().zip(&memberships).filter(|(_, word)| *word >> square & 1 == 1) {
                (x, y) = (x * &relation.root % n, y * relation.large % n);
                relation.columns.iter().for_each(|&column| exponents[column as usize] += 1);
            }
            for (&p, exponent) in [2].iter().chain(&base.primes).zip(&exponents[1..]).filter(|(_, e)| **e > 0) {
                y = y * BigUint::from(p).pow(exponent / 2) % n;
            }
            let common = gcd(&(x + y), n);
            if common != BigUint::ONE && common != *n {
                return Ok(Some(common));
            }
        }
        Ok(None)
    }
}
