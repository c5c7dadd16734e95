//! The implicit products that are more likely a lost superscript, a second input or another notation.

use nom::Parser;
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{opt, recognize};

use super::grammar::Grammar;
use crate::algebra::Warning;
use crate::text::read::syntax::{Kind, Node};
use crate::text::read::tokens::{Fault, skip_spaces};

/// The most digits of a number that a message repeats.
const MAX_QUOTED: usize = 20;

fn is_number(node: &Node) -> bool {
    matches!(node.kind, Kind::Number(_))
}

impl Grammar<'_> {
    /// Refuses or doubts `left` times `right`, which was read from `start` up to `rest`.
    pub fn check_juxtaposition(
        &mut self,
        left: &Node,
        start: &str,
        right: &Node,
        rest: &str,
    ) -> Result<(), nom::Err<Fault>> {
        let (before, next) = (&self.plain.text[left.range()], skip_spaces(start));
        let gap = &start[..start.len() - next.len()];
        if is_number(left) && before.ends_with('.') && !gap.is_empty() {
            let message = format!("`{before}` is read as a factor; if it numbers an item of a list, take it away");
            self.warn(Warning::new("label", message));
        }
        let objection = second_input(gap)
            .filter(|_| self.depth.is_outermost())
            .or_else(|| stray_number(is_number(left) && !before.contains('.'), next))
            .or_else(|| other_notation(before, start, right).filter(|_| is_number(left)));
        objection.map_or(Ok(()), |(message, help)| Err(self.fault(start, rest, message, Some(help))))
    }
}

/// A message and its help.
type Objection = Option<(&'static str, String)>;

fn object(message: &'static str, help: impl Into<String>) -> Objection {
    Some((message, help.into()))
}

fn second_input(gap: &str) -> Objection {
    if gap.contains(['\n', '\r']) {
        object("an operator is missing at the line break", "this is one input; give --file for one input a line")
    } else if gap.contains('\t') {
        object("an operator is missing at the tab", "this is one input; give --file for a table")
    } else {
        None
    }
}

/// `1 000` and `x 2`.
fn stray_number(follows_integer: bool, next: &str) -> Objection {
    const MESSAGE: &str = "an operator is missing before this number";
    let (_, digits) = recognize((opt(char::<_, Fault>('.')), digit1)).parse(next).ok()?;
    if follows_integer && digits.len() == 3 && !digits.starts_with('.') {
        return object(MESSAGE, "write a long number with nothing between its digits");
    }
    let digits = &digits[..digits.len().min(MAX_QUOTED)];
    object(MESSAGE, format!("write ^{digits} for a lost superscript, or *{digits}"))
}

/// After a `number`: the mixed fraction `2½`, the repeating decimal `0.1(6)` and the power of ten `2e-3`.
fn other_notation(number: &str, start: &str, right: &Node) -> Objection {
    let is_fraction = matches!(&right.kind, Kind::Product(parts) if parts.iter().all(|(_, part)| is_number(part)));
    let is_power_of_ten = (one_of::<_, _, Fault>("eE"), one_of("+-"), digit1).parse(start).is_ok();
    if is_fraction && skip_spaces(start).starts_with("frac") {
        object("a number before a fraction is ambiguous", "put + or * between them")
    } else if number.contains('.') && start.starts_with('(') && is_number(right) {
        object("this is ambiguous: a repeating decimal, or a product", "write a fraction, or put * between them")
    } else if is_power_of_ten {
        let help = "give a number a point, as in 2.0e-3, or put * before the variable";
        object("this is ambiguous: a power of ten, or the variable e", help)
    } else {
        None
    }
}
