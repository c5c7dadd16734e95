//! The value of one key of a report.

use super::domain::DomainName;
use crate::query::Element;
use crate::{Condition, Form, Interval, Objective, Statement, Style};

/// What a key of a [`Report`](crate::query::Report) holds. It has the shape of the JSON, with the mathematics left unwritten.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// A name, a word such as `yes`, or a sentence.
    Text(String),
    /// A flag.
    Flag(bool),
    /// An order, a degree, a multiplicity or the number of a line.
    Count(u64),
    /// A number or a polynomial.
    Element(Element),
    /// A list.
    List(Vec<Value>),
    /// A witness, the working, or a part of the working.
    Keys(Vec<(&'static str, Value)>),
}

impl Value {
    /// The value of a key inside this one.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Keys(keys) = self else { return None };
        keys.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }
}

/// What a field of a record can be.
pub trait ToValue {
    fn to_value(&self) -> Value;
}

macro_rules! texts {
    ($($type:ty),*) => {$(
        impl ToValue for $type {
            fn to_value(&self) -> Value {
                Value::Text(self.to_string())
            }
        }
    )*};
}

texts!(String, DomainName, Form, Interval);

/// What a question about the real numbers is about.
#[derive(Clone, Debug)]
pub enum Stated {
    Statement(Statement),
    Condition(Condition),
    Objective(Objective),
}

impl Stated {
    pub fn format(&self, style: Style) -> String {
        match self {
            Self::Statement(statement) => statement.format(style),
            Self::Condition(condition) => condition.format(style),
            Self::Objective(objective) => objective.format(style),
        }
    }

    pub fn sample(&self, points: &[f64]) -> Vec<(String, Vec<f64>)> {
        match self {
            Self::Statement(statement) => statement.sample(points),
            Self::Condition(condition) => condition.sample(points),
            Self::Objective(objective) => objective.sample(points),
        }
    }
}

impl ToValue for Stated {
    fn to_value(&self) -> Value {
        Value::Text(self.format(Style::Code))
    }
}

impl ToValue for bool {
    fn to_value(&self) -> Value {
        Value::Flag(*self)
    }
}

impl ToValue for u64 {
    fn to_value(&self) -> Value {
        Value::Count(*self)
    }
}

impl ToValue for usize {
    fn to_value(&self) -> Value {
        Value::Count(*self as u64)
    }
}

impl ToValue for Element {
    fn to_value(&self) -> Value {
        Value::Element(self.clone())
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }
}

impl<T: ToValue, const N: usize> ToValue for [T; N] {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }
}

impl<A: ToValue, B: ToValue> ToValue for (A, B) {
    fn to_value(&self) -> Value {
        Value::List(vec![self.0.to_value(), self.1.to_value()])
    }
}
