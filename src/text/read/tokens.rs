//! The smallest pieces of the grammar: spaces, names and numbers.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{alpha1, char, digit0, digit1, hex_digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, verify};
use nom::error::ErrorKind;
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{Error, limits};
use crate::arith::decimal;
use crate::arith::fractions::reduced;

/// nom's error type: nothing for a branch that does not match, and the whole story for a real fault.
pub struct Fault(pub Option<Box<Error>>);

pub type Parsed<'a, T> = IResult<&'a str, T, Fault>;

impl nom::error::ParseError<&str> for Fault {
    fn from_error_kind(_: &str, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: &str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub fn failure(error: Error) -> nom::Err<Fault> {
    nom::Err::Failure(Fault(Some(Box::new(error))))
}

#[inline]
pub fn skip_spaces(input: &str) -> &str {
    input.trim_ascii_start()
}

/// A piece of punctuation, after any spaces.
pub fn symbol<'a>(text: &'static str) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| tag(text).parse(skip_spaces(input))
}

/// A whole word in any letter case, after any spaces.
pub fn keyword<'a>(word: &'static str) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| terminated(tag_no_case(word), not(satisfy(|c| c.is_ascii_alphabetic()))).parse(skip_spaces(input))
}

/// `x`, `theta`, `z2`, `x_1`, `x_{12}`, and Magma's `F.1` and `$.1`. The braces of a subscript are dropped.
pub fn name(input: &str) -> Parsed<'_, String> {
    let word = || take_while1(|c: char| c.is_ascii_alphanumeric());
    let subscript = preceded(char('_'), alt((digit1, alpha1, delimited(char('{'), word(), char('}')))));
    let first_generator = || (tag(".1"), not(digit1));
    let ordinary = (alpha1, opt(word()), many0_count(subscript), opt(first_generator()));
    let (rest, text) =
        alt((recognize(ordinary), recognize((char('$'), first_generator())))).parse(skip_spaces(input))?;
    Ok((rest, text.replace(['{', '}'], "")))
}

/// An integer in decimal or hexadecimal, or an exact decimal fraction with an optional power of ten.
pub fn number(input: &str) -> Parsed<'_, BigRational> {
    // A digit is worth log₂ 10 < 10/3 bits.
    let within_limit = |digits: u64| limits::COEFFICIENT_BITS.check(digits.saturating_mul(10) / 3).map_err(failure);
    if let Ok((rest, digits)) = preceded(tag::<_, _, Fault>("0x"), hex_digit1).parse(input) {
        limits::COEFFICIENT_BITS.check(4 * digits.len()).map_err(failure)?;
        return Ok((rest, BigInt::parse_bytes(digits.as_bytes(), 16).unwrap_or_default().into()));
    }
    let has_digit =
        |&(whole, fraction): &(&str, Option<&str>)| !whole.is_empty() || fraction.is_some_and(|f| !f.is_empty());
    let (rest, (whole, fraction)) = verify((digit0, opt(preceded(char('.'), digit0))), has_digit).parse(input)?;
    // After a whole number, `e+1` could as well be a variable and a term, so there the exponent has no sign.
    let (rest, exponent) = match fraction {
        Some(_) => {
            opt(preceded(alt((tag(" E"), tag_no_case("e"))), recognize((opt(one_of("+-")), digit1)))).parse(rest)?
        }
        None => opt(preceded(one_of("eE"), digit1)).parse(rest)?,
    };
    let fraction = fraction.unwrap_or("");
    let scale = exponent.map_or(0, |text| text.parse().unwrap_or(i64::MAX)).saturating_sub(fraction.len() as i64);
    within_limit(scale.unsigned_abs().saturating_add(whole.len() as u64))?;
    within_limit((whole.len() + fraction.len()) as u64)?;
    let digits = BigInt::from(if fraction.is_empty() {
        decimal::read(whole)
    } else {
        decimal::read(&[whole, fraction].concat())
    });
    let power = || BigInt::from(10).pow(scale.unsigned_abs() as u32);
    Ok((
        rest,
        match scale {
            0 => digits.into(),
            1.. => (digits * power()).into(),
            _ => reduced(digits, power()),
        },
    ))
}

/// The bytes before the comma or bracket that ends an argument.
pub fn argument_length(input: &str) -> usize {
    let mut depth = 0;
    let ends = |byte: u8| {
        depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
        depth < 0 || (depth == 0 && byte == b',')
    };
    input.bytes().position(ends).unwrap_or(input.len())
}
