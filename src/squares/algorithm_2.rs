//! The paper's Algorithm 2: Euclid on `(m, z)`, stopped half-way.
//!
//! With `m` dividing `z² + h`, every remainder `x ≡ y·z` has `x² + h·y² ≡ 0` modulo `m`. At the first one of
//! degree at most `deg m / 2` that sum has degree at most `deg m`. It is not zero unless `−h` is a square, so it
//! is a constant times `m`. The remainder may be `z` itself, where the printed algorithm divides once too often.

use std::ops::ControlFlow;

use super::form::{NormForm, Pair};
use crate::algebra::{Budget, Error, Field, Result, Ring};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::reconstruct::{GlobalField, reconstruct};

pub fn check_root<F: Field>(
    form: &NormForm<PolynomialRing<F>>,
    m: &Poly<F>,
    z: &Poly<F>,
    budget: &Budget,
) -> Result<()> {
    let ring = &form.ring;
    let value = ring.add(&ring.square(z), &form.h);
    let divides = value.is_zero() || (!m.is_zero() && ring.exact_quotient(&value, m, budget)?.is_some());
    if divides { Ok(()) } else { Err(Error::NotARoot) }
}

/// A pair whose norm is a constant times `m`, which is not constant.
pub fn halfway<F: Field>(ring: &PolynomialRing<F>, m: &Poly<F>, z: &Poly<F>, budget: &Budget) -> Result<[Poly<F>; 2]> {
    Ok(first_short(m, around_the_middle(ring, m, z, budget)?))
}

fn around_the_middle<F: Field>(
    ring: &PolynomialRing<F>,
    m: &Poly<F>,
    z: &Poly<F>,
    budget: &Budget,
) -> Result<[[Poly<F>; 2]; 2]> {
    ring.remainders_around(m, &ring.remainder(z, m)?, m.deg() / 2, budget)
}

fn first_short<E>(m: &Polynomial<E>, [upper, lower]: [[Polynomial<E>; 2]; 2]) -> [Polynomial<E>; 2] {
    if upper[0].deg() <= m.deg() / 2 { upper } else { lower }
}

/// The same from a `z` that has yet to be checked.
///
/// For a constant weight the palindrome does that for free. If the middle remainders are `r = c·t'` and
/// `c·r' = −h·t`, then `z² + h` times either of the coprime cofactors `t` and `t'` is 0 modulo `m`.
pub fn from_root<F: Field>(
    form: &NormForm<PolynomialRing<F>>,
    m: &Poly<F>,
    z: &Poly<F>,
    budget: &Budget,
) -> Result<[Poly<F>; 2]> {
    let ring = &form.ring;
    let middle = around_the_middle(ring, m, z, budget)?;
    let [[r, t], [next_r, next_t]] = &middle;
    let c = ring.base().mul(&ring.lead(r), &ring.inverse_of_lead(next_t)?);
    if !ring.equals(r, &ring.scale(&c, next_t))
        || !ring.equals(&ring.scale(&c, next_r), &ring.neg(&form.weigh(t.clone())))
    {
        check_root(form, m, z, budget)?;
    }
    Ok(first_short(m, middle))
}

/// The same over Q or a number field, with a monic `x`, where `root` makes the image of `z` from those of `m`
/// and the `sources`.
///
/// No prime is unlucky: the images of `x` and `y` stay coprime, because `z − √−h` and `z + √−h` differ by a unit.
pub fn halfway_modulo_primes<K: GlobalField>(
    form: &NormForm<PolynomialRing<K>>,
    m: &Poly<K>,
    sources: &[&Poly<K>],
    root: impl Fn(&PolynomialRing<K::Image>, &Poly<K::Image>, &[Poly<K::Image>]) -> Result<Poly<K::Image>>,
    budget: &Budget,
) -> Result<Pair<PolynomialRing<K>>> {
    let (ring, half) = (&form.ring, m.deg() / 2);
    let monic = ring.monic(m)?;
    let inputs: Vec<_> = [m, &form.h].iter().chain(sources).copied().map(Polynomial::coefficients).collect();
    let solve = |ring: &PolynomialRing<K::Image>, images: &[Poly<K::Image>]| {
        let [x, y] = halfway(ring, &images[0], &root(ring, &images[0], &images[2..])?, budget)?;
        let scale = ring.inverse_of_lead(&x)?;
        Ok(ControlFlow::Continue([x, y].iter().flat_map(|f| ring.padded(&ring.scale(&scale, f), half + 1)).collect()))
    };
    reconstruct(ring.base(), &inputs, 0, budget, solve, |mut x| {
        let y = x.split_off(half + 1);
        let pair = [x, y].map(|coefficients| ring.polynomial(coefficients));
        Ok(ring.equals(&form.norm(pair.each_ref()), &monic).then_some(pair))
    })
}

/// Checks the root, then runs Algorithm 2 modulo primes.
pub fn from_global_root<K: GlobalField>(
    form: &NormForm<PolynomialRing<K>>,
    m: &Poly<K>,
    z: &Poly<K>,
    budget: &Budget,
) -> Result<Pair<PolynomialRing<K>>> {
    check_root(form, m, z, budget)?;
    halfway_modulo_primes(form, m, &[z], |_, _, images| Ok(images[0].clone()), budget)
}
