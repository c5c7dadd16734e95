//! A whole claim: clauses, the words between them, and which of them is the conclusion.

use super::atoms::names;
use super::lookahead::{after_phrase, after_sign, opens_clause, opens_interval, word};
use super::sets::starts_named_set;
use super::symbols::Dialect;
use super::syntax::{Clause, Logic, Sentence, Set};
use crate::algebra::{Error, Result, Warning};
use crate::text::Domain;
use crate::text::read::depth::{Depth, parse_at_any_depth};
use crate::text::read::expression::grammar::{Grammar, closer_of};
use crate::text::read::expression::wrappers::{after_prompt, read_whole};
use crate::text::read::normalise::Plain;
use crate::text::read::syntax::{Kind, Node, Tree};
use crate::text::read::tokens::{Fault, Parsed, skip_spaces};

const BINDERS: [&str; 3] = ["forall", "for", "let"];
const CONDITION_WORDS: [&str; 16] = [
    "if",
    "on",
    "over",
    "whenever",
    "when",
    "where",
    "with",
    "such that",
    "given that",
    "given",
    "provided that",
    "provided",
    "assuming",
    "assume",
    "suppose that",
    "suppose",
];
const CONCLUSION_WORDS: [&str; 6] = ["then", "prove that", "prove", "show that", "show", "we have"];

/// What a text is given as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Claim,
    Condition,
}

/// What stands before a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    /// The start of the text, "then" or a colon.
    Conclusion,
    Comma,
    Condition {
        is_after_comma: bool,
    },
}

/// The sentence, the tree that holds its names and its text, and the domain that it names.
pub fn parse(text: &str, role: Role) -> Result<(Sentence, Tree, Option<Domain>)> {
    let in_dialect = |dialect: Dialect| {
        parse_at_any_depth(|depth: Depth| {
            let plain = Plain::with_signs(text, &|before, rest| dialect.rewrite(before, rest))?;
            let mut sentence = Sentence::default();
            let (tree, domain) = read_whole(plain, depth, |grammar| {
                grammar.claim.is_active = true;
                sentence = grammar.sentence(role)?;
                Ok(Node { span: 0..0, kind: Kind::List(Box::new([])) })
            })?;
            Ok((sentence, tree, domain))
        })
    };
    let dialect = Dialect::of(text);
    match in_dialect(dialect) {
        Err(error @ Error::Parse(_)) if text.contains(['∧', '&', '~', '\\']) => {
            in_dialect(Dialect { has_logic_signs: false, ..dialect }).map_err(|_| error)
        }
        parsed => parsed,
    }
}

/// Whether a clause only says which kind of number its variables are.
fn is_declaration(clause: &Clause) -> bool {
    matches!(&clause.logic, Logic::In(_, Set::Intersection(sets)) if sets.iter().all(|set| matches!(set, Set::Reals | Set::Integers)))
}

/// A bare expression among connectives, which is where a caret was taken for "and".
fn first_bare(clause: &Clause) -> Option<&Clause> {
    match &clause.logic {
        Logic::Bare(_) => Some(clause),
        Logic::Chain(..) | Logic::In(..) => None,
        Logic::Not(inner) => first_bare(inner),
        Logic::And(parts) | Logic::Or(parts) => parts.iter().find_map(first_bare),
        Logic::Implies(pair) | Logic::Iff(pair) => pair.iter().find_map(first_bare),
    }
}

