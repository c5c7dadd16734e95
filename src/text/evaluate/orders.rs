//! Reading and writing the quadratic orders and the Hurwitz quaternions.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::meanings::meanings;
use crate::algebra::{Budget, Field, Result, Ring};
use crate::arith::fractions::reduced;
use crate::arith::modular::exact_sqrt;
use crate::poly::PolynomialRing;
use crate::rings::{Hurwitz, QuadraticInteger, QuadraticOrder, Quaternion, Rationals};
use crate::text::expression::Reads;
use crate::text::print::names::is_anonymous;
use crate::text::print::notation::growth_bits;
use crate::text::print::sum::Sum;
use crate::text::read::syntax::{Node, Tree};
use crate::text::{Notation, Style};

/// Writes `Σ coordinate·symbol`, where the first symbol is 1.
fn write_coordinates(out: &mut String, coordinates: &[BigRational], symbols: &[&str], style: Style) {
    let mut sum = Sum::new(out, style);
    for (index, (c, symbol)) in coordinates.iter().zip(symbols).enumerate().filter(|(_, (c, _))| !c.is_zero()) {
        sum.term(symbol, index.min(1), |out| Rationals.write(out, c, style));
    }
    sum.finish();
}

fn generator_name(order: QuadraticOrder) -> &'static str {
    match order.radicand() {
        -1 => "i",
        -3 => "j",
        2 => "sqrt(2)",
        3 => "sqrt(3)",
        _ => "w",
    }
}

impl Notation for QuadraticOrder {
    fn write(&self, out: &mut String, z: &QuadraticInteger, style: Style) {
        let symbol = match (*self, style) {
            (Self::SQRT_2, Style::Latex) => "\\sqrt{2}",
            (Self::SQRT_3, Style::Latex) => "\\sqrt{3}",
            _ => generator_name(*self),
        };
        write_coordinates(out, &[z.a.clone().into(), z.b.clone().into()], &["1", symbol], style);
    }
}

impl Notation for Hurwitz {
    fn write(&self, out: &mut String, q: &Quaternion, style: Style) {
        write_coordinates(out, &q.halves().clone().map(|half| reduced(half, 2.into())), &["1", "i", "j", "k"], style);
    }
}

/// The rational quaternions with `i² = d` and `j² = −1`. Their subfield `Q(i)` holds an order, and for `d = −1`
/// they hold the Hurwitz ring, so that a text like `(1 + i + j + k)/2` can be evaluated before it is found whole.
///
/// This is a `Field` only to the evaluator, which keeps the order of constant factors.
#[derive(Clone, Debug)]
struct Fractions {
    order: Option<QuadraticOrder>,
}

type Coordinates = [BigRational; 4];

impl Fractions {
    fn radicand(&self) -> BigRational {
        Rationals.small(self.order.map_or(-1, |order| order.radicand().into()))
    }

    fn unit(index: usize, c: BigRational) -> Coordinates {
        std::array::from_fn(|place| if place == index { c.clone() } else { BigRational::zero() })
    }

    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<Coordinates> {
        let names = self.order.map_or("i, j and k", generator_name);
        if let Some(name) = meanings(tree, self, None)?.1.filter(|name| !is_anonymous(name)) {
            return Err(tree.error(node.range(), format!("`{name}` is not in this ring, which has {names}"), None));
        }
        let ring = PolynomialRing::new(self.clone());
        let value = ring.read(tree, node, budget)?;
        if value.is_constant() {
            Ok(ring.lead(&value))
        } else {
            Err(tree.error(node.range(), "expected a number", None))
        }
    }
}

impl Ring for Fractions {
    type Element = Coordinates;

    fn zero(&self) -> Coordinates {
        Self::unit(0, BigRational::zero())
    }

    fn one(&self) -> Coordinates {
        Self::unit(0, BigRational::one())
    }

