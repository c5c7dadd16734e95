//! The commands, one to a file. Each says what it takes, computes its record, words it, and names its checks.

mod algebra;
mod answers;
pub mod command;
pub mod forms;
mod prove;
mod squares;
mod verify;

use algebra::{euclid, eval, expand, factor, root};
use command::Command;
use squares::{census, cyclotomic, fewest, four_squares, lift, three_squares, two_squares};

/// `cyclotomic --fewest` has other keys and columns than `cyclotomic`.
pub const FEWEST_CYCLOTOMIC: &dyn Command = &fewest::Fewest::OfCyclotomic;

pub fn named(name: &str) -> Option<&'static dyn Command> {
    Some(match name {
        "two-squares" => &two_squares::Goal::Solve,
        "check" | "leahey" => &two_squares::Goal::Decide,
        "prove" => &prove::Prove,
        "squares" => &fewest::Fewest::OfInput,
        "cyclotomic" => &cyclotomic::Cyclotomic,
        "census" => &census::Census,
        "root" => &root::Root,
        "lift" => &lift::Lift,
        "euclid" => &euclid::Euclid,
        "eval" => &eval::Eval,
        "factor" => &factor::Factor,
        "expand" => &expand::Expand,
        "three-squares" => &three_squares::ThreeSquares,
        "four-squares" => &four_squares::FourSquares,
        "verify" => &verify::Verify { command_named: named },
        _ => return None,
    })
}
