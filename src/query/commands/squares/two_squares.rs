//! `two-squares` and `check`.

use std::sync::{Arc, Mutex};

use super::givens::Givens;
use crate::query::Format;
use crate::query::commands::algebra::divisions::working;
use crate::query::commands::answers::{
    Described, as_integer, describe, odd_degree, saved_hints, short_value, witness_keys,
};
use crate::query::commands::command::Command;
use crate::query::commands::forms::not_homogeneous;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Integrality, Scalars, over_field};
use crate::query::question::half_degree::HalfDegree;
use crate::query::question::options::{ALL, LAZY, Options, PROPER, ROOT, STEPS, WEIGHT};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::{Dehomogenised, Request};
use crate::query::render::sentences::{may_be_positive, sentences};
use crate::query::render::{Pen, coq};
use crate::query::report::domain::DomainName;
use crate::query::report::record::{FactorRow, Record, Reply, Steps, Stream};
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved, Subject};
use crate::query::{Element, Refusal};
use crate::{
    Answer, BigInt, Classes, Error, Integers, Polynomial, PolynomialRing, QuadraticOrder, Rationals, Representation,
    Ring, SquaresField, SquaresRing, TwoSquares, limits,
};

const MAX_EAGER_CLASSES: u32 = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Solve,
    Decide,
}

