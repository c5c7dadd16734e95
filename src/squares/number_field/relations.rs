//! `c = x² + h·y²` in any number field, by one step of Lagrange's descent and then relations among small values.
//!
//! On the lattice where `x ≡ y·√−h` modulo each large prime of `c`, those primes divide `x² + h·y²`. For a short vector
//! the rest is small, and often has small primes only. Such values generate few square classes, which quadratic
//! characters tell apart (Adleman). So elimination modulo 2 finds some whose product with `c` is a square.

use num_bigint::{BigInt, BigUint};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use super::constant::{Constant, Element, over};
use super::places::Prime;
use crate::algebra::{Budget, FiniteField, Result, Ring};
use crate::arith::lattice::{Row, combination, dot, exact, identity};
use crate::arith::random_index;
use crate::arith::subspace::{kernel, lattice_of};
use crate::factor::number_field::ideals::PrimeIdeal;
use crate::factor::{factor, square_root};
use crate::poly::PolynomialRing;
use crate::primes::sieve::primes_in;
use crate::real::rough_roots;
use crate::rings::rationals::from_integers;
use crate::rings::{BigPrimeField, Extension, NumberField};
use crate::squares::form::NormForm;

/// Beyond this degree, no value is small enough to be smooth.
const MAX_DEGREE: usize = 12;
/// The largest small prime and the number of vectors, in turn. Fewer primes give a shorter result.
const STAGES: [(u64, usize); 4] = [(20, 2000), (100, 10_000), (500, 60_000), (2500, 300_000)];
/// Characters beyond the number of classes. A product that passes them all is no square once in 2^this.
const SPARE_CHARACTERS: usize = 40;
/// Up to this, a norm in doubles is likely to round to the true one.
const MAX_NORM: f64 = (1u64 << 44) as f64;

/// `primes` are those that divide `c`.
pub fn represent(
    form: &NormForm<NumberField>,
    (c, h): (&Element, &BigRational),
    constant: &Constant,
    primes: &[Prime],
) -> Result<Option<[Element; 2]>> {
    let (Constant { model, budget, .. }, n) = (constant, constant.model.modulus.deg());
    if n > MAX_DEGREE {
        return Ok(None);
    }
    let (field, roots) = (&form.ring, rough_roots(&from_integers(&model.modulus), budget)?);
    let pair_of = |vector: &Row| {
        let part = |half: &[BigInt]| {
            model.in_a(&field.extension.polynomial_ring().trimmed(half.iter().cloned().map(Into::into).collect()))
        };
        [part(&vector[..n]), field.mul(&part(&vector[n..]), &field.integer(h.denom()))]
    };
    // The primes that may ramify have no congruence that is sure to serve, so they count as small too.
    let (ring, modulus) = (field.extension.polynomial_ring(), from_integers(&model.modulus));
    let bad = ring.resultant(&modulus, &ring.derivative(&modulus), budget)?.to_integer() * &constant.h;
    for (bound, tries) in STAGES {
        let (large, small): (Vec<_>, Vec<_>) = primes.iter().partition(|prime| prime.p > bound.into());
        let awkward =
            large.iter().filter(|prime| (bad.magnitude() % &prime.p).is_zero()).filter_map(|prime| prime.p.to_u64());
        let base: Vec<u64> = primes_in(2..bound + 1).into_iter().chain(awkward).collect();
        let count = 2 * (base.len() + n) + small.len() + SPARE_CHARACTERS;
        let ideals = PrimeIdeal::all(field, |_| true, budget);
        let is_of_use =
            |ideal: &Result<PrimeIdeal>| ideal.as_ref().map_or(true, |ideal| ideal.image(c).is_some_and(|c| c != 0));
        let ideals = ideals.filter(is_of_use).take(count).collect::<Result<Vec<_>>>()?;

        let lattices = [Lattice::new(constant, &roots, &large)?, Lattice::new(constant, &roots, &[])?];
        let (mut echelon, mut vectors, mut rng) = (Echelon::default(), Vec::new(), budget.rng());
        let of_c = characters(&ideals, c);
        for attempt in 0..tries {
            budget.report("looking for small norms", attempt, Some(tries))?;
            let Some(vector) = lattices[attempt % 2].smooth_vector(attempt, &base, &mut rng) else { continue };
            let mut class = characters(&ideals, &form.norm(pair_of(&vector).each_ref()));
            let has_c = attempt % 2 == 0;
            if has_c {
                class ^= &of_c;
            }
            vectors.push(vector);
            let Some(members) = echelon.include(class, has_c, vectors.len() - 1) else { continue };
            let chosen = vectors.iter().zip(0..).filter(|(_, index)| members.bit(*index));
            let pair = form.product(&chosen.map(|(vector, _)| pair_of(vector)).collect::<Vec<_>>());
            let norm = form.norm(pair.each_ref());
            let Some(root) = square_root(field, &field.mul(c, &norm), budget)? else { break };
            return over(form, pair.map(|part| field.mul(&part, &root)), &norm).map(Some);
        }
    }
    Ok(None)
}

