//! The text of the set that an inequality is claimed on.

use std::ops::Bound;

use super::claim::{Relation, chain, is_inequality, stands_at};
use super::refusal::{Outcome, Refusal};
use super::source::Source;
use crate::{BigRational, Budget, Interval, PolynomialRing, Rationals};

/// Words and LaTeX in a set that add nothing to it.
const FILLERS: [&str; 29] = [
    "\\text", "\\mbox", "\\mathbb", "\\forall", "\\left", "\\right", "\\qquad", "\\quad", "\\in", "∀", "∈", "whenever",
    "when", "where", "with", "over", "for", "on", "if", "in", "all", "any", "every", "each", "the", "real", "reals",
    "numbers", "interval",
];
const INFINITIES: [&str; 7] = ["oo", "inf", "infinity", "infty", "\\infty", "∞", "+infinity"];

/// The interval that a text names, and the variable that it names it by.
pub fn read_set(source: &Source, budget: &Budget) -> Outcome<(Interval, Option<String>)> {
    let mut reader = SetReader { source, budget, ends: [None, None], variable: None };
    let text = without_fillers(&source.text);
    let conditions = text.replace("\\land", "&").replace("\\wedge", "&").replace(" and ", "&").replace('∧', "&");
    let separators: &[char] = if is_inequality(&conditions) { &['&', ',', ';'] } else { &['&'] };
    conditions.split(separators).try_for_each(|condition| reader.condition(condition.trim()))?;
    let [lower, upper] = reader.ends.map(|end| end.unwrap_or(Bound::Unbounded));
    Ok((Interval::new((lower, upper))?, reader.variable))
}

fn without_fillers(text: &str) -> String {
    let (mut plain, mut place) = (String::new(), 0);
    while let Some(c) = text[place..].chars().next() {
        let spacing = ["\\,", "\\;", "\\ ", "$", "~"];
        let filler = FILLERS.iter().chain(&spacing).find(|word| stands_at(text, place, word));
        plain.push(if filler.is_some() { ' ' } else { c });
        place += filler.map_or(c.len_utf8(), |word| word.len());
    }
    // The braces of `\text{for all}` are left empty.
    let plain = plain
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .replace("{ }", " ")
        .replace("{}", " ")
        .replace("{R}", " R");
    plain.trim_matches([' ', ',', '.', '?']).to_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Lower,
    Upper,
}

struct SetReader<'a> {
    source: &'a Source,
    budget: &'a Budget,
    ends: [Option<Bound<BigRational>>; 2],
    variable: Option<String>,
}

impl SetReader<'_> {
    fn refusal(&self) -> Refusal {
        let shown: String = self.source.text.trim().escape_debug().take(80).collect();
        Refusal::new(format!("the set `{shown}` is not understood"))
            .with_help("write the likes of [0, 1), (0, oo), x > 0 or 0 <= x <= 1")
    }

    /// Takes the word as the variable, if it can be one.
    fn names_variable(&mut self, word: &str) -> bool {
        let source = Source::new("", word.trim());
        let parsed = source.parse().ok().filter(|_| {
            !word.contains(['+', '-', '*', '/', '^', '(', '|'])
                && !word.trim().starts_with(|c: char| c.is_ascii_digit())
        });
        let name = parsed.as_ref().and_then(|operand| operand.expression.variable(&Rationals).ok()?);
        name.is_some_and(|name| self.variable.get_or_insert_with(|| name.to_owned()) == name)
    }

    fn condition(&mut self, text: &str) -> Outcome<()> {
        let (pieces, signs) = chain(text);
        if signs.is_empty() {
            return self.named_set(text);
        }
        let unsigned = |piece: &str| {
            let piece = piece.trim();
            piece
                .strip_prefix('|')
                .and_then(|rest| rest.strip_suffix('|'))
                .or_else(|| piece.strip_prefix("abs(")?.strip_suffix(')'))
                .map(str::to_owned)
        };
        for (pair, Relation { is_greater, is_strict }) in pieces.windows(2).zip(signs) {
            let [larger, smaller] = if is_greater { [pair[0], pair[1]] } else { [pair[1], pair[0]] };
            if self.names_variable(larger) {
                self.set_end(End::Lower, smaller, is_strict)?;
            } else if self.names_variable(smaller) {
                self.set_end(End::Upper, larger, is_strict)?;
            } else if unsigned(smaller).is_some_and(|inner| self.names_variable(&inner)) {
                self.set_end(End::Lower, &format!("-({larger})"), is_strict)?;
                self.set_end(End::Upper, larger, is_strict)?;
            } else {
                return Err(self.refusal());
            }
        }
        Ok(())
    }

    /// An interval in brackets, the line or a sign, perhaps beside the variable.
    fn named_set(&mut self, text: &str) -> Outcome<()> {
        let (words, brackets) = text.split_at(text.find(['[', '(', ']']).unwrap_or(text.len()));
        for word in words.split_whitespace() {
            match word {
                "R" | "RR" | "ℝ" | "\\R" | "Reals" | "line" => {}
                "positive" | "nonnegative" | "non-negative" => self.set_end(End::Lower, "0", word == "positive")?,
                "negative" => self.set_end(End::Upper, "0", true)?,
                _ if word.len() > 1 && !word.starts_with('\\') && word.chars().all(|c| c.is_ascii_uppercase()) => {
                    return Err(self.refusal());
                }
                "Z" | "N" | "Q" | "C" | "integers" | "integer" => return Err(self.refusal()),
                _ if self.names_variable(word) => {}
                _ => return Err(self.refusal()),
            }
        }
        if brackets.is_empty() {
            return Ok(());
        }
        let inside = brackets[1..].strip_suffix([']', ')', '[']).ok_or_else(|| self.refusal())?;
        let [lower, upper] = Source::new("", inside).split_pair().map_err(|_| self.refusal())?;
        self.set_end(End::Lower, &lower.text, !brackets.starts_with('['))?;
        self.set_end(End::Upper, &upper.text, !brackets.ends_with(']'))
    }

    fn set_end(&mut self, side: End, text: &str, is_open: bool) -> Outcome<()> {
        let word = text.trim().to_lowercase();
        let bound = if INFINITIES.contains(&word.trim_start_matches(['+', '-', '−', ' '])) {
            if word.starts_with(['-', '−']) != (side == End::Lower) {
                return Err(Refusal::new("the interval is empty"));
            }
            Bound::Unbounded
        } else {
            let source = Source::new(&self.source.origin, text.trim());
            let value = source.parse()?.evaluate(&PolynomialRing::new(Rationals), self.budget)?;
            if !value.is_constant() {
                return Err(self.refusal());
            }
            let end = value.into_coefficients().pop().unwrap_or_default();
            if is_open { Bound::Excluded(end) } else { Bound::Included(end) }
        };
        self.ends[side as usize].replace(bound).map_or(Ok(()), |_| Err(self.refusal()))
    }
}
