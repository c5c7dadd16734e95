//! From the words of the command line to its arguments, with the short forms and the tips for common slips.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;

use clap::ArgMatches;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use continuant::query;

use super::arguments::command_line;

/// An expression with no command means `two-squares`, or if it is an inequality `prove`.
pub fn parse(mut words: Vec<OsString>) -> ArgMatches {
    let command = command_line();
    let is_command = |word: &OsString| word == "help" || command.find_subcommand(word).is_some();
    // A mistyped command goes to clap, which suggests the right one.
    let is_for_clap = |word: &OsString| {
        let word = word.to_string_lossy();
        let is_wordy = word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-');
        matches!(&*word, "-h" | "-V" | "--help" | "--version")
            || (is_wordy && word.split('-').next().is_some_and(|stem| stem.len() > 2))
    };
    let is_short_form = words.get(1).map_or(!std::io::stdin().is_terminal(), |first| !is_for_clap(first));
    if is_short_form && !words.iter().skip(1).any(is_command) {
        let is_claim = words.windows(2).any(|pair| {
            // A domain such as `K.<a> = …` has the same signs.
            let word = pair[1].to_string_lossy();
            pair[0] != "--over" && !word.starts_with("--over") && query::is_inequality(&word)
        });
        words.insert(words.len().min(1), if is_claim { "prove" } else { "two-squares" }.into());
    }
    command.try_get_matches_from(words).unwrap_or_else(|error| with_tip(error).exit())
}

/// A stray word is most often a piece of a formula that the shell has cut at its spaces, or the name of a file.
fn with_tip(mut error: clap::Error) -> clap::Error {
    let stray = [ContextKind::InvalidArg, ContextKind::InvalidSubcommand].into_iter().find_map(|kind| error.get(kind));
    let tip = match (error.kind(), stray.map(ToString::to_string)) {
        (ErrorKind::InvalidSubcommand, Some(word)) if Path::new(&word).is_file() => file_tip(&word),
        (ErrorKind::UnknownArgument, Some(word)) if !word.starts_with("--") => {
            "put a formula in quotes, as in \"x^2 + 1\"".to_owned()
        }
        _ => return error,
    };
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    error
}

pub fn file_tip(path: &str) -> String {
    // PowerShell takes a bare @ for its own.
    format!("to read the file, write \"@{path}\" for one input, or --file {path} for one a line")
}
