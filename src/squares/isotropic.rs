//! The cases that Algorithm 2 does not cover: `−h = k²`, where the form is `(x + ky)(x − ky)`, and characteristic 2.

use super::form::PolyPair;
use super::parts::{Question, parts};
use super::{Answer, TwoSquares, Witness};
use crate::algebra::cutoffs::BALANCED_SPLIT_DEGREE;
use crate::algebra::{Error, Field, Result, Ring};
use crate::factor::{Factors, square_root};
use crate::poly::{Poly, PolynomialRing};

/// `[(f + g)/2, (f − g)/2k]`, whose norm is `f·g`.
pub fn pair_of<F: Field>(ring: &PolynomialRing<F>, f: &Poly<F>, g: &Poly<F>, k: &F::Element) -> Result<PolyPair<F>> {
    let field = ring.base();
    let [half, over_k] = [&field.small(2), k].map(|c| field.inverse(c).ok_or(Error::DivisionByZero));
    let half = half?;
    Ok([ring.scale(&half, &ring.add(f, g)), ring.scale(&field.mul(&half, &over_k?), &ring.sub(f, g))])
}

/// Writes `m` as `f·g` with degrees as close as comes cheaply.
pub fn solve<F: Factors>(question: &Question<F>, k: &F::Element) -> Result<PolyPair<F>> {
    let TwoSquares { m, budget, .. } = question;
    let (ring, field) = (&question.form.ring, question.form.ring.base());
    if m.is_zero() {
        return Ok(if question.is_proper {
            [ring.constant(k.clone()), ring.one()]
        } else {
            [ring.zero(), ring.zero()]
        });
    }
    let [f, g] = match question.root {
        Some(z) => {
            let f = ring.gcd(m, &ring.sub(z, &ring.constant(k.clone())), budget)?;
            [ring.monic(&ring.cofactor(m, &f, budget)?)?, f]
        }
        None => balance(question)?,
    };
    let unit = field.mul(&ring.lead(m), &field.mul(&ring.inverse_of_lead(&f)?, &ring.inverse_of_lead(&g)?));
    match square_root(field, &unit, budget)? {
        Some(root) => pair_of(ring, &ring.scale(&root, &f), &ring.scale(&root, &g), k),
        None => pair_of(ring, &f, &ring.scale(&unit, &g), k),
    }
}

/// Deals the factors to two heaps, the largest first. For a proper pair, equal factors stay together.
fn balance<F: Factors>(question: &Question<F>) -> Result<[Poly<F>; 2]> {
    let ring = &question.form.ring;
    let (mut shared, mut pieces) = (Vec::new(), Vec::new());
    for (part, multiplicity) in parts(question)? {
        let (own, both) = if question.is_proper { (multiplicity, 0) } else { (multiplicity % 2, multiplicity / 2) };
        shared.push(ring.pow(&part, &both.into()));
        let is_cheap = own > 0 && part.deg() <= BALANCED_SPLIT_DEGREE;
        let factors = if is_cheap { F::irreducible_factors(ring, &part, &question.budget)? } else { vec![part] };
        pieces.extend(factors.iter().map(|factor| ring.pow(factor, &own.into())));
    }
    pieces.sort_by_cached_key(|piece| std::cmp::Reverse(piece.deg()));
    let mut heaps = [ring.product(&shared), ring.product(&shared)];
    for piece in pieces {
        let lighter = usize::from(heaps[1].deg() < heaps[0].deg());
        heaps[lighter] = ring.mul(&heaps[lighter], &piece);
    }
    Ok(heaps)
}

/// With a constant weight `k²` the form is `(x + ky)²`. With a weight of degree 1, the derivative of `m` gives `y`.
pub fn solve_in_characteristic_two<F: Factors>(question: &Question<F>) -> Result<Answer<Poly<F>, PolyPair<F>>> {
    let TwoSquares { form, m, .. } = question;
    let (ring, field) = (&form.ring, form.ring.base());
    let root = |f: &Poly<F>| ring.map(&ring.deflate(f, 0, 2), |c| field.characteristic_root(c));
    let derivative = ring.derivative(m);
    let y = match derivative.degree() {
        _ if !form.h.is_constant() => root(&ring.scale(&ring.inverse_of_lead(&form.h)?, &derivative)),
        Some(degree) => return Ok(Answer::no(Witness::Exponent(degree + 1))),
        None if question.is_proper => ring.one(),
        None => ring.zero(),
    };
    Ok(Answer::Yes([root(&ring.sub(m, &form.weigh(ring.square(&y)))), y]))
}
