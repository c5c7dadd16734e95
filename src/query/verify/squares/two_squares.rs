//! The results of `two-squares`, `check` and `cyclotomic`.

use super::equation::{Equation, Rules, decided};
use super::{classes, cyclotomic};
use crate::query::question::base::{Base, Integrality, Scalars, over_finite};
use crate::query::question::half_degree::HalfDegree;
use crate::query::report::record::Reply;
use crate::query::report::rings::Reportable;
use crate::query::verify::arithmetic::{Poly, are_coprime, divides};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::domains::finite::FiniteRules;
use crate::query::verify::domains::number_field::NumberFieldRules;
use crate::query::verify::domains::orders;
use crate::query::verify::domains::rational::RationalRules;
use crate::query::verify::steps;
use crate::{Budget, Error, Integers, PolynomialRing, Rationals, Ring, SquaresField, TwoSquares};

/// Which command's result it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Solution,
    Decision,
    Cyclotomic,
}

pub fn two_squares(audit: &mut Audit, saved: &mut Saved, base: &Base, subject: Subject) -> Finding {
    match &base.scalars {
        Scalars::Rational(integrality) => {
            let rules = RationalRules { is_integral: *integrality == Integrality::Integers };
            check(audit, saved, &Rationals, &rules, subject)
        }
        Scalars::NumberField(field) => check(audit, saved, field, &NumberFieldRules, subject),
        Scalars::Finite(finite) => over_finite!(finite, |field| check(audit, saved, field, &FiniteRules, subject)),
        Scalars::Order(order) if subject != Subject::Cyclotomic => {
            orders::two_squares(audit, saved, order, subject == Subject::Solution)
        }
        Scalars::Order(_) | Scalars::Quaternions(_) => audit.wrong_domain(),
    }
}

fn check<F: SquaresField + Reportable>(
    audit: &mut Audit,
    saved: &mut Saved,
    field: &F,
    rules: &dyn Rules<F>,
    subject: Subject,
) -> Finding {
    let ring = audit.polynomials(field)?;
    let m = match subject {
        Subject::Cyclotomic => cyclotomic::phi(audit, saved, &ring, rules)?,
        _ => audit.read(&ring, &need!(saved.input)?)?,
    };
    let h = audit.read_or_one(&ring, saved.weight.take())?;
    let hints = audit.hints(saved)?.iter().map(|hint| ring.integer(hint)).collect();
    let equation = Equation { ring, m, h, is_proper: saved.proper.take() == Some(true), hints };
    rules.question(audit, &equation)?;
    let mut question = rules.restrict(equation.about(&equation.m, audit));
    if equation.is_proper {
        question = question.proper();
    }
    let problem = Problem { equation: &equation, rules, question: &question };

    let answer = need!(saved.answer)?;
    let must_have_pair = answer == Reply::Yes && subject != Subject::Decision;
    let pair = if must_have_pair || saved.x.is_some() { Some(problem.identity(audit, saved, answer)?) } else { None };
    match answer {
        Reply::Yes if pair.is_none() => audit.recomputed("the decision", problem.is_solvable(audit)?)?,
        Reply::Yes => problem.all_classes(audit, saved)?,
        Reply::No => problem.refutation(audit, saved)?,
        Reply::Unknown if saved.reason.take_if(|reason| *reason == Error::NotFound.to_string()).is_some() => {
            audit.recomputed("that x and y exist", problem.is_solvable(audit)?)?;
        }
        Reply::Unknown => {}
    }
    if subject == Subject::Cyclotomic {
        let [x, y] = [0, 1].map(|index| pair.as_ref().map(|pair| &pair[index]));
        rules.heights(audit, saved, [Some(&equation.m), x, y])?;
    }
    if let Some(named) = saved.criterion.take() {
        rules.criterion(audit, &equation, named)?;
    }
    let Some(steps) = &mut saved.steps else { return Ok(()) };
    if let Some(rows) = steps.factors.take() {
        return steps::factor_table(audit, &rows, &question.factor_table()?);
    }
    if let (Some(n), Some(h)) = (rules.as_integer(&equation.m), rules.as_integer(&equation.h)) {
        let pair = pair.and_then(|[x, y]| Some([rules.as_integer(&x)?, rules.as_integer(&y)?]));
        return steps::euclid_on_root(audit, steps, &Integers, [&n, &h], pair);
    }
    steps::euclid_on_root(audit, steps, &equation.ring, [&equation.m, &equation.h], pair)
}

/// What a result is about: its equation, the rules of its domain, and the question to ask where a claim can only be
/// computed again.
struct Problem<'a, F: SquaresField> {
    equation: &'a Equation<F>,
    rules: &'a dyn Rules<F>,
    question: &'a TwoSquares<'a, PolynomialRing<F>>,
}

