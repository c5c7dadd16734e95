//! The commands over Z and Q. Everything is read over Q, and the values decide between the two.

use continuant::{
    BigInt, BigRational, CompactPolynomial, Error, Integers, Polynomial, PolynomialRing, Rationals, Ring, TwoSquares,
    cyclotomic_row, lift, limits,
};

use super::squares::{self, Operands};
use super::{Engine, divisions, field, not_over, numbers, over};
use crate::failure::Outcome;
use crate::record::{Record, Reply, Steps};
use crate::request::{Request, Task};
use crate::verify::{self, Audit};

/// A value at a witness is shown when neither the degree nor the length of its text is above this.
const MOST_SHOWN: usize = 64;

type Rational = Polynomial<BigRational>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RationalEngine {
    Integers,
    Rationals,
    /// Z for integer coefficients, and else Q.
    Either,
}

impl RationalEngine {
    fn is_over_integers<'a>(self, values: impl IntoIterator<Item = &'a Rational>) -> Outcome<bool> {
        match (self, values.into_iter().all(Rational::is_integral)) {
            (Self::Integers, false) => Err(Error::NotIntegral("over ZZ the input").into()),
            (_, is_integral) => Ok(is_integral && self != Self::Rationals),
        }
    }

    fn two_squares(self, ring: &PolynomialRing<Rationals>, request: &Request) -> Outcome<(bool, Record)> {
        let operands = Operands::read(ring, request)?;
        let is_integral = self.is_over_integers(operands.weight.iter().chain([&operands.m]))?;
        if let Some(numbers) = as_numbers(&operands).filter(|_| is_integral) {
            return Ok((true, squares::run(&Integers, &numbers, &numbers.question(&Integers, request), request)?));
        }
        let question = operands.question(ring, request);
        let mut record =
            field::two_squares(ring, &operands, &if is_integral { question.integral() } else { question }, request)?;
        if let Some(witness) =
            record.witness.as_mut().filter(|_| operands.m.degree().is_some_and(|n| (1..=MOST_SHOWN).contains(&n)))
        {
            let point = witness.point.as_ref().and_then(|point| point.parse().ok());
            let value = point.map(|point| request.show(&Rationals, &ring.evaluate(&operands.m, &point)));
            witness.value = value.filter(|value| value.len() <= MOST_SHOWN);
        }
        Ok((is_integral, record))
    }
}

impl Engine for RationalEngine {
    fn run(&self, request: &Request) -> Outcome<Vec<Record>> {
        if let Task::ThreeSquares | Task::FourSquares(_) = request.task {
            return if *self == Self::Rationals {
                Err(not_over(request, "QQ"))
            } else {
                Ok(vec![over("ZZ", numbers::run(request)?)])
            };
        }
        let ring = request.ring(&Rationals)?;
        let values =
            || (0..request.operands.len()).map(|index| request.operand(index, &ring)).collect::<Outcome<Vec<_>>>();
        let (is_over_integers, record) = match request.task {
            Task::TwoSquares | Task::Check => self.two_squares(&ring, request)?,
            Task::Cyclotomic => (*self != Self::Rationals, cyclotomic(&ring, request)?),
            Task::Eval => (self.is_over_integers(&request.list(&ring)?)?, divisions::run(&ring, request)?),
            Task::Expand => {
                let m = request.operand(0, &ring)?;
                (self.is_over_integers([&m])?, Record { input: Some(request.show(&ring, &m)), ..Record::default() })
            }
            Task::Factor => {
                let m = request.operand(0, &ring)?;
                match (self.is_over_integers([&m])?, as_number(&m)) {
                    (true, Some(n)) => (true, numbers::factors(&n, request)?),
                    (is_integral, _) => (is_integral, field::factors(&ring, &m, request)?),
                }
            }
            // Z[X] is not Euclidean, so only numbers stay over Z.
            Task::Euclid | Task::Root => match values()? {
                values if self.is_over_integers(&values)? && values.iter().all(Rational::is_constant) => {
                    (true, divisions::run(&Integers, request)?)
                }
                _ => (false, divisions::run(&ring, request)?),
            },
            Task::Lift => {
                let values = values()?;
                let [x, y] = lift(&values[0], &values[1])?.map(|part| Some(request.show(&ring, &part)));
                (
                    *self == Self::Integers,
                    Record { operands: Some(request.show_all(&ring, &values)), x, y, ..Record::default() },
                )
            }
            _ => return Err(not_over(request, "ZZ or QQ").with_help("give a finite field with --over")),
        };
        let has_place = record.witness.as_ref().is_some_and(|witness| witness.place.is_some());
        let may_be_recomputed =
            !has_place && (request.task == Task::Check || request.flags.all || record.answer == Some(Reply::No));
        let record = Record { hints: may_be_recomputed.then(|| request.saved_hints()).flatten(), ..record };
        Ok(vec![over(if is_over_integers { "ZZ" } else { "QQ" }, record)])
    }

    fn verify(&self, audit: &mut Audit) -> Outcome<()> {
        verify::rationals(audit, *self == Self::Integers)
    }
}

fn as_number(f: &Rational) -> Option<BigInt> {
    (f.is_constant() && f.is_integral()).then(|| f.leading().map(BigRational::to_integer).unwrap_or_default())
}

/// The question as one about integers, if it is one that they can be asked.
fn as_numbers(operands: &Operands<PolynomialRing<Rationals>>) -> Option<Operands<Integers>> {
    let optional = |f: &Option<Rational>| f.as_ref().map_or(Some(None), |f| as_number(f).map(Some));
    let weight = optional(&operands.weight).filter(|weight| weight.as_ref().is_none_or(|h| *h > BigInt::ZERO))?;
    Some(Operands {
        m: as_number(&operands.m)?,
        weight,
        root: optional(&operands.root)?,
        hints: operands.hints.iter().filter_map(as_number).collect(),
    })
}

fn cyclotomic(ring: &PolynomialRing<Rationals>, request: &Request) -> Outcome<Record> {
    let row = cyclotomic_row(request.order, &request.budget)?;
    let show = |f: &CompactPolynomial| (Some(f.format(request.style)), Some(f.height().to_string()));
    let on_yes = |[x, y]: [CompactPolynomial; 2]| {
        let ((x, x_height), (y, y_height)) = (show(&x), show(&y));
        let steps = request.flags.steps.then(|| palindrome(ring, &row.phi, request)).transpose()?.flatten();
        Ok((Record { unit: Some("1".to_owned()), x, y, x_height, y_height, steps, ..Record::default() }, None))
    };
    let (record, _) = squares::describe(&PolynomialRing::new(Integers), request, row.answer, on_yes)?;
    let (phi, phi_height) = show(&row.phi);
    Ok(Record { order: Some(row.order), degree: Some(row.phi.degree()), phi, phi_height, ..record })
}

/// Algorithm 2 on `(Φ_4n, X^n)`.
fn palindrome(ring: &PolynomialRing<Rationals>, phi: &CompactPolynomial, request: &Request) -> Outcome<Option<Steps>> {
    limits::STEPS_SIZE.check(phi.degree())?;
    let (m, z) = (phi.to_polynomial(ring), ring.pow(&ring.parse("X")?, &(request.order / 4).into()));
    let question = TwoSquares::new(ring, &m).root(&z).budget(&request.budget);
    squares::steps(ring, request, &question, &question.solve()?.yes().ok_or(Error::OutOfTime)?)
}
