//! The options and flags. Each says once how it is spelt, what it is for, and where its value goes.

use super::refusal::Outcome;
use super::source::Source;
use crate::Form;

/// What a question asks for beside its operands.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub root: Option<Source>,
    pub weight: Option<Source>,
    pub on: Option<Source>,
    pub form: Form,
    pub strict: bool,
    pub all: bool,
    pub lazy: bool,
    pub proper: bool,
    pub count: bool,
    pub steps: bool,
    pub fewest: bool,
    /// The names of those that were given.
    pub given: Vec<&'static str>,
}

/// An option or a flag in the [`Signature`](crate::query::Signature) of a command.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name for [`Query::option`](crate::query::Query::option) or [`Query::flag`](crate::query::Query::flag).
    pub name: &'static str,
    /// What the help calls its value. A flag has none.
    pub value_name: Option<&'static str>,
    /// What holds if no value is given, where that is worth saying.
    pub default: Option<&'static str>,
    /// One line for people. What only a program has use for has none, and no place in a form or a shell.
    pub help: Option<&'static str>,
    pub(crate) slot: Slot,
}

#[derive(Clone, Copy, Debug)]
pub enum Slot {
    Flag(fn(&mut Options) -> &mut bool),
    Text(fn(&mut Options) -> &mut Option<Source>),
    Parsed(fn(&mut Options, &Source) -> Outcome<()>),
}

const fn flag(name: &'static str, help: Option<&'static str>, slot: fn(&mut Options) -> &mut bool) -> Parameter {
    Parameter { name, value_name: None, default: None, help, slot: Slot::Flag(slot) }
}

pub const ROOT: Parameter = Parameter {
    name: "root",
    value_name: Some("Z"),
    default: None,
    help: Some("A root of z^2 + 1 (or z^2 + H) modulo the input, which spares the factoring"),
    slot: Slot::Text(|options| &mut options.root),
};

pub const WEIGHT: Parameter = Parameter {
    name: "weight",
    value_name: Some("H"),
    default: Some("1"),
    help: Some("Ask about x^2 + H*y^2 instead"),
    slot: Slot::Text(|options| &mut options.weight),
};

pub const ON: Parameter = Parameter {
    name: "on",
    value_name: Some("SET"),
    default: Some("the real line"),
    help: Some("Where the variable lies: [0, 1), (0, oo), x > 0, ..."),
    slot: Slot::Text(|options| &mut options.on),
};

pub const FORM: Parameter = Parameter {
    name: "form",
    value_name: Some("F"),
    default: Some("x^2+y^2"),
    help: Some("The form f: x^2+y^2, x^2-xy+y^2, x^2+3y^2, x^2-3y^2 or x^2+xy+2y^2"),
    slot: Slot::Parsed(|options, source| source.blame(source.text.parse()).map(|form| options.form = form)),
};

pub const ALL: Parameter = flag("all", Some("List one representation from each class"), |options| &mut options.all);
pub const PROPER: Parameter = flag("proper", Some("Ask for coprime x and y"), |options| &mut options.proper);
pub const STEPS: Parameter = flag("steps", Some("Show the working"), |options| &mut options.steps);
pub const COUNT: Parameter =
    flag("count", Some("Also count the solutions, which needs the factors of the input"), |options| &mut options.count);
pub const FEWEST: Parameter =
    flag("fewest", Some("Give every order as few squares as can be found"), |options| &mut options.fewest);
pub const LAZY: Parameter = flag("lazy", None, |options| &mut options.lazy);
pub const STRICT: Parameter = flag("strict", None, |options| &mut options.strict);
