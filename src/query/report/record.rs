//! The keys of a result, declared once. docs/json.md describes them.
//!
//! A fresh result holds its mathematics as [`Element`]s. A saved one holds it as the strings of the JSON.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::value::{ToValue, Value};
use crate::query::Element;

/// The format of the JSON, which `verify` must read in every later release.
pub const FORMAT_VERSION: &str = "1";

/// An object of the JSON.
pub trait Keys {
    /// The keys that are present, in order.
    fn keys(&self) -> Vec<(&'static str, Value)>;
}

/// Declares an object whose keys are all optional, and left out when they do not apply.
macro_rules! optional_keys {
    ($name:ident { $($key:ident: $type:ty),* $(,)? }) => {
        #[derive(Clone, Debug, Deserialize)]
        pub struct $name<E = Element> {
            $(pub $key: Option<$type>,)*
            /// The keys of a later release.
            #[serde(flatten)]
            pub foreign: BTreeMap<String, IgnoredAny>,
        }

        impl<E> Default for $name<E> {
            fn default() -> Self {
                Self { $($key: None,)* foreign: BTreeMap::new() }
            }
        }

        impl<E: ToValue> Keys for $name<E> {
            fn keys(&self) -> Vec<(&'static str, Value)> {
                let mut keys = Vec::new();
                $(keys.extend(self.$key.as_ref().map(|value| (stringify!($key), value.to_value())));)*
                keys
            }
        }

        impl<E: ToValue> ToValue for $name<E> {
            fn to_value(&self) -> Value {
                Value::Keys(self.keys())
            }
        }
    };
}

/// Declares an object that always has all its keys.
macro_rules! required_keys {
    ($name:ident { $($key:ident: $type:ty),* $(,)? }) => {
        #[derive(Clone, Debug, Deserialize)]
        pub struct $name<E = Element> {
            $(pub $key: $type,)*
        }

        impl<E: ToValue> ToValue for $name<E> {
            fn to_value(&self) -> Value {
                Value::Keys(vec![$((stringify!($key), self.$key.to_value())),*])
            }
        }
    };
}

/// Declares a choice of words.
macro_rules! words {
    ($name:ident { $($variant:ident = $word:literal),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
        pub enum $name {
            $(#[serde(rename = $word)] $variant,)*
        }

        impl ToValue for $name {
            fn to_value(&self) -> Value {
                Value::Text(match self { $(Self::$variant => $word,)* }.to_owned())
            }
        }
    };
}

optional_keys!(Record {
    command: String,
    over: String,
    line: usize,
    error: String,
    input: E,
    variables: [String; 2],
    hints: Vec<E>,
    operands: Vec<E>,
    order: u64,
    degree: usize,
    phi: E,
    form: String,
    weight: E,
    root: E,
    proper: bool,
    strict: bool,
    on: String,
    answer: Reply,
    unit: E,
    x: E,
    y: E,
    values: Vec<E>,
    terms: Vec<[E; 3]>,
    at_least: usize,
    count: E,
    all: Vec<[E; 2]>,
    phi_height: E,
    x_height: E,
    y_height: E,
    m: E,
    z: E,
    cofactor: E,
    quotients: Vec<E>,
    gcd: E,
    normalised_gcd: E,
    bezout: [E; 2],
    value: E,
    factors: Vec<(E, usize)>,
    criterion: Rule,
    witness: Witness<E>,
    second_value: E,
    verdict: Verdict,
    reason: String,
    steps: Steps<E>,
    version: String,
});

optional_keys!(Witness {
    point: E,
    place: Place<E>,
    value: E,
    divisor: E,
    factor: E,
    multiplicity: usize,
    exponent: usize,
    leading_coefficient: bool,
    embedding: [E; 2],
    common_factor: E,
    between: [E; 2],
    local_factor: E,
    modulus: usize,
    odd_degree: bool,
});

optional_keys!(Steps {
    factors: Vec<FactorRow<E>>,
    common: E,
    modulus: E,
    root: E,
    divisions: Vec<Division<E>>,
    unit: E,
    palindrome: Vec<E>,
    chain: Vec<Link<E>>,
    continuant: Vec<E>,
    value: E,
    halves: [E; 2],
    expansions: Vec<E>,
});

required_keys!(Division { dividend: E, divisor: E, quotient: E, remainder: E });
required_keys!(Link { modulus: E, next: E, root: E, quotient: E, remainder: E });
required_keys!(FactorRow { degree: usize, multiplicity: usize, count: E, represented: bool, passes: bool });

words!(Reply { Yes = "yes", No = "no", Unknown = "unknown", });
words!(Verdict { Skipped = "skipped", Verified = "verified", Recomputed = "recomputed", False = "false", });
words!(Rule {
    CharacteristicTwo = "characteristic-two",
    Isotropic = "isotropic",
    Parity = "parity",
    Residues = "residues",
    Norms = "norms",
});

#[derive(Clone, Debug, Deserialize)]
pub enum Place<E = Element> {
    #[serde(rename = "real")]
    Real,
    #[serde(untagged)]
    Prime(E),
}

impl<E: ToValue> ToValue for Place<E> {
    fn to_value(&self) -> Value {
        match self {
            Self::Real => Value::Text("real".to_owned()),
            Self::Prime(p) => p.to_value(),
        }
    }
}

impl From<crate::Criterion> for Rule {
    fn from(criterion: crate::Criterion) -> Self {
        match criterion {
            crate::Criterion::CharacteristicTwo => Self::CharacteristicTwo,
            crate::Criterion::Isotropic => Self::Isotropic,
            crate::Criterion::Parity => Self::Parity,
            crate::Criterion::Residues => Self::Residues,
            _ => Self::Norms,
        }
    }
}

impl<E> Record<E> {
    /// The name of the domain.
    pub fn domain(&self) -> &str {
        self.over.as_deref().unwrap_or("")
    }

    /// The reason, where there is one.
    pub fn why(&self) -> &str {
        self.reason.as_deref().unwrap_or("")
    }
}
