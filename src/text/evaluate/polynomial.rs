//! From a syntax tree to a polynomial.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::expansion::{Size, Value, expand};
use super::meanings::{Atom, Meanings, meanings};
use crate::algebra::{Budget, Field, Result, Ring, limits};
use crate::arith::factorials::{binomial, factorial};
use crate::arith::modular::exact_sqrt;
use crate::cyclotomic::{cyclotomic, cyclotomic_degree};
use crate::poly::{Poly, PolynomialRing};
use crate::rings::RationalPolynomial;
use crate::rings::rationals::polynomials;
use crate::text::Notation;
use crate::text::read::syntax::{Kind, Monomial, Node, Tree};

/// The value over Q of a part that is the same in every ring, unless it has a name in it.
pub fn rational(tree: &Tree, node: &Node, budget: &Budget) -> Result<Option<BigRational>> {
    if let Kind::Number(value) = &node.kind {
        return Ok(Some((**value).clone()));
    }
    let value = over_rationals(tree, node, budget)?;
    Ok(value.is_constant().then(|| polynomials().lead(&value)))
}

/// The value over Q, with every name as the variable.
pub fn over_rationals(tree: &Tree, node: &Node, budget: &Budget) -> Result<RationalPolynomial> {
    let meanings = vec![vec![Atom::Variable]; tree.names.len()];
    Evaluator { ring: &polynomials(), tree, budget, meanings }.polynomial(node)
}

/// The value of a part that must be an integer in every ring, such as an order.
pub fn integer(tree: &Tree, node: &Node, complaint: &str, budget: &Budget) -> Result<BigInt> {
    let whole = rational(tree, node, budget)?.filter(BigRational::is_integer);
    whole.map(|value| value.into_raw().0).ok_or_else(|| tree.error(node.range(), complaint, None))
}

/// A sum under way.
struct Sum<F: Ring> {
    coefficients: Vec<F::Element>,
    /// About the size of the terms so far.
    bits: f64,
}

pub struct Evaluator<'a, F: Field> {
    ring: &'a PolynomialRing<F>,
    tree: &'a Tree,
    budget: &'a Budget,
    meanings: Meanings<F::Element>,
}

impl<'a, F: Field + Notation> Evaluator<'a, F> {
    pub fn new(ring: &'a PolynomialRing<F>, tree: &'a Tree, budget: &'a Budget) -> Result<Self> {
        Ok(Self { ring, tree, budget, meanings: meanings(tree, ring.base(), Some(ring.variable()))?.0 })
    }

    pub fn polynomial(&self, node: &Node) -> Result<Poly<F>> {
        self.dense(self.value(node)?)
    }

    fn refuse<T>(&self, node: &Node, message: &str, help: Option<&str>) -> Result<T> {
        Err(self.tree.error(node.range(), message, help.map(str::to_owned)))
    }

    fn constant(&self, c: F::Element) -> Value<F> {
        Value::plain(self.ring.trimmed(vec![c]))
    }

    fn expand(&self, factors: Vec<Value<F>>) -> Result<Value<F>> {
        expand(self.ring, factors, self.budget)
    }

    fn dense(&self, value: Value<F>) -> Result<Poly<F>> {
        value.dense(self.ring, self.budget)
    }

    fn value(&self, node: &Node) -> Result<Value<F>> {
        let field = self.ring.base();
        match &node.kind {
            Kind::Term { coefficient, name, exponent } => self.expand(vec![
                self.constant(field.integer(&(*coefficient).into())),
                self.name(*name, (*exponent).into(), node)?,
            ]),
            Kind::Number(value) if value.is_integer() => Ok(self.constant(field.integer(value.numer()))),
            Kind::Number(value) => {
                let scale = self.reciprocal(&field.integer(value.denom()), node)?;
                Ok(self.constant(field.mul(&field.integer(value.numer()), &scale)))
            }
            Kind::Name(name) => self.name(*name, BigInt::ONE, node),
            Kind::Terms { .. } => self.sum(&[(false, node.clone())]),
            Kind::Sum(terms) => self.sum(terms),
            Kind::Product(factors) => self.product(factors, node),
            Kind::Power(pair) => self.typed_power(pair, node),
            Kind::Sqrt(radicand) => {
                self.square_root(&integer(self.tree, radicand, "sqrt takes an integer", self.budget)?, node)
            }
            Kind::Call(..) => self.refuse(node, "this function is not polynomial", None),
            Kind::Factorial(arguments) => self.factorial(&arguments[0], arguments.get(1)),
            Kind::Cyclotomic(arguments) => self.cyclotomic(&arguments[0], arguments.get(1)),
            Kind::Modulo(pair) if self.polynomial(&pair[1])?.is_zero() => self.value(&pair[0]),
            Kind::Modulo(pair) => self.refuse(&pair[1], "this modulus is in conflict with the domain", None),
            Kind::List(items) if items.len() == 1 => self.value(&items[0]),
            Kind::List(_) => {
                let help =
                    "write Pol([...]) if the leading coefficient comes first, or Polrev([...]) if the constant does";
                self.refuse(node, "expected a polynomial or a number, not a list", Some(help))
            }
        }
    }

