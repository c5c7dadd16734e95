//! The commands, one to a file. Each says what it takes, computes its record, words it, and names its checks.

mod answers;
mod census;
mod cyclotomic;
mod divisions;
mod euclid;
mod eval;
mod expand;
mod factor;
mod four_squares;
mod givens;
mod lift;
mod order_tables;
mod prove;
mod root;
mod squares;
mod three_squares;
mod two_squares;
mod verify;
mod working;

use super::command::Command;

/// `cyclotomic --fewest` has other keys and columns than `cyclotomic`.
pub const FEWEST_CYCLOTOMIC: &dyn Command = &squares::Fewest::OfCyclotomic;

pub fn named(name: &str) -> Option<&'static dyn Command> {
    Some(match name {
        "two-squares" => &two_squares::Goal::Solve,
        "check" | "leahey" => &two_squares::Goal::Decide,
        "prove" => &prove::Prove,
        "squares" => &squares::Fewest::OfInput,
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
