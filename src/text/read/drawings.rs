//! Formulas that are drawn on several lines, with exponents above and fractions stacked.
//!
//! SymPy's `pprint`, Maxima, Mathematica and numpy print these. Read line by line, `x²` would lose its exponent
//! without a trace, so a drawing is either read in full or refused.

use std::ops::Range;

pub const COMPLAINT: &str = "this seems to have exponents on the line above, or stacked fractions, that do not line up";
pub const HELP: &str = "keep the spaces at the start of each line, or print it on one line: print in SymPy, \
                        display2d: false in Maxima, InputForm in Mathematica";

/// A drawing with more cells or lines than this is not read.
const MAX_CELLS: usize = 1 << 20;
const MAX_LINES: usize = 16;

pub enum Layout {
    /// Ordinary text, perhaps wrapped.
    Linear,
    Read(String),
    Unreadable,
}

pub fn on_one_line(source: &str) -> Layout {
    if !is_drawn(source) {
        return Layout::Linear;
    }
    // A long formula goes on after a blank line, and Mathematica marks that with `>`.
    let lines: Vec<&str> = source.lines().map(str::trim_end).collect();
    let blocks = lines.split(|line| line.is_empty()).filter(|block| !block.is_empty());
    let Some(parts) = blocks.map(|block| Drawing::new(block)?.read_all()).collect::<Option<Vec<_>>>() else {
        return Layout::Unreadable;
    };
    let parts: Vec<&str> = parts.iter().map(|part| part.trim().trim_start_matches("> ").trim_start()).collect();
    let is_joined = |pair: &[&str]| pair[0].ends_with(['+', '-']) || pair[1].starts_with(['+', '-']);
    if parts.windows(2).all(is_joined) { Layout::Read(parts.join(" ")) } else { Layout::Unreadable }
}

/// Whether there are several lines with no power written on them, and one of them is a fraction bar or looks like
/// the exponents of the next.
fn is_drawn(source: &str) -> bool {
    if !source.is_ascii() && source.contains('↪') {
        return true;
    }
    if memchr::memchr(b'\n', source.trim().as_bytes()).is_none() {
        return false;
    }
    if is_ascii_bracket_drawing(source) {
        return true;
    }
    if source.contains(['^', '²', '³', '\\']) || source.contains("**") {
        return false;
    }
    let lines: Vec<&str> =
        source.lines().filter(|line| !line.trim().is_empty() && !line.trim().starts_with('#')).collect();
    let has_bar = |line: &&str| {
        line.contains(['─', '⎛']) || line.contains("--") || line.split_whitespace().all(|word| word == "-")
    };
    let is_only_numbers = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
    let follows_operator =
        |index: usize| index > 0 && lines[index - 1].trim_end().ends_with(['+', '-', '*', '/', ',', '(']);
    let is_over_a_gap = |(index, pair): (usize, &[&str])| {
        let is_raised = is_only_numbers(pair[0]) && pair[1].contains(|c: char| c.is_alphabetic() || c == ')');
        // A single number may also be the last term of a wrapped line.
        is_raised && (!follows_operator(index) || pair[0].starts_with("  "))
    };
    let is_stacked = |triple: &[&str]| {
        is_only_numbers(triple[2])
            && triple[1].contains('-')
            && !triple[1].trim_end().ends_with(['+', '*'])
            && Drawing::new(triple).is_some_and(|drawing| drawing.has_short_bar())
    };
    lines.iter().any(has_bar) || lines.windows(2).enumerate().any(is_over_a_gap) || lines.windows(3).any(is_stacked)
}

/// SymPy without Unicode draws a tall bracket as `/` over `\`.
fn is_ascii_bracket_drawing(source: &str) -> bool {
    let lines: Vec<&[u8]> = source.lines().take(MAX_LINES).map(str::as_bytes).collect();
    let opens = |top: usize, column: usize| {
        let mut below = lines[top + 1..].iter().map(|line| line.get(column));
        lines[top][column] == b'/' && below.find(|mark| *mark != Some(&b'|')) == Some(Some(&b'\\'))
    };
    let is_top = |line: &[u8]| line.contains(&b'\\') && !line.contains(&b'^') && !line.contains(&b'{');
    (0..lines.len()).any(|top| is_top(lines[top]) && (0..lines[top].len()).any(|column| opens(top, column)))
}

