//! Cutting a row into cells, and telling what a cell holds.

use crate::query::question::claim::is_inequality;
use crate::{Expression, Rationals};

/// A longer cell is a formula without being looked at.
const LONGEST_WORDS: usize = 300;

/// The words that a formula can have.
const MATHEMATICAL_WORDS: [&str; 9] = ["mod", "sqrt", "phi", "sage", "out", "gap", "julia", "frac", "for"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Character(char),
    /// Two or more, as in a table that is lined up.
    Spaces,
}

impl Separator {
    /// In the order in which they are believed, since a cell may well hold a later one.
    pub const USUAL: [Self; 5] =
        [Self::Character('\t'), Self::Character('|'), Self::Character(';'), Self::Character('&'), Self::Character(',')];

    /// The cells, without their quotes. Nothing separates inside quotes or brackets.
    pub fn split(self, row: &str) -> Vec<String> {
        let row = match self {
            Self::Character('|') => row.trim().trim_matches('|'),
            Self::Character('&') => row.trim().trim_end_matches("\\hline").trim_end().trim_end_matches("\\\\"),
            _ => row,
        };
        let (mut cells, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0usize, false);
        for (place, c) in row.char_indices() {
            match c {
                '"' | '“' | '”' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ if depth == 0 && self.is_at(&row[start..place], &row[place..]) => {
                    cells.push(unquoted(&row[start..place]));
                    start = place + c.len_utf8();
                }
                _ => {}
            }
        }
        cells.push(unquoted(&row[start..]));
        cells
    }

    fn is_at(self, before: &str, text: &str) -> bool {
        let (before_ends, after) = (before.trim_end(), text.get(1..).unwrap_or("").trim_start());
        // A tab or an `&` may only be lining up the parts of one formula.
        let is_inside_formula = || {
            let is_label = self == Self::Character('\t') && before_ends.parse::<u64>().is_ok();
            let has_sign = after.starts_with('+') || after.starts_with("- ");
            before_ends.ends_with(['+', '-', '*', '=']) || after.starts_with(['*', '=']) || (has_sign && !is_label)
        };
        match self {
            Self::Spaces => text.starts_with("  ") && !before_ends.is_empty() && !is_inside_formula(),
            Self::Character(c @ ('\t' | '&')) => text.starts_with(c) && !is_inside_formula(),
            // LaTeX's `\,` and `\;` are spaces, and Sage's `|-->` an arrow.
            Self::Character(c) => text.starts_with(c) && !before.ends_with('\\') && !text.starts_with("|-->"),
        }
    }
}

/// Also takes away the `="…"` and the `'` that keep a spreadsheet from rounding a number.
pub fn unquoted(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let inside = |[open, close]: [&str; 2]| cell.strip_prefix(open)?.strip_suffix(close);
    match [["\"", "\""], ["=\"", "\""], ["“", "”"], ["'", "'"], ["`", "`"], ["'", ""]].into_iter().find_map(inside)
    {
        Some(inner) if inner.starts_with("=\"\"") => inner[1..].replace('"', ""),
        Some(inner) => inner.replace("\"\"", "\"").trim().to_owned(),
        None => cell.to_owned(),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Empty,
    Number,
    /// One short name, which is a polynomial as well as a heading.
    Name,
    /// Mathematics, though it may have a mistake in it.
    Formula,
    Words,
}

impl Content {
    pub fn of(cell: &str) -> Self {
        if cell.is_empty() {
            return Self::Empty;
        }
        if cell.bytes().all(|byte| byte.is_ascii_digit()) {
            return Self::Number;
        }
        if cell.len() > LONGEST_WORDS || is_inequality(cell) {
            return Self::Formula;
        }
        let is_letter = cell.chars().count() == 1 && cell.starts_with(char::is_alphabetic);
        if is_letter || is_greek(cell) {
            return Self::Name;
        }
        let names = Expression::parse(cell).ok().map(|parsed| parsed.names().count());
        let has_operator = cell.contains(['+', '^', '*', '²', '=']);
        match names {
            Some(0) if !cell.contains("Phi") => Self::Number,
            Some(0 | 1) if has_operator => Self::Formula,
            _ if has_prose(cell) || is_function_of_variable(cell) || matches!(cell, "#" | "№") => Self::Words,
            _ => Self::Formula,
        }
    }
}

/// Whether a word may as well be a product such as `ix`, a function such as `sin(x)`, or a lost value.
pub fn may_be_formula(word: &str) -> bool {
    let (name, is_call) = word.split_once('(').map_or((word, false), |(name, _)| (name, true));
    let is_heading = ["id", "no", "nr", "num", "val", "eq", "eqn", "fn"].contains(&name.to_lowercase().as_str());
    let is_short = (2..=3).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_short && !is_heading) || (is_call && name == "sqrt")
}

/// Whether it has a word of three letters or more that is no part of a formula, or is nothing but a short word.
fn has_prose(cell: &str) -> bool {
    let is_prose = |piece: &str| {
        let word = piece.trim_matches(|c: char| ".,:;!?*#()[]".contains(c));
        let is_word = word.chars().all(|c| c.is_alphabetic() || "-_'/".contains(c))
            && word.chars().filter(|c| c.is_alphabetic()).count() > 2;
        let is_known = || MATHEMATICAL_WORDS.contains(&word.to_lowercase().as_str()) || is_greek(word);
        is_word && !word.split(['-', '/']).all(|part| part.chars().count() <= 2) && !is_known()
    };
    cell.split_whitespace().any(is_prose) || cell.trim_end_matches('.').chars().all(char::is_alphabetic)
}

/// The likes of `f(x)`.
fn is_function_of_variable(cell: &str) -> bool {
    let is_name = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_alphabetic() || c == '_');
    cell.strip_suffix(')')
        .and_then(|call| call.split_once('('))
        .is_some_and(|(f, x)| is_name(f) && is_name(x) && f != x)
}

/// The parser takes any word for a variable, but is content only with a Greek letter.
fn is_greek(word: &str) -> bool {
    word.len() > 2
        && word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && Expression::parse(word)
            .is_ok_and(|parsed| parsed.variable(&Rationals) == Ok(Some(word)) && parsed.warnings(&Rationals).is_empty())
}
