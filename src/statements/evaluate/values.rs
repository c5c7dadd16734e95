//! The value of a side and its sign, from the signs of polynomials in the parameter.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::Signed;

use super::line::{HIGHER_ROOT, Line};
use super::steps::{Purpose, Step};
use super::tower::{Surd, Tower};
use crate::algebra::{Budget, Result, Ring, limits};
use crate::rings::rationals::{from_integers, polynomials, to_primitive};
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::expression::Factor;
use crate::statements::{Expr, Signs};

/// Says which signs a polynomial may have, wherever the statement is being evaluated.
pub type Oracle<'a> = &'a mut dyn FnMut(&RationalPolynomial) -> Result<Signs>;

#[derive(Clone)]
pub struct Fraction {
    numerator: Surd,
    /// The exponent of each of the evaluation's divisors, by its place. It stays a product, as a person would leave it.
    denominator: BTreeMap<usize, usize>,
}

impl From<Surd> for Fraction {
    fn from(numerator: Surd) -> Self {
        Self { numerator, denominator: BTreeMap::new() }
    }
}

impl Fraction {
    fn negated(self) -> Self {
        Self { numerator: self.numerator.negated(), ..self }
    }
}

/// A value, unless it is not defined or hangs on a sign that is not known.
pub type Value = Option<Fraction>;

/// Only points at which everything is defined matter. So a divisor is taken not to be 0, and a radicand not to be
/// negative, unless the oracle leaves no other choice.
pub struct Evaluation<'a> {
    line: &'a Line,
    oracle: Oracle<'a>,
    budget: &'a Budget,
    tower: Tower,
    /// The signs of each root in the tower.
    root_signs: Vec<Signs>,
    divisors: Vec<(Surd, Signs)>,
    pub is_undefined: bool,
    /// The working, if that is wanted.
    pub steps: Option<Vec<Step>>,
}

/// The numerator and the denominator of a rational function of the variable.
pub fn as_quotient(expr: &Expr, budget: &Budget) -> Result<Option<[RationalPolynomial; 2]>> {
    Evaluation::new(&Line::default(), &mut |_| Ok(Signs::ANY), budget).quotient(expr)
}

impl<'a> Evaluation<'a> {
    pub fn new(line: &'a Line, oracle: Oracle<'a>, budget: &'a Budget) -> Self {
        let (tower, root_signs, divisors) = Default::default();
        Self { line, oracle, budget, tower, root_signs, divisors, is_undefined: false, steps: None }
    }

    /// Notes that a half-line has no point with a negative parameter.
    pub fn enter_line(&mut self) -> Result<()> {
        self.is_undefined = self.line.is_half() && (self.oracle)(&polynomials().monomial(1))? == Signs::NEGATIVE;
        Ok(())
    }

    /// The value, if it is a polynomial with no more said.
    pub fn polynomial(&mut self, expr: &Expr) -> Result<Option<RationalPolynomial>> {
        Ok(self.quotient(expr)?.and_then(|[numerator, denominator]| denominator.is_constant().then_some(numerator)))
    }

