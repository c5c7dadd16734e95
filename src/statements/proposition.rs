//! Relations between sides, joined by logic.

use super::{Expr, Signs};
use crate::algebra::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    const ALL: [Self; 6] = [Self::Less, Self::AtMost, Self::Equal, Self::Unequal, Self::AtLeast, Self::Greater];

    /// The signs of the left side less the right for which it holds.
    pub fn signs(self) -> Signs {
        match self {
            Self::Less => Signs::NEGATIVE,
            Self::AtMost => Signs::NOT_POSITIVE,
            Self::Equal => Signs::ZERO,
            Self::Unequal => Signs::NOT_ZERO,
            Self::AtLeast => Signs::NOT_NEGATIVE,
            Self::Greater => Signs::POSITIVE,
        }
    }

    /// What these signs say of a number and 0, if they say anything.
    pub fn of(signs: Signs) -> Option<Self> {
        Self::ALL.into_iter().find(|relation| relation.signs() == signs)
    }

    /// Whether it holds, where the signs of the difference tell.
    pub fn truth(self, difference: Signs) -> Option<bool> {
        let common = difference & self.signs();
        (common == difference || common == Signs::NONE).then_some(common == difference)
    }
}

#[derive(Clone, Debug)]
pub enum Proposition<Side = Expr> {
    /// Each side has its relation to the next.
    Chain(Vec<Side>, Vec<Relation>),
    Not(Box<Self>),
    /// With no parts it is true.
    And(Vec<Self>),
    /// With no parts it is false.
    Or(Vec<Self>),
    Implies(Box<[Self; 2]>),
    Iff(Box<[Self; 2]>),
}

impl<Side> Proposition<Side> {
    pub const TRUE: Self = Self::And(Vec::new());
    pub const FALSE: Self = Self::Or(Vec::new());

    pub fn relating(left: Side, relation: Relation, right: Side) -> Self {
        Self::Chain(vec![left, right], vec![relation])
    }

    /// The conjunction, with no conjunction directly inside it.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let opened = |part: Self| if let Self::And(inner) = part { inner } else { vec![part] };
        let mut parts: Vec<Self> = parts.into_iter().flat_map(opened).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::And(parts) }
    }

    pub fn is_trivial(&self) -> bool {
        matches!(self, Self::And(parts) if parts.is_empty())
    }

    /// The sides of each chain in it.
    pub fn chains(&self) -> Vec<&[Side]> {
        match self {
            Self::Chain(sides, _) => vec![sides],
            Self::Not(inner) => inner.chains(),
            Self::And(parts) | Self::Or(parts) => parts.iter().flat_map(Self::chains).collect(),
            Self::Implies(pair) | Self::Iff(pair) => pair.iter().flat_map(Self::chains).collect(),
        }
    }

    pub fn sides(&self) -> impl Iterator<Item = &Side> {
        self.chains().into_iter().flatten()
    }

    pub fn map<'a, T>(&'a self, image: &mut impl FnMut(&'a Side) -> Result<T>) -> Result<Proposition<T>> {
        let mut all = |parts: &'a [Self]| parts.iter().map(|part| part.map(image)).collect::<Result<Vec<_>>>();
        Ok(match self {
            Self::And(parts) => Proposition::And(all(parts)?),
            Self::Or(parts) => Proposition::Or(all(parts)?),
            Self::Chain(sides, relations) => {
                Proposition::Chain(sides.iter().map(image).collect::<Result<_>>()?, relations.clone())
            }
            Self::Not(inner) => Proposition::Not(Box::new(inner.map(image)?)),
            Self::Implies(pair) => Proposition::Implies(Box::new([pair[0].map(image)?, pair[1].map(image)?])),
            Self::Iff(pair) => Proposition::Iff(Box::new([pair[0].map(image)?, pair[1].map(image)?])),
        })
    }
}

impl Proposition {
    /// What is true wherever this is defined, and not defined anywhere else.
    pub fn definedness(&self) -> Self {
        let reciprocals =
            self.sides().flat_map(Expr::divisors).map(|divisor| Expr::Power(Box::new(divisor.clone()), -1));
        let roots =
            self.sides().flat_map(Expr::walk).filter(|part| matches!(part, Expr::Root(_, index) if index % 2 == 0));
        Self::And(reciprocals.chain(roots.cloned()).map(|part| Self::Chain(vec![part], Vec::new())).collect())
    }

    /// Whether it has an absolute value, a minimum or a maximum.
    pub fn has_choice(&self) -> bool {
        self.sides().flat_map(Expr::walk).any(|part| matches!(part, Expr::Abs(_) | Expr::Min(_) | Expr::Max(_)))
    }

    /// The place of a variable for each time that one occurs.
    pub fn variables(&self) -> Vec<usize> {
        let parts = self.sides().flat_map(Expr::walk);
        parts.filter_map(|part| if let Expr::Variable(place) = part { Some(*place) } else { None }).collect()
    }

    pub fn has_root(&self) -> bool {
        self.sides().flat_map(Expr::walk).any(|part| matches!(part, Expr::Root(..)))
    }
}

/// That the conclusion holds wherever the condition does, and both are defined.
#[derive(Clone, Debug)]
pub struct Claim {
    pub condition: Proposition,
    pub conclusion: Proposition,
    pub is_integer: bool,
    /// Then everything in it is homogeneous.
    pub has_two_variables: bool,
}

impl Claim {
    pub fn proposition(&self) -> Proposition {
        Proposition::Implies(Box::new([self.condition.clone(), self.conclusion.clone()]))
    }

    /// What is true where the claim says nothing: it is not defined, or its condition fails.
    pub fn vacuity(&self) -> Proposition {
        let never = Proposition::And(vec![Proposition::FALSE, self.conclusion.clone()]);
        Proposition::Implies(Box::new([self.condition.clone(), never]))
    }

    /// Scaling both variables by a positive number changes no sign, so three values of the second stand for all.
    pub fn second_values(&self) -> &'static [Option<i64>] {
        if self.has_two_variables { &[Some(1), Some(-1), Some(0)] } else { &[None] }
    }
}
