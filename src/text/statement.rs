//! What other systems print around an expression: prompts, assignments, `Poly(…)` and FLINT's coefficient lists.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{char, digit1};
use nom::combinator::{opt, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};

use super::Domain;
use super::grammar::Grammar;
use super::syntax::{Kind, Node};
use super::tokens::{Fault, Parsed, keyword, name, skip_spaces, symbol};

impl<'a> Grammar<'a> {
    /// The whole text.
    pub fn statement(&mut self) -> Result<Node, nom::Err<Fault>> {
        let text = self.plain.text.as_str();
        let (start, _) = preamble(text)?;
        if skip_spaces(start).is_empty() {
            return Err(self.fault(start, "", "the input is empty: expected a polynomial or a number", None));
        }
        let (rest, node) = match self.coefficient_list(start) {
            Err(nom::Err::Error(_)) => self.expression(start)?,
            list => list?,
        };
        let (end, _) = many0_count(alt((symbol(";"), symbol(":"), symbol("."), symbol(",")))).parse(rest)?;
        if skip_spaces(end).is_empty() { Ok(node) } else { Err(self.unexpected(rest, "an operator")) }
    }

    /// `Poly(f, x, modulus=7)` and `Poly(f, x, domain='QQ')` from SymPy, and `Poly(f, GF(7))` from galois.
    pub fn wrapped_polynomial(&mut self, start: &'a str, input: &'a str) -> Parsed<'a, Node> {
        if let Ok((inner, _)) = terminated(symbol("{"), peek(symbol("("))).parse(input) {
            let (rest, node) = self.wrapped_polynomial(start, inner)?;
            return Ok((self.close(input, rest, "}")?, node));
        }
        let mut modulus = None;
        let (rest, mut items) = self.bracketed(input, |this, index, item| {
            if index == 0 {
                return this.expression(item).map(|(rest, node)| (rest, Some(node)));
            }
            let (rest, found) = this.option(item)?;
            modulus = found.or(modulus.take());
            Ok((rest, None))
        })?;
        let value = items.first_mut().and_then(Option::take).ok_or_else(|| self.unexpected(rest, "a polynomial"))?;
        Ok(match modulus {
            Some(modulus) => self.node(start, rest, Kind::Modulo(Box::new([value, modulus]))),
            None => (rest, value),
        })
    }

    /// One later argument of `Poly`, and the modulus that it gives.
    fn option(&mut self, input: &'a str) -> Parsed<'a, Option<Node>> {
        if let Ok((rest, _)) = (keyword("modulus"), symbol("=")).parse(input) {
            return self.modulus(rest).map(|(rest, modulus)| (rest, Some(modulus)));
        }
        let (start, label) = opt((keyword("domain"), symbol("="))).parse(input)?;
        if label.is_none() && keyword("GF")(start).is_err() {
            let (rest, variable) =
                name(start).map_err(|_| self.unexpected(start, "a variable, a modulus or a domain"))?;
            return self.intern(&variable, start, rest).map(|_| (rest, None));
        }
        let (text, rest) = start.split_at(argument_length(start));
        let domain = text.trim().trim_matches(['\'', '"']).parse::<Domain>();
        match domain.map_err(|error| self.fault(start, rest, format!("in this domain: {error}"), None))? {
            Domain::Finite { characteristic, degree: 1, .. } => {
                let (_, modulus) =
                    self.node(start, rest, Kind::Number(Box::new(num_bigint::BigInt::from(characteristic).into())));
                self.characteristic.get_or_insert_with(|| modulus.clone());
                Ok((rest, Some(modulus)))
            }
            Domain::Finite { .. } => {
                let message = "these coefficients are ambiguous: galois prints integer codes for the field's elements";
                let help = "write each as a polynomial in a (over GF(3^2) the code 4 is a + 1), and give the field with --over";
                Err(self.fault(start, rest, message, Some(help.to_owned())))
            }
            domain => {
                self.domain = Some(domain);
                Ok((rest, None))
            }
        }
    }

    /// FLINT's `3  1 0 2` and `3 7  1 0 2`: the length, any modulus, two spaces, and the coefficients ascending.
    /// python-flint's `fmpz_poly([1, 0, 2])` and `nmod_poly([1, 0, 2], 7)`.
    fn coefficient_list(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let input = skip_spaces(input);
        let constructor = alt((keyword("fmpz_poly"), keyword("fmpq_poly"), keyword("nmod_poly"))).parse(input);
        let (rest, coefficients, last) = if let Ok((after, _)) = constructor {
            let is_modular = input.starts_with('n');
            let (mut coefficients, mut last) = (Vec::new(), None);
            let (rest, _) = self.bracketed(after, |this, index, item| match index {
                0 => this
                    .bracketed(item, |this, _, c| this.expression(c))
                    .map(|(rest, list)| (rest, coefficients = list)),
                1 if is_modular => this.modulus(item).map(|(rest, modulus)| (rest, last = Some((true, modulus)))),
                1 => this.expression(item).map(|(rest, denominator)| (rest, last = Some((false, denominator)))),
                _ => Err(this.unexpected(item, "a closing bracket")),
            })?;
            (rest, coefficients, last)
        } else {
            self.flint_text(input)?
        };
        let x = self.intern("x", input, rest)?;
        let term = |(exponent, c): (u32, Node)| {
            let power = Node { span: c.span.clone(), kind: Kind::Term { coefficient: 1, name: x, exponent } };
            (false, Node { span: c.span.clone(), kind: Kind::Product(Box::new([(false, c), (false, power)])) })
        };
        let (_, sum) = self.node(input, rest, Kind::Sum((0..).zip(coefficients).map(term).collect()));
        Ok(match last {
            Some((true, modulus)) => self.node(input, rest, Kind::Modulo(Box::new([sum, modulus]))),
            Some((false, denominator)) => {
                self.node(input, rest, Kind::Product(Box::new([(false, sum), (true, denominator)])))
            }
            None => (rest, sum),
        })
    }

    fn flint_text(&mut self, input: &'a str) -> Result<(&'a str, Vec<Node>, Option<(bool, Node)>), nom::Err<Fault>> {
        let (mut rest, (length, modulus, _)) = (digit1, opt(preceded(char(' '), digit1)), tag("  ")).parse(input)?;
        let mut spans = Vec::new();
        let mut coefficient = recognize((opt(char::<_, Fault>('-')), digit1, opt((char('/'), digit1))));
        while let Ok((after, text)) = coefficient.parse(skip_spaces(rest)) {
            spans.push((text, after));
            rest = after;
        }
        // `1  -2` is a difference as well, and is read as one.
        let is_difference = modulus.is_none() && spans.iter().all(|(text, _)| text.starts_with('-'));
        if length.parse() != Ok(spans.len()) || !skip_spaces(rest).is_empty() || is_difference {
            return Err(nom::Err::Error(Fault(None)));
        }
        let literal = |this: &Self, text: &str, after: &'a str| -> Result<Node, nom::Err<Fault>> {
            let start = &this.plain.text[this.plain.text.len() - after.len() - text.len()..];
            let number =
                |digits| Ok(this.node(start, after, Kind::Number(Box::new(super::tokens::number(digits)?.1))).1);
            let parts = text
                .trim_start_matches('-')
                .split('/')
                .enumerate()
                .map(|(index, digits)| Ok((index > 0, number(digits)?)));
            let magnitude = this.node(start, after, Kind::Product(parts.collect::<Result<_, nom::Err<Fault>>>()?)).1;
            Ok(this.node(start, after, Kind::Sum(Box::new([(text.starts_with('-'), magnitude)]))).1)
        };
        let coefficients =
            spans.into_iter().map(|(text, after)| literal(self, text, after)).collect::<Result<_, _>>()?;
        self.characteristic =
            modulus.map(|text| literal(self, text, &input[length.len() + 1 + text.len()..])).transpose()?;
        Ok((rest, coefficients, self.characteristic.clone().map(|modulus| (true, modulus))))
    }
}

