//! The `continuant` command line: arguments, files, scheduling and the terminal.

mod arguments;
mod document;
mod driver;
mod encoding;
mod exit;
mod files;
mod messages;
mod output;
mod plan;
mod progress;
mod schedule;
mod short_forms;
mod worker;

use std::ffi::OsString;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os().collect()))
}

/// The exit status for these words, the first of which names the program. The Python package calls this too.
pub fn run(words: Vec<OsString>) -> u8 {
    // Once it has freed a block this large, glibc keeps freed memory for reuse. Until then every long polynomial
    // gets fresh pages, and faulting them in takes a tenth of the time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));

    let exit = driver::run(&short_forms::parse(words)).unwrap_or_else(|refusal| {
        messages::print(&messages::for_refusal(&refusal));
        exit::Exit::of_refusal(&refusal)
    });
    exit.code()
}
