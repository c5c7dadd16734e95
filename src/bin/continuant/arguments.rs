//! The commands and flags.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use continuant::query;

const OVERVIEW: &str = "\
Examples:
  continuant \"2X^4-2X^3+3X^2-2X+1\"          short for two-squares
  continuant \"x^4+x+1 > 0\"                  short for prove
  continuant check \"x^4+x+1\" --over \"GF(7)\"
  continuant cyclotomic 4..100 --format csv

An operand may be @PATH, to read it from a file. With no operand, the inputs may be piped in.
Exit status: 0 yes or done, 1 no, 2 bad input, 3 unknown.";

/// Writes polynomials and integers as sums of squares, exactly, or proves that it cannot be done.
#[derive(Parser)]
#[command(version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// The domain: ZZ, QQ, GF(7), GF(3^2), GF(3)[a]/(a^2+1), QQ(i), QQ[a]/(a^2-2), bn254-fq, ...
    #[arg(long, global = true, value_name = "DOMAIN")]
    #[allow(rustdoc::broken_intra_doc_links)]
    pub over: Option<String>,
    /// The column of a table that holds the inputs, by its heading or its number
    #[arg(long, global = true, value_name = "COLUMN")]
    pub column: Option<String>,
    /// How to write the results
    #[arg(long, global = true, value_enum, default_value_t, ignore_case = true)]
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

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Latex,
    Csv,
    Code,
    Coq,
}

