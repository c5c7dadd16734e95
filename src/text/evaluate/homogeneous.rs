//! Homogeneous polynomials in two variables, which are read as polynomials in one.

use num_traits::{ToPrimitive, Zero};

use super::polynomial::integer;
use crate::algebra::Budget;
use crate::text::Expression;
use crate::text::read::depth::with_room;
use crate::text::read::syntax::{Kind, Node, Tree};

impl Expression {
    /// If every term has one degree in the two variables: the expression with `value` for the second, and that degree.
    /// Zero has none.
    ///
    /// ```
    /// use continuant::{Expression, PolynomialRing, Rationals};
    ///
    /// let (ring, budget) = (PolynomialRing::new(Rationals), Default::default());
    /// let (in_x, degree) = Expression::parse("(x + y)^2 + xy")?.dehomogenised(["x", "y"], 1, &budget).unwrap();
    /// assert_eq!((in_x.evaluate(&ring, &budget)?, degree), (ring.parse("x^2 + 3x + 1")?, Some(2)));
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn dehomogenised(&self, variables: [&str; 2], value: i64, budget: &Budget) -> Option<(Self, Option<usize>)> {
        let degree =
            with_room(self.tree.is_deep, || Degrees { tree: &self.tree, variables, budget }.of(&self.tree.root))?;
        let mut fixed = self.clone();
        fixed.tree.fixed = Some((variables[1].to_owned(), value));
        Some((fixed, degree))
    }
}

struct Degrees<'a> {
    tree: &'a Tree,
    variables: [&'a str; 2],
    budget: &'a Budget,
}

/// `None` stands for the degree of zero, which fits any other.
type Degree = Option<usize>;

impl Degrees<'_> {
    fn of(&self, node: &Node) -> Option<Degree> {
        match &node.kind {
            Kind::Term { coefficient: 0, .. } => Some(None),
            Kind::Term { name, exponent, .. } => self.of_name(*name, *exponent as usize),
            Kind::Name(name) => self.of_name(*name, 1),
            Kind::Number(value) => Some((!value.is_zero()).then_some(0)),
            Kind::Terms { name, terms } => {
                let present = terms.iter().filter(|term| term.coefficient != 0);
                shared(present.map(|term| self.of_name(*name, term.exponent as usize)))
            }
            Kind::Sum(terms) => shared(terms.iter().map(|(_, term)| self.of(term))),
            Kind::Product(factors) => factors.iter().try_fold(Some(0), |all: Degree, (divides, factor)| {
                let Some((all, own)) = all.zip(self.of(factor)?) else { return Some(None) };
                if *divides { all.checked_sub(own) } else { all.checked_add(own) }.map(Some)
            }),
            Kind::Power(pair) => self.of_power(&pair[0], &pair[1]),
            Kind::Modulo(pair) => self.of(&pair[0]),
            Kind::Sqrt(inner) => (!has_name(inner)).then_some(Some(0)),
            Kind::Factorial(arguments) => (!arguments.iter().any(has_name)).then_some(Some(0)),
            Kind::Call(..) | Kind::Cyclotomic(_) | Kind::List(_) => None,
        }
    }

    fn of_power(&self, base: &Node, exponent: &Node) -> Option<Degree> {
        let degree = self.of(base).filter(|_| !has_name(exponent))?;
        let whole = || integer(self.tree, exponent, "", self.budget).ok()?.to_usize();
        match (&base.kind, degree) {
            (_, Some(0)) => Some(degree),
            (Kind::Name(name), _) if !self.tree.plain.text[base.range()].starts_with(['(', '{', '[']) => {
                self.of_name(*name, whole()?)
            }
            (_, None) => whole().map(|exponent| (exponent == 0).then_some(0)),
            (_, Some(degree)) => degree.checked_mul(whole()?).map(Some),
        }
    }

    /// In two letters side by side, the exponent belongs to the second.
    fn of_name(&self, name: u8, exponent: usize) -> Option<Degree> {
        let (text, weight) =
            (self.tree.names[usize::from(name)].text.as_str(), |word| usize::from(self.variables.contains(&word)));
        let (first, last) =
            text.split_at_checked(1).filter(|_| text.len() == 2 && weight(text) == 0).unwrap_or(("", text));
        (weight(last) * exponent).checked_add(weight(first)).map(Some)
    }
}

/// The degree of a sum, if its terms have one.
fn shared(mut degrees: impl Iterator<Item = Option<Degree>>) -> Option<Degree> {
    degrees.try_fold(None, |all: Degree, own| match (all, own?) {
        (Some(all), Some(own)) if all != own => None,
        (all, own) => Some(all.or(own)),
    })
}

fn has_name(node: &Node) -> bool {
    match &node.kind {
        Kind::Term { .. } | Kind::Terms { .. } | Kind::Name(_) | Kind::Cyclotomic(_) => true,
        Kind::Number(_) => false,
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().any(|(_, part)| has_name(part)),
        Kind::Power(pair) | Kind::Modulo(pair) => pair.iter().any(has_name),
        Kind::Sqrt(inner) => has_name(inner),
        Kind::Call(_, items) | Kind::Factorial(items) | Kind::List(items) => items.iter().any(has_name),
    }
}
