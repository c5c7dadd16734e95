//! What is said of a question about two squares.

use super::Pen;
use crate::query::Element;
use crate::query::report::record::{Place, Record, Reply};
use crate::{BigRational, Error};

/// The identity, the list of them, or why there is none, for a left-hand side that has been written already.
pub fn sentences(pen: Pen, record: &Record, input: &str) -> Vec<String> {
    let (identity, weight) = (|right: String| pen.identity(input, &right), pen.weight(record));
    if let Some(all) = &record.all {
        let heading = format!("{} {}:", all.len(), if all.len() == 1 { "class" } else { "classes" });
        let class = |[x, y]: &[Element; 2]| identity(pen.squares(&pen.show(x), &pen.show(y), &weight));
        return (!pen.is_code()).then_some(heading).into_iter().chain(all.iter().map(class)).collect();
    }
    let near_miss = match (record.answer, pen.representation(record)) {
        (Some(Reply::Yes), Some(right)) => return vec![identity(right)],
        (_, Some(right)) if pen.key(&record.unit) == "1" => format!(" Over QQ it is {}.", pen.math(right)),
        (_, Some(right)) => format!(" Up to a unit it is one: {}.", pen.math(right)),
        (_, None) => String::new(),
    };
    let [x, y] = if input.contains(['x', 'y']) { ["A", "B"] } else { ["x", "y"] };
    let what = match (record.weight.is_some(), record.proper.is_some()) {
        (false, false) => "a sum of two squares".to_owned(),
        (false, true) => "a sum of two coprime squares".to_owned(),
        (true, false) => format!("of the form {}", pen.math(pen.squares(x, y, &weight))),
        (true, true) => format!("of the form {} with coprime squares", pen.math(pen.squares(x, y, &weight))),
    };
    if record.cause == Some(Error::NotFound) {
        let (input, over) = (pen.math(input.to_owned()), pen.over(record));
        return vec![format!("{input} is {what}{over}, but the squares were not found.{near_miss}")];
    }
    vec![pen.verdict(record, input, &(what + &pen.over(record))) + &near_miss]
}

/// Whether a polynomial over Z or Q is not two squares, for a reason that says nothing of its sign.
pub fn may_be_positive(record: &Record) -> bool {
    let fails_at_a_prime = record
        .witness
        .as_ref()
        .is_some_and(|witness| matches!(witness.place, Some(Place::Prime(_))) && witness.point.is_some());
    let rises_both_ways = |input: &Element| {
        input.length() > 1
            && input.length() % 2 == 1
            && input.coefficients().last().is_some_and(|lead| lead[0] > BigRational::default())
    };
    fails_at_a_prime && record.input.as_ref().is_some_and(rises_both_ways)
}
