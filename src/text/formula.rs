//! Expressions that a program builds, so that its numbers need never be written out.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Expression;
use super::read::depth::SHALLOW;
use super::read::normalise::Plain;
use super::read::syntax::{Kind, Name, Node, Tree};
use crate::algebra::{Error, Result, Ring, limits};
use crate::rings::Rationals;

/// The parts of an [`Expression`], which mean what they would if they were typed. Any name may be the variable, even
/// one such as `x1` that is refused in a text as a likely slip.
///
/// ```
/// use continuant::{BigRational, Expression, Formula, PolynomialRing, Rationals};
///
/// let coefficients = [1, 0, 5].map(|c| Formula::Number(BigRational::from_integer(c.into())));
/// let expression = Expression::try_from(Formula::Polynomial("x".to_owned(), coefficients.into()))?;
/// let ring = PolynomialRing::new(Rationals);
/// assert_eq!(expression.evaluate(&ring, &Default::default())?, ring.parse("5x^2 + 1")?);
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// An integer or a fraction.
    Number(BigRational),
    /// The square root of an integer.
    Sqrt(BigInt),
    /// A variable or a generator, and the coefficients of its powers from 0 up.
    Polynomial(String, Vec<Formula>),
    /// The terms of a sum.
    Sum(Vec<Formula>),
    /// The factors of a product.
    Product(Vec<Formula>),
    /// A base and its exponent.
    Power(Box<Formula>, BigInt),
    /// The items of a list.
    List(Vec<Formula>),
}

impl TryFrom<Formula> for Expression {
    type Error = Error;

    fn try_from(formula: Formula) -> Result<Self> {
        let mut builder = Builder::default();
        let root = builder.node(formula, 0)?;
        let Builder { names, has_radical, depth } = builder;
        let (plain, is_deep) = (Plain::new("")?, depth > SHALLOW);
        Ok(Self {
            tree: Tree { plain, names, root, is_deep, is_built: true, has_radical, warnings: Vec::new(), fixed: None },
            domain: None,
        })
    }
}

#[derive(Default)]
struct Builder {
    names: Vec<Name>,
    has_radical: bool,
    depth: u64,
}

fn node(kind: Kind) -> Node {
    Node { span: 0..0, kind }
}

fn number(value: impl Into<BigRational>) -> Node {
    node(Kind::Number(Box::new(value.into())))
}

impl Builder {
    fn node(&mut self, formula: Formula, level: u64) -> Result<Node> {
        limits::NESTING.check(level)?;
        self.depth = self.depth.max(level);
        let mut parts = |parts: Vec<Formula>| {
            parts.into_iter().map(|part| Ok((false, self.node(part, level + 1)?))).collect::<Result<Box<_>>>()
        };
        Ok(match formula {
            Formula::Number(value) if value.denom().is_zero() => return Err(Error::DivisionByZero),
            Formula::Number(mut value) => {
                Rationals.canonicalise(std::slice::from_mut(&mut value));
                limits::COEFFICIENT_BITS.check(value.numer().bits().max(value.denom().bits()))?;
                number(value)
            }
            Formula::Sum(terms) if terms.is_empty() => number(BigInt::ZERO),
            Formula::Product(factors) if factors.is_empty() => number(BigInt::ONE),
            Formula::Sum(terms) => node(Kind::Sum(parts(terms)?)),
            Formula::Product(factors) => node(Kind::Product(parts(factors)?)),
            Formula::List(items) => node(Kind::List(parts(items)?.into_iter().map(|(_, item)| item).collect())),
            // The sum keeps a base of two letters whole.
            Formula::Power(base, exponent) => {
                node(Kind::Power(Box::new([node(Kind::Sum(parts(vec![*base])?)), number(exponent)])))
            }
            Formula::Sqrt(radicand) => {
                self.has_radical = true;
                node(Kind::Sqrt(Box::new(number(radicand))))
            }
            Formula::Polynomial(name, coefficients) => self.polynomial(name, coefficients, level)?,
        })
    }

    fn polynomial(&mut self, text: String, coefficients: Vec<Formula>, level: u64) -> Result<Node> {
        limits::DEGREE.check(coefficients.len().saturating_sub(1))?;
        let index = self.names.iter().position(|known| known.text == text).unwrap_or(self.names.len());
        self.names.extend((index == self.names.len()).then_some(Name { text, span: 0..0, is_applied: false }));
        let name = u8::try_from(index).map_err(|_| Error::Unsupported("there are too many variables"))?;
        let mut terms = Vec::with_capacity(coefficients.len());
        for (exponent, c) in (0..).zip(coefficients) {
            let term = |coefficient| node(Kind::Term { coefficient, name, exponent });
            let word = match &c {
                Formula::Number(value) if value.is_integer() => {
                    value.numer().magnitude().to_u64().map(|word| (value.is_negative(), word))
                }
                _ => None,
            };
            terms.extend(match word {
                Some((_, 0)) => None,
                Some((is_negative, word)) => Some((is_negative, term(word))),
                None => {
                    Some((false, node(Kind::Product(Box::new([(false, self.node(c, level + 1)?), (false, term(1))])))))
                }
            });
        }
        Ok(match terms.len() {
            0 => number(BigInt::ZERO),
            1 if !terms[0].0 => terms.swap_remove(0).1,
            _ => node(Kind::Sum(terms.into())),
        })
    }
}