impl<F: SquaresField + Reportable> Problem<'_, F> {
    /// The question about the form, if the input is one and not 0.
    fn form<'a>(&'a self, degree: Option<usize>, budget: &'a Budget) -> Option<HalfDegree<'a, F>> {
        let (Equation { ring, m, h, .. }, is_integral) = (self.equation, self.rules.is_integral());
        Some(HalfDegree {
            ring,
            m,
            h,
            degree: degree.filter(|_| !m.is_zero())?,
            is_integral,
            question: self.question,
            budget,
        })
    }

    /// The same, if forms of half the degree have to be looked for.
    fn isotropic_form<'a>(&'a self, audit: &Audit<'a>) -> Finding<Option<HalfDegree<'a, F>>> {
        let Some(form) = self.form(audit.form_degree, audit.budget) else { return Ok(None) };
        Ok(form.is_isotropic()?.then_some(form))
    }

    /// Over Z a "yes" may rest on x and y that are not homogeneous, as it does in results of format version 1.
    fn is_solvable(&self, audit: &Audit) -> Finding<bool> {
        if let Some(form) = self.isotropic_form(audit)? {
            return Ok((form.is_integral && form.has_inhomogeneous_solution()) || form.first()?.is_some());
        }
        let is_odd_form = self.form(audit.form_degree, audit.budget).is_some_and(|form| form.degree % 2 == 1);
        Ok(!is_odd_form && decided(self.question.check())?.is_some())
    }

    /// `m = unit·(x² + h·y²)`. With anything but a "yes" that is a near miss, of which no more is claimed.
    fn identity(&self, audit: &mut Audit, saved: &mut Saved, answer: Reply) -> Finding<[Poly<F>; 2]> {
        let (equation, ring) = (self.equation, &self.equation.ring);
        let unit = audit.read_or_one(ring, saved.unit.take())?;
        let pair = audit.read_pair(ring, &[need!(saved.x)?, need!(saved.y)?])?;
        if answer == Reply::Yes {
            audit.require("the unit", ring.is_one(&unit))?;
            self.solution(audit, &pair)?;
        } else {
            let is_associate =
                unit.degree() == Some(0) && ring.equals(&ring.mul(&unit, &equation.norm(&pair)), &equation.m);
            audit.claim("the identity", is_associate)?;
        }
        Ok(pair)
    }

    fn solution(&self, audit: &mut Audit, pair: &[Poly<F>; 2]) -> Finding {
        let Self { equation, rules, .. } = self;
        audit.claim("the identity", equation.ring.equals(&equation.norm(pair), &equation.m))?;
        if equation.is_proper {
            audit.claim("the coprimality", are_coprime(&equation.ring, &pair[0], &pair[1], audit.budget)?)?;
        }
        rules.pair(audit, equation, pair)
    }

    fn all_classes(&self, audit: &mut Audit, saved: &mut Saved) -> Finding {
        let Self { equation, rules, question } = self;
        let (count, all) = (saved.count.take(), saved.all.take());
        if count.is_none() && all.is_none() {
            return Ok(());
        }
        let mut counts = Vec::from_iter(count.map(|count| audit.read(&Integers, &count)).transpose()?);
        if let Some(all) = all {
            let pairs = all.iter().map(|pair| audit.read_pair(&equation.ring, pair)).collect::<Finding<Vec<_>>>()?;
            pairs.iter().try_for_each(|pair| self.solution(audit, pair))?;
            audit.claim("the list of classes", classes::are_distinct(equation, rules.is_integral(), &pairs))?;
            counts.push(pairs.len().into());
        }
        let total = match self.isotropic_form(audit)? {
            Some(form) => Some(form.classes(usize::MAX)?.len().into()),
            None => decided(question.all())?.map(|classes| classes.total().clone().into()),
        };
        audit.recomputed("the number of classes", counts.into_iter().all(|count| Some(count) == total))
    }

    fn refutation(&self, audit: &mut Audit, saved: &mut Saved) -> Finding {
        let Self { equation, rules, question } = self;
        let Some(witness) = &mut saved.witness else {
            if let Some(is_claimed) = saved.locally_represented.take() {
                let holds = is_claimed && !equation.is_proper && question.local_obstruction()?.is_none();
                audit.recomputed("that there is no local obstruction", holds)?;
            }
            let is_inhomogeneous = self.isotropic_form(audit)?.is_some_and(|form| form.has_inhomogeneous_solution());
            return audit.recomputed("the decision", !is_inhomogeneous && !self.is_solvable(audit)?);
        };
        if let Some(is_claimed) = witness.odd_degree.take() {
            let form = self.form(audit.form_degree, audit.budget).filter(|form| is_claimed && form.degree % 2 == 1);
            return audit.claim("the witness", form.map(|form| form.is_isotropic()).transpose()? == Some(false));
        }
        let Some(factor) = witness.common_factor.take() else { return rules.witness(audit, equation, witness) };
        let Equation { ring, m, h, .. } = equation;
        audit.require("the witness", equation.is_proper)?;
        if let Some(n) = rules.as_integer(m).filter(|_| !m.is_zero()) {
            // With no weight, the square of 2 or of anything that is 3 modulo 4 only divides x² + y² through x and y.
            let g = audit.read(&Integers, &factor)?;
            let is_obstacle = ring.is_one(h) && (g == 2.into() || &g % 4 == 3.into());
            return audit.claim("the witness", is_obstacle && divides(&Integers, &(&g * &g), &n));
        }
        let g = audit.read(ring, &factor)?;
        if m.is_zero() {
            audit.claim("the witness", g.is_zero())?;
            return audit.recomputed("the decision", decided(question.check())?.is_none());
        }
        let square = ring.square(&g);
        let square_divides = !g.is_constant() && ring.gcd(m, &square, audit.budget)?.degree() == square.degree();
        audit.claim("the witness", square_divides)?;
        if h.degree() > Some(1) {
            return audit.claim("the witness", rules.has_no_root_modulo_square(audit, equation, &g)?);
        }
        // With unique factorisation, if g² has no coprime x and y, then some prime of g does not split, and it divides
        // both x and y of any multiple.
        let is_obstacle = decided(equation.about(&square, audit).proper().check())?.is_none();
        audit.recomputed("the decision", is_obstacle)
    }
}
