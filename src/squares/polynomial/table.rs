//! The table of factors that decides a question, with no `x` and `y`.

use std::collections::BTreeMap;

use super::field::{Case, SquaresField};
use crate::algebra::{Result, limits};
use crate::poly::PolynomialRing;
use crate::squares::parts::parts;
use crate::squares::{FactorRow, TwoSquares};

impl<F: SquaresField> TwoSquares<'_, PolynomialRing<F>> {
    /// The degrees and multiplicities of the irreducible factors of `m`, with the verdict on each.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for a weight that is not allowed,
    /// [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
    pub fn factor_table(&self) -> Result<Vec<FactorRow>> {
        self.share(|| self.survey_parts())
    }

    fn survey_parts(&self) -> Result<Vec<FactorRow>> {
        let case = Case::of(&self.form, &self.budget)?;
        limits::FACTOR_DEGREE.check(self.m.deg())?;
        let mut counts = BTreeMap::new();
        for (part, multiplicity) in parts(self)? {
            let rows = if let Case::Anisotropic | Case::HigherDegree = case {
                F::survey(&self.form, &part, &self.budget)?
            } else {
                let is_represented = matches!(case, Case::Isotropic(_)) || !self.form.h.is_constant();
                let factors = F::irreducible_factors(self.ring(), &part, &self.budget)?;
                factors.iter().map(|factor| (factor.deg(), is_represented, 1)).collect()
            };
            for (degree, is_represented, count) in rows {
                *counts.entry((degree, multiplicity, is_represented)).or_default() += count;
            }
        }
        let row =
            |((degree, multiplicity, is_represented), count)| FactorRow { degree, multiplicity, is_represented, count };
        Ok(counts.into_iter().map(row).collect())
    }
}
