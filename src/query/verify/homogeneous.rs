//! Results about a form in two variables, which are turned into results about one.

use super::audit::{Audit, Finding, Saved, Stop, need};
use crate::query::base::{Base, over_field};
use crate::query::record::{Reply, Rule};
use crate::{Expression, Field, Integers, Notation, PolynomialRing, Style};

pub const HOMOGENEITY: &str = "the homogeneity";

/// Checks that each polynomial is a form of the right degree, and puts a value for the second variable in it.
pub fn dehomogenise(audit: &mut Audit, saved: &mut Saved, base: &Base, variables: &[String; 2]) -> Finding {
    let degree = need!(saved.degree)?;
    let value = saved.second_value.take().map(|value| audit.read(&Integers, &value)).transpose()?;
    // An identity or a product holds for the forms if it holds at 1. A refutation may use any value.
    let value = value.map_or(Some(1), |value| {
        i64::try_from(value).ok().filter(|&value| value == 1 || saved.answer == Some(Reply::No))
    });
    audit.require("the second variable", value.is_some() && variables[0] != variables[1])?;
    let variables = [variables[0].as_str(), variables[1].as_str()];
    over_field!(base, |field| {
        audit.require("the variables", variables.iter().all(|name| field.generator_named(name).is_none()))?;
        let ring = audit.polynomials(field)?.with_variable(variables[0]);
        rewrite(audit, saved, degree, &|audit, formula| at_value(audit, &ring, formula, variables, value.unwrap_or(1)))
    }, else audit.wrong_domain())
}

/// The formula at the value, its degree as a form, and its degree in the first variable. Zero has neither.
type Reading = (String, Option<usize>, Option<usize>);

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
    let has_no_stranger = expression.variable(ring.base())?.is_none_or(|name| name == variables[0]);
    audit.require("a form", has_no_stranger && f.degree() <= degree)?;
    Ok((ring.format(&f, Style::Code), degree, f.degree()))
}

fn rewrite(
    audit: &mut Audit,
    saved: &mut Saved,
    degree: usize,
    read: &dyn Fn(&Audit, &str) -> Finding<Reading>,
) -> Finding {
    let (input, own_degree, degree_in_x) = read(audit, &need!(saved.input)?)?;
    audit.claim(HOMOGENEITY, own_degree.is_none_or(|own| own == degree))?;
    saved.input = Some(input);
    let is_unseen = saved.x.is_none()
        && saved.criterion.is_none_or(|rule| rule == Rule::Isotropic)
        && saved.values.is_none()
        && saved.terms.is_none();
    let is_settled = degree_in_x.is_none() || (degree.is_multiple_of(2) && !is_unseen);
    let is_plain = saved.proper.is_none() && saved.on.as_deref().is_none_or(|on| on == "(-oo, oo)");
    let holds_at_origin = saved.strict != Some(true) || degree == 0;
    audit.require("the answer", is_plain && (saved.answer != Some(Reply::Yes) || (is_settled && holds_at_origin)))?;

    let pairs = saved.all.iter_mut().flatten().flatten();
    let bases = saved.terms.iter_mut().flatten().map(|[_, _, base]| base);
    for root in
        saved.x.iter_mut().chain(&mut saved.y).chain(saved.values.iter_mut().flatten()).chain(pairs).chain(bases)
    {
        let (formula, own_degree, _) = read(audit, root)?;
        audit.require("the degree of a square", own_degree.is_none_or(|own| own == degree / 2))?;
        *root = formula;
    }
    for constant in saved.weight.iter().chain(&saved.unit) {
        audit.require("a constant", read(audit, constant)?.1 == Some(0))?;
    }
    let Some(factors) = saved.factors.take() else { return Ok(()) };
    // The second variable is the one irreducible form that is lost.
    let (mut kept, mut lost) = (Vec::new(), Vec::new());
    for (factor, multiplicity) in factors {
        match read(audit, &factor)? {
            (formula, Some(1), Some(0)) if formula == "1" => lost.push(multiplicity),
            (formula, own_degree, in_x) => {
                audit.require("a factor", own_degree == in_x && in_x > Some(0))?;
                kept.push((formula, multiplicity));
            }
        }
    }
    let missing = degree - degree_in_x.unwrap_or(0);
    audit.require("the power of the second variable", lost == Vec::from_iter((missing > 0).then_some(missing)))?;
    saved.factors = Some(kept);
    Ok(())
}
