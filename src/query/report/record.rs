//! The keys of a result, declared once. docs/json.md describes them.
//!
//! A fresh result holds [`Element`]s and other typed values. A saved one holds the strings of the JSON.

use std::collections::BTreeMap;
use std::fmt::{self, Debug};
use std::sync::{Arc, Mutex};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::domain::DomainName;
use super::value::{Stated, ToValue, Value};
use crate::query::Element;
use crate::{Error, Extremum, Form, Interval, Proof, RealRoot, SolutionSet};

/// The format of the JSON, which `verify` must read in every later release.
pub const FORMAT_VERSION: &str = "1";

/// The type of the formulas of a result, which tells a fresh one from a saved one.
pub trait Formula: Clone + Debug + ToValue {
    /// How such a result holds a `T`.
    type Holding<T: Clone + Debug + ToValue>: Clone + Debug + ToValue;
}

impl Formula for Element {
    type Holding<T: Clone + Debug + ToValue> = T;
}

impl Formula for String {
    type Holding<T: Clone + Debug + ToValue> = Self;
}

/// An object of the JSON.
pub trait Keys {
    /// The keys that are present, in order.
    fn keys(&self) -> Vec<(&'static str, Value)>;
}

/// Declares an object whose keys are all optional, and left out when they do not apply. The fields after a semicolon
/// are no keys, and a saved result lacks them.
macro_rules! optional_keys {
    ($name:ident { $($key:ident: $type:ty),* $(,)? $(; $($(#[$doc:meta])* $field:ident: $own:ty,)*)? }) => {
        #[derive(Clone, Debug, Deserialize)]
        #[serde(bound = "E: Deserialize<'de>, E::Holding<DomainName>: Deserialize<'de>, \
                         E::Holding<Form>: Deserialize<'de>, E::Holding<Interval>: Deserialize<'de>, \
                         E::Holding<Stated>: Deserialize<'de>")]
        pub struct $name<E: Formula = Element> {
            $(pub $key: Option<$type>,)*
            $($($(#[$doc])* #[serde(skip)] pub $field: Option<$own>,)*)?
            /// The keys of a later release.
            #[serde(flatten)]
            pub foreign: BTreeMap<String, IgnoredAny>,
        }

        impl<E: Formula> Default for $name<E> {
            fn default() -> Self {
                Self { $($key: None,)* $($($field: None,)*)? foreign: BTreeMap::new() }
            }
        }

        impl<E: Formula> Keys for $name<E> {
            fn keys(&self) -> Vec<(&'static str, Value)> {
                let mut keys = Vec::new();
                $(keys.extend(self.$key.as_ref().map(|value| (stringify!($key), value.to_value())));)*
                keys
            }
        }

        impl<E: Formula> ToValue for $name<E> {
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
    over: E::Holding<DomainName>,
    line: usize,
    error: String,
    input: E,
    claim: E::Holding<Stated>,
    variables: [String; 2],
    hints: Vec<E>,
    operands: Vec<E>,
    order: u64,
    degree: usize,
    phi: E,
    form: E::Holding<Form>,
    weight: E,
    root: E,
    proper: bool,
    strict: bool,
    on: E::Holding<Interval>,
    answer: Reply,
    unit: E,
    x: E,
    y: E,
    values: Vec<E>,
    terms: Vec<[E; 3]>,
    integers: bool,
    set: Vec<Piece<E>>,
    roots: Vec<(Root<E>, usize)>,
    extremum: Real<E>,
    at: Vec<Real<E>>,
    candidates: Vec<Candidate<E>>,
    cases: Vec<Case<E>>,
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
    locally_represented: bool,
    witness: Witness<E>,
    second_value: E,
    verdict: Verdict,
    reason: String,
    steps: Steps<E>,
    version: String;
    /// What the answer is unknown for.
    cause: Error,
    /// The classes that were too many to list.
    unlisted: Stream,
    /// That of a statement, which writes itself, and whether its whole argument was asked for.
    proof: (Proof, bool),
    /// These two write themselves as well.
    solutions: SolutionSet,
    optimum: Extremum,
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
    prime: E,
    power: usize,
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
    continued_fraction: Vec<[E; 3]>,
});

optional_keys!(Case {
    second_value: E,
    substitution: E,
    on: E::Holding<Interval>,
    at: E,
    split: E,
    identities: Vec<Identity<E>>,
});

optional_keys!(Real {
    value: E,
    factor: E,
    between: [E; 2],
    decimal: String;
    number: RealRoot,
});

optional_keys!(Piece { lower: Real<E>, upper: Real<E>, brackets: Brackets });
optional_keys!(Candidate { at: Real<E>, near: Real<E>, value: Real<E> });

required_keys!(Identity { polynomial: E, terms: Vec<(E, Vec<(E, usize)>)> });
required_keys!(Division { dividend: E, divisor: E, quotient: E, remainder: E });
required_keys!(Link { modulus: E, next: E, root: E, quotient: E, remainder: E });
required_keys!(FactorRow { degree: usize, multiplicity: usize, count: E, represented: bool, passes: bool });

words!(Reply { Yes = "yes", No = "no", Unknown = "unknown", });
words!(Verdict { Skipped = "skipped", Verified = "verified", Recomputed = "recomputed", False = "false", });
words!(Brackets { Closed = "[]", ClosedOpen = "[)", OpenClosed = "(]", Open = "()", });
words!(Rule {
    CharacteristicTwo = "characteristic-two",
    Isotropic = "isotropic",
    Parity = "parity",
    Residues = "residues",
    Norms = "norms",
    PrincipalClass = "principal-class",
    Divisors = "divisors",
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

/// An element of the field, or a real number.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, bound = "E: Deserialize<'de>, Real<E>: Deserialize<'de>")]
pub enum Root<E: Formula = Element> {
    Element(E),
    Real(Box<Real<E>>),
}

impl<E: Formula> ToValue for Root<E> {
    fn to_value(&self) -> Value {
        match self {
            Self::Element(element) => element.to_value(),
            Self::Real(real) => real.to_value(),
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
            crate::Criterion::PrincipalClass => Self::PrincipalClass,
            crate::Criterion::Divisors => Self::Divisors,
            _ => Self::Norms,
        }
    }
}

/// Pairs that are computed as they are taken. Clones share one run through them.
#[derive(Clone)]
pub struct Stream(pub Arc<Mutex<dyn Iterator<Item = crate::Result<[Element; 2]>> + Send>>);

impl Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Stream")
    }
}

impl Record {
    pub fn over(self, domain: DomainName) -> Self {
        Self { over: Some(domain), ..self }
    }

    pub fn is_over(&self, is_of_kind: fn(&DomainName) -> bool) -> bool {
        self.over.as_ref().is_some_and(is_of_kind)
    }

    /// Whether it has an answer and no identity that proves it.
    pub fn is_bare_answer(&self) -> bool {
        let has_squares = self.x.is_some() || self.values.is_some() || self.terms.is_some();
        self.answer.is_some_and(|answer| answer != Reply::Yes || !has_squares)
    }

    /// The reason, where there is one.
    pub fn why(&self) -> &str {
        self.reason.as_deref().unwrap_or("")
    }
}
