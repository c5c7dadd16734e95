//! `two-squares` and `check`.

use std::sync::{Arc, Mutex};

use super::answers::{Described, as_integer, describe, saved_hints};
use super::divisions::division_keys;
use crate::query::base::{Base, Integrality, Scalars, over_field};
use crate::query::command::{Command, Operands, Signature};
use crate::query::record::{FactorRow, Record, Reply, Steps};
use crate::query::refusal::Outcome;
use crate::query::render::sentences::{may_be_positive, sentences};
use crate::query::render::{Pen, coq};
use crate::query::reported::Reported;
use crate::query::request::{Options, Request, Stated};
use crate::query::verify::{self, Audit, Finding, Saved, Subject};
use crate::query::{Element, Refusal};
use crate::{
    BigInt, BigRational, Classes, Integers, Polynomial, PolynomialRing, QuadraticOrder, Rationals, Readable,
    Representation, SquaresField, SquaresRing, Style, TwoSquares, continuant, limits,
};

/// A value at a witness is shown when neither the degree nor the length of its text is above this.
const MOST_SHOWN: usize = 64;
const MOST_EAGER_CLASSES: u32 = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Solve,
    Decide,
}

impl Command for Goal {
    fn signature(&self) -> Signature {
        let (name, options): (_, &[_]) = match self {
            Self::Solve => ("two-squares", &["root", "weight", "proper", "all", "lazy", "steps"]),
            Self::Decide => ("check", &["weight", "proper", "steps"]),
        };
        Signature { name, operands: Operands::One, options }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        if let Scalars::Rational(integrality) = base.scalars {
            return self.over_rationals(request, integrality);
        }
        if let Scalars::Order(order) = &base.scalars {
            return self.in_order(request, order);
        }
        over_field!(base, |field| self.over_field(request, field), else Err(request.not_over(&base)))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::two_squares(
            audit,
            saved,
            base,
            if *self == Self::Solve { Subject::Solution } else { Subject::Decision },
        )
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let mut lines = sentences(pen, record, &pen.key(&record.input));
        if let Some(last) = lines.last_mut().filter(|_| pen.is_text() && may_be_positive(record)) {
            *last += " It may still be positive: ask `prove`.";
        }
        lines
    }

    fn coq(&self, record: &Record, name: &str) -> Option<String> {
        coq::two_squares(record, name)
    }

    fn columns(&self, options: &Options) -> &'static str {
        match self {
            Self::Solve if options.all && options.proper => "over input weight answer count all witness reason proper",
            Self::Solve if options.proper && !options.all => "over input weight answer unit x y witness reason proper",
            Self::Decide if options.proper => "over input weight answer criterion witness reason proper",
            Self::Solve if options.all => "over input weight answer count all witness reason",
            Self::Solve => "over input weight answer unit x y witness reason",
            Self::Decide => "over input weight answer criterion witness reason",
        }
    }
}

/// What goes with `m` in a question, evaluated.
struct Givens<R: SquaresRing> {
    weight: Option<R::Element>,
    root: Option<R::Element>,
    hints: Vec<R::Element>,
}

impl<R: SquaresRing + Readable + Reported> Givens<R> {
    fn read(ring: &R, request: &Request) -> Outcome<(R::Element, Self)> {
        let (m, root) = request.input_and_root(ring)?;
        Ok((m, Self { weight: request.optional(&request.weight, ring)?, root, hints: request.hints(ring) }))
    }

    fn question<'a>(&'a self, ring: &R, m: &'a R::Element, request: &Request) -> TwoSquares<'a, R> {
        let mut question = TwoSquares::new(ring, m).hints(&self.hints).budget(request.budget);
        if let Some(weight) = &self.weight {
            question = question.weight(weight);
        }
        if let Some(root) = &self.root {
            question = question.root(root);
        }
        if request.options.proper { question.proper() } else { question }
    }

    /// Adds the keys that restate the question.
    fn restated(&self, ring: &R, input: Element, request: &Request, record: Record) -> Record {
        let weight = self.weight.clone().filter(|weight| !ring.is_one(weight)).map(|weight| Element::new(ring, weight));
        Record { input: Some(input), weight, proper: request.options.proper.then_some(true), ..record }
    }
}

impl Givens<PolynomialRing<Rationals>> {
    /// The same as integers, if that is a question that they can be asked.
    fn as_integers(&self) -> Option<Givens<Integers>> {
        let optional = |f: &Option<_>| f.as_ref().map_or(Some(None), |f| as_integer(f).map(Some));
        let weight = optional(&self.weight).filter(|weight| weight.as_ref().is_none_or(|h| *h > BigInt::ZERO))?;
        Some(Givens { weight, root: optional(&self.root)?, hints: self.hints.iter().filter_map(as_integer).collect() })
    }
}

impl Goal {
    fn over_field<F: SquaresField + Reported>(self, request: &Request, field: &F) -> Outcome<Record> {
        let ring = &request.polynomials(field)?;
        let (m, givens) = Givens::read(ring, request)?;
        let (input, m) = Element::shared(ring, m);
        request.state_input(&input);
        let record = self.for_polynomial(ring, &m.value, &givens.question(ring, &m.value, request), request)?;
        Ok(givens.restated(ring, input, request, record))
    }

