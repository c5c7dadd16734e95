//! What other systems print around an expression: prompts, assignments and `Poly(…)`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::is_not;
use nom::character::complete::{digit1, one_of};
use nom::combinator::{not, opt, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};

use super::grammar::Grammar;
use crate::algebra::{Budget, Error, Result, Warning};
use crate::poly::PolynomialRing;
use crate::rings::Rationals;
use crate::text::Domain;
use crate::text::domains::{sizes, spellings};
use crate::text::evaluate::polynomial;
use crate::text::read::depth::Depth;
use crate::text::read::normalise::Plain;
use crate::text::read::syntax::{Kind, Node, Tree};
use crate::text::read::tokens::{Fault, Parsed, argument_length, failure, keyword, name, skip_spaces, symbol};

/// The tree of a text that stands `depth` brackets deep in another, and the domain that it names.
pub fn parse(text: &str, depth: Depth) -> Result<(Tree, Option<Domain>)> {
    read_whole(Plain::new(text)?, depth, |grammar| grammar.statement())
}

/// The same for any rule of the grammar.
pub fn read_whole(
    plain: Plain,
    depth: Depth,
    rule: impl FnOnce(&mut Grammar) -> Result<Node, nom::Err<Fault>>,
) -> Result<(Tree, Option<Domain>)> {
    let mut grammar = Grammar::new(&plain, depth);
    let root = rule(&mut grammar).map_err(|fault| match fault {
        nom::Err::Failure(Fault(Some(error))) => *error,
        _ => plain.error(0..plain.text.len(), "expected a polynomial or a number", None),
    })?;
    let Grammar { names, characteristic, polynomial_modulus, domain, has_radical, warnings, .. } = grammar;
    let tree =
        Tree { plain, names, root, is_deep: depth.is_roomy, is_built: false, has_radical, warnings, fixed: None };

    let prime = |node: Node| {
        let n = polynomial::integer(&tree, &node, "expected an integer", &Budget::default())?;
        sizes::residues(&n).map_err(|error| tree.error(node.range(), error.to_string(), None))
    };
    let domain = match (polynomial_modulus, characteristic.map(prime).transpose()?) {
        (Some((span, name)), characteristic) => {
            let (generator, modulus) = (tree.names[usize::from(name)].text.clone(), tree.plain.text[span].to_owned());
            Some(Domain::Extension { characteristic, generator, modulus })
        }
        (None, _) if matches!(domain, Some(Domain::Finite { .. })) => domain,
        (None, Some(characteristic)) => Some(Domain::Finite { characteristic, degree: 1, generator: None }),
        (None, None) => domain,
    };
    Ok((tree, domain))
}

/// A domain may hold an expression that names a domain again, so the depth goes on counting.
pub fn domain(text: &str, depth: Depth) -> Result<Domain> {
    spellings::parse(text, &|inner| {
        let (tree, _) = parse(inner, depth)?;
        polynomial::Evaluator::new(&PolynomialRing::new(Rationals), &tree, &Budget::default())?.polynomial(&tree.root)
    })
}

impl<'a> Grammar<'a> {
    /// The whole text.
    fn statement(&mut self) -> Result<Node, nom::Err<Fault>> {
        let text = self.plain.text.as_str();
        let (start, _) = many0_count(assignment).parse(after_prompt(text))?;
        let start = after_arrow(start).unwrap_or(start);
        if skip_spaces(start).is_empty() {
            return Err(self.fault(start, "", "the input is empty: expected a polynomial or a number", None));
        }
        let (rest, node) = self.list_or_expression(start)?;
        if skip_spaces(rest).starts_with("..") {
            return Err(self.fault(rest, "", "dots stand for digits or terms that are missing", None));
        }
        let (rest, _) = opt((symbol("="), symbol("?"))).parse(rest)?;
        let (end, _) = many0_count(alt((symbol(";"), symbol(":"), symbol("."), symbol(",")))).parse(rest)?;
        if skip_spaces(end).is_empty() { Ok(node) } else { Err(self.unexpected(rest, "an operator")) }
    }

    pub fn list_or_expression(&mut self, input: &'a str) -> Parsed<'a, Node> {
        match self.coefficient_list(input) {
            Err(nom::Err::Error(_)) => self.expression(input),
            list => list,
        }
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
        if let Some(Domain::Finite { characteristic, .. }) = &self.domain
            && value.largest_coefficient().is_some_and(|n| n.magnitude() >= characteristic)
        {
            let message = "these coefficients are ambiguous: galois prints integer codes for the field's elements";
            let help = "print it with repr='poly', or write each in the generator: in GF(3^2) the code 4 is α + 1";
            return Err(self.fault(start, rest, message, Some(help.to_owned())));
        }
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
        let named = domain(&text.trim().trim_matches(['\'', '"']).replace("ZZ_I", "QQ_I"), self.depth);
        let blame = |error| match error {
            Error::Limit(_) => failure(error),
            _ => self.fault(start, rest, format!("in this domain: {error}"), None),
        };
        match named.map_err(blame)? {
            Domain::Finite { characteristic, degree: 1, .. } => {
                let (_, modulus) =
                    self.node(start, rest, Kind::Number(Box::new(num_bigint::BigInt::from(characteristic).into())));
                self.characteristic.get_or_insert_with(|| modulus.clone());
                Ok((rest, Some(modulus)))
            }
            Domain::Finite { characteristic, degree, generator } => {
                let generator = generator.or_else(|| Some("alpha".to_owned()));
                self.domain = Some(Domain::Finite { characteristic, degree, generator });
                Ok((rest, None))
            }
            domain => {
                if let Domain::Extension { generator, .. } = &domain
                    && self.names.iter().any(|name| name.text == *generator)
                    && !text.split(|c: char| !c.is_alphanumeric()).any(|word| word == generator)
                {
                    self.warn(Warning::new(
                        "generator",
                        format!("`{generator}` is read as the generator of the domain"),
                    ));
                }
                self.domain = Some(domain);
                Ok((rest, None))
            }
        }
    }
}

pub fn after_prompt(input: &str) -> &str {
    let history = (
        alt((keyword("In"), keyword("Out"))),
        symbol("["),
        digit1,
        symbol("]"),
        opt((symbol("//"), name)),
        alt((symbol(":="), symbol("="), symbol(":"))),
    );
    let maxima = (symbol("(%"), one_of("io"), digit1, symbol(")"));
    let prompts =
        (symbol("sage:"), symbol(">>>"), symbol("gp >"), symbol("gap>"), symbol("julia>"), symbol("?"), symbol(">"));
    let mut prompt =
        alt((recognize(history), recognize(maxima), recognize((symbol("%"), digit1, symbol("="))), alt(prompts)));
    prompt.parse(input).map_or(input, |(rest, _)| rest)
}

/// `f(x) =`: the name, and whether it has parameters.
pub fn assignment(input: &str) -> Parsed<'_, (String, bool)> {
    let parameters = |open, close| delimited(symbol(open), is_not("()[]+-*^="), symbol(close));
    let target = (
        name,
        opt(alt((
            parameters("(", ")"),
            parameters("[", "]"),
            recognize((symbol("{"), parameters("(", ")"), symbol("}"))),
        ))),
    );
    let signed = terminated(target, (alt((symbol(":="), symbol("="))), not(symbol("?"))));
    signed.map(|(name, parameters)| (name, parameters.is_some())).parse(input)
}

/// What is left after `x ->`.
pub fn after_arrow(input: &str) -> Option<&str> {
    (name, alt((symbol("|-->"), symbol("->")))).parse(input).ok().map(|(rest, _)| rest)
}
