//! Numbered lines, with a look ahead that never waits for more input unless it is told to.

use std::collections::VecDeque;

use crate::query::Refusal;
use crate::query::question::refusal::Outcome;

#[derive(Clone)]
pub struct Line {
    pub number: usize,
    /// With the spaces that it starts with, which may line it up with the next.
    pub text: String,
}

impl Line {
    pub fn trimmed(&self) -> &str {
        self.text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
    }

    /// A row of headings may start with `#` too, as the name of its first column.
    pub fn is_blank_or_comment(&self) -> bool {
        let text = self.trimmed();
        text.is_empty() || text.strip_prefix('#').is_some_and(|rest| !rest.starts_with([',', ';', '\t']))
    }
}

pub struct Lines<L> {
    source: std::iter::Fuse<L>,
    ahead: VecDeque<Line>,
    count: usize,
    /// Why the source ended early.
    pub failure: Option<Refusal>,
}

impl<L: Iterator<Item = Outcome<String>>> Lines<L> {
    pub fn new(source: L) -> Self {
        Self { source: source.fuse(), ahead: VecDeque::new(), count: 0, failure: None }
    }

    /// The line so many places ahead. Unless `may_wait`, only if it has arrived.
    pub fn peek(&mut self, index: usize, may_wait: bool) -> Option<&Line> {
        while self.ahead.len() <= index && self.failure.is_none() && (may_wait || self.source.size_hint().0 > 0) {
            match self.source.next()? {
                Ok(text) => {
                    self.count += 1;
                    self.ahead.push_back(Line { number: self.count, text });
                }
                Err(refusal) => self.failure = Some(refusal),
            }
        }
        self.ahead.get(index)
    }

    pub fn next(&mut self) -> Option<Line> {
        self.peek(0, true)?;
        self.ahead.pop_front()
    }

    /// The next line that says something, still in its place.
    pub fn peek_content(&mut self) -> Option<&Line> {
        while self.peek(0, true)?.is_blank_or_comment() {
            self.next();
        }
        self.peek(0, true)
    }

    /// Drops lines that have been looked at.
    pub fn skip(&mut self, count: usize) {
        self.ahead.drain(..count);
    }

    pub fn size_hint(&self) -> (usize, Option<usize>) {
        let (lower, upper) = self.source.size_hint();
        (lower.saturating_add(self.ahead.len()), upper.and_then(|upper| upper.checked_add(self.ahead.len())))
    }
}

pub fn without_comment(line: &str) -> &str {
    line.split(" #").next().unwrap_or(line)
}

/// A rule, a row of empty cells, or the frame of a table.
pub fn is_decoration(line: &str) -> bool {
    let is_frame = ["\\begin{tabular}", "\\end{tabular}", "\\hline", "\\toprule", "\\midrule", "\\bottomrule", "```"]
        .iter()
        .any(|start| line.starts_with(start));
    let is_rule =
        line.chars().all(|c| "-=_|+:,;\"\t ".contains(c)) && (line.len() > 2 || line.contains([',', ';', '"']));
    is_frame || is_rule || (line.len() <= 7 && line.trim_matches('"').to_lowercase().starts_with("sep="))
}
