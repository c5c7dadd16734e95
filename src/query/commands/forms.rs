//! Questions about a form, a homogeneous polynomial in `x` and `y`. It is asked at `y = 1`, and the answer is made
//! homogeneous again. A "no" for any one value of `y` is a "no" for the form. A "yes" needs squares of half the degree,
//! which the commands see to.

use super::command::Command;
use super::signature::Operands;
use crate::query::Element;
use crate::query::question::base::over_field;
use crate::query::question::refusal::{Outcome, Refusal};
use crate::query::question::request::{Dehomogenised, Request};
use crate::query::question::source::Operand;
use crate::query::report::record::{Record, Reply};
use crate::query::report::rings::Reportable;
use crate::{BigRational, Field, PolynomialRing, Ring, limits};

/// The result, if the operands are one form.
pub fn run(command: &dyn Command, request: &Request) -> Outcome<Option<Record>> {
    let names = || request.operands.iter().flat_map(|operand| operand.expression.names());
    let has_two_letters = names().any(|name| name.len() == 2 || Some(name) != names().next());
    if !command.signature().takes_forms || !has_two_letters {
        return Ok(None);
    }
    let base = request.base()?;
    over_field!(base, |field| over(field, command, request), else Ok(None))
}

/// The two names that are no generators, in order. `xy` is two names if it has one that is known to be a variable.
fn variables<'a>(request: &'a Request, is_generator: &dyn Fn(&str) -> bool) -> Option<[&'a str; 2]> {
    let names: Vec<&str> = request.operands.iter().flat_map(|operand| operand.expression.names()).collect();
    let is_two_letters = |name: &str| name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let letters = |name: &'a str| match name.split_at_checked(1).filter(|_| is_two_letters(name) && !is_generator(name))
    {
        Some((first, last)) if name == "xy" || names.contains(&first) || names.contains(&last) => vec![first, last],
        _ => vec![name],
    };
    let mut words: Vec<&str> = names.iter().copied().flat_map(letters).filter(|word| !is_generator(word)).collect();
    words.sort_unstable();
    words.dedup();
    words.try_into().ok()
}

/// The operands with a value for `y`, and their degree.
fn at<'a>(request: &Request<'a>, variables: [&str; 2], y: i64) -> Option<(Vec<Operand<'a>>, usize)> {
    let (mut operands, mut degrees) = (Vec::new(), Vec::new());
    for Operand { source, expression } in &request.operands {
        let (expression, degree) = expression.dehomogenised(variables, y, request.budget)?;
        operands.push(Operand { source, expression: expression.into() });
        degrees.extend(degree);
    }
    degrees.dedup();
    (degrees.len() <= 1).then(|| (operands, degrees.pop().unwrap_or(0)))
}

fn over<F: Field + Reportable>(field: &F, command: &dyn Command, request: &Request) -> Outcome<Option<Record>> {
    let is_generator = |name: &str| field.generator_named(name).is_some();
    let Some(variables @ [x, y]) = variables(request, &is_generator) else { return Ok(None) };
    let Some(((operands, degree), (swapped, _))) = at(request, [x, y], 1).zip(at(request, [y, x], 1)) else {
        return Ok(None);
    };
    // Each name in turn must pass for a variable.
    for Operand { source, expression } in operands.iter().chain(&swapped) {
        source.blame(expression.variable(field))?;
    }
    let ring_in = |variable| PolynomialRing::new(field.clone()).with_variable(variable);
    let ring = ring_in(variables[0]);
    let mut f = operands[0].evaluate(&ring, request.budget)?;
    if let Operands::Claim = command.signature().operands {
        f = ring.sub(&f, &operands[1].evaluate(&ring, request.budget)?);
    }
    limits::DEGREE.check(degree)?;
    let has_negative_power_of_y = f.degree().is_some_and(|own| own > degree);
    if has_negative_power_of_y {
        return Ok(None);
    }
    let second_ring = ring_in(variables[1]);
    let y = Element::new(&second_ring, second_ring.polynomial(vec![field.zero(), field.one()]));
    BinaryForm { variables, at_one: Element::new(&ring, f), y, degree }.answer(command, request).map(Some)
}

/// The refusal of a form whose squares would not be forms.
pub fn not_homogeneous() -> Refusal {
    Refusal::new("in two variables the squares must be forms of half the degree, and here they would not be")
        .with_help("put 1 for the second variable to ask about the first alone")
}

