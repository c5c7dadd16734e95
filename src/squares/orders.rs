//! Two squares in `Z[i]` (Niven), and in `Z[√2]` and `Z[(1+√5)/2]` (Elia and Monico).
//!
//! With `i` adjoined the two real rings have unique factorisation, and their totally positive units are squares. So a
//! totally positive element is two squares if each prime of odd multiplicity is, once the prime 2 is seen to.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::form::{NormForm, Pair, Presentation};
use super::two_squares::Solver;
use super::{Answer, Classes, Criterion, Place, TwoSquares, Witness};
use crate::algebra::{Budget, Error, EuclideanRing, Involution, Result, Ring};
use crate::arith::combinations;
use crate::arith::lattice::{Row, combination, exact};
use crate::arith::modular::{exact_sqrt, low_bits, sqrt_mod_prime};
use crate::euclid::euclid;
use crate::primes::factoring::Factoring;
use crate::rings::{QuadraticInteger, QuadraticOrder};

type Element = QuadraticInteger;
type Found = Result<Answer<Element, Pair<QuadraticOrder>>>;

const LOST: Error = Error::Internal("a prime that splits has no squares");
const ONLY_PLAIN: Error = Error::Unsupported("in an order there is no weight, root, list or demand of coprimality");

impl Presentation for QuadraticOrder {
    fn present(form: &NormForm<Self>, pair: Pair<Self>) -> Pair<Self> {
        pair.map(|z| if (&z.a, &z.b) < (&BigInt::ZERO, &BigInt::ZERO) { form.ring.neg(&z) } else { z })
    }
}

impl Solver for QuadraticOrder {
    fn criterion(_: &TwoSquares<Self>) -> Result<Criterion> {
        Ok(Criterion::Norms)
    }

    fn solve(question: &TwoSquares<Self>) -> Found {
        let TwoSquares { form, m, .. } = question;
        match form.ring {
            _ if !form.is_plain() || question.root.is_some() || question.is_proper => Err(ONLY_PLAIN),
            Self::GAUSSIAN => gaussian(m),
            Self::SQRT_2 | Self::GOLDEN => real(question),
            _ => Err(Error::Unsupported(
                "two squares works in ZZ[i], ZZ[sqrt(2)] and ZZ[(1+sqrt(5))/2] among the orders",
            )),
        }
    }

    fn check(question: &TwoSquares<Self>) -> Result<Answer<Element, ()>> {
        Self::solve(question)?.map(drop)
    }

    fn all(_: &TwoSquares<Self>) -> Result<Answer<Element, Classes<Element>>> {
        Err(ONLY_PLAIN)
    }

    fn size(z: &Element) -> u64 {
        z.a.bits().max(z.b.bits())
    }

    fn associate(&self, z: &Element) -> Result<Element> {
        Ok(z.clone())
    }

    fn reduce_root(&self, _: &Element, _: &Element) -> Result<Element> {
        Err(ONLY_PLAIN)
    }
}

/// `x + iy` and `x − iy` are any two factors of `z` that agree modulo 2.
fn gaussian(z: &Element) -> Found {
    let order = QuadraticOrder::GAUSSIAN;
    for v in [(1, 0), (1, 1), (2, 0)].map(|(a, b)| Element::new(a, b)) {
        let (u, rest) = order.div_rem(z, &v)?;
        let (sum, difference) = (order.add(&u, &v), order.sub(&u, &v));
        if order.is_zero(&rest) && sum.a.is_even() && sum.b.is_even() {
            return Ok(Answer::Yes([
                Element::new(sum.a / 2, sum.b / 2),
                Element::new(difference.b / 2, -difference.a / 2),
            ]));
        }
    }
    Ok(Answer::no(Witness::Modulus(4)))
}

fn trace(order: QuadraticOrder, z: &Element) -> BigInt {
    &z.a * 2 + &z.b * order.trace
}

