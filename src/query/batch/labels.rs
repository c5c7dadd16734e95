//! The marks that number the items of a list.

use crate::Warning;

/// Follows the numbering, to tell a label from a factor that looks like one.
#[derive(Default)]
pub struct Labels {
    /// The label of the line before.
    label: Option<u64>,
    /// The number that the line before started with, where only a space came after it.
    leading_number: Option<u64>,
    /// How many lines in a row have started with a dash and a space.
    dashes: usize,
    count: usize,
}

impl Labels {
    /// The line without `2.`, `2)`, `(2)`, `[2]`, `2:`, `b)`, `(b)` or a bullet in front.
    pub fn strip<'a>(&mut self, line: &'a str, warnings: &mut Vec<Warning>) -> &'a str {
        self.count += 1;
        let (mark, rest) = line.split_once([' ', '\t']).map_or(("", line), |(mark, rest)| (mark, rest.trim_start()));
        let starts_operand = !rest.is_empty()
            && !rest.starts_with(['+', '*', '/', '^', '=', '·', '×', ',', ';'])
            && !rest.starts_with("- ");
        let core = mark.trim_start_matches(['(', '[']).trim_end_matches([')', ']', '.', ':']);
        let (number, previous) = (position(core).filter(|_| starts_operand), self.label.take());
        let is_in_turn = number
            .is_some_and(|number| previous.map_or(number <= 1, |previous| Some(number) == previous.checked_add(1)));
        self.doubt_bare_marks(mark, number.filter(|_| core == mark && mark.parse::<u64>().is_ok()), warnings);

        let is_numeral = core.starts_with(|c: char| c.is_ascii_digit());
        let is_label = number.is_some()
            && match mark.replacen(core, "", 1).as_str() {
                ")" | ":" | ".)" | "." => true,
                // These are products as well.
                "()" | "[]" => is_in_turn || (is_numeral && !rest.starts_with('(')),
                _ => false,
            };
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
            let message =
                "lines start with consecutive numbers, which are read as factors; to number them, write 1. or 1)";
            warnings.push(Warning::new("label", message));
        }
        self.leading_number = number;
        self.dashes += usize::from(mark == "-");
        if self.dashes == 2 && self.count == 2 {
            warnings.push(Warning::new("label", "the dash that each line starts with is read as a minus sign"));
        }
    }
}

/// The place in a list of `7` or of `g`.
fn position(label: &str) -> Option<u64> {
    match label.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(u64::from(letter.to_ascii_lowercase() - b'a') + 1),
        digits => label.parse().ok().filter(|_| digits.len() <= 9 && digits[0].is_ascii_digit()),
    }
}