impl<'a> Grammar<'a> {
    fn sentence(&mut self, role: Role) -> Result<Sentence, nom::Err<Fault>> {
        let start = after_prompt(&self.plain.text);
        self.claim.start = self.plain.text.len() - start.len();
        let named = after_phrase(start, &["theorem", "lemma"])
            .map(|rest| skip_spaces(rest).trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_'));
        let start = named.or_else(|| after_phrase(start, &["example", "goal"])).unwrap_or(start);
        let first = if role == Role::Claim { Lead::Conclusion } else { Lead::Condition { is_after_comma: false } };
        let (rest, mut clauses) = self.clauses(start, first)?;
        let is_proof_ahead = after_sign(rest, &[":="]).is_some();
        let ending = after_sign(rest, &["= ?", "=?"]).unwrap_or(rest);
        if !is_proof_ahead && !ending.trim_matches(|c: char| c.is_ascii_whitespace() || ",;:.?".contains(c)).is_empty()
        {
            return Err(self.unexpected(rest, "an operator"));
        }

        let conclusion =
            if role == Role::Claim { Some(clauses.remove(self.place_of_conclusion(&clauses)?).1) } else { None };
        let conditions: Vec<_> = clauses.into_iter().map(|(_, clause)| clause).collect();
        let inner = conclusion.iter().filter(|clause| !matches!(clause.logic, Logic::Bare(_)));
        if let Some(bare) = inner.chain(&conditions).find_map(first_bare) {
            let (before, from) = self.plain.text.split_at(bare.span.start);
            let comma = &self.plain.text[bare.span.start.saturating_sub(1)..];
            if before.ends_with(',') && from.starts_with(|c: char| c.is_ascii_digit()) {
                return Err(self.unexpected(comma, "an operator"));
            }
            let help = "write the likes of x > 0, 0 <= x <= 1 or x in [0, 1)".to_owned();
            return Err(self.fault(
                from,
                &self.plain.text[bare.span.end..],
                "expected a relation or a set",
                Some(help),
            ));
        }
        Ok(Sentence { conditions, conclusion, has_name: self.claim.has_name })
    }

    /// The clauses up to the end of the text or of a bracket.
    fn clauses(&mut self, mut input: &'a str, first: Lead) -> Parsed<'a, Vec<(Lead, Clause)>> {
        let (mut clauses, mut lead) = (Vec::new(), Some(first));
        loop {
            let (mut start, mut is_binding) = (input, false);
            loop {
                let condition = Some(Lead::Condition { is_after_comma: lead == Some(Lead::Comma) });
                if let Some(rest) = after_sign(start, &[",", ";", "."]).filter(|_| !clauses.is_empty()) {
                    (start, lead) = (rest, lead.or(Some(Lead::Comma)));
                } else if let Some(rest) = after_sign(start, &[":"])
                    .filter(|rest| !rest.starts_with('='))
                    .or_else(|| after_phrase(start, &CONCLUSION_WORDS))
                {
                    (start, lead) = (rest, Some(Lead::Conclusion));
                } else if let Some(rest) = after_phrase(start, &BINDERS) {
                    (start, lead, is_binding) = (rest, condition, true);
                } else if let Some(rest) = after_phrase(start, &CONDITION_WORDS) {
                    (start, lead) = (rest, condition);
                } else if let Some(rest) = after_phrase(start, &["holds"]) {
                    start = rest;
                } else {
                    break;
                }
            }
            let is_at_end = skip_spaces(start).trim_start_matches('?').is_empty();
            if is_at_end && !clauses.is_empty() && !matches!(lead, Some(Lead::Condition { .. })) {
                return Ok((input, clauses));
            }
            if word(start).eq_ignore_ascii_case("exists") {
                let help =
                    "a claim is about every value of its variable; `solve` finds where a condition holds".to_owned();
                return Err(self.fault(
                    start,
                    &skip_spaces(start)["exists".len()..],
                    "\"there exists\" is not read",
                    Some(help),
                ));
            }

            let as_condition = |clause| (Lead::Condition { is_after_comma: false }, clause);
            if let Some((rest, binder)) = self.lean_binder(start)? {
                clauses.push(as_condition(binder));
                input = rest;
            } else if let Some(lead) = lead {
                self.claim.is_in_condition = lead != Lead::Conclusion;
                self.claim.is_binding = is_binding;
                let (rest, clause) = self.clause(start)?;
                clauses.push((lead, clause));
                input = rest;
            } else if let Some(closer) =
                closer_of(skip_spaces(start)).filter(|_| opens_clause(start) && !opens_interval(start))
            {
                // A condition in brackets, as in `x^3 > 0 (x > 0)`.
                let opening = skip_spaces(start);
                let (rest, inner) = self.nested(|this| this.clauses(&opening[1..], Lead::Comma))?;
                clauses.extend(inner.into_iter().map(|(_, clause)| as_condition(clause)));
                input = self.close(opening, rest, closer)?;
            } else {
                return Ok((start, clauses));
            }
            lead = None;
        }
    }

    /// `(x y : R)` or `(h : 0 < x)`. Before an operator, the first would be a cast.
    fn lean_binder(&mut self, input: &'a str) -> Result<Option<(&'a str, Clause)>, nom::Err<Fault>> {
        let opening = skip_spaces(input);
        let Some(closer) = closer_of(opening) else { return Ok(None) };
        let names = names(&opening[1..], true);
        let Some((colon, start)) = names.last().and_then(|&(.., rest)| Some((rest, after_sign(rest, &[":"])?))) else {
            return Ok(None);
        };
        if !starts_named_set(start) {
            let (rest, hypothesis) = self.nested(|this| this.clause(start))?;
            return Ok(Some((self.close(opening, rest, closer)?, hypothesis)));
        }
        let (rest, set) = self.predicate(colon)?;
        let rest = self.close(opening, rest, closer)?;
        if after_sign(rest, &["(", "{", ":", ","]).is_none() {
            return Ok(None);
        }
        let logic = Logic::In(self.name_nodes(names)?, Set::Intersection(Vec::from_iter(set)));
        Ok(Some(self.clause_of(input, rest, logic)))
    }

    /// The conclusion is what "then" or a colon leads to, or what comes first. Where a condition comes first, it is
    /// the last of the clauses that follow with commas.
    fn place_of_conclusion(&mut self, clauses: &[(Lead, Clause)]) -> Result<usize, nom::Err<Fault>> {
        let is_listed = |place: usize| clauses.get(place).is_some_and(|(lead, _)| *lead == Lead::Comma);
        let doubt = |this: &mut Self, clause: &Clause| {
            let message = format!(
                "`{}` is read as a condition; to claim it too, join it with `and`",
                &this.plain.text[clause.span.clone()]
            );
            this.warn(Warning::new("condition", message));
        };
        if let Some(place) = clauses.iter().rposition(|(lead, _)| *lead == Lead::Conclusion) {
            if place > 0 && is_listed(place + 1) {
                doubt(self, &clauses[place + 1].1);
            }
            if let Some(first) = clauses[..place]
                .iter()
                .find(|(lead, _)| *lead == Lead::Conclusion)
                .filter(|_| clauses[0].0 != Lead::Conclusion)
            {
                doubt(self, &first.1);
            }
            return Ok(place);
        }
        let mut last_of_runs = (0..clauses.len())
            .filter(|&place| is_listed(place) && !is_listed(place + 1) && !is_declaration(&clauses[place].1));
        let place = last_of_runs.next().ok_or_else(|| self.unexpected("", "a comma and then the claim"))?;
        if last_of_runs.next().is_some() && clauses[place + 1].0 == (Lead::Condition { is_after_comma: true }) {
            let help = "put `then` or a colon before it".to_owned();
            return Err(self.fault(&self.plain.text, "", "it is not clear which part is the claim", Some(help)));
        }
        Ok(place)
    }
}
