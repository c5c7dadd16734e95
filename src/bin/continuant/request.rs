//! One thing to compute, with its operands parsed but not yet evaluated.

use std::ops::RangeInclusive;

use continuant::{Budget, Expression, Form, Integers, Notation, PolynomialRing, Readable, Style};

use crate::failure::{Failure, Outcome};
use crate::input;

#[derive(Clone, PartialEq, Eq)]
pub enum Task {
    TwoSquares,
    Check,
    Cyclotomic,
    Census(RangeInclusive<u64>),
    Root,
    Lift,
    Euclid,
    Eval,
    Factor,
    Expand,
    ThreeSquares,
    FourSquares(Form),
    Verify,
}

impl Task {
    pub fn name(&self) -> &'static str {
        match self {
            Self::TwoSquares => "two-squares",
            Self::Check => "check",
            Self::Cyclotomic => "cyclotomic",
            Self::Census(_) => "census",
            Self::Root => "root",
            Self::Lift => "lift",
            Self::Euclid => "euclid",
            Self::Eval => "eval",
            Self::Factor => "factor",
            Self::Expand => "expand",
            Self::ThreeSquares => "three-squares",
            Self::FourSquares(_) => "four-squares",
            Self::Verify => "verify",
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub all: bool,
    pub proper: bool,
    pub count: bool,
    pub steps: bool,
}

/// A text, and where it came from.
pub struct Source {
    pub origin: String,
    pub text: String,
}

impl Source {
    pub fn new(origin: &str, text: &str) -> Self {
        Self { origin: origin.to_owned(), text: text.to_owned() }
    }

    /// A word of the command line, or the file that it names with `@`.
    pub fn from_argument(origin: &str, word: &str) -> Outcome<Self> {
        if word.strip_prefix("--").is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic())) {
            return Err(Failure::new(format!("unknown flag {word}")).with_help("see --help"));
        }
        match word.strip_prefix('@') {
            Some(path) => Ok(Self { origin: path.to_owned(), text: input::read(path)? }),
            None => Ok(Self::new(origin, word)),
        }
    }

    pub fn blame<T>(&self, result: continuant::Result<T>) -> Outcome<T> {
        result.map_err(|error| Failure::within(error, &self.origin, &self.text))
    }

    pub fn parse(&self) -> Outcome<Operand<'_>> {
        Ok(Operand { source: self, expression: self.blame(Expression::parse(&self.text))? })
    }

    /// A whole number that fits a word. Any larger one comes out as the largest, for a limit to refuse.
    pub fn natural(&self) -> Outcome<u64> {
        let n = self.parse()?.evaluate(&Integers, &Budget::default())?;
        if n < 0.into() {
            return Err(Failure::new(format!("{} must be positive or zero", self.origin)));
        }
        Ok(n.try_into().unwrap_or(u64::MAX))
    }
}

pub struct Operand<'a> {
    pub source: &'a Source,
    pub expression: Expression,
}

impl Operand<'_> {
    pub fn evaluate<R: Readable>(&self, ring: &R, budget: &Budget) -> Outcome<R::Element> {
        self.source.blame(self.expression.evaluate(ring, budget))
    }
}

pub struct Request<'a> {
    pub task: Task,
    pub flags: Flags,
    pub operands: Vec<Operand<'a>>,
    pub root: Option<Operand<'a>>,
    pub weight: Option<Operand<'a>>,
    /// The order of a cyclotomic polynomial.
    pub order: u64,
    pub style: Style,
    pub budget: Budget,
}

impl Request<'_> {
    pub fn everything(&self) -> impl Iterator<Item = &Operand<'_>> {
        self.operands.iter().chain(&self.root).chain(&self.weight)
    }

    pub fn operand<R: Readable>(&self, index: usize, ring: &R) -> Outcome<R::Element> {
        self.operands[index].evaluate(ring, &self.budget)
    }

    pub fn optional<R: Readable>(&self, operand: &Option<Operand>, ring: &R) -> Outcome<Option<R::Element>> {
        operand.as_ref().map(|operand| operand.evaluate(ring, &self.budget)).transpose()
    }

    pub fn list<R: Readable>(&self, ring: &R) -> Outcome<Vec<R::Element>> {
        self.operands[0].source.blame(self.operands[0].expression.evaluate_list(ring, &self.budget))
    }

    /// The polynomials over `field` in the one variable of all the operands.
    pub fn ring<F: Notation>(&self, field: &F) -> Outcome<PolynomialRing<F>> {
        let mut variable = None;
        for operand in self.everything() {
            match (variable, operand.source.blame(operand.expression.variable(field))?) {
                (Some(first), Some(second)) if first != second => {
                    return Err(Failure::new(format!("more than one variable: `{first}` and `{second}`")));
                }
                (_, own) => variable = variable.or(own),
            }
        }
        if variable == Some("i") {
            return Err(Failure::new("`i` is the imaginary unit, which is not in this domain")
                .with_help("give --over QQ(i) or --over ZZ[i], or call the variable x"));
        }
        let default = if field.generator_named("X").is_some() { "T" } else { "X" };
        Ok(PolynomialRing::new(field.clone()).with_variable(variable.unwrap_or(default)))
    }

    /// The long integers among the typed factors, without which `verify` might not be able to factor the input.
    pub fn saved_hints(&self) -> Option<Vec<String>> {
        let factors = self.operands.first()?.expression.factors(&Integers, &self.budget);
        let hints: Vec<_> = factors.iter().filter(|factor| factor.bits() > 64).map(ToString::to_string).collect();
        (!hints.is_empty()).then_some(hints)
    }

    pub fn show<R: Notation>(&self, ring: &R, a: &R::Element) -> String {
        ring.format(a, self.style)
    }

    pub fn show_all<R: Notation>(&self, ring: &R, elements: &[R::Element]) -> Vec<String> {
        elements.iter().map(|a| self.show(ring, a)).collect()
    }
}
