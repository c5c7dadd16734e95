//! Readings that are fair, and may still not be what was meant.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::meanings::meanings;
use crate::algebra::Warning;
use crate::arith::fractions::simplest_between;
use crate::text::Notation;
use crate::text::print::names::is_greek;
use crate::text::read::syntax::Tree;

/// A spreadsheet shows six digits, and nobody types so many unless the number is exact in binary or was copied.
const MACHINE_DIGITS: usize = 6;
/// A longer number was not printed from floating point.
const MAX_ROUNDED_DIGITS: usize = 120;
/// About `d²` fractions in a unit interval have a denominator up to `d`. One that fits a decimal is worth offering
/// if chance would do that less than once in so many times.
const ODDS: u32 = 20;

/// For the `literal` of a number, if somebody seems to have rounded it.
pub fn of_decimal(literal: &str, value: &BigRational) -> Option<Warning> {
    let (mantissa, _) = literal.split_once(['e', 'E']).unwrap_or((literal, ""));
    let (whole, fraction) = mantissa.trim_end().split_once('.').filter(|_| literal.len() <= MAX_ROUNDED_DIGITS)?;
    let digits: BigInt = [whole, fraction].concat().parse().ok().filter(|digits| *digits != BigInt::ZERO)?;
    let last_place = value / BigRational::from(digits.clone());
    let significant = digits.to_string().trim_end_matches('0').len();
    let warn = |advice: String| {
        Some(Warning::new("rounding", format!("{literal} looks rounded, and is taken as exactly {value}; {advice}")))
    };
    if value.is_integer() {
        let has_lost_digits =
            last_place > BigRational::from(BigInt::ONE) && (significant > 3 || literal.contains("E+"));
        return if has_lost_digits { warn("give all the digits if there were more".to_owned()) } else { None };
    }
    let likely = simplest_between(&(value - &last_place), &(value + &last_place));
    if likely != *value && likely.denom() > &BigInt::ONE && last_place.recip() > (likely.denom().pow(2) * ODDS).into() {
        return warn(format!("write {likely} if that was meant"));
    }
    let is_exact_in_binary = value.denom().trailing_zeros() == Some(value.denom().bits() - 1);
    if significant >= MACHINE_DIGITS && !is_exact_in_binary {
        warn("write a fraction if there is one".to_owned())
    } else {
        None
    }
}

pub fn of_variable(tree: &Tree, name: &str, has_second: bool) -> Option<Warning> {
    // Beside a second variable, even two letters are more likely a word than a name.
    let shortest_word = if has_second { 2 } else { 3 };
    let message = if name.eq_ignore_ascii_case("e") {
        format!("`{name}` is read as a variable, and not as 2.718...")
    } else if name.len() >= shortest_word && name.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_greek(name) {
        format!("the word `{name}` is read as a variable")
    } else if tree.names.iter().any(|own| own.text == name && own.is_applied) {
        format!("`{name}` is read as a variable that multiplies the bracket after it, and not as a function")
    } else {
        return None;
    };
    Some(Warning::new("name", message))
}

/// The doubts that depend on the field.
pub fn in_field<F: Notation>(tree: &Tree, field: &F) -> Vec<Warning> {
    let second = tree.fixed.as_ref().map(|(name, _)| name.as_str());
    let variables = meanings(tree, field, None).ok().and_then(|(_, variable)| variable).into_iter().chain(second);
    let mut warnings = Vec::from_iter(
        variables.filter(|_| !tree.is_built).filter_map(|name| of_variable(tree, name, second.is_some())),
    );
    if field.size().is_none() {
        return warnings;
    }
    let written = |n: &BigInt| field.format(&field.integer(n), crate::text::Style::Code);
    if field.generator_named("K.1").is_some()
        && let Some(n) = tree.root.largest_coefficient().filter(|n| written(n) != n.to_string())
    {
        let message = format!(
            "{n} is reduced modulo the characteristic, to {}; if it is the code of an element, as galois prints them, \
             write the element in the generator",
            written(&n)
        );
        warnings.push(Warning::new("codes", message));
    }
    if tree.has_radical {
        let message = "a square root in a finite field has no preferred sign; `expand` shows which one is taken";
        warnings.push(Warning::new("radical", message));
    }
    warnings
}
