//! One run of the program: from the arguments to a stream of jobs, and from their output to an exit status.

use std::io::IsTerminal;
use std::path::Path;
use std::time::Instant;

use clap::{ArgMatches, FromArgMatches};
use continuant::Budget;
use continuant::query::{Batch, Format, Input, Operands, Query, Refusal, Signature};

use super::arguments::{COMPLETIONS, Settings, command_line};
use super::document::Document;
use super::exit::Exit;
use super::files::Lines;
use super::output::Output;
use super::plan::{self, Supply, read_words};
use super::progress::Progress;
use super::schedule::{Jobs, Schedule};
use super::short_forms::file_tip;
use super::worker::{Worker, limited};

const MAX_THREADS: usize = 1024;

pub fn run(arguments: &ArgMatches) -> Result<Exit, Refusal> {
    let settings = Settings::from_arg_matches(arguments).map_err(|error| Refusal::new(error.to_string()))?;
    let (name, arguments) = arguments.subcommand().ok_or_else(|| Refusal::new("there is no command"))?;
    if name == COMPLETIONS
        && let Some(&shell) = arguments.get_one("shell")
    {
        return print_completions(shell);
    }
    let query = plan::query(name, arguments, settings.over.as_deref())?;
    let (supply, progress) = (Supply::of(&query.signature(), arguments), Progress::start());
    let outcome = answer_all(query, &supply, &settings, &progress);
    progress.clear();
    outcome
}

fn print_completions(shell: clap_complete::Shell) -> Result<Exit, Refusal> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command_line(), "continuant", &mut script);
    let mut output = Output::new(Progress::hidden());
    output.write(&String::from_utf8_lossy(&script));
    output.finish().map(|()| Exit::Done)
}

fn check_format(signature: &Signature, format: Format) -> Result<(), Refusal> {
    if signature.formats.contains(&format) {
        return Ok(());
    }
    let others: Vec<_> =
        Signature::all().filter(|other| other.formats.contains(&format)).map(|other| other.name).collect();
    Err(Refusal::new(format!("--format {} is for {}", format.name(), others.join(" and "))))
}

fn answer_all(query: Query, supply: &Supply, settings: &Settings, progress: &Progress) -> Result<Exit, Refusal> {
    let (signature, format) = (query.signature(), settings.format);
    check_format(&signature, format)?;
    let budget =
        progress.listening(Budget::default().seed(settings.seed).threads(settings.threads.map_or(0, usize::from)));
    let (started, threads) = (Instant::now(), budget.thread_count().min(MAX_THREADS));
    let from_now = limited(&budget, settings.time_limit);

    let (jobs, printer): (Jobs<_>, _) = match supply {
        Supply::Operands(words) => (Box::new(std::iter::once(Ok(read_words("input", words)?))), None),
        Supply::Piped if std::io::stdin().is_terminal() => return Err(no_input(&signature)),
        Supply::File(_) | Supply::Piped => {
            let path = if let Supply::File(path) = supply { path } else { "-" };
            query.prepare(&from_now)?;
            (
                Box::new(Waiting(query.batch(path, settings.column.as_deref(), Lines::open(path)?))),
                Some(query.printer(format)),
            )
        }
        Supply::Range(range) => {
            let table = query.table(range, &from_now)?;
            let printer = table.printer(format);
            (Box::new(table.map(Ok)), Some(printer))
        }
    };
    progress.expect_jobs(jobs.size_hint().1);

    // A table has one time limit for all its rows, and any other input has its own.
    let is_table = matches!(supply, Supply::Range(_));
    let (budget, time_limit) = if is_table { (from_now, None) } else { (budget, settings.time_limit) };
    let table_deadline = settings.time_limit.filter(|_| is_table).and_then(|limit| started.checked_add(limit));
    let document = Document::new(printer.as_ref(), progress, table_deadline);
    let file_tip = match supply {
        Supply::Operands(words) => words.iter().find(|word| names_a_file(word)).map(|word| file_tip(word)),
        _ => None,
    };
    let worker = Worker { query, printer, format, budget, time_limit, file_tip };
    let mut document = Schedule { threads, time_limit: settings.time_limit }.run(worker, jobs, document)?;
    match (supply, document.count) {
        (Supply::File(path), 0) if signature.operands == Operands::Json => {
            return Err(Refusal::new(format!("there are no results in {path}")));
        }
        (Supply::File(path), 0) => document.output.diagnose(&format!("Warning: there are no inputs in {path}\n")),
        (Supply::Piped, 0) => return Err(no_input(&signature)),
        _ => {}
    }
    // One input that was piped in is answered as if it had been typed.
    let is_single = matches!(supply, Supply::Operands(_) | Supply::Piped) && document.count == 1;
    document.finish(is_single)
}

fn no_input(signature: &Signature) -> Refusal {
    Refusal::new("there is no input")
        .with_help(format!("type one after the command, or see continuant {} --help", signature.name))
}

fn names_a_file(word: &str) -> bool {
    let path = Path::new(word);
    let has_extension = path.extension().is_some_and(|end| {
        ["txt", "csv", "tsv", "json", "gp", "tex"].iter().any(|known| end.eq_ignore_ascii_case(known))
    });
    !word.starts_with('@')
        && (has_extension || (word.len() > 2 && word.contains(char::is_alphabetic) && path.is_file()))
}

/// Tells the schedule how many inputs are waiting.
struct Waiting(Batch<Lines>);

impl Iterator for Waiting {
    type Item = Result<Input, Refusal>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.waiting(), self.0.size_hint().1)
    }
}
