//! An integer as `x² + h·y²` with `h ≠ 1`: the places first, and then the classes.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use crate::algebra::Result;
use crate::arith::modular::{exact_sqrt, is_locally_a_norm};
use crate::primes::factoring::Factoring;
use crate::primes::powers::Power;
use crate::rings::Integers;
use crate::squares::weighted::{INFINITELY_MANY, Search, local};
use crate::squares::{Answer, Place, TwoSquares, Witness};

type Question<'a> = TwoSquares<'a, Integers>;

/// A weight of up to so many bits is factored at once, since that costs less than a period.
const SHORT_WEIGHT_BITS: u64 = 64;

/// At least one pair, or `every` pair up to signs, for `n ≠ 0`.
pub fn solve(question: &Question, every: bool) -> Result<Answer<BigInt, Vec<[BigInt; 2]>>> {
    let h = &question.form.h;
    let is_indefinite = h.is_negative() && exact_sqrt(&-h).is_none();
    let is_weight_first = h.is_negative() && h.bits() <= SHORT_WEIGHT_BITS;
    if is_weight_first && let Some(witness) = obstruction_from_weight(question)? {
        return Ok(Answer::no(witness));
    }
    let answer = Answer::settle(by_primes(question, every && !is_indefinite))?;
    let is_settled = match answer {
        Answer::Yes(_) if every && is_indefinite => return Err(INFINITELY_MANY),
        Answer::No { witness: Witness::Exhaustion, .. } | Answer::Unknown { .. } => is_weight_first,
        _ => true,
    };
    // A prime of the weight may give a shorter proof. For a positive weight only a Hilbert symbol is named here.
    let witness = if is_settled { None } else { obstruction_from_weight(question).ok().flatten() };
    Ok(witness.filter(|witness| h.is_negative() || matches!(witness, Witness::Place { .. })).map_or(answer, Answer::no))
}

fn by_primes(question: &Question, every: bool) -> Result<Answer<BigInt, Vec<[BigInt; 2]>>> {
    let TwoSquares { form, m: n, budget, .. } = question;
    let no = |place| Ok(Answer::no(Witness::at(place)));
    if n.is_negative() && form.h.is_positive() {
        return no(Place::Real);
    }
    let mut factoring = Factoring::new(n.magnitude(), question.hints, budget)?;
    let small = factoring.known_primes().map(|prime| prime.base.clone());
    if let Some(p) = small.chain([2u32.into()]).find(|p| fails_at(question, p)) {
        return no(Place::Prime(p));
    }
    let prime_power = |prime: &Power| (BigInt::from(prime.base.clone()), prime.exponent as usize);
    if !every && exact_sqrt(&-&form.h).is_some() {
        // A small divisor is often enough, as in n = ((n + 1)/2)² − ((n − 1)/2)².
        let pairs = Search::by_primes(question, &Vec::from_iter(factoring.known_primes().map(prime_power)), false)?;
        if !pairs.is_empty() {
            return Ok(Answer::Yes(pairs));
        }
    }
    // A square factor is only taken apart when the rest has no representation of its own.
    let mut primes = Vec::new();
    for is_thorough in [every || question.is_proper, true] {
        while let Some(prime) = factoring.next_prime(|part| is_thorough || part.exponent % 2 == 1)? {
            if fails_at(question, &prime.base) {
                return no(Place::Prime(prime.base));
            }
            primes.push(prime_power(&prime));
        }
        let scale: BigUint = factoring.rest().map(|square| square.base.pow(square.exponent as u32 / 2)).product();
        let scale = BigInt::from(scale);
        let pairs = Search::by_primes(&TwoSquares { m: &(*n / scale.pow(2)), ..question.clone() }, &primes, every)?;
        if !pairs.is_empty() {
            return Ok(Answer::Yes(pairs.into_iter().map(|pair| pair.map(|part| part * &scale)).collect()));
        }
        if scale.is_one() {
            break;
        }
    }
    Ok(Answer::no(Witness::Exhaustion))
}

fn fails_at(question: &Question, p: &BigUint) -> bool {
    !is_locally_a_norm(&-&question.form.h, question.m, p)
}

/// A place at which `n ≠ 0` is not represented by integers.
pub fn local_obstruction(question: &Question) -> Result<Option<Witness<BigInt>>> {
    if question.m.is_negative() && question.form.h.is_positive() {
        return Ok(Some(Witness::at(Place::Real)));
    }
    let mut factoring = Factoring::new(question.m.magnitude(), question.hints, &question.budget)?;
    while let Some(prime) = factoring.next_prime(|part| part.exponent % 2 == 1)? {
        if fails_at(question, &prime.base) {
            return Ok(Some(Witness::at(Place::Prime(prime.base))));
        }
    }
    obstruction_from_weight(question)
}

/// The same among the primes of `2h`, which get about a second to be found. A Hilbert symbol comes first.
fn obstruction_from_weight(question: &Question) -> Result<Option<Witness<BigInt>>> {
    let TwoSquares { form, m: n, budget, .. } = question;
    let mut weight = Factoring::new(&(form.h.magnitude() << 1), &[], budget)?;
    weight.limit_to_a_second();
    let mut congruence = None;
    while let Some(Power { base: p, .. }) = weight.next_prime(|_| true)? {
        if fails_at(question, &p) {
            return Ok(Some(Witness::at(Place::Prime(p))));
        }
        let own =
            if p.bit(0) { local::obstruction(form, n, &p.into(), budget)? } else { obstruction_at_two(&form.h, n) };
        congruence = congruence.or(own);
    }
    Ok(congruence)
}

/// What the Hilbert symbol at 2 leaves open is seen modulo 8, once the common powers of 4 are out: if 4 still divides
/// `h` then `x` is odd and lifts by Hensel's lemma, and otherwise only `n ≡ 2` modulo 4 is lost, for `h ≡ 3`.
fn obstruction_at_two(h: &BigInt, n: &BigInt) -> Option<Witness<BigInt>> {
    let shared = h.trailing_zeros()?.min(n.trailing_zeros()?) / 2 * 2;
    let [h, n] = [h, n].map(|a| u32::try_from((a >> shared) & BigInt::from(7)).unwrap_or(0));
    let is_solvable = [0, 1, 4].iter().any(|xx| [0, 1, 4].iter().any(|yy| (xx + h * yy) % 8 == n));
    (!is_solvable).then(|| Witness::Congruence { prime: 2.into(), exponent: shared as usize + 3 })
}
