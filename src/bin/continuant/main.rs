//! The `continuant` command line: arguments, choosing the domain, batches and reports.

mod arguments;
mod domains;
mod driver;
mod engine;
mod failure;
mod input;
mod jobs;
mod output;
mod plan;
mod progress;
mod record;
mod render;
mod request;
mod schedule;
mod verify;

use std::process::ExitCode;

fn main() -> ExitCode {
    // Once it has freed a block this large, glibc keeps freed memory for reuse. Until then every long polynomial
    // gets fresh pages, and faulting them in takes a tenth of the time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));

    let status = driver::run(arguments::parse()).unwrap_or_else(|failure| {
        output::diagnose(&failure.report(None));
        failure.status()
    });
    ExitCode::from(status.code())
}
