//! Factoring over Q, and splitting into conjugate factors over `Q(√−h)`: factor modulo a prime, lift, recombine.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::distinct_degree::{Class, DistinctDegree};
use super::hensel::{Lifting, Local, LocalRing, centred, true_factor};
use super::knapsack::{Conditions, Group, Knapsack};
use super::peel::peel;
use super::{Factors, equal_degree};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::{jacobi, residue, sqrts_mod_prime_power};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::primes::sieve::prime_divisors;
use crate::rings::integers::primitive_part;
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{BigResidue, Integers, PrimeField, Rationals};

type Integral = Polynomial<BigInt>;

/// Large enough to seldom divide a discriminant, and small enough for transforms modulo a single prime.
pub const FIRST_PRIME: u64 = 1 << 13;
/// Recombining this many local factors is cheaper than trying another prime.
const FEW_FACTORS: usize = 24;
/// Beyond this many, it pays to look for small factors first.
const MANY_FACTORS: usize = 80;
const MOST_PRIMES: usize = 5;

impl Factors for Rationals {
    fn normalise(_: &PolynomialRing<Self>, f: &Poly<Self>) -> Result<Poly<Self>> {
        Ok(from_integers(&to_primitive(f)))
    }

    fn compare(&self, a: &BigRational, b: &BigRational) -> Ordering {
        // Cross products, because num-rational's comparison recurses as deep as the continued fractions agree.
        (a.numer().abs() * b.denom()).cmp(&(b.numer().abs() * a.denom())).then(a.is_negative().cmp(&b.is_negative()))
    }

