//! One side of a relation.

use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::{CheckedAdd, CheckedMul, One, Signed, Zero};

use crate::rings::RationalPolynomial;

/// An algebraic expression, in the shape that it was typed in.
#[derive(Clone, Debug)]
pub enum Expr {
    Number(BigRational),
    /// The first variable, or the second.
    Variable(usize),
    /// A polynomial in the parameter of the line. Only the working has these.
    Polynomial(RationalPolynomial),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Expr)>),
    Power(Box<Expr>, i64),
    /// The real root of this index.
    Root(Box<Expr>, u32),
    Abs(Box<Expr>),
    Min(Vec<Expr>),
    Max(Vec<Expr>),
}

/// A power in a product, once the products and powers inside that have been opened.
pub struct Factor<'a> {
    pub base: &'a Expr,
    pub exponent: i64,
    /// Whether it must not be 0. That holds for `b` in `1/(a/b)` too.
    pub is_divisor: bool,
}

/// The degree of a homogeneous expression. `None` is that of 0, which fits any other.
pub type Degree = Option<Rational64>;

impl Expr {
    pub fn integer(n: i64) -> Self {
        Self::Number(BigRational::from_integer(n.into()))
    }

    pub fn product(mut factors: Vec<Self>) -> Self {
        match factors.len() {
            0 => Self::integer(1),
            1 => factors.remove(0),
            _ => Self::Product(factors.into_iter().map(|factor| (false, factor)).collect()),
        }
    }

    /// `|c|·above/below`, with the denominator of `c` below too.
    pub fn fraction(c: &BigRational, above: Vec<Self>, below: Vec<Self>) -> Self {
        let with = |n: BigInt, factors: Vec<Self>| {
            (!n.is_one()).then(|| Self::Number(n.into())).into_iter().chain(factors).collect()
        };
        let (above, below): (Vec<_>, Vec<_>) = (with(c.numer().abs(), above), with(c.denom().clone(), below));
        if below.is_empty() {
            Self::product(above)
        } else {
            Self::Product(vec![(false, Self::product(above)), (true, Self::product(below))])
        }
    }

    /// Each term with whether it is subtracted.
    pub fn sum(mut terms: Vec<(bool, Self)>) -> Self {
        match terms[..] {
            [] => Self::integer(0),
            [(false, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    /// The powers fall, unless rising ones avoid a minus sign in front.
    pub fn of_polynomial(f: &RationalPolynomial, variable: usize) -> Self {
        let term = |(k, c): (usize, &BigRational)| {
            let power = Self::Variable(variable).raised(k as i64);
            (c.is_negative(), Self::fraction(c, Vec::from_iter((k > 0).then_some(power)), Vec::new()))
        };
        let mut terms: Vec<_> = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()).map(term).collect();
        if !matches!(terms[..], [(false, _), .., (true, _)]) {
            terms.reverse();
        }
        Self::sum(terms)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Number(c) if c.is_zero())
    }

    pub fn raised(self, exponent: i64) -> Self {
        if exponent == 1 { self } else { Self::Power(Box::new(self), exponent) }
    }

    pub fn negated(self) -> Self {
        Self::Sum(vec![(true, self)])
    }

    pub fn minus(&self, other: &Self) -> Self {
        match self {
            _ if other.is_zero() => self.clone(),
            _ if self.is_zero() => other.clone().negated(),
            _ => Self::Sum(vec![(false, self.clone()), (true, other.clone())]),
        }
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Variable(_) | Self::Polynomial(_) => Vec::new(),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().map(|(_, part)| part).collect(),
            Self::Power(inner, _) | Self::Root(inner, _) | Self::Abs(inner) => vec![inner],
            Self::Min(parts) | Self::Max(parts) => parts.iter().collect(),
        }
    }

    /// It and everything in it, each after its own parts.
    pub fn walk(&self) -> Vec<&Self> {
        self.parts().into_iter().flat_map(Self::walk).chain([self]).collect()
    }

    pub fn is_constant(&self) -> bool {
        !matches!(self, Self::Variable(_) | Self::Polynomial(_)) && self.parts().into_iter().all(Self::is_constant)
    }

    /// Whether it is built from sums, products and division by constants alone.
    pub fn is_polynomial(&self) -> bool {
        let is_plain = |part: &&Self| !matches!(part, Self::Root(..) | Self::Abs(_) | Self::Min(_) | Self::Max(_));
        self.walk().iter().all(is_plain) && self.divisors().into_iter().all(Self::is_constant)
    }

    /// The powers that it is the product of. Anything but a product or a power is its own only factor.
    pub fn factors(&self) -> Vec<Factor<'_>> {
        fn open<'a>(base: &'a Expr, exponent: i64, is_divisor: bool, found: &mut Vec<Factor<'a>>) {
            match base {
                Expr::Product(parts) => parts.iter().for_each(|(divides, part)| {
                    open(
                        part,
                        if *divides { exponent.saturating_neg() } else { exponent },
                        is_divisor || *divides,
                        found,
                    );
                }),
                Expr::Power(inner, own) => {
                    open(inner, exponent.saturating_mul(*own), *own < 0 || (*own > 0 && is_divisor), found);
                }
                _ => found.push(Factor { base, exponent, is_divisor }),
            }
        }
        let mut found = Vec::new();
        open(self, 1, false, &mut found);
        found
    }

    /// Everything in it that must not be 0, the inner ones first. Plain numbers other than 0 are left out.
    pub fn divisors(&self) -> Vec<&Self> {
        let mut found = Vec::new();
        for Factor { base, is_divisor, .. } in self.factors() {
            found.extend(base.parts().into_iter().flat_map(Self::divisors));
            found.extend((is_divisor && (base.is_zero() || !matches!(base, Self::Number(_)))).then_some(base));
        }
        found
    }

    /// Its degree, if it is homogeneous term by term.
    pub fn degree(&self) -> Option<Degree> {
        let scaled = |inner: &Self, factor: Rational64| match inner.degree()? {
            Some(degree) => degree.checked_mul(&factor).map(Some),
            None => Some(factor.is_zero().then_some(factor)),
        };
        match self {
            Self::Number(c) => Some((!c.is_zero()).then(Rational64::zero)),
            Self::Variable(_) => Some(Some(1.into())),
            Self::Polynomial(_) => None,
            Self::Sum(_) | Self::Abs(_) | Self::Min(_) | Self::Max(_) => Self::shared_degree(self.parts()),
            Self::Product(factors) => {
                factors.iter().try_fold(Some(Rational64::zero()), |all: Degree, (divides, factor)| {
                    let own = scaled(factor, if *divides { -1 } else { 1 }.into())?;
                    all.zip(own).map_or(Some(None), |(all, own)| all.checked_add(&own).map(Some))
                })
            }
            Self::Power(base, exponent) => scaled(base, (*exponent).into()),
            Self::Root(radicand, index) => scaled(radicand, Rational64::new(1, (*index).into())),
        }
    }

    /// The degree that all of these have, if there is one.
    pub fn shared_degree<'a>(all: impl IntoIterator<Item = &'a Self>) -> Option<Degree> {
        all.into_iter().try_fold(None, |shared: Degree, own| match (shared, own.degree()?) {
            (Some(shared), Some(own)) if shared != own => None,
            (shared, own) => Some(shared.or(own)),
        })
    }
}
