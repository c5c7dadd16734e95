//! From `Σ weight·base²` to plain squares, as few as the form `⟨weights⟩` allows.
//!
//! That form lies in `k` squares exactly when more weights can make it one of rank `k` with a square determinant and
//! trivial Hasse invariants (Hasse and Minkowski). Its lattice can then be enlarged, prime by prime, until it is
//! unimodular. Below rank 8 that makes it `Z^k`, and LLL finds the orthonormal basis.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::fractions::{gcd, reduced as fraction};
use crate::arith::lattice::{Row, combination, dot, exact, identity};
use crate::arith::modular::{is_locally_a_norm, sqrt_mod_prime, unit_classes};
use crate::arith::subspace::{kernel, lattice_of, reduced};
use crate::poly::PolynomialRing;
use crate::primes::factoring::Factoring;
use crate::primes::primality::primes_from;
use crate::rings::{RationalPolynomial, Rationals};

/// A positive weight and a base.
pub type Weighted = (BigRational, RationalPolynomial);

const LOST: Error = Error::Internal("a sum of squares was lost");

/// Positive square-free weights, and 2 with every prime that divides one.
#[derive(Clone)]
struct Diagonal {
    weights: Row,
    primes: Vec<BigUint>,
}

/// Plain squares with the same sum, if `max_rank` can do. Factoring may take the `effort`, or else its usual one.
pub fn plain_squares(
    terms: &[Weighted],
    max_rank: usize,
    (hints, effort): (&[BigInt], Option<u64>),
    budget: &Budget,
) -> Result<Option<Vec<RationalPolynomial>>> {
    let ring = PolynomialRing::new(Rationals);
    let (mut form, mut bases) = (Diagonal { weights: Vec::new(), primes: vec![2u32.into()] }, Vec::new());
    for (weight, base) in terms {
        let n = weight.numer() * weight.denom();
        let known =
            hints.iter().cloned().chain(form.primes.iter().cloned().map(Into::into)).chain([weight.denom().clone()]);
        let mut factoring = Factoring::new(n.magnitude(), &known.collect::<Row>(), budget)?;
        effort.inspect(|&effort| factoring.limit_effort(effort));
        let mut primes = Vec::new();
        while let Some(power) = factoring.next_prime(|part| part.exponent % 2 == 1)? {
            primes.extend((power.exponent % 2 == 1).then_some(power.base));
        }
        let square_free = BigInt::from(primes.iter().product::<BigUint>());
        bases.push(ring.scale(&fraction((n / &square_free).sqrt(), weight.denom().clone()), base));
        form = form.with(square_free, primes);
    }
    let completions = (terms.len()..=max_rank).map(|rank| form.completed(rank, budget).transpose());
    let Some(whole) = completions.flatten().next().transpose()? else { return Ok(None) };
    let (basis, denominator) = whole.orthonormal_basis(budget)?;
    // The coordinate of a vector along one of an orthonormal basis is their inner product.
    let value = |row: &Row| {
        let share = |((base, weight), entry): ((&RationalPolynomial, &BigInt), &BigInt)| {
            ring.scale(&fraction(weight * entry, denominator.clone()), base)
        };
        bases.iter().zip(&whole.weights).zip(row).map(share).fold(ring.zero(), |sum, share| ring.add(&sum, &share))
    };
    Ok(Some(basis.iter().map(value).filter(|value| !value.is_zero()).collect()))
}

impl Diagonal {
    fn with(&self, weight: BigInt, primes: impl IntoIterator<Item = BigUint>) -> Self {
        let new = primes.into_iter().filter(|p| !self.primes.contains(p));
        Self {
            weights: [&self.weights[..], &[weight]].concat(),
            primes: self.primes.iter().cloned().chain(new).collect(),
        }
    }

    /// Square-free, like the weights.
    fn determinant(&self) -> BigInt {
        self.weights.iter().fold(BigInt::ONE, |product, weight| &product * weight / gcd(&product, weight).pow(2))
    }

    fn is_trivial_at(&self, p: &BigUint) -> bool {
        let pairs = self.weights.iter().enumerate().flat_map(|(i, a)| self.weights[..i].iter().map(move |b| (a, b)));
        pairs.filter(|(a, b)| !is_locally_a_norm(a, b, p)).count() % 2 == 0
    }

    /// With the one more weight that makes the determinant a square.
    fn closed(&self) -> Self {
        self.with(self.determinant(), [])
    }

