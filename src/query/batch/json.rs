//! Cutting JSON into its objects, whether they stand one to a line, pretty-printed, or in an array.

use std::collections::VecDeque;

use super::lines::Line;

#[derive(Default)]
pub struct Objects {
    pub ready: VecDeque<Line>,
    /// The start of an object, and how many braces are open in it.
    open: Option<(Line, usize)>,
}

impl Objects {
    pub fn push(&mut self, line: &Line) {
        let mut rest = line.trimmed();
        // A line that was cut short must not swallow the results after it.
        if line.text.starts_with("{\"") {
            self.finish();
        }
        loop {
            if self.open.is_none() {
                rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "[],".contains(c));
                if !rest.starts_with('{') {
                    return self
                        .ready
                        .extend((!rest.is_empty()).then(|| Line { number: line.number, text: rest.to_owned() }));
                }
            }
            let (object, depth) =
                self.open.get_or_insert_with(|| (Line { number: line.number, text: String::new() }, 0));
            let end = end_of_object(rest, depth);
            object.text += &rest[..end.unwrap_or(rest.len())];
            let Some(end) = end else { return object.text.push(' ') };
            self.finish();
            rest = &rest[end..];
        }
    }

    /// Gives out the open object as it is.
    pub fn finish(&mut self) {
        self.ready.extend(self.open.take().map(|(object, _)| object));
    }
}

/// Where the last open brace is closed. A string never runs over the end of a line.
fn end_of_object(text: &str, depth: &mut usize) -> Option<usize> {
    let (mut is_in_string, mut is_escaped) = (false, false);
    let closes = |byte: u8| {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_in_string,
            b'"' => is_in_string = !is_in_string,
            b'{' if !is_in_string => *depth += 1,
            b'}' if !is_in_string => *depth -= 1,
            _ => {}
        }
        *depth == 0
    };
    text.bytes().position(closes).map(|last| last + 1)
}