    fn add(&self, x: &Coordinates, y: &Coordinates) -> Coordinates {
        std::array::from_fn(|index| Rationals.add(&x[index], &y[index]))
    }

    fn neg(&self, x: &Coordinates) -> Coordinates {
        x.each_ref().map(|c| -c)
    }

    fn mul(&self, [a, b, c, e]: &Coordinates, y: &Coordinates) -> Coordinates {
        let (db, de) = (Rationals.mul(b, &self.radicand()), Rationals.mul(e, &self.radicand()));
        let (a, b, c, e) = (a.clone(), b.clone(), c.clone(), e.clone());
        let rows = [
            [a.clone(), db.clone(), -&c, de.clone()],
            [b.clone(), a.clone(), -&e, c.clone()],
            [c.clone(), -de, a.clone(), db],
            [e, -c, b, a],
        ];
        rows.map(|row| Rationals.dot(&row, y))
    }

    fn inverse(&self, x: &Coordinates) -> Option<Coordinates> {
        let conjugate = [x[0].clone(), -&x[1], -&x[2], -&x[3]];
        let scale = Rationals.inverse(&self.mul(x, &conjugate)[0])?;
        Some(conjugate.map(|c| Rationals.mul(&c, &scale)))
    }

    fn integer(&self, n: &BigInt) -> Coordinates {
        Self::unit(0, n.clone().into())
    }
}

impl Field for Fractions {}

impl Notation for Fractions {
    fn write(&self, out: &mut String, x: &Coordinates, style: Style) {
        write_coordinates(out, x, &["1", "i", "j", "k"], style);
    }

    fn generator_named(&self, name: &str) -> Option<Coordinates> {
        let Some(order) = self.order else {
            return ["i", "j", "k"]
                .iter()
                .position(|&unit| unit == name)
                .map(|index| Self::unit(index + 1, BigRational::one()));
        };
        let half = |n: i32| reduced(n.into(), 2.into());
        let omega = [half(order.trace), half(if order.trace == 0 { 2 } else { 1 }), half(0), half(0)];
        let is_alias = matches!((order.radicand(), name), (-1, "I") | (-3 | -7 | 5, "w" | "omega"));
        (name == generator_name(order) || is_alias).then_some(omega)
    }

    fn radical(&self, n: &BigInt, _: &Budget) -> Result<Option<Coordinates>> {
        let Some(d) = self.order.map(|order| order.radicand()) else { return Ok(None) };
        Ok(exact_sqrt(&(n * d)).map(|root| Self::unit(1, reduced(root, d.abs().into()))))
    }

    fn growth_bits(&self, coefficients: &[Coordinates]) -> f64 {
        let is_irrational = coefficients.iter().any(|c| !c[1].is_zero());
        growth_bits(coefficients.iter().flatten())
            + if is_irrational && self.radicand().numer().bits() > 1 { 1.0 } else { 0.0 }
    }
}

impl Reads for QuadraticOrder {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<QuadraticInteger> {
        let [x, y, ..] = Fractions { order: Some(*self) }.read(tree, node, budget)?;
        let (a, b) = if self.trace == 0 { (x, y) } else { (x - &y * BigInt::from(self.trace), y * BigInt::from(2)) };
        let whole = (a.is_integer() && b.is_integer()).then(|| QuadraticInteger::new(a.to_integer(), b.to_integer()));
        whole.ok_or_else(|| tree.error(node.range(), "this is not an integer of the order", None))
    }
}

impl Reads for Hurwitz {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<Quaternion> {
        let halves = Fractions { order: None }.read(tree, node, budget)?.map(|c| Rationals.add(&c, &c));
        let whole =
            halves.iter().all(BigRational::is_integer).then(|| Quaternion::from_halves(halves.map(|c| c.to_integer())));
        let complaint =
            "this is not a Hurwitz quaternion: the coordinates must be all integers or all halves of odd ones";
        whole.flatten().ok_or_else(|| tree.error(node.range(), complaint, None))
    }
}
