//! The commands, one to a file. Each says what it takes, computes its record, words it, and names its checks.

mod algebra;
mod answers;
pub mod command;
pub mod forms;
mod reals;
pub mod signature;
mod squares;
mod verify;

use algebra::{euclid, eval, expand, factor, gcd, root, roots};
use command::Command;
use reals::{extremum, prove, solve};
use signature::Signature;
use squares::{census, cyclotomic, fewest, four_squares, lift, three_squares, two_squares};

/// In the order of a menu.
const COMMANDS: &[&dyn Command] = &[
    &two_squares::Goal::Solve,
    &two_squares::Goal::Decide,
    &prove::Prove,
    &solve::Solve,
    &roots::Roots,
    &extremum::Sense::Minimum,
    &extremum::Sense::Maximum,
    &fewest::Fewest::OfInput,
    &cyclotomic::Cyclotomic,
    &census::Census,
    &root::Root,
    &lift::Lift,
    &euclid::Euclid,
    &gcd::Gcd,
    &eval::Eval,
    &factor::Factor,
    &expand::Expand,
    &three_squares::ThreeSquares,
    &four_squares::FourSquares,
    &verify::Verify { command_named: named },
];

pub fn named(name: &str) -> Option<&'static dyn Command> {
    let answers_to = |Signature { name: own, aliases, .. }| own == name || aliases.contains(&name);
    COMMANDS.iter().copied().find(|command| answers_to(command.signature()))
}

impl Signature {
    /// Those of all the commands, in the order of a menu.
    pub fn all() -> impl Iterator<Item = Self> {
        COMMANDS.iter().map(|command| command.signature())
    }
}
