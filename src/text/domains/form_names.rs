//! The names of the forms that `four-squares` takes.

use std::fmt;
use std::str::FromStr;

use crate::algebra::{Error, Result};
use crate::squares::Form;
use crate::text::read::normalise::Plain;

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Squares => "x^2+y^2",
            Self::Eisenstein => "x^2-xy+y^2",
            Self::PlusThree => "x^2+3y^2",
            Self::MinusThree => "x^2-3y^2",
            Self::Kleinian => "x^2+xy+2y^2",
        })
    }
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = Plain::new(text)?;
        let mut formula = plain.text.to_lowercase().replace("**", "^");
        formula.retain(|c| !c.is_whitespace() && !"*(){}".contains(c));
        Self::ALL.into_iter().find(|form| form.to_string() == formula).ok_or_else(|| {
            let help = format!("the forms are {}", Self::ALL.map(|form| form.to_string()).join(", "));
            plain.error(0..plain.text.len(), "unknown form", Some(help))
        })
    }
}
