//! From the arguments to a query and a supply of inputs.

use continuant::query::{Input, Query, Refusal};

use super::arguments::{Command, Divisions, OneOperand, Question, TwoOperands};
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

/// A command, in one shape for all of them.
pub struct Plan {
    pub name: &'static str,
    pub supply: Supply,
    options: Vec<(&'static str, String)>,
    flags: Vec<&'static str>,
}

impl From<OneOperand> for Supply {
    fn from(OneOperand { input, file }: OneOperand) -> Self {
        file.map(Self::File).or(input.map(|word| Self::Operands(vec![word]))).unwrap_or(Self::Piped)
    }
}

impl From<TwoOperands> for Supply {
    fn from(TwoOperands { first, second, file }: TwoOperands) -> Self {
        let words = first.map(|first| Self::Operands([first].into_iter().chain(second).collect()));
        file.map(Self::File).or(words).unwrap_or(Self::Piped)
    }
}

impl Plan {
    /// The plan, or else the shell whose completions are asked for.
    pub fn of(command: Command) -> Result<Self, clap_complete::Shell> {
        let asking = |name, Question { input, weight, proper, steps }| {
            Self::new(name, input).option("weight", weight).flag("proper", proper).flag("steps", steps)
        };
        let dividing = |name, Divisions { operands, steps }| Self::new(name, operands).flag("steps", steps);
        Ok(match command {
            Command::TwoSquares { question, root, all } => {
                asking("two-squares", question).option("root", root).flag("all", all)
            }
            Command::Check(question) => asking("check", question),
            Command::Prove { claim, on, steps } => Self::new("prove", claim).option("on", on).flag("steps", steps),
            Command::Squares(input) => Self::new("squares", input),
            Command::Cyclotomic { orders: Some(orders), steps, fewest, .. } if orders.contains("..") => {
                Self::new("cyclotomic", Supply::Range(orders)).flag("steps", steps).flag("fewest", fewest)
            }
            Command::Cyclotomic { orders, file, steps, fewest } => {
                Self::new("cyclotomic", OneOperand { input: orders, file }).flag("steps", steps).flag("fewest", fewest)
            }
            Command::Census { degrees, weight } => Self::new("census", Supply::Range(degrees)).option("weight", weight),
            Command::Root(divisions) => dividing("root", divisions),
            Command::Euclid(divisions) => dividing("euclid", divisions),
            Command::Lift(operands) => Self::new("lift", operands),
            Command::Eval(input) => Self::new("eval", input),
            Command::Factor(input) => Self::new("factor", input),
            Command::Expand(input) => Self::new("expand", input),
            Command::ThreeSquares(input) => Self::new("three-squares", input),
            Command::FourSquares { input, form, root, count, steps } => {
                let plan = Self::new("four-squares", input).option("form", Some(form)).option("root", root);
                plan.flag("count", count).flag("steps", steps)
            }
            Command::Verify { file } => Self::new("verify", OneOperand { input: None, file }),
            Command::Completions { shell } => return Err(shell),
        })
    }

    fn new(name: &'static str, supply: impl Into<Supply>) -> Self {
        Self { name, supply: supply.into(), options: Vec::new(), flags: Vec::new() }
    }

    fn option(mut self, name: &'static str, value: Option<String>) -> Self {
        self.options.extend(value.map(|value| (name, value)));
        self
    }

    fn flag(mut self, name: &'static str, is_set: bool) -> Self {
        self.flags.extend(is_set.then_some(name));
        self
    }

    pub fn query(&self, over: Option<&str>) -> Result<Query, Refusal> {
        let mut query = Query::new(self.name)?;
        for (name, word) in &self.options {
            query = query.option(name, read_words(&format!("--{name}"), std::slice::from_ref(word))?)?;
        }
        query = self.flags.iter().try_fold(query, |query, name| query.flag(name))?;
        match over {
            Some(domain) => query.over(domain),
            None => Ok(query),
        }
    }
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
