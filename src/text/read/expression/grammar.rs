//! The grammar of an expression, from sums down to brackets.

use std::ops::Range;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;

use super::terms::{run_of_terms, simple_term};
use crate::algebra::Warning;
use crate::text::Domain;
use crate::text::evaluate::warnings;
use crate::text::read::depth::Depth;
use crate::text::read::normalise::{CHOOSE, OVER, Plain};
use crate::text::read::syntax::{Kind, Name, Node};
use crate::text::read::tokens::{Fault, Parsed, failure, keyword, name, number, skip_spaces, symbol};

/// One variable and a few generators are all that can be meant, so more names than this are not kept.
const MAX_NAMES: usize = 32;
/// After so many terms of a sum, nobody cares how the plain ones were typed, and they are packed.
const PACKED_FROM: usize = 1024;

/// What more there is to know where the text is a claim.
#[derive(Default)]
pub struct ClaimState {
    pub is_active: bool,
    /// Where the text starts, after any prompt.
    pub start: usize,
    /// Whether a set may stand alone.
    pub is_in_condition: bool,
    /// Whether the next names are those that "for all" brings in.
    pub is_binding: bool,
    /// Whether something like `p =` has been passed over as a name, though it could be read as an equation.
    pub has_name: bool,
    /// The bar of an absolute value or the `[` of a French interval, where that would end the operand.
    pub closer: Option<u8>,
}

/// The state of one parse. Every `input` is a tail of the plain text.
pub struct Grammar<'a> {
    pub plain: &'a Plain,
    pub names: Vec<Name>,
    /// The first modulus that is a number.
    pub characteristic: Option<Node>,
    /// The first modulus that is a polynomial, with its variable.
    pub polynomial_modulus: Option<(Range<usize>, u8)>,
    /// A domain that the text names outright.
    pub domain: Option<Domain>,
    /// The degree of the field of GAP's elements, or 0 before the first that is not in the prime field.
    pub gap_degree: usize,
    pub has_radical: bool,
    pub warnings: Vec<Warning>,
    /// The name that was used last, with the number of uses of any so far.
    last_name: Option<(u8, usize)>,
    pub depth: Depth,
    pub claim: ClaimState,
}

impl<'a> Grammar<'a> {
    pub fn new(plain: &'a Plain, depth: Depth) -> Self {
        Self {
            plain,
            names: Vec::new(),
            characteristic: None,
            polynomial_modulus: None,
            domain: None,
            gap_degree: 0,
            has_radical: false,
            warnings: Vec::new(),
            last_name: None,
            depth,
            claim: ClaimState::default(),
        }
    }

    pub fn span(&self, start: &str, rest: &str) -> Range<usize> {
        let end = self.plain.text.len() - rest.len();
        (self.plain.text.len() - skip_spaces(start).len()).min(end)..end
    }

    pub fn node(&self, start: &str, rest: &'a str, kind: Kind) -> (&'a str, Node) {
        let span = self.span(start, rest);
        (rest, Node { span: span.start as u32..span.end as u32, kind })
    }

    pub fn fault(&self, start: &str, rest: &str, message: impl Into<String>, help: Option<String>) -> nom::Err<Fault> {
        failure(self.plain.error(self.span(start, rest), message, help))
    }

    /// Complains of whatever comes next.
    pub fn unexpected(&self, input: &str, expected: &str) -> nom::Err<Fault> {
        let input = skip_spaces(input);
        let (message, help) = match input.chars().next() {
            None => (format!("expected {expected}, but the input ends"), None),
            Some(c @ (')' | ']' | '}')) if self.depth.is_outermost() => {
                (format!("the closing bracket {c:?} has no opening one"), None)
            }
            Some('=') if !self.claim.is_active => {
                ("expected an expression, not an equation".to_owned(), Some("give one side only".to_owned()))
            }
            Some(',') if !self.claim.is_active || input[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                (format!("expected {expected}, found ','"), Some(self.help_with_comma(input).to_owned()))
            }
            Some(c) if c.is_ascii_alphabetic() && self.claim.is_active => {
                let (word, rest) = input.split_at(input.bytes().take_while(u8::is_ascii_alphabetic).count());
                return self.fault(input, rest, format!("expected {expected}, found `{word}`"), None);
            }
            Some(c) => (format!("expected {expected}, found {c:?}"), None),
        };
        self.fault(input, input.get(1..).unwrap_or(""), message, help)
    }

