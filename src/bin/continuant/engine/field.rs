//! The commands on polynomials, over any field.

use std::ops::RangeInclusive;

use continuant::{
    Answer, BigUint, Budget, FiniteField, Involution, Notation, NumberField, Polynomial, PolynomialRing, Ring,
    SquaresField, TwoSquares, census, cyclotomic_row, factor,
};

use super::squares::{self, Operands};
use super::{Engine, divisions, not_over, over};
use crate::failure::Outcome;
use crate::record::{FactorRow, Record, Reply, Steps};
use crate::request::{Request, Task};
use crate::verify::{self, Audit, WitnessCheck};

type Census<F> =
    fn(&PolynomialRing<F>, &Polynomial<<F as Ring>::Element>, usize, &Budget) -> continuant::Result<Vec<BigUint>>;

/// A finite field or a number field.
pub struct FieldEngine<F: SquaresField> {
    field: F,
    name: String,
    census: Option<Census<F>>,
    check_witness: WitnessCheck<F>,
}

impl<F: FiniteField + Notation> FieldEngine<F> {
    pub fn finite(name: String, field: F) -> Self {
        Self { field, name, census: Some(census), check_witness: verify::finite_witness }
    }
}

impl FieldEngine<NumberField> {
    pub fn number_field(name: String, field: NumberField) -> Self {
        Self { field, name, census: None, check_witness: verify::number_field_witness }
    }
}

impl<F: SquaresField + Notation + Involution> Engine for FieldEngine<F> {
    fn run(&self, request: &Request) -> Outcome<Vec<Record>> {
        let ring = request.ring(&self.field)?;
        let record = match (&request.task, self.census) {
            (Task::TwoSquares | Task::Check, _) => {
                let operands = Operands::read(&ring, request)?;
                two_squares(&ring, &operands, &operands.question(&ring, request), request)?
            }
            (Task::Cyclotomic, _) => cyclotomic(&ring, request)?,
            (Task::Factor, _) => factors(&ring, &request.operand(0, &ring)?, request)?,
            (Task::Eval | Task::Euclid | Task::Root | Task::Expand, _) => divisions::run(&ring, request)?,
            (Task::Census(degrees), Some(census)) => return self.count(&ring, census, degrees, request),
            _ => return Err(not_over(request, &self.name)),
        };
        Ok(vec![over(&self.name, record)])
    }

    fn verify(&self, audit: &mut Audit) -> Outcome<()> {
        verify::polynomials(audit, &audit.ring(&self.field)?, self.check_witness)
    }
}

impl<F: SquaresField + Notation> FieldEngine<F> {
    fn count(
        &self,
        ring: &PolynomialRing<F>,
        census: Census<F>,
        degrees: &RangeInclusive<u64>,
        request: &Request,
    ) -> Outcome<Vec<Record>> {
        let weight = request.optional(&request.weight, ring)?;
        let last = usize::try_from(*degrees.end()).unwrap_or(usize::MAX);
        let counts = census(ring, weight.as_ref().unwrap_or(&ring.one()), last, &request.budget)?;
        let weight = weight.map(|weight| request.show(ring, &weight));
        let row = |(degree, count): (usize, &BigUint)| {
            over(
                &self.name,
                Record {
                    degree: Some(degree),
                    count: Some(count.to_string()),
                    weight: weight.clone(),
                    ..Record::default()
                },
            )
        };
        Ok(counts.iter().enumerate().skip(*degrees.start() as usize).map(row).collect())
    }
}

pub fn two_squares<F: SquaresField + Notation>(
    ring: &PolynomialRing<F>,
    operands: &Operands<PolynomialRing<F>>,
    question: &TwoSquares<PolynomialRing<F>>,
    request: &Request,
) -> Outcome<Record> {
    let mut record = squares::run(ring, operands, question, request)?;
    // Where there is no palindrome to show, the working is the table of factors.
    if request.flags.steps && record.x.is_none() && record.answer != Some(Reply::Unknown) && !operands.m.is_constant() {
        let row = |row: continuant::FactorRow| FactorRow {
            degree: row.degree,
            multiplicity: row.multiplicity,
            count: row.count.to_string(),
            represented: row.is_represented,
            passes: row.is_represented || row.multiplicity.is_multiple_of(2),
        };
        record.steps =
            Some(Steps { factors: Some(question.factor_table()?.into_iter().map(row).collect()), ..Steps::default() });
    }
    Ok(record)
}

pub fn factors<F: SquaresField + Notation>(
    ring: &PolynomialRing<F>,
    m: &Polynomial<F::Element>,
    request: &Request,
) -> Outcome<Record> {
    let found = factor(ring, m, &request.budget)?;
    Ok(Record {
        input: Some(request.show(ring, m)),
        unit: Some(request.show(ring.base(), &found.unit)),
        factors: Some(
            found.factors.iter().map(|(f, multiplicity)| (request.show(ring, f), *multiplicity as u64)).collect(),
        ),
        ..Record::default()
    })
}

/// Where 4 divides the order, the identity over Z holds in every ring.
fn cyclotomic<F: SquaresField + Notation>(ring: &PolynomialRing<F>, request: &Request) -> Outcome<Record> {
    let row = cyclotomic_row(request.order, &request.budget)?;
    let operands = Operands { m: row.phi.to_polynomial(ring), weight: None, root: None, hints: Vec::new() };
    let mut record = match row.answer {
        Answer::Yes(pair) if !request.flags.steps => {
            let [x, y] = pair.map(|part| Some(request.show(ring, &part.to_polynomial(ring))));
            let input = Some(request.show(ring, &operands.m));
            Record { input, answer: Some(Reply::Yes), unit: Some("1".to_owned()), x, y, ..Record::default() }
        }
        _ => two_squares(ring, &operands, &operands.question(ring, request), request)?,
    };
    Ok(Record { order: Some(request.order), degree: Some(row.phi.degree()), phi: record.input.take(), ..record })
}
