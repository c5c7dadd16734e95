//! An integer as `x² + h·y²` with `h > 1`: Cornacchia's algorithm on every root of `−h` modulo every `n/d²`.

use std::collections::BTreeSet;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::super::{Answer, Place, TwoSquares, Witness};
use super::brillhart::brillhart;
use crate::algebra::{Error, Result, limits};
use crate::arith::combinations;
use crate::arith::crt::combine;
use crate::arith::modular::{is_locally_a_norm, sqrts_mod_prime_power};
use crate::primes::factoring::Factoring;
use crate::primes::powers::Power;
use crate::rings::Integers;

/// So many roots are tried for each class that may be listed.
const ROOTS_PER_CLASS: u64 = 4;

/// At least one pair, or `every` pair up to signs, for `n ≠ 0`.
pub fn solve(question: &TwoSquares<Integers>, every: bool) -> Result<Answer<BigInt, Vec<[BigInt; 2]>>> {
    let TwoSquares { form, m: n, budget, .. } = question;
    let no = |place| Ok(Answer::no(Witness::at(place)));
    let fails_at = |p: &BigUint| !is_locally_a_norm(&-&form.h, n, p);
    if n.is_negative() {
        return no(Place::Real);
    }
    let mut factoring = Factoring::new(n.magnitude(), question.hints, budget)?;
    let small = factoring.known_primes().map(|prime| prime.base.clone());
    if let Some(p) = small.chain([2u32.into()]).find(fails_at) {
        return no(Place::Prime(p));
    }
    // A square factor is only taken apart when the rest has no representation of its own.
    let mut primes = Vec::new();
    for is_thorough in [every || question.is_proper, true] {
        while let Some(prime) = factoring.next_prime(|part| is_thorough || part.exponent % 2 == 1)? {
            if fails_at(&prime.base) {
                return no(Place::Prime(prime.base));
            }
            primes.push(prime);
        }
        let scale: BigUint = factoring.rest().map(|square| square.base.pow(square.exponent as u32 / 2)).product();
        let pairs = search(question, &primes, &scale, every)?;
        if !pairs.is_empty() {
            return Ok(Answer::Yes(pairs));
        }
        if scale.is_one() {
            break;
        }
    }
    // It is "no" by now. A prime of the weight may still give the shorter proof.
    let mut weight = Factoring::new(form.h.magnitude(), &[], budget)?;
    weight.limit_to_a_second();
    let obstructing_factor =
        std::iter::from_fn(|| weight.next_prime(|_| true).ok()?).map(|prime| prime.base).find(fails_at);
    Ok(Answer::no(obstructing_factor.map_or(Witness::Exhaustion, |p| Witness::at(Place::Prime(p)))))
}

/// One way for a prime to enter: this power of it divides `x` and `y`, and the rest has this root.
struct Local {
    common: BigUint,
    root: (BigUint, BigUint),
}

/// The representations of `scale²·Π primes` that `scale` divides.
fn search(question: &TwoSquares<Integers>, primes: &[Power], scale: &BigUint, every: bool) -> Result<Vec<[BigInt; 2]>> {
    // A prime whose square divides both n and h divides x, and drops out of all three.
    let (mut h, mut x_scale, mut primes) = (question.form.h.magnitude().clone(), BigUint::ONE, primes.to_vec());
    for Power { base: p, exponent } in &mut primes {
        while *exponent >= 2 && h.is_multiple_of(&p.pow(2)) {
            (h, x_scale, *exponent) = (h / p.pow(2), x_scale * &*p, *exponent - 2);
        }
    }
    let h = BigInt::from(h);
    let options = primes.iter().map(|prime| options(question, prime, &h)).collect::<Result<Vec<_>>>()?;
    let mut found = BTreeSet::new();
    for (tried, choice) in combinations(options.iter().map(Vec::len).collect()).enumerate() {
        question.budget.report("trying square roots", tried, None)?;
        if limits::CLASSES.check(tried as u64 / ROOTS_PER_CLASS).is_err() {
            return Err(Error::Undecided("the number has too many square roots of -H to try them all"));
        }
        let chosen = || options.iter().zip(&choice).map(|(options, &index)| &options[index]);
        let (z, n) = chosen().fold((BigUint::ZERO, BigUint::ONE), |root, local| combine(&root, &local.root));
        let [x, y] = brillhart(&n, &z).map(|value| value.abs());
        if &x * &x + &h * &y * &y != n.into() {
            continue;
        }
        let common = BigInt::from(chosen().map(|local| &local.common).product::<BigUint>() * scale);
        let swapped = h.is_one().then(|| [y.clone(), x.clone()]);
        let pairs = swapped
            .into_iter()
            .chain([[x, y]])
            .map(|[x, y]| [x * &common * BigInt::from(x_scale.clone()), y * &common]);
        found.extend(pairs.filter(|[x, y]| !question.is_proper || x.gcd(y).is_one()));
        if !every && !found.is_empty() {
            break;
        }
    }
    Ok(found.into_iter().rev().collect())
}

fn options(question: &TwoSquares<Integers>, Power { base: p, exponent }: &Power, h: &BigInt) -> Result<Vec<Local>> {
    // Where p divides h, all but a last p of n must divide both x and y.
    let min_shared = if h.magnitude().is_multiple_of(p) { exponent / 2 } else { 0 };
    let max_shared = if question.is_proper { min_shared } else { exponent / 2 };
    limits::CLASSES.check((max_shared - min_shared).saturating_mul(exponent * p.bits()) >> 12)?;
    let mut options = Vec::new();
    for shared in (min_shared..=max_shared).rev() {
        let (common, rest) = (p.pow(shared as u32), exponent - 2 * shared);
        let roots =
            if rest == 0 { vec![BigUint::ZERO] } else { sqrts_mod_prime_power(&-h, p, rest, &question.budget)? };
        options
            .extend(roots.into_iter().map(|root| Local { common: common.clone(), root: (root, p.pow(rest as u32)) }));
    }
    Ok(options)
}