    /// The exponent is an integer, or for an integer base half of one.
    fn typed_power(&self, [base, exponent]: &[Node; 2], node: &Node) -> Result<Value<F>> {
        const COMPLAINT: &str = "an exponent must be an integer";
        let value = rational(self.tree, exponent, self.budget)?.filter(|value| value.denom() <= &2.into());
        let (numerator, denominator) =
            value.ok_or_else(|| self.tree.error(exponent.range(), COMPLAINT, None))?.into_raw();
        if !denominator.is_one() {
            let radicand = rational(self.tree, base, self.budget)?.filter(BigRational::is_integer);
            let radicand = radicand.ok_or_else(|| self.tree.error(exponent.range(), COMPLAINT, None))?;
            return self.raise(self.square_root(radicand.numer(), node)?, numerator, node);
        }
        match base.kind {
            Kind::Name(name) if !self.tree.plain.text[base.range()].starts_with(['(', '{', '[']) => {
                self.name(name, numerator, node)
            }
            _ => self.raise(self.value(base)?, numerator, node),
        }
    }

    fn square_root(&self, n: &BigInt, node: &Node) -> Result<Value<F>> {
        let field = self.ring.base();
        let root = match exact_sqrt(n) {
            Some(root) => Some(field.integer(&root)),
            None => field.radical(n, self.budget)?,
        };
        let help = Some("work over the likes of QQ(sqrt(2)) or QQ(i)");
        root.map_or_else(
            || self.refuse(node, "this square root is not in the domain", help),
            |root| Ok(self.constant(root)),
        )
    }

    /// `n!`, or `n` choose `k`.
    fn factorial(&self, n: &Node, k: Option<&Node>) -> Result<Value<F>> {
        let natural = |node: &Node| {
            let complaint = "expected an integer that is not negative";
            let value = integer(self.tree, node, complaint, self.budget)?.to_biguint();
            value.ok_or_else(|| self.tree.error(node.range(), complaint, None))
        };
        let n = natural(n)?;
        let value = match k.map(natural).transpose()? {
            Some(k) => binomial(&n, &k, self.budget)?,
            None => factorial(&n, self.budget)?,
        };
        Ok(self.constant(self.ring.base().integer(&value.into())))
    }

    /// In `ax^2` the exponent belongs to the last letter alone.
    fn name(&self, name: u8, exponent: BigInt, node: &Node) -> Result<Value<F>> {
        let value = |atom: &Atom<F::Element>| match atom {
            Atom::Variable => Value { base: self.ring.one(), shift: 1, exponent: BigUint::ONE },
            Atom::Constant(c) => self.constant(c.clone()),
        };
        let atoms = &self.meanings[usize::from(name)];
        let last = self.raise(value(&atoms[atoms.len() - 1]), exponent, node)?;
        if atoms.len() == 1 { Ok(last) } else { self.expand(vec![value(&atoms[0]), last]) }
    }

    fn reciprocal(&self, c: &F::Element, node: &Node) -> Result<F::Element> {
        let inverse = self.ring.base().inverse(c);
        inverse.map_or_else(|| self.refuse(node, "division by something that is zero in this domain", None), Ok)
    }

    fn raise(&self, mut value: Value<F>, exponent: BigInt, node: &Node) -> Result<Value<F>> {
        if exponent.is_negative() {
            if value.shift > 0 || !value.base.is_constant() {
                return self.refuse(node, "a negative power of the variable is not a polynomial", None);
            }
            value.base = self.ring.constant(self.reciprocal(&self.ring.lead(&value.base), node)?);
        }
        limits::COEFFICIENT_BITS.check(value.exponent.bits() + exponent.bits())?;
        Ok(Value { exponent: value.exponent * exponent.magnitude(), ..value })
    }

