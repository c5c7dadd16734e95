//! The part of the grammar that starts with a word: functions, variables and generators.

use nom::Parser;
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};

use super::gap;
use super::grammar::{Grammar, closer_of, starts_operand};
use crate::text::print::names::is_greek;
use crate::text::read::syntax::{Kind, Node};
use crate::text::read::tokens::{Fault, Parsed, argument_length, name, number, skip_spaces, symbol};

const CYCLOTOMIC: [&str; 7] =
    ["Phi", "polcyclo", "Cyclotomic", "cyclotomic", "cyclotomic_poly", "cyclotomic_polynomial", "CyclotomicPolynomial"];

/// Functions that have no value here. Before an argument, none of these is a variable.
const TRANSCENDENTAL: [&str; 44] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "asin", "acos", "atan",
    "acot", "asinh", "acosh", "atanh", "arcsin", "arccos", "arctan", "arccot", "arcsinh", "arccosh", "arctanh",
    "arsinh", "arcosh", "artanh", "tg", "ctg", "cosec", "sinc", "exp", "ln", "log", "lg", "erf", "floor", "ceil",
    "ceiling", "round", "sgn", "sign",
];
const NOT_POLYNOMIAL: [&str; 8] = ["abs", "min", "max", "cbrt", "re", "im", "arg", "conj"];
pub const CLAIM_FUNCTIONS: &str = "a claim may have + - * /, rational powers, roots, abs, min and max";
/// Names that may be a variable or a function.
const FUNCTION_LIKE: [&str; 16] =
    ["f", "g", "h", "p", "q", "F", "G", "H", "P", "Q", "Gamma", "gamma", "zeta", "beta", "phi", "psi"];

/// Whether a word is the name of a function, and so of no variable.
pub fn is_function(word: &str) -> bool {
    let others = ["sqrt", "frac", "nthroot", "Rabs", "Rmin", "Rmax", "binom", "binomial", "factorial", "Rational"];
    TRANSCENDENTAL.iter().chain(&NOT_POLYNOMIAL).chain(&others).any(|known| known.eq_ignore_ascii_case(word))
}

/// The well-known function that a word starts with, if an argument comes with it: `ln x`, `log_2(x)`, `sin^2 x`, `sinx`.
fn applied_function<'w>(word: &'w str, following: &str) -> Option<&'w str> {
    let is_known =
        |name: &&str| TRANSCENDENTAL.iter().chain(&NOT_POLYNOMIAL).any(|known| known.eq_ignore_ascii_case(name));
    let stem = &word[..word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(word.len())];
    let exponent = (symbol("^"), opt(one_of("({")), opt(char('-')), digit1, opt(one_of(")}")));
    let after_power = recognize(exponent).parse(following).map_or(following, |(rest, _)| rest);
    let has_argument = starts_operand(after_power) || skip_spaces(after_power).starts_with('|');
    Some(stem)
        .filter(|stem| has_argument && is_known(stem))
        .or_else(|| word.strip_suffix('x').filter(|stem| stem.len() > 1 && is_known(stem)))
}

/// Whether a word is too long for a variable that is multiplied by the bracket after it.
fn is_unknown_function(word: &str, following: &str) -> bool {
    let is_long_word = word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_greek(word);
    is_long_word && following.starts_with(['(', '['])
}

