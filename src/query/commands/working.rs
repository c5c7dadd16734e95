//! The steps of Algorithm 2, as `--steps` shows them.

use super::divisions::division_keys;
use crate::query::Element;
use crate::query::record::Steps;
use crate::query::refusal::Outcome;
use crate::query::reported::Reported;
use crate::{Representation, SquaresRing, TwoSquares, continuant};

/// The divisions, the unit and the palindrome.
pub fn working<R: SquaresRing + Reported>(
    ring: &R,
    question: &TwoSquares<R>,
    found: &Representation<R::Element>,
) -> Outcome<Option<Steps>> {
    let Some(steps) = question.steps(found)?.filter(|steps| !steps.divisions.is_empty()) else { return Ok(None) };
    let element = |a| Element::new(ring, a);
    let division =
        |line: crate::Division<_>| division_keys(ring, [line.dividend, line.divisor, line.quotient, line.remainder]);
    let mut keys = Steps {
        common: (!ring.is_one(&steps.common)).then(|| element(steps.common)),
        modulus: Some(element(steps.modulus)),
        root: Some(element(steps.root)),
        divisions: Some(steps.divisions.into_iter().map(division).collect()),
        ..Steps::default()
    };
    if let Some(palindrome) = steps.palindrome {
        let middle = palindrome.quotients.len() / 2;
        let half = |end: usize| element(continuant(ring, &palindrome.quotients[..end]));
        keys.halves = Some([middle, middle.saturating_sub(1)].map(half));
        keys.unit = Some(element(palindrome.unit));
        keys.palindrome = Some(Element::list(ring, palindrome.quotients));
    }
    Ok(Some(keys))
}
