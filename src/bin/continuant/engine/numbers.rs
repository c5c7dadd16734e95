//! The commands on integers alone: `three-squares`, `four-squares`, and `factor` of a number.

use continuant::{
    BigInt, Descent, DescentStep, Form, Integers, QuadraticOrder, count_four_squares, descent, factor_integer,
    four_squares, limits, three_squares,
};

use super::squares::describe;
use crate::failure::Outcome;
use crate::record::{Link, Record, Steps};
use crate::request::{Request, Task};

pub fn run(request: &Request) -> Outcome<Record> {
    let n = request.operand(0, &Integers)?;
    let mut record = match request.task {
        Task::FourSquares(form) => four(&n, form, request)?,
        _ => describe(&Integers, request, three_squares(&n, &request.budget)?, |found| Ok((values(&found), None)))?.0,
    };
    record.witness.iter_mut().for_each(|witness| witness.point = None);
    Ok(Record { input: Some(n.to_string()), ..record })
}

fn values(values: &[BigInt]) -> Record {
    Record { values: Some(values.iter().map(BigInt::to_string).collect()), ..Record::default() }
}

fn hints(request: &Request) -> Vec<BigInt> {
    request.operands[0].expression.factors(&Integers, &request.budget)
}

fn four(n: &BigInt, form: Form, request: &Request) -> Outcome<Record> {
    let (order, budget) = (form.order(), &request.budget);
    let root = request.optional(&request.root, &order)?;
    if request.flags.steps {
        limits::STEPS_SIZE.check(n.bits())?;
    }
    let count = request.flags.count.then(|| count_four_squares(n, form, &hints(request), budget)).transpose()?;
    let (record, _) = if root.is_some() || request.flags.steps {
        describe(&Integers, request, descent(n, form, root.as_ref(), budget)?, |found| {
            Ok((show_descent(&order, &found, request), None))
        })?
    } else {
        describe(&Integers, request, four_squares(n, form, budget)?, |found| Ok((values(&found), None)))?
    };
    let root = root.map(|root| request.show(&order, &root));
    let hints = request.flags.count.then(|| request.saved_hints()).flatten();
    Ok(Record { hints, form: Some(form.to_string()), root, count: count.map(|count| count.to_string()), ..record })
}

fn show_descent(order: &QuadraticOrder, found: &Descent, request: &Request) -> Record {
    let link = |step: &DescentStep| {
        let [root, quotient, remainder] = [&step.root, &step.quotient, &step.remainder].map(|z| request.show(order, z));
        Link { modulus: step.modulus.to_string(), next: step.next.to_string(), root, quotient, remainder }
    };
    let steps = request.flags.steps.then(|| Steps {
        chain: Some(found.steps.iter().map(link).collect()),
        continuant: Some(request.show_all(order, &found.continuant)),
        value: Some(found.value.to_string()),
        halves: Some(found.halves.each_ref().map(|half| request.show(order, half))),
        ..Steps::default()
    });
    let quotients = found.steps.iter().map(|step| request.show(order, &step.quotient)).collect();
    Record { quotients: Some(quotients), steps, ..values(&found.values) }
}

pub fn factors(n: &BigInt, request: &Request) -> Outcome<Record> {
    let primes = factor_integer(n, &hints(request), &request.budget)?;
    Ok(Record {
        input: Some(n.to_string()),
        unit: Some(if *n < BigInt::ZERO { "-1" } else { "1" }.to_owned()),
        factors: Some(primes.into_iter().map(|(prime, exponent)| (prime.to_string(), exponent as u64)).collect()),
        ..Record::default()
    })
}