impl<'a> Grammar<'a> {
    fn arguments(
        &mut self,
        start: &str,
        input: &'a str,
        counts: std::ops::RangeInclusive<usize>,
    ) -> Parsed<'a, Vec<Node>> {
        let (rest, items) = self.bracketed(input, |this, _, item| this.expression(item))?;
        if counts.contains(&items.len()) {
            Ok((rest, items))
        } else {
            Err(self.fault(start, rest, "wrong number of arguments", None))
        }
    }

    /// What starts with a word: a function, or else a variable or generator.
    pub fn named(&mut self, start: &'a str, input: &'a str, word: &str) -> Parsed<'a, Node> {
        let is_call = closer_of(skip_spaces(input)).is_some();
        let quotient = |[above, below]: [Node; 2]| Kind::Product(Box::new([(false, above), (true, below)]));
        if let Some((rest, size)) = gap::field_size(input).filter(|_| word == "Z") {
            return self.primitive_element(start, rest, size);
        }
        self.has_radical |= word.to_lowercase().starts_with("sqrt");
        let (rest, kind) = match word {
            "binom" => {
                let (rest, n) = self.latex_argument(input)?;
                self.latex_argument(rest).map(|(rest, k)| (rest, Kind::Factorial(Box::new([n, k]))))?
            }
            "binomial" | "Binomial" | "comb" if is_call => {
                self.arguments(start, input, 2..=2).map(|(rest, pair)| (rest, Kind::Factorial(pair.into())))?
            }
            "factorial" | "Factorial" if is_call => {
                self.arguments(start, input, 1..=1).map(|(rest, n)| (rest, Kind::Factorial(n.into())))?
            }
            "Pol" | "Polrev" if is_call => return self.coefficient_vector(start, input, word == "Pol"),
            "frac" => {
                let (rest, above) = self.latex_argument(input)?;
                self.latex_argument(rest).map(|(rest, below)| (rest, quotient([above, below])))?
            }
            "Rational" | "Fraction" if is_call => self
                .arguments(start, input, 2..=2)
                .map(|(rest, mut pair)| (rest, quotient([pair.remove(0), pair.remove(0)])))?,
            "sqrt" | "Sqrt" => self
                .nested(|this| this.primary(input))
                .map(|(rest, radicand)| (rest, Kind::Sqrt(Box::new(radicand))))?,
            _ if is_call && CYCLOTOMIC.contains(&word) => self.cyclotomic(start, input)?,
            "Mod" | "ZmodpZObj" | "ZmodnZObj" if is_call => self.residue(start, input)?,
            "Poly" | "PurePoly" if is_call => return self.wrapped_polynomial(start, input),
            // Sage's name for the generator of QQ[sqrt(2)].
            _ if word.strip_prefix("sqrt").is_some_and(|digits| digits.parse::<u64>().is_ok()) => {
                self.primary(&start["sqrt".len()..]).map(|(rest, radicand)| (rest, Kind::Sqrt(Box::new(radicand))))?
            }
            _ if let Some(Ok(("", order))) = word.strip_prefix("Phi_").map(number) => {
                let (rest, argument) = if is_call { self.arguments(start, input, 1..=1)? } else { (input, Vec::new()) };
                let (_, order) = self.node(start, input, Kind::Number(Box::new(order)));
                (rest, Kind::Cyclotomic([order].into_iter().chain(argument).collect()))
            }
            _ if let Some(function) = applied_function(word, input) => {
                if self.claim.is_active {
                    let message = format!("the function `{function}` is out of scope: {CLAIM_FUNCTIONS}");
                    return Err(self.fault(start, input, message, None));
                }
                let help = "a coefficient is an exact number, and the variable has whole powers only".to_owned();
                return Err(self.fault(
                    start,
                    input,
                    format!("the function `{function}` is not polynomial"),
                    Some(help),
                ));
            }
            _ if is_unknown_function(word, input) && self.claim.is_active => {
                return Err(self.fault(start, input, format!("unknown function: {CLAIM_FUNCTIONS}"), None));
            }
            _ if is_unknown_function(word, input) => {
                let help = "the functions are Phi, sqrt, binomial, Mod, Pol and Polrev; for a product write *";
                return Err(self.fault(start, input, "unknown function", Some(help.to_owned())));
            }
            _ => {
                let name = self.intern(word, start, input)?;
                // In x(x + 1) the bracket has the name in it.
                let argument = input.strip_prefix('(').filter(|_| FUNCTION_LIKE.contains(&word));
                self.names[usize::from(name)].is_applied |=
                    argument.is_some_and(|inner| !inner[..argument_length(inner)].contains(word));
                (input, Kind::Name(name))
            }
        };
        Ok(self.node(start, rest, kind))
    }

    /// `Mod(3, 7)`.
    fn residue(&mut self, start: &str, input: &'a str) -> Parsed<'a, Kind> {
        let item = |this: &mut Self, index, item| if index == 0 { this.expression(item) } else { this.modulus(item) };
        let (rest, items) = self.bracketed(input, item)?;
        let pair = items.try_into().map_err(|_| self.fault(start, rest, "Mod takes a value and a modulus", None))?;
        Ok((rest, Kind::Modulo(pair)))
    }

    /// Maxima's `%i`, or a constant of its that is in no domain here.
    pub fn maxima_constant(&mut self, start: &'a str, rest: &'a str, word: &str) -> Parsed<'a, Node> {
        if word != "i" {
            let help = Some("only exact algebraic numbers can be coefficients".to_owned());
            return Err(self.fault(start, rest, format!("the constant `%{word}` is not in any domain"), help));
        }
        self.has_radical = true;
        let minus_one = self.node(start, rest, Kind::Number(Box::new(num_bigint::BigInt::from(-1).into()))).1;
        Ok(self.node(start, rest, Kind::Sqrt(Box::new(minus_one))))
    }

    /// `Phi(12)`, `Phi(12, x)` and `Phi(12)(x)`.
    fn cyclotomic(&mut self, start: &str, input: &'a str) -> Parsed<'a, Kind> {
        let (rest, arguments) = self.arguments(start, input, 1..=2)?;
        if arguments.len() == 2 || !rest.starts_with('(') {
            return Ok((rest, Kind::Cyclotomic(arguments.into())));
        }
        let Ok((after, (_, variable, _))) = (symbol("("), name, symbol(")")).parse(rest) else {
            let help = "write Phi(n, f) to substitute, or Phi(n)*(f) to multiply".to_owned();
            return Err(self.fault(start, rest, "the bracket after this is ambiguous", Some(help)));
        };
        let variable = Kind::Name(self.intern(&variable, rest, after)?);
        Ok((after, Kind::Cyclotomic(arguments.into_iter().chain([self.node(rest, after, variable).1]).collect())))
    }

    /// A group, or one character as in `\frac12`.
    fn latex_argument(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let input = skip_spaces(input);
        match recognize(satisfy::<_, _, Fault>(|c| c.is_ascii_digit())).parse(input) {
            Ok((rest, digit)) => Ok(self.node(input, rest, Kind::Number(Box::new(number(digit)?.1)))),
            Err(_)
                if input.starts_with(|c: char| c.is_ascii_alphabetic())
                    && !name(input).is_ok_and(|(_, word)| is_greek(&word)) =>
            {
                let name = self.intern(&input[..1], input, &input[1..])?;
                Ok(self.node(input, &input[1..], Kind::Name(name)))
            }
            Err(_) => self.nested(|this| this.primary(input)),
        }
    }
}