/// A prompt, then any `f(x) =`, then any `x ->`.
fn preamble(input: &str) -> Parsed<'_, ()> {
    let history = (
        alt((keyword("In"), keyword("Out"))),
        symbol("["),
        digit1,
        symbol("]"),
        alt((symbol(":="), symbol("="), symbol(":"))),
    );
    let prompts = (symbol("sage:"), symbol(">>>"), symbol("gp >"), symbol("?"), symbol(">"));
    let prompt = alt((recognize(history), recognize((symbol("%"), digit1, symbol("="))), alt(prompts)));
    let parameters = |open, close| delimited(symbol(open), is_not("()[]+-*^="), symbol(close));
    let target = (
        name,
        opt(alt((
            parameters("(", ")"),
            parameters("[", "]"),
            recognize((symbol("{"), parameters("(", ")"), symbol("}"))),
        ))),
    );
    let assignment = (target, alt((symbol(":="), symbol("="))));
    let arrow = (name, alt((symbol("|-->"), symbol("->"))));
    (opt(prompt), many0_count(assignment), opt(arrow)).map(drop).parse(input)
}

/// The bytes before the comma or bracket that ends an argument.
fn argument_length(input: &str) -> usize {
    let mut depth = 0;
    let ends = |byte: u8| {
        depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
        depth < 0 || (depth == 0 && byte == b',')
    };
    input.bytes().position(ends).unwrap_or(input.len())
}
