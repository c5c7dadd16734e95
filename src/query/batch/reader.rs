//! Finding the layout of a file, and then reading each row by it.

use super::cells::{Content, Separator, may_be_formula, unquoted};
use super::columns::{Columns, Sample};
use super::drawings;
use super::json::Objects;
use super::labels::Labels;
use super::lines::{Line, Lines};
use crate::Warning;
use crate::query::claim::is_inequality;
use crate::query::command::{Operands, Signature};
use crate::query::refusal::Outcome;
use crate::query::{Input, Refusal};

/// So many lines are looked at to choose a column.
const SAMPLE_LINES: usize = 50;
/// A quoted cell or a drawn formula runs over no more lines than this.
const MOST_JOINED: usize = 16;

/// The inputs of a file, from [`Query::batch`](crate::query::Query::batch).
///
/// An error with a [`line`](Refusal::line) is about that line alone. Any other is the last item.
pub struct Batch<L> {
    signature: Signature,
    origin: String,
    column: Option<String>,
    lines: Lines<L>,
    layout: Layout,
    labels: Labels,
    /// They go with the next input.
    warnings: Vec<Warning>,
}

enum Layout {
    Unseen,
    List,
    Table(Table),
    Json(Objects),
    Refused,
}

struct Table {
    separator: Separator,
    headings: Vec<String>,
    columns: Columns,
    width: usize,
}

impl<L: Iterator<Item = Outcome<String>>> Iterator for Batch<L> {
    type Item = Result<Input, Refusal>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Layout::Unseen = self.layout {
            self.layout = Layout::Refused;
            match self.find_layout() {
                Ok(layout) => self.layout = layout,
                Err(refusal) => return Some(Err(refusal)),
            }
        }
        let input = match self.layout {
            Layout::Json(_) => self.next_object().map(Ok),
            Layout::List => self.next_item().map(Ok),
            Layout::Table(_) => self.next_row(),
            Layout::Unseen | Layout::Refused => return None,
        };
        match input {
            Some(input) => Some(input.map(|input| Input { warnings: std::mem::take(&mut self.warnings), ..input })),
            None => {
                self.layout = Layout::Refused;
                self.lines.failure.take().map(Err)
            }
        }
    }

    /// There is about one input to a line. Only for JSON can there be more.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (
            0,
            self.lines
                .size_hint()
                .1
                .filter(|_| !matches!(self.layout, Layout::Json(_)))
                .map(|lines| lines + usize::from(self.lines.failure.is_some())),
        )
    }
}

impl<L: Iterator<Item = Outcome<String>>> Batch<L> {
    pub(in super::super) fn new(signature: Signature, origin: &str, column: Option<&str>, lines: L) -> Self {
        let layout =
            if let Operands::Json = signature.operands { Layout::Json(Objects::default()) } else { Layout::Unseen };
        let (origin, column) = (origin.to_owned(), column.map(str::to_owned));
        Self {
            signature,
            origin,
            column,
            lines: Lines::new(lines),
            layout,
            labels: Labels::default(),
            warnings: Vec::new(),
        }
    }

    /// How many lines have arrived and not been read. A scheduler can take that for the number of waiting inputs.
    pub fn waiting(&self) -> usize {
        self.lines.size_hint().0
    }

    fn input(&self, number: usize, texts: impl IntoIterator<Item = String>) -> Input {
        Input::named(texts.into_iter().map(|text| (self.origin.as_str(), text))).on_line(number)
    }

    /// The next line that says something, still in its place.
    fn peek_content(&mut self) -> Option<&Line> {
        while self.lines.peek(0, true)?.is_blank_or_comment() {
            self.lines.next();
        }
        self.lines.peek(0, true)
    }