/// One bit for each ideal, which is set if the element is no square there.
fn characters(ideals: &[PrimeIdeal], element: &Element) -> BigUint {
    let is_set = |ideal: &PrimeIdeal| ideal.image(element).is_some_and(|image| ideal.is_non_residue(image));
    ideals.iter().fold(BigUint::ZERO, |bits, ideal| bits << 1 | BigUint::from(is_set(ideal)))
}

/// Independent classes. Each comes with whether `c` is in it, and with the set of values that it is the product of.
#[derive(Default)]
struct Echelon(Vec<(BigUint, bool, BigUint)>);

impl Echelon {
    /// A set of values whose product with `c` is in the class of squares, if this one completes it.
    fn include(&mut self, mut class: BigUint, mut has_c: bool, index: usize) -> Option<BigUint> {
        let mut members = BigUint::ONE << index;
        for (known, known_has_c, known_members) in &self.0 {
            if class.bit(known.bits() - 1) {
                (class, has_c, members) = (class ^ known, has_c ^ known_has_c, members ^ known_members);
            }
        }
        if class.is_zero() {
            return has_c.then_some(members);
        }
        self.0.push((class, has_c, members));
        None
    }
}

/// Pairs `(x, y)` in `Z[b]`, as `2n` coordinates, on which the given primes divide the form.
struct Lattice {
    basis: Vec<Row>,
    /// The values of `x` and `y` at each root, for each row.
    values: Vec<Vec<[Complex64; 2]>>,
    h: f64,
    /// The `n`-th root of the norm of those primes.
    scale: f64,
}

impl Lattice {
    fn new(constant: &Constant, roots: &[Complex64], primes: &[&Prime]) -> Result<Self> {
        let (Constant { h, budget, .. }, n) = (constant, roots.len());
        let (mut basis, mut index_bits) = (identity(2 * n), 0.0);
        let gram = gram_matrix(roots);
        let length = |u: &[BigInt], v: &[BigInt]| {
            dot(&combination(&u[..n], &gram), &v[..n])
                + BigInt::from(h.magnitude().clone()) * dot(&combination(&u[n..], &gram), &v[n..])
        };
        for prime in primes {
            let Some(images) = congruence(&basis, prime, h, budget)? else { continue };
            let p = BigInt::from(prime.p.clone());
            let subspace = kernel(identity(2 * n), images, &p, budget)?;
            index_bits += (2 * n - subspace.len()) as f64 * p.to_f64().unwrap_or(f64::INFINITY).log2();
            basis = lattice_of(&subspace, 2 * n, &p).iter().map(|weights| combination(weights, &basis)).collect();
            exact::reduce(&mut basis, &length, budget)?;
        }
        exact::reduce(&mut basis, &length, budget)?;
        let value = |half: &[BigInt], root: Complex64| {
            half.iter().rev().fold(Complex64::ZERO, |value, c| value * root + c.to_f64().unwrap_or(f64::NAN))
        };
        let at_roots = |row: &Row| roots.iter().map(|&root| [value(&row[..n], root), value(&row[n..], root)]).collect();
        let (values, scale) = (basis.iter().map(at_roots).collect(), (index_bits / n as f64).exp2());
        Ok(Self { basis, values, h: h.to_f64().unwrap_or(f64::NAN), scale })
    }

