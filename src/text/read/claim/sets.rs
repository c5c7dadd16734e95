//! Sets: intervals, their unions, the named sets, and the words that describe a number.

use std::cmp::Ordering;

use super::lookahead::{after_phrase, after_sign, opens_interval, starts_keyword, word};
use super::syntax::{Set, Side};
use crate::statements::Relation;
use crate::text::read::expression::grammar::Grammar;
use crate::text::read::tokens::{Parsed, skip_spaces};

const REALS: [&str; 5] = ["R", "RR", "Real", "Reals", "NNReal"];
const INTEGERS: [&str; 4] = ["Z", "ZZ", "Int", "Integers"];
const NATURALS: [&str; 4] = ["N", "NN", "Nat", "nat"];
/// The sets that no variable here ranges over.
const OTHERS: [&str; 7] = ["Q", "QQ", "Rat", "Rationals", "C", "CC", "Complex"];
const FILLERS: [&str; 12] =
    ["all", "any", "every", "each", "the", "real", "reals", "number", "numbers", "line", "interval", "of"];

/// Whether each end belongs to Lean's interval of this name, and which ends it has.
fn lean_ends(name: &str) -> Option<[Option<bool>; 2]> {
    let end =
        |letter| [(b'c', Some(true)), (b'o', Some(false)), (b'i', None)].into_iter().find(|(own, _)| *own == letter);
    let &[b'I', lower, upper] = name.as_bytes() else { return None };
    Some([end(lower)?.1, end(upper)?.1])
}

fn naturals() -> Set {
    Set::Intersection(vec![Set::Integers, Set::Signed(Relation::AtLeast)])
}

/// What is left after words such as "all positive integers", and the sets that they name.
pub fn description(mut input: &str) -> (&str, Vec<Set>) {
    let mut sets = Vec::new();
    loop {
        let negated = after_phrase(input, &["non"]).map(|rest| after_sign(rest, &["-"]).unwrap_or(rest));
        let start = skip_spaces(negated.unwrap_or(input));
        let spelling = format!("{}{}", if negated.is_some() { "non" } else { "" }, word(start).to_ascii_lowercase());
        sets.extend(match spelling.as_str() {
            "positive" => Some(Set::Signed(Relation::Greater)),
            "negative" => Some(Set::Signed(Relation::Less)),
            "nonnegative" => Some(Set::Signed(Relation::AtLeast)),
            "nonpositive" => Some(Set::Signed(Relation::AtMost)),
            "nonzero" => Some(Set::Signed(Relation::Unequal)),
            "integer" | "integers" => Some(Set::Integers),
            "natural" | "naturals" => Some(naturals()),
            _ if start.starts_with("Real.sqrt") || word(start) == "Interval" => return (input, sets),
            filler if FILLERS.contains(&filler) => None,
            _ => return (input, sets),
        });
        input = &start[word(start).len()..];
    }
}

/// Whether the name of a set comes next, and not a variable that is so called.
pub fn starts_named_set(input: &str) -> bool {
    let name = word(input);
    let (rest, _) = restriction(&skip_spaces(input)[name.len()..]);
    let ends = skip_spaces(rest).is_empty()
        || starts_keyword(rest)
        || after_sign(rest, &[",", ")", "}", ".", "?", ":", ";"]).is_some();
    let is_named = [&REALS[..], &INTEGERS, &NATURALS, &OTHERS].iter().any(|names| names.contains(&name));
    (is_named && ends && !rest.starts_with(".sqrt")) || ["Interval", "Union"].contains(&name)
}

/// The `+` of `R+`, and its kin.
fn restriction(input: &str) -> (&str, Option<Relation>) {
    const MARKS: [(Relation, &[&str]); 5] = [
        (Relation::Greater, &["^+", "^{+}", "^(+)", "_{>0}", "_{> 0}", "+"]),
        (Relation::AtLeast, &["_{>=0}", "_{>= 0}", "_{ >= 0}"]),
        (Relation::Less, &["^-", "^{-}", "^(-)", "_{<0}", "_{< 0}"]),
        (Relation::AtMost, &["_{<=0}", "_{<= 0}"]),
        (Relation::Unequal, &["^*", "^{*}", "*"]),
    ];
    let marked = MARKS.iter().find_map(|(relation, marks)| Some((after_sign(input, marks)?, Some(*relation))));
    marked.unwrap_or((input, None))
}

