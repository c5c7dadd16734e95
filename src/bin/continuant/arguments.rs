//! The settings, and the commands as their signatures describe them.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, CommandFactory, Parser, value_parser};
use continuant::query::{Format, Operands, Parameter, Signature};

const OVERVIEW: &str = "\
Examples:
  continuant \"2X^4-2X^3+3X^2-2X+1\"          short for two-squares
  continuant \"x^4+x+1 > 0\"                  short for prove
  continuant check \"x^4+x+1\" --over \"GF(7)\"
  continuant cyclotomic 4..100 --format csv

An operand may be \"@PATH\", to read it from a file. With no operand, the inputs may be piped in.
Exit status: 0 yes or done, 1 no, 2 bad input, 3 unknown.";

/// Writes polynomials and integers as sums of squares, exactly, or proves that it cannot be done.
#[derive(Parser)]
#[command(version, after_help = OVERVIEW, next_help_heading = "Settings")]
pub struct Settings {
    /// The domain: ZZ, QQ, GF(7), GF(3^2), GF(3)[a]/(a^2+1), QQ(i), QQ[a]/(a^2-2), bn254-fq, ...
    #[arg(long, global = true, value_name = "DOMAIN")]
    #[allow(rustdoc::broken_intra_doc_links)]
    pub over: Option<String>,
    /// The column of a table that holds the inputs, by its heading or its number
    #[arg(long, global = true, value_name = "COLUMN")]
    pub column: Option<String>,
    /// How to write the results
    #[arg(long, global = true, value_parser = formats(), default_value = "text", ignore_case = true)]
    pub format: Format,
    /// How many threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Answer "unknown" after this long on one input or table
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// The seed of the randomised steps
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

pub const COMPLETIONS: &str = "completions";
pub const OPERANDS: [&str; 2] = ["input", "second"];
pub const FILE: &str = "file";

/// The whole command line, with a subcommand for each of the library's signatures.
pub fn command_line() -> Command {
    let completions = Command::new(COMPLETIONS)
        .about("Print a completion script for a shell")
        .after_help("Example:\n  continuant completions bash")
        .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell)));
    Settings::command()
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(Signature::all().map(subcommand))
        .subcommand(completions)
}

fn subcommand(signature: Signature) -> Command {
    Command::new(signature.name)
        .visible_aliases(signature.aliases)
        .about(signature.summary)
        .after_help(format!("Example:\n  {}", signature.example))
        .args(operands(&signature))
        .args(signature.options.iter().filter_map(option))
}

fn operands(signature: &Signature) -> Vec<Arg> {
    let operand =
        |name, value_name| Arg::new(name).value_name(value_name).allow_hyphen_values(true).conflicts_with(FILE);
    let file = |what: &str| {
        let help = format!("Take {what} from this file, or from standard input for -");
        Arg::new(FILE).long(FILE).value_name("PATH").help(help)
    };
    let ([first, second], input) = (OPERANDS, signature.input);
    match signature.operands {
        Operands::Json => vec![Arg::new(FILE).value_name("FILE").help("The file, or - for standard input")],
        Operands::Number(_) => vec![operand(first, "INPUT").help(input), file("one number a line")],
        Operands::Two => vec![
            operand(first, "FIRST").help("An expression, or @PATH to read it from a file"),
            operand(second, "SECOND").help("Another"),
            file("one pair a line, with a comma between,"),
        ],
        _ => vec![
            operand(first, "INPUT").help(format!("{input}, or @PATH to read it from a file")),
            file("one input a line"),
        ],
    }
}

fn option(parameter: &Parameter) -> Option<Arg> {
    let default = parameter.default.map(|default| format!(" [default: {default}]")).unwrap_or_default();
    let argument = Arg::new(parameter.name).long(parameter.name).help(format!("{}{default}", parameter.help?));
    Some(match parameter.value_name {
        Some(name) => argument.value_name(name).allow_hyphen_values(true),
        None => argument.action(ArgAction::SetTrue),
    })
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| name.parse::<Format>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}
