//! Standard output and standard error. A closed pipe ends the run quietly, and any other failure is an error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::time::{Duration, Instant};

use crate::failure::{Failure, Outcome};
use crate::progress::Progress;
use crate::record::Status;

/// A result waits in the buffer only while others follow closer than this.
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);

/// What one job prints.
#[derive(Default)]
pub struct Rendered {
    pub text: String,
    pub diagnostic: String,
    pub status: Status,
}

pub struct Output {
    stream: BufWriter<Stdout>,
    is_terminal: bool,
    flushed: Instant,
    error: Option<io::Error>,
    progress: Progress,
}

/// If standard error is gone too, there is nowhere left to say so.
pub fn diagnose(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Output {
    pub fn new(progress: Progress) -> Self {
        let stream = BufWriter::with_capacity(1 << 16, io::stdout());
        Self { stream, is_terminal: io::stdout().is_terminal(), flushed: Instant::now(), error: None, progress }
    }

    pub fn is_open(&self) -> bool {
        self.error.is_none()
    }

    pub fn emit(&mut self, rendered: &Rendered) {
        if !rendered.diagnostic.is_empty() {
            self.progress.around(|| diagnose(&rendered.diagnostic));
        }
        self.write(&rendered.text);
        self.progress.finish_job();
    }

    pub fn write(&mut self, text: &str) {
        if self.error.is_some() {
            return;
        }
        let is_due = self.is_terminal || self.flushed.elapsed() > FLUSH_INTERVAL;
        let mut print =
            || self.stream.write_all(text.as_bytes()).and_then(|()| if is_due { self.stream.flush() } else { Ok(()) });
        self.error = if self.is_terminal { self.progress.around(print) } else { print() }.err();
        if is_due {
            self.flushed = Instant::now();
        }
    }

    pub fn finish(mut self) -> Outcome<()> {
        match self.error.or_else(|| self.stream.flush().err()) {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::new(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }
}
