//! The `continuant` command line: arguments, choosing the domain, batches and reports.

mod arguments;
mod domains;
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
    let status = jobs::run(arguments::parse()).unwrap_or_else(|failure| {
        output::diagnose(&failure.report(None));
        failure.status()
    });
    ExitCode::from(status.code())
}
