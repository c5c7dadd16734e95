//! What `euclid` and `root` share: the choice of ring, and a run of divisions.

use crate::query::Element;
use crate::query::commands::answers::as_integer;
use crate::query::question::base::{Scalars, over_ring};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Division, Record, Steps};
use crate::query::report::rings::Reportable;
use crate::{
    Budget, EuclideanRing, Integers, Involution, Rationals, Representation, SquaresRing, TwoSquares, continuant, limits,
};

/// A computation that is Euclid's algorithm on two operands.
pub trait Dividing {
    /// The keys of its own, and the quotients.
    fn divide<R: EuclideanRing + Involution + Reportable>(
        ring: &R,
        pair: &[R::Element; 2],
        budget: &Budget,
    ) -> Outcome<(Record, Vec<R::Element>)>;
}

pub fn run<D: Dividing>(request: &Request) -> Outcome<Record> {
    let base = request.base()?;
    let Scalars::Rational(integrality) = base.scalars else {
        return over_ring!(base, request, |ring| run_in::<D, _>(ring, request.pair(ring)?, request));
    };
    let ring = request.polynomials(&Rationals)?;
    let pair = request.pair(&ring)?;
    // Z[X] is not Euclidean, so only numbers stay over Z.
    if let (DomainName::Integers, [Some(a), Some(b)]) = (integrality.domain_of(&pair)?, pair.each_ref().map(as_integer))
    {
        return run_in::<D, _>(&Integers, [a, b], request);
    }
    request.draft.amend(|reading| reading.record.over = Some(DomainName::Rationals));
    Ok(run_in::<D, _>(&ring, pair, request)?.over(DomainName::Rationals))
}

fn run_in<D: Dividing, R: EuclideanRing + Involution + Reportable>(
    ring: &R,
    pair: [R::Element; 2],
    request: &Request,
) -> Outcome<Record> {
    let (mut record, quotients) = D::divide(ring, &pair, request.budget)?;
    if request.options.steps {
        record.steps = Some(replay(ring, pair.clone(), &quotients)?);
    }
    record.operands = Some(Element::list(ring, pair));
    record.quotients = Some(Element::list(ring, quotients));
    Ok(record)
}

fn replay<R: Reportable>(ring: &R, [mut a, mut b]: [R::Element; 2], quotients: &[R::Element]) -> Outcome<Steps> {
    limits::STEPS_SIZE.check(quotients.len())?;
    let division = |quotient: &R::Element| {
        let remainder = ring.sub(&a, &ring.mul(quotient, &b));
        let divisor = std::mem::replace(&mut b, remainder.clone());
        let dividend = std::mem::replace(&mut a, divisor.clone());
        division_keys(ring, [dividend, divisor, quotient.clone(), remainder])
    };
    Ok(Steps { divisions: Some(quotients.iter().map(division).collect()), ..Steps::default() })
}

pub fn division_keys<R: Reportable>(ring: &R, parts: [R::Element; 4]) -> Division {
    let [dividend, divisor, quotient, remainder] = parts.map(|part| Element::new(ring, part));
    Division { dividend, divisor, quotient, remainder }
}

pub fn quotients_line(pen: Pen, record: &Record) -> String {
    pen.labelled("quotients: ", pen.math(pen.list(&pen.show_all(&record.quotients))))
}

/// The divisions, the unit and the palindrome, or for an indefinite form the continued fraction.
pub fn working<R: SquaresRing + Reportable>(
    ring: &R,
    question: &TwoSquares<R>,
    found: &Representation<R::Element>,
) -> Outcome<Option<Steps>> {
    let has_lines = |steps: &crate::Steps<_>| !steps.divisions.is_empty() || !steps.expansion.is_empty();
    let Some(steps) = question.steps(found)?.filter(has_lines) else { return Ok(None) };
    let element = |a| Element::new(ring, a);
    let division =
        |line: crate::Division<_>| division_keys(ring, [line.dividend, line.divisor, line.quotient, line.remainder]);
    let mut keys = Steps {
        common: (!ring.is_one(&steps.common)).then(|| element(steps.common)),
        modulus: Some(element(steps.modulus)),
        root: Some(element(steps.root)),
        ..Steps::default()
    };
    if steps.expansion.is_empty() {
        keys.divisions = Some(steps.divisions.into_iter().map(division).collect());
    } else {
        keys.continued_fraction = Some(steps.expansion.into_iter().map(|row| row.map(element)).collect());
    }
    if let Some(palindrome) = steps.palindrome {
        let middle = palindrome.quotients.len() / 2;
        let half = |end: usize| element(continuant(ring, &palindrome.quotients[..end]));
        keys.halves = Some([middle, middle.saturating_sub(1)].map(half));
        keys.unit = Some(element(palindrome.unit));
        keys.palindrome = Some(Element::list(ring, palindrome.quotients));
    }
    Ok(Some(keys))
}
