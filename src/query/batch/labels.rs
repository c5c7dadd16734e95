//! The marks that number the items of a list.

use super::cells::Content;
use crate::Warning;

/// Follows the numbering, to tell a label from a factor that looks like one.
#[derive(Default)]
pub struct Labels {
    /// The label of the line before.
    label: Option<u64>,
    /// The number that the line before started with, if it was not taken as a label.
    leading_number: Option<u64>,
    /// How many lines in a row have started with a dash and a space.
    dashes: usize,
    count: usize,
}

impl Labels {
    /// Whether the line starts with the likes of `Exercise 2:`, `Q2.`, `2a)` or `(ii)`.
    pub fn is_worded(line: &str) -> bool {
        after_worded_label(line).is_some()
    }

    /// Whether only the next line can tell a label from a factor.
    pub fn needs_following(line: &str) -> bool {
        line.starts_with("(a) ") || line.starts_with("(i) ")
    }

    /// The line without `2.`, `2)`, `(2)`, `[2]`, `2:`, `b)`, `(b)`, a worded label or a bullet in front.
    pub fn strip<'a>(&mut self, line: &'a str, following: Option<&str>, warnings: &mut Vec<Warning>) -> &'a str {
        self.count += 1;
        if let Some(rest) = after_worded_label(line)
            .or_else(|| line.strip_prefix("(i) ").filter(|_| following.is_some_and(|next| next.starts_with("(ii)"))))
        {
            return rest;
        }
        let (mark, rest) = line.split_once([' ', '\t']).map_or(("", line), |(mark, rest)| (mark, rest.trim_start()));
        // `1. - x` is how some systems print 1 − x, so there a sign counts only in a list that has begun.
        let may_have_sign = self.label.is_some() || mark.ends_with(':') || (mark.ends_with(')') && !mark.contains('('));
        let starts_operand = !rest.is_empty()
            && !rest.starts_with(['*', '/', '^', '=', '·', '×', ',', ';'])
            && !starts_relation(rest)
            && (may_have_sign || !(rest.starts_with('+') || rest.starts_with("- ")))
            && (mark != "(a)" || following.is_some_and(|next| next.starts_with("(b)")));
        let core = mark.trim_start_matches(['(', '[']).trim_end_matches([')', ']', '.', ':']);
        let (number, previous) = (position(core).filter(|_| starts_operand), self.label.take());
        let is_in_turn = number
            .is_some_and(|number| previous.map_or(number <= 1, |previous| Some(number) == previous.checked_add(1)));

        let is_numeral = core.starts_with(|c: char| c.is_ascii_digit());
        let is_label = number.is_some()
            && match mark.replacen(core, "", 1).as_str() {
                ")" | ":" | ".)" | "." => true,
                // These are products as well.
                "()" | "[]" => is_in_turn || (is_numeral && !rest.starts_with('(')),
                _ => false,
            };
        self.doubt_bare_marks(mark, leading_number(line).filter(|_| !is_label), warnings);
        if !is_label {
            return if matches!(mark, "*" | "•" | "◦" | "‣" | "\\item") { rest } else { line };
        }
        if !is_in_turn && is_numeral && (mark.ends_with('.') || mark.starts_with(['(', '['])) {
            warnings
                .push(Warning::new("label", format!("`{mark}` is read as the number of an item, and not as a factor")));
        }
        self.label = number;
        rest
    }

    /// `2 x` and `- x` are formulas, but a column of them may be a list.
    fn doubt_bare_marks(&mut self, mark: &str, number: Option<u64>, warnings: &mut Vec<Warning>) {
        if number.is_some()
            && std::mem::replace(&mut self.leading_number, number).and_then(|n| n.checked_add(1)) == number
        {
            let message = "lines start with consecutive numbers, which are read as part of each formula; \
                           to number them, write `1. ` or `1) `";
            warnings.push(Warning::new("label", message));
        }
        self.leading_number = number;
        self.dashes += usize::from(mark == "-");
        if self.dashes == 2 && self.count == 2 {
            warnings.push(Warning::new("label", "the dash that each line starts with is read as a minus sign"));
        }
    }
}

/// In `(2) > x` the bracket is a side.
fn starts_relation(text: &str) -> bool {
    let first_word = text.split_whitespace().next().unwrap_or_default();
    first_word.starts_with(['<', '>', '≤', '≥', '≠', '⩽', '⩾'])
        || ["!=", "\\le", "\\ge", "\\ne"]
            .iter()
            .any(|sign| first_word.starts_with(sign) && !first_word.starts_with("\\left"))
}

fn after_worded_label(line: &str) -> Option<&str> {
    let end = [": ", ". ", ") ", ":\t", ".\t", ")\t"]
        .iter()
        .filter_map(|end| line.find(end))
        .min()
        .filter(|&end| end < 20)?;
    let (label, rest) = (line[..end].to_lowercase(), line[end + 2..].trim_start());
    let (word, number) = label.split_at(label.find(|c: char| c.is_ascii_digit()).unwrap_or(label.len()));
    let is_numbered = !number.is_empty() && number.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
    let is_label = match word.trim_start_matches('(').trim_end() {
        "exercise" | "problem" | "question" | "example" | "ex" | "q" => is_numbered,
        // `(2a) x` is a product, and `2a) x` is nothing else.
        "" => word.is_empty() && number.ends_with(char::is_alphabetic) && is_numbered && line[end..].starts_with(')'),
        roman => number.is_empty() && ["ii", "iii", "iv", "vi", "vii", "viii"].contains(&roman),
    };
    let has_formula = matches!(Content::of(rest), Content::Number | Content::Name | Content::Formula);
    (is_label && has_formula).then_some(rest)
}

/// The 2 in `2 x`, `2.x`, `(2)x`, `1.2 x` and `2 - x`.
fn leading_number(line: &str) -> Option<u64> {
    let line = line.strip_prefix('(').unwrap_or(line);
    let (mark, rest) = line.split_at(line.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let is_set_off = mark.ends_with('.') || rest.starts_with([' ', ')']);
    let is_followed = !rest[usize::from(rest.starts_with(')'))..].trim_start().starts_with(['+', '*', '/', '^', ',']);
    mark.trim_end_matches('.').rsplit('.').next()?.parse().ok().filter(|_| is_set_off && is_followed)
}

/// The place in a list of `7` or of `g`.
fn position(label: &str) -> Option<u64> {
    match label.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(u64::from(letter.to_ascii_lowercase() - b'a') + 1),
        digits => label.parse().ok().filter(|_| digits.len() <= 9 && digits[0].is_ascii_digit()),
    }
}
