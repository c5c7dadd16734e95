//! An integer as two squares: factor it, and split each prime by Brillhart's early stop.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::super::classes::{Choice, Splitting};
use super::super::form::{NormForm, Presentation};
use super::super::two_squares::Solver;
use super::super::weighted::{Search, expansion_towards};
use super::super::{Answer, Classes, Criterion, Place, Representation, TwoSquares, Witness};
use super::brillhart::brillhart;
use super::weighted;
use crate::algebra::{Budget, Error, Result};
use crate::arith::modular::{exact_sqrt, low_bits, residue, sqrt_mod_prime};
use crate::primes::factoring::Factoring;
use crate::primes::powers::Power;
use crate::rings::Integers;

/// Beyond this size a power is long enough to count against the effort of factoring.
const MAX_HOPEFUL_BITS: u64 = 8192;

type Question<'a> = TwoSquares<'a, Integers>;

/// Which representations are looked for. For just any one, a square factor is left unfactored.
#[derive(Clone, Copy, PartialEq)]
pub struct Wanted {
    every: bool,
    proper: bool,
}

impl Wanted {
    pub const ANY: Self = Self { every: false, proper: false };
    pub const EVERY: Self = Self { every: true, proper: false };
}

/// How the primes of `n ≠ 0` split in `Z[i]`, or the first witness that turns up.
pub fn splitting(
    n: &BigInt,
    hints: &[BigInt],
    wanted: Wanted,
    budget: &Budget,
) -> Result<Answer<BigInt, Splitting<Integers>>> {
    let no = |witness| Ok(Answer::no(witness));
    if n.is_negative() {
        return no(Witness::at(Place::Real));
    }
    let form = NormForm::plain(Integers);
    let offends = |part: &Power| part.exponent % 2 == 1 && low_bits(&part.base) % 4 == 3;
    let mut factoring = Factoring::new(n.magnitude(), hints, budget)?;
    if let Some(prime) = factoring.known_primes().find(|&prime| offends(prime)) {
        return no(Witness::at(Place::Prime(prime.base.clone())));
    }
    if n.magnitude().bit(n.trailing_zeros().unwrap_or(0) + 1) {
        return no(Witness::at(Place::Prime(2u32.into())));
    }
    // A hint can show that some prime offends without showing which. That is worth a short search only.
    let suspect = factoring.rest().find(|&part| offends(part)).cloned();
    if suspect.is_some() {
        factoring.limit_to_a_second();
    }

    // One power finds a root of −1 modulo a prime. With the root in hand, it does not matter whether it is one.
    let by_root = |part: &Power| {
        let is_worth_trying = !wanted.every && low_bits(&part.base) % 4 == 1 && part.base.bits() <= MAX_HOPEFUL_BITS;
        let root = if is_worth_trying { sqrt_mod_prime(&BigInt::NEG_ONE, &part.base, budget)? } else { None };
        Ok(root.map(|z| form.pow(&brillhart(&part.base, &z), part.exponent as usize)))
    };
    let (mut fixed, mut split) = (factoring.settle_untested(by_root)?, Vec::new());
    loop {
        let next = factoring.next_prime(|part| {
            if suspect.is_some() { offends(part) } else { wanted != Wanted::ANY || part.exponent % 2 == 1 }
        });
        let Power { base: p, exponent } = match (next, &suspect) {
            (Ok(Some(prime)), _) if offends(&prime) => return no(Witness::at(Place::Prime(prime.base))),
            (Ok(Some(prime)), _) => prime,
            (_, Some(part)) => {
                return no(Witness::Divisor { factor: part.base.clone().into(), multiplicity: part.exponent as usize });
            }
            (last, None) => break last.map(drop)?,
        };
        match low_bits(&p) % 4 {
            1 => split.push((p, exponent as usize)),
            _ if wanted.proper && exponent > 1 => return no(Witness::CommonFactor(p.into())),
            2 => fixed.push(form.pow(&[BigInt::ONE, BigInt::ONE], exponent as usize)),
            _ => fixed.push(form.square_of(&p.into(), exponent as usize / 2)),
        }
    }
    fixed.extend(
        factoring.rest().map(|square| form.square_of(&square.base.clone().into(), square.exponent as usize / 2)),
    );
    let choice = |(p, multiplicity): (BigUint, usize)| {
        let z =
            sqrt_mod_prime(&BigInt::NEG_ONE, &p, budget)?.ok_or(Error::Internal("a probable prime is composite"))?;
        Ok(Choice { pair: brillhart(&p, &z), multiplicity, is_proper: wanted.proper })
    };
    split.sort();
    Ok(Answer::Yes(Splitting { fixed, choices: split.into_iter().map(choice).collect::<Result<_>>()? }))
}