impl From<Format> for query::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Latex => Self::Latex,
            Format::Csv => Self::Csv,
            Format::Code => Self::Code,
            Format::Coq => Self::Coq,
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a polynomial or a number as x^2 + y^2, or prove that it is none
    #[command(after_help = "Example:\n  continuant two-squares \"2X^4-2X^3+3X^2-2X+1\" --root \"2X^3+X\" --steps")]
    TwoSquares {
        #[command(flatten)]
        question: Question,
        /// A root of z^2 + 1 (or z^2 + H) modulo the input, which spares the factoring
        #[arg(long, value_name = "Z", allow_hyphen_values = true)]
        root: Option<String>,
        /// List one representation from each class
        #[arg(long)]
        all: bool,
    },
    /// Decide whether it is x^2 + y^2, and say by which criterion
    #[command(
        visible_alias = "leahey",
        after_help = "Example:\n  continuant check \"x^4+x+1\" --over \"GF(7)\" --steps"
    )]
    Check(Question),
    /// Prove a polynomial inequality by a sum of squares, or give a counterexample
    #[command(after_help = "Example:\n  continuant prove \"x^3 - x^2 + 1 > 0 for x >= 0\" --steps")]
    Prove {
        #[command(flatten)]
        claim: OneOperand,
        /// Where it is claimed: [0, 1), (0, oo), x > 0, ... [default: the real line]
        #[arg(long, value_name = "SET", allow_hyphen_values = true)]
        on: Option<String>,
        /// Show how the identity gives the claim
        #[arg(long)]
        steps: bool,
    },
    /// Write a number or a polynomial as few squares, and say how few can do
    #[command(after_help = "Example:\n  continuant squares \"x^2+7\"")]
    Squares(OneOperand),
    /// Write a cyclotomic polynomial as two squares, or print a table of them
    #[command(after_help = "Example:\n  continuant cyclotomic 4..60 --format latex")]
    Cyclotomic {
        /// An order N, or an inclusive range A..B. Without --over, a range lists its multiples of 4
        #[arg(value_name = "ORDERS", conflicts_with = "file", allow_hyphen_values = true)]
        orders: Option<String>,
        /// Take one order a line from this file, or from standard input for -
        #[arg(long, value_name = "PATH")]
        file: Option<String>,
        /// Show the palindromic continuant
        #[arg(long)]
        steps: bool,
        /// Give every order as few squares as can be found
        #[arg(long, conflicts_with = "steps")]
        fewest: bool,
    },
    /// Count the monic sums of two squares of each degree over a finite field
    #[command(after_help = "Example:\n  continuant census 0..6 --over \"GF(3)\"")]
    Census {
        /// A degree, or an inclusive range A..B
        #[arg(allow_hyphen_values = true)]
        degrees: String,
        /// Count x^2 + H*y^2 instead
        #[arg(long, value_name = "H", allow_hyphen_values = true)]
        weight: Option<String>,
    },
    /// From coprime x and y, find z such that x^2 + y^2 divides z^2 + 1 (Algorithm 1)
    #[command(after_help = "Example:\n  continuant root \"17-5i\" \"-6-9i\" --over \"ZZ[i]\"")]
    Root(Divisions),
    /// Turn rational x and y into integer ones with the same x^2 + y^2
    #[command(after_help = "Example:\n  continuant lift \"5X+3/5\" \"5X+4/5\"")]
    Lift(TwoOperands),
    /// Run Euclid's algorithm: the quotients, the gcd and the Bezout cofactors
    #[command(after_help = "Example:\n  continuant euclid \"X^6-1\" \"X^4-1\" --over \"GF(7)\"")]
    Euclid(Divisions),
    /// Evaluate the continuant of a list
    #[command(after_help = "Example:\n  continuant eval \"[X, X+1, 2]\"")]
    Eval(OneOperand),
    /// Factor a polynomial into irreducibles, or a number into primes
    #[command(after_help = "Example:\n  continuant factor \"x^4+1\" --over \"QQ(sqrt(2))\"")]
    Factor(OneOperand),
    /// Print the canonical form of an expression
    #[command(after_help = "Example:\n  continuant expand \"(x+1)^5 - Phi(10)\"")]
    Expand(OneOperand),
    /// Write an integer as three squares, or prove that it is none
    #[command(after_help = "Example:\n  continuant three-squares \"10^40+3\"")]
    ThreeSquares(OneOperand),
    /// Write an integer as four squares, or as f(x,y) + f(z,u)
    #[command(after_help = "Example:\n  continuant four-squares 431 --root \"54+10i\" --steps")]
    FourSquares {
        #[command(flatten)]
        input: OneOperand,
        /// The form f: x^2+y^2, x^2-xy+y^2, x^2+3y^2, x^2-3y^2 or x^2+xy+2y^2
        #[arg(long, value_name = "F", default_value = "x^2+y^2")]
        form: String,
        /// Run the paper's descent from this z, where the input divides its norm plus 1
        #[arg(long, value_name = "Z", allow_hyphen_values = true)]
        root: Option<String>,
        /// Also count the solutions, which needs the factors of the input
        #[arg(long)]
        count: bool,
        /// Show the descent
        #[arg(long)]
        steps: bool,
    },
    /// Re-check results that were saved with --format json
    #[command(after_help = "Example:\n  continuant cyclotomic 4..60 --format json | continuant verify -")]
    Verify {
        /// The file, or - for standard input
        file: Option<String>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  continuant completions bash")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct OneOperand {
    /// An expression, or @PATH to read it from a file
    #[arg(conflicts_with = "file", allow_hyphen_values = true)]
    pub input: Option<String>,
    /// Take one input a line from this file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    pub file: Option<String>,
}

#[derive(Args)]
pub struct TwoOperands {
    /// An expression, or @PATH to read it from a file
    #[arg(conflicts_with = "file", allow_hyphen_values = true)]
    pub first: Option<String>,
    /// Another
    #[arg(allow_hyphen_values = true)]
    pub second: Option<String>,
    /// Take one pair a line, with a comma between, from this file or from standard input for -
    #[arg(long, value_name = "PATH")]
    pub file: Option<String>,
}

#[derive(Args)]
pub struct Divisions {
    #[command(flatten)]
    pub operands: TwoOperands,
    /// Show every division
    #[arg(long)]
    pub steps: bool,
}

#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    pub input: OneOperand,
    /// Ask for x^2 + H*y^2 instead
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    pub weight: Option<String>,
    /// Ask for coprime x and y
    #[arg(long)]
    pub proper: bool,
    /// Show the working
    #[arg(long)]
    pub steps: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}
