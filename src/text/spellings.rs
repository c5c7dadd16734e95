//! The ways to spell a domain.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use num_bigint::{BigInt, BigUint};

use super::Domain;
use super::normalise::Plain;
use super::tokens::{Parsed, keyword, name, skip_spaces, symbol};
use crate::algebra::{Budget, Error, Result, limits};
use crate::arith::modular::exact_sqrt;
use crate::primes::factoring::perfect_power;
use crate::rings::QuadraticOrder;

const SPELLINGS: &str =
    "the likes of ZZ, QQ, GF(7), GF(3^2), GF(3)[a]/(a^2+1), QQ[a]/(a^2-2), QQ(i), ZZ[i] and hurwitz";

/// Reads the size of a field and the like, which may be any expression.
type ReadInteger<'a> = &'a dyn Fn(&str) -> Result<BigInt>;

pub fn parse(text: &str, integer: ReadInteger) -> Result<Domain> {
    let plain = Plain::new(text)?;
    let whole = 0..plain.text.len();
    match domain(plain.text.trim(), integer) {
        Ok(Some(domain)) => Ok(domain),
        Ok(None) => Err(plain.error(whole, "unknown domain", Some(format!("the domains are {SPELLINGS}")))),
        Err(Error::Parse(inner)) => Err(plain.error(whole, inner.message, inner.help)),
        Err(error) => Err(error),
    }
}

/// The prime of `Z/nZ`, which unlike `GF(n)` must not be a higher power.
pub fn residues(n: &BigInt) -> Result<BigUint> {
    match prime_power(n)? {
        (p, 1) => Ok(p),
        _ => Err(Error::Unsupported("the integers modulo a power are not a field: Z/9Z, say, is not GF(9)")),
    }
}

fn prime_power(q: &BigInt) -> Result<(BigUint, usize)> {
    let (mut p, mut degree) = (q.magnitude().clone(), 1);
    if *q < BigInt::from(2) {
        return Err(Error::Unsupported("the size of a field must be a prime or a power of one"));
    }
    limits::CHARACTERISTIC_BITS.check(p.bits() / 16)?;
    while let Some((base, exponent)) = perfect_power(&p, p.bits(), &Budget::default())? {
        (p, degree) = (base, degree * exponent as usize);
    }
    limits::EXTENSION_DEGREE.check(degree).map(|()| (p, degree))
}

/// The text inside a pair of brackets that encloses all of it.
fn inside(text: &str) -> Option<&str> {
    let text = text.trim();
    ["()", "[]", "{}", "<>"].iter().find_map(|pair| text.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]))
}

fn integers(input: &str) -> Parsed<'_, &str> {
    alt((keyword("ZZ"), keyword("Z"), keyword("Integers"), keyword("IntegerRing"))).parse(input)
}

fn rationals(input: &str) -> Parsed<'_, &str> {
    alt((keyword("QQ"), keyword("Q"), keyword("Rationals"), keyword("RationalField"))).parse(input)
}

fn domain(text: &str, integer: ReadInteger) -> Result<Option<Domain>> {
    if let Some(extension) = quotient(text, integer) {
        return extension.map(Some);
    }
    // The polynomials over a domain name that domain.
    let coefficients = ["[x]", "[X]", "[t]", "[T]"].iter().find_map(|variable| text.strip_suffix(variable));
    let text = coefficients.unwrap_or(text);
    let is_bare = |rest: &str| matches!(rest.trim(), "" | "()");
    if let Ok((rest, _)) = integers(text) {
        return if is_bare(rest) { Ok(Some(Domain::Integers)) } else { after_integers(rest, integer) };
    }
    if let Ok((rest, _)) = rationals(text) {
        return if is_bare(rest) { Ok(Some(Domain::Rationals)) } else { quadratic_field(rest, integer) };
    }
    if let Ok((rest, _)) = alt((keyword("Zmod"), keyword("IntegerModRing"))).parse(text) {
        return after_integers(rest, integer);
    }
    if keyword("hurwitz")(text).is_ok_and(|(rest, _)| is_bare(rest)) {
        return Ok(Some(Domain::Hurwitz));
    }
    let spellings = (
        keyword("GF"),
        keyword("FF"),
        keyword("F"),
        keyword("FiniteField"),
        keyword("GaloisField"),
        keyword("Finite Field of size"),
    );
    match (alt(spellings), opt(symbol("_"))).parse(text) {
        Ok((rest, _)) => finite_field(rest, integer).map(Some),
        Err(_) if text.starts_with(|c: char| c.is_ascii_digit()) => finite_field(text, integer).map(Some),
        Err(_) => Ok(None),
    }
}

