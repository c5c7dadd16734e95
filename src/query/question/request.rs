//! One thing to compute, with its operands parsed but not yet evaluated.

use std::sync::Arc;

use super::base::{Base, Integrality, Scalars, over_field};
use super::claim::Claim;
use super::domains::Domains;
use super::draft::Draft;
use super::options::Options;
use super::refusal::{Outcome, Refusal};
use super::source::{Operand, Source};
use crate::query::Element;
use crate::query::report::domain::DomainName;
use crate::query::threads::both;
use crate::{BigInt, Budget, Integers, Notation, PolynomialRing, Readable, Warning};

/// The length from which two texts are read on two threads.
const LONG_TEXT_BYTES: usize = 1 << 16;

/// What is left to know of a form when its second variable has been given a value.
#[derive(Clone, Copy)]
pub struct Dehomogenised<'a> {
    pub variable: &'a str,
    pub degree: usize,
    /// The form itself.
    pub input: &'a Element,
}

pub struct Request<'a> {
    pub command: &'static str,
    pub options: &'a Options,
    pub operands: Vec<Operand<'a>>,
    pub root: Option<Operand<'a>>,
    pub weight: Option<Operand<'a>>,
    /// The order or the degree, where that is the operand.
    pub number: u64,
    pub claim: Option<&'a Claim>,
    /// Where the operands are a form with a value put for the second variable.
    pub form: Option<Dehomogenised<'a>>,
    /// The operand as it came, where the command reads it: a saved result, a condition or a function.
    pub text: Option<&'a Source>,
    pub domains: &'a Domains,
    pub budget: &'a Budget,
    pub draft: &'a Draft<'a>,
}

/// Whether the root is long enough to be read beside the input.
fn has_long_root(options: &Options, budget: &Budget) -> bool {
    options.root.as_ref().is_some_and(|root| root.text.len() >= LONG_TEXT_BYTES) && budget.thread_count() > 1
}

/// A name, and if it has two letters, each of those: they may be a product.
fn letters(name: &str) -> Vec<&str> {
    let halves = name.split_at_checked(1).filter(|_| name.len() == 2).map(<[&str; 2]>::from);
    [name].into_iter().chain(halves.into_iter().flatten()).collect()
}

fn has_generator<F: Notation>(field: &F, name: &str) -> bool {
    letters(name).into_iter().any(|word| field.generator_named(word).is_some())
}

impl<'a> Request<'a> {
    /// Parses the operands, and the options that are expressions.
    pub fn parse(&mut self, sources: &'a [Source]) -> Outcome<()> {
        let options = self.options;
        let (operands, root) = both(
            has_long_root(options, self.budget),
            || sources.iter().map(Source::parse).collect::<Outcome<_>>(),
            || options.root.as_ref().map(Source::parse).transpose(),
        );
        self.operands.extend::<Vec<_>>(operands?);
        self.root = root?;
        self.weight = options.weight.as_ref().map(Source::parse).transpose()?;
        Ok(())
    }

