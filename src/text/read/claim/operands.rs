//! What an expression may have only inside a claim: bars, `abs`, `min`, `max`, higher roots, and keywords after it.

use num_bigint::BigInt;

use super::lookahead::{after_sign, is_bar_of_or, opens_clause, rest_of_side, starts_keyword, word};
use crate::algebra::Warning;
use crate::text::read::expression::grammar::{Grammar, closer_of, starts_operand};
use crate::text::read::syntax::{Function, Kind, Node};
use crate::text::read::tokens::{Fault, Parsed, skip_spaces};

impl<'a> Grammar<'a> {
    /// Whether what comes after an operand is a factor with no sign before it.
    pub fn starts_factor(&self, input: &str) -> bool {
        if !self.claim.is_active {
            return starts_operand(input);
        }
        match skip_spaces(input).bytes().next() {
            next if next == self.claim.closer => false,
            Some(b'|') => !is_bar_of_or(input),
            _ => starts_operand(input) && !starts_keyword(input) && !opens_clause(input),
        }
    }

    pub fn ends_side(&self, input: &str) -> bool {
        skip_spaces(if self.claim.is_active { rest_of_side(input) } else { input }).is_empty()
    }

    /// Skips the type in Lean's `(2 : ℝ)`.
    pub fn after_cast(&self, input: &'a str) -> &'a str {
        let cast = after_sign(input, &[":"]).and_then(|rest| after_sign(rest, &["Real", "R"]));
        cast.filter(|rest| self.claim.is_active && after_sign(rest, &[")"]).is_some()).unwrap_or(input)
    }

    /// In `1/2x`, which runs from `start` to `rest`, the last factor stands above the line.
    pub fn doubt_denominator(&mut self, start: &str, factor: &str, rest: &str) {
        if self.claim.is_active && !factor.starts_with(' ') {
            let [before, factor] =
                [self.span(start, factor), self.span(factor, rest)].map(|span| &self.plain.text[span]);
            let message =
                format!("`{before}{factor}` is read as ({before})*{factor}; put a longer denominator in brackets");
            self.warn(Warning::new("denominator", message));
        }
    }

    pub fn claim_primary(&mut self, input: &'a str) -> Result<Option<(&'a str, Node)>, nom::Err<Fault>> {
        if !self.claim.is_active {
            return Ok(None);
        }
        if input.starts_with('|') {
            return self.between_bars(input).map(Some);
        }
        let start = input.strip_prefix("Real.").unwrap_or(input);
        let name = word(start);
        let after = &start[name.len()..];
        let (rest, kind) = match name {
            _ if after.starts_with(|c: char| c.is_ascii_digit() || c == '_') => return Ok(None),
            "sqrt" | "Sqrt" => self.argument(input, after).map(|(rest, node)| (rest, Kind::Sqrt(Box::new(node))))?,
            "abs" | "Abs" | "Rabs" => {
                self.argument(input, after).map(|(rest, node)| (rest, Kind::Call(Function::Abs, [node].into())))?
            }
            "min" | "Min" | "Rmin" => self.extremum(after, Function::Min)?,
            "max" | "Max" | "Rmax" => self.extremum(after, Function::Max)?,
            "cbrt" => {
                let three = self.node(input, after, Kind::Number(Box::new(BigInt::from(3).into()))).1;
                self.root(input, after, three)?
            }
            "nthroot" => {
                let (rest, index) = self.nested(|this| this.primary(after))?;
                self.root(input, rest, index)?
            }
            _ if starts_keyword(input) => return Err(self.unexpected(input, "a number, a variable or a bracket")),
            _ => return Ok(None),
        };
        Ok(Some(self.node(input, rest, kind)))
    }

    fn between_bars(&mut self, input: &'a str) -> Parsed<'a, Node> {
        let (rest, inner) = self.until(b'|', |this| this.expression(&input[1..]))?;
        let after = self.close(input, rest, "|")?;
        // `|2|x| - 1|` is |2|·x·|−1| as well.
        if after.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(') && rest_of_side(after).contains('|') {
            let help = "write abs(...), or put * after a closing bar".to_owned();
            return Err(self.fault(rest, after, "this bar may open an absolute value or close one", Some(help)));
        }
        Ok(self.node(input, after, Kind::Call(Function::Abs, [inner].into())))
    }

    /// A bracket, or as in Lean the one number or name that follows.
    fn argument(&mut self, call: &str, input: &'a str) -> Parsed<'a, Node> {
        let (rest, node) = self.nested(|this| this.primary(input))?;
        let is_number = matches!(node.kind, Kind::Number(_));
        let runs_on = rest.starts_with('^') || (is_number && rest.starts_with(|c: char| c.is_ascii_alphabetic()));
        if runs_on && closer_of(skip_spaces(input)).is_none() {
            let [name, argument] = [word(call), &self.plain.text[node.range()]];
            self.warn(Warning::new(
                "argument",
                format!("`{name}` takes only `{argument}`; put a longer argument in brackets"),
            ));
        }
        Ok((rest, node))
    }

    /// `min(a, b, c)`, or Lean's `min a b`.
    fn extremum(&mut self, input: &'a str, function: Function) -> Parsed<'a, Kind> {
        let (rest, first) = self.nested(|this| this.primary(input))?;
        match first.kind {
            Kind::List(items) if !items.is_empty() => Ok((rest, Kind::Call(function, items))),
            _ => self
                .nested(|this| this.primary(rest))
                .map(|(rest, second)| (rest, Kind::Call(function, [first, second].into()))),
        }
    }

    /// The radicand that comes next, to the power `1/index`.
    fn root(&mut self, call: &str, input: &'a str, index: Node) -> Parsed<'a, Kind> {
        let (rest, radicand) = self.argument(call, input)?;
        let like = |node: &Node, kind| Node { span: node.span.clone(), kind };
        let one = like(&index, Kind::Number(Box::new(BigInt::ONE.into())));
        let exponent = like(&index, Kind::Product(Box::new([(false, one), (true, index.clone())])));
        // The sum keeps a radicand of two letters whole.
        let base = Node { span: radicand.span.clone(), kind: Kind::Sum(Box::new([(false, radicand)])) };
        Ok((rest, Kind::Power(Box::new([base, exponent]))))
    }
}
