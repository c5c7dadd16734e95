//! The Frobenius map `a ↦ a^q` of `F_q[X]/(f)`, which is composition with `X^q`.

use num_bigint::BigUint;

use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Budget, FiniteField, Result, Ring, parallel};
use crate::poly::{Composer, Modulus, Poly};
use crate::rings::random_element;

/// `X^q` modulo `f`.
pub fn frobenius<F: FiniteField>(modulus: &Modulus<F>, budget: &Budget) -> Result<Poly<F>> {
    modulus.pow(&modulus.variable()?, &modulus.ring.base().order(), budget)
}

pub fn random_residue<F: FiniteField>(modulus: &Modulus<F>, rng: &mut fastrand::Rng) -> Poly<F> {
    modulus.ring.polynomial((0..modulus.degree()).map(|_| random_element(modulus.ring.base(), rng)).collect())
}

/// The map `a ↦ a^(q^k)`, by whichever is cheaper.
pub enum FrobeniusPower<F: FiniteField> {
    Power(BigUint),
    Composition(Composer<F>),
}

impl<F: FiniteField> FrobeniusPower<F> {
    /// `image` is `X^(q^k)`, and the map will be applied about `uses` times.
    pub fn new(modulus: &Modulus<F>, image: &Poly<F>, k: usize, uses: usize, budget: &Budget) -> Result<Self> {
        let (q, root) = (modulus.ring.base().order(), modulus.degree().isqrt());
        // Both costs are in modular products: 3/2 for each bit of the exponent, against the tables and their use.
        if 3 * k * q.bits() as usize / 2 <= root / 4 + 2 * root / uses.max(1) {
            return Ok(Self::Power(num_traits::pow(q, k)));
        }
        Composer::new(modulus, image, uses, budget).map(Self::Composition)
    }

    pub fn apply(&self, modulus: &Modulus<F>, a: &Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        budget.check()?;
        match self {
            Self::Power(exponent) => modulus.pow(a, exponent, budget),
            Self::Composition(composer) => composer.compose(modulus, a),
        }
    }
}

/// `a + σ(a) + … + σ^(count−1)(a)` in O(log count) compositions, where σ takes `X` to `image = X^(q^k)`.
pub fn orbit_sum<F: FiniteField>(
    modulus: &Modulus<F>,
    (image, k): (&Poly<F>, usize),
    a: &Poly<F>,
    count: usize,
    budget: &Budget,
) -> Result<Poly<F>> {
    let ring = modulus.ring;
    // `block` sums the first 2^bit terms, and `total` as many as the lower bits of `count` say.
    let (mut image, mut block, mut total) = (image.clone(), a.clone(), ring.zero());
    for bit in 0..count.ilog2() {
        let shift = FrobeniusPower::new(modulus, &image, k << bit, 3, budget)?;
        let apply = |residue: &Poly<F>| shift.apply(modulus, residue, budget);
        let is_last = bit + 1 == count.ilog2();
        let next_total = || -> Result<Poly<F>> {
            let total = if count >> bit & 1 == 1 { ring.add(&block, &apply(&total)?) } else { total.clone() };
            if is_last { apply(&apply(&total)?) } else { Ok(total) }
        };
        let next_image = || if is_last { Ok(ring.zero()) } else { apply(&image) };
        let is_large = modulus.degree() >= PARALLEL_DEGREE;
        let (next_total, (shifted, next_image)) =
            parallel::join(is_large, next_total, || parallel::join(is_large, || apply(&block), next_image));
        (total, block, image) = (next_total?, ring.add(&block, &shifted?), next_image?);
    }
    Ok(ring.add(&block, &total))
}
