//! Doubts about an input.

use std::fmt;

/// A doubt about how an input was read. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// One word for the kind of doubt, so that a batch need only mention each once.
    pub topic: &'static str,
    /// What was assumed, and how to say otherwise.
    pub message: String,
}

impl Warning {
    /// A warning on this topic.
    pub fn new(topic: &'static str, message: impl Into<String>) -> Self {
        Self { topic, message: message.into() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