    fn irreducible_factors(_: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<Vec<Poly<Self>>> {
        Ok(irreducible_factors(&to_primitive(f), budget)?.iter().map(from_integers).collect())
    }
}

/// The factors of a primitive square-free `f` that is not constant.
pub fn irreducible_factors(f: &Integral, budget: &Budget) -> Result<Vec<Integral>> {
    let integers = PolynomialRing::new(Integers);
    if f.deg() == 1 {
        return Ok(vec![f.clone()]);
    }
    if f.coefficients()[0].is_zero() {
        let mut factors = irreducible_factors(&integers.polynomial(f.coefficients()[1..].to_vec()), budget)?;
        factors.push(integers.monomial(1));
        return Ok(factors);
    }
    // The factors of g in f = g(X^p) come cheaply, and each leaves fewer local factors to recombine.
    let Some(&p) = prime_divisors(integers.period(f) as u64).first() else { return recombined_factors(f, budget) };
    let coarse = irreducible_factors(&integers.deflate(f, 0, p as usize), budget)?;
    let refined = coarse.iter().map(|g| recombined_factors(&integers.inflate(g, p as usize), budget));
    Ok(refined.collect::<Result<Vec<_>>>()?.concat())
}

fn recombined_factors(f: &Integral, budget: &Budget) -> Result<Vec<Integral>> {
    let integers = PolynomialRing::new(Integers);
    let scale = |ring: &LocalRing, _: &BigUint, _| Ok((ring.base().one(), 0));
    let piecewise = |pieces: Vec<Integral>| {
        Ok(pieces.iter().map(|piece| irreducible_factors(piece, budget)).collect::<Result<Vec<_>>>()?.concat())
    };
    recombine(
        f,
        |_| true,
        scale,
        piecewise,
        budget,
        |knapsack, ring, locals, _| {
            let Some(groups) = knapsack.groups() else { return Ok(None) };
            if groups.len() == 1 {
                return Ok(Some(vec![f.clone()]));
            }
            let factors =
                groups.iter().map(|group| true_factor(ring, f, group.iter().map(|&(index, _)| &locals[index])));
            let factors: Option<Vec<_>> = factors.map(|factor| may_divide(&factor, f).then_some(factor)).collect();
            Ok(factors.filter(|factors| integers.product(factors) == *f))
        },
    )
}

/// For each irreducible factor of `f`, integer polynomials `[x, y]` with `x² + h·y²` a constant multiple of it.
/// `None` if some factor has none. `f` is primitive and square-free, and `−h` is not a square.
///
/// Modulo a prime where `−h` has a root ω, each `g = x + ωy` and its conjugate are products of local factors. The
/// vector that is +1 on one and −1 on the other solves a knapsack, since `ω·f·(g'/g − ḡ'/ḡ)` is rational.
pub fn conjugate_factors(f: &Integral, h: &BigInt, budget: &Budget) -> Result<Option<Vec<[Integral; 2]>>> {
    if f.deg() % 2 == 1 || f.coefficients()[0].is_zero() {
        return Ok(None);
    }
    let integers = PolynomialRing::new(Integers);
    let splits = |p: u64| jacobi(&residue(&-h, &p.into()), &p.into()) == 1;
    let omega = |ring: &LocalRing, p: &BigUint, precision: u32| {
        let roots = sqrts_mod_prime_power(&-h, p, precision.into(), budget)?;
        // The same p-adic root at every precision.
        let root = roots.into_iter().min_by_key(|root| root % p).ok_or(Error::Internal("a split prime has no root"))?;
        Ok((ring.base().integer(&root.into()), h.bits().div_ceil(2)))
    };
    let piecewise = |pieces: Vec<Integral>| {
        let pairs = pieces.iter().map(|piece| conjugate_factors(piece, h, budget).transpose());
        Ok(pairs.collect::<Option<Result<Vec<_>>>>().transpose()?.map(|pairs| pairs.concat()))
    };
    recombine(f, splits, omega, piecewise, budget, |knapsack, ring, locals, omega| {
        if knapsack.has_unused_factor() {
            return Ok(Some(None));
        }
        let Some(groups) = knapsack.groups() else { return Ok(None) };
        let lead = ring.base().integer(&integers.lead(f));
        let (mut pairs, mut norms) = (Vec::new(), Vec::new());
        for group in groups {
            let [g, conjugate] =
                [true, false].map(|sign| ring.scale(&lead, &ring.product(&select(locals, &group, sign))));
            let x = integers.scale(h, &centred(ring, &ring.add(&g, &conjugate)));
            let y = centred(ring, &ring.scale(omega, &ring.sub(&g, &conjugate)));
            let norm = primitive_part(&integers.add(&integers.square(&x), &integers.scale(h, &integers.square(&y))));
            if g.len() != conjugate.len() || !may_divide(&norm, f) {
                return Ok(None);
            }
            pairs.push([x, y]);
            norms.push(norm);
        }
        Ok((integers.product(&norms) == *f).then_some(Some(pairs)))
    })
}

fn select(locals: &[Local], group: &Group, sign: bool) -> Vec<Local> {
    group.iter().filter(|member| member.1 == sign).map(|&(index, _)| locals[index].clone()).collect()
}

/// The cheap test on the constant terms.
fn may_divide(factor: &Integral, f: &Integral) -> bool {
    factor.coefficients().first().is_some_and(|c| !c.is_zero() && (&f.coefficients()[0] % c).is_zero())
}

/// Lifts further and further, feeding the knapsack, until `finish` makes something of it. Where small factors
/// come off beforehand, `piecewise` gets them and the rest instead.
fn recombine<T>(
    f: &Integral,
    suits: impl Fn(u64) -> bool,
    scale: impl Fn(&LocalRing, &BigUint, u32) -> Result<(BigResidue, u64)>,
    piecewise: impl Fn(Vec<Integral>) -> Result<T>,
    budget: &Budget,
    finish: impl Fn(&Knapsack, &LocalRing, &[Local], &BigResidue) -> Result<Option<T>>,
) -> Result<T> {
    let (prime_ring, factors) = local_factors(f, suits, budget)?;
    let mut lifting = Lifting::new(f, &prime_ring, &factors, budget)?;
    let mut knapsack = Knapsack::new(factors.len());
    // Far below Mignotte's bound, yet enough for the factors that occur in practice.
    let height = f.coefficients().iter().map(BigInt::bits).max().unwrap_or(0);
    let mut bits = if factors.len() == 1 { 1 } else { height * 3 / 4 + f.coefficients()[f.deg()].bits() + 64 };
    loop {
        let (ring, locals) = lifting.lift_to(bits, budget)?;
        if locals.len() > MANY_FACTORS {
            let pieces = peel(f, &ring, &locals, budget)?;
            if pieces.len() > 1 {
                return piecewise(pieces);
            }
        }
        let (scale, scale_bits) = scale(&ring, &prime_ring.base().p().into(), lifting.precision)?;
        let mut conditions = Conditions::new(&ring, f, &locals, (&scale, scale_bits));
        if let Some(result) =
            knapsack.solve(&mut conditions, budget, |knapsack| finish(knapsack, &ring, &locals, &scale))?
        {
            return Ok(result);
        }
        bits = 2 * bits + 64;
    }
}

/// The factors modulo that prime, of a few suitable ones, which has the fewest.
fn local_factors(
    f: &Integral,
    suits: impl Fn(u64) -> bool,
    budget: &Budget,
) -> Result<(PolynomialRing<PrimeField>, Vec<Polynomial<u64>>)> {
    let (mut start, mut tried) = (FIRST_PRIME, Vec::new());
    let count =
        |classes: &[Class<PrimeField>]| classes.iter().map(|class| class.product.deg() / class.degree).sum::<usize>();
    while tried.len() < MOST_PRIMES {
        budget.check()?;
        let Some(field) = PrimeField::all_from(start).find(|field| suits(field.p())) else { break };
        let ring = PolynomialRing::new(field);
        let image = ring.map(f, |c| field.integer(c));
        let keeps_ends = image.len() == f.len() && image.coefficients()[0] != 0;
        if !keeps_ends || !ring.gcd(&image, &ring.derivative(&image), budget)?.is_constant() {
            // Many roots collide modulo a small prime, so move on quickly.
            start = field.p() + 1 + if field.p() < 1 << 40 { field.p() / 2 } else { 0 };
            continue;
        }
        start = field.p() + 1;
        let mut search = DistinctDegree::new(&ring, &ring.monic(&image)?, 1, budget)?;
        let classes = std::iter::from_fn(|| search.next_class().transpose()).collect::<Result<Vec<_>>>()?;
        let is_enough = count(&classes) <= FEW_FACTORS;
        tried.push((ring.clone(), search.frobenius().clone(), classes));
        if is_enough {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|(_, _, classes)| count(classes));
    let (ring, frobenius, classes) = best.ok_or(Error::Internal("no prime suits"))?;
    let factors = classes.iter().map(|class| equal_degree::all_factors(&ring, class, &frobenius, budget));
    let factors = factors.collect::<Result<Vec<_>>>()?.concat();
    Ok((ring, factors))
}