    fn help_with_comma(&self, input: &str) -> &'static str {
        let follows_digit =
            self.plain.text[..self.plain.text.len() - input.len()].ends_with(|c: char| c.is_ascii_digit());
        match input[1..].bytes().take_while(u8::is_ascii_digit).count() {
            3 if follows_digit => "write a long number with nothing between its digits, and a decimal with a point",
            1.. if follows_digit => "a decimal takes a point: 1.5",
            _ => "this is one expression; give --file for a list or a table",
        }
    }

    pub fn warn(&mut self, warning: Warning) {
        if self.warnings.iter().all(|earlier| earlier.topic != warning.topic) {
            self.warnings.push(warning);
        }
    }

    #[inline]
    pub fn intern(&mut self, text: &str, start: &str, rest: &str) -> Result<u8, nom::Err<Fault>> {
        let index = match self.names.iter().position(|known| known.text.bytes().eq(text.bytes())) {
            Some(index) => index,
            None if self.names.len() == MAX_NAMES => return Err(self.fault(start, rest, "too many variables", None)),
            None => {
                self.names.push(Name { text: text.to_owned(), span: self.span(start, rest), is_applied: false });
                self.names.len() - 1
            }
        };
        self.last_name = Some((index as u8, self.last_name.map_or(0, |(_, uses)| uses + 1)));
        Ok(index as u8)
    }

    pub fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        let outer = self.depth;
        self.descend()?;
        let parsed = inner(self);
        self.depth = outer;
        parsed
    }

    pub fn descend(&mut self) -> Result<(), nom::Err<Fault>> {
        self.depth = self.depth.inner().map_err(failure)?;
        Ok(())
    }

    /// A sum, and the `mod 7` or `(mod 7)` that may follow it.
    pub fn expression(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (mut rest, mut value) = self.sum(input)?;
        // TeX's `\over` and `\choose` take all of their group on each side.
        if let Ok((after, operator)) = alt((symbol(OVER), symbol(CHOOSE))).parse(rest) {
            let (after, below) = self.sum(after)?;
            let kind = match operator {
                OVER => Kind::Product(Box::new([(false, value), (true, below)])),
                _ => Kind::Factorial(Box::new([value, below])),
            };
            (rest, value) = self.node(input, after, kind);
        }
        rest = self.after_cast(rest);
        let Ok((after, (bracket, _))) = modulo_sign(rest) else { return Ok((rest, value)) };
        let (after, modulus) = self.modulus(after)?;
        let after = if bracket.is_some() { self.close(rest, after, ")")? } else { after };
        Ok(self.node(input, after, Kind::Modulo(Box::new([value, modulus]))))
    }

    pub fn modulus(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let before = self.last_name;
        let (rest, modulus) = self.sum(input)?;
        match self.last_name.filter(|_| self.last_name != before) {
            Some((name, _)) => drop(self.polynomial_modulus.get_or_insert((modulus.range(), name))),
            None => drop(self.characteristic.get_or_insert_with(|| modulus.clone())),
        }
        Ok((rest, modulus))
    }

    fn sum(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (mut rest, mut terms) = (input, Vec::new());
        while terms.is_empty() || starts_term(rest) {
            let (start, is_negative) = signs(rest);
            let (after, term) = match simple_term(start, is_negative) {
                Some((after, monomial, letter)) => {
                    let name = self.intern(&start[letter..=letter], &start[letter..], &start[letter + 1..])?;
                    if terms.len() >= PACKED_FROM {
                        let (after, run) = run_of_terms(monomial, after, start.as_bytes()[letter]);
                        let (after, packed) = self.node(rest, after, Kind::Terms { name, terms: run.into() });
                        terms.push((false, packed));
                        rest = after;
                        continue;
                    }
                    self.node(start, after, monomial.unsigned(name))
                }
                None => self.product(start)?,
            };
            if terms.is_empty() && !is_negative && !starts_term(after) {
                return Ok((after, term));
            }
            terms.push((is_negative, term));
            rest = after;
        }
        Ok(self.node(input, rest, Kind::Sum(terms.into())))
    }

    /// Written and implicit products bind alike, from the left, so `1/2x` is `x/2`.
    fn product(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (mut rest, first) = self.power(input)?;
        let mut factors = vec![(false, first)];
        let mut operators = alt((symbol("*"), symbol("//"), symbol("/"), symbol(".*"), symbol("./")));
        loop {
            let (after, factor) = if let Ok((after, operator)) = operators.parse(rest)
                && !after.starts_with('&')
            {
                self.signed_power(after).map(|(after, factor)| (after, (operator.ends_with('/'), factor)))?
            } else if self.starts_factor(rest) && modulo_sign(rest).is_err() {
                let (after, factor) = self.power(rest)?;
                let (divides, left) = &factors[factors.len() - 1];
                self.check_juxtaposition(left, rest, &factor, after)?;
                if *divides {
                    self.doubt_denominator(input, rest, after);
                }
                (after, (false, factor))
            } else {
                break;
            };
            factors.push(factor);
            rest = after;
        }
        Ok(if factors.len() == 1 {
            (rest, factors.remove(0).1)
        } else {
            self.node(input, rest, Kind::Product(factors.into()))
        })
    }

    fn signed_power(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (start, is_negative) = signs(input);
        let (rest, power) = self.power(start)?;
        Ok(if is_negative { self.node(input, rest, Kind::Sum(Box::new([(true, power)]))) } else { (rest, power) })
    }

    /// Powers bind from the right, so `2^3^2` is 512.
    fn power(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (mut rest, mut base) = self.primary(input)?;
        if let Some(after) = rest.strip_prefix('!').filter(|after| !after.starts_with('=')) {
            if let Some(after) = after.strip_prefix('!') {
                let help = Some("write (n!)! for the factorial of a factorial".to_owned());
                return Err(self.fault(rest, after, "the double factorial is not known", help));
            }
            (rest, base) = self.node(input, after, Kind::Factorial(Box::new([base])));
        }
        let Ok((rest, _)) = alt((symbol("^"), symbol("**"), symbol(".^"))).parse(rest) else { return Ok((rest, base)) };
        let (rest, exponent) = self.nested(|this| this.signed_power(rest))?;
        self.has_radical |= self.plain.text[exponent.range()].contains(['/', '.', '{'])
            && !matches!(&exponent.kind, Kind::Number(n) if n.is_integer());
        Ok(self.node(input, rest, Kind::Power(Box::new([base, exponent]))))
    }

    pub fn primary(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let input = skip_spaces(input);
        if let (rest, Some(value)) = opt(number).parse(input)? {
            if let Some(warning) = warnings::of_decimal(&input[..input.len() - rest.len()], &value) {
                self.warn(warning);
            }
            return Ok(self.node(input, rest, Kind::Number(Box::new(value))));
        }
        if let Some(node) = self.claim_primary(input)? {
            return Ok(node);
        }
        if let Ok((rest, word)) = name(input) {
            return self.named(input, rest, &word);
        }
        if let Some((rest, word)) = input.strip_prefix('%').and_then(|constant| name(constant).ok()) {
            return self.maxima_constant(input, rest, &word);
        }
        if closer_of(input).is_none() {
            return Err(self.unexpected(input, "a number, a variable or a bracket"));
        }
        let (rest, mut items) = self.bracketed(input, |this, _, item| this.expression(item))?;
        if items.len() == 1 && !(input.starts_with('[') && self.depth.is_outermost()) {
            return Ok(self.node(input, rest, items.remove(0).kind));
        }
        Ok(self.node(input, rest, Kind::List(items.into())))
    }

    /// Items between commas in any kind of bracket. `item` is told how many came before.
    pub fn bracketed<T>(
        &mut self,
        input: &'a str,
        mut item: impl FnMut(&mut Self, usize, &'a str) -> Parsed<'a, T>,
    ) -> Parsed<'a, Vec<T>> {
        let input = skip_spaces(input);
        let closer = closer_of(input).ok_or_else(|| self.unexpected(input, "an opening bracket"))?;
        self.until(closer.as_bytes()[0], |this| {
            let (mut rest, mut items) = (&input[1..], Vec::new());
            let mut has_more = closer == ")" || symbol(closer)(rest).is_err();
            while has_more {
                let (after, next) = item(this, items.len(), rest)?;
                let (after, comma) = opt(symbol(",")).parse(after)?;
                items.push(next);
                (rest, has_more) = (after, comma.is_some());
            }
            Ok((this.close(input, rest, closer)?, items))
        })
    }

    /// One level deeper, where `closer` ends an operand.
    pub fn until<T>(&mut self, closer: u8, inner: impl FnOnce(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        let outer = self.claim.closer.replace(closer);
        let parsed = self.nested(inner);
        self.claim.closer = outer;
        parsed
    }

    pub fn close(&self, opening: &str, input: &'a str, closer: &'static str) -> Result<&'a str, nom::Err<Fault>> {
        symbol(closer)(input).map(|(rest, _)| rest).map_err(|_| match skip_spaces(input) {
            "" => self.fault(
                opening,
                &skip_spaces(opening)[1..],
                "this bracket is never closed",
                Some(format!("add {closer}")),
            ),
            _ => self.unexpected(input, &format!("the closing bracket '{closer}'")),
        })
    }
}

