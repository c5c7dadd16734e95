//! From the syntax of a claim to its meaning.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::variables::{SCOPE, Variables};
use crate::algebra::{Budget, Error, Result, limits};
use crate::statements::{Expr, Proposition, Relation};
use crate::text::evaluate::polynomial::{over_rationals, rational};
use crate::text::read::claim::syntax::{Clause, Logic, Set, Side};
use crate::text::read::expression::functions::CLAIM_FUNCTIONS;
use crate::text::read::syntax::{Function, Kind, Node, Tree};

pub struct Lowering<'a> {
    pub tree: &'a Tree,
    pub variables: &'a Variables,
    pub budget: &'a Budget,
    /// Whether a clause so far has said that the variable is an integer.
    pub is_integer: bool,
}

/// A side, or else the sign of an infinity.
type Extended = Result<Expr, Ordering>;

/// An infinite side is compared at once, and cuts the chain in two.
fn chain(sides: Vec<Extended>, relations: &[Relation]) -> Proposition {
    if let Ok(finite) = sides.iter().cloned().collect() {
        return Proposition::Chain(finite, relations.to_vec());
    }
    let rank = |side: &Extended| side.as_ref().err().copied().unwrap_or(Ordering::Equal);
    let link = |([left, right], relation): (&[Extended; 2], &Relation)| match (left, right) {
        (Ok(left), Ok(right)) => Proposition::relating(left.clone(), *relation, right.clone()),
        _ if relation.truth(rank(left).cmp(&rank(right)).into()) != Some(true) => Proposition::FALSE,
        (Ok(side), _) | (_, Ok(side)) => real(side),
        _ => Proposition::TRUE,
    };
    Proposition::all(sides.array_windows().zip(relations).map(link))
}

/// That a side is a real number, which says only that it is defined.
fn real(side: &Expr) -> Proposition {
    let equal = Proposition::relating(side.clone(), Relation::Equal, side.clone());
    if equal.definedness().is_trivial() { Proposition::TRUE } else { equal }
}

