//! The choice of a parameter that gets rid of roots.

use num_integer::Integer;
use num_traits::Signed;

use super::line::{Line, Radical};
use super::values::Evaluation;
use crate::algebra::{Budget, Result, Ring, limits};
use crate::rings::rationals::polynomials;
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::{Expr, Proposition, Signs};

/// A root whose radicand is a constant times a power of a linear polynomial.
struct LinearRoot {
    /// The radicand itself if that is linear. Its sign is that of the radicand, if the exponent is odd.
    linear: RationalPolynomial,
    exponent: usize,
    index: usize,
}

impl LinearRoot {
    fn new(radicand: RationalPolynomial, index: usize) -> Option<Self> {
        let (ring, exponent) = (polynomials(), radicand.degree().filter(|&degree| degree > 0)?);
        let lead = ring.lead(&radicand);
        // The mean of the roots is the one root, if there is but one.
        let shift = ring.coefficient(&radicand, exponent - 1) / (&lead * Rationals.small(exponent as i64));
        let monic = ring.trimmed(vec![shift, Rationals.one()]);
        let derivative = ring.scale(&Rationals.small(exponent as i64).recip(), &ring.derivative(&radicand));
        let linear = if exponent == 1 { radicand.clone() } else { ring.scale(&lead.signum(), &monic) };
        ring.equals(&ring.mul(&derivative, &monic), &radicand).then_some(Self { linear, exponent, index })
    }

    fn odd_index(&self) -> usize {
        self.index >> self.index.trailing_zeros()
    }

    /// Whether the statement is not defined where `linear` is negative.
    fn restricts(&self) -> bool {
        self.index.is_even() && self.exponent.is_odd()
    }
}

/// The line for a proposition. Square roots alone get a parameter only if that rids it of them all, and the variable is
/// real, since the integers are easier to see in the variable itself.
pub fn line_for(
    proposition: &Proposition,
    second_value: Option<i64>,
    is_integer: bool,
    budget: &Budget,
) -> Result<Line> {
    let (ring, plain) = (polynomials(), Line { second_value, radical: None });
    let (mut roots, mut has_other_root) = (Vec::new(), false);
    for part in proposition.sides().flat_map(Expr::walk) {
        let Expr::Root(radicand, index) = part else { continue };
        let has_inner_root = radicand.walk().iter().any(|inner| matches!(inner, Expr::Root(..)));
        let value = if has_inner_root {
            None
        } else {
            Evaluation::new(&plain, &mut |_| Ok(Signs::ANY), budget).polynomial(radicand)?
        };
        if !radicand.is_constant() && !value.as_ref().is_some_and(RationalPolynomial::is_constant) {
            let root = value.and_then(|value| LinearRoot::new(value, *index as usize));
            has_other_root |= root.as_ref().is_none_or(|root| root.exponent > 1);
            roots.extend(root);
        }
    }
    let higher = roots.iter().find(|root| root.odd_index() > 1);
    let Some(first) = higher.or(roots.first()) else { return Ok(plain) };
    let ratio = |root: &LinearRoot, to: &LinearRoot| {
        let ratio = ring.lead(&root.linear) / ring.lead(&to.linear);
        ring.equals(&ring.scale(&ratio, &to.linear), &root.linear).then_some(ratio)
    };
    let akin: Vec<_> = roots.iter().filter(|root| ratio(root, first).is_some()).collect();
    if higher.is_none() && (is_integer || has_other_root || akin.len() < roots.len()) {
        return Ok(plain);
    }
    let chosen = akin.iter().copied().find(|root| root.restricts()).unwrap_or(first);
    let mut index = 1;
    for root in akin {
        let is_whole = root.restricts() && ratio(root, chosen).is_some_and(|ratio| ratio.is_positive());
        index = index.lcm(&if is_whole { root.index as u64 } else { root.odd_index() as u64 });
        limits::FACTOR_DEGREE.check(index)?;
    }
    Ok(Line { radical: Some(Radical { radicand: chosen.linear.clone(), index: index as usize }), ..plain })
}
