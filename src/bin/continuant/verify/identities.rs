//! The identities in a saved result, by ring arithmetic alone.

use std::collections::HashSet;

use continuant::{
    Error, EuclideanRing, Field, Integers, Involution, Notation, Polynomial, PolynomialRing, Readable, Ring, Style,
    limits,
};

use super::{Audit, required};
use crate::failure::{Failure, Outcome};
use crate::record::{Reply, Witness, text};
use crate::request::Task;

/// Up to this many listed pairs are compared two by two for being in one class.
const MOST_COMPARED: usize = 200;

pub type Poly<F> = Polynomial<<F as Ring>::Element>;

/// Checks that a witness refutes `m = x² + h·y²`, given as `[m, h]`.
pub type WitnessCheck<F> = fn(&mut Audit, &PolynomialRing<F>, [&Poly<F>; 2], &Witness) -> Outcome<()>;

/// The continuant by its definition, and that of all but the last.
pub fn continuants<R: Ring>(ring: &R, quotients: &[R::Element]) -> [R::Element; 2] {
    quotients.iter().fold([ring.one(), ring.zero()], |[last, before], q| [ring.add(&ring.mul(&last, q), &before), last])
}

pub fn divides<R: EuclideanRing>(ring: &R, divisor: &R::Element, a: &R::Element) -> bool {
    ring.div_rem(a, divisor).is_ok_and(|(_, rest)| ring.is_zero(&rest))
}

/// By Euclid's algorithm as it is taught, on monic remainders.
pub fn are_coprime<F: Field>(ring: &PolynomialRing<F>, a: &Poly<F>, b: &Poly<F>) -> Outcome<bool> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Some(lead) = b.leading() {
        let monic = ring.div_rem(&b, &ring.constant(lead.clone()))?.0;
        (b, a) = (ring.div_rem(&a, &monic)?.1, monic);
    }
    Ok(a.degree() == Some(0))
}

fn pair<R: Readable>(audit: &Audit, ring: &R, formulas: &[String]) -> Outcome<[R::Element; 2]> {
    audit.read_all(ring, formulas)?.try_into().map_err(|_| Failure::new("expected two operands"))
}

/// `eval`, `euclid`, `root` and `expand`.
pub fn divisions<R: Involution + Readable>(audit: &mut Audit, ring: &R) -> Outcome<()> {
    let record = audit.record;
    match audit.task {
        Task::Expand => return audit.read_key(ring, &record.input, "input").map(drop),
        Task::Eval => {
            let [value, _] = continuants(ring, &audit.read_all(ring, required(&record.operands, "operands")?)?);
            audit.claim("the continuant", value == audit.read_key(ring, &record.value, "value")?);
            return Ok(());
        }
        Task::Euclid | Task::Root => {}
        _ => return Err(Failure::new("this command does not work over this domain")),
    }
    let [a, b] = pair(audit, ring, required(&record.operands, "operands")?)?;
    let quotients = audit.read_all(ring, required(&record.quotients, "quotients")?)?;
    let [gcd, last] = quotients
        .iter()
        .fold([a.clone(), b.clone()], |[upper, lower], q| [lower.clone(), ring.sub(&upper, &ring.mul(q, &lower))]);
    audit.claim("the sequence of quotients", ring.is_zero(&last));
    if audit.task == Task::Euclid {
        let [s, t] = pair(audit, ring, required(&record.bezout, "bezout")?)?;
        audit.claim("the gcd", gcd == audit.read_key(ring, &record.gcd, "gcd")?);
        audit.claim("Bezout's identity", ring.add(&ring.mul(&s, &a), &ring.mul(&t, &b)) == gcd);
    } else {
        let [m, z, cofactor] = [(&record.m, "m"), (&record.z, "z"), (&record.cofactor, "cofactor")]
            .map(|(key, name)| audit.read_key(ring, key, name));
        let (m, multiple) = (m?, ring.add(&ring.norm(&z?), &ring.one()));
        audit.claim(
            "the identity",
            m == ring.add(&ring.norm(&a), &ring.norm(&b)) && multiple == ring.mul(&m, &cofactor?),
        );
    }
    steps(audit, ring)
}