impl Question<'_> {
    fn validate(&self) -> Result<()> {
        if self.form.h.is_zero() {
            return Err(Error::Unsupported("the weight must not be zero"));
        }
        match self.root {
            Some(z) if self.m.is_zero() || !(z * z + &self.form.h).is_multiple_of(self.m) => Err(Error::NotARoot),
            _ => Ok(()),
        }
    }

    fn splitting(&self, wanted: Wanted) -> Result<Answer<BigInt, Splitting<Integers>>> {
        splitting(self.m, self.hints, Wanted { proper: self.is_proper, ..wanted }, &self.budget)
    }
}

impl Solver for Integers {
    fn criterion(question: &Question) -> Result<Criterion> {
        question.validate().map(|()| Criterion::Norms)
    }

    fn solve(question: &Question) -> Result<Answer<BigInt, [BigInt; 2]>> {
        question.validate()?;
        let TwoSquares { form, m: n, .. } = question;
        if n.is_zero() {
            return Ok(match exact_sqrt(&-&form.h) {
                _ if !question.is_proper => Answer::Yes([BigInt::ZERO, BigInt::ZERO]),
                Some(k) => Answer::Yes([k, BigInt::ONE]),
                None => Answer::no(Witness::CommonFactor(BigInt::ZERO)),
            });
        }
        if form.h.is_negative() {
            let by_root = question.root.map(|z| Search::by_root(question, z)).transpose()?.flatten();
            let by_primes = || weighted::solve(question, false)?.map(|mut pairs| pairs.swap_remove(0));
            return by_root.map_or_else(by_primes, |pair| Ok(Answer::Yes(pair)));
        }
        let by_root = question.root.map(|z| brillhart(n.magnitude(), &residue(z, n.magnitude())));
        match by_root.filter(|pair| form.norm(pair.each_ref()) == n.abs()) {
            Some(pair) if n.is_positive() => Ok(Answer::Yes(pair)),
            Some([x, y]) => {
                Ok(Answer::no(Witness::at(Place::Real)).with_associate(Representation { unit: BigInt::NEG_ONE, x, y }))
            }
            None if form.is_plain() => question.splitting(Wanted::ANY)?.map(|splitting| splitting.first(form)),
            None => weighted::solve(question, false)?.map(|mut pairs| pairs.swap_remove(0)),
        }
    }

    fn check(question: &Question) -> Result<Answer<BigInt, ()>> {
        question.solve()?.map(drop)
    }

    fn all(question: &Question) -> Result<Answer<BigInt, Classes<BigInt>>> {
        question.validate()?;
        if question.m.is_zero() && exact_sqrt(&-&question.form.h).is_some() {
            Err(Error::InfinitelyMany("classes: y is free"))
        } else if question.m.is_zero() || (question.m.is_negative() && question.form.h.is_positive()) {
            Self::solve(question)?.map(|zeros| question.listed_classes(vec![zeros]))
        } else if question.form.is_plain() {
            question.splitting(Wanted::EVERY)?.map(|splitting| question.classes_of(splitting))
        } else {
            weighted::solve(question, true)?.map(|pairs| question.listed_classes(pairs))
        }
    }

    fn local_obstruction(question: &Question) -> Result<Option<Witness<BigInt>>> {
        question.validate()?;
        if question.m.is_zero() { Ok(None) } else { weighted::local_obstruction(question) }
    }

    fn expansion(question: &Question, modulus_and_root: [&BigInt; 2], y: &BigInt) -> Result<Vec<[BigInt; 3]>> {
        expansion_towards(&question.form, modulus_and_root, y, &question.budget)
    }

    fn size(a: &BigInt) -> u64 {
        a.bits()
    }

    fn associate(&self, a: &BigInt) -> Result<BigInt> {
        Ok(a.abs())
    }

    fn reduce_root(&self, z: &BigInt, m: &BigInt) -> Result<BigInt> {
        Ok(residue(z, m.magnitude()).min(residue(&-z, m.magnitude())).into())
    }
}

impl Presentation for Integers {
    fn present(form: &NormForm<Self>, pair: [BigInt; 2]) -> [BigInt; 2] {
        let [x, y] = pair.map(|value| value.abs());
        if form.is_plain() && x < y { [y, x] } else { [x, y] }
    }
}
