//! "Did you mean", for the name of a domain.

use super::curves;
use crate::query::Refusal;

const WORDS: [&str; 12] = [
    "ZZ",
    "QQ",
    "GF",
    "Integers",
    "Rationals",
    "Rational Field",
    "FiniteField",
    "GaloisField",
    "NumberField",
    "QuadraticField",
    "CyclotomicField",
    "hurwitz",
];
const INEXACT: [&str; 9] =
    ["r", "rr", "reals", "realfield", "real field with", "c", "cc", "complexfield", "complex field with"];

/// Replaces the list of all domains by the nearest, if one is near.
pub fn for_domain(typed: &str, refusal: Refusal) -> Refusal {
    if refusal.message != "unknown domain" {
        return refusal;
    }
    let (word, rest) = typed
        .trim()
        .split_at(typed.trim().find(|c: char| !c.is_alphabetic() && c != ' ').unwrap_or(typed.trim().len()));
    let (whole, word) = (typed.trim().to_lowercase().replace('_', "-"), word.trim().to_lowercase());
    if INEXACT.contains(&word.as_str()) || typed.contains(['ℝ', 'ℂ']) || typed.contains("{R}") {
        return refusal.with_help(
            "every answer is exact, so the domain is too: work over QQ or a number field; \
             for the sign over the reals, use prove",
        );
    }
    let is_near = |a: &str, b: &str| a.len() <= 2 * b.len() && strsim::damerau_levenshtein(a, b) <= b.len().div_ceil(4);
    let is_curve = |name: &&&str| (whole.len() > 2 && name.starts_with(&whole)) || is_near(&whole, name);
    let mut nearest: Vec<String> = curves::NAMES.iter().filter(is_curve).map(|name| (*name).to_owned()).collect();
    let words =
        WORDS.iter().filter(|known| !known.eq_ignore_ascii_case(&word) && is_near(&word, &known.to_lowercase()));
    let best = words.min_by_key(|known| strsim::damerau_levenshtein(&word, &known.to_lowercase()));
    nearest.extend(best.map(|known| format!("{known}{rest}")));
    if nearest.is_empty() { refusal } else { refusal.with_help(format!("did you mean {}?", nearest.join(" or "))) }
}