fn steps<R: Readable>(audit: &mut Audit, ring: &R) -> Outcome<()> {
    let Some(steps) = &audit.record.steps else { return Ok(()) };
    for line in steps.divisions.iter().flatten() {
        let [dividend, divisor, quotient, rest] =
            [&line.dividend, &line.divisor, &line.quotient, &line.remainder].map(|part| audit.read(ring, part));
        audit.claim("the working", dividend? == ring.add(&ring.mul(&quotient?, &divisor?), &rest?));
    }
    if let Some(palindrome) = &steps.palindrome {
        let [value, _] = continuants(ring, &audit.read_all(ring, palindrome)?);
        let holds = ring.mul(&audit.read_key(ring, &steps.unit, "unit")?, &value)
            == audit.read_key(ring, &steps.modulus, "modulus")?;
        audit.claim("the working", holds && palindrome.iter().eq(palindrome.iter().rev()));
    }
    if steps.factors.is_some() {
        audit.recompute("the table of factors");
    }
    Ok(())
}

/// Any result about polynomials over a field.
pub fn polynomials<F: Field + Notation + Involution>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    check_witness: WitnessCheck<F>,
) -> Outcome<()> {
    let record = audit.record;
    let m = match audit.task {
        Task::TwoSquares | Task::Check => audit.read_key(ring, &record.input, "input")?,
        Task::Cyclotomic => cyclotomic(audit, ring)?,
        Task::Factor => return factors(audit, ring),
        Task::Census(_) => return required(&record.degree, "degree").map(|_| audit.recompute("the count")),
        _ => return divisions(audit, ring),
    };
    let h = audit.read(ring, record.weight.as_deref().unwrap_or("1"))?;
    let answer = *required(&record.answer, "answer")?;
    if record.x.is_some() || (answer == Reply::Yes && audit.task != Task::Check) {
        let unit = audit.read(ring, record.unit.as_deref().unwrap_or("1"))?;
        let first = [audit.read_key(ring, &record.x, "x")?, audit.read_key(ring, &record.y, "y")?];
        audit.claim("the identity", unit.degree() == Some(0) && (answer != Reply::Yes || ring.is_one(&unit)));
        let mut pairs =
            record.all.iter().flatten().map(|formulas| pair(audit, ring, formulas)).collect::<Outcome<Vec<_>>>()?;
        if record.all.is_some() {
            distinct_classes(audit, ring, [&m, &h], &pairs);
        }
        pairs.push(first);
        for [x, y] in &pairs {
            audit.claim(
                "the identity",
                ring.mul(&unit, &ring.add(&ring.square(x), &ring.mul(&h, &ring.square(y)))) == m,
            );
            if answer == Reply::Yes && record.proper == Some(true) {
                audit.claim("the coprimality", are_coprime(ring, x, y)?);
            }
        }
    }
    match (answer, &record.witness) {
        (Reply::No, _) if h.is_zero() => return Err(Failure::new("the weight must not be zero")),
        (Reply::No, Some(Witness { common_factor: Some(factor), .. })) => common_factor(audit, ring, [&m, &h], factor)?,
        (Reply::No, Some(witness)) => check_witness(audit, ring, [&m, &h], witness)?,
        (Reply::No, _) => audit.recompute("the decision"),
        (Reply::Yes, _) if record.x.is_none() => audit.recompute("the decision"),
        _ => {}
    }
    steps(audit, ring)
}

/// The square of a factor that x and y share divides `m`. Over Z with no weight that settles it for 2, and for
/// anything that is 3 modulo 4.
fn common_factor<F: Field + Notation>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    [m, h]: [&Poly<F>; 2],
    factor: &str,
) -> Outcome<()> {
    let record = audit.record;
    if text(&record.over) == "ZZ" && m.degree() == Some(0) {
        let (n, g) = (audit.read_key(&Integers, &record.input, "input")?, audit.read(&Integers, factor)?);
        let is_obstacle = g == 2.into() || &g % 4 == 3.into();
        audit.claim(
            "the witness",
            record.proper == Some(true) && is_obstacle && ring.is_one(h) && divides(&Integers, &(&g * &g), &n),
        );
    } else {
        let g = audit.read(ring, factor)?;
        audit.claim(
            "the witness",
            (g.is_zero() && m.is_zero()) || (!g.is_constant() && divides(ring, &ring.square(&g), m)),
        );
        audit.recompute("the decision");
    }
    Ok(())
}