    /// A form of this rank that starts with this one and is a sum of squares.
    fn completed(&self, rank: usize, budget: &Budget) -> Result<Option<Self>> {
        let is_squares = |form: &Self| form.determinant().is_one() && form.primes.iter().all(|p| form.is_trivial_at(p));
        match rank - self.weights.len() {
            0 => Ok(Some(self.clone()).filter(is_squares)),
            1 => Ok(Some(self.closed()).filter(is_squares)),
            2 => self.completed_by_two(budget),
            // Three more always do, and nearly any first one will.
            _ => {
                let firsts =
                    [1].into_iter().chain(primes_from(2)).map(|q| self.with(q.into(), (q > 1).then(|| q.into())));
                firsts.map(|form| form.completed(rank, budget)).find_map(Result::transpose).transpose()
            }
        }
    }

    /// The first new weight has each prime at which no unit would do, and one more prime that gives it the right
    /// square classes. By the product formula the form is trivial at that one too.
    fn completed_by_two(&self, budget: &Budget) -> Result<Option<Self>> {
        let mut start = BigInt::ONE;
        for p in &self.primes {
            let units = || unit_classes(p).into_iter();
            let will_do = |weight: BigInt| self.with(weight, []).closed().is_trivial_at(p);
            if !units().any(will_do) {
                if !units().any(|unit| will_do(unit * BigInt::from(p.clone()))) {
                    return Ok(None);
                }
                start *= BigInt::from(p.clone());
            }
        }
        for q in [1].into_iter().chain(primes_from(3)).filter(|&q| !self.primes.contains(&q.into())) {
            budget.check()?;
            let form = self.with(&start * q, (q > 1).then(|| q.into())).closed();
            if self.primes.iter().all(|p| form.is_trivial_at(p)) {
                return Ok(Some(form));
            }
        }
        Err(LOST)
    }

    /// Its rows, over one denominator.
    fn orthonormal_basis(&self, budget: &Budget) -> Result<(Vec<Row>, BigInt)> {
        let rank = self.weights.len();
        let (mut basis, mut denominator) = (identity(rank), BigInt::ONE);
        let inner = |u: &[BigInt], v: &[BigInt]| -> BigInt {
            self.weights.iter().zip(u).zip(v).map(|((w, u), v)| w * u * v).sum()
        };
        for p in self.primes.iter().cloned().map(BigInt::from) {
            // Each step takes p² out of the determinant.
            for _ in 0..self.weights.iter().filter(|weight| weight.is_multiple_of(&p)).count() / 2 {
                let scale = &denominator * &denominator;
                let gram: Vec<Row> =
                    basis.iter().map(|u| basis.iter().map(|v| inner(u, v) / &scale).collect()).collect();
                let vector = vector_to_divide(&gram, &p, budget)?;
                basis = lattice_of(&[vector], rank, &p).iter().map(|weights| combination(weights, &basis)).collect();
                denominator *= &p;
                exact::reduce(&mut basis, &inner, budget)?;
            }
        }
        let is_orthonormal = basis.iter().all(|row| inner(row, row) == &denominator * &denominator);
        is_orthonormal.then_some((basis, denominator)).ok_or(LOST)
    }
}

/// A vector `v` that ends in 1, for which `v/p` has whole inner products with the lattice and with itself.
fn vector_to_divide(gram: &[Row], p: &BigInt, budget: &Budget) -> Result<Row> {
    let (radical, mut rng) = (kernel(identity(gram.len()), gram.to_vec(), p, budget)?, budget.rng());
    let inner = |u: &Row, v: &Row| dot(&combination(u, gram), v) / p;
    budget.retry(|| {
        let mut draw = || combination(&radical.iter().map(|_| rng.u16(..).into()).collect::<Row>(), &radical);
        let (u, v) = (draw(), draw());
        // Where the line through the two meets the cone, by the formula for a quadratic. Modulo 2 a draw is enough.
        let discriminant = inner(&u, &v).pow(2) - inner(&u, &u) * inner(&v, &v);
        let root = if p.is_odd() { sqrt_mod_prime(&discriminant, p.magnitude(), budget)? } else { None };
        let weights =
            root.map_or([BigInt::ONE, BigInt::ZERO], |root| [inner(&v, &v), BigInt::from(root) - inner(&u, &v)]);
        let vector = reduced(combination(&weights, &[u, v]), p);
        let scale = vector.iter().rfind(|entry| !entry.is_zero()).and_then(|last| last.modinv(p));
        let scale = scale.filter(|_| inner(&vector, &vector).is_multiple_of(p));
        Ok(scale.map(|scale| reduced(vector.iter().map(|entry| entry * &scale).collect(), p)))
    })
}