    /// Takes the title and the headings off the top, and looks at the rows that follow.
    fn find_layout(&mut self) -> Outcome<Layout> {
        let mut top: Vec<Line> = Vec::new();
        while let Some(line) = self.peek_content().cloned().filter(|line| self.is_above_the_data(line.trimmed())) {
            top.extend((!is_decoration(line.trimmed())).then_some(line));
            self.lines.next();
        }
        let Some(first) = self.peek_content().cloned() else {
            let message = "there is no input here, only words";
            return top.first().map_or(Ok(Layout::List), |_| Err(Refusal::new(message)));
        };
        let last_of_top = top.last().map_or("", |line| &line.text);
        let splits =
            |separator: &Separator, row: &str| separator.split(row).iter().skip(1).any(|cell| !cell.is_empty());
        let is_shared =
            |separator: &Separator| splits(separator, last_of_top) && separator.split(&first.text).len() > 1;
        let is_in_first =
            |separator: &Separator| splits(separator, without_comment(&first.text)) || first.trimmed().starts_with('|');
        let shared = Separator::USUAL.into_iter().chain([Separator::Spaces]).find(is_shared);
        let is_one_column = shared.is_none() && !top.is_empty() && self.column.is_some();
        let separator = shared.or_else(|| Separator::USUAL.into_iter().find(is_in_first));
        let headings = shared.and_then(|separator| Some(separator.split(&top.pop()?.text))).unwrap_or_default();
        self.mention_titles(&top, separator.is_none());

        let Some(separator) = separator.or((self.column.is_some() && !is_one_column).then_some(Separator::Spaces))
        else {
            self.doubt_first_line(&first);
            return Ok(Layout::List);
        };
        let rows = self.sample(separator, headings.is_empty());
        if rows[0].iter().any(|cell| cell == ",") {
            return Ok(Layout::List);
        }
        let is_pair = matches!(self.signature.operands, Operands::Two)
            && rows[0].iter().filter(|cell| !cell.is_empty()).count() == 2;
        if headings.is_empty() && self.column.is_none() && matches!(separator, Separator::Character(',' | ';')) {
            let has_own_set = matches!(self.signature.operands, Operands::Claim) && is_inequality(&rows[0][0]);
            if is_pair || has_own_set || is_grouped_number(first.trimmed()) {
                return Ok(Layout::List);
            }
            if first.trimmed().bytes().all(|byte| byte.is_ascii_digit() || byte == b',') {
                self.warnings.push(Warning::new(
                    "column",
                    "the commas are read as separating columns, and not as part of a number",
                ));
            }
        }
        let columns = Sample { headings: &headings, rows: &rows }.choose(
            &self.signature,
            self.column.as_deref(),
            &mut self.warnings,
        )?;
        let width = if headings.is_empty() { rows[0].len() } else { headings.len() };
        Ok(Layout::Table(Table { separator, headings, columns, width }))
    }