    fn everything(&self) -> Vec<&Operand<'_>> {
        self.operands.iter().chain(&self.root).chain(&self.weight).collect()
    }

    /// The operand of a command that reads it by itself.
    pub fn source(&self) -> Outcome<&'a Source> {
        self.text
            .filter(|source| source.built.is_none())
            .ok_or_else(|| Refusal::new(format!("{} takes a text", self.command)))
    }

    /// Makes sure that the domain has an order, for a question about the `variable` of a statement.
    pub fn require_reals(&self, variable: &str, is_integer: bool) -> Outcome<()> {
        let base = self.base()?;
        let Scalars::Rational(integrality) = base.scalars else {
            return Err(self.not_over(&base).with_help("a sign needs the order of the real numbers: work over QQ"));
        };
        if self.domains.is_chosen() && integrality == Integrality::Integers && !is_integer {
            let message = "--over names the coefficients only: the variable is real, and is not taken as an integer";
            self.draft.warn(Warning::new("integer", format!("{message}; for that, add `for {variable} in Z`")));
        }
        self.draft.amend(|reading| reading.record.over = Some(DomainName::Rationals));
        Ok(())
    }

    /// The domain, with no look at the names in the operands.
    pub fn domain(&self) -> Outcome<Arc<Base>> {
        self.domains.base_for(&self.everything(), self.budget)
    }

    /// Sets up the domain, and warns of whatever is doubtful in the operands over it.
    pub fn base(&self) -> Outcome<Arc<Base>> {
        let base = self.domain()?;
        self.draft.amend(|reading| reading.record.over = Some(base.name.clone()));
        for Operand { expression, .. } in self.everything() {
            let warnings = over_field!(base, |field| {
                let uses_generator = expression.names().any(|name| has_generator(field, name));
                let assumption = base.assumption.clone().filter(|_| uses_generator);
                [expression.warnings(field), Vec::from_iter(assumption)].concat()
            }, else continue);
            let unnamed = self
                .domains
                .unnamed_generator()
                .filter(|generator| expression.names().any(|name| letters(name).contains(generator)));
            let unnamed = unnamed.map(|name| {
                let advice =
                    "if it is meant as the variable, call that x; to name the generator, give --over in that form";
                Warning::new("generator", format!("`{name}` is read as the generator of {}; {advice}", base.name))
            });
            warnings.into_iter().chain(unnamed).for_each(|warning| self.draft.warn(warning));
        }
        Ok(base)
    }

    /// Before long work: what the report says of the question if that is given up.
    pub fn checkpoint(&self, over: &DomainName, input: &Element) {
        let input = self.form.map_or(input, |form| form.input);
        self.draft
            .amend(|reading| (reading.record.over, reading.record.input) = (Some(over.clone()), Some(input.clone())));
    }

    /// The refusal of a domain in which the command means nothing.
    pub fn not_over(&self, base: &Base) -> Refusal {
        let refusal = Refusal::new(format!("{} does not work over {}", self.command, base.name));
        match base.scalars {
            Scalars::Order(_) | Scalars::Quaternions(_) => {
                refusal.with_help("it has eval, euclid, root and expand, and some orders have gcd and two-squares")
            }
            _ => refusal,
        }
    }

    /// The polynomials over `field` in the one variable of all the operands.
    pub fn polynomials<F: Notation>(&self, field: &F) -> Outcome<PolynomialRing<F>> {
        let mut variable = self.form.map(|form| form.variable);
        for operand in self.everything() {
            match (variable, operand.source.blame(operand.expression.variable(field))?) {
                (Some(first), Some(second)) if first != second => {
                    return Err(Refusal::new(format!("more than one variable: `{first}` and `{second}`")));
                }
                (_, own) => variable = variable.or(own),
            }
        }
        let default = if field.generator_named("X").is_some() { "T" } else { "X" };
        Ok(PolynomialRing::new(field.clone()).with_variable(variable.unwrap_or(default)))
    }

    pub fn input<R: Readable>(&self, ring: &R) -> Outcome<R::Element> {
        self.operands[0].evaluate(ring, self.budget)
    }

    /// The input of a command that works over Z alone.
    pub fn integer_input(&self) -> Outcome<BigInt> {
        let base = self.base()?;
        if !matches!(base.scalars, Scalars::Rational(Integrality::Integers | Integrality::Either)) {
            return Err(self.not_over(&base));
        }
        let n = self.input(&Integers)?;
        self.checkpoint(&base.name, &Element::integer(n.clone()));
        Ok(n)
    }

    pub fn input_and_root<R: Readable>(&self, ring: &R) -> Outcome<(R::Element, Option<R::Element>)> {
        let is_long = has_long_root(self.options, self.budget);
        let (input, root) = both(is_long, || self.input(ring), || self.optional(&self.root, ring));
        Ok((input?, root?))
    }

    pub fn pair<R: Readable>(&self, ring: &R) -> Outcome<[R::Element; 2]> {
        Ok([self.input(ring)?, self.operands[1].evaluate(ring, self.budget)?])
    }

    pub fn list<R: Readable>(&self, ring: &R) -> Outcome<Vec<R::Element>> {
        self.operands[0].source.blame(self.operands[0].expression.evaluate_list(ring, self.budget))
    }

    pub fn optional<R: Readable>(&self, operand: &Option<Operand>, ring: &R) -> Outcome<Option<R::Element>> {
        operand.as_ref().map(|operand| operand.evaluate(ring, self.budget)).transpose()
    }

    /// The factors that the input was typed with.
    pub fn hints<R: Readable>(&self, ring: &R) -> Vec<R::Element> {
        self.operands[0].expression.factors(ring, self.budget)
    }
}