    fn sum(&self, terms: &[(bool, Node)]) -> Result<Value<F>> {
        let mut sum = Sum { coefficients: Vec::new(), bits: 0.0 };
        terms.iter().try_for_each(|(is_negative, term)| self.add_term(&mut sum, *is_negative, term))?;
        Ok(Value::plain(self.ring.trimmed(sum.coefficients)))
    }

    fn add_term(&self, sum: &mut Sum<F>, is_negative: bool, term: &Node) -> Result<()> {
        let is_variable = |name: u8| matches!(self.meanings[usize::from(name)][..], [Atom::Variable]);
        match term.kind {
            Kind::Term { coefficient, name, exponent } if is_variable(name) => {
                self.add_monomial(sum, Monomial { is_negative, coefficient, exponent })
            }
            Kind::Terms { name, ref terms } => terms.iter().try_for_each(|&monomial| {
                let is_negative = is_negative != monomial.is_negative;
                if is_variable(name) {
                    return self.add_monomial(sum, Monomial { is_negative, ..monomial });
                }
                self.add_term(sum, is_negative, &Node { span: term.span.clone(), kind: monomial.unsigned(name) })
            }),
            _ => {
                let Value { base, shift, .. } = self.expand(vec![self.value(term)?])?;
                sum.bits += self.ring.base().growth_bits(base.coefficients()) * base.len() as f64;
                limits::EXPANDED_BITS.check(sum.bits as u64 / 2)?;
                self.add_at(sum, is_negative, shift, base.coefficients())
            }
        }
    }

    #[inline(always)]
    fn add_monomial(&self, sum: &mut Sum<F>, Monomial { is_negative, coefficient, exponent }: Monomial) -> Result<()> {
        let field = self.ring.base();
        let c = i64::try_from(coefficient).map_or_else(|_| field.integer(&coefficient.into()), |c| field.small(c));
        self.add_at(sum, is_negative, exponent as usize, &[c])
    }

    /// Adds or subtracts `X^shift` times a polynomial.
    #[inline(always)]
    fn add_at(&self, sum: &mut Sum<F>, is_negative: bool, shift: usize, coefficients: &[F::Element]) -> Result<()> {
        // A typed exponent can be the largest 32-bit `usize`, and has not met the limit yet.
        let length = shift.saturating_add(coefficients.len());
        if sum.coefficients.len() < length {
            Size::of_degree(length - 1).check(self.ring)?;
            sum.coefficients.resize(length, self.ring.base().zero());
        }
        match is_negative {
            true => self.ring.sub_from(&mut sum.coefficients[shift..], coefficients),
            false => self.ring.add_into(&mut sum.coefficients[shift..], coefficients),
        }
        Ok(())
    }

    fn product(&self, factors: &[(bool, Node)], node: &Node) -> Result<Value<F>> {
        let (mut above, mut below, mut size) = (Vec::new(), Vec::new(), Size::default());
        for (divides, factor) in factors {
            let value = self.value(factor)?;
            size.include(self.ring, &value)?;
            match divides {
                false => above.push(value),
                true if value.shift == 0 && value.base.is_constant() => {
                    above.push(self.raise(value, BigInt::NEG_ONE, factor)?)
                }
                true => below.push(value),
            }
        }
        let above = self.expand(above)?;
        if below.is_empty() {
            return Ok(above);
        }
        match self.ring.exact_quotient(&self.dense(above)?, &self.dense(self.expand(below)?)?, self.budget)? {
            Some(quotient) => Ok(Value::plain(quotient)),
            None => self.refuse(node, "this division leaves a remainder, so it is not a polynomial", None),
        }
    }

    fn cyclotomic(&self, order: &Node, argument: Option<&Node>) -> Result<Value<F>> {
        let n = integer(self.tree, order, "the order must be an integer", self.budget)?;
        let order = if n.is_negative() { 0 } else { n.to_u64().unwrap_or(u64::MAX) };
        let degree = cyclotomic_degree(order)?;
        let x = self.ring.monomial(1);
        let argument = argument.map_or_else(|| Ok(x.clone()), |argument| self.polynomial(argument))?;
        Size::default().include(self.ring, &Value { exponent: degree.into(), ..Value::plain(argument.clone()) })?;
        let phi = cyclotomic(order, self.budget)?.to_polynomial(self.ring);
        Ok(Value::plain(if argument == x { phi } else { self.ring.compose(&phi, &argument, self.budget)? }))
    }
}