    /// The numerator and the denominator, if the value is a rational function with no more said.
    fn quotient(&mut self, expr: &Expr) -> Result<Option<[RationalPolynomial; 2]>> {
        let Some(value) = self.value(expr)? else { return Ok(None) };
        let Fraction { numerator, denominator } = self.cancelled(value)?;
        let denominator = self.times_divisors(&Surd::integer(1), denominator)?;
        Ok(numerator
            .as_polynomial()
            .zip(denominator.as_polynomial())
            .map(|(above, below)| [above.clone(), below.clone()]))
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value> {
        self.budget.check()?;
        if self.is_undefined {
            return Ok(None);
        }
        Ok(match expr {
            Expr::Number(c) => Some(Surd::constant(c.clone()).into()),
            Expr::Variable(0) => Some(Surd::Polynomial(self.line.variable()).into()),
            Expr::Variable(_) => Some(Surd::integer(self.line.second_value.unwrap_or(0)).into()),
            Expr::Polynomial(f) => Some(Surd::Polynomial(f.clone()).into()),
            Expr::Sum(terms) => self.sum(terms)?,
            Expr::Product(_) | Expr::Power(..) => self.product(expr)?,
            Expr::Root(radicand, index) => self.root(radicand, *index as usize)?,
            Expr::Abs(inner) => self.absolute(expr, inner)?,
            Expr::Min(parts) => self.extremum(parts, Expr::Min, Signs::NOT_POSITIVE)?,
            Expr::Max(parts) => self.extremum(parts, Expr::Max, Signs::NOT_NEGATIVE)?,
        })
    }

    fn sum(&mut self, terms: &[(bool, Expr)]) -> Result<Value> {
        let mut sum = Some(Surd::integer(0).into());
        for (is_subtracted, term) in terms {
            let term = self.value(term)?.map(|term| if *is_subtracted { term.negated() } else { term });
            sum = sum.zip(term).map(|(sum, term)| self.plus(&sum, &term)).transpose()?;
        }
        Ok(sum)
    }

    fn times_divisors(&self, start: &Surd, powers: impl IntoIterator<Item = (usize, usize)>) -> Result<Surd> {
        powers.into_iter().filter(|&(_, exponent)| exponent > 0).try_fold(
            start.clone(),
            |product, (place, exponent)| {
                self.tower.times(&product, &self.tower.power(&self.divisors[place].0, exponent, self.budget)?)
            },
        )
    }

    fn plus(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let mut denominator = a.denominator.clone();
        for (&place, &exponent) in &b.denominator {
            denominator.entry(place).and_modify(|own| *own = exponent.max(*own)).or_insert(exponent);
        }
        let extended = |term: &Fraction| {
            let missing =
                denominator.iter().map(|(&place, all)| (place, all - term.denominator.get(&place).unwrap_or(&0)));
            self.times_divisors(&term.numerator, missing)
        };
        Ok(Fraction { numerator: extended(a)?.plus(&extended(b)?), denominator })
    }

    pub fn minus(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.plus(a, &b.clone().negated())
    }

    fn product(&mut self, expr: &Expr) -> Result<Value> {
        let mut product = Some(Fraction::from(Surd::integer(1)));
        for Factor { base, exponent, is_divisor } in expr.factors() {
            let mut value = self.value(base)?;
            if is_divisor && let Some(divisor) = &value {
                let reciprocal = self.reciprocal(base, divisor.clone())?;
                value = if exponent < 0 || reciprocal.is_none() { reciprocal } else { value };
            }
            let Some((so_far, value)) = product.as_mut().zip(value) else {
                product = None;
                continue;
            };
            let exponent = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
            so_far.numerator =
                self.tower.times(&so_far.numerator, &self.tower.power(&value.numerator, exponent, self.budget)?)?;
            for (place, own) in value.denominator.into_iter().filter(|_| exponent > 0) {
                let all = so_far.denominator.entry(place).or_default();
                *all = all.saturating_add(own.saturating_mul(exponent));
                limits::FACTOR_DEGREE.check(*all)?;
            }
        }
        Ok(product)
    }

    fn reciprocal(&mut self, expr: &Expr, divisor: Fraction) -> Result<Value> {
        let (divisor, signs) = self.signed(Purpose::Divisor, || expr.clone(), divisor)?;
        if signs == Signs::ZERO {
            self.is_undefined = true;
            return Ok(None);
        }
        let above = self.times_divisors(&Surd::integer(1), divisor.denominator)?;
        let plain = match divisor.numerator.as_polynomial() {
            Some(f) if f.is_constant() => return Ok(Some(above.scaled(&polynomials().lead(f).recip()).into())),
            Some(f) => Surd::Polynomial(from_integers(&to_primitive(f))),
            None => divisor.numerator.scaled(&divisor.numerator.lead().recip()),
        };
        let place =
            self.divisors.iter().position(|(known, _)| plain.ratio_to(known).is_some()).unwrap_or(self.divisors.len());
        let scale = Rationals.mul(&plain.lead(), &divisor.numerator.lead().recip());
        if place == self.divisors.len() {
            let signs = self.signs(&plain)? & Signs::NOT_ZERO;
            self.divisors.push((plain, signs));
        }
        Ok(Some(Fraction { numerator: above.scaled(&scale), denominator: [(place, 1)].into() }))
    }

    fn absolute(&mut self, expr: &Expr, inner: &Expr) -> Result<Value> {
        let Some(value) = self.value(inner)? else { return Ok(None) };
        let (value, signs) = self.signed(Purpose::Branch, || inner.clone(), value)?;
        if !signs.is_one_sided() {
            return Ok(None);
        }
        let is_turned = signs.leans_negative();
        self.note_choice(|| [expr.clone(), if is_turned { inner.clone().negated() } else { inner.clone() }]);
        Ok(Some(if is_turned { value.negated() } else { value }))
    }

    /// The best so far is kept where its difference from the next has signs within `keeping`.
    fn extremum(&mut self, parts: &[Expr], whole: fn(Vec<Expr>) -> Expr, keeping: Signs) -> Result<Value> {
        let first = |count: usize| if count == 1 { parts[0].clone() } else { whole(parts[..count].to_vec()) };
        let mut best = self.value(&parts[0])?;
        for (count, part) in parts.iter().enumerate().skip(1) {
            let Some((so_far, next)) = best.take().zip(self.value(part)?) else { continue };
            let (_, signs) = self.signed(Purpose::Branch, || first(count).minus(part), self.minus(&so_far, &next)?)?;
            if signs.is_one_sided() {
                let keeps = signs.is_within(keeping);
                self.note_choice(|| [first(count + 1), if keeps { first(count) } else { part.clone() }]);
                best = Some(if keeps { so_far } else { next });
            }
        }
        Ok(best)
    }

    /// The odd part of the index goes first, and then one square root after another.
    fn root(&mut self, radicand: &Expr, index: usize) -> Result<Value> {
        let Some(mut value) = self.value(radicand)? else { return Ok(None) };
        let halvings = index.trailing_zeros() as usize;
        if halvings > 0 {
            let signs;
            (value, signs) = self.signed(Purpose::Radicand, || radicand.clone(), value)?;
            self.is_undefined |= signs == Signs::NEGATIVE;
        }
        for prime_part in [index >> halvings].into_iter().filter(|&odd| odd > 1).chain(std::iter::repeat_n(2, halvings))
        {
            let Some(root) = self.plain_root(value, prime_part)? else { return Ok(None) };
            value = root;
        }
        Ok(Some(value))
    }

    /// For an odd `n` or 2. The root of `N/D` is that of `N·D^(n−1)`, over `D` or `|D|`.
    fn plain_root(&mut self, value: Fraction, n: usize) -> Result<Value> {
        if self.is_undefined {
            return Ok(None);
        }
        let Fraction { numerator, denominator } = self.cancelled(value)?;
        let radicand = self.times_divisors(
            &numerator,
            denominator.iter().map(|(&place, own)| (place, own.next_multiple_of(n) - own)),
        )?;
        let denominator: BTreeMap<_, _> =
            denominator.into_iter().map(|(place, own)| (place, own.div_ceil(n))).collect();
        let numerator = match radicand.as_polynomial().and_then(|f| self.root_of_monomial(f, n)) {
            Some(root) => Surd::Polynomial(root),
            None if n > 2 => return Err(HIGHER_ROOT),
            None => {
                // A negative radicand is not defined, and the caller has seen to that.
                let signs = self.signs(&radicand)? & Signs::NOT_NEGATIVE;
                let root = self.tower.square_root(radicand)?;
                self.root_signs
                    .resize(self.tower.height(), if signs == Signs::NONE { Signs::NOT_NEGATIVE } else { signs });
                root
            }
        };
        let below = if n == 2 { self.denominator_signs(&denominator) } else { Signs::POSITIVE };
        let root = Fraction { numerator, denominator };
        Ok(below.is_one_sided().then(|| if below == Signs::NEGATIVE { root.negated() } else { root }))
    }

    /// The root of `c·t^j`, where that is a monomial again.
    fn root_of_monomial(&self, f: &RationalPolynomial, n: usize) -> Option<RationalPolynomial> {
        let (ring, j) = (polynomials(), f.deg());
        let c = ring.lead(f);
        let is_monomial = f.coefficients().iter().take(j).all(|lower| Rationals.is_zero(lower));
        let keeps_sign = n > 2 || (!c.is_negative() && (j % 4 == 0 || self.line.is_half()));
        let root = (is_monomial && keeps_sign && j % n == 0)
            .then(|| BigRational::new_raw(c.numer().nth_root(n as u32), c.denom().nth_root(n as u32)))?;
        Rationals.equals(&Rationals.pow(&root, &n.into()), &c).then(|| ring.scale(&root, &ring.monomial(j / n)))
    }

    /// With every divisor taken out that divides the numerator as a polynomial.
    fn cancelled(&self, mut value: Fraction) -> Result<Fraction> {
        for (&place, exponent) in &mut value.denominator {
            while let (1.., Some(f), Some(divisor)) =
                (*exponent, value.numerator.as_polynomial(), self.divisors[place].0.as_polynomial())
                && let Some(quotient) = polynomials().exact_quotient(f, divisor, self.budget)?
            {
                *exponent = if f.is_zero() { 0 } else { *exponent - 1 };
                value.numerator = Surd::Polynomial(quotient);
            }
        }
        value.denominator.retain(|_, exponent| *exponent > 0);
        Ok(value)
    }

    fn denominator_signs(&self, denominator: &BTreeMap<usize, usize>) -> Signs {
        denominator.iter().fold(Signs::POSITIVE, |all, (&place, &exponent)| all * self.divisors[place].1.pow(exponent))
    }

    /// The value in lower terms, and its signs. They are noted in the working as those of `expr`.
    pub fn signed(
        &mut self,
        purpose: Purpose,
        expr: impl FnOnce() -> Expr,
        value: Fraction,
    ) -> Result<(Fraction, Signs)> {
        let value = self.cancelled(value)?;
        let signs = self.signs(&value.numerator)? * self.denominator_signs(&value.denominator);
        if let Some(steps) = &mut self.steps {
            let below = |(&place, &exponent): (&usize, &usize)| {
                (self.tower.expr(&self.divisors[place].0), exponent, self.divisors[place].1)
            };
            let (numerator, denominator) =
                (self.tower.expr(&value.numerator), value.denominator.iter().map(below).collect());
            steps.push(Step::Sign { purpose, expr: expr(), numerator, denominator, signs });
        }
        Ok((value, signs))
    }

    fn note_choice(&mut self, equals: impl FnOnce() -> [Expr; 2]) {
        if let Some(steps) = &mut self.steps {
            steps.push(Step::Choice(equals()));
        }
    }

    /// Where the two terms of `a + b·√p` have opposite signs, the one with the larger square wins.
    fn signs(&mut self, surd: &Surd) -> Result<Signs> {
        self.budget.check()?;
        let (level, parts) = match surd {
            Surd::Polynomial(f) if f.is_constant() => return Ok(polynomials().lead(f).numer().cmp(&0.into()).into()),
            Surd::Polynomial(f) => return (self.oracle)(f),
            Surd::Adjoined(level, parts) => (*level, parts),
        };
        let (plain, rooted) = (self.signs(&parts[0])?, self.signs(&parts[1])? * self.root_signs[level]);
        let may_be_opposite = (plain & -rooted & Signs::NOT_ZERO) != Signs::NONE;
        if !may_be_opposite {
            return Ok(plain + rooted);
        }
        let norm = self.tower.norm(level, parts)?;
        let terms = self.steps.is_some().then(|| {
            let rooted = Surd::Adjoined(level, Box::new([Surd::integer(0), parts[1].clone()]));
            [&parts[0], &rooted].map(|term| {
                Expr::Power(
                    Box::new(self.tower.expr(&if term.lead().is_negative() { term.negated() } else { term.clone() })),
                    2,
                )
            })
        });
        let squares = || terms.map_or(Expr::integer(0), |[plain, rooted]| plain.minus(&rooted));
        let (_, of_norm) = self.signed(Purpose::Squaring, squares, norm.into())?;
        let of_sum = |order| match order {
            Ordering::Greater => plain & Signs::NOT_ZERO,
            Ordering::Less => rooted & Signs::NOT_ZERO,
            Ordering::Equal => (plain & rooted) | Signs::ZERO,
        };
        Ok(of_norm.iter().map(of_sum).collect())
    }
}