    fn in_order(self, request: &Request, order: &QuadraticOrder) -> Outcome<Record> {
        if request.options.steps {
            return Err(Refusal::new("in an order there are no steps to show"));
        }
        let (z, givens) = Givens::read(order, request)?;
        let input = Element::new(order, z.clone());
        request.state_input(&input);
        let mut record = self.answer(order, &givens.question(order, &z, request), request)?;
        record.witness.iter_mut().for_each(|witness| witness.point = None);
        Ok(givens.restated(order, input, request, record))
    }

    fn over_rationals(self, request: &Request, integrality: Integrality) -> Outcome<Record> {
        let ring = &request.polynomials(&Rationals)?;
        let (m, givens) = Givens::read(ring, request)?;
        let is_integral = request.is_over_integers(integrality, givens.weight.iter().chain([&m]))?;
        let (input, m) = Element::shared(ring, m);
        let m = &m.value;
        request.state_input(&input);

        let mut record = match as_integer(m).filter(|_| is_integral).and_then(|n| Some((n, givens.as_integers()?))) {
            Some((n, givens)) => self.answer(&Integers, &givens.question(&Integers, &n, request), request)?,
            None => {
                let question = givens.question(ring, m, request);
                self.for_polynomial(ring, m, &if is_integral { question.integral() } else { question }, request)?
            }
        };
        if let Some(witness) = &mut record.witness {
            witness.value = witness.point.as_ref().and_then(|point| short_value(ring, m, point));
        }
        let has_place = record.witness.as_ref().is_some_and(|witness| witness.place.is_some());
        let will_be_recomputed =
            !has_place && (self == Self::Decide || request.options.all || record.answer == Some(Reply::No));
        if will_be_recomputed {
            record.hints = saved_hints(givens.hints.iter().filter_map(as_integer));
        }
        Ok(givens.restated(ring, input, request, record))
    }

    /// Where there is no palindrome to show, the working is the table of factors.
    pub fn for_polynomial<F: SquaresField + Reported>(
        self,
        ring: &PolynomialRing<F>,
        m: &Polynomial<F::Element>,
        question: &TwoSquares<PolynomialRing<F>>,
        request: &Request,
    ) -> Outcome<Record> {
        let mut record = self.answer(ring, question, request)?;
        if request.options.steps && record.x.is_none() && record.answer != Some(Reply::Unknown) && !m.is_constant() {
            let row = |row: crate::FactorRow| FactorRow {
                degree: row.degree,
                multiplicity: row.multiplicity,
                count: Element::integer(row.count),
                represented: row.is_represented,
                passes: row.is_represented || row.multiplicity.is_multiple_of(2),
            };
            let factors = Some(question.factor_table()?.into_iter().map(row).collect());
            record.steps = Some(Steps { factors, ..Steps::default() });
        }
        Ok(record)
    }

    fn answer<R: SquaresRing + Reported>(
        self,
        ring: &R,
        question: &TwoSquares<R>,
        request: &Request,
    ) -> Outcome<Record> {
        let Options { all, steps, .. } = *request.options;
        let (mut record, pair) = match self {
            Self::Decide => describe(ring, question.check()?, |()| Ok((Record::default(), None)))?,
            Self::Solve if all => describe(ring, question.all()?, |classes| list(ring, classes, request))?,
            Self::Solve => describe(ring, question.solve()?, |found| Ok((Record::default(), Some(found))))?,
        };
        if record.answer != Some(Reply::Unknown) && (self == Self::Decide || record.witness.is_some() || steps) {
            record.criterion = Some(question.criterion()?.into());
        }
        if let Some(found) = pair {
            record.steps = if steps { working(ring, question, &found)? } else { None };
            [record.unit, record.x, record.y] = [found.unit, found.x, found.y].map(|a| Some(Element::new(ring, a)));
        }
        Ok(record)
    }
}

pub fn short_value(ring: &PolynomialRing<Rationals>, m: &Polynomial<BigRational>, point: &Element) -> Option<Element> {
    m.degree().filter(|degree| (1..=MOST_SHOWN).contains(degree))?;
    let value = Element::rational(ring.evaluate(m, &point.to_rational()?));
    (value.format(Style::Code).len() <= MOST_SHOWN).then_some(value)
}

fn list<R: Reported>(ring: &R, mut classes: Classes<R::Element>, request: &Request) -> Outcome<Described<R::Element>> {
    let count = classes.total().clone();
    if request.options.lazy && request.variable.is_none() && count > MOST_EAGER_CLASSES.into() {
        let (ring, first) = (ring.clone(), classes.next().transpose()?);
        let pair = move |class: Representation<_>| [class.x, class.y].map(|part| Element::new(&ring, part));
        let pairs = first.clone().map(Ok).into_iter().chain(classes).map(move |class| class.map(&pair));
        (request.listener)(Stated::Classes(Arc::new(Mutex::new(pairs))));
        return Ok((Record { count: Some(Element::integer(count)), ..Record::default() }, first));
    }
    limits::CLASSES.check(&count).map_err(|error| {
        Refusal::new(format!("there are {count} classes: {error}")).with_help("the library's iterator has no limit")
    })?;
    let classes = classes.collect::<crate::Result<Vec<_>>>()?;
    let first = classes.first().cloned();
    let all = classes.into_iter().map(|class| [class.x, class.y].map(|part| Element::new(ring, part))).collect();
    Ok((Record { count: Some(Element::integer(count)), all: Some(all), ..Record::default() }, first))
}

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
