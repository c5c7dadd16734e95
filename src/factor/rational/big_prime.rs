//! Short polynomials with small coefficients, by one prime that is so large that nothing needs lifting.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::cutoffs::BIG_PRIME_DEGREE;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::factor::finite::degree_pattern::Pattern;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::integers::{IntegerPolynomial, exact_quotient, primitive_part};
use crate::rings::{Integers, PrimeField};

/// For each irreducible factor the `[x, y]` of its conjugate factors, unless some factor has none.
pub type Pairs = Option<Vec<[IntegerPolynomial; 2]>>;

/// The factors of a primitive square-free `f` with `f(0) ≠ 0`, if it is short and small enough.
pub fn irreducible_factors(f: &IntegerPolynomial, budget: &Budget) -> Result<Option<Vec<IntegerPolynomial>>> {
    let Some(pattern) = pattern_above_bound(f, 1, |_| true, budget)? else { return Ok(None) };
    if pattern.count() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    Ok(Some(Locals::new(f, &pattern, budget)?.recombine(f).into_iter().map(|(_, factor)| factor).collect()))
}

/// What [`conjugate_factors`](super::conjugates::conjugate_factors) gives, if `f` and `h` are short and small enough.
pub fn conjugate_factors(f: &IntegerPolynomial, h: &BigInt, budget: &Budget) -> Result<Option<Pairs>> {
    let Some(minus_h) = h.to_i32().map(|h| -i64::from(h)) else { return Ok(None) };
    let root = |field: &PrimeField| field.modulus.square_root(field.small(minus_h)).filter(|&omega| omega != 0);
    // With ω² = −h, the integer polynomials g + ḡ and ω·(g − ḡ) are at most 2·√|h| times the bound.
    let multiple = 2 * (minus_h.unsigned_abs().isqrt() + 1);
    let Some(pattern) = pattern_above_bound(f, multiple, |field| root(field).is_some(), budget)? else {
        return Ok(None);
    };
    let (ring, integers, locals) = (&pattern.ring, PolynomialRing::new(Integers), Locals::new(f, &pattern, budget)?);
    let omega = root(ring.base()).ok_or(Error::Internal("a split prime has no root"))?;
    let split = |(set, factor): &(u32, IntegerPolynomial)| {
        let mut halves = (1..*set).filter(|half| half & set == *half && 2 * locals.degree(*half) == factor.deg());
        halves.find_map(|half| {
            let [g, conjugate] = [half, set ^ half].map(|half| locals.product(half));
            let x = integers.scale(h, &locals.centred(&ring.add(&g, &conjugate)));
            let y = locals.centred(&ring.scale(&omega, &ring.sub(&g, &conjugate)));
            let norm = integers.add(&integers.square(&x), &integers.scale(h, &integers.square(&y)));
            (primitive_part(&norm) == *factor).then_some([x, y])
        })
    };
    Ok(Some(locals.recombine(f).iter().map(split).collect()))
}

/// How `f` factors modulo a prime that `suits` and is more than twice `multiple` times its [`coefficient_bound`].
fn pattern_above_bound(
    f: &IntegerPolynomial,
    multiple: u64,
    suits: impl Fn(&PrimeField) -> bool,
    budget: &Budget,
) -> Result<Option<Pattern>> {
    let Some(bound) = coefficient_bound(f).and_then(|bound| bound.checked_mul(2 * multiple)) else { return Ok(None) };
    // Only the primes of the discriminant fail.
    for field in PrimeField::all_from(bound.saturating_add(1)).filter(suits) {
        budget.check()?;
        let ring = PolynomialRing::new(field);
        let image = ring.map(f, |c| field.integer(c));
        if let Some(pattern) = Pattern::of(ring, &image, budget)? {
            return Ok(Some(pattern));
        }
    }
    Ok(None)
}

/// Let `g` be a complex factor of degree `d ≤ n/2` with the leading coefficient of `f`. Its Mahler measure is at most
/// that of `f`, which is at most `‖f‖₂` (Landau). So no coefficient of `g` passes `C(d, d/2)·‖f‖₂`.
fn coefficient_bound(f: &IntegerPolynomial) -> Option<u64> {
    let half = (f.deg() <= BIG_PRIME_DEGREE).then_some(f.deg() as u64 / 2)?;
    let add_square = |sum: u128, c: &BigInt| sum.checked_add(u128::from(c.magnitude().to_u64()?).pow(2));
    let norm = f.coefficients().iter().try_fold(0, add_square)?.isqrt() as u64;
    num_integer::binomial(half, half / 2).checked_mul(norm.checked_add(1)?)
}

/// The monic factors of `f` modulo the prime. A set of them is a word with a bit for each.
struct Locals<'a> {
    ring: &'a PolynomialRing<PrimeField>,
    factors: Vec<Polynomial<u64>>,
    lead: u64,
    /// The product of the leading coefficient and the constant term of `f`.
    ends: i128,
}

impl<'a> Locals<'a> {
    fn new(f: &IntegerPolynomial, pattern: &'a Pattern, budget: &Budget) -> Result<Self> {
        let field = pattern.ring.base();
        let [constant, lead] = [0, f.deg()].map(|power| field.integer(&f.coefficients()[power]));
        let ends = i128::from(field.modulus.centred(constant)) * i128::from(field.modulus.centred(lead));
        Ok(Self { ring: &pattern.ring, factors: pattern.factors(budget)?, lead, ends })
    }

    /// The irreducible factors of `f`, each with its set. A set comes after all its subsets, so one that gives a factor
    /// gives an irreducible one.
    fn recombine(&self, f: &IntegerPolynomial) -> Vec<(u32, IntegerPolynomial)> {
        let all = (1 << self.factors.len()) - 1;
        let (mut rest, mut unused, mut found) = (f.clone(), all, Vec::new());
        for set in 1..all {
            if set & unused == set && 2 * self.degree(set) <= rest.deg() && self.may_divide(set) {
                let candidate = primitive_part(&self.centred(&self.product(set)));
                if let Some(quotient) = exact_quotient(&rest, &candidate) {
                    (rest, unused) = (quotient, unused ^ set);
                    found.push((set, candidate));
                }
            }
        }
        found.push((unused, rest));
        found
    }

    fn members(&self, set: u32) -> impl Iterator<Item = &Polynomial<u64>> {
        self.factors.iter().enumerate().filter(move |(index, _)| set >> index & 1 == 1).map(|(_, factor)| factor)
    }

    fn degree(&self, set: u32) -> usize {
        self.members(set).map(Polynomial::deg).sum()
    }

    /// With the leading coefficient of `f`.
    fn product(&self, set: u32) -> Polynomial<u64> {
        self.members(set).fold(self.ring.constant(self.lead), |product, factor| self.ring.mul(&product, factor))
    }

    /// The constant term of that product.
    fn constant(&self, set: u32) -> u64 {
        self.members(set).fold(self.lead, |product, factor| self.ring.base().mul(&product, &factor.coefficients()[0]))
    }

    fn may_divide(&self, set: u32) -> bool {
        self.ends % i128::from(self.ring.base().modulus.centred(self.constant(set))) == 0
    }

    fn centred(&self, g: &Polynomial<u64>) -> IntegerPolynomial {
        PolynomialRing::new(Integers).map(g, |&c| self.ring.base().modulus.centred(c).into())
    }
}
