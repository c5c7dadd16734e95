//! The identities that show a polynomial's sign on an interval.

use num_rational::BigRational;

use super::case::{Identity, Piece, Product};
use super::check::Knowledge;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::positive::{Decision, Inequality, Term, fraction_length, polynomial_length};
use crate::real::Interval;
use crate::rings::rationals::polynomials;
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::Signs;
use crate::statements::decide::SignTable;

pub struct Certifier<'a, 'b> {
    pub on: &'a Interval,
    pub table: &'a mut SignTable<'b>,
    pub budget: &'a Budget,
}

/// About the number of characters that a reader is shown.
fn length(identities: &[Identity]) -> usize {
    let of_term = |(weight, factors): &Product| {
        fraction_length(weight) + factors.iter().map(|(f, _)| polynomial_length(f) + "()^2".len()).sum::<usize>()
    };
    let shown = identities.iter().filter(|identity| !identity.is_termwise());
    shown
        .map(|identity| polynomial_length(&identity.polynomial) + identity.terms.iter().map(of_term).sum::<usize>())
        .sum()
}

impl Certifier<'_, '_> {
    /// For an `f` that has these signs, which are on one side of 0. The last identity is that of `f`.
    pub fn identities(&mut self, f: &RationalPolynomial, signs: Signs) -> Result<Vec<Identity>> {
        if let Some(identity) = self.termwise(f, signs) {
            return Ok(vec![identity]);
        }
        match self.as_product(f, signs)? {
            Some(product) if product.len() == 1 => Ok(product),
            Some(product) => Ok(std::cmp::min_by_key(product, vec![self.as_squares(f, signs)?], |own| length(own))),
            None => Ok(vec![self.as_squares(f, signs)?]),
        }
    }

    fn termwise(&self, f: &RationalPolynomial, signs: Signs) -> Option<Identity> {
        let monomial = |(k, c): (usize, &BigRational)| {
            (c.clone(), Vec::from_iter((k > 0).then(|| (polynomials().monomial(1), k))))
        };
        let terms: Vec<_> =
            f.coefficients().iter().enumerate().rev().filter(|(_, c)| !Rationals.is_zero(c)).map(monomial).collect();
        let is_enough = Knowledge::new(&Piece::Interval(self.on.clone())).signs_of_sum(&terms).is_within(signs);
        is_enough.then(|| Identity::new(f.clone(), terms))
    }

    /// The linear factors, any squares if 0 is allowed, and a rest that has its own certificate.
    fn as_product(&mut self, f: &RationalPolynomial, signs: Signs) -> Result<Option<Vec<Identity>>> {
        let (ring, may_vanish) = (polynomials(), signs & Signs::ZERO);
        let mut factors = Vec::new();
        for found in self.table.factors(f)? {
            let even_part = if may_vanish == Signs::ZERO { found.multiplicity / 2 * 2 } else { 0 };
            let exponent = if found.factor.deg() == 1 { found.multiplicity } else { even_part };
            factors.extend((exponent > 0).then(|| (found.factor.clone(), exponent)));
        }
        if factors.is_empty() {
            return Ok(None);
        }
        let powers: Vec<_> = factors.iter().map(|(factor, exponent)| ring.pow(factor, &(*exponent).into())).collect();
        let rest = ring.cofactor(f, &ring.product(&powers), self.budget)?;
        if rest.is_constant() {
            return Ok(Some(vec![Identity::new(f.clone(), vec![(ring.lead(&rest), factors)])]));
        }
        let rest_signs = self.table.signs_on(&rest, &Piece::Interval(self.on.clone()))? | may_vanish;
        let of_rest = self.termwise(&rest, rest_signs).map_or_else(|| self.as_squares(&rest, rest_signs), Ok)?;
        factors.push((rest, 1));
        Ok(Some(vec![of_rest, Identity::new(f.clone(), vec![(Rationals.one(), factors)])]))
    }

    fn as_squares(&self, f: &RationalPolynomial, signs: Signs) -> Result<Identity> {
        let sign = Rationals.small(if signs.leans_negative() { -1 } else { 1 });
        let claim = Inequality::new(polynomials().scale(&sign, f)).on(self.on.clone());
        let claim = if Signs::ZERO.is_within(signs) { claim } else { claim.strict() };
        let Decision::True(terms) = claim.prove(self.budget)? else {
            return Err(Error::Internal("a sign has no certificate"));
        };
        let product = |term: Term| (&sign * &term.weight, term.powers());
        Ok(Identity::new(f.clone(), terms.into_iter().map(product).collect()))
    }
}
