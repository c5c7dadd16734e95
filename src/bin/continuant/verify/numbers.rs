//! What is particular to Z and Q: integrality, Hilbert symbols, heights, and three and four squares.

use continuant::{
    BigInt, BigRational, BigUint, Form, Integers, Involution, Polynomial, PolynomialRing, Rationals, Ring, limits,
};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::identities::{continuants, polynomials};
use super::{Audit, required};
use crate::failure::Outcome;
use crate::record::{Reply, Witness};
use crate::request::Task;

/// A value that a prime divides more often than this is taken for zero.
const MOST_PRECISION_BITS: u64 = 1 << 24;

type Rational = Polynomial<BigRational>;

pub fn rationals(audit: &mut Audit, is_over_integers: bool) -> Outcome<()> {
    let record = audit.record;
    match audit.task {
        Task::ThreeSquares => return several_squares(audit, None),
        Task::FourSquares(form) => return several_squares(audit, Some(form)),
        _ => {}
    }
    let ring = audit.ring(&Rationals)?;
    if audit.task == Task::Lift {
        let [x, y] = [audit.read_key(&ring, &record.x, "x")?, audit.read_key(&ring, &record.y, "y")?];
        let given = audit.read_all(&ring, required(&record.operands, "operands")?)?;
        let sum = |parts: &[Rational]| parts.iter().fold(ring.zero(), |sum, part| ring.add(&sum, &ring.square(part)));
        audit.claim("the integrality", x.is_integral() && y.is_integral());
        audit.claim("the identity", given.len() == 2 && sum(&given) == sum(&[x, y]));
        return Ok(());
    }
    polynomials(audit, &ring, witness)?;
    if is_over_integers && record.answer == Some(Reply::Yes) {
        let first = record.x.iter().zip(&record.y).map(|(x, y)| [x, y]);
        for [x, y] in first.chain(record.all.iter().flatten().map(<[String; 2]>::each_ref)) {
            let pair = [audit.read(&ring, x)?, audit.read(&ring, y)?];
            audit.claim("the integrality", pair.iter().all(Rational::is_integral));
            if record.proper == Some(true) && pair.iter().all(Rational::is_constant) {
                let [x, y] = pair.map(|part| ring.evaluate(&part, &BigRational::zero()).to_integer());
                audit.claim("the coprimality", x.gcd(&y).is_one());
            }
        }
    }
    for (formula, height) in
        [(&record.phi, &record.phi_height), (&record.x, &record.x_height), (&record.y, &record.y_height)]
    {
        if let (Some(formula), Some(height)) = (formula, height) {
            let largest = audit.read(&ring, formula)?.coefficients().iter().map(|c| c.numer().abs()).max();
            audit.claim("the height", largest.unwrap_or_default().to_string() == *height);
        }
    }
    Ok(())
}

fn witness(
    audit: &mut Audit,
    ring: &PolynomialRing<Rationals>,
    [m, h]: [&Rational; 2],
    witness: &Witness,
) -> Outcome<()> {
    // A fraction is its numerator times its denominator, up to a square.
    let whole = |c: &BigRational| c.numer() * c.denom();
    let holds = match (h.coefficients(), m.coefficients(), witness.place.as_deref()) {
        ([h], [_, ..], Some(place)) => {
            let point =
                ring.evaluate(&audit.read(ring, witness.point.as_deref().unwrap_or("0"))?, &BigRational::zero());
            let value = witness.value.as_ref().map(|value| audit.read(ring, value)).transpose()?;
            let prime = (place != "real").then(|| audit.read(&Integers, place)).transpose()?;
            limits::COEFFICIENT_BITS.check(prime.as_ref().map_or(0, BigInt::bits) * 64)?;
            value.is_none_or(|value| value == ring.constant(ring.evaluate(m, &point)))
                && match prime {
                    None => h.is_positive() && scaled_value(m, &point, None).is_negative(),
                    Some(p) => {
                        is_prime(&p)
                            && local_value(m, &point, &p)
                                .is_some_and(|value| hilbert_is_negative(&-whole(h), &value, &p))
                    }
                }
        }
        ([h], [n], None) => {
            let (g, n) = (audit.read_key(&Integers, &witness.divisor, "divisor")?, whole(n));
            h.is_one()
                && g.is_positive()
                && g.mod_floor(&4.into()) == 3.into()
                && n.is_multiple_of(&g)
                && (n / &g).gcd(&g).is_one()
        }
        _ => false,
    };
    audit.claim("the witness", holds);
    Ok(())
}

/// `m(point)` times a square that makes it whole, reduced by `modulus` if there is one.
fn scaled_value(m: &Rational, point: &BigRational, modulus: Option<&BigInt>) -> BigInt {
    let reduce = |n: BigInt| modulus.map_or(n.clone(), |modulus| n.mod_floor(modulus));
    let common =
        m.coefficients().iter().filter(|c| !c.is_integer()).fold(BigInt::ONE, |common, c| common.lcm(c.denom()));
    let (mut value, mut scale) = (BigInt::ZERO, common.clone());
    for c in m.coefficients().iter().rev() {
        value = reduce(value * point.numer() + &common / c.denom() * c.numer() * &scale);
        scale = reduce(scale * point.denom());
    }
    reduce(if m.coefficients().len().is_multiple_of(2) { value * point.denom() } else { value })
}