struct BinaryForm<'a> {
    variables: [&'a str; 2],
    /// The polynomial that is left at `y = 1`.
    at_one: Element,
    y: Element,
    degree: usize,
}

impl BinaryForm<'_> {
    fn answer(&self, command: &dyn Command, request: &Request) -> Outcome<Record> {
        self.refuse_options(request)?;
        let input = self.at_one.as_form(&self.y, self.degree);
        let is_about_squares = command.is_about_squares();
        let is_strict = request.claim.and_then(|claim| claim.inequality.as_ref()).is_some_and(|plain| plain.is_strict);
        let value = self.telling_value(is_strict, is_about_squares);
        let mut record = command.run(&Request {
            operands: at(request, self.variables, value).map(|(operands, _)| operands).unwrap_or_default(),
            root: None,
            weight: request.weight.clone(),
            form: Some(Dehomogenised { variable: self.variables[0], degree: self.degree, input: &input }),
            ..*request
        })?;

        // A statement has been decided in both its variables.
        if record.claim.is_some() {
            return Ok(record);
        }
        if record.answer == Some(Reply::Yes) {
            self.make_squares_homogeneous(&mut record)?;
        } else if is_about_squares {
            [record.unit, record.x, record.y] = [None, None, None];
        }
        self.make_factors_homogeneous(&mut record);
        let rests_on_value =
            record.witness.as_ref().map_or(record.answer == Some(Reply::No), |witness| witness.odd_degree.is_none());
        Ok(Record {
            input: Some(input),
            variables: Some(self.variables.map(str::to_owned)),
            degree: Some(self.degree),
            second_value: rests_on_value.then(|| Element::integer(value)),
            hints: None,
            ..record
        })
    }

    fn refuse_options(&self, request: &Request) -> Outcome<()> {
        let (options, [x, y]) = (request.options, self.variables);
        let has_variable = |operand: &Operand| operand.expression.names().any(|name| name == x || name == y);
        if options.steps || options.proper || request.root.is_some() || request.weight.iter().any(has_variable) {
            let refusal = Refusal::new("in two variables there are no steps, roots or coprime squares");
            return Err(refusal.with_help(format!("put {y} = 1 to ask about {x} alone")));
        }
        Ok(())
    }

    /// The value of `y` that shows a "no" if there is one. A form of positive degree is 0 at the origin, and one of
    /// odd degree is negative on one side of it.
    fn telling_value(&self, is_strict: bool, is_about_squares: bool) -> i64 {
        let f = &self.at_one;
        let rises_both_ways =
            f.length() % 2 == 1 && f.coefficients().last().is_some_and(|lead| lead[0] > BigRational::default());
        match self.degree {
            1.. if is_strict => 0,
            degree if is_about_squares && degree % 2 == 1 && rises_both_ways => -1,
            _ => 1,
        }
    }

    /// The degree that was lost at `y = 1` comes back as a power of `y`.
    fn make_factors_homogeneous(&self, record: &mut Record) {
        let (Some(factors), length) = (&mut record.factors, self.at_one.length()) else { return };
        if length == 1 {
            (*factors, record.unit) = (Vec::new(), Some(self.at_one.clone()));
        }
        factors.iter_mut().for_each(|(factor, _)| *factor = factor.as_form(&self.y, factor.length() - 1));
        if self.degree >= length {
            factors.insert(0, (self.y.clone(), self.degree + 1 - length));
        }
    }

    fn make_squares_homogeneous(&self, record: &mut Record) -> Outcome<()> {
        let (y, degree, is_zero) = (&self.y, self.degree, self.at_one.length() == 0);
        let pairs = record.all.iter_mut().flatten().flatten();
        let bases = record.terms.iter_mut().flatten().map(|[_, _, base]| base);
        let roots: Vec<_> = record
            .x
            .iter_mut()
            .chain(&mut record.y)
            .chain(record.values.iter_mut().flatten())
            .chain(pairs)
            .chain(bases)
            .collect();
        if !is_zero && (degree % 2 == 1 || roots.iter().any(|root| root.length() > degree / 2 + 1)) {
            return Err(not_homogeneous());
        }
        roots.into_iter().for_each(|root| *root = root.as_form(y, degree / 2));
        Ok(())
    }
}
