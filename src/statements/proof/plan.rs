//! The signs that settle a statement on one piece. They are read off the roots, and certified only once they are chosen.

use std::collections::HashSet;

use super::case::{Identity, Piece};
use super::check::Knowledge;
use crate::algebra::{Budget, Result};
use crate::rings::RationalPolynomial;
use crate::rings::rationals::{from_integers, polynomials, to_primitive};
use crate::statements::decide::SignTable;
use crate::statements::evaluate::{Line, truth};
use crate::statements::{Proposition, Signs};

/// So many polynomials are tried as the split of one piece.
const MAX_SPLITS: usize = 8;

/// A case whose certificates are still to be found.
#[derive(Clone, Default)]
pub struct Plan {
    pub on: Piece,
    pub split: Option<RationalPolynomial>,
    /// Polynomials that keep to one side of 0 on the piece.
    pub signs: Vec<(RationalPolynomial, Signs)>,
    /// Polynomials in terms of the split and of those.
    pub identities: Vec<Identity>,
}

impl Plan {
    pub fn new(on: Piece, split: Option<&RationalPolynomial>) -> Self {
        Self { on, split: split.cloned(), ..Self::default() }
    }
}

pub struct Planner<'a> {
    pub proposition: &'a Proposition,
    pub line: &'a Line,
    pub table: SignTable<'a>,
    pub budget: &'a Budget,
}

impl Planner<'_> {
    /// Whether the plan settles the proposition, and the polynomials whose signs were asked for.
    fn attempt(&self, proposition: &Proposition, plan: &Plan) -> Result<(bool, Vec<RationalPolynomial>)> {
        let (mut is_settled, mut asked) = (true, Vec::new());
        for mut branch in Knowledge::branches(&plan.on, plan.split.as_ref()) {
            plan.signs.iter().for_each(|(f, signs)| branch.learn(f, *signs));
            plan.identities.iter().for_each(|identity| branch.read(identity));
            let mut oracle = |f: &RationalPolynomial| Ok(branch.signs(asked.push_mut(f.clone())));
            is_settled &= truth(proposition, self.line, &mut oracle, self.budget)?.is_never_false();
        }
        Ok((is_settled, asked))
    }

    pub fn settles(&self, proposition: &Proposition, plan: &Plan) -> Result<bool> {
        Ok(self.attempt(proposition, plan)?.0)
    }

    /// Adds all that is true of each polynomial that comes up, until the piece is settled or nothing new does.
    /// Returns whether it is, and those polynomials.
    pub fn complete(&mut self, plan: &mut Plan) -> Result<(bool, Vec<RationalPolynomial>)> {
        let (mut keys, mut seen) = (HashSet::new(), Vec::new());
        loop {
            let (is_settled, mut asked) = self.attempt(self.proposition, plan)?;
            asked.retain(|f| keys.insert(to_primitive(f)));
            if is_settled || asked.is_empty() {
                return Ok((is_settled, seen));
            }
            asked.iter().try_for_each(|f| self.describe(f, plan))?;
            seen.extend(asked);
        }
    }

    /// Notes the signs of `f`, if it keeps to one side of 0 and that is not plain to see.
    fn note_signs(&mut self, f: &RationalPolynomial, plan: &mut Plan) -> Result<()> {
        let is_noted = || plan.signs.iter().any(|(known, _)| to_primitive(known) == to_primitive(f));
        if f.deg() > 1 && matches!(plan.on, Piece::Interval(_)) && !is_noted() {
            let signs = self.table.signs_on(f, &plan.on)?;
            plan.signs.extend(signs.is_one_sided().then(|| (f.clone(), signs)));
        }
        Ok(())
    }

    /// Its own signs, and `f = h^k·r` or else `f = q·h + r` for the split `h`.
    fn describe(&mut self, f: &RationalPolynomial, plan: &mut Plan) -> Result<()> {
        let ring = polynomials();
        let Some(h) = plan.split.clone().filter(|h| f.deg() >= h.deg() && to_primitive(f) != to_primitive(h)) else {
            return self.note_signs(f, plan);
        };
        self.note_signs(f, plan)?;
        let (mut rest, mut exponent) = (f.clone(), 0);
        while let Some(quotient) = ring.exact_quotient(&rest, &h, self.budget)? {
            (rest, exponent) = (quotient, exponent + 1);
        }
        // The remainder of a linear split is a value at a point, and a cut there says that better.
        if exponent == 0 && h.deg() == 1 {
            return Ok(());
        }
        let parts = if exponent > 0 {
            vec![(rest, exponent)]
        } else {
            ring.divide(f, &h).map(|(q, r)| vec![(q, 1), (r, 0)])?
        };
        let mut terms = Vec::new();
        for (cofactor, exponent) in parts {
            self.note_signs(&cofactor, plan)?;
            let mut factors = Vec::from_iter((exponent > 0).then(|| (h.clone(), exponent)));
            let primitive = from_integers(&to_primitive(&cofactor));
            let weight = ring.lead(&cofactor) / ring.lead(&primitive);
            factors.extend((!primitive.is_constant()).then_some((primitive, 1)));
            terms.push((weight, factors));
        }
        plan.identities.push(Identity::new(f.clone(), terms));
        Ok(())
    }

    pub fn plan(&mut self, on: &Piece, split: Option<&RationalPolynomial>) -> Result<Option<Plan>> {
        let mut plan = Plan::new(on.clone(), split);
        Ok(self.complete(&mut plan)?.0.then_some(plan))
    }

    /// The splits that may help on a piece: the polynomials that come up and are 0 somewhere in it, and their factors.
    pub fn splits(&mut self, on: &Piece) -> Result<Vec<RationalPolynomial>> {
        let (_, asked) = self.complete(&mut Plan::new(on.clone(), None))?;
        let mut candidates = asked.clone();
        for f in &asked {
            candidates.extend(self.table.factors(f)?.iter().map(|found| found.factor.clone()));
        }
        let (mut keys, mut splits, has_choice) = (HashSet::new(), Vec::new(), self.proposition.has_choice());
        for f in candidates.into_iter().filter(|f| keys.insert(to_primitive(f))) {
            // The sides of an absolute value read better as cases of their own.
            let is_a_cut = f.deg() == 1 && has_choice;
            if !is_a_cut && splits.len() < MAX_SPLITS && Signs::ZERO.is_within(self.table.signs_on(&f, on)?) {
                splits.push(f);
            }
        }
        Ok(splits)
    }

    /// Takes out whatever is not needed, the longest first, and asks for a strict sign only where that is.
    pub fn prune(&self, plan: &mut Plan) -> Result<()> {
        let attempt = |plan: &mut Plan, change: &dyn Fn(&mut Plan)| -> Result<()> {
            let mut changed = plan.clone();
            change(&mut changed);
            if self.settles(self.proposition, &changed)? {
                *plan = changed;
            }
            Ok(())
        };
        plan.signs.sort_by_key(|(f, _)| f.deg());
        for place in (0..plan.signs.len()).rev() {
            attempt(plan, &|plan| drop(plan.signs.remove(place)))?;
        }
        for place in (0..plan.identities.len()).rev() {
            attempt(plan, &|plan| drop(plan.identities.remove(place)))?;
        }
        for place in 0..plan.signs.len() {
            attempt(plan, &|plan| plan.signs[place].1 = plan.signs[place].1 | Signs::ZERO)?;
        }
        Ok(())
    }
}