/// Whether a sign comes next that is no part of an arrow.
#[inline]
fn starts_term(input: &str) -> bool {
    match skip_spaces(input).as_bytes() {
        [b'-', b'>', ..] | [b'-', b'-', b'>', ..] => false,
        bytes => matches!(bytes.first(), Some(b'+' | b'-')),
    }
}

/// Skips spaces and signs, and tells whether they make a minus.
#[inline]
fn signs(input: &str) -> (&str, bool) {
    let length = input.bytes().take_while(|byte| matches!(byte, b'+' | b'-') || byte.is_ascii_whitespace()).count();
    (&input[length..], input[..length].bytes().filter(|&byte| byte == b'-').count() % 2 == 1)
}

pub fn closer_of(input: &str) -> Option<&'static str> {
    ["()", "[]", "{}"].into_iter().find(|pair| input.starts_with(&pair[..1])).map(|pair| &pair[1..])
}

pub fn starts_operand(input: &str) -> bool {
    let input = skip_spaces(input);
    match input.strip_prefix('.') {
        Some(decimals) => decimals.starts_with(|c: char| c.is_ascii_digit()),
        None => input.starts_with(|c: char| c.is_ascii_alphanumeric() || "([{$%".contains(c)),
    }
}

/// `mod` or `(mod`, but not PARI's `Mod(`.
fn modulo_sign(input: &str) -> Parsed<'_, (Option<&str>, &str)> {
    (opt(symbol("(")), nom::combinator::verify(keyword("mod"), |word: &str| word == "mod")).parse(input)
}
