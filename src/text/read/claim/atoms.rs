//! The clauses with no connective: chains of relations, and what is said of a variable's set.

use std::cmp::Ordering;

use super::logic::{IFF_SIGNS, IMPLIES_SIGNS};
use super::lookahead::{after_phrase, after_sign, opens_interval, opens_points, rest_of_side, starts_keyword, word};
use super::sets::{description, starts_named_set};
use super::syntax::{Clause, Logic, Set, Side};
use crate::algebra::Warning;
use crate::statements::Relation;
use crate::text::read::expression::functions::is_function;
use crate::text::read::expression::grammar::Grammar;
use crate::text::read::expression::wrappers::{after_arrow, assignment};
use crate::text::read::syntax::{Kind, Node};
use crate::text::read::tokens::{Fault, Parsed, name, skip_spaces};

/// A spelling comes before those that it starts with.
const RELATIONS: [(&str, Relation); 11] = [
    (">=", Relation::AtLeast),
    ("=>", Relation::AtLeast),
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    ("!=", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("=/=", Relation::Unequal),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    (">", Relation::Greater),
    ("<", Relation::Less),
];

pub fn relation(input: &str) -> Option<(&str, Relation)> {
    if after_sign(input, &IFF_SIGNS)
        .or(after_sign(input, &IMPLIES_SIGNS))
        .or(after_sign(input, &["= ?", "=?"]))
        .is_some()
    {
        return None;
    }
    let negated = after_phrase(input, &["not"]).and_then(|rest| after_sign(rest, &["="]));
    let plain = || RELATIONS.iter().find_map(|&(sign, relation)| Some((after_sign(input, &[sign])?, relation)));
    negated.map(|rest| (rest, Relation::Unequal)).or_else(plain)
}

/// After a relation, `=>` is an implication unless all that follows is one more side.
fn is_implication(input: &str) -> bool {
    after_sign(input, &["=>"]).is_some_and(|rest| {
        let after_side = &rest[rest_of_side(rest).len()..];
        relation(after_side).is_some() || after_phrase(after_side, &["in", "not"]).is_some()
    })
}

/// The words of a list such as `a, b`, each with the text from it on and the text after it.
type Names<'a> = Vec<(String, &'a str, &'a str)>;

/// Two or more names that something is said of together. `is_binding` lets spaces and "and" join them too.
pub fn names(input: &str, is_binding: bool) -> Names<'_> {
    let (mut found, mut start): (Names, _) = (Vec::new(), input);
    while let Some((rest, word)) = name(start).ok().filter(|_| !starts_keyword(start)) {
        // In `for all a, b, ab > 0` the claim has begun.
        if found.iter().any(|(known, ..)| *known == word || (word.len() == 2 && word.contains(known.as_str()))) {
            break;
        }
        found.push((word, start, rest));
        let loosely = || is_binding.then(|| after_phrase(rest, &["and"]).unwrap_or(rest));
        let Some(next) = after_sign(rest, &[","]).or_else(loosely) else { break };
        start = next;
    }
    let ends_list = |rest: &str| {
        let ends_clause = skip_spaces(rest).is_empty() || after_sign(rest, &[",", ":", ".", "?", ")"]).is_some();
        ends_clause || starts_keyword(rest) || relation(rest).is_some()
    };
    while found.pop_if(|(.., rest)| !ends_list(rest)).is_some() {}
    // `x y > 0` is a product.
    let is_product = matches!(&found[..], [.., (_, _, gap), (_, start, rest)] if gap.len() == start.len() && relation(rest).is_some());
    if is_product { Vec::new() } else { found }
}

