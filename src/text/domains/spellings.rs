//! The ways to spell a domain.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_until;
use nom::combinator::opt;
use nom::sequence::delimited;

use super::field_names::{
    adjoined, cyclotomic_field, finite_field, generator_in, number_field, quadratic_field, sage_finite_field,
};
use super::sizes::{Reader, arguments, integer, residues};
use crate::algebra::{Error, Result};
use crate::rings::QuadraticOrder;
use crate::text::Domain;
use crate::text::read::normalise::Plain;
use crate::text::read::tokens::{Parsed, keyword, name, skip_spaces, symbol};

const SPELLINGS: &str =
    "the likes of ZZ, QQ, GF(7), GF(3^2), GF(3)[a]/(a^2+1), QQ[a]/(a^2-2), QQ(i), ZZ[i] and hurwitz";

const INTEGERS: [&str; 5] = ["ZZ", "Z", "Integers", "IntegerRing", "Integer Ring"];
const RATIONALS: [&str; 5] = ["QQ", "Q", "Rationals", "RationalField", "Rational Field"];
const RESIDUES: [&str; 3] = ["Zmod", "IntegerModRing", "Ring of integers modulo"];
const FINITE: [&str; 7] = ["GF", "FF", "F", "FiniteField", "GaloisField", "Finite Field of size", "galois.GF"];

pub fn parse(text: &str, read: Reader) -> Result<Domain> {
    let plain = Plain::new(text)?;
    let whole = 0..plain.text.len();
    let (text, generator) = without_wrappers(plain.text.trim());
    match domain(text, generator.as_deref(), read) {
        Ok(Some(domain)) => Ok(domain),
        Ok(None) => Err(plain.error(whole, "unknown domain", Some(format!("the domains are {SPELLINGS}")))),
        Err(Error::Parse(inner)) => Err(plain.error(whole, inner.message, inner.help)),
        Err(error) => Err(error),
    }
}

/// What follows the first of these words that `text` starts with.
fn after<'a>(words: &[&'static str], text: &'a str) -> Option<&'a str> {
    words.iter().find_map(|word| keyword(word)(text).ok()).map(|(rest, _)| rest)
}

/// Takes away Sage's `K.<a> =` and its words for a polynomial ring, and returns the generator that the first names.
fn without_wrappers(text: &str) -> (&str, Option<String>) {
    let assignment: Parsed<_> = (name, opt(delimited(symbol(".<"), name, symbol(">"))), symbol("=")).parse(text);
    let (text, generator) = assignment.map_or((text, None), |(rest, (_, generator, _))| (rest, generator));
    let text = match (keyword("Univariate Polynomial Ring in"), name, keyword("over")).parse(text) {
        Ok((rest, _)) => rest.split(" (using ").next().unwrap_or(rest),
        Err(_) => text,
    };
    (text.trim(), generator)
}

fn domain(text: &str, generator: Option<&str>, read: Reader) -> Result<Option<Domain>> {
    if let Some(extension) = quotient(text, read) {
        return extension.map(Some);
    }
    // The polynomials over a domain name that domain.
    let variables = ["[x]", "[X]", "[t]", "[T]", "[y]", "[Y]", "['x']", "['t']"];
    let text = variables.iter().find_map(|variable| text.strip_suffix(variable)).unwrap_or(text);
    let is_bare = |rest: &str| matches!(rest.trim(), "" | "()");
    if let Some(rest) = after(&INTEGERS, text) {
        return if is_bare(rest) { Ok(Some(Domain::Integers)) } else { after_integers(rest, read) };
    }
    if let Some(rest) = after(&RATIONALS, text) {
        return if is_bare(rest) { Ok(Some(Domain::Rationals)) } else { adjoined(rest, generator, read) };
    }
    if let Some(rest) = after(&RESIDUES, text) {
        return after_integers(rest, read);
    }
    if after(&["hurwitz"], text).is_some_and(is_bare) {
        return Ok(Some(Domain::Hurwitz));
    }
    if after(&["GaussianIntegers", "Gaussian Integers"], text).is_some() {
        return Ok(Some(Domain::Order(QuadraticOrder::GAUSSIAN)));
    }
    if after(&["GaussianRationals", "Gaussian Rationals"], text).is_some_and(is_bare) {
        return quadratic_field(&(-1).into(), generator).map(Some);
    }
    match after(&FINITE, text) {
        Some(rest) => finite_field(skip_spaces(rest).trim_start_matches('_'), generator, read),
        None if text.starts_with(|c: char| c.is_ascii_digit()) => finite_field(text, generator, read),
        None => constructed(text, generator, read),
    }
}

