//! Reading each row of a file by its layout.

use super::cells::{Separator, unquoted};
use super::drawings;
use super::json::Objects;
use super::labels::Labels;
use super::lines::{Line, Lines, is_decoration, without_comment};
use super::survey::{Survey, Table};
use crate::Warning;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::refusal::Outcome;
use crate::query::{Input, Refusal};

/// A quoted cell or a drawn formula runs over no more lines than this.
const MAX_JOINED: usize = 16;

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

impl<L: Iterator<Item = Outcome<String>>> Iterator for Batch<L> {
    type Item = Result<Input, Refusal>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Layout::Unseen = self.layout {
            self.layout = Layout::Refused;
            let Self { signature, column, lines, warnings, .. } = self;
            match (Survey { signature, column: column.as_deref(), lines, warnings }).table() {
                Ok(table) => self.layout = table.map_or(Layout::List, Layout::Table),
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
        let max_lines = self.lines.size_hint().1.filter(|_| !matches!(self.layout, Layout::Json(_)));
        (0, max_lines.map(|lines| lines + usize::from(self.lines.failure.is_some())))
    }
}

impl<L: Iterator<Item = Outcome<String>>> Batch<L> {
    pub(crate) fn new(signature: Signature, origin: &str, column: Option<&str>, lines: L) -> Self {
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

    /// The next line, with those that a quote or a drawing ties to it.
    fn next_joined(&mut self) -> Option<Line> {
        self.lines.peek_content()?;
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
        while count <= MAX_JOINED {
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