/// `(9)`, `(3^2)`, Magma's `(3, 2)` and Sage's `(9, 'b')`.
fn finite_field(text: &str, integer: ReadInteger) -> Result<Domain> {
    let (size, extra) = inside(text).and_then(|arguments| arguments.split_once(',')).unwrap_or((text, ""));
    let ((characteristic, mut degree), mut generator) = (prime_power(&integer(size)?)?, None);
    match name(extra.rsplit('=').next().unwrap_or("").trim().trim_matches(['\'', '"'])) {
        Ok(("", word)) => generator = Some(word),
        _ if extra.is_empty() => {}
        _ => degree = usize::try_from(integer(extra)? * degree).unwrap_or(usize::MAX),
    }
    Ok(Domain::Finite { characteristic, degree, generator })
}

/// `BASE[a]/(modulus)`.
fn quotient(text: &str, integer: ReadInteger) -> Option<Result<Domain>> {
    let (base, rest) = text.split_at(text.find('[')?);
    let (modulus, (generator, _)) = (delimited(symbol("["), name, symbol("]")), symbol("/")).parse(rest).ok()?;
    let characteristic = match domain(base.trim(), integer) {
        Ok(Some(Domain::Rationals)) => None,
        Ok(Some(Domain::Finite { characteristic, degree: 1, .. })) => Some(characteristic),
        Ok(_) => return Some(Err(Error::Unsupported("an extension is written over QQ or over a prime field GF(p)"))),
        Err(error) => return Some(Err(error)),
    };
    let modulus = modulus.trim();
    let modulus = inside(modulus).filter(|_| modulus.starts_with('<')).unwrap_or(modulus).to_owned();
    Some(Ok(Domain::Extension { characteristic, generator, modulus }))
}

/// `/7Z`, `_7`, `(7)` and the orders.
fn after_integers(rest: &str, integer: ReadInteger) -> Result<Option<Domain>> {
    let rest = skip_spaces(rest);
    if rest.starts_with('[') {
        let adjoined: String =
            rest.to_lowercase().chars().filter(|c| !c.is_whitespace() && !"[](){}".contains(*c)).collect();
        return Ok(match adjoined.as_str() {
            "i" | "sqrt-1" => Some(Domain::Order(QuadraticOrder::GAUSSIAN)),
            "j" | "omega" => Some(Domain::Order(QuadraticOrder::EISENSTEIN)),
            "sqrt3" => Some(Domain::Order(QuadraticOrder::SQRT_3)),
            "1+sqrt-7/2" | "frac1+sqrt-72" => Some(Domain::Order(QuadraticOrder::KLEINIAN)),
            _ => None,
        });
    }
    let modulus = rest.trim_start_matches(['/', '_']).trim_end_matches(['Z', 'z', ' ', '*']);
    Ok(Some(Domain::Finite { characteristic: residues(&integer(modulus)?)?, degree: 1, generator: None }))
}

/// `(i)` and `(sqrt(d))`, and SymPy's `_I`.
fn quadratic_field(rest: &str, integer: ReadInteger) -> Result<Option<Domain>> {
    let Some(adjoined) = inside(rest).or(rest.strip_prefix('_')).map(str::trim) else { return Ok(None) };
    let d = match preceded(keyword("sqrt"), nom::combinator::rest).parse(adjoined) {
        Ok((_, radicand)) => integer(radicand)?,
        Err(_) if adjoined.eq_ignore_ascii_case("i") => BigInt::NEG_ONE,
        Err(_) => return Ok(None),
    };
    if exact_sqrt(&d).is_some() {
        return Err(Error::Reducible);
    }
    let generator = if d == BigInt::NEG_ONE { "i" } else { "a" };
    Ok(Some(Domain::Extension {
        characteristic: None,
        generator: generator.to_owned(),
        modulus: format!("{generator}^2 - ({d})"),
    }))
}
