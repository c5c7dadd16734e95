//! The text of an inequality.

use std::ops::Range;

use super::refusal::{Outcome, Refusal};
use super::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Relation {
    pub is_greater: bool,
    pub is_strict: bool,
}

const AT_LEAST: Relation = Relation { is_greater: true, is_strict: false };
const AT_MOST: Relation = Relation { is_greater: false, is_strict: false };
const ABOVE: Relation = Relation { is_greater: true, is_strict: true };
const BELOW: Relation = Relation { is_greater: false, is_strict: true };

/// A spelling comes before those that it starts with.
const SIGNS: [(Relation, &[&str]); 4] = [
    (AT_LEAST, &[">=", "=>", "≥", "⩾", "≧", "\\geqslant", "\\geqq", "\\geq", "\\ge"]),
    (AT_MOST, &["<=", "=<", "≤", "⩽", "≦", "\\leqslant", "\\leqq", "\\leq", "\\le"]),
    (ABOVE, &[">", "＞", "\\gt"]),
    (BELOW, &["<", "＜", "\\lt"]),
];
/// What brings in the set.
const CONDITIONS: [&str; 12] =
    ["\\text{", "\\mbox{", "\\forall", "∀", "for", "on", "if", "when", "whenever", "where", "with", "over"];

/// An inequality, as texts.
pub struct Claim {
    /// The larger side, and the smaller.
    pub sides: [Source; 2],
    pub is_strict: bool,
    pub set: Option<Source>,
}

/// Whether a text has a sign of inequality in it, and so is a claim for `prove`.
pub fn is_inequality(text: &str) -> bool {
    !signs_in(text).is_empty()
}

/// Whether `word` stands at `place` and is not part of a longer one.
pub fn stands_at(text: &str, place: usize, word: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let Some(after) = text[place..].strip_prefix(word) else { return false };
    let runs_on = word.ends_with(is_letter) && after.starts_with(is_letter);
    let is_a_tail = word.starts_with(is_letter) && text[..place].ends_with(|c: char| is_letter(c) || c == '\\');
    !runs_on && !is_a_tail
}

/// The signs of inequality, but not the `>` of a prompt or an arrow.
fn signs_in(text: &str) -> Vec<(Range<usize>, Relation)> {
    let mut signs: Vec<(Range<usize>, Relation)> = Vec::new();
    for (place, _) in text.match_indices(|c: char| "<>=\\".contains(c) || !c.is_ascii()) {
        let before = text[..place].trim_end_matches([' ', '>']);
        let is_prompt = before.is_empty() || ["\n", "gp", "gap", "julia"].iter().any(|prompt| before.ends_with(prompt));
        if is_prompt || text[..place].ends_with('-') || signs.last().is_some_and(|(span, _)| place < span.end) {
            continue;
        }
        let spelt = |(relation, spellings): (Relation, &[&str])| {
            spellings.iter().find(|sign| stands_at(text, place, sign)).map(|sign| (place..place + sign.len(), relation))
        };
        signs.extend(SIGNS.into_iter().find_map(spelt));
    }
    signs
}

/// The pieces between the signs, and the signs.
pub fn chain(text: &str) -> (Vec<&str>, Vec<Relation>) {
    let signs = signs_in(text);
    let starts = [0].into_iter().chain(signs.iter().map(|(span, _)| span.end));
    let ends = signs.iter().map(|(span, _)| span.start).chain([text.len()]);
    (
        starts.zip(ends).map(|(start, end)| &text[start..end]).collect(),
        signs.iter().map(|(_, relation)| *relation).collect(),
    )
}

/// Where the set begins: at a word that brings it in, or at a comma outside all brackets.
fn start_of_set(text: &str) -> Option<usize> {
    let mut depth = 0;
    let starts = |&(place, c): &(usize, char)| {
        // LaTeX's `\,` is a space, and the comma of `1,5` is part of a number unless an inequality follows.
        let is_in_number =
            || text[place + 1..].starts_with(|c: char| c.is_ascii_digit()) && !is_inequality(&text[place..]);
        let is_comma = c == ',' && depth == 0 && !text[..place].ends_with('\\') && !is_in_number();
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        is_comma || (place > 0 && !c.is_ascii_digit() && CONDITIONS.iter().any(|word| stands_at(text, place, word)))
    };
    text.char_indices().find(starts).map(|(place, _)| place)
}

impl Claim {
    pub fn split(source: &Source) -> Outcome<Self> {
        let part = |text: &str| Source::new(&source.origin, text);
        let (statement, set) = source.text.split_at(start_of_set(&source.text).unwrap_or(source.text.len()));
        let set = (!set.trim_matches([',', ' ', '\n']).is_empty()).then(|| part(set));
        let (sides, relation) = match chain(statement.trim_end().trim_end_matches([',', '?'])) {
            (pieces, signs) if signs.is_empty() => ([pieces[0], "0"], AT_LEAST),
            (pieces, signs) if signs.len() == 1 => ([pieces[0], pieces[1]], signs[0]),
            _ => {
                let help = "prove each on its own, and give the set after `for` or with --on";
                return Err(Refusal::new("this is a chain of inequalities").with_help(help));
            }
        };
        let [left, right] = sides.map(part);
        Ok(Self {
            sides: if relation.is_greater { [left, right] } else { [right, left] },
            is_strict: relation.is_strict,
            set,
        })
    }
}
