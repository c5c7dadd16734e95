//! Over a finite field: two squares where the criterion allows, and else three of balanced degree (Serre).
//!
//! With `a² + b² = −1`, the squares of `a(u − v) + bw`, `b(u − v) − aw` and `u + v` add up to `4uv − w²`. So `w` is
//! drawn until `m + w²` splits into two halves.

use super::super::parts::Question;
use super::super::{Answer, Witness, two_squares};
use super::result::{Found, Squares};
use crate::algebra::{Error, FiniteField, Result, Ring};
use crate::factor::factor;
use crate::poly::{Poly, PolynomialRing};
use crate::rings::random_element;

/// A few polynomials over F_3 have no such halves, so after this many draws the degrees may be one higher.
const DRAWS_PER_DEGREE: usize = 600;

pub fn several_squares<F: FiniteField>(question: &Question<F>) -> Found<F> {
    match question.solve()? {
        Answer::No { witness, .. } if !matches!(witness, Witness::Exponent(_)) => {
            Ok(Answer::Yes(Squares::new(three_squares(question)?, 3, Some(witness))))
        }
        answer => answer.map(|found| Squares::new(vec![found.x, found.y], 2, None)),
    }
}

fn three_squares<F: FiniteField>(question: &Question<F>) -> Result<Vec<Poly<F>>> {
    let (ring, m, budget) = (question.ring(), question.m, &question.budget);
    let minus_one = two_squares(ring, &ring.small(-1))?.yes().ok_or(Error::Internal("a constant is no norm"))?;
    let (a, b, mut rng) = (minus_one.x, minus_one.y, budget.rng());
    // By the end, the limit on the degrees has passed that of m itself.
    for draw in 0..DRAWS_PER_DEGREE * (m.deg() + 2) {
        budget.report("looking for two halves", draw, None)?;
        let max_degree = m.deg().div_ceil(2) + draw / DRAWS_PER_DEGREE;
        // A short w leaves an odd degree, which has two ways to be halved.
        let length = if draw == 0 { 0 } else { max_degree + usize::from(draw % 4 == 0) };
        let w = ring.trimmed((0..length).map(|_| random_element(ring.base(), &mut rng)).collect());
        let product = ring.add(m, &ring.square(&w));
        let Some(u) = divisor_within(ring, &product, max_degree, question)? else { continue };
        let v = ring.cofactor(&product, &ring.scale(&ring.base().small(4), &u), budget)?;
        let difference = ring.sub(&u, &v);
        let first = ring.add(&ring.mul(&a, &difference), &ring.mul(&b, &w));
        return Ok(vec![ring.add(&u, &v), first, ring.sub(&ring.mul(&b, &difference), &ring.mul(&a, &w))]);
    }
    Err(Error::Internal("the draws ran out"))
}

/// A divisor such that neither it nor its cofactor passes the degree `max_degree`.
fn divisor_within<F: FiniteField>(
    ring: &PolynomialRing<F>,
    f: &Poly<F>,
    max_degree: usize,
    question: &Question<F>,
) -> Result<Option<Poly<F>>> {
    if f.is_zero() {
        return Ok(Some(ring.one()));
    }
    let factors = factor(ring, f, &question.budget)?.factors;
    let primes: Vec<_> = factors.iter().flat_map(|(prime, count)| std::iter::repeat_n(prime, *count)).collect();
    // For each degree, the first prime with which it can be made up.
    let mut last_prime: Vec<Option<usize>> = vec![None; max_degree + 1];
    for (index, prime) in primes.iter().enumerate() {
        for degree in (prime.deg()..=max_degree).rev() {
            let is_reached = degree == prime.deg() || last_prime[degree - prime.deg()].is_some();
            last_prime[degree] = last_prime[degree].or(is_reached.then_some(index));
        }
    }
    let reached = (f.deg().saturating_sub(max_degree)..=max_degree)
        .rev()
        .find(|&degree| degree == 0 || last_prime[degree].is_some());
    Ok(reached.map(|mut degree| {
        let mut chosen = Vec::new();
        while let Some(index) = last_prime[degree] {
            chosen.push(primes[index].clone());
            degree -= primes[index].deg();
        }
        ring.product(&chosen)
    }))
}
