//! Two squares over `Z[X]`. With no weight the lifter makes that the same question as over Q. With one, the
//! rotations of each rational class that could be integral are tried in turn.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::super::classes::{Choice, Splitting};
use super::super::form::{PolyPair, Presentation};
use super::super::integer::two::{self, Wanted};
use super::super::parts::Question;
use super::super::polynomial::{self, Case};
use super::super::two_squares::{Solver, witness_of};
use super::super::{Answer, Classes, TwoSquares, Witness, isotropic};
use super::content::nearly_primitive;
use super::scalars::{constant, integer_hints};
use crate::algebra::{Error, Result, Ring, limits};
use crate::arith::combinations;
use crate::arith::fractions::{hash_key, reduced};
use crate::arith::modular::exact_sqrt;
use crate::poly::PolynomialRing;
use crate::primes::factoring::factor;
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{Integers, RationalPolynomial, Rationals};

/// A negative weight has infinitely many rotations, and those with `y` up to this are tried.
const INDEFINITE_REACH: u32 = 20_000;

const ONLY_FRACTIONS: Error = Error::Undecided("only a solution over QQ was found; one over ZZ may still exist");

type Found = PolyPair<Rationals>;

fn integer(f: &RationalPolynomial) -> BigInt {
    f.leading().map(|c| c.numer().clone()).unwrap_or_default()
}

/// With the sign of the leading coefficient.
fn content(f: &RationalPolynomial) -> BigInt {
    PolynomialRing::new(Rationals).content(f).to_integer()
}

/// Asks the integers, if the question is one about a number.
fn as_number<T>(
    question: &Question<Rationals>,
    ask: impl FnOnce(&TwoSquares<Integers>) -> Result<T>,
) -> Result<Option<T>> {
    if !question.m.is_integral() || !question.form.h.is_integral() {
        return Err(Error::NotIntegral("over ZZ the input and the weight"));
    }
    let is_integer = |f: &RationalPolynomial| f.is_constant() && f.is_integral();
    let (h, root) = (integer(&question.form.h), question.root.map(integer));
    let are_numbers = question.m.is_constant() && question.form.h.is_constant() && question.root.is_none_or(is_integer);
    if !are_numbers {
        return Ok(None);
    }
    let (n, hints) = (integer(question.m), integer_hints(question));
    let number = TwoSquares::new(&Integers, &n).weight(&h).hints(&hints).budget(&question.budget);
    ask(&TwoSquares { root: root.as_ref(), is_proper: question.is_proper, ..number }).map(Some)
}

/// The same unless the form is split. That needs no classes, and here its "no" comes with a solution in fractions.
fn unless_split<T>(
    question: &Question<Rationals>,
    ask: impl FnOnce(&TwoSquares<Integers>) -> Result<T>,
) -> Result<Option<T>> {
    let ask = |number: &TwoSquares<Integers>| exact_sqrt(&-&number.form.h).is_none().then(|| ask(number)).transpose();
    Ok(as_number(question, ask)?.flatten())
}

pub fn local_obstruction(question: &Question<Rationals>) -> Result<Option<Witness<RationalPolynomial>>> {
    if let Some(witness) = as_number(question, Integers::local_obstruction)? {
        return Ok(witness.map(|witness| witness.embed(constant)));
    }
    match witness_of(polynomial::solve(question)?.map(drop)?)? {
        None if !question.form.is_plain() => {
            Err(Error::Undecided("with a weight, the completions of Z[X] are not tried"))
        }
        witness => Ok(witness),
    }
}

pub fn solve(question: &Question<Rationals>) -> Result<Answer<RationalPolynomial, Found>> {
    if let Some(answer) = unless_split(question, Integers::solve)? {
        let answer = answer.embed(constant).map(|pair| pair.map(constant))?;
        if matches!(answer, Answer::Unknown { reason: Error::Undecided(_), .. })
            && let Ok(Answer::Yes(fractions)) = polynomial::solve(question)
        {
            return Ok(answer.with_associate(question.form.representation(fractions)));
        }
        return Ok(answer);
    }
    polynomial::solve(question)?.and_then(|first| {
        if is_acceptable(question, &first) {
            return Ok(Answer::Yes(first));
        }
        let found = search(question, first.clone(), ControlFlow::Break);
        let answer = found.map(|found| found.break_value().map_or(Answer::no(Witness::Exhaustion), Answer::Yes));
        Ok(Answer::settle(answer)?.with_associate(question.form.representation(first)))
    })
}