/// The constructors of Sage and Magma, and the sentences that Sage prints for what they make.
fn constructed(text: &str, generator: Option<&str>, read: Reader) -> Result<Option<Domain>> {
    if let Ok((size, (_, generator, _))) = (keyword("Finite Field in"), name, keyword("of size")).parse(text) {
        return sage_finite_field(size, generator, read).map(Some);
    }
    if let Ok((rest, (_, generator, _))) =
        (keyword("Number Field in"), name, keyword("with defining polynomial")).parse(text)
    {
        return number_field(rest.split(" with ").next().unwrap_or(rest), &generator, read).map(Some);
    }
    if let Ok((_, (_, order))) =
        (keyword("Cyclotomic Field of order"), alt((take_until(" and"), nom::combinator::rest))).parse(text)
    {
        return cyclotomic_field(&integer(order, read)?, generator).map(Some);
    }
    let Ok((rest, constructor)) = name(text) else { return Ok(None) };
    let (argument, generator) = match arguments(rest).as_deref() {
        Some(&[only]) => (only, generator),
        Some(&[first, label]) if generator_in(label).is_some() => (first, generator_in(label)),
        _ => return Ok(None),
    };
    match constructor.to_lowercase().as_str() {
        "quadraticfield" => quadratic_field(&integer(argument, read)?, generator).map(Some),
        "cyclotomicfield" | "cf" => cyclotomic_field(&integer(argument, read)?, generator).map(Some),
        "numberfield" | "nfinit" => number_field(argument, generator.unwrap_or("a"), read).map(Some),
        _ => Ok(None),
    }
}

/// `BASE[a]/(modulus)`.
fn quotient(text: &str, read: Reader) -> Option<Result<Domain>> {
    let (base, rest) = text.split_at(text.find('[')?);
    let (modulus, (generator, _)) = (delimited(symbol("["), name, symbol("]")), symbol("/")).parse(rest).ok()?;
    let characteristic = match domain(base.trim(), None, read) {
        Ok(Some(Domain::Rationals)) => None,
        Ok(Some(Domain::Finite { characteristic, degree: 1, .. })) => Some(characteristic),
        Ok(_) => return Some(Err(Error::Unsupported("an extension is written over QQ or over a prime field GF(p)"))),
        Err(error) => return Some(Err(error)),
    };
    let modulus = modulus.trim();
    let modulus = modulus.strip_prefix('<').and_then(|ideal| ideal.strip_suffix('>')).unwrap_or(modulus).to_owned();
    Some(Ok(Domain::Extension { characteristic, generator, modulus }))
}

/// `/7Z`, `_7`, `(7)` and the orders.
fn after_integers(rest: &str, read: Reader) -> Result<Option<Domain>> {
    let rest = skip_spaces(rest);
    if rest.starts_with('[') || rest == "_I" {
        let adjoined: String =
            rest.to_lowercase().chars().filter(|c| !c.is_whitespace() && !"[](){}_".contains(*c)).collect();
        return Ok(match adjoined.as_str() {
            "i" | "sqrt-1" => Some(Domain::Order(QuadraticOrder::GAUSSIAN)),
            "j" | "omega" => Some(Domain::Order(QuadraticOrder::EISENSTEIN)),
            "sqrt2" => Some(Domain::Order(QuadraticOrder::SQRT_2)),
            "1+sqrt5/2" | "frac1+sqrt52" => Some(Domain::Order(QuadraticOrder::GOLDEN)),
            "sqrt3" => Some(Domain::Order(QuadraticOrder::SQRT_3)),
            "1+sqrt-7/2" | "frac1+sqrt-72" => Some(Domain::Order(QuadraticOrder::KLEINIAN)),
            _ => None,
        });
    }
    let modulus = rest.trim_start_matches(['/', '_']).trim_end_matches(['Z', 'z', ' ', '*']);
    Ok(Some(Domain::Finite { characteristic: residues(&integer(modulus, read)?)?, degree: 1, generator: None }))
}