/// Two pairs differ by a rotation when `(x + ωy)·(x' ∓ ωy')` is a constant times `m`. Over Z, signs are all there is.
fn distinct_classes<F: Field + Notation>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    [m, h]: [&Poly<F>; 2],
    pairs: &[[Poly<F>; 2]],
) {
    let squares = |[x, y]: &[Poly<F>; 2]| {
        let mut key = [ring.square(x), ring.mul(h, &ring.square(y))].map(|square| ring.format(&square, Style::Code));
        key[..if ring.is_one(h) { 2 } else { 0 }].sort();
        key
    };
    let is_constant_multiple = |f: Poly<F>| f.is_zero() || (f.degree() == m.degree() && divides(ring, m, &f));
    let are_one_class = |[x, y]: &[Poly<F>; 2], [u, v]: &[Poly<F>; 2]| {
        let (real, imaginary) = ([ring.mul(x, u), ring.mul(h, &ring.mul(y, v))], [ring.mul(y, u), ring.mul(x, v)]);
        (is_constant_multiple(ring.add(&real[0], &real[1]))
            && is_constant_multiple(ring.sub(&imaginary[0], &imaginary[1])))
            || (is_constant_multiple(ring.sub(&real[0], &real[1]))
                && is_constant_multiple(ring.add(&imaginary[0], &imaginary[1])))
    };
    let compared = if text(&audit.record.over) == "ZZ" || pairs.len() > MOST_COMPARED { &[] } else { pairs };
    let has_twins = compared
        .iter()
        .enumerate()
        .any(|(index, pair)| compared[..index].iter().any(|other| are_one_class(pair, other)));
    let are_distinct = pairs.iter().map(squares).collect::<HashSet<_>>().len() == pairs.len() && !has_twins;
    audit.claim("the list of classes", are_distinct && text(&audit.record.count) == pairs.len().to_string());
    audit.recompute("the number of classes");
}

fn factors<F: Field + Notation>(audit: &mut Audit, ring: &PolynomialRing<F>) -> Outcome<()> {
    let record = audit.record;
    let (m, mut product) = (audit.read_key(ring, &record.input, "input")?, audit.read_key(ring, &record.unit, "unit")?);
    let (mut holds, mut seen) = (product.degree() == Some(0), HashSet::new());
    for (formula, multiplicity) in required(&record.factors, "factors")? {
        // The parser expands the power, so that its limits apply.
        product = ring.mul(&product, &audit.read(ring, &format!("({formula})^{multiplicity}"))?);
        let factor = audit.read(ring, formula)?;
        holds &= *multiplicity > 0 && product.degree() <= m.degree() && (m.is_constant() || !factor.is_constant());
        if !holds || !seen.insert(ring.format(&factor, Style::Code)) {
            break;
        }
    }
    audit.claim("the product", holds && product == m && Some(seen.len()) == record.factors.as_ref().map(Vec::len));
    audit.recompute("the irreducibility");
    Ok(())
}

/// Reads `phi`, and checks that dividing out `Π (1 − X^d)^μ(N/d)` as power series leaves a unit.
fn cyclotomic<F: Field + Notation>(audit: &mut Audit, ring: &PolynomialRing<F>) -> Outcome<Poly<F>> {
    let (record, field) = (audit.record, ring.base());
    let (phi, order) = (audit.read_key(ring, &record.phi, "phi")?, *required(&record.order, "order")?);
    limits::CYCLOTOMIC_DEGREE.check(order / 8)?;
    let (mut divisors, mut rest) = (vec![(order as usize, true)], order.max(1));
    for p in 2..=order.isqrt() + 1 {
        let p = if p * p > rest { rest } else { p };
        if p > 1 && rest % p == 0 {
            divisors.extend(divisors.clone().into_iter().map(|(d, is_above)| (d / p as usize, !is_above)));
            while rest % p == 0 {
                rest /= p;
            }
        }
    }
    if order == 0 {
        return Err(Error::Unsupported("the order must be positive").into());
    }
    let degree =
        divisors.iter().map(|&(d, is_above)| if is_above { d as i64 } else { -(d as i64) }).sum::<i64>() as usize;
    let mut series = phi.coefficients().to_vec();
    for (d, is_above) in divisors {
        if is_above {
            (d..series.len()).for_each(|k| series[k] = field.add(&series[k], &series[k - d]));
        } else {
            (d..series.len()).rev().for_each(|k| series[k] = field.sub(&series[k], &series[k - d]));
        }
    }
    let is_unit = ring.polynomial(series) == ring.small(if order == 1 { -1 } else { 1 });
    audit.claim(
        "the cyclotomic polynomial",
        is_unit && phi.degree() == Some(degree) && record.degree.is_none_or(|saved| saved == degree),
    );
    Ok(phi)
}
