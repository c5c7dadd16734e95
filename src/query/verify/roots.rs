//! The results of `roots`.

use super::audit::{Audit, Finding, Saved, Stop, need};
use super::reals::numbers::Reader;
use crate::query::question::base::{Base, Integrality, Scalars, over_field};
use crate::query::report::record::Root;
use crate::{FactorField, Notation, PolynomialRing, Rationals};

type Roots = Vec<(Root<String>, usize)>;

fn wrong_kind() -> Stop {
    Stop::False("a root is not of the kind that the domain has".to_owned())
}

pub fn roots(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let (input, roots) = (need!(saved.input)?, need!(saved.roots)?);
    let Scalars::Rational(integrality) = base.scalars else {
        return over_field!(base, |field| in_field(audit, field, &input, roots), else audit.wrong_domain());
    };
    let (ring, mut reader, mut numbers) = (PolynomialRing::new(Rationals), Reader::default(), Vec::new());
    let f = audit.read(&ring, &input)?;
    audit.require("the domain", integrality != Integrality::Integers || f.is_integral())?;
    for (root, multiplicity) in roots {
        let Root::Real(real) = root else { return Err(wrong_kind()) };
        numbers.push((reader.number(audit, *real)?, multiplicity));
    }
    audit.recomputed("the list of roots", numbers == ring.real_roots(&f, audit.budget)?)
}

fn in_field<F: FactorField + Notation>(audit: &mut Audit, field: &F, input: &str, roots: Roots) -> Finding {
    let ring = audit.polynomials(field)?;
    let f = audit.read(&ring, input)?;
    let due = ring.roots(&f, audit.budget)?;
    audit.recomputed("the list of roots", roots.len() == due.len())?;
    for ((root, multiplicity), (element, due_multiplicity)) in roots.into_iter().zip(due) {
        let Root::Element(formula) = root else { return Err(wrong_kind()) };
        let is_the_root = audit.reads_as(&ring, &formula, &ring.constant(element))?;
        audit.recomputed("the list of roots", is_the_root && multiplicity == due_multiplicity)?;
    }
    Ok(())
}