struct Drawing {
    rows: Vec<Vec<char>>,
    width: usize,
}

impl Drawing {
    fn new(lines: &[&str]) -> Option<Self> {
        let width = lines.iter().map(|line| line.chars().count()).max()?;
        let is_in_reach = lines.len() <= MAX_LINES && width * lines.len() <= MAX_CELLS;
        let row = |line: &&str| {
            line.chars()
                .map(|c| if c == '\u{a0}' { ' ' } else { c })
                .chain(std::iter::repeat(' '))
                .take(width)
                .collect()
        };
        (is_in_reach && !lines.iter().any(|line| line.contains(['\t', '↪'])))
            .then(|| Self { rows: lines.iter().map(row).collect(), width })
    }

    fn read_all(&self) -> Option<String> {
        self.read(0..self.rows.len(), 0..self.width)
    }

    /// Whether the middle one of three rows has a dash with something right above and right below it.
    fn has_short_bar(&self) -> bool {
        (0..self.width)
            .any(|column| self.rows[1][column] == '-' && self.has_ink(0..1, column) && self.has_ink(2..3, column))
    }

    fn has_ink(&self, rows: Range<usize>, column: usize) -> bool {
        self.rows[rows].iter().any(|row| row[column] != ' ')
    }

    /// The bracket that is drawn over several rows of this column.
    fn tall_bracket(&self, rows: Range<usize>, column: usize) -> Option<char> {
        let marks: String = self.rows[rows].iter().map(|row| row[column]).filter(|c| !" ⎜⎟|".contains(*c)).collect();
        match marks.as_str() {
            "⎛⎝" | "/\\" => Some('('),
            "⎞⎠" | "\\/" => Some(')'),
            _ => None,
        }
    }

    /// The row that a formula starts on. A fraction starts with its bar.
    fn baseline(&self, rows: Range<usize>, mut columns: Range<usize>) -> Option<usize> {
        let first = columns
            .find(|&column| self.has_ink(rows.clone(), column) && self.tall_bracket(rows.clone(), column).is_none())?;
        let inked: Vec<usize> = rows.filter(|&row| self.rows[row][first] != ' ').collect();
        match inked[..] {
            [only] => Some(only),
            _ => inked.into_iter().rfind(|&row| matches!(self.rows[row][first], '-' | '─')),
        }
    }

    /// One rectangle of the drawing. Every mark in it must find its place.
    fn read(&self, rows: Range<usize>, columns: Range<usize>) -> Option<String> {
        let baseline = self.baseline(rows.clone(), columns.clone())?;
        let (above, below, line) = (rows.start..baseline, baseline + 1..rows.end, &self.rows[baseline]);
        let (mut text, mut column) = (String::new(), columns.start);
        while column < columns.end {
            let run = |belongs: &dyn Fn(usize) -> bool| {
                column..(column..columns.end).find(|&next| !belongs(next)).unwrap_or(columns.end)
            };
            let is_inked = |rows: &Range<usize>, span: &Range<usize>| {
                span.clone().any(|column| self.has_ink(rows.clone(), column))
            };
            let bar = run(&|next| matches!(line[next], '-' | '─'));
            let exponent = run(&|next| line[next] == ' ' && self.has_ink(above.clone(), next));
            if let Some(bracket) = self.tall_bracket(rows.clone(), column) {
                text.push(bracket);
                column += 1;
            } else if is_inked(&below, &bar) {
                let [numerator, denominator] = [&above, &below].map(|rows| self.read(rows.clone(), bar.clone()));
                text += &format!("(({})/({}))", numerator?, denominator?);
                column = bar.end;
            } else if !exponent.is_empty() {
                if is_inked(&below, &exponent) || !text.ends_with(|c: char| c.is_alphanumeric() || c == ')') {
                    return None;
                }
                text += &format!("^({}) ", self.read(above.clone(), exponent.clone())?);
                column = exponent.end;
            } else if self.has_ink(above.clone(), column) || self.has_ink(below.clone(), column) || bar.len() > 1 {
                return None;
            } else {
                text.push(line[column]);
                column += 1;
            }
        }
        Some(text)
    }
}
