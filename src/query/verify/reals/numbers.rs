//! Reading the real algebraic numbers of a result.

use std::collections::HashMap;

use crate::query::report::reals::DECIMAL_DIGITS;
use crate::query::report::record::{Keys, Real};
use crate::query::verify::audit::{Audit, Finding, Stop, need};
use crate::{PolynomialRing, Rationals, RealRoot};

/// Many numbers share a `factor`, so the roots of each are found once.
#[derive(Default)]
pub struct Reader {
    roots: HashMap<String, Vec<(RealRoot, usize)>>,
}

impl Reader {
    /// The only root of `factor` from one end to the other.
    pub fn root(&mut self, audit: &mut Audit, factor: String, [low, high]: &[String; 2]) -> Finding<RealRoot> {
        if !self.roots.contains_key(&factor) {
            let ring = PolynomialRing::new(Rationals);
            let f = audit.read(&ring, &factor)?;
            self.roots.insert(factor.clone(), ring.real_roots(&f, audit.budget)?);
        }
        let (roots, low, high) =
            (&self.roots[&factor], audit.read_rational(low)?.into(), audit.read_rational(high)?.into());
        let inside = roots.partition_point(|(root, _)| *root < low)..roots.partition_point(|(root, _)| *root <= high);
        match roots.get(inside) {
            Some([(root, _)]) => Ok(root.clone()),
            _ => Err(Stop::False("a factor does not have exactly one root between its ends".to_owned())),
        }
    }

    pub fn number(&mut self, audit: &mut Audit, mut saved: Real<String>) -> Finding<RealRoot> {
        let number = match saved.value.take() {
            Some(value) => audit.read_rational(&value)?.into(),
            None => self.root(audit, need!(saved.factor)?, &need!(saved.between)?)?,
        };
        audit.claim("each decimal", need!(saved.decimal)? == number.decimal(DECIMAL_DIGITS))?;
        audit.require("a real number", saved.keys().is_empty() && saved.foreign.is_empty())?;
        Ok(number)
    }

    pub fn optional(&mut self, audit: &mut Audit, saved: Option<Real<String>>) -> Finding<Option<RealRoot>> {
        saved.map(|saved| self.number(audit, saved)).transpose()
    }
}