impl<'a> Grammar<'a> {
    pub fn atom(&mut self, input: &'a str) -> Parsed<'a, Clause> {
        let (start, mut sets) = description(input);
        let is_described = start.len() < input.len();
        let is_binding = std::mem::take(&mut self.claim.is_binding) || is_described;
        // In `for all N` and `N in Z` the letter is a variable.
        let is_subject =
            || is_binding || after_phrase(&skip_spaces(start)[word(start).len()..], &["in", "is", "not"]).is_some();
        let opens_set = opens_interval(start) || opens_points(start) || (starts_named_set(start) && !is_subject());
        let has_no_subject = self.claim.is_in_condition && opens_set;
        if has_no_subject || (is_described && !(self.starts_factor(start) || after_sign(start, &["-"]).is_some())) {
            let (rest, set) = if has_no_subject { self.set(start)? } else { (start, Set::Reals) };
            sets.push(set);
            return Ok(self.clause_of(input, rest, Logic::In(Vec::new(), Set::Intersection(sets))));
        }

        let (rest, subjects) = self.subjects(start, is_binding)?;
        let is_declaration = is_binding || subjects.len() > 1;
        let (rest, own_set) = self.predicate(rest)?;
        let is_placed = own_set.is_some();
        sets.extend(own_set);
        let (rest, (sides, relations)) = self.rest_of_chain(rest)?;

        let nodes =
            || subjects.iter().filter_map(|side| if let Side::Finite(node) = side { Some(node.clone()) } else { None });
        let is_name = |node: Node| matches!(node.kind, Kind::Name(_) | Kind::Term { coefficient: 1, exponent: 1, .. });
        let mut parts = Vec::new();
        if is_described || is_placed || (is_declaration && nodes().all(is_name)) {
            // In `for all integers 1 <= n` the words are about the variable.
            let is_about_subjects = is_placed || nodes().all(is_name);
            parts.push(Logic::In(nodes().filter(|_| is_about_subjects).collect(), Set::Intersection(sets)));
        }
        if !relations.is_empty() {
            let chain =
                |subject: Side| Logic::Chain([subject].into_iter().chain(sides.clone()).collect(), relations.clone());
            parts.extend(subjects.into_iter().map(chain));
        } else if parts.is_empty() {
            let Some(Side::Finite(node)) = subjects.into_iter().next() else {
                return Err(self.unexpected(rest, "a relation"));
            };
            parts.push(Logic::Bare(node));
        }
        let mut clauses = Vec::from_iter(parts.into_iter().map(|logic| self.clause_of(input, rest, logic).1));
        Ok(if clauses.len() == 1 {
            (rest, clauses.remove(0))
        } else {
            self.clause_of(input, rest, Logic::And(clauses))
        })
    }

    /// A list of names, or else one side.
    fn subjects(&mut self, input: &'a str, is_binding: bool) -> Parsed<'a, Vec<Side>> {
        let names = names(input, is_binding);
        let [_, .., (_, _, rest)] = names[..] else { return self.side(input).map(|(rest, side)| (rest, vec![side])) };
        Ok((rest, self.name_nodes(names)?.into_iter().map(Side::Finite).collect()))
    }

    pub fn name_nodes(&mut self, names: Names<'a>) -> Result<Vec<Node>, nom::Err<Fault>> {
        let node = |(word, start, rest): (String, &'a str, &'a str)| {
            let name = self.intern(&word, start, rest)?;
            Ok(self.node(start, rest, Kind::Name(name)).1)
        };
        names.into_iter().map(node).collect()
    }

    /// `in SET`, `not in SET`, `: TYPE` or `is a positive integer`.
    pub fn predicate(&mut self, input: &'a str) -> Parsed<'a, Option<Set>> {
        if let Some(rest) = after_phrase(input, &["in", "is in"]) {
            return self.set(rest).map(|(rest, set)| (rest, Some(set)));
        }
        if let Some(rest) = after_phrase(input, &["not in", "is not in"]) {
            return self.set(rest).map(|(rest, set)| (rest, Some(Set::Complement(Box::new(set)))));
        }
        if let Some(start) = after_sign(input, &[":"]).filter(|rest| starts_named_set(rest)) {
            let (rest, set) = self.set(start)?;
            self.doubt_integer_type(&set);
            return Ok((rest, Some(set)));
        }
        let start = after_phrase(input, &["is an", "is a", "is", "be an", "be a", "be", "are"]).unwrap_or(input);
        let (rest, sets) = description(start);
        Ok(if rest.len() < start.len() { (rest, Some(Set::Intersection(sets))) } else { (input, None) })
    }

    /// In a proof assistant the integers' own division rounds, and the naturals' subtraction stops at 0.
    fn doubt_integer_type(&mut self, set: &Set) {
        let text = self.plain.text.replace("->", "").replace("/&", "");
        let is_natural = matches!(set, Set::Intersection(parts) if matches!(parts[..], [Set::Integers, _]));
        if ((is_natural || matches!(set, Set::Integers)) && text.contains('/')) || (is_natural && text.contains('-')) {
            let message = "subtraction and division are those of the real numbers, where Lean and Coq would round them";
            self.warn(Warning::new("type", message));
        }
    }

    fn rest_of_chain(&mut self, mut input: &'a str) -> Parsed<'a, (Vec<Side>, Vec<Relation>)> {
        let (mut sides, mut relations) = (Vec::new(), Vec::new());
        while let Some((start, relation)) = relation(input).filter(|_| relations.is_empty() || !is_implication(input)) {
            if input.starts_with("!=") && !self.plain.text.contains(char::is_alphabetic) {
                self.warn(Warning::new("factorial", "`!=` is read as \"is not\"; for a factorial write `! =`"));
            }
            let (rest, side) = self.side(start)?;
            sides.push(side);
            relations.push(relation);
            input = rest;
        }
        Ok((input, (sides, relations)))
    }

    /// An infinity, or an expression after any `f(x) =`.
    pub fn side(&mut self, input: &'a str) -> Parsed<'a, Side> {
        let unsigned = after_sign(input, &["+", "-"]).unwrap_or(input);
        if let Some(rest) = after_phrase(unsigned, &["oo", "infinity", "infty", "inf"]) {
            let sign = if after_sign(input, &["-"]).is_some() { Ordering::Less } else { Ordering::Greater };
            return Ok((rest, Side::Infinite(sign)));
        }
        let mut start = input;
        while let Some(rest) = self.after_definition(start)? {
            start = rest;
        }
        // After a relation, `0 < x -> …` is an implication.
        let before = &self.plain.text[..self.plain.text.len() - start.len()];
        let is_first_side = before.len() <= self.claim.start
            || !before[self.claim.start..].contains(['<', '>', '!']) && start.len() < input.len();
        let start = after_arrow(start).filter(|_| is_first_side).unwrap_or(start);
        self.list_or_expression(start).map(|(rest, node)| (rest, Side::Finite(node)))
    }

    /// `p = x^2 + 1` gives a name to what follows. `x = x^2` and `x = 3` are equations.
    fn after_definition(&mut self, input: &'a str) -> Result<Option<&'a str>, nom::Err<Fault>> {
        let Ok((rest, (defined, has_parameters))) = assignment(input) else { return Ok(None) };
        let sign = &input[..input.len() - rest.len()];
        let is_relation = !sign.ends_with(":=") && rest.starts_with(['=', '>', '<', '/']);
        if is_relation || is_function(&defined) || starts_keyword(input) || after_phrase(rest, &["by"]).is_some() {
            return Ok(None);
        }
        let words = |text: &'a str| text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
        let stem = word(input);
        let has_stem = |word: &&str| *word == stem || (word.len() == 2 && word.contains(stem) && !starts_keyword(word));
        let recurs = words(&self.plain.text).filter(has_stem).count() > 1;
        if has_parameters || sign.ends_with(":=") {
            let message = format!("`{defined}` is defined here and used again, and definitions are not kept");
            return if recurs {
                Err(self.fault(input, rest, message, Some("write it out".to_owned())))
            } else {
                Ok(Some(rest))
            };
        }
        let has_variable = words(rest_of_side(rest)).any(|word| !is_function(word));
        self.claim.has_name |= !recurs && has_variable;
        Ok((!recurs && has_variable).then_some(rest))
    }
}
