//! `two-squares` and `check`, in any ring that has them.

use continuant::{
    Answer, Classes, Criterion, Error, Notation, Place, Readable, Representation, SquaresRing, TwoSquares, Witness,
    continuant, limits,
};

use super::divisions::show_division;
use crate::failure::{Failure, Outcome};
use crate::record::{self, Record, Reply, Rule, Steps};
use crate::request::{Request, Task};

/// The operands of a question, evaluated.
pub struct Operands<R: SquaresRing> {
    pub m: R::Element,
    pub weight: Option<R::Element>,
    pub root: Option<R::Element>,
    pub hints: Vec<R::Element>,
}

impl<R: SquaresRing + Readable> Operands<R> {
    pub fn read(ring: &R, request: &Request) -> Outcome<Self> {
        let (m, root) = rayon::join(|| request.operand(0, ring), || request.optional(&request.root, ring));
        let hints = request.operands[0].expression.factors(ring, &request.budget);
        Ok(Self { m: m?, weight: request.optional(&request.weight, ring)?, root: root?, hints })
    }

    pub fn question(&self, ring: &R, request: &Request) -> TwoSquares<'_, R> {
        let mut question = TwoSquares::new(ring, &self.m).hints(&self.hints).budget(&request.budget);
        question = self.weight.iter().fold(question, TwoSquares::weight);
        question = self.root.iter().fold(question, TwoSquares::root);
        if request.flags.proper { question.proper() } else { question }
    }
}

pub fn run<R: SquaresRing + Notation>(
    ring: &R,
    operands: &Operands<R>,
    question: &TwoSquares<R>,
    request: &Request,
) -> Outcome<Record> {
    let (record, input) = rayon::join(|| answer(ring, question, request), || request.show(ring, &operands.m));
    let weight =
        operands.weight.as_ref().filter(|weight| !ring.is_one(weight)).map(|weight| request.show(ring, weight));
    Ok(Record { input: Some(input), weight, proper: request.flags.proper.then_some(true), ..record? })
}

fn answer<R: SquaresRing + Notation>(ring: &R, question: &TwoSquares<R>, request: &Request) -> Outcome<Record> {
    let (mut record, found) = match (&request.task, request.flags.all) {
        (Task::Check, _) => describe(ring, request, question.check()?, |()| Ok((Record::default(), None)))?,
        (_, false) => describe(ring, request, question.solve()?, |found| Ok((Record::default(), Some(found))))?,
        (_, true) => describe(ring, request, question.all()?, |classes| list(ring, request, classes))?,
    };
    if record.answer != Some(Reply::Unknown)
        && (request.task == Task::Check || record.witness.is_some() || request.flags.steps)
    {
        record.criterion = Some(rule(question.criterion()?));
    }
    if let Some(found) = found {
        let (x, y) = rayon::join(|| request.show(ring, &found.x), || request.show(ring, &found.y));
        (record.unit, record.x, record.y) = (Some(request.show(ring, &found.unit)), Some(x), Some(y));
        record.steps = request.flags.steps.then(|| steps(ring, request, question, &found)).transpose()?.flatten();
    }
    Ok(record)
}

type Described<E> = (Record, Option<Representation<E>>);

/// The keys that any answer has, with those that `on_yes` makes of a "yes", and the pair to show if there is one.
pub fn describe<R: Notation, T>(
    ring: &R,
    request: &Request,
    answer: Answer<R::Element, T>,
    on_yes: impl FnOnce(T) -> Outcome<Described<R::Element>>,
) -> Outcome<Described<R::Element>> {
    Ok(match answer {
        Answer::Yes(value) => {
            on_yes(value).map(|(record, found)| (Record { answer: Some(Reply::Yes), ..record }, found))?
        }
        Answer::No { witness, associate, .. } => (
            Record { answer: Some(Reply::No), witness: show_witness(ring, request, witness), ..Record::default() },
            associate,
        ),
        Answer::Unknown { reason, associate, .. } => (
            Record { answer: Some(Reply::Unknown), reason: Some(Failure::from(reason).summary()), ..Record::default() },
            associate,
        ),
    })
}

fn list<R: Notation>(ring: &R, request: &Request, classes: Classes<R::Element>) -> Outcome<Described<R::Element>> {
    let count = classes.total().to_string();
    limits::CLASSES.check(classes.total()).map_err(|error: Error| {
        Failure::new(format!("there are {count} classes: {error}")).with_help("the library's iterator has no limit")
    })?;
    let (mut first, mut all) = (None, Vec::new());
    for class in classes {
        let class = class?;
        all.push([&class.x, &class.y].map(|part| request.show(ring, part)));
        first.get_or_insert(class);
    }
    Ok((Record { count: Some(count), all: Some(all), ..Record::default() }, first))
}

fn rule(criterion: Criterion) -> Rule {
    match criterion {
        Criterion::CharacteristicTwo => Rule::CharacteristicTwo,
        Criterion::Isotropic => Rule::Isotropic,
        Criterion::Parity => Rule::Parity,
        Criterion::Residues => Rule::Residues,
        _ => Rule::Norms,
    }
}

fn show_witness<R: Notation>(ring: &R, request: &Request, witness: Witness<R::Element>) -> Option<record::Witness> {
    let mut shown = record::Witness::default();
    match witness {
        Witness::Place { point, place, .. } => {
            shown.point = Some(point.to_string());
            shown.place = Some(if let Place::Prime(p) = place { p.to_string() } else { "real".to_owned() });
        }
        Witness::Divisor { factor, multiplicity, .. } => {
            shown.divisor = Some(request.show(ring, &ring.pow(&factor, &multiplicity.into())));
            (shown.factor, shown.multiplicity) = (Some(request.show(ring, &factor)), Some(multiplicity as u64));
        }
        Witness::Exponent(exponent) => shown.exponent = Some(exponent),
        Witness::LeadingCoefficient => shown.leading_coefficient = Some(true),
        Witness::Embedding(ends) => shown.embedding = Some(ends.map(|end| request.show(&continuant::Rationals, &end))),
        Witness::CommonFactor(factor) => shown.common_factor = Some(request.show(ring, &factor)),
        _ => return None,
    }
    Some(shown)
}

pub fn steps<R: SquaresRing + Notation>(
    ring: &R,
    request: &Request,
    question: &TwoSquares<R>,
    found: &Representation<R::Element>,
) -> Outcome<Option<Steps>> {
    let Some(steps) = question.steps(found)?.filter(|steps| !steps.divisions.is_empty()) else { return Ok(None) };
    let show = |a: &R::Element| request.show(ring, a);
    let lines = steps
        .divisions
        .iter()
        .map(|d| show_division(ring, request, [&d.dividend, &d.divisor, &d.quotient, &d.remainder]));
    Ok(Some(Steps {
        common: (!ring.is_one(&steps.common)).then(|| show(&steps.common)),
        modulus: Some(show(&steps.modulus)),
        root: Some(show(&steps.root)),
        divisions: Some(lines.collect()),
        unit: steps.palindrome.as_ref().map(|palindrome| show(&palindrome.unit)),
        halves: steps.palindrome.as_ref().map(|palindrome| {
            let middle = palindrome.quotients.len() / 2;
            [middle, middle.saturating_sub(1)].map(|end| show(&continuant(ring, &palindrome.quotients[..end])))
        }),
        palindrome: steps.palindrome.map(|palindrome| request.show_all(ring, &palindrome.quotients)),
        ..Steps::default()
    }))
}
