//! From the library's answers and witnesses to their keys.

use crate::query::question::refusal::Outcome;
use crate::query::report::record;
use crate::query::report::record::{Record, Reply};
use crate::query::report::rings::Reportable;
use crate::query::{Element, Refusal};
use crate::{
    Answer, BigInt, BigRational, Error, Place, Polynomial, PolynomialRing, Rationals, Representation, Style, Witness,
};

/// A value at a witness is shown when neither the degree nor the length of its text is above this.
const MAX_SHOWN: usize = 64;

/// The keys of an answer, and the pair to show with it if there is one.
pub type Described<E> = (Record, Option<Representation<E>>);

/// The keys that any answer has, with those that `on_yes` makes of a "yes".
pub fn describe<R: Reportable, T>(
    ring: &R,
    answer: Answer<R::Element, T>,
    on_yes: impl FnOnce(T) -> Outcome<Described<R::Element>>,
) -> Outcome<Described<R::Element>> {
    match answer {
        Answer::Yes(value) => {
            let mut described = on_yes(value)?;
            described.0.answer = Some(Reply::Yes);
            Ok(described)
        }
        Answer::No { witness, associate, .. } => Ok((refuted(witness_keys(ring, witness)), associate)),
        Answer::Unknown { reason, associate, .. } => Ok((undecided(reason), associate)),
    }
}

fn refuted(witness: Option<record::Witness>) -> Record {
    Record { answer: Some(Reply::No), witness, ..Record::default() }
}

/// The "no" for a form of odd degree, where the top terms of squares cannot cancel.
pub fn odd_degree() -> Record {
    refuted(Some(record::Witness { odd_degree: Some(true), ..record::Witness::default() }))
}

pub fn undecided(cause: Error) -> Record {
    let reason = Some(Refusal::from(cause.clone()).to_string());
    Record { answer: Some(Reply::Unknown), reason, cause: Some(cause), ..Record::default() }
}

/// The same for three and four squares, where a witness needs no point.
pub fn describe_number<T>(answer: Answer<BigInt, T>, on_yes: impl FnOnce(T) -> Record) -> Outcome<Record> {
    let (mut record, _) = describe(&crate::Integers, answer, |value| Ok((on_yes(value), None)))?;
    if let Some(witness) = &mut record.witness {
        witness.point = None;
    }
    Ok(record)
}

pub fn witness_keys<R: Reportable>(ring: &R, witness: Witness<R::Element>) -> Option<record::Witness> {
    let place_key = |place| match place {
        Place::Real => Some(record::Place::Real),
        Place::Prime(p) => Some(record::Place::Prime(Element::integer(p))),
    };
    let of_divisor = |factor, multiplicity: usize| record::Witness {
        divisor: Some(Element::new(ring, ring.pow(&factor, &multiplicity.into()))),
        factor: Some(Element::new(ring, factor)),
        multiplicity: Some(multiplicity),
        ..record::Witness::default()
    };
    let mut keys = record::Witness::default();
    match witness {
        Witness::Place { point, place, .. } => {
            keys.point = Some(Element::integer(point));
            keys.place = place_key(place);
        }
        Witness::Value { point, place, .. } => {
            (keys.point, keys.place) = (Some(Element::rational(point)), place_key(place))
        }
        Witness::Divisor { factor, multiplicity, .. } => keys = of_divisor(factor, multiplicity),
        Witness::OddOverTwoAdics { factor, multiplicity, local_factor, .. } => {
            keys = of_divisor(factor, multiplicity);
            (keys.place, keys.local_factor) =
                (place_key(Place::Prime(2u32.into())), Some(Element::new(ring, local_factor)));
        }
        Witness::Modulus(modulus) => keys.modulus = Some(modulus),
        Witness::Exponent(exponent) => keys.exponent = Some(exponent),
        Witness::LeadingCoefficient => keys.leading_coefficient = Some(true),
        Witness::Embedding(ends) => keys.embedding = Some(ends.map(Element::rational)),
        Witness::LocalFactor { prime, factor, .. } => {
            keys.place = place_key(Place::Prime(prime));
            keys.local_factor = Some(Element::new(ring, factor));
        }
        Witness::CommonFactor(factor) => keys.common_factor = Some(Element::new(ring, factor)),
        Witness::Congruence { prime, exponent, .. } => {
            (keys.prime, keys.power) = (Some(Element::new(ring, prime)), Some(exponent));
        }
        _ => return None,
    }
    Some(keys)
}

pub fn short_value(ring: &PolynomialRing<Rationals>, m: &Polynomial<BigRational>, point: &Element) -> Option<Element> {
    m.degree().filter(|degree| (1..=MAX_SHOWN).contains(degree))?;
    let value = Element::rational(ring.evaluate(m, &point.to_rational()?));
    (value.format(Style::Code).len() <= MAX_SHOWN).then_some(value)
}

pub fn as_integer(f: &Polynomial<BigRational>) -> Option<BigInt> {
    (f.is_constant() && f.is_integral()).then(|| f.leading().map(BigRational::to_integer).unwrap_or_default())
}

/// The long integers among the typed factors, without which `verify` might not be able to factor the input.
pub fn saved_hints(hints: impl IntoIterator<Item = BigInt>) -> Option<Vec<Element>> {
    let long: Vec<_> = hints.into_iter().filter(|hint| hint.bits() > 64).map(Element::integer).collect();
    (!long.is_empty()).then_some(long)
}
