//! Values in doubles, for pictures. Nothing is decided by them.

use num_traits::ToPrimitive;

use super::{Expr, Proposition, Signs};

impl Expr {
    /// The value where the first variable is `x`. It is not finite where that is not defined.
    pub fn approximate(&self, x: f64) -> f64 {
        let all = || self.parts().into_iter().map(|part| part.approximate(x));
        // `f64::min` would pass over a part that is not defined.
        let choose = |pick: fn(f64, f64) -> f64| all().reduce(|a, b| if (a + b).is_nan() { a + b } else { pick(a, b) });
        match self {
            Self::Number(c) => c.to_f64().unwrap_or(f64::NAN),
            Self::Variable(0) => x,
            Self::Variable(_) | Self::Polynomial(_) => f64::NAN,
            Self::Sum(terms) => terms.iter().zip(all()).map(|((is_minus, _), c)| if *is_minus { -c } else { c }).sum(),
            Self::Product(factors) => {
                factors.iter().zip(all()).map(|((divides, _), c)| if *divides { c.recip() } else { c }).product()
            }
            Self::Power(base, exponent) => base.approximate(x).powf(*exponent as f64),
            Self::Root(radicand, index) => match (radicand.approximate(x), f64::from(*index).recip()) {
                (value, exponent) if index % 2 == 1 => value.abs().powf(exponent).copysign(value),
                (value, exponent) => value.powf(exponent),
            },
            Self::Abs(inner) => inner.approximate(x).abs(),
            Self::Min(_) => choose(f64::min).unwrap_or(f64::NAN),
            Self::Max(_) => choose(f64::max).unwrap_or(f64::NAN),
        }
    }
}

impl Proposition {
    pub fn seems_to_hold(&self, x: f64) -> bool {
        let holds = |part: &Self| part.seems_to_hold(x);
        match self {
            Self::Chain(sides, relations) => sides.windows(2).zip(relations).all(|(pair, relation)| {
                let order = pair[0].approximate(x).partial_cmp(&pair[1].approximate(x));
                order.is_some_and(|order| relation.truth(Signs::from(order)) == Some(true))
            }),
            Self::Not(inner) => !holds(inner),
            Self::And(parts) => parts.iter().all(holds),
            Self::Or(parts) => parts.iter().any(holds),
            Self::Implies(pair) => !holds(&pair[0]) || holds(&pair[1]),
            Self::Iff(pair) => holds(&pair[0]) == holds(&pair[1]),
        }
    }
}
