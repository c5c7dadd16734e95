//! Why the answer is what it is, in one clause.

use super::pen::Pen;
use crate::record::{Record, Reply, Rule, Witness, text};

/// For every "no", and for the "yes" of `check`.
pub fn of(pen: Pen, record: &Record) -> Option<String> {
    match (record.answer?, &record.witness) {
        (Reply::No, Some(witness)) => Some(refutation(pen, record, witness)),
        (Reply::No, None) => Some("every candidate in integers has been tried".to_owned()),
        (Reply::Yes, _) if record.x.is_none() => record.criterion.map(|rule| criterion(pen, record, rule)),
        _ => None,
    }
}

pub fn criterion(pen: Pen, record: &Record, rule: Rule) -> String {
    let minus_h = pen.minus_weight(record);
    let modulo = |kind: &str| format!("{minus_h} is a square modulo every {kind} factor of odd multiplicity");
    match rule {
        Rule::CharacteristicTwo if record.weight.is_none() => {
            "in characteristic 2 the sums of two squares are the squares, and it is one".to_owned()
        }
        Rule::CharacteristicTwo => {
            "in characteristic 2 the form takes every square, and for a weight of degree 1 everything".to_owned()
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
    }
}

fn refutation(pen: Pen, record: &Record, witness: &Witness) -> String {
    let minus_h = pen.minus_weight(record);
    if let Some(place) = &witness.place {
        return at_place(pen, record, witness, place);
    }
    if let (Some(factor), Some(multiplicity)) = (&witness.factor, witness.multiplicity) {
        let factor = format!("the factor {} has odd multiplicity ({multiplicity})", pen.math(factor));
        return match record.criterion {
            Some(Rule::Parity) => {
                format!("{minus_h} is not a square, and {factor} and odd degree (Leahey's parity rule)")
            }
            Some(Rule::Residues) => format!("{factor}, and {minus_h} is not a square modulo it"),
            _ if matches!(text(&record.over), "ZZ" | "QQ") => {
                format!("{factor}, is coprime to the rest, and is 3 mod 4")
            }
            _ => format!("{factor} and stays irreducible when a square root of {minus_h} is adjoined"),
        };
    }
    match (witness.exponent, &witness.embedding, witness.common_factor.as_deref()) {
        (Some(exponent), ..) => {
            format!("in characteristic 2 the form takes only squares, and this has a term of odd degree {exponent}")
        }
        (_, Some([low, high]), _) => {
            format!(
                "its leading coefficient is negative at the real root of the modulus between {} and {}",
                pen.math(low),
                pen.math(high)
            )
        }
        (.., Some("0")) => "both squares must be 0".to_owned(),
        (.., Some(factor)) => format!("both squares would share a factor with {}", pen.math(factor)),
        _ => "its leading coefficient is not that of a square, nor of the weight times a square".to_owned(),
    }
}

fn at_place(pen: Pen, record: &Record, witness: &Witness, place: &str) -> String {
    let formula = record.input.as_deref().or(record.phi.as_deref()).unwrap_or("");
    let is_number = !formula.trim_start_matches('-').trim_start_matches("\\frac").contains(char::is_alphabetic);
    let (preface, subject) = match (&witness.point, &witness.value) {
        (Some(point), Some(value)) if place == "real" => {
            return format!("its value at {} is {}", pen.math(point), pen.math(value));
        }
        (Some(point), Some(value)) => {
            (format!("its value at {} is {}, and ", pen.math(point), pen.math(value)), "that".to_owned())
        }
        (Some(point), None) if !is_number => (String::new(), format!("its value at {}", pen.math(point))),
        _ => (String::new(), "it".to_owned()),
    };
    preface
        + &match place {
            "real" => format!("{subject} is negative"),
            _ if record.command.as_deref() == Some("three-squares") => {
                "it is a power of 4 times a number that is 7 mod 8".to_owned()
            }
            _ if record.weight.is_some() => {
                format!("{subject} has the Hilbert symbol -1 with {} at the prime {place}", pen.minus_weight(record))
            }
            "2" => format!("{subject} has an odd part that is 3 mod 4"),
            _ => format!("the prime {place}, which is 3 mod 4, divides {subject} to an odd power"),
        }
}
