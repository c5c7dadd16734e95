//! What the arguments ask for, in one shape for every command.

use std::ops::RangeInclusive;

use crate::arguments::{Command, OneOperand, Question, TwoOperands};
use crate::failure::{Failure, Outcome};
use crate::request::{Flags, Source, Task};

/// Where the jobs come from.
pub enum Supply {
    Operands(Vec<String>),
    File(String),
    Orders(RangeInclusive<u64>),
}

/// A command, with what differs between commands spelled out.
pub struct Plan {
    pub task: Task,
    pub flags: Flags,
    pub supply: Supply,
    pub root: Option<String>,
    pub weight: Option<String>,
}

impl Plan {
    pub fn of(command: Command) -> Outcome<Self> {
        let plain = |task, supply| Self { task, flags: Flags::default(), supply, root: None, weight: None };
        let with_steps = |plan, steps| Self { flags: Flags { steps, ..Flags::default() }, ..plan };
        let one = |OneOperand { input, file }| file.map_or(Supply::Operands(input.into_iter().collect()), Supply::File);
        let two = |TwoOperands { first, second, file }| {
            file.map_or(Supply::Operands(first.into_iter().chain(second).collect()), Supply::File)
        };
        let asking = |task, Question { input, weight, proper, steps }, all| Self {
            flags: Flags { all, proper, steps, count: false },
            weight,
            ..plain(task, one(input))
        };
        Ok(match command {
            Command::TwoSquares { question, root, all } => Self { root, ..asking(Task::TwoSquares, question, all) },
            Command::Check(question) => asking(Task::Check, question, false),
            Command::Cyclotomic { orders: Some(orders), steps, .. } if orders.contains("..") => {
                with_steps(plain(Task::Cyclotomic, Supply::Orders(range("an order", &orders)?)), steps)
            }
            Command::Cyclotomic { orders, file, steps } => {
                with_steps(plain(Task::Cyclotomic, one(OneOperand { input: orders, file })), steps)
            }
            Command::Census { degrees, weight } => {
                Self { weight, ..plain(Task::Census(range("a degree", &degrees)?), Supply::Operands(Vec::new())) }
            }
            Command::Root(divisions) => with_steps(plain(Task::Root, two(divisions.operands)), divisions.steps),
            Command::Euclid(divisions) => with_steps(plain(Task::Euclid, two(divisions.operands)), divisions.steps),
            Command::Lift(operands) => plain(Task::Lift, two(operands)),
            Command::Eval(input) => plain(Task::Eval, one(input)),
            Command::Factor(input) => plain(Task::Factor, one(input)),
            Command::Expand(input) => plain(Task::Expand, one(input)),
            Command::ThreeSquares(input) => plain(Task::ThreeSquares, one(input)),
            Command::FourSquares { input, form, root, count, steps } => {
                let form = Source::new("--form", &form).blame(form.parse())?;
                Self {
                    root,
                    flags: Flags { count, steps, ..Flags::default() },
                    ..plain(Task::FourSquares(form), one(input))
                }
            }
            Command::Verify { file } => plain(Task::Verify, Supply::File(file)),
            Command::Completions { .. } => return Err(Failure::new("completions take no input")),
        })
    }
}

/// `N` or `A..B`, both ends included.
fn range(what: &str, text: &str) -> Outcome<RangeInclusive<u64>> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let (first, last) =
        (Source::new(what, first).natural()?, Source::new(what, last.trim_start_matches(['=', '.'])).natural()?);
    if first <= last {
        Ok(first..=last)
    } else {
        Err(Failure::new(format!("the range {text} is empty: its start is past its end")))
    }
}
