//! Results about a form in two variables, which are turned into results about one.

use super::audit::{Audit, Finding, Saved, Stop, need};
use crate::query::question::base::{Base, over_field};
use crate::query::report::record::Reply;
use crate::{Expression, Field, Integers, Notation, PolynomialRing, Style};

/// Checks that each polynomial is a form of the right degree, and puts a value for the second variable in it.
pub fn dehomogenise(audit: &mut Audit, saved: &mut Saved, base: &Base, variables: &[String; 2]) -> Finding {
    let degree = need!(saved.degree)?;
    let value = saved.second_value.take().map(|value| audit.read(&Integers, &value)).transpose()?;
    // An identity or a product holds for the forms if it holds at 1. A refutation may use any value.
    let value = value.map_or(Some(1), |value| {
        i64::try_from(value).ok().filter(|&value| value == 1 || saved.answer == Some(Reply::No))
    });
    audit.require("the second variable", value.is_some() && variables[0] != variables[1])?;
    audit.form_degree = matches!(value, Some(1 | -1)).then_some(degree);
    audit.use_variable(&variables[0])?;
    let variables = [variables[0].as_str(), variables[1].as_str()];
    over_field!(base, |field| {
        audit.require("the variables", variables.iter().all(|name| field.generator_named(name).is_none()))?;
        let ring = audit.polynomials(field)?.with_variable(variables[0]);
        rewrite(audit, saved, degree, &|audit, formula| at_value(audit, &ring, formula, variables, value.unwrap_or(1)))
    }, else audit.wrong_domain())
}

/// A form with the value put in. Zero has neither degree.
struct Reading {
    formula: String,
    degree: Option<usize>,
    degree_in_x: Option<usize>,
}

type Reader<'a> = &'a dyn Fn(&Audit, &str) -> Finding<Reading>;

fn at_value<F: Field + Notation>(
    audit: &Audit,
    ring: &PolynomialRing<F>,
    formula: &str,
    variables: [&str; 2],
    value: i64,
) -> Finding<Reading> {
    let Some((expression, degree)) = Expression::parse(formula)?.dehomogenised(variables, value, audit.budget) else {
        return Err(Stop::False("a polynomial is not homogeneous".to_owned()));
    };
    let f = expression.evaluate(ring, audit.budget)?;
    // A name such as `x1` is refused as a variable where a person types it, but has just been read as the ring's own.
    let has_no_stranger =
        expression.variable(ring.base()).map_or(true, |name| name.is_none_or(|name| name == variables[0]));
    audit.require("a form", has_no_stranger && f.degree() <= degree)?;
    Ok(Reading { formula: ring.format(&f, Style::Code), degree, degree_in_x: f.degree() })
}

fn rewrite(audit: &mut Audit, saved: &mut Saved, degree: usize, read: Reader) -> Finding {
    let input = read(audit, &need!(saved.input)?)?;
    audit.claim("the homogeneity", input.degree.is_none_or(|own| own == degree))?;
    saved.input = Some(input.formula);
    audit.require("the answer", answer_carries_over(saved, degree, input.degree_in_x.is_none()))?;

    let values = saved.x.iter_mut().chain(&mut saved.y).chain(saved.values.iter_mut().flatten());
    let pairs = saved.all.iter_mut().flatten().flatten();
    let bases = saved.terms.iter_mut().flatten().map(|[_, _, base]| base);
    for squared in values.chain(pairs).chain(bases) {
        let reading = read(audit, squared)?;
        audit.require("the degree of a square", reading.degree.is_none_or(|own| own == degree / 2))?;
        *squared = reading.formula;
    }
    for constant in saved.weight.iter().chain(&saved.unit) {
        audit.require("a constant", read(audit, constant)?.degree == Some(0))?;
    }
    rewrite_factors(audit, saved, degree - input.degree_in_x.unwrap_or(0), read)
}

/// Whether what is shown for one variable also holds for the form. Squares that are not shown are for the command's
/// own checks, which have the degree.
fn answer_carries_over(saved: &Saved, degree: usize, is_zero: bool) -> bool {
    let is_plain =
        saved.proper.is_none() && saved.steps.is_none() && saved.on.as_deref().is_none_or(|on| on == "(-oo, oo)");
    let shows_squares = saved.x.is_some() || saved.values.is_some() || saved.terms.is_some();
    let holds_at_origin = saved.strict != Some(true) || degree == 0;
    is_plain
        && match saved.answer {
            Some(Reply::Yes) => (is_zero || degree.is_multiple_of(2)) && holds_at_origin,
            _ => !shows_squares,
        }
}

/// The second variable is the one irreducible form that becomes a constant. Its power makes up the `lost_degree`.
fn rewrite_factors(audit: &mut Audit, saved: &mut Saved, lost_degree: usize, read: Reader) -> Finding {
    let Some(factors) = saved.factors.take() else { return Ok(()) };
    let (mut kept, mut lost) = (Vec::new(), Vec::new());
    for (factor, multiplicity) in factors {
        let Reading { formula, degree, degree_in_x } = read(audit, &factor)?;
        if degree == Some(1) && formula == "1" {
            lost.push(multiplicity);
        } else {
            audit.require("a factor", degree == degree_in_x && degree > Some(0))?;
            kept.push((formula, multiplicity));
        }
    }
    let expected = Vec::from_iter((lost_degree > 0).then_some(lost_degree));
    saved.factors = Some(kept);
    audit.require("the power of the second variable", lost == expected)
}
