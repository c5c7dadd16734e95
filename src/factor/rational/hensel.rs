//! Hensel lifting of a factorisation modulo `p`, through a tree that keeps its Bézout cofactors.
//!
//! If `f = g·h + q·e`, and `a·h + b·g ≡ e` modulo `q`, then `f ≡ (g + q·a)·(h + q·b)` modulo `q²`. The cofactors in
//! `s·g + t·h ≡ 1` give `a = e·t mod g` and `b = e·s mod h`. So doubling the precision needs no arithmetic modulo `q²`.

use num_bigint::{BigInt, BigUint};

use crate::algebra::cutoffs::PARALLEL_LIFT_DEGREE;
use crate::algebra::{Budget, Error, FiniteField, Result, Ring, parallel};
use crate::poly::{Modulus, Poly, Polynomial, PolynomialRing};
use crate::rings::integers::{IntegerPolynomial, primitive_part};
use crate::rings::{BigPrimeField, Integers, PrimeField};

/// `(Z/p^k)[X]`.
pub type LocalRing = PolynomialRing<BigPrimeField>;
pub type Local = Poly<BigPrimeField>;

/// The integers modulo a prime power, in a type that is otherwise a field. Lifting divides by units only.
pub trait Residues: FiniteField {
    fn modulo(n: &BigUint) -> Self;

    /// The integer of least magnitude that `a` stands for.
    fn centred(&self, a: &Self::Element) -> BigInt;
}

/// For an odd prime, at any precision.
impl Residues for BigPrimeField {
    fn modulo(n: &BigUint) -> Self {
        Self::modulo(n)
    }

    fn centred(&self, a: &Self::Element) -> BigInt {
        self.centred(a)
    }
}

/// For any prime, while its power fits a word.
impl Residues for PrimeField {
    fn modulo(n: &BigUint) -> Self {
        debug_assert!(n.bits() <= 64);
        Self::modulo(n.iter_u64_digits().next().unwrap_or(1))
    }

    fn centred(&self, a: &u64) -> BigInt {
        BigInt::from(*a) - if *a > self.p() / 2 { self.p() } else { 0 }
    }
}

/// The monic factors of an integer polynomial modulo a power of a prime.
pub struct Lifting<'a> {
    f: &'a IntegerPolynomial,
    p: BigUint,
    pub precision: u32,
    tree: Node,
}

/// A monic factor, with coefficients as integers so that they outlast a change of precision.
struct Node {
    product: IntegerPolynomial,
    split: Option<Box<Split>>,
}

/// `s·g + t·h = 1`, to at least half the precision of `g` and `h`.
struct Split {
    g: Node,
    h: Node,
    s: IntegerPolynomial,
    t: IntegerPolynomial,
}

impl<'a> Lifting<'a> {
    /// `factors` are monic and coprime, and their product is `f` up to a unit.
    pub fn new(
        f: &'a IntegerPolynomial,
        ring: &PolynomialRing<PrimeField>,
        factors: &[Polynomial<u64>],
        budget: &Budget,
    ) -> Result<Self> {
        Ok(Self { f, p: ring.base().p().into(), precision: 1, tree: factor_tree(ring, factors, budget)?.0 })
    }

    /// Lifts until the modulus has at least `bits` bits, and returns its ring and the factors in their first order.
    pub fn lift_to<R: Residues>(&mut self, bits: u64, budget: &Budget) -> Result<(PolynomialRing<R>, Vec<Poly<R>>)> {
        let target = (bits.div_ceil(self.p.bits() - 1) as u32).max(self.precision);
        let precisions = std::iter::successors(Some(target), |&k| (k > 1).then(|| k.div_ceil(2)));
        let precisions: Vec<u32> = precisions.filter(|&k| k > self.precision).collect();
        for &precision in precisions.iter().rev() {
            budget.report("lifting factors", self.precision as usize, Some(target as usize))?;
            let [old, new] = [self.precision, precision].map(|k| self.ring::<R>(k));
            self.tree.lift(&old, centred(&new, &new.monic(&reduce(&new, self.f))?), budget)?;
            self.precision = precision;
        }
        let (ring, mut leaves) = (self.ring(target), Vec::new());
        self.tree.collect_leaves(&ring, &mut leaves);
        Ok((ring, leaves))
    }

    fn ring<R: Residues>(&self, precision: u32) -> PolynomialRing<R> {
        PolynomialRing::new(R::modulo(&self.p.pow(precision)))
    }
}

pub fn reduce<R: Residues>(ring: &PolynomialRing<R>, f: &IntegerPolynomial) -> Poly<R> {
    ring.map(f, |c| ring.base().integer(c))
}

/// The integer polynomial with the smallest coefficients.
pub fn centred<R: Residues>(ring: &PolynomialRing<R>, f: &Poly<R>) -> IntegerPolynomial {
    Polynomial { coefficients: f.coefficients().iter().map(|c| ring.base().centred(c)).collect() }
}