fn real(question: &TwoSquares<QuadraticOrder>) -> Found {
    let TwoSquares { form, m, budget, .. } = question;
    let (order, norm) = (form.ring, form.ring.norm_form(m));
    if norm.is_zero() {
        return Ok(Answer::Yes([order.zero(), order.zero()]));
    }
    if norm.is_negative() || trace(order, m).is_negative() {
        return Ok(Answer::no(Witness::at(Place::Real)));
    }
    if order == QuadraticOrder::SQRT_2 && m.b.is_odd() {
        return Ok(Answer::no(Witness::Modulus(4)));
    }
    let hints: Row = question.hints.iter().map(|hint| order.norm_form(hint)).chain([m.a.gcd(&m.b)]).collect();
    let (mut factoring, mut rest, mut pairs) =
        (Factoring::new(norm.magnitude(), &hints, budget)?, (*m).clone(), Vec::new());
    while let Some(power) = factoring.next_prime(|_| true)? {
        for prime in primes_over(order, &power.base, budget)? {
            let mut multiplicity = 0;
            while let (quotient, remainder) = order.div_rem(&rest, &prime)?
                && order.is_zero(&remainder)
            {
                budget.check()?;
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            if multiplicity % 2 == 1 && order.norm_form(&prime) == 2.into() {
                // The prime 2 + √2 divides more than once, and twice that is (1 + √2)² + 1.
                pairs.extend([[Element::new(1, 1), order.one()], form.square_of(&prime, multiplicity / 2 - 1)]);
                continue;
            }
            if multiplicity % 2 == 1 {
                let Some(pair) = of_prime(form, &prime, &power.base, budget)? else {
                    return Ok(Answer::no(Witness::Divisor { factor: prime, multiplicity }));
                };
                pairs.push(pair);
            }
            pairs.push(form.square_of(&prime, multiplicity / 2));
        }
    }
    let pair = form.product(&pairs);
    let root = root_of_unit(order, &order.div_rem(m, &form.norm(pair.each_ref()))?.0).ok_or(LOST)?;
    Ok(Answer::Yes(pair.map(|part| order.mul(&part, &root))))
}

/// Each as a totally positive generator.
fn primes_over(order: QuadraticOrder, p: &BigUint, budget: &Budget) -> Result<Vec<Element>> {
    let whole = order.integer(&p.clone().into());
    let root = match (p.bit(0), order) {
        (true, _) => sqrt_mod_prime(&order.radicand().into(), p, budget)?,
        (false, QuadraticOrder::SQRT_2) => Some(BigUint::ZERO),
        (false, _) => None,
    };
    let Some(root) = root else { return Ok(vec![whole]) };
    let mut prime = euclid(&order, &whole, &order.with_radical(root.into(), BigInt::ONE), budget)?.gcd;
    if order.norm_form(&prime).is_negative() {
        // The fundamental unit has the norm −1.
        prime = order.mul(&prime, &Element::new(1 - order.trace, 1));
    }
    let prime = if trace(order, &prime).is_negative() { order.neg(&prime) } else { prime };
    Ok(vec![order.conjugate(&prime), prime])
}

/// If −1 has a root `r` modulo the prime, the pairs with `x ≡ r·y` make `x² + y²` a totally positive multiple of it.
/// The trace of that multiple is a quadratic form, and is least where the multiple is 1.
fn of_prime(
    form: &NormForm<QuadraticOrder>,
    prime: &Element,
    p: &BigUint,
    budget: &Budget,
) -> Result<Option<Pair<QuadraticOrder>>> {
    let (order, d) = (form.ring, BigInt::from(form.ring.radicand()));
    let root_of = |n: BigInt| sqrt_mod_prime(&n, p, budget)?.map(BigInt::from).ok_or(LOST);
    let r = match low_bits(p) % 4 {
        2 => return Ok(Some([order.one(), order.one()])),
        1 => order.integer(&root_of(BigInt::NEG_ONE)?),
        _ if order.norm_form(prime).magnitude() == p => return Ok(None),
        _ => order.with_radical(BigInt::ZERO, root_of(-d.modinv(&p.clone().into()).ok_or(LOST)?)?),
    };
    let pair_of = |row: &[BigInt]| [0, 2].map(|k| Element::new(row[k].clone(), row[k + 1].clone()));
    let rows_of = |[x, y]: [&Element; 2]| {
        [order.one(), Element::new(0, 1)]
            .map(|scale| [x, y].map(|z| order.mul(z, &scale)).into_iter().flat_map(|z| [z.a, z.b]).collect())
    };
    let mut basis: Vec<Row> = [rows_of([prime, &order.zero()]), rows_of([&r, &order.one()])].concat();
    let inner = |u: &[BigInt], v: &[BigInt]| {
        trace(order, &order.mul(&order.dot(&pair_of(u), &pair_of(v)), &order.conjugate(prime)))
    };
    exact::reduce(&mut basis, &inner, budget)?;
    let near = |digits: Vec<usize>| {
        pair_of(&combination(&digits.into_iter().map(|digit| BigInt::from([0, 1, -1][digit])).collect::<Row>(), &basis))
    };
    combinations(vec![3; 4]).map(near).find(|pair| form.norm(pair.each_ref()) == *prime).map(Some).ok_or(LOST)
}

/// For a unit of norm 1, `(u ± 1)² = u·(Tr u ± 2)`.
fn root_of_unit(order: QuadraticOrder, unit: &Element) -> Option<Element> {
    [1, -1].into_iter().find_map(|sign| {
        let scale = exact_sqrt(&(trace(order, unit) + 2 * sign)).filter(|scale| !scale.is_zero())?;
        Some(Element::new((&unit.a + sign) / &scale, &unit.b / scale))
    })
}