pub fn all(question: &Question<Rationals>) -> Result<Answer<RationalPolynomial, Classes<RationalPolynomial>>> {
    if let Some(answer) = unless_split(question, Integers::all)? {
        return answer.embed(constant).map(|classes| classes.embed(constant));
    }
    let (form, minus_h) = (&question.form, -integer(&question.form.h));
    solve(question)?.and_then(|first| {
        if question.m.is_zero() {
            return polynomial::classes(question, first).map(Answer::Yes);
        }
        if form.is_plain() {
            let (mut splitting, content) = polynomial::splitting(question, &Case::Anisotropic)?;
            let hints = integer_hints(question);
            let of_content = two::splitting(content.numer(), &hints, Wanted::EVERY, &question.budget)?;
            return of_content.embed(constant).map(|own| {
                extend(&mut splitting, own);
                question.classes_of(splitting)
            });
        }
        if form.h.is_constant() && minus_h.is_positive() && exact_sqrt(&minus_h).is_none() {
            return Err(Error::Unsupported("the classes over ZZ are not listed for an indefinite form: use QQ"));
        }
        let mut pairs = Vec::new();
        let _: ControlFlow<()> = search(question, first, |pair| {
            pairs.push(Presentation::present(form, pair));
            ControlFlow::Continue(())
        })?;
        let mut seen = HashSet::new();
        pairs.retain(|pair| seen.insert(pair.each_ref().map(|f| hash_key(f.coefficients()))));
        Ok(Answer::Yes(question.listed_classes(pairs)))
    })
}

fn extend(splitting: &mut Splitting<PolynomialRing<Rationals>>, content: Splitting<Integers>) {
    splitting.fixed.extend(content.fixed.into_iter().map(|pair| pair.map(constant)));
    for Choice { pair, multiplicity, is_proper } in content.choices {
        splitting.choices.push(Choice { pair: pair.map(constant), multiplicity, is_proper });
    }
}

fn is_acceptable(question: &Question<Rationals>, [x, y]: &Found) -> bool {
    let must_be_coprime = question.is_proper && question.m.is_constant();
    x.is_integral() && y.is_integral() && (!must_be_coprime || num_integer::gcd(integer(x), integer(y)).is_one())
}

/// Visits every integral pair, or fails as undecided when there are too many candidates to be sure of that.
fn search<T>(
    question: &Question<Rationals>,
    first: Found,
    mut visit: impl FnMut(Found) -> ControlFlow<T>,
) -> Result<ControlFlow<T>> {
    if !question.form.h.is_constant() {
        // The only rotations are the signs, so a class is integral or it is not.
        for (tried, class) in polynomial::classes(question, first)?.enumerate() {
            limits::CLASSES.check(tried).map_err(|_| ONLY_FRACTIONS)?;
            let pair = class.map(|class| [class.x, class.y])?;
            if is_acceptable(question, &pair)
                && let ControlFlow::Break(result) = visit(pair)
            {
                return Ok(ControlFlow::Break(result));
            }
        }
        return Ok(ControlFlow::Continue(()));
    }
    let minus_h = -integer(&question.form.h);
    let mut candidates = Candidates { question, k: exact_sqrt(&minus_h), scales: HashMap::new() };
    let mut tried = 0u64;
    for class in polynomial::classes(question, first)? {
        for candidate in candidates.in_class(&class.map(|class| [class.x, class.y])?)? {
            question.budget.check()?;
            tried += 1;
            limits::CLASSES.check(tried).map_err(|_| ONLY_FRACTIONS)?;
            let candidate = candidate?;
            if is_acceptable(question, &candidate)
                && let ControlFlow::Break(result) = visit(candidate)
            {
                return Ok(ControlFlow::Break(result));
            }
        }
    }
    let has_endless_rotations = candidates.k.is_none() && minus_h.is_positive();
    if has_endless_rotations { Err(ONLY_FRACTIONS) } else { Ok(ControlFlow::Continue(())) }
}