    /// A random vector, from a box that grows with the attempts, if the rest of its norm seems to be smooth.
    fn smooth_vector(&self, attempt: usize, base: &[u64], rng: &mut fastrand::Rng) -> Option<Row> {
        let mut weights = vec![0i32; self.basis.len()];
        let steps = 1.0 + (attempt as f64).ln_1p() / 3.0 + (attempt as f64).powf(2.0 / weights.len() as f64) / 2.0;
        for _ in 0..random_index(rng, 1..steps as usize + 1) {
            weights[random_index(rng, 0..self.basis.len())] += if rng.bool() { 1 } else { -1 };
        }
        let at_root = |root: usize| {
            let sum = |part: usize| -> Complex64 {
                self.values.iter().zip(&weights).map(|(row, &weight)| row[root][part] * f64::from(weight)).sum()
            };
            (sum(0).powi(2) + self.h * sum(1).powi(2)).norm() / self.scale
        };
        let norm =
            Some((0..weights.len() / 2).map(at_root).product::<f64>()).filter(|norm| (0.5..MAX_NORM).contains(norm))?;
        let mut rest = norm.round() as u64;
        for p in base {
            while rest.is_multiple_of(*p) {
                rest /= p;
            }
        }
        (rest == 1).then(|| combination(&weights.into_iter().map(BigInt::from).collect::<Row>(), &self.basis))
    }
}

/// About `Σ |x(β)|²` over the roots, as a form in the coordinates of `x`. Rounding leaves it positive definite.
fn gram_matrix(roots: &[Complex64]) -> Vec<Row> {
    let rounded = |part: f64| BigInt::from_f64((part * 1e6).round()).unwrap_or_default();
    let of_power = |(k, unit): (usize, Row)| {
        let parts = roots.iter().map(|root| root.powi(k as i32)).flat_map(|power| [power.re, power.im]);
        parts.map(rounded).chain(unit).collect()
    };
    let powers: Vec<Row> = identity(roots.len()).into_iter().enumerate().map(of_power).collect();
    powers.iter().map(|row| powers.iter().map(|other| dot(row, other)).collect()).collect()
}

/// `x − y·√−h` in the residue field for each row, if the prime divides `c` to an odd power.
fn congruence(rows: &[Row], prime: &Prime, h: &BigInt, budget: &Budget) -> Result<Option<Vec<Row>>> {
    let ring = PolynomialRing::new(BigPrimeField::modulo(&prime.p));
    let image = |coordinates: &[BigInt]| ring.trimmed(coordinates.iter().map(|c| ring.base().integer(c)).collect());
    let (modulus, _) = factor(&ring, &image(prime.factor.coefficients()), budget)?.factors.swap_remove(0);
    if (prime.valuation / modulus.deg() as u64).is_multiple_of(2) {
        return Ok(None);
    }
    let residues = Extension::unchecked(ring.clone(), modulus);
    let Some(root) = square_root(&residues, &residues.integer(&-h), budget)? else { return Ok(None) };
    let difference = |row: &Row| {
        let [x, y] = [0, 1].map(|half| residues.reduce(image(&row[half * row.len() / 2..][..row.len() / 2])));
        residues.coordinates(&residues.sub(&x, &residues.mul(&y, &root))).into_iter().map(Into::into).collect()
    };
    Ok(Some(rows.iter().map(difference).collect()))
}
