//! Standard output. A closed pipe ends the run quietly, and any other failure is an error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};

use continuant::query::Refusal;

use super::messages;
use super::progress::Progress;

pub struct Output {
    stream: BufWriter<Stdout>,
    is_terminal: bool,
    error: Option<io::Error>,
    progress: Progress,
}

impl Output {
    pub fn new(progress: Progress) -> Self {
        let stream = BufWriter::with_capacity(1 << 16, io::stdout());
        Self { stream, is_terminal: io::stdout().is_terminal(), error: None, progress }
    }

    pub fn is_open(&self) -> bool {
        self.error.is_none()
    }

    /// Prints to standard error, after the results that came before.
    pub fn diagnose(&mut self, text: &str) {
        if !text.is_empty() {
            self.flush();
            self.progress.around(|| messages::print(text));
        }
    }

    /// A terminal gets the text at once, and anything else at the next [`flush`](Self::flush).
    pub fn write(&mut self, text: &str) {
        if !self.is_open() {
            return;
        }
        let stream = &mut self.stream;
        let written = if self.is_terminal {
            self.progress.around(|| stream.write_all(text.as_bytes()).and_then(|()| stream.flush()))
        } else {
            stream.write_all(text.as_bytes())
        };
        self.error = written.err();
    }

    pub fn flush(&mut self) {
        if self.is_open() {
            self.error = self.stream.flush().err();
        }
    }

    pub fn finish(&mut self) -> Result<(), Refusal> {
        self.flush();
        match &self.error {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Refusal::new(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }
}
