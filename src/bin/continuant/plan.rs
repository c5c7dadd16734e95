//! From the arguments to a query and a supply of inputs.

use clap::ArgMatches;
use continuant::query::{Input, Query, Refusal, Signature};

use super::arguments::{FILE, OPERANDS};
use super::files;

/// Where the inputs come from.
pub enum Supply {
    /// The words of the command line.
    Operands(Vec<String>),
    File(String),
    /// Standard input, since nothing else was given.
    Piped,
    Range(String),
}

impl Supply {
    pub fn of(signature: &Signature, arguments: &ArgMatches) -> Self {
        let word = |name| arguments.try_get_one::<String>(name).ok().flatten().cloned();
        let words: Vec<String> = OPERANDS.into_iter().filter_map(word).collect();
        match (word(FILE), &words[..]) {
            (Some(path), _) => Self::File(path),
            (None, []) => Self::Piped,
            (None, [range]) if signature.is_table(range) => Self::Range(range.clone()),
            (None, _) => Self::Operands(words),
        }
    }
}

pub fn query(name: &str, arguments: &ArgMatches, over: Option<&str>) -> Result<Query, Refusal> {
    let mut query = Query::new(name)?;
    for option in query.signature().options.iter().filter(|option| option.help.is_some()) {
        if option.value_name.is_none() {
            query = if arguments.get_flag(option.name) { query.flag(option.name)? } else { query };
        } else if let Some(word) = arguments.get_one::<String>(option.name) {
            query =
                query.option(option.name, read_words(&format!("--{}", option.name), std::slice::from_ref(word))?)?;
        }
    }
    over.into_iter().try_fold(query, Query::over)
}

/// Words of the command line, or the files that they name with `@`.
pub fn read_words(origin: &str, words: &[String]) -> Result<Input, Refusal> {
    let mut texts = Vec::new();
    for word in words {
        if word.strip_prefix("--").is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic())) {
            return Err(Refusal::new(format!("unknown flag {word}")).with_help("see --help"));
        }
        texts.push(match word.strip_prefix('@') {
            Some(path) => (path, files::read(path)?),
            None => (origin, word.clone()),
        });
    }
    Ok(Input::named(texts))
}