/// The pairs of a rational class that could be integral.
struct Candidates<'a> {
    question: &'a Question<'a, Rationals>,
    /// `√−h`, where that is an integer.
    k: Option<BigInt>,
    /// The constants to try, by the content of the norm of the pair that they scale.
    scales: HashMap<BigInt, Vec<Found>>,
}

impl Candidates<'_> {
    fn in_class(&mut self, pair: &Found) -> Result<impl Iterator<Item = Result<Found>>> {
        let Self { question, k, scales } = self;
        let (form, ring) = (&question.form, question.ring());
        let primitive_factor =
            |k: BigInt| from_integers(&to_primitive(&ring.add(&pair[0], &ring.mul(&constant(k), &pair[1]))));
        // This is x + ky and x − ky with no content, or else the pair with next to none.
        let unscaled = match k {
            Some(k) => [k.clone(), -&*k].map(primitive_factor),
            None => nearly_primitive(form, pair, &question.budget)?,
        };
        let own_content = if k.is_some() { BigInt::ONE } else { content(&form.norm(unscaled.each_ref())) };
        if !scales.contains_key(&own_content) {
            let found = if k.is_some() { content_divisors(question)? } else { rotations(question, &own_content)? };
            scales.insert(own_content.clone(), found);
        }
        let k = k.clone().map(Into::into);
        Ok(scales[&own_content].iter().map(move |scale @ [a, b]| match &k {
            Some(k) => isotropic::pair_of(ring, &ring.mul(a, &unscaled[0]), &ring.mul(b, &unscaled[1]), k),
            None => Ok(form.mul(scale, &unscaled)),
        }))
    }
}

/// The ways to share the content of `m` between `x + ky` and `x − ky`.
fn content_divisors(question: &Question<Rationals>) -> Result<Vec<Found>> {
    let content = content(question.m);
    let primes = factor(content.magnitude(), &integer_hints(question), &question.budget)?;
    let share = |exponents: Vec<usize>| {
        let powers = primes.iter().zip(exponents).map(|(power, exponent)| power.base.pow(exponent as u32));
        let divisor = BigInt::from(powers.product::<BigUint>());
        [constant(&content / &divisor), constant(divisor)]
    };
    let radices = primes.iter().map(|power| power.exponent as usize + 1).collect();
    Ok(combinations(radices).take(limits::CLASSES.maximum as usize + 1).map(share).collect())
}

/// The constants γ that could turn an integral pair `P`, whose norm has the content `n`, into one for `m`.
///
/// If `γ·P` is integral then so is `γ·P·P̄`, and by Gauss's lemma so is `n·γ`. Its norm is `n` times the content of
/// `m`.
fn rotations(question: &Question<Rationals>, n: &BigInt) -> Result<Vec<Found>> {
    let (norm, h) = (n * content(question.m), integer(&question.form.h));
    let pairs: Vec<[BigInt; 2]> = if h.is_positive() {
        let hints = integer_hints(question);
        match Integers::all(&TwoSquares::new(&Integers, &norm).weight(&h).hints(&hints).budget(&question.budget))? {
            Answer::Yes(classes) => {
                classes.map(|class| class.map(|found| [found.x, found.y])).collect::<Result<_>>()?
            }
            Answer::No { .. } => Vec::new(),
            Answer::Unknown { reason, .. } => return Err(reason),
        }
    } else {
        (0..INDEFINITE_REACH).filter_map(|b| Some([exact_sqrt(&(&norm - &h * b * b))?, b.into()])).collect()
    };
    let over_n = |part: BigInt| question.ring().constant(reduced(part, n.clone()));
    Ok(pairs.into_iter().flat_map(|[a, b]| [[a.clone(), -&b], [a, b]]).map(|pair| pair.map(over_n)).collect())
}
