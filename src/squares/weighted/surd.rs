//! The continued fraction of `(z + √D)/n`, where `n` divides `z² − D`.
//!
//! Its complete quotients are `(P + √D)/Q`. The continuants `G` and `B` of the first `k` partial quotients, started from
//! `(−z, n)` and `(1, 0)`, have `G² − D·B² = (−1)^k·Q·n`.

use super::{GlobalRing, Shape, first_basis};
use crate::algebra::{Budget, Result, limits};
use crate::euclid::continuant_matrix;
use crate::squares::form::{NormForm, Pair};

#[derive(Clone)]
pub struct Surd<'a, R: GlobalRing> {
    ring: &'a R,
    floor_of_root: &'a R::Element,
    pub p: R::Element,
    pub q: R::Element,
    /// `(D − P²)/Q`, which spares each step a long square.
    previous_q: R::Element,
    is_odd: bool,
}

impl<'a, R: GlobalRing> Surd<'a, R> {
    /// The complete quotient at which the last two convergents are this basis, whose determinant is `±n`.
    pub fn at(
        form: &'a NormForm<R>,
        floor_of_root: &'a R::Element,
        n: &R::Element,
        basis: &[Pair<R>; 2],
    ) -> Result<Self> {
        let (ring, [last, before]) = (&form.ring, basis);
        let [inner_product, determinant] = form.mul(&form.conjugate(last), before);
        let over_determinant = |a: &R::Element| ring.div_rem(a, &determinant).map(|(quotient, _)| quotient);
        Ok(Self {
            ring,
            floor_of_root,
            p: ring.neg(&over_determinant(&inner_product)?),
            q: over_determinant(&form.norm(last.each_ref()))?,
            previous_q: ring.neg(&over_determinant(&form.norm(before.each_ref()))?),
            is_odd: determinant != *n,
        })
    }

    /// Goes on to the next complete quotient, and returns the partial quotient that was taken off.
    pub fn step(&mut self) -> Result<R::Element> {
        let ring = self.ring;
        let a = ring.floor(&ring.add(&self.p, self.floor_of_root), &self.q)?;
        let p = ring.sub(&ring.mul(&a, &self.q), &self.p);
        let q = ring.add(&self.previous_q, &ring.mul(&a, &ring.sub(&self.p, &p)));
        (self.previous_q, self.p, self.is_odd) = (std::mem::replace(&mut self.q, q), p, !self.is_odd);
        Ok(a)
    }

    pub fn is_reduced(&self) -> bool {
        self.ring.is_reduced(&self.p, &self.q, self.floor_of_root)
    }

    /// `(−1)^k·Q`: the norm of the last convergent over `n`.
    pub fn norm(&self) -> R::Element {
        if self.is_odd { self.ring.neg(&self.q) } else { self.q.clone() }
    }
}

/// The convergent that the quotients lead to from a basis, by a product tree.
pub fn convergent<R: GlobalRing>(ring: &R, [last, before]: &[Pair<R>; 2], quotients: &[R::Element]) -> Pair<R> {
    let [[whole, _], [without_first, _]] = continuant_matrix(ring, quotients);
    [0, 1].map(|k| ring.add(&ring.mul(&last[k], &whole), &ring.mul(&before[k], &without_first)))
}

/// For an indefinite form, the rows `[P, Q, a]` of the expansion for `z` or for `−z`, up to the solution with this `y`.
/// By Legendre's criterion one of the two has it, save for `D = 2` and `3`. Otherwise there are no rows.
pub fn expansion_towards<R: GlobalRing>(
    form: &NormForm<R>,
    [n, z]: [&R::Element; 2],
    y: &R::Element,
    budget: &Budget,
) -> Result<Vec<[R::Element; 3]>> {
    let ring = &form.ring;
    let Shape::Indefinite(floor_of_root) = ring.shape(&ring.neg(&form.h), budget)? else { return Ok(Vec::new()) };
    limits::STEPS_SIZE.check(ring.length(y))?;
    for z in [z.clone(), ring.neg(z)].into_iter().filter(|_| !ring.is_zero(y)) {
        let basis = first_basis(ring, n, &z);
        let (mut surd, mut rows) = (Surd::at(form, &floor_of_root, n, &basis)?, Vec::new());
        let (mut b, mut previous_b) = (ring.zero(), ring.one());
        while ring.length(&b) <= ring.length(y) {
            let (p, q, a) = (surd.p.clone(), surd.q.clone(), surd.step()?);
            (b, previous_b) = (ring.add(&ring.mul(&a, &b), &previous_b), b);
            rows.push([p, q, a]);
            let is_principal = R::constant_pairs(form, &surd.norm(), budget).next().transpose()?.is_some();
            if is_principal && ring.normalised(&b)? == ring.normalised(y)? {
                return Ok(rows);
            }
        }
    }
    Ok(Vec::new())
}
