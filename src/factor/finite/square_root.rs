//! Square roots modulo an irreducible polynomial, by a trace (Doliskani and Schost).
//!
//! Let `K = F_q[X]/(f)` have degree `n`, and let `z² = d` there. Frobenius takes `z` to `λ·z` with `λ = d^((q−1)/2)`,
//! which is known without `z`. So the trace of `v·z` is `b·z` for a known `b`. It is a constant `c`, and `z = c/b`,
//! where `c² = b²·d`. That takes O(log n) compositions, where a power would take `n·log q` products.

use super::frobenius::{FrobeniusPower, frobenius, random_residue};
use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::poly::{Modulus, Poly, PolynomialRing};

/// For the `k`-th power σ of Frobenius: `σ(X)`, `σ(z)/z`, and the first `k` terms of the trace over `z`.
#[derive(Clone)]
struct PartialTrace<F: FiniteField> {
    k: usize,
    image: Poly<F>,
    lambda: Poly<F>,
    sum: Poly<F>,
}

/// `(b, c²)` as above with `b ≠ 0`, for an odd `q` and a square `d ≠ 0` modulo `f`.
pub fn scaled_root<F: FiniteField>(
    ring: &PolynomialRing<F>,
    d: &Poly<F>,
    f: &Poly<F>,
    budget: &Budget,
) -> Result<(Poly<F>, F::Element)> {
    let (modulus, mut rng) = (&Modulus::new(ring, f)?, budget.rng());
    let d = ring.remainder(d, f)?;
    let (image, lambda) = (frobenius(modulus, budget)?, modulus.pow(&d, &(ring.base().order() >> 1), budget)?);
    let b = budget.retry(|| {
        let first =
            PartialTrace { k: 1, image: image.clone(), lambda: lambda.clone(), sum: random_residue(modulus, &mut rng) };
        let mut trace = first.clone();
        for bit in (0..f.deg().ilog2()).rev() {
            trace = trace.followed_by(&trace, modulus, budget)?;
            if f.deg() >> bit & 1 == 1 {
                trace = first.followed_by(&trace, modulus, budget)?;
            }
        }
        Ok((!trace.sum.is_zero()).then_some(trace.sum))
    })?;
    let square = modulus.mul(&modulus.mul(&b, &b)?, &d)?;
    if square.is_constant() { Ok((b, ring.lead(&square))) } else { Err(Error::Internal("a trace is not constant")) }
}

impl<F: FiniteField> PartialTrace<F> {
    fn followed_by(&self, other: &Self, modulus: &Modulus<F>, budget: &Budget) -> Result<Self> {
        let sigma = FrobeniusPower::new(modulus, &self.image, self.k, 3, budget)?;
        let twisted = |a: &Poly<F>| modulus.mul(&self.lambda, &sigma.apply(modulus, a, budget)?);
        Ok(Self {
            k: self.k + other.k,
            image: sigma.apply(modulus, &other.image, budget)?,
            lambda: twisted(&other.lambda)?,
            sum: modulus.ring.add(&self.sum, &twisted(&other.sum)?),
        })
    }
}