impl Lowering<'_> {
    /// `may_declare` holds for a clause that is assumed outright, and so can say that the variable is an integer.
    pub fn proposition(&mut self, clause: &Clause, may_declare: bool) -> Result<Proposition> {
        let mut all = |parts: &[Clause], may_declare| {
            parts.iter().map(|part| self.proposition(part, may_declare)).collect::<Result<Vec<_>>>()
        };
        let proposition = match &clause.logic {
            Logic::And(parts) => return all(parts, may_declare).map(Proposition::all),
            Logic::Or(parts) => return all(parts, false).map(Proposition::Or),
            Logic::Not(inner) => return Ok(Proposition::Not(Box::new(self.proposition(inner, false)?))),
            Logic::Implies(pair) => return self.pair(pair).map(Proposition::Implies),
            Logic::Iff(pair) => return self.pair(pair).map(Proposition::Iff),
            Logic::Bare(node) => Proposition::relating(self.expr(node)?, Relation::AtLeast, Expr::integer(0)),
            Logic::Chain(sides, relations) => {
                chain(sides.iter().map(|side| self.side(side)).collect::<Result<_>>()?, relations)
            }
            Logic::In(nodes, set) => {
                let mut subjects = nodes.iter().map(|node| self.expr(node)).collect::<Result<Vec<_>>>()?;
                subjects
                    .extend((0..self.variables.names.len().max(1)).filter(|_| nodes.is_empty()).map(Expr::Variable));
                let parts = subjects.iter().map(|subject| self.member(subject, set, may_declare, clause));
                Proposition::all(parts.collect::<Result<Vec<_>>>()?)
            }
        };
        if self.variables.names.len() == 2 && !is_homogeneous(&proposition) {
            let message = format!("this is not homogeneous in `{}`: {SCOPE}", self.variables.names.join("` and `"));
            return Err(self.tree.error(clause.span.clone(), message, None));
        }
        Ok(proposition)
    }

    fn pair(&mut self, [first, second]: &[Clause; 2]) -> Result<Box<[Proposition; 2]>> {
        Ok(Box::new([self.proposition(first, false)?, self.proposition(second, false)?]))
    }

    fn member(&mut self, subject: &Expr, set: &Set, may_declare: bool, clause: &Clause) -> Result<Proposition> {
        let mut all = |sets: &[Set], may_declare| {
            sets.iter().map(|set| self.member(subject, set, may_declare, clause)).collect::<Result<Vec<_>>>()
        };
        Ok(match set {
            Set::Union(parts) => Proposition::Or(all(parts, false)?),
            Set::Intersection(parts) => Proposition::all(all(parts, may_declare)?),
            Set::Complement(inner) => match self.member(subject, inner, false, clause)? {
                Proposition::Chain(sides, relations) if relations == [Relation::Equal] => {
                    Proposition::Chain(sides, vec![Relation::Unequal])
                }
                other => Proposition::Not(Box::new(other)),
            },
            Set::Reals => real(subject),
            Set::Integers if may_declare && matches!(subject, Expr::Variable(_)) && self.variables.names.len() < 2 => {
                self.is_integer = true;
                Proposition::TRUE
            }
            Set::Integers => {
                let message =
                    "only a condition can say that something is an integer, and only of a claim's one variable";
                return Err(self.tree.error(clause.span.clone(), message, None));
            }
            Set::Signed(relation) => Proposition::relating(subject.clone(), *relation, Expr::integer(0)),
            Set::Interval([lower, upper], closed) => {
                let relations = closed.map(|is_closed| if is_closed { Relation::AtMost } else { Relation::Less });
                match [self.side(lower)?, self.side(upper)?] {
                    [Ok(lower), Err(Ordering::Greater)] => Proposition::relating(
                        subject.clone(),
                        if closed[0] { Relation::AtLeast } else { Relation::Greater },
                        lower,
                    ),
                    [lower, upper] => chain(vec![lower, Ok(subject.clone()), upper], &relations),
                }
            }
            Set::Points(points) => {
                let equal = |point| Ok(Proposition::relating(subject.clone(), Relation::Equal, self.expr(point)?));
                let mut parts = points.iter().map(equal).collect::<Result<Vec<_>>>()?;
                if parts.len() == 1 { parts.remove(0) } else { Proposition::Or(parts) }
            }
        })
    }

    fn side(&self, side: &Side) -> Result<Extended> {
        Ok(match side {
            Side::Finite(node) => Ok(self.expr(node)?),
            Side::Infinite(sign) => Err(*sign),
        })
    }

    pub fn expr(&self, node: &Node) -> Result<Expr> {
        let signed = |parts: &[(bool, Node)]| {
            parts.iter().map(|(flag, part)| Ok((*flag, self.expr(part)?))).collect::<Result<Vec<_>>>()
        };
        let refuse = |message: &str| Err(self.tree.error(node.range(), message, None));
        Ok(match &node.kind {
            Kind::Number(value) => Expr::Number((**value).clone()),
            Kind::Name(name) => self.monomial(1, *name, |variable| variable),
            Kind::Term { coefficient, name, exponent } => {
                self.monomial(*coefficient, *name, |last| last.raised((*exponent).into()))
            }
            Kind::Terms { name, terms } => Expr::Sum(Vec::from_iter(terms.iter().map(|term| {
                (term.is_negative, self.monomial(term.coefficient, *name, |last| last.raised(term.exponent.into())))
            }))),
            Kind::Sum(terms) if terms.len() == 1 && !terms[0].0 => self.expr(&terms[0].1)?,
            Kind::Sum(terms) if terms.is_empty() => Expr::integer(0),
            Kind::Sum(terms) => Expr::Sum(signed(terms)?),
            Kind::Product(factors) => Expr::Product(signed(factors)?.into_iter().flat_map(opened).collect()),
            Kind::Power(pair) => self.power(&pair[0], &pair[1])?,
            Kind::Sqrt(radicand) => Expr::Root(Box::new(self.expr(radicand)?), 2),
            Kind::Call(function, arguments) => {
                let mut parts = arguments.iter().map(|part| self.expr(part)).collect::<Result<Vec<_>>>()?;
                match function {
                    Function::Abs => Expr::Abs(Box::new(parts.remove(0))),
                    Function::Min => Expr::Min(parts),
                    Function::Max => Expr::Max(parts),
                }
            }
            Kind::Cyclotomic(_) if self.variables.names.len() == 2 => {
                return refuse(&format!("this is not homogeneous: {SCOPE}"));
            }
            Kind::Factorial(_) | Kind::Cyclotomic(_) => {
                Expr::of_polynomial(&over_rationals(self.tree, node, self.budget)?, 0)
            }
            Kind::List(items) if items.len() == 1 => self.expr(&items[0])?,
            Kind::List(_) => return refuse("expected a number or an expression, not a list"),
            Kind::Modulo(_) => return refuse("a sign needs the order of the real numbers, so a claim has no modulus"),
        })
    }

    /// In `2ab^3` the power belongs to the last letter alone.
    fn monomial(&self, coefficient: u64, name: u8, power: impl FnOnce(Expr) -> Expr) -> Expr {
        let mut factors =
            Vec::from_iter((coefficient != 1).then(|| Expr::Number(BigRational::from_integer(coefficient.into()))));
        factors.extend(self.variables.places(&self.tree.names[usize::from(name)].text).into_iter().map(Expr::Variable));
        let last = factors.pop().map(power);
        Expr::product(factors.into_iter().chain(last).collect())
    }

    fn power(&self, base: &Node, exponent: &Node) -> Result<Expr> {
        // In two variables the names must not cancel, as `x - y` would if both were read as one.
        let value = if self.expr(exponent)?.is_constant() || self.variables.names.len() < 2 {
            rational(self.tree, exponent, self.budget)
        } else {
            Ok(None)
        };
        let value = match value {
            Err(Error::Parse(_)) | Ok(None) => {
                let message = format!("this exponent is not a rational number: {CLAIM_FUNCTIONS}");
                return Err(self.tree.error(exponent.range(), message, None));
            }
            value => value?.unwrap_or_default(),
        };
        let (above, index) = value.numer().to_i64().zip(value.denom().to_u32()).ok_or(Error::Limit(limits::DEGREE))?;
        let power = |base: Expr| if index == 1 { base } else { Expr::Root(Box::new(base), index) }.raised(above);
        match base.kind {
            Kind::Name(name) if !self.tree.plain.text[base.range()].starts_with(['(', '{', '[']) => {
                Ok(self.monomial(1, name, power))
            }
            _ => self.expr(base).map(power),
        }
    }
}

/// The factors of a factor, where no brackets are needed round them.
fn opened((divides, factor): (bool, Expr)) -> Vec<(bool, Expr)> {
    match factor {
        Expr::Product(inner) if !divides && inner.iter().all(|(divides, _)| !divides) => inner,
        _ => vec![(divides, factor)],
    }
}

pub fn is_homogeneous(proposition: &Proposition) -> bool {
    let links = proposition.chains().into_iter().flat_map(<[Expr]>::array_windows::<2>);
    links.into_iter().all(|sides| Expr::shared_degree(sides).is_some())
}
