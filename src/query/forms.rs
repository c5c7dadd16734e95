//! Questions about a form, a homogeneous polynomial in `x` and `y`. It is asked at `y = 1`, and the answer is made
//! homogeneous again. A "no" for any one value of `y` is a "no" for the form.

use super::Element;
use super::base::over_field;
use super::command::{Command, Operands};
use super::record::{Record, Reply, Rule};
use super::refusal::{Outcome, Refusal};
use super::reported::Reported;
use super::request::{Request, Stated};
use super::source::Operand;
use crate::{BigRational, Expression, Field, PolynomialRing, Ring, limits};

/// The commands that take a form.
pub const COMMANDS: [&str; 6] = ["two-squares", "check", "squares", "prove", "factor", "expand"];

/// The result, if the operands are one form.
pub fn run(command: &dyn Command, request: &Request) -> Outcome<Option<Record>> {
    let names = || request.operands.iter().flat_map(|operand| operand.expression.names());
    let has_two_letters = names().any(|name| name.len() == 2 || Some(name) != names().next());
    if !COMMANDS.contains(&request.command) || !has_two_letters {
        return Ok(None);
    }
    let base = request.base()?;
    over_field!(base, |field| over(field, command, request), else Ok(None))
}

/// The two names that are no generators, in order. `xy` is two names if it has one that is known to be a variable.
fn variables<'a>(request: &'a Request, is_generator: &dyn Fn(&str) -> bool) -> Option<[&'a str; 2]> {
    let names: Vec<&str> = request.operands.iter().flat_map(|operand| operand.expression.names()).collect();
    let letters = |name: &'a str| match name.split_at_checked(1).filter(|_| name.len() == 2 && !is_generator(name)) {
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
    <[usize; 1]>::try_from(degrees).ok().map(|[degree]| (operands, degree))
}

fn over<F: Field + Reported>(field: &F, command: &dyn Command, request: &Request) -> Outcome<Option<Record>> {
    let is_variable = |name: &&str| Expression::parse(name).is_ok_and(|word| word.variable(field) == Ok(Some(name)));
    let variables =
        variables(request, &|name| field.generator_named(name).is_some()).filter(|pair| pair.iter().all(is_variable));
    let Some((variables, (operands, degree))) = variables.and_then(|pair| Some((pair, at(request, pair, 1)?))) else {
        return Ok(None);
    };
    let ring_in = |variable| PolynomialRing::new(field.clone()).with_variable(variable);
    let ring = ring_in(variables[0]);
    let mut f = operands[0].evaluate(&ring, request.budget)?;
    if let Operands::Claim = command.signature().operands {
        f = ring.sub(&f, &operands[1].evaluate(&ring, request.budget)?);
    }
    limits::DEGREE.check(degree)?;
    let is_polynomial = f.degree().is_none_or(|own| own <= degree);
    let y = Element::new(&ring_in(variables[1]), ring_in(variables[1]).polynomial(vec![field.zero(), field.one()]));
    is_polynomial.then(|| answer(command, request, variables, (Element::new(&ring, f), y, degree))).transpose()
}

/// `f` is the form at `y = 1`.
fn answer(
    command: &dyn Command,
    request: &Request,
    variables: [&str; 2],
    (f, y, degree): (Element, Element, usize),
) -> Outcome<Record> {
    let options = request.options;
    let has_variable = |operand: &Operand| operand.expression.names().any(|name| variables.contains(&name));
    let has_set = request.set.is_some() || options.on.is_some();
    if options.steps || options.proper || request.root.is_some() || has_set || request.weight.iter().any(has_variable) {
        let help = format!("put {} = 1 to ask about {} alone", variables[1], variables[0]);
        return Err(Refusal::new("in two variables there are no steps, sets, roots or coprime squares").with_help(help));
    }
    let input = f.as_form(&y, degree);
    // A form of positive degree is 0 at the origin, and one of odd degree is negative on one side of it.
    let is_about_squares = !matches!(request.command, "factor" | "expand");
    let rises_both_ways =
        f.length() % 2 == 1 && f.coefficients().last().is_some_and(|lead| lead[0] > BigRational::default());
    let value = match degree {
        1.. if request.is_strict => 0,
        _ if is_about_squares && degree % 2 == 1 && rises_both_ways => -1,
        _ => 1,
    };
    let listener =
        |news| (request.listener)(if let Stated::Input(_) = news { Stated::Input(input.clone()) } else { news });
    let operands = at(request, variables, value).map(|(operands, _)| operands).unwrap_or_default();
    let mut record = command.run(&Request {
        operands,
        root: None,
        weight: request.weight.clone(),
        variable: Some(variables[0]),
        listener: &listener,
        ..*request
    })?;

    if record.answer == Some(Reply::Yes) {
        make_squares_homogeneous(&mut record, &y, degree, f.length() == 0)?;
    } else if is_about_squares {
        [record.unit, record.x, record.y] = [None, None, None];
    }
    if let Some(factors) = &mut record.factors {
        if f.length() == 1 {
            (*factors, record.unit) = (Vec::new(), Some(f.clone()));
        }
        factors.iter_mut().for_each(|(factor, _)| *factor = factor.as_form(&y, factor.length() - 1));
        factors.splice(..0, (degree >= f.length()).then(|| (y.clone(), degree + 1 - f.length())));
    }
    let second_value = (record.answer == Some(Reply::No) || record.witness.is_some()).then(|| Element::integer(value));
    let variables = Some(variables.map(str::to_owned));
    Ok(Record { input: Some(input), variables, degree: Some(degree), second_value, hints: None, ..record })
}

fn make_squares_homogeneous(record: &mut Record, y: &Element, degree: usize, is_zero: bool) -> Outcome<()> {
    let is_unseen = record.x.is_none() && record.criterion == Some(Rule::Isotropic);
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
    if !is_zero && (degree % 2 == 1 || is_unseen || roots.iter().any(|root| root.length() > degree / 2 + 1)) {
        let refusal = Refusal::new("over this field the answer for one variable does not settle that for two");
        return Err(refusal.with_help(format!("put {y} = 1 to get it")));
    }
    roots.into_iter().for_each(|root| *root = root.as_form(y, degree / 2));
    Ok(())
}
