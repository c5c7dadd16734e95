//! The connectives, from the loosest: iff, implies, or, and, not.

use super::lookahead::{after_phrase, after_sign, opens_clause, opens_interval, word};
use super::syntax::{Clause, Logic, Side};
use crate::statements::Relation;
use crate::text::read::expression::grammar::{Grammar, closer_of};
use crate::text::read::tokens::{Fault, Parsed, skip_spaces};

pub const IFF_SIGNS: [&str; 4] = ["<-->", "<->", "<==>", "<=>"];
pub const IMPLIES_SIGNS: [&str; 3] = ["-->", "->", "==>"];

fn after_connective<'a>(input: &'a str, signs: &[&str], phrases: &[&'static str]) -> Option<&'a str> {
    after_sign(input, signs).or_else(|| after_phrase(input, phrases))
}

impl<'a> Grammar<'a> {
    pub fn clause_of(&self, start: &str, rest: &'a str, logic: Logic) -> (&'a str, Clause) {
        (rest, Clause { span: self.span(start, rest), logic })
    }

    pub fn clause(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        let (rest, left) = self.implication(input)?;
        let Some(after) = after_connective(rest, &IFF_SIGNS, &["iff", "if and only if"]) else {
            return Ok((rest, left));
        };
        let (rest, right) = self.implication(after)?;
        if let Some(after) = after_connective(rest, &IFF_SIGNS, &["iff"]) {
            let help = "write (A iff B) and (B iff C)".to_owned();
            return Err(self.fault(rest, after, "a chain of equivalences is ambiguous", Some(help)));
        }
        Ok(self.clause_of(input, rest, Logic::Iff(Box::new([left, right]))))
    }

    /// It binds from the right. A chain has taken any `=>` that means `≥`.
    fn implication(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        let (rest, premise) = self.disjunction(input)?;
        let after = after_connective(rest, &IMPLIES_SIGNS, &["implies that", "implies", "only if"]);
        let Some(after) = after.or_else(|| after_sign(rest, &["=>"])) else { return Ok((rest, premise)) };
        let (rest, consequence) = self.nested(|this| this.implication(after))?;
        Ok(self.clause_of(input, rest, Logic::Implies(Box::new([premise, consequence]))))
    }

    fn disjunction(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        self.joined(input, |rest| after_connective(rest, &["||", "|"], &["or"]), Self::conjunction, Logic::Or)
    }

    fn conjunction(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        self.joined(input, |rest| after_connective(rest, &["&&", "&", "/&"], &["and"]), Self::negation, Logic::And)
    }

    fn joined(
        &mut self,
        input: &'a str,
        after_joint: fn(&'a str) -> Option<&'a str>,
        part: fn(&mut Self, &'a str) -> Parsed<'a, Clause>,
        whole: fn(Vec<Clause>) -> Logic,
    ) -> Parsed<'a, Clause> {
        let (mut rest, first) = part(self, input)?;
        let mut parts = vec![first];
        while let Some(after) = after_joint(rest) {
            let (after, next) = part(self, after)?;
            parts.push(next);
            rest = after;
        }
        Ok(if parts.len() == 1 { (rest, parts.remove(0)) } else { self.clause_of(input, rest, whole(parts)) })
    }

    fn negation(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        if let Some(after) = after_connective(input, &["!"], &["not"]) {
            let (rest, clause) = self.nested(|this| this.negation(after))?;
            return Ok(self.clause_of(input, rest, Logic::Not(Box::new(clause))));
        }
        if let Some(call) = self.logic_call(input)? {
            return Ok(call);
        }
        let opening = skip_spaces(input);
        let Some(closer) = closer_of(opening).filter(|_| opens_clause(opening) && !opens_interval(opening)) else {
            return self.atom(input);
        };
        let (rest, clause) = self.nested(|this| this.clause(&opening[1..]))?;
        Ok((self.close(opening, rest, closer)?, clause))
    }

    /// SymPy's `And(…)`, `Eq(…)` and their kin, and Mathematica's with square brackets.
    fn logic_call(&mut self, input: &'a str) -> Result<Option<(&'a str, Clause)>, nom::Err<Fault>> {
        let name = word(input);
        let arguments = &skip_spaces(input)[name.len()..];
        if !arguments.starts_with(['(', '[']) {
            return Ok(None);
        }
        let pair_needed = |this: &Self, rest| this.fault(input, rest, format!("{name} takes two arguments"), None);
        let relation = match name {
            "Eq" => Relation::Equal,
            "Ne" => Relation::Unequal,
            "Lt" => Relation::Less,
            "Le" => Relation::AtMost,
            "Gt" => Relation::Greater,
            "Ge" => Relation::AtLeast,
            "And" | "Or" | "Implies" | "Equivalent" => {
                let (rest, parts) = self.bracketed(arguments, |this, _, part| this.clause(part))?;
                let pair = |parts: Vec<Clause>| parts.try_into().map_err(|_| pair_needed(self, rest));
                let logic = match name {
                    "And" => Logic::And(parts),
                    "Or" => Logic::Or(parts),
                    "Implies" => Logic::Implies(pair(parts)?),
                    _ => Logic::Iff(pair(parts)?),
                };
                return Ok(Some(self.clause_of(input, rest, logic)));
            }
            _ => return Ok(None),
        };
        let (rest, sides) = self.bracketed::<Side>(arguments, |this, _, side| this.side(side))?;
        if sides.len() != 2 {
            return Err(pair_needed(self, rest));
        }
        Ok(Some(self.clause_of(input, rest, Logic::Chain(sides, vec![relation]))))
    }
}