/// The primitive factor of `f` that these local factors make up, if they do and the precision is enough.
pub fn true_factor<'a>(
    ring: &LocalRing,
    f: &IntegerPolynomial,
    locals: impl Iterator<Item = &'a Local>,
) -> IntegerPolynomial {
    let lead = ring.base().integer(&f.coefficients()[f.deg()]);
    primitive_part(&centred(ring, &ring.scale(&lead, &ring.product(&locals.cloned().collect::<Vec<_>>()))))
}

/// The tree of the factors, and their product.
fn factor_tree(
    ring: &PolynomialRing<PrimeField>,
    factors: &[Polynomial<u64>],
    budget: &Budget,
) -> Result<(Node, Polynomial<u64>)> {
    let widen = |f: &Polynomial<u64>| Polynomial { coefficients: f.coefficients().iter().map(|&c| c.into()).collect() };
    if let [leaf] = factors {
        return Ok((Node { product: widen(leaf), split: None }, leaf.clone()));
    }
    let (left, right) = split_by_degree(factors);
    let ((g_node, g), (h_node, h)) = (factor_tree(ring, left, budget)?, factor_tree(ring, right, budget)?);
    let s = ring.inverse_mod(&g, &h, budget)?.ok_or(Error::Internal("factors share a root"))?;
    let t = ring.cofactor(&ring.sub(&ring.one(), &ring.mul(&s, &g)), &h, budget)?;
    let (product, split) = (ring.mul(&g, &h), Split { g: g_node, h: h_node, s: widen(&s), t: widen(&t) });
    Ok((Node { product: widen(&product), split: Some(Box::new(split)) }, product))
}

/// Two or more factors, in halves of about equal degree. That keeps a large factor near the root, where it is lifted
/// least often.
fn split_by_degree(factors: &[Polynomial<u64>]) -> (&[Polynomial<u64>], &[Polynomial<u64>]) {
    let half = factors.iter().map(Polynomial::deg).sum::<usize>() / 2;
    let (mut count, mut degree) = (1, factors[0].deg());
    while count + 1 < factors.len() && degree + factors[count].deg() / 2 < half {
        degree += factors[count].deg();
        count += 1;
    }
    factors.split_at(count)
}

impl Node {
    /// Splits `product`, which agrees with the present one modulo the `q` of `ring`, modulo `q²`.
    fn lift<R: Residues>(
        &mut self,
        ring: &PolynomialRing<R>,
        product: IntegerPolynomial,
        budget: &Budget,
    ) -> Result<()> {
        budget.check()?;
        self.product = product;
        let Some(split) = &mut self.split else { return Ok(()) };
        let [g, h, s, t] = [&split.g.product, &split.h.product, &split.s, &split.t].map(|f| reduce(ring, f));
        let (modulo_g, modulo_h) = (Modulus::new(ring, &g)?, Modulus::new(ring, &h)?);
        let share = |error: &Poly<R>, cofactor: &Poly<R>, modulus: &Modulus<R>| {
            modulus.mul(&modulus.reduce(error.clone())?, cofactor)
        };

        // The cofactors catch up only now, so that the last and dearest step never lifts them.
        let shortfall = ring.sub(&ring.one(), &ring.add(&ring.mul(&s, &g), &ring.mul(&t, &h)));
        let s = ring.add(&s, &share(&shortfall, &s, &modulo_h)?);
        let t = ring.add(&t, &share(&shortfall, &t, &modulo_g)?);
        (split.s, split.t) = (centred(ring, &s), centred(ring, &t));

        let (integers, q) = (PolynomialRing::new(Integers), BigInt::from(ring.base().characteristic()));
        let excess = integers.sub(&self.product, &integers.mul(&split.g.product, &split.h.product));
        let error = ring.map(&excess, |c| ring.base().integer(&(c / &q)));
        let lift_half = |half: &mut Self, cofactor: &Poly<R>, modulus: &Modulus<R>| {
            let correction = integers.scale(&q, &centred(ring, &share(&error, cofactor, modulus)?));
            half.lift(ring, integers.add(&half.product, &correction), budget)
        };
        let (left, right) = parallel::join(
            self.product.deg() >= PARALLEL_LIFT_DEGREE,
            || lift_half(&mut split.g, &t, &modulo_g),
            || lift_half(&mut split.h, &s, &modulo_h),
        );
        left.and(right)
    }

    fn collect_leaves<R: Residues>(&self, ring: &PolynomialRing<R>, leaves: &mut Vec<Poly<R>>) {
        match &self.split {
            Some(split) => [&split.g, &split.h].iter().for_each(|child| child.collect_leaves(ring, leaves)),
            None => leaves.push(reduce(ring, &self.product)),
        }
    }
}
