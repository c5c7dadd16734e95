//! Why the answer is what it is, in one clause.

use super::Pen;
use crate::BigInt;
use crate::query::Element;
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Place, Record, Reply, Rule, Witness};

/// For every "no", and for the "yes" of `check`.
pub fn of(pen: Pen, record: &Record) -> Option<String> {
    match (record.answer?, &record.witness) {
        (Reply::No, Some(witness)) => Some(refutation(pen, record, witness)),
        (Reply::No, None) => Some(exhaustion(pen, record)),
        (Reply::Yes, _) if record.x.is_none() => record.criterion.map(|rule| criterion(pen, record, rule)),
        _ => None,
    }
}

fn exhaustion(pen: Pen, record: &Record) -> String {
    let minus_h = pen.minus_weight(record);
    match record.locally_represented {
        Some(_) if is_split(record) => {
            format!("there is no local obstruction, but no two factors of it agree modulo twice the root of {minus_h}")
        }
        Some(_) => format!("there is no local obstruction, but no square root of {minus_h} gives the principal class"),
        None if record.is_over(DomainName::is_rational) => "every candidate in integers has been tried".to_owned(),
        None => "every candidate has been tried".to_owned(),
    }
}

/// Whether the weight is minus the square of an integer or of a polynomial that is not constant.
fn is_split(record: &Record) -> bool {
    let minus_h = record.weight.as_ref().and_then(Element::to_rational).map(|h| -h.to_integer());
    let is_square = |n: BigInt| n > BigInt::ZERO && n.sqrt().pow(2) == n;
    record.criterion == Some(Rule::Divisors) || minus_h.is_some_and(is_square)
}

pub fn criterion(pen: Pen, record: &Record, rule: Rule) -> String {
    let minus_h = pen.minus_weight(record);
    let is_number = record.input.iter().chain(&record.weight).all(|element| element.length() <= 1);
    let is_weighted_integer = is_number && record.weight.is_some() && record.over == Some(DomainName::Integers);
    let rule = match rule {
        Rule::Norms if is_weighted_integer && is_split(record) => Rule::Divisors,
        Rule::Norms if is_weighted_integer => Rule::PrincipalClass,
        _ => rule,
    };
    let modulo = |kind: &str| format!("{minus_h} is a square modulo every {kind} factor of odd multiplicity");
    match rule {
        Rule::CharacteristicTwo if record.weight.is_none() => {
            "in characteristic 2 the sums of two squares are the squares, and it is one".to_owned()
        }
        Rule::CharacteristicTwo => {
            "in characteristic 2 the form takes every square, and for a weight of degree 1 everything".to_owned()
        }
        Rule::Isotropic if record.variables.is_some() => {
            format!("{minus_h} is a square, and it is a product of two forms of half its degree")
        }
        Rule::Isotropic => {
            format!("{minus_h} is a square, so the form splits into linear factors and takes every polynomial")
        }
        Rule::Parity => {
            let rule = "every irreducible factor of odd degree has even multiplicity (Leahey's parity rule)";
            format!("{minus_h} is not a square, and {rule}")
        }
        Rule::Residues => modulo("irreducible") + ", and the leading coefficient fits",
        Rule::Norms => modulo("prime") + ", and the form takes the constant that is left",
        Rule::PrincipalClass => {
            format!("some square root of {minus_h} gives the principal class")
        }
        Rule::Divisors => format!("it is a product of two factors that agree modulo twice the root of {minus_h}"),
    }
}

fn refutation(pen: Pen, record: &Record, witness: &Witness) -> String {
    let minus_h = pen.minus_weight(record);
    if let (Some(Place::Prime(p)), Some(factor)) = (&witness.place, &witness.local_factor) {
        let [p, factor] = [p, factor].map(|key| pen.math(pen.show(key)));
        return format!(
            "over the {p}-adic numbers the modulus has a factor close to {factor}, and there the leading coefficient \
             has the Hilbert symbol -1 with {minus_h}"
        );
    }
    if witness.odd_degree.is_some() {
        return "its degree is odd, and the top terms of the squares cannot cancel".to_owned();
    }
    if let Some(modulus) = witness.modulus {
        return format!("it is none modulo {modulus}");
    }
    if let (Some(prime), Some(power)) = (&witness.prime, witness.power) {
        let prime = pen.show(prime);
        return format!(
            "it is none modulo {}",
            pen.math(if power == 1 { prime } else { pen.power(&prime, power as u64) })
        );
    }
    if let Some(place) = &witness.place {
        return at_place(pen, record, witness, place);
    }
    if let (Some(factor), Some(multiplicity)) = (&witness.factor, witness.multiplicity) {
        let factor = format!("the factor {} has odd multiplicity ({multiplicity})", pen.math(pen.show(factor)));
        return match record.criterion {
            Some(Rule::Parity) => {
                format!("{minus_h} is not a square, and {factor} and odd degree (Leahey's parity rule)")
            }
            Some(Rule::Residues | Rule::PrincipalClass) => format!("{factor}, and {minus_h} is not a square modulo it"),
            _ if record.is_over(DomainName::is_rational) && record.weight.is_none() => {
                format!("{factor}, is coprime to the rest, and is 3 mod 4")
            }
            _ if record.is_over(DomainName::is_order) => format!("{factor}, and its norm is a prime that is 3 mod 4"),
            _ => format!("{factor} and stays irreducible when a square root of {minus_h} is adjoined"),
        };
    }
    match (
        witness.exponent,
        &witness.embedding,
        witness.common_factor.as_ref().map(|factor| pen.show(factor)).as_deref(),
    ) {
        (Some(exponent), ..) => {
            format!("in characteristic 2 the form takes only squares, and this has a term of odd degree {exponent}")
        }
        (_, Some([low, high]), _) => {
            format!(
                "its leading coefficient is negative at the real root of the modulus between {} and {}",
                pen.math(pen.show(low)),
                pen.math(pen.show(high))
            )
        }
        (.., Some("0")) => "both squares must be 0".to_owned(),
        (.., Some(factor)) => format!("both squares would share a factor with {}", pen.math(factor)),
        _ => "its leading coefficient is not that of a square, nor of the weight times a square".to_owned(),
    }
}

fn at_place(pen: Pen, record: &Record, witness: &Witness, place: &Place) -> String {
    let is_number = record.input.as_ref().is_some_and(|input| input.length() <= 1);
    let (point, value) = (pen.point(record), witness.value.as_ref().map(|c| pen.math(pen.show(c))));
    let (preface, subject) = match (point, value, place) {
        (Some(point), Some(value), Place::Real) => return format!("its value at {point} is {value}"),
        (Some(point), Some(value), _) => (format!("its value at {point} is {value}, and "), "that".to_owned()),
        (Some(point), None, _) if !is_number => (String::new(), format!("its value at {point}")),
        _ if record.is_over(DomainName::is_order) => (String::new(), "it or its conjugate".to_owned()),
        _ => (String::new(), "it".to_owned()),
    };
    let Place::Prime(p) = place else { return format!("{subject} is negative") };
    let objection = match pen.show(p).as_str() {
        p if record.weight.is_some() => {
            format!("{subject} has the Hilbert symbol -1 with {} at the prime {p}", pen.minus_weight(record))
        }
        "2" => format!("{subject} has an odd part that is 3 mod 4"),
        p => format!("the prime {p}, which is 3 mod 4, divides {subject} to an odd power"),
    };
    preface + &objection
}