impl Command for Goal {
    fn signature(&self) -> Signature {
        match self {
            Self::Solve => Signature {
                name: "two-squares",
                title: "Write it as two squares",
                summary: "Write a polynomial or a number as x^2 + y^2, or prove that it is none",
                example: r#"continuant two-squares "2X^4-2X^3+3X^2-2X+1" --root "2X^3+X" --steps"#,
                options: &[WEIGHT, ROOT, PROPER, ALL, LAZY, STEPS],
                formats: Format::ALL,
                takes_forms: true,
                ..Signature::USUAL
            },
            Self::Decide => Signature {
                name: "check",
                title: "Decide if it is two squares",
                summary: "Decide whether it is x^2 + y^2, and say by which criterion",
                example: r#"continuant check "x^4+x+1" --over "GF(7)" --steps"#,
                options: &[WEIGHT, PROPER, STEPS],
                aliases: &["leahey"],
                takes_forms: true,
                ..Signature::USUAL
            },
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        if let Scalars::Rational(integrality) = base.scalars {
            return self.over_rationals(request, integrality);
        }
        if let Scalars::Order(order) = &base.scalars {
            return self.in_order(request, order, &base.name);
        }
        over_field!(base, |field| self.over_field(request, field, &base.name), else Err(request.not_over(&base)))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        let subject = if *self == Self::Solve { Subject::Solution } else { Subject::Decision };
        verify::two_squares(audit, saved, base, subject)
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

impl Goal {
    fn over_field<F: SquaresField + Reportable>(
        self,
        request: &Request,
        field: &F,
        over: &DomainName,
    ) -> Outcome<Record> {
        let ring = &request.polynomials(field)?;
        let (m, givens) = Givens::read(ring, request)?;
        let (input, m) = Element::shared(ring, m);
        request.checkpoint(over, &input);
        let question = givens.question(ring, &m.value, request);
        let at_value = || self.for_polynomial(ring, &m.value, &question, request);
        let record = self.unless_form(ring, (&m.value, &givens), (&question, false), request, &at_value)?;
        Ok(givens.restated(ring, input, request, record))
    }

    fn in_order(self, request: &Request, order: &QuadraticOrder, over: &DomainName) -> Outcome<Record> {
        if request.options.steps {
            return Err(Refusal::new("in an order there are no steps to show"));
        }
        let (z, givens) = Givens::read(order, request)?;
        let input = Element::new(order, z.clone());
        request.checkpoint(over, &input);
        let mut record = self.answer(order, &givens.question(order, &z, request), request)?;
        record.witness.iter_mut().for_each(|witness| witness.point = None);
        Ok(givens.restated(order, input, request, record))
    }

    fn over_rationals(self, request: &Request, integrality: Integrality) -> Outcome<Record> {
        let ring = &request.polynomials(&Rationals)?;
        let (m, givens) = Givens::read(ring, request)?;
        let over = &integrality.domain_of(givens.weight.iter().chain([&m]))?;
        let is_integral = *over == DomainName::Integers;
        let (input, m) = Element::shared(ring, m);
        let m = &m.value;
        request.checkpoint(over, &input);

        let question = givens.question(ring, m, request);
        let question = if is_integral { question.integral() } else { question };
        let at_value = || match as_integer(m).filter(|_| is_integral).zip(givens.as_integers()) {
            Some((n, numbers)) => {
                let record = self.answer(&Integers, &numbers.question(&Integers, &n, request), request)?;
                let is_indefinite = numbers.weight.is_some_and(|h| h < BigInt::ZERO);
                let is_out_of_reach = matches!(record.cause, Some(Error::Undecided(_)));
                let has_near_miss = self == Self::Solve && is_indefinite && is_out_of_reach && !request.options.proper;
                Ok(if has_near_miss {
                    with_fractions(record, ring, &givens.question(ring, m, request))
                } else {
                    record
                })
            }
            None => self.for_polynomial(ring, m, &question, request),
        };
        let mut record = self.unless_form(ring, (m, &givens), (&question, is_integral), request, &at_value)?;
        if let Some(witness) = &mut record.witness {
            witness.value = witness.point.as_ref().and_then(|point| short_value(ring, m, point));
        }
        let has_place = record.witness.as_ref().is_some_and(|witness| witness.place.is_some());
        let will_be_recomputed =
            !has_place && (self == Self::Decide || request.options.all || record.answer == Some(Reply::No));
        if will_be_recomputed {
            record.hints = saved_hints(givens.hints.iter().filter_map(as_integer));
        }
        Ok(givens.restated(ring, input, request, record).over(over.clone()))
    }

    /// The answer `at_value` for one variable, unless the input is a form for which that is another question.
    fn unless_form<F: SquaresField + Reportable>(
        self,
        ring: &PolynomialRing<F>,
        (m, givens): (&Polynomial<F::Element>, &Givens<PolynomialRing<F>>),
        (question, is_integral): (&TwoSquares<PolynomialRing<F>>, bool),
        request: &Request,
        at_value: &dyn Fn() -> Outcome<Record>,
    ) -> Outcome<Record> {
        let Some(Dehomogenised { degree, .. }) = request.form.filter(|_| !m.is_zero()) else { return at_value() };
        let (h, budget) = (&givens.weight.clone().unwrap_or_else(|| ring.one()), request.budget);
        let form = HalfDegree { ring, m, h, degree, is_integral, question, budget };
        if !form.is_isotropic()? {
            if degree % 2 == 1 && !matches!(question.check()?, Answer::No { .. }) {
                return Ok(odd_degree());
            }
            return at_value();
        }
        let all = request.options.all;
        let pairs = if all { form.classes(usize::MAX)? } else { Vec::from_iter(form.first()?) };
        let Some(first) = pairs.first().cloned() else {
            if form.has_inhomogeneous_solution() {
                return Err(not_homogeneous());
            }
            let has_witness = matches!(question.check()?, Answer::No { .. });
            return if has_witness { at_value() } else { Ok(Record { answer: Some(Reply::No), ..Record::default() }) };
        };
        let record = match self {
            Self::Decide => Record { criterion: Some(question.criterion()?.into()), ..Record::default() },
            Self::Solve => {
                let [unit, x, y] = [first.unit, first.x, first.y].map(|part| Some(Element::new(ring, part)));
                Record { unit, x, y, ..if all { listed(ring, pairs) } else { Record::default() } }
            }
        };
        Ok(Record { answer: Some(Reply::Yes), ..record })
    }

    /// Where there is no palindrome to show, the working is the table of factors.
    pub fn for_polynomial<F: SquaresField + Reportable>(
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

    fn answer<R: SquaresRing + Reportable>(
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
        if record.answer == Some(Reply::No)
            && record.witness.is_none()
            && !request.options.proper
            && request.form.is_none()
        {
            // The "no" stands even if the weight cannot be factored, and then its kind stays unsaid.
            match question.local_obstruction() {
                Ok(Some(witness)) => record.witness = witness_keys(ring, witness),
                Ok(None) => record.locally_represented = Some(true),
                Err(_) => {}
            }
        }
        let has_reason = record.witness.is_some() || record.locally_represented.is_some();
        if record.answer != Some(Reply::Unknown) && (self == Self::Decide || has_reason || steps) {
            record.criterion = Some(question.criterion()?.into());
        }
        if let Some(found) = pair {
            record.steps = if steps { working(ring, question, &found)? } else { None };
            [record.unit, record.x, record.y] = [found.unit, found.x, found.y].map(|a| Some(Element::new(ring, a)));
        }
        Ok(record)
    }
}

/// Adds a solution over Q, if one is found.
fn with_fractions(
    mut record: Record,
    ring: &PolynomialRing<Rationals>,
    question: &TwoSquares<PolynomialRing<Rationals>>,
) -> Record {
    if let Ok(Answer::Yes(found)) = question.solve() {
        [record.unit, record.x, record.y] = [found.unit, found.x, found.y].map(|a| Some(Element::new(ring, a)));
    }
    record
}

fn list<R: Reportable>(
    ring: &R,
    mut classes: Classes<R::Element>,
    request: &Request,
) -> Outcome<Described<R::Element>> {
    let count = classes.total().clone();
    if request.options.lazy && request.form.is_none() && count > MAX_EAGER_CLASSES.into() {
        let (ring, first) = (ring.clone(), classes.next().transpose()?);
        let pair = move |class: Representation<_>| [class.x, class.y].map(|part| Element::new(&ring, part));
        let pairs = first.clone().map(Ok).into_iter().chain(classes).map(move |class| class.map(&pair));
        let unlisted = Some(Stream(Arc::new(Mutex::new(pairs))));
        return Ok((Record { count: Some(Element::integer(count)), unlisted, ..Record::default() }, first));
    }
    limits::CLASSES.check(&count).map_err(|error| {
        Refusal::new(format!("there are {count} classes: {error}")).with_help("the library's iterator has no limit")
    })?;
    let classes = classes.collect::<crate::Result<Vec<_>>>()?;
    let first = classes.first().cloned();
    Ok((listed(ring, classes), first))
}

fn listed<R: Reportable>(ring: &R, classes: Vec<Representation<R::Element>>) -> Record {
    let count = Some(Element::integer(classes.len()));
    let all = classes.into_iter().map(|class| [class.x, class.y].map(|part| Element::new(ring, part))).collect();
    Record { count, all: Some(all), ..Record::default() }
}
