//! The terms of an identity, with each factor turned so that it is not negative.

use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::Ring;
use crate::rings::rationals::polynomials;
use crate::statements::proof::case::Product;
use crate::statements::proof::check::Knowledge;
use crate::statements::{Expr, Signs};

#[derive(Clone)]
pub struct Power {
    pub base: Expr,
    pub exponent: usize,
    pub signs: Signs,
}

/// `weight·above/below`.
#[derive(Clone)]
pub struct Quotient {
    pub weight: BigRational,
    pub above: Vec<Power>,
    pub below: Vec<Power>,
}

impl Power {
    pub fn expr(&self) -> Expr {
        self.base.clone().raised(self.exponent as i64)
    }
}

impl Quotient {
    pub fn new(mut weight: BigRational, mut above: Vec<Power>, mut below: Vec<Power>) -> Self {
        for power in
            above.iter_mut().chain(&mut below).filter(|power| power.exponent % 2 == 1 && power.signs.leans_negative())
        {
            power.base = match &power.base {
                Expr::Polynomial(f) => Expr::Polynomial(polynomials().neg(f)),
                other => other.clone().negated(),
            };
            (power.signs, weight) = (-power.signs, -weight);
        }
        Self { weight, above, below }
    }

    pub fn of_product((weight, factors): &Product, knowledge: &Knowledge) -> Self {
        let power = |(f, exponent): &(_, usize)| Power {
            signs: knowledge.signs(f),
            base: Expr::Polynomial(Clone::clone(f)),
            exponent: *exponent,
        };
        Self::new(weight.clone(), factors.iter().map(power).collect(), Vec::new())
    }

    /// Those of its size, so without the weight.
    pub fn signs(&self) -> Signs {
        self.above.iter().chain(&self.below).fold(Signs::POSITIVE, |all, power| all * power.signs.pow(power.exponent))
    }

    /// As a term of a sum.
    pub fn term(&self) -> (bool, Expr) {
        let [above, below] = [&self.above, &self.below].map(|powers| powers.iter().map(Power::expr).collect());
        (self.weight.is_negative(), Expr::fraction(&self.weight, above, below))
    }
}

/// The factors of a step's denominator.
pub fn denominator(factors: &[(Expr, usize, Signs)]) -> Vec<Power> {
    factors
        .iter()
        .map(|(base, exponent, signs)| Power { base: base.clone(), exponent: *exponent, signs: *signs })
        .collect()
}
