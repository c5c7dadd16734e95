//! One result, as the JSON has it. Every other format is made from this too.

use serde::{Deserialize, Serialize};

/// The format of the JSON, which `verify` must read in every later release.
pub const FORMAT_VERSION: &str = "1";

/// How one result, or the worst of many, ends the process.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done,
    No,
    Unknown,
    Bad,
    /// `verify` found a false result.
    False,
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::No | Self::False => 1,
            Self::Bad => 2,
            Self::Unknown => 3,
        }
    }
}

/// Declares a struct whose keys are all optional, and left out of the JSON when they do not apply.
macro_rules! keys {
    ($(#[$doc:meta])* pub struct $name:ident { $($key:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Default, Serialize, Deserialize)]
        pub struct $name {
            $(#[serde(skip_serializing_if = "Option::is_none")] pub $key: Option<$type>,)*
        }
    };
}

keys! {
    /// docs/json.md describes the keys. Mathematics is in the style of the format being written.
    pub struct Record {
        command: String,
        over: String,
        line: usize,
        error: String,
        input: String,
        hints: Vec<String>,
        operands: Vec<String>,
        order: u64,
        degree: usize,
        phi: String,
        form: String,
        weight: String,
        root: String,
        proper: bool,
        answer: Reply,
        unit: String,
        x: String,
        y: String,
        values: Vec<String>,
        count: String,
        all: Vec<[String; 2]>,
        phi_height: String,
        x_height: String,
        y_height: String,
        m: String,
        z: String,
        cofactor: String,
        quotients: Vec<String>,
        gcd: String,
        bezout: [String; 2],
        value: String,
        factors: Vec<(String, u64)>,
        criterion: Rule,
        witness: Witness,
        verdict: Verdict,
        reason: String,
        steps: Steps,
        version: String,
    }
}

keys! {
    pub struct Witness {
        point: String,
        place: String,
        value: String,
        divisor: String,
        factor: String,
        multiplicity: u64,
        exponent: usize,
        leading_coefficient: bool,
        embedding: [String; 2],
        common_factor: String,
    }
}

keys! {
    pub struct Steps {
        factors: Vec<FactorRow>,
        common: String,
        modulus: String,
        root: String,
        divisions: Vec<Division>,
        unit: String,
        palindrome: Vec<String>,
        chain: Vec<Link>,
        continuant: Vec<String>,
        value: String,
        halves: [String; 2],
    }
}

#[derive(Serialize, Deserialize)]
pub struct Division {
    pub dividend: String,
    pub divisor: String,
    pub quotient: String,
    pub remainder: String,
}

/// One step of a descent.
#[derive(Serialize, Deserialize)]
pub struct Link {
    pub modulus: String,
    pub next: String,
    pub root: String,
    pub quotient: String,
    pub remainder: String,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct FactorRow {
    pub degree: usize,
    pub multiplicity: usize,
    pub count: String,
    pub represented: bool,
    pub passes: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reply {
    Yes,
    No,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    CharacteristicTwo,
    Isotropic,
    Parity,
    Residues,
    Norms,
}

/// What `verify` made of one result, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Skipped,
    Verified,
    Recomputed,
    False,
}

impl Record {
    pub fn status(&self) -> Status {
        match (self.verdict, self.answer) {
            _ if self.error.is_some() => Status::Bad,
            (Some(Verdict::False), _) => Status::False,
            (_, Some(Reply::No)) => Status::No,
            (_, Some(Reply::Unknown)) => Status::Unknown,
            _ => Status::Done,
        }
    }
}

/// The value of a key that the command is known to set.
pub fn text(key: &Option<String>) -> &str {
    key.as_deref().unwrap_or("")
}
