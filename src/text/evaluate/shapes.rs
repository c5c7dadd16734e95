//! Inequalities that keep the sums and products that they were typed with.

use num_traits::ToPrimitive;

use super::polynomial::{Evaluator, integer};
use crate::algebra::{Budget, Result, Ring};
use crate::poly::PolynomialRing;
use crate::positive::{Inequality, Shape};
use crate::rings::Rationals;
use crate::text::Expression;
use crate::text::read::depth::with_room;
use crate::text::read::syntax::{Kind, Node, Tree};

/// Below this many brackets a part is taken as its value. A product may try both signs of a factor at each level.
const MAX_LEVELS: usize = 6;
/// A sum with more compound terms than this is taken as its value.
const MAX_TERMS: usize = 1000;

impl Inequality {
    /// The claim `larger ≥ smaller` on the real line. Squares that were typed as such can then serve as the proof.
    ///
    /// # Errors
    /// As [`Expression::evaluate`] over Q. That both sides have the same variable is for the caller to see to.
    pub fn between(larger: &Expression, smaller: &Expression, budget: &Budget) -> Result<Self> {
        let ring = PolynomialRing::new(Rationals);
        let values = [larger.evaluate(&ring, budget)?, smaller.evaluate(&ring, budget)?];
        let mut claim = Self::new(ring.sub(&values[0], &values[1]));
        let mut terms = Vec::new();
        for (side, (expression, value)) in [larger, smaller].into_iter().zip(values).enumerate() {
            let tree = &expression.tree;
            let shape = match is_compound(&tree.root) {
                true => with_room(tree.is_deep, || {
                    Shapes { tree, evaluator: Evaluator::new(&ring, tree, budget)?, budget }.of(&tree.root, MAX_LEVELS)
                })?,
                false => Shape::Plain(value),
            };
            match if side == 0 { shape } else { shape.negated() } {
                Shape::Sum(own) => terms.extend(own),
                other => terms.push(other),
            }
        }
        claim.shape = Some(Shape::Sum(terms));
        Ok(claim)
    }
}

/// Whether a sum with a variable in it is multiplied or raised to a power.
fn is_compound(node: &Node) -> bool {
    let is_sum = |node: &Node| matches!(&node.kind, Kind::Sum(terms) if terms.len() > 1) || is_compound(node);
    match &node.kind {
        Kind::Sum(terms) => terms.len() <= MAX_TERMS && terms.iter().any(|(_, term)| is_compound(term)),
        Kind::Product(factors) => factors.iter().any(|(divides, factor)| !divides && is_sum(factor)),
        Kind::Power(pair) => is_sum(&pair[0]),
        _ => false,
    }
}

struct Shapes<'a> {
    tree: &'a Tree,
    evaluator: Evaluator<'a, Rationals>,
    budget: &'a Budget,
}

impl Shapes<'_> {
    fn of(&self, node: &Node, levels: usize) -> Result<Shape> {
        let shape = if levels > 0 && is_compound(node) { self.of_compound(node, levels - 1)? } else { None };
        shape.map_or_else(|| self.evaluator.polynomial(node).map(Shape::Plain), Ok)
    }

    fn of_compound(&self, node: &Node, levels: usize) -> Result<Option<Shape>> {
        Ok(match &node.kind {
            Kind::Sum(terms) => {
                let term = |(is_negative, term): &(bool, Node)| {
                    self.of(term, levels).map(|shape| if *is_negative { shape.negated() } else { shape })
                };
                Some(Shape::Sum(terms.iter().map(term).collect::<Result<_>>()?))
            }
            Kind::Product(factors) => {
                let factor = |(divides, factor): &(bool, Node)| match divides {
                    true => Ok(PolynomialRing::new(Rationals)
                        .inverse(&self.evaluator.polynomial(factor)?)
                        .map(Shape::Plain)),
                    false => self.of(factor, levels).map(Some),
                };
                let factors: Option<Vec<_>> = factors.iter().map(factor).collect::<Result<_>>()?;
                factors.map(|factors| Shape::Product(factors.into_iter().flat_map(as_factors).collect()))
            }
            Kind::Power(pair) => match integer(self.tree, &pair[1], "", self.budget).ok().and_then(|n| n.to_u32()) {
                Some(exponent) => Some(Shape::Product(vec![(self.of(&pair[0], levels)?, exponent as usize)])),
                None => None,
            },
            _ => None,
        })
    }
}

fn as_factors(shape: Shape) -> Vec<(Shape, usize)> {
    if let Shape::Product(factors) = shape { factors } else { vec![(shape, 1)] }
}
