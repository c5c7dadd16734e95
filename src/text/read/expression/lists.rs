//! Polynomials as lists of coefficients: FLINT's, and PARI's `Pol` and `Polrev`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1};
use nom::combinator::{opt, peek, verify};
use nom::sequence::preceded;
use num_rational::BigRational;
use num_traits::Zero;

use super::grammar::Grammar;
use crate::algebra::Warning;
use crate::text::read::syntax::{Kind, Node};
use crate::text::read::tokens::{Fault, Parsed, keyword, name, number, skip_spaces, symbol};

const CONSTRUCTORS: [&str; 4] = ["fmpz_poly", "fmpq_poly", "nmod_poly", "fmpz_mod_poly"];

/// The coefficients are in ascending powers.
#[derive(Default)]
struct List {
    coefficients: Vec<Node>,
    modulus: Option<Node>,
    denominator: Option<Node>,
}

impl<'a> Grammar<'a> {
    /// Fails softly on any text that is not one.
    pub fn coefficient_list(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let input = skip_spaces(input);
        let (rest, list) = match alt(CONSTRUCTORS.map(keyword)).parse(input) {
            Ok((arguments, name)) => self.constructor(arguments, name.contains("mod"))?,
            Err(_) => self.counted(input)?,
        };
        self.polynomial_of(input, rest, list, "x")
    }

    /// The arguments of `Pol([1, 0, 2])` and `Polrev([1, 0, 2], t)`.
    pub fn coefficient_vector(&mut self, start: &'a str, input: &'a str, is_descending: bool) -> Parsed<'a, Node> {
        let (mut list, mut variable) = (List::default(), "x".to_owned());
        let (rest, _) = self.bracketed(input, |this, index, item| {
            let rest;
            match index {
                0 => (rest, list.coefficients) = this.bracketed(item, |this, _, c| this.expression(c))?,
                1 => {
                    (rest, variable) =
                        preceded(opt(symbol("'")), name).parse(item).map_err(|_| this.unexpected(item, "a variable"))?
                }
                _ => return Err(this.unexpected(item, "a closing bracket")),
            }
            Ok((rest, ()))
        })?;
        if is_descending {
            list.coefficients.reverse();
        }
        self.polynomial_of(start, rest, list, &variable)
    }

    fn polynomial_of(&mut self, input: &'a str, rest: &'a str, list: List, variable: &str) -> Parsed<'a, Node> {
        let name = self.intern(variable, input, rest)?;
        let whole = |kind| self.node(input, rest, kind).1;
        let term = |(exponent, c)| {
            let power = whole(Kind::Term { coefficient: 1, name, exponent });
            (false, whole(Kind::Product(Box::new([(false, c), (false, power)]))))
        };
        let sum = whole(Kind::Sum((0..).zip(list.coefficients).map(term).collect()));
        let node = match (list.modulus, list.denominator) {
            (Some(modulus), _) => whole(Kind::Modulo(Box::new([sum, modulus]))),
            (_, Some(denominator)) => whole(Kind::Product(Box::new([(false, sum), (true, denominator)]))),
            _ => sum,
        };
        Ok((rest, node))
    }

    /// The arguments of python-flint's `fmpq_poly([1, 0, 2], 3)` and `nmod_poly([1, 0, 2], 7)`.
    fn constructor(&mut self, input: &'a str, is_modular: bool) -> Parsed<'a, List> {
        let mut list = List::default();
        let (rest, _) = self.bracketed(input, |this, index, item| {
            let rest;
            match index {
                0 => (rest, list.coefficients) = this.bracketed(item, |this, _, c| this.expression(c))?,
                1 if is_modular => {
                    (rest, list.modulus) =
                        preceded(opt(keyword("fmpz_mod_poly_ctx")), opt(|item| this.modulus(item))).parse(item)?
                }
                1 => (rest, list.denominator) = opt(|item| this.expression(item)).parse(item)?,
                _ => return Err(this.unexpected(item, "a closing bracket")),
            }
            Ok((rest, ()))
        })?;
        Ok((rest, list))
    }

    /// `3  1 0 2` and `3 7  1 0 2`: the length, any modulus, two spaces, and the coefficients.
    fn counted(&mut self, input: &'a str) -> Parsed<'a, List> {
        let modulus = opt(preceded(char(' '), |text| self.literal(text)));
        let (start, (length, modulus, _)) = (digit1, modulus, tag("  ")).parse(input)?;
        let (rest, coefficients) = nom::multi::many0(|text| self.literal(skip_spaces(text))).parse(start)?;
        // In a claim, a 0 before two spaces is no list.
        let is_bare_zero = self.claim.is_active && coefficients.is_empty();
        if length.parse() != Ok(coefficients.len()) || is_bare_zero || !self.ends_side(rest) {
            return Err(nom::Err::Error(Fault(None)));
        }
        if modulus.is_none() && coefficients.len() == 1 && skip_spaces(start).starts_with('-') {
            let message = "this is read as a difference, though with its two spaces it may be a constant from FLINT";
            self.warn(Warning::new("list", message));
            return Err(nom::Err::Error(Fault(None)));
        }
        self.characteristic.clone_from(&modulus);
        Ok((rest, List { coefficients, modulus, denominator: None }))
    }

    /// A signed fraction with no spaces in it.
    fn literal(&self, input: &'a str) -> Parsed<'a, Node> {
        let denominator = opt(preceded(char('/'), verify(number, |n: &BigRational| !n.is_zero())));
        let (rest, (minus, _, numerator, denominator)) =
            (opt(char('-')), peek(digit1), number, denominator).parse(input)?;
        let magnitude = denominator.into_iter().fold(numerator, |numerator, denominator| numerator / denominator);
        Ok(self.node(input, rest, Kind::Number(Box::new(if minus.is_some() { -magnitude } else { magnitude }))))
    }
}