/// A number with the valuation of `m(point)` at `p` and the same unit part modulo `p³`, up to squares.
fn local_value(m: &Rational, point: &BigRational, p: &BigInt) -> Option<BigInt> {
    let powers = std::iter::successors(Some(p * p), |power| {
        (power.bits() < MOST_PRECISION_BITS / m.coefficients().len() as u64).then(|| power * power)
    });
    powers
        .map(|power| (scaled_value(m, point, Some(&(&power * p.pow(3)))), power))
        .find(|(value, power)| !value.is_multiple_of(power))
        .map(|found| found.0)
}

/// Serre's formulas.
fn hilbert_is_negative(a: &BigInt, b: &BigInt, p: &BigInt) -> bool {
    let [(alpha, u), (beta, v)] = [a, b].map(|n| {
        let (mut is_odd, mut unit) = (false, n.clone());
        while unit.is_multiple_of(p) {
            (is_odd, unit) = (!is_odd, unit / p);
        }
        (is_odd, unit)
    });
    let is_among = |n: &BigInt, classes: [u32; 2]| classes.map(BigInt::from).contains(&n.mod_floor(&8.into()));
    if *p == 2.into() {
        return (is_among(&u, [3, 7]) && is_among(&v, [3, 7]))
            ^ (alpha && is_among(&v, [3, 5]))
            ^ (beta && is_among(&u, [3, 5]));
    }
    let is_non_residue = |n: &BigInt| !n.mod_floor(p).modpow(&(p >> 1), p).is_one();
    (alpha && beta && is_among(p, [3, 7])) ^ (alpha && is_non_residue(&v)) ^ (beta && is_non_residue(&u))
}

/// Miller and Rabin's test. The small bases settle every number of up to 78 bits, and the rest depend on `n`, so
/// that a composite cannot be built to fit them.
fn is_prime(n: &BigInt) -> bool {
    let Some(n) = n.to_biguint().filter(|n| *n > BigUint::ONE) else { return false };
    let below = &n - 1u32;
    let twos = below.trailing_zeros().unwrap_or(0);
    let mut rng = fastrand::Rng::with_seed(
        n.iter_u64_digits().fold(0, |seed, limb| fastrand::Rng::with_seed(seed ^ limb).u64(..)),
    );
    let bases =
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().chain(std::iter::repeat_with(|| rng.u64(..)).take(20));
    bases.map(|base| BigUint::from(base) % &n).filter(|base| !base.is_zero()).all(|base| {
        let start = base.modpow(&(&below >> twos), &n);
        start.is_one()
            || std::iter::successors(Some(start), |x| Some(x * x % &n)).take(twos as usize).any(|x| x == below)
    })
}

/// Three squares, or four for a `form`.
fn several_squares(audit: &mut Audit, form: Option<Form>) -> Outcome<()> {
    let record = audit.record;
    let n = audit.read_key(&Integers, &record.input, "input")?;
    let [_, cross, last] = form.unwrap_or_default().coefficients();
    if *required(&record.answer, "answer")? == Reply::Yes {
        let mut values = audit.read_all(&Integers, required(&record.values, "values")?)?;
        values.extend(form.is_none().then_some(BigInt::ZERO));
        let sum: BigInt = values.as_chunks().0.iter().map(|[x, y]| x * x + x * y * cross + y * y * last).sum();
        audit.claim("the identity", values.len() == 4 && sum == n);
    } else {
        let core = &n >> (n.trailing_zeros().unwrap_or(0) / 2 * 2);
        let holds = match required(&record.witness, "witness")?.place.as_deref() {
            Some("real") => n.is_negative() && last > 0,
            place => place == Some("2") && form.is_none() && core.mod_floor(&8.into()) == 7.into(),
        };
        audit.claim("the witness", holds);
    }
    if let Some(order) = form.map(Form::order) {
        if let Some(root) = &record.root {
            audit.claim(
                "the root",
                !n.is_zero() && (order.norm(&audit.read(&order, root)?).a + 1u32).is_multiple_of(&n),
            );
        }
        if let Some(quotients) = &record.quotients {
            let mut half = audit.read_all(&order, quotients)?;
            half.iter_mut().skip(1).step_by(2).for_each(|q| *q = order.conjugate(q));
            let value: BigInt = continuants(&order, &half).iter().map(|part| order.norm(part).a).sum();
            let holds = if record.root.is_some() {
                value.abs() == n.abs()
            } else {
                !value.is_zero() && n.is_multiple_of(&value)
            };
            audit.claim("the continuant", holds);
        }
    }
    if record.count.is_some() {
        audit.recompute("the count");
    }
    Ok(())
}