    /// Whether a line is a title, a row of headings, or a rule.
    fn is_above_the_data(&self, line: &str) -> bool {
        if is_decoration(line)
            || self.column.as_deref().is_some_and(|column| {
                unquoted(line).eq_ignore_ascii_case(column) && Content::of(column) != Content::Number
            })
        {
            return true;
        }
        if Labels::is_worded(line) {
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

    /// The next line, with those that a quote or a drawing ties to it.
    fn next_joined(&mut self) -> Option<Line> {
        self.peek_content()?;
        let (mut line, count) = self.joined_at(0)?;
        self.lines.skip(count);
        while matches!(self.layout, Layout::List) && drawings::is_wrapped(&line.text) {
            let gap = usize::from(self.lines.peek(0, true).is_some_and(|next| next.trimmed().is_empty()));
            let follows_sign = line.text.trim_end().ends_with(['+', '-']);
            let rest = self.joined_at(gap).filter(|(rest, _)| follows_sign || drawings::is_continuation(&rest.text));
            let Some((rest, count)) = rest else { break };
            line.text.extend(["\n\n", &rest.text]);
            self.lines.skip(gap + count);
        }
        Some(line)
    }

    /// The same for a line further on, which stays in its place, and the number of lines in it.
    fn joined_at(&mut self, index: usize) -> Option<(Line, usize)> {
        let (mut line, is_list) = (self.lines.peek(index, true)?.clone(), matches!(self.layout, Layout::List));
        let mut count = 1;
        while count <= MOST_JOINED {
            let last = line.text.rsplit('\n').next().unwrap_or_default();
            let is_in_quotes = without_comment(&line.text).bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
            let next = self.lines.peek(index + count, is_in_quotes || (is_list && drawings::is_incomplete(last)));
            let belongs = |next: &&Line| is_in_quotes || (is_list && drawings::belong_together(&line.text, &next.text));
            let Some(next) = next.filter(belongs) else { break };
            line.text.extend(["\n", &next.text]);
            count += 1;
        }
        Some((line, count))
    }

    fn next_item(&mut self) -> Option<Input> {
        let line = std::iter::from_fn(|| self.next_joined()).find(|line| !is_decoration(line.trimmed()))?;
        if line.text.contains('\n') && !line.text.contains('"') {
            return Some(self.input(line.number, [line.text]));
        }
        let following = self.lines.peek(0, Labels::needs_following(line.trimmed())).map(Line::trimmed);
        let text = self.labels.strip(line.trimmed(), following, &mut self.warnings);
        let quoted = text.trim_end_matches([',', ';', '\t', ' ']);
        let is_pair = matches!(self.signature.operands, Operands::Two);
        let cells = Separator::USUAL
            .iter()
            .filter(|_| is_pair && text.contains(['"', '\t']))
            .map(|separator| separator.split(quoted));
        let texts = match cells.into_iter().find(|cells| cells.len() == 2) {
            Some(pair) => pair,
            None if text.starts_with(['"', '\'', '“', '`', '=']) => vec![unquoted(quoted)],
            None => vec![text.to_owned()],
        };
        Some(self.input(line.number, texts))
    }

    fn next_row(&mut self) -> Option<Outcome<Input>> {
        loop {
            let line = self.next_joined()?;
            let Layout::Table(Table { separator, headings, columns, width }) = &self.layout else { return None };
            let cells = separator.split(&line.text);
            if is_decoration(line.trimmed()) || cells == *headings {
                continue;
            }
            let refuse = |message: &str, help: &str| {
                Some(Err(Refusal { line: Some(line.number), ..Refusal::new(message).with_help(help) }))
            };
            if cells.iter().skip(*width).any(|cell| !cell.is_empty()) {
                return refuse(
                    "this row has more cells than the first",
                    "put a cell in quotes if it holds the separator",
                );
            }
            let cell = |column: usize| cells.get(column).filter(|cell| !cell.is_empty()).cloned();
            let Some(texts) = columns.operands.iter().map(|&column| cell(column)).collect::<Option<Vec<_>>>() else {
                return refuse("this row has no input", "its cell is empty or missing");
            };
            if ["total", "totals", "sum", "subtotal"].contains(&cells[0].trim_end_matches(':').to_lowercase().as_str())
            {
                let message =
                    format!("line {} looks like a row of totals, and is answered like any other", line.number);
                self.warnings.push(Warning::new("total", message));
            }
            // The product's own CSV has a semicolon between the items of a list.
            let is_own_list = headings.get(columns.operands[0]).is_some_and(|heading| heading == "operands")
                && !matches!(self.signature.operands, Operands::Two);
            let texts =
                texts.into_iter().map(|text| if is_own_list { format!("[{}]", text.replace(';', ",")) } else { text });
            let settings = columns.settings.iter().filter_map(|&(name, column)| Some((name, cell(column)?))).collect();
            return Some(Ok(Input { settings, ..self.input(line.number, texts) }));
        }
    }

    fn next_object(&mut self) -> Option<Input> {
        let Layout::Json(objects) = &mut self.layout else { return None };
        while objects.ready.is_empty() {
            match self.lines.next() {
                Some(line) if line.is_blank_or_comment() || line.trimmed().starts_with("```") => {}
                Some(line) => objects.push(&line),
                None => {
                    objects.finish();
                    break;
                }
            }
        }
        let object = objects.ready.pop_front()?;
        Some(self.input(object.number, [object.text]))
    }
}

fn without_comment(line: &str) -> &str {
    line.split(" #").next().unwrap_or(line)
}

/// A rule, a row of empty cells, or the frame of a table.
fn is_decoration(line: &str) -> bool {
    let is_frame = ["\\begin{tabular}", "\\end{tabular}", "\\hline", "\\toprule", "\\midrule", "\\bottomrule", "```"]
        .iter()
        .any(|start| line.starts_with(start));
    let is_rule =
        line.chars().all(|c| "-=_|+:,;\"\t ".contains(c)) && (line.len() > 2 || line.contains([',', ';', '"']));
    is_frame || is_rule || (line.len() <= 7 && line.trim_matches('"').to_lowercase().starts_with("sep="))
}

/// The likes of `1,000` and `12,345,678`, which the parser will explain.
fn is_grouped_number(line: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = line.split(',');
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first))
        && groups.clone().all(|group| group.len() == 3 && is_digits(group))
        && (groups.clone().count() > 1 || groups.any(|group| group.starts_with('0')))
}