impl<'a> Grammar<'a> {
    /// The operations bind alike, from the left.
    pub fn set(&mut self, input: &'a str) -> Parsed<'a, Set> {
        let (mut rest, mut set) = self.plain_set(input)?;
        let outer = self.depth;
        loop {
            let minus = after_sign(rest, &["-"]).filter(|rest| after_sign(rest, &["{"]).is_some());
            if let Some(start) = after_phrase(rest, &["union", "u"]) {
                let (after, other) = self.plain_set(start)?;
                let parts = if let Set::Union(parts) = set { parts } else { vec![set] };
                (rest, set) = (after, Set::Union(parts.into_iter().chain([other]).collect()));
                continue;
            }
            let removed = after_phrase(rest, &["without"]).or(minus);
            let Some(start) = removed.or_else(|| after_phrase(rest, &["intersect"])) else { break };
            // Each of these makes the tree one level deeper.
            self.descend()?;
            let (after, other) = self.plain_set(start)?;
            let other = if removed.is_some() { Set::Complement(Box::new(other)) } else { other };
            (rest, set) = (after, Set::Intersection(vec![set, other]));
        }
        self.depth = outer;
        Ok((rest, set))
    }

    fn plain_set(&mut self, input: &'a str) -> Parsed<'a, Set> {
        let (start, mut described) = description(input);
        if opens_interval(start) {
            let (rest, interval) = self.interval(skip_spaces(start))?;
            described.push(interval);
            return Ok((rest, Set::Intersection(described)));
        }
        if start.len() < input.len() {
            return Ok((start, if described.len() == 1 { described.remove(0) } else { Set::Intersection(described) }));
        }
        if after_sign(input, &["{"]).is_some() {
            return self
                .bracketed(input, |this, _, point| this.expression(point))
                .map(|(rest, points)| (rest, Set::Points(points)));
        }
        let input = after_sign(input, &["Set."]).unwrap_or(input);
        let name = word(input);
        let after = &skip_spaces(input)[name.len()..];
        let named = match name {
            "NNReal" => Set::Signed(Relation::AtLeast),
            _ if REALS.contains(&name) => Set::Reals,
            _ if INTEGERS.contains(&name) => Set::Integers,
            _ if NATURALS.contains(&name) => naturals(),
            _ if OTHERS.contains(&name) => {
                return Err(self.fault(input, after, "a variable ranges over the real numbers or the integers", None));
            }
            "Interval" => return self.sympy_interval(after),
            "Union" => {
                return self.bracketed(after, |this, _, part| this.set(part)).map(|(rest, mut parts)| {
                    (rest, if parts.len() == 1 { parts.remove(0) } else { Set::Union(parts) })
                });
            }
            _ if let Some(ends) = lean_ends(name) => return self.lean_interval(after, ends),
            _ => return Err(self.unexpected(input, "a set such as [0, 1), (0, oo), R or Z")),
        };
        let (rest, relation) = restriction(after);
        Ok((
            rest,
            relation.into_iter().fold(named, |set, relation| Set::Intersection(vec![set, Set::Signed(relation)])),
        ))
    }

    /// `[0, 1)`, and the French `[0; 1[`.
    fn interval(&mut self, input: &'a str) -> Parsed<'a, Set> {
        let (rest, ends) = self.nested(|this| {
            let (rest, lower) = this.side(&input[1..])?;
            let rest = after_sign(rest, &[",", ";"]).ok_or_else(|| this.unexpected(rest, "a comma"))?;
            this.until(b'[', |this| this.side(rest)).map(|(rest, upper)| (rest, [lower, upper]))
        })?;
        let closer = skip_spaces(rest);
        let rest =
            after_sign(closer, &["]", ")", "["]).ok_or_else(|| self.unexpected(closer, "the end of the interval"))?;
        Ok((rest, Set::Interval(ends, [input.starts_with('['), closer.starts_with(']')])))
    }

    /// What follows the word in `Interval.Lopen(0, 1)`.
    fn sympy_interval(&mut self, input: &'a str) -> Parsed<'a, Set> {
        let kinds = [(".open", [false, false]), (".Lopen", [false, true]), (".Ropen", [true, false])];
        let kind = kinds.iter().find_map(|(name, closed)| Some((input.strip_prefix(name)?, *closed)));
        let (start, closed) = kind.unwrap_or((input, [true, true]));
        let (rest, ends) = self.bracketed(start, |this, _, end| this.side(end))?;
        let ends = ends.try_into().map_err(|_| self.fault(start, rest, "expected two ends", None))?;
        Ok((rest, Set::Interval(ends, closed)))
    }

    /// What follows the name in `Icc 0 1`.
    fn lean_interval(&mut self, mut input: &'a str, kinds: [Option<bool>; 2]) -> Parsed<'a, Set> {
        let mut ends = [Ordering::Less, Ordering::Greater].map(Side::Infinite);
        for (end, _) in ends.iter_mut().zip(kinds).filter(|(_, kind)| kind.is_some()) {
            let (rest, node) = self.nested(|this| this.primary(input))?;
            (input, *end) = (rest, Side::Finite(node));
        }
        Ok((input, Set::Interval(ends, kinds.map(|kind| kind == Some(true)))))
    }
}
