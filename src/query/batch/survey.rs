//! Looking at the top of a file to tell a list from a table, and to choose the table's columns.

use super::cells::{Content, Separator, may_be_formula, unquoted};
use super::columns::{Columns, Sample};
use super::labels::Labels;
use super::lines::{Line, Lines, is_decoration, without_comment};
use crate::query::Refusal;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::claim::is_inequality;
use crate::query::question::refusal::Outcome;
use crate::{Statement, Warning};

/// So many lines are looked at to choose a column.
const SAMPLE_LINES: usize = 50;

pub struct Table {
    pub separator: Separator,
    pub headings: Vec<String>,
    pub columns: Columns,
    pub width: usize,
}

pub struct Survey<'a, L> {
    pub signature: &'a Signature,
    /// The column that was asked for.
    pub column: Option<&'a str>,
    pub lines: &'a mut Lines<L>,
    pub warnings: &'a mut Vec<Warning>,
}

impl<L: Iterator<Item = Outcome<String>>> Survey<'_, L> {
    /// Takes the title and the headings off the top, and looks at the rows that follow. A list has no table.
    pub fn table(mut self) -> Outcome<Option<Table>> {
        let mut top = self.take_top();
        let Some(first) = self.lines.peek_content().cloned() else {
            return if top.is_empty() { Ok(None) } else { Err(Refusal::new("there is no input here, only words")) };
        };
        let shared = top.last().and_then(|last| shared_separator(&last.text, &first.text));
        let separator = shared.or_else(|| separator_of(&first));
        let is_one_headed_column = shared.is_none() && !top.is_empty();
        let headings = shared.and_then(|separator| Some(separator.split(&top.pop()?.text))).unwrap_or_default();
        self.mention_titles(&top, separator.is_none());

        let must_have_columns = self.column.is_some() && !is_one_headed_column;
        let Some(separator) = separator.or(must_have_columns.then_some(Separator::Spaces)) else {
            self.doubt_first_line(&first);
            return Ok(None);
        };
        let rows = self.sample(separator, headings.is_empty());
        if rows[0].iter().any(|cell| cell == ",") {
            return Ok(None);
        }
        let is_bare = headings.is_empty() && self.column.is_none();
        if is_bare && separator != Separator::Character('\t') && self.is_one_statement(first.trimmed(), &rows[0][0]) {
            return Ok(None);
        }
        if is_bare && matches!(separator, Separator::Character(',' | ';')) {
            if self.is_one_input(first.trimmed(), &rows[0]) {
                return Ok(None);
            }
            if first.trimmed().bytes().all(|byte| byte.is_ascii_digit() || byte == b',') {
                let message = "the commas are read as separating columns, and not as part of a number";
                self.warnings.push(Warning::new("column", message));
            }
        }
        let columns = Sample { headings: &headings, rows: &rows }.choose(self.signature, self.column, self.warnings)?;
        let width = if headings.is_empty() { rows[0].len() } else { headings.len() };
        Ok(Some(Table { separator, headings, columns, width }))
    }

    /// The titles and headings, without the rules between them.
    fn take_top(&mut self) -> Vec<Line> {
        let mut top = Vec::new();
        while let Some(line) = self.lines.peek_content().cloned().filter(|line| self.is_above_the_data(line.trimmed()))
        {
            top.extend((!is_decoration(line.trimmed())).then_some(line));
            self.lines.next();
        }
        top
    }

    /// Whether the commas of a line belong to its input: a pair, a claim with its set, or a number in groups.
    fn is_one_input(&self, line: &str, cells: &[String]) -> bool {
        let has_own_comma = match self.signature.operands {
            Operands::Two => cells.iter().filter(|cell| !cell.is_empty()).count() == 2,
            Operands::Claim | Operands::Condition => is_inequality(&cells[0]),
            _ => false,
        };
        has_own_comma || is_grouped_number(line)
    }

    /// Whether the bars, commas and `&` of a line are those of a claim. `1, x > 0` and `a, x > 0` are labelled rows.
    fn is_one_statement(&self, line: &str, first_cell: &str) -> bool {
        let is_label = match Content::of(first_cell) {
            Content::Name => line.matches(first_cell).count() == 1,
            content => content == Content::Number,
        };
        let unnumbered = Labels::default().strip(without_comment(line), None, &mut Vec::new());
        matches!(self.signature.operands, Operands::Claim | Operands::Condition)
            && (line.starts_with('|') || !is_label)
            && unnumbered.parse::<Statement>().is_ok()
    }

    /// Whether a line is a title, a row of headings, or a rule.
    fn is_above_the_data(&self, line: &str) -> bool {
        if is_decoration(line)
            || self.column.is_some_and(|column| {
                unquoted(line).eq_ignore_ascii_case(column) && Content::of(column) != Content::Number
            })
        {
            return true;
        }
        if Labels::is_worded(line) || (line.contains('=') && self.is_one_statement(line, line)) {
            return false;
        }
        let cells = Separator::USUAL
            .iter()
            .chain(&[Separator::Spaces])
            .map(|separator| separator.split(without_comment(line)))
            .find(|cells| cells.len() > 1);
        let cells = cells.unwrap_or_else(|| vec![unquoted(without_comment(line))]);
        let contents: Vec<_> =
            cells.iter().map(|cell| Content::of(cell)).filter(|content| *content != Content::Empty).collect();
        let is_usual_variable = |cell: &String| matches!(cell.as_str(), "x" | "X" | "t" | "T" | "i" | "j" | "k");
        match (&contents[..], self.signature.operands) {
            _ if contents.iter().any(|content| matches!(content, Content::Number | Content::Formula)) => false,
            ([Content::Name], operands) if !cells[0].is_empty() => {
                matches!(operands, Operands::Integer | Operands::Number(_) | Operands::Two)
            }
            ([Content::Words], _) if may_be_formula(&cells[0]) => false,
            ([Content::Name, Content::Name], Operands::Two) => !cells.iter().all(is_usual_variable),
            _ => true,
        }
    }

    /// A heading needs no remark, but a title with mathematics in it may say something that matters.
    fn mention_titles(&mut self, titles: &[Line], is_list: bool) {
        let is_heading = |line: &&Line| {
            is_list
                && !line.text.contains(|c: char| c.is_ascii_digit() || "+^=".contains(c))
                && !line.text.to_lowercase().split(' ').any(|word| word == "over")
        };
        if let Some(title) = titles.iter().find(|line| !is_heading(line)) {
            let text: String = title.trimmed().escape_debug().take(60).collect();
            self.warnings
                .push(Warning::new("title", format!("line {} is passed over as a title: {text}", title.number)));
        }
    }

    /// One letter at the top of a list that never uses it again is more likely its heading.
    fn doubt_first_line(&mut self, first: &Line) {
        let name = unquoted(first.trimmed());
        if Content::of(&name) == Content::Name
            && self.lines.peek(1, false).is_some_and(|next| !next.text.contains(&name))
        {
            let message = format!("`{name}` is read as a polynomial; if it is a heading, give --column {name}");
            self.warnings.push(Warning::new("title", message));
        }
        if name.split('-').map(str::len).eq([4, 2, 2]) && Content::of(&name) == Content::Number {
            self.warnings.push(Warning::new("title", format!("`{name}` is read as a subtraction, and not as a date")));
        }
    }

    /// The first rows. One row of bare numbers does not show whether its first is a label, so a second is waited for.
    fn sample(&mut self, separator: Separator, has_no_headings: bool) -> Vec<Vec<String>> {
        let mut rows: Vec<Vec<String>> = Vec::new();
        let needs_second =
            has_no_headings && self.column.is_none() && !matches!(self.signature.operands, Operands::Two);
        for index in 0..SAMPLE_LINES {
            let may_wait =
                needs_second && rows.len() == 1 && rows[0].iter().all(|cell| Content::of(cell) == Content::Number);
            let Some(line) = self.lines.peek(index, may_wait) else { break };
            if index == 0 || !(line.is_blank_or_comment() || is_decoration(line.trimmed())) {
                rows.push(separator.split(&line.text));
            }
        }
        rows
    }
}

fn splits(separator: Separator, row: &str) -> bool {
    separator.split(row).iter().skip(1).any(|cell| !cell.is_empty())
}

/// What cuts both the headings and the first row into cells.
fn shared_separator(headings: &str, first: &str) -> Option<Separator> {
    let mut candidates = Separator::USUAL.into_iter().chain([Separator::Spaces]);
    candidates.find(|&separator| splits(separator, headings) && separator.split(first).len() > 1)
}

fn separator_of(row: &Line) -> Option<Separator> {
    let is_framed = row.trimmed().starts_with('|');
    Separator::USUAL.into_iter().find(|&separator| is_framed || splits(separator, without_comment(&row.text)))
}

/// The likes of `1,000` and `12,345,678`, which the parser will explain.
fn is_grouped_number(line: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = line.split(',');
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first))
        && groups.clone().all(|group| group.len() == 3 && is_digits(group))
        && (groups.clone().count() > 1 || groups.any(|group| group.starts_with('0')))
}
