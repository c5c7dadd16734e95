//! The first value of a quadratic that is a prime split in an order, as a norm from that order.

use num_bigint::{BigInt, BigUint};

use super::brillhart::brillhart;
use crate::algebra::cutoffs::PARALLEL_PRIME_BITS;
use crate::algebra::{Budget, Result, parallel};
use crate::arith::modular::sqrt_mod_prime;
use crate::arith::word::WordModulus;
use crate::primes::primality::is_strong_probable_prime;
use crate::primes::sieve::SmallPrimes;
use crate::rings::{QuadraticInteger, QuadraticOrder};

/// The sieve works in single words up to this many candidates.
pub const MAX_CANDIDATES: u64 = 1 << 20;
/// Splitting in any of the orders depends on the residue modulo this.
const CONDUCTOR: u64 = 84;

/// The numbers `constant + linear·j + quadratic·j²` for `j < count`. Neither they nor `linear` are negative.
pub struct Candidates {
    pub constant: BigInt,
    pub linear: BigInt,
    pub quadratic: i32,
    pub count: u64,
}

impl Candidates {
    /// The first `j` whose value is a norm by way of being a probable prime, with an element of that norm.
    ///
    /// The element is checked, so a pseudoprime does no harm.
    pub fn first_norm(&self, order: QuadraticOrder, budget: &Budget) -> Result<Option<(u64, QuadraticInteger)>> {
        budget.with_threads(|| self.search(order, budget))
    }

    fn search(&self, order: QuadraticOrder, budget: &Budget) -> Result<Option<(u64, QuadraticInteger)>> {
        let conductor = self.modulo(&WordModulus::new(CONDUCTOR));
        let has_class = |&j: &u64| splits(order, conductor.at(j));
        if !(0..CONDUCTOR).any(|j| has_class(&j)) {
            return Ok(None);
        }
        let bits = self.constant.bits().max(self.linear.bits()) + 4;
        let sieve = self.sieve(bits);
        let mut survivors = (0..self.count.min(MAX_CANDIDATES))
            .filter(has_class)
            .filter(|&j| sieve.iter().all(|local| local.at(j) != 0));
        let threads = if bits >= PARALLEL_PRIME_BITS { parallel::threads() } else { 1 };
        for tested in (0..).step_by(threads) {
            budget.report("testing candidate primes", tested, None)?;
            let batch: Vec<u64> = survivors.by_ref().take(threads).collect();
            let attempt = |index: usize| {
                let j = batch[index];
                let p = &self.constant + (&self.linear + BigInt::from(self.quadratic) * j) * j;
                Ok(element_of_norm(order, p.magnitude(), budget)?.map(|element| (j, element)))
            };
            let found = parallel::map(threads > 1, batch.len(), &attempt).into_iter().find_map(Result::transpose);
            if found.is_some() || batch.is_empty() {
                return found.transpose();
            }
        }
        Ok(None)
    }

    fn modulo(&self, modulus: &WordModulus) -> Local {
        let coefficients = [&self.constant, &self.linear, &self.quadratic.into()].map(|c| modulus.reduce_integer(c));
        Local { modulus: *modulus, coefficients }
    }

    /// A test costs the cube of the size and a sieving prime only the size, so larger numbers get a deeper sieve.
    fn sieve(&self, bits: u64) -> Vec<Local> {
        if bits < 32 {
            return Vec::new();
        }
        let primes = SmallPrimes::below_bits((2 * bits.ilog2() - 5).min(SmallPrimes::MAX_BITS));
        let remainders = primes.remainders(self.constant.magnitude()).zip(primes.remainders(self.linear.magnitude()));
        let local = |((prime, constant), (_, linear)): ((&WordModulus, u64), (_, u64))| {
            let quadratic = prime.reduce(self.quadratic.unsigned_abs().into());
            Local {
                modulus: *prime,
                coefficients: [constant, linear, if self.quadratic < 0 { prime.neg(quadratic) } else { quadratic }],
            }
        };
        remainders.map(local).collect()
    }
}

/// The quadratic modulo one small number.
struct Local {
    modulus: WordModulus,
    coefficients: [u64; 3],
}

impl Local {
    fn at(&self, j: u64) -> u64 {
        let [constant, linear, quadratic] = self.coefficients;
        self.modulus.reduce(constant + (linear + quadratic * j) * j)
    }
}

/// Whether the odd primes with this residue modulo the conductor are norms.
fn splits(order: QuadraticOrder, residue: u64) -> bool {
    match order.radicand() {
        -1 => residue % 4 == 1,
        -3 => residue % 6 == 1,
        3 => residue % 12 == 1,
        _ => matches!(residue % 14, 1 | 9 | 11),
    }
}

fn element_of_norm(order: QuadraticOrder, p: &BigUint, budget: &Budget) -> Result<Option<QuadraticInteger>> {
    if *p != BigUint::ONE && !is_strong_probable_prime(p, budget)? {
        return Ok(None);
    }
    let Some(root) = sqrt_mod_prime(&order.radicand().into(), p, budget)? else { return Ok(None) };
    let [x, y] = brillhart(p, &root);
    // In Z[√3] the norm can come out as −2p, and (1 + √3)/2 has the norm −1/2.
    let halved = order.with_radical((&x + &y * 3) / 2, (&x + &y) / 2);
    Ok([order.with_radical(x, y), halved].into_iter().find(|element| order.norm_form(element) == p.clone().into()))
}
