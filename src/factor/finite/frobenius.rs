//! The Frobenius map `a ↦ a^q` of `F_q[X]/(f)`, which is composition with `X^q`.

use num_bigint::BigUint;

use crate::algebra::cutoffs::{PARALLEL_DEGREE, RESIDUE_KERNEL_GAIN};
use crate::algebra::{Budget, FiniteField, Result, Ring, parallel};
use crate::poly::{Composer, Modulus, Poly};
use crate::rings::random_element;

/// A sum over an orbit grows by this factor for each table of powers, which costs more than a composition.
const RADIX: usize = 4;

/// `X^q` modulo `f`.
pub fn frobenius<F: FiniteField>(modulus: &Modulus<F>, budget: &Budget) -> Result<Poly<F>> {
    modulus.pow(&modulus.variable()?, &modulus.ring.base().order(), budget)
}

pub fn random_residue<F: FiniteField>(modulus: &Modulus<F>, rng: &mut fastrand::Rng) -> Poly<F> {
    modulus.ring.polynomial((0..modulus.degree()).map(|_| random_element(modulus.ring.base(), rng)).collect())
}

/// The map `a ↦ a^(q^k)`, by whichever is cheapest.
pub enum FrobeniusPower<F: FiniteField> {
    Power(BigUint),
    /// One composition, so many times over.
    Compositions(Composer<F>, usize),
}

impl<F: FiniteField> FrobeniusPower<F> {
    /// `image` is `X^(q^k)`, and the map will be applied about `uses` times.
    pub fn new(modulus: &Modulus<F>, image: &Poly<F>, k: usize, uses: usize, budget: &Budget) -> Result<Self> {
        let (q, root, uses) = (modulus.ring.base().order(), modulus.degree().isqrt(), uses.max(1));
        // The cost of one use in modular products, with its share of the tables.
        let products = k * (q.bits() + q.count_ones() - 2) as usize;
        let by_powering = if modulus.kernel().is_some() { products / RESIDUE_KERNEL_GAIN } else { products };
        let by_image = root / 4 + 2 * root / uses;
        // Composing with `X^q` takes `q` transforms and a reduction, where a product takes one and a reduction.
        let by_monomial = |q: usize| (k * (q + 5)).div_ceil(6) + q / uses;

        match usize::try_from(&q) {
            Ok(q) if q <= root && by_monomial(q) < by_powering.min(by_image) => {
                Ok(Self::Compositions(Composer::of_monomial(modulus, q, budget)?, k))
            }
            _ if by_powering <= by_image => Ok(Self::Power(num_traits::pow(q, k))),
            _ => Ok(Self::Compositions(Composer::new(modulus, image, uses, budget)?, 1)),
        }
    }

    pub fn apply(&self, modulus: &Modulus<F>, a: &Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        budget.check()?;
        match self {
            _ if a.is_constant() => Ok(a.clone()),
            Self::Power(exponent) => modulus.pow(a, exponent, budget),
            Self::Compositions(composer, times) => {
                (0..*times).try_fold(a.clone(), |a, _| budget.check().and_then(|()| composer.compose(modulus, &a)))
            }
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
    let (ring, is_large) = (modulus.ring, modulus.degree() >= PARALLEL_DEGREE);
    // `block` sums the first `span` terms, and `total` as many as the digits of `count` below `span` say.
    let (mut image, mut block, mut total, mut span) = (image.clone(), a.clone(), ring.zero(), 1);
    loop {
        let shift = FrobeniusPower::new(modulus, &image, k * span, 2 * RADIX, budget)?;
        let apply = |residue: &Poly<F>| shift.apply(modulus, residue, budget);
        // Puts `times` blocks in front of the terms of `sum`.
        let prefixed = |sum: &Poly<F>, times: usize| {
            (0..times).try_fold(sum.clone(), |sum, _| Ok(ring.add(&block, &apply(&sum)?)))
        };
        if count / span < 2 * RADIX {
            return prefixed(&total, count / span);
        }
        let ((next_total, next_block), next_image) = parallel::join(
            is_large,
            || parallel::join(is_large, || prefixed(&total, count / span % RADIX), || prefixed(&block, RADIX - 1)),
            || (1..RADIX).try_fold(image.clone(), |image, _| apply(&image)),
        );
        (total, block, image, span) = (next_total?, next_block?, next_image?, span * RADIX);
    }
}
