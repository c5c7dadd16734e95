//! The results of `prove` for a statement. Everything starts from the text of the claim.

use super::numbers::Reader;
use crate::query::question::base::{Base, Integrality, Scalars};
use crate::query::report::record::{self, Keys, Reply, Witness};
use crate::query::verify::audit::{Audit, Finding, Saved, Stop, need};
use crate::{Case, Identity, Integers, Piece, PolynomialRing, RationalPolynomial, Rationals, RealRoot, Statement};

pub fn claim_text(audit: &Audit, saved: &mut Saved, base: &Base) -> Finding<String> {
    let Scalars::Rational(Integrality::Rationals) = base.scalars else { return audit.wrong_domain() };
    need!(saved.claim)
}

pub fn statement(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let statement = Statement::parse(&claim_text(audit, saved, base)?, audit.budget)?;
    match need!(saved.answer)? {
        Reply::Unknown => Ok(()),
        Reply::Yes => {
            let holds = proves(audit, &statement, need!(saved.cases)?)?;
            audit.claim("the cases", holds)
        }
        Reply::No => {
            statement.variables().first().map_or(Ok(()), |name| audit.use_variable(name))?;
            let second_value = small_integer(audit, saved.second_value.take())?;
            let point = read_point(audit, saved.witness.get_or_insert_default())?;
            audit.claim("the witness", statement.fails_at(&point, second_value, audit.budget)?)
        }
    }
}

fn small_integer(audit: &mut Audit, formula: Option<String>) -> Finding<Option<i64>> {
    let value = formula.map(|formula| audit.read(&Integers, &formula)).transpose()?;
    value.map(i64::try_from).transpose().map_err(|_| Stop::False("the second variable is wrong".to_owned()))
}

fn read_point(audit: &mut Audit, witness: &mut Witness<String>) -> Finding<RealRoot> {
    match witness.point.take() {
        Some(point) => Ok(audit.read_rational(&point)?.into()),
        None => Reader::default().root(audit, need!(witness.factor)?, &need!(witness.between)?),
    }
}

pub fn proves(audit: &mut Audit, statement: &Statement, cases: Vec<record::Case<String>>) -> Finding<bool> {
    let read = |case: record::Case<String>| {
        // A substitution brings in a variable of its own.
        let mut own = Audit::new(audit.budget);
        statement
            .variables()
            .first()
            .filter(|_| case.substitution.is_none())
            .map_or(Ok(()), |name| own.use_variable(name))?;
        read_case(&mut own, case)
    };
    let cases = cases.into_iter().map(read).collect::<Finding<Vec<_>>>()?;
    Ok(statement.check(&cases, audit.budget)?)
}

fn read_case(audit: &mut Audit, mut saved: record::Case<String>) -> Finding<Case> {
    let (mut case, second_value) = (Case::default(), small_integer(audit, saved.second_value.take())?);
    case.second_value = second_value;
    case.on = match saved.at.take() {
        Some(point) => Piece::Point(audit.read_rational(&point)?),
        None => Piece::Interval(need!(saved.on)?.parse()?),
    };
    let ring = PolynomialRing::new(Rationals);
    let mut optional = |formula: Option<String>| formula.map(|formula| audit.read(&ring, &formula)).transpose();
    (case.substitution, case.split) = (optional(saved.substitution.take())?, optional(saved.split.take())?);
    for record::Identity { polynomial, terms } in saved.identities.take().unwrap_or_default() {
        let mut products = Vec::new();
        for (weight, factors) in terms {
            let mut power = |(f, exponent): (String, usize)| Ok((audit.read(&ring, &f)?, exponent));
            let powers = factors.into_iter().map(&mut power).collect::<Finding<Vec<(RationalPolynomial, _)>>>()?;
            products.push((audit.read_rational(&weight)?, powers));
        }
        case.identities.push(Identity::new(audit.read(&ring, &polynomial)?, products));
    }
    audit.require("a case", saved.keys().is_empty() && saved.foreign.is_empty())?;
    Ok(case)
}
