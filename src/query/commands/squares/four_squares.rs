//! `four-squares`, with its forms, its count and the paper's descent.

use crate::query::Element;
use crate::query::commands::answers::{describe_number, saved_hints};
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::{COUNT, FORM, Options, Parameter, ROOT, STEPS};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::record::{Link, Record, Steps};
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{
    BigInt, Descent, DescentStep, Form, Integers, QuadraticOrder, count_four_squares, descent, four_squares, limits,
};

pub struct FourSquares;

impl Command for FourSquares {
    fn signature(&self) -> Signature {
        Signature {
            name: "four-squares",
            title: "An integer as four squares",
            summary: "Write an integer as four squares, or as f(x,y) + f(z,u)",
            example: r#"continuant four-squares 431 --root "54+10i" --steps"#,
            operands: Operands::Integer,
            input: "Integer",
            options: &[
                FORM,
                Parameter {
                    help: Some("Run the paper's descent from this z, where the input divides its norm plus 1"),
                    ..ROOT
                },
                COUNT,
                Parameter { help: Some("Show the descent"), ..STEPS },
            ],
            takes_domain: false,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let Options { form, count, steps, .. } = *request.options;
        let (n, order, budget) = (request.integer_input()?, form.order(), request.budget);
        let root = request.optional(&request.root, &order)?;
        if steps {
            limits::STEPS_SIZE.check(n.bits())?;
        }
        let hints = if count { request.hints(&Integers) } else { Vec::new() };
        let count = count.then(|| count_four_squares(&n, form, &hints, budget)).transpose()?;
        let record = if root.is_some() || steps {
            describe_number(descent(&n, form, root.as_ref(), budget)?, |found| descent_keys(&order, found, steps))?
        } else {
            describe_number(four_squares(&n, form, budget)?, value_keys)?
        };
        Ok(Record {
            input: Some(Element::integer(n)),
            hints: saved_hints(hints),
            form: Some(form),
            root: root.map(|root| Element::new(&order, root)),
            count: count.map(Element::integer),
            ..record
        })
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::four_squares(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let form = record.form.unwrap_or_default();
        let input = pen.key(&record.input);
        let first = match &pen.show_all(&record.values)[..] {
            [x, y, z, u] => pen.identity(&input, &format!("{} + {}", value(pen, form, x, y), value(pen, form, z, u))),
            _ if form == Form::Squares => pen.verdict(record, &input, "a sum of four squares"),
            _ => pen.verdict(record, &input, "a value of this form"),
        };
        let count = record.count.iter().map(|count| pen.labelled("solutions in integers: ", count.to_string()));
        [first].into_iter().chain(count).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input form answer values count quotients witness reason"
    }
}

fn value_keys(values: [BigInt; 4]) -> Record {
    Record { values: Some(Element::list(&Integers, values)), ..Record::default() }
}

fn descent_keys(order: &QuadraticOrder, found: Descent, has_steps: bool) -> Record {
    let quotients = Element::list(order, found.steps.iter().map(|step| step.quotient.clone()));
    let link = |step: DescentStep| {
        let [root, quotient, remainder] = [step.root, step.quotient, step.remainder].map(|z| Element::new(order, z));
        Link { modulus: Element::integer(step.modulus), next: Element::integer(step.next), root, quotient, remainder }
    };
    let steps = has_steps.then(|| Steps {
        chain: Some(found.steps.into_iter().map(link).collect()),
        continuant: Some(Element::list(order, found.continuant)),
        value: Some(Element::integer(found.value)),
        halves: Some(found.halves.map(|half| Element::new(order, half))),
        ..Steps::default()
    });
    Record { quotients: Some(quotients), steps, ..value_keys(found.values) }
}

/// The form at `(x, y)`, written out.
fn value(pen: Pen, form: Form, x: &str, y: &str) -> String {
    let [_, cross, last] = form.coefficients();
    let term = |c: i32, product: String| {
        let sign = if c < 0 { '-' } else { '+' };
        match c.abs() {
            0 => String::new(),
            1 => format!(" {sign} {product}"),
            size => format!(" {sign} {}", pen.join_factors(&[size.to_string(), product])),
        }
    };
    pen.power(x, 2) + &term(cross, pen.times(x, y)) + &term(last, pen.power(y, 2))
}
