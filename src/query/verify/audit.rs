//! The state of one check: what has been established, and how.

use std::collections::BTreeMap;

use super::arithmetic::Checked;
use crate::query::report::record::{Keys, Record, Verdict};
use crate::query::{Refusal, Value};
use crate::{BigInt, BigRational, Budget, Error, Expression, Integers, Notation, PolynomialRing, Rationals};

pub type Saved = Record<String>;
pub type Finding<T = ()> = Result<T, Stop>;

/// Why a check did not get to its end.
pub enum Stop {
    False(String),
    /// The result may be true, but is past a limit or the budget.
    Refused(Refusal),
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        if refusal.is_unknown() || matches!(refusal.cause.as_deref(), Some(Error::Limit(_))) {
            Self::Refused(refusal)
        } else {
            Self::False(format!("it makes no sense: {}", refusal.message))
        }
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Refusal::from(error).into()
    }
}

/// Takes out a key that this kind of result must have.
macro_rules! need {
    ($object:ident.$key:ident) => {
        $object.$key.take().ok_or_else(|| {
            $crate::query::verify::Stop::False(concat!("the key `", stringify!($key), "` is missing").to_owned())
        })
    };
}

pub(crate) use need;

pub struct Audit<'a> {
    pub budget: &'a Budget,
    verified: Vec<&'static str>,
    recomputed: Vec<&'static str>,
    /// The one variable that all the formulas must share.
    variable: Option<String>,
    /// The degree of the form, where the formulas are those of a form at `y = ±1`.
    pub form_degree: Option<usize>,
}

fn note(claims: &mut Vec<&'static str>, what: &'static str, holds: bool) -> Finding {
    if !holds {
        return Err(Stop::False(format!("{what} is wrong")));
    }
    if !claims.contains(&what) {
        claims.push(what);
    }
    Ok(())
}

impl<'a> Audit<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, verified: Vec::new(), recomputed: Vec::new(), variable: None, form_degree: None }
    }

    /// A claim that arithmetic has settled.
    pub fn claim(&mut self, what: &'static str, holds: bool) -> Finding {
        note(&mut self.verified, what, holds)
    }

    /// A claim that was compared with a fresh computation.
    pub fn recomputed(&mut self, what: &'static str, agrees: bool) -> Finding {
        note(&mut self.recomputed, what, agrees)
    }

    /// A condition that is part of a larger claim, or too plain to be listed.
    pub fn require(&self, what: &'static str, holds: bool) -> Finding {
        note(&mut Vec::new(), what, holds)
    }

    pub fn has_verified(&self, what: &str) -> bool {
        self.verified.contains(&what)
    }

    /// Holds the result to one variable.
    pub fn use_variable(&mut self, name: &str) -> Finding {
        let is_the_same = self.variable.get_or_insert_with(|| name.to_owned()) == name;
        self.require("the variable", is_the_same)
    }

    pub fn wrong_domain<T>(&self) -> Finding<T> {
        Err(Stop::False("the command does not work over this domain".to_owned()))
    }

    /// Any variable will do, as long as no generator has its name.
    pub fn polynomials<F: Notation>(&self, field: &F) -> Finding<PolynomialRing<F>> {
        Ok(PolynomialRing::new(field.clone()).with_variable("_"))
    }

    pub fn read<R: Checked>(&mut self, ring: &R, formula: &str) -> Finding<R::Element> {
        self.budget.check()?;
        let expression = Expression::parse(formula)?;
        let (value, variable) = ring.value_of(&expression, self.budget)?;
        variable.map_or(Ok(()), |name| self.use_variable(name))?;
        Ok(value)
    }

    pub fn read_or_one<R: Checked>(&mut self, ring: &R, formula: Option<String>) -> Finding<R::Element> {
        formula.map_or_else(|| Ok(ring.one()), |formula| self.read(ring, &formula))
    }

    pub fn read_all<R: Checked>(&mut self, ring: &R, formulas: &[String]) -> Finding<Vec<R::Element>> {
        formulas.iter().map(|formula| self.read(ring, formula)).collect()
    }

    pub fn read_pair<R: Checked>(&mut self, ring: &R, formulas: &[String]) -> Finding<[R::Element; 2]> {
        self.read_all(ring, formulas)?.try_into().map_err(|_| Stop::False("a pair is not of two".to_owned()))
    }

    pub fn read_rational(&mut self, formula: &str) -> Finding<BigRational> {
        let value = self.read(&PolynomialRing::new(Rationals), formula)?;
        self.require("a number", value.is_constant())?;
        Ok(value.into_coefficients().pop().unwrap_or_default())
    }

    /// Whether a formula has the value that it should have.
    pub fn reads_as<R: Checked>(&mut self, ring: &R, formula: &str, value: &R::Element) -> Finding<bool> {
        Ok(ring.equals(&self.read(ring, formula)?, value))
    }

    /// Known factors. They can only speed up a recomputation, so they stay in the result as not checked.
    pub fn hints(&mut self, saved: &Saved) -> Finding<Vec<BigInt>> {
        self.read_all(&Integers, saved.hints.as_deref().unwrap_or_default())
    }

    /// The verdict, once the checks have taken their keys out of `saved`.
    pub fn conclude(self, mut saved: Saved) -> Finding<(Verdict, String)> {
        saved.line = None;
        let mut unchecked: Vec<String> = Vec::new();
        unchecked.extend(saved.hints.take().map(|_| "hints".to_owned()));
        unchecked.extend(saved.reason.take().map(|_| "reason".to_owned()));
        let inner = [saved.witness.as_ref().map(|keys| &keys.foreign), saved.steps.as_ref().map(|keys| &keys.foreign)];
        let foreign = inner.into_iter().flatten().chain([&saved.foreign]).flat_map(BTreeMap::keys);
        unchecked.extend(foreign.map(|key| key.escape_default().to_string()));
        if let Some(key) = first_leaf(&saved.keys()) {
            return Err(Stop::False(format!("the key `{key}` has no place in this result")));
        }

        let (verified, recomputed) = (self.verified.join(", "), self.recomputed.join(", "));
        let (verdict, reason) = match (verified.is_empty(), recomputed.is_empty()) {
            (true, true) => return Ok((Verdict::Skipped, "it claims nothing".to_owned())),
            (false, true) => (Verdict::Verified, verified),
            (true, false) => (Verdict::Recomputed, recomputed),
            (false, false) => (Verdict::Recomputed, format!("{recomputed} (verified: {verified})")),
        };
        Ok((
            verdict,
            if unchecked.is_empty() { reason } else { format!("{reason}; not checked: {}", unchecked.join(", ")) },
        ))
    }
}

/// The path of the first key that holds more than an empty object.
fn first_leaf(keys: &[(&str, Value)]) -> Option<String> {
    keys.iter().find_map(|(key, value)| match value {
        Value::Keys(inner) => first_leaf(inner).map(|leaf| format!("{key}.{leaf}")),
        _ => Some((*key).to_owned()),
    })
}
