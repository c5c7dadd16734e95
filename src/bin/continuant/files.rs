//! Reading a file whole, and a pipe or a terminal as its lines arrive.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};

use continuant::limits;
use continuant::query::Refusal;

use super::encoding::Encoding;

/// The most that is asked of a pipe at once.
const CHUNK_BYTES: usize = 1 << 16;

fn unreadable(path: &str, error: &io::Error) -> Refusal {
    Refusal::new(format!("cannot read {path}: {error}"))
}

/// The file, or standard input for `-`, with its length if that is known.
fn open(path: &str) -> Result<(Box<dyn Read + Send>, Option<u64>), Refusal> {
    if path == "-" {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let length = file.metadata().ok().filter(|metadata| metadata.is_file() || metadata.is_dir()).map(|file| file.len());
    limits::INPUT_BYTES.check(length.unwrap_or(0))?;
    Ok((Box::new(file), length))
}

fn read_all(path: &str, reader: impl Read, length: Option<u64>) -> Result<String, Refusal> {
    let mut bytes = Vec::with_capacity(length.unwrap_or(0) as usize + 1);
    reader.take(limits::INPUT_BYTES.maximum + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    limits::INPUT_BYTES.check(bytes.len())?;
    Ok(tidy(Encoding::of(&bytes).decode(bytes)))
}

/// The text of a file, or of standard input for `-`. Every line ends in `\n` alone.
pub fn read(path: &str) -> Result<String, Refusal> {
    let (reader, length) = open(path)?;
    read_all(path, reader, length)
}

fn tidy(mut text: String) -> String {
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    if memchr::memchr(b'\r', text.as_bytes()).is_some() { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The lines of a file. The lower bound of its size hint is how many have arrived.
pub struct Lines {
    path: String,
    ready: VecDeque<String>,
    /// `None` once all has been read.
    stream: Option<Stream>,
}

struct Stream {
    reader: Box<dyn Read + Send>,
    encoding: Option<Encoding>,
    /// The start of a line whose end has not arrived.
    unfinished: Vec<u8>,
    /// Whether the last line ended in `\r`, to which a `\n` may still belong.
    is_after_return: bool,
}

impl Lines {
    pub fn open(path: &str) -> Result<Self, Refusal> {
        let (reader, length) = open(path)?;
        let mut lines = Self { path: path.to_owned(), ready: VecDeque::new(), stream: None };
        match length {
            Some(_) => lines.queue(&read_all(path, reader, length)?),
            None => {
                lines.stream = Some(Stream { reader, encoding: None, unfinished: Vec::new(), is_after_return: false })
            }
        }
        Ok(lines)
    }

    fn queue(&mut self, text: &str) {
        self.ready.extend(text.lines().map(str::to_owned));
    }
}

impl Stream {
    /// Waits for at least one more line. Returns the text, and whether more may follow.
    fn next_lines(&mut self, path: &str) -> Result<(String, bool), Refusal> {
        let mut chunk = vec![0; CHUNK_BYTES];
        loop {
            let count = match self.reader.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => read.map_err(|error| unreadable(path, &error))?,
            };
            let searched = if self.encoding.is_some() { self.unfinished.len() } else { 0 };
            self.unfinished.extend(&chunk[..count]);
            limits::INPUT_BYTES.check(self.unfinished.len())?;
            // A byte-order mark has up to four bytes, and none of them ends a line.
            if self.encoding.is_none() && count > 0 && self.unfinished.len() < 4 && !self.unfinished.ends_with(b"\n") {
                continue;
            }
            let encoding = *self.encoding.get_or_insert_with(|| Encoding::of(&self.unfinished));
            let end = if count == 0 { self.unfinished.len() } else { encoding.whole_lines(&self.unfinished, searched) };
            if count == 0 || end > 0 {
                let rest = self.unfinished.split_off(end);
                let mut text = encoding.decode(std::mem::replace(&mut self.unfinished, rest));
                if std::mem::replace(&mut self.is_after_return, text.ends_with('\r')) && text.starts_with('\n') {
                    text.remove(0);
                }
                return Ok((tidy(text), count > 0));
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Result<String, Refusal>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let mut stream = self.stream.take()?;
            let (text, is_open) = match stream.next_lines(&self.path) {
                Ok(read) => read,
                Err(refusal) => return Some(Err(refusal)),
            };
            self.queue(&text);
            self.stream = is_open.then_some(stream);
        }
        self.ready.pop_front().map(Ok)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ready.len(), self.stream.is_none().then_some(self.ready.len()))
    }
}
