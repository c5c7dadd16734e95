//! A Coq lemma for a statement, whose script follows the working of the checker.
//!
//! Each sign is asserted from an identity, which `field` checks, and from the signs of its factors. The logic that is
//! left is linear in those assertions, and goes to `lra`.

use std::cmp::Ordering;
use std::ops::Bound;

use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::{Budget, Result, Ring};
use crate::rings::Rationals;
use crate::rings::rationals::{from_integers, polynomials, to_primitive};
use crate::statements::decide::Point;
use crate::statements::evaluate::{Line, Purpose, Step, working};
use crate::statements::proof::check::Knowledge;
use crate::statements::proof::{Outcome, case_at};
use crate::statements::{Case, Claim, Expr, Piece, Proposition, Relation, Signs};
use crate::text::print::products::{Power, Quotient, denominator};
use crate::text::print::statement::{PARAMETER, SCALE, Writer};

/// Each `<>` in the context would double the work of `lra`, so `linear` takes at most one of them.
const TACTICS: &str = "\
Ltac without_unequal := repeat match goal with H : _ <> _ |- _ => clear H end.
Ltac linear := first [without_unequal; lra | match goal with H : _ <> _ |- _ => revert H; without_unequal; lra end].
Ltac not_negative := solve [lazymatch goal with
  | |- 0 <= _ * _ => apply Rmult_le_pos; not_negative
  | |- 0 <= _ ^ 2 => apply pow2_ge_0
  | |- 0 <= _ ^ _ => apply pow_le; not_negative
  | |- 0 <= / _ => apply Rlt_le, Rinv_0_lt_compat; linear end | linear].
Ltac not_zero := solve [assumption | lazymatch goal with
  | |- _ * _ <> 0 => apply Rmult_integral_contrapositive_currified; not_zero
  | |- _ ^ _ <> 0 => apply pow_nonzero; not_zero
  | |- / _ <> 0 => apply Rinv_neq_0_compat; not_zero end | linear
  | let zero := fresh in intro zero; rewrite zero in *; linear | nra].
Ltac identity := field; repeat split; not_zero.
";

/// `(x, y) = (t·s, s)`, `(t·s, −s)` or `(t·s, 0)`, with `s > 0`.
const SCALING: [&str; 4] = [
    "assert (scaling : exists t s, 0 < s /\\ x = t*s /\\ (y = s \\/ y = -s \\/ y = 0)).",
    "{ destruct (Rtotal_order y 0) as [? | [? | ?]]; [exists (x / -y), (-y) | exists x, 1 | exists (x / y), y];",
    "    repeat split; solve [lra | field; lra]. }",
    "destruct scaling as (t & s & ? & -> & [-> | [-> | ->]]).",
];

fn writer_for(claim: &Claim, second_value: Option<i64>) -> Writer {
    Writer::coq(match second_value {
        Some(0) => ["(t*s)", "0", "t"],
        Some(value) => ["(t*s)", if value > 0 { "s" } else { "(-s)" }, "t"],
        None if claim.is_integer => ["(IZR n)"; 3],
        None => ["x", "y", "x"],
    })
}

fn block(lines: Vec<String>) -> Vec<String> {
    let last = lines.len() - 1;
    let line = |(place, line)| {
        format!("{} {line}{}", if place == 0 { "{" } else { " " }, if place == last { " }" } else { "" })
    };
    lines.into_iter().enumerate().map(line).collect()
}

pub fn lemma(claim: &Claim, outcome: &Outcome, name: &str) -> Result<String> {
    let (writer, proposition) = (writer_for(claim, None), claim.proposition());
    let (variables, kind) = match (claim.has_two_variables, claim.is_integer) {
        (true, _) => ("x y", "R"),
        (_, true) => ("n", "Z"),
        _ => ("x", "R"),
    };
    let mut premises: Vec<String> = Vec::new();
    for divisor in proposition.sides().flat_map(Expr::divisors).map(|divisor| format!("{} <> 0", writer.expr(divisor)))
    {
        premises.extend((!premises.contains(&divisor)).then_some(divisor));
    }
    let introduction = format!("intros {variables}{}.", " ?".repeat(premises.len()));
    premises.extend((!claim.condition.is_trivial()).then(|| writer.inner_proposition(&claim.condition)));

    let (name, statement, script) = match outcome {
        Outcome::True(cases) => {
            premises.push(writer.inner_proposition(&claim.conclusion));
            let script = [vec![introduction], all_cases(claim, cases)?].concat();
            (name.to_owned(), format!("forall {variables} : {kind}, {}", premises.join(" -> ")), script)
        }
        Outcome::False(point) => {
            premises.push(writer.proposition(&Proposition::Not(Box::new(claim.conclusion.clone()))));
            (
                format!("{name}_fails"),
                format!("exists {variables} : {kind}, {}", premises.join(" /\\ ")),
                counterexample(claim, point)?,
            )
        }
    };
    let script: String = script.iter().map(|line| format!("  {line}\n")).collect();
    let import = if claim.is_integer { "Require Import Lia.\n" } else { "" };
    Ok(format!(
        "{import}Section {name}_tactics.\n{TACTICS}\nLemma {name} : {statement}.\nProof.\n{script}Qed.\nEnd {name}_tactics.\n"
    ))
}

fn all_cases(claim: &Claim, cases: &[Case]) -> Result<Vec<String>> {
    if !claim.has_two_variables {
        return along_line(claim, cases);
    }
    let mut lines = Vec::from(SCALING.map(str::to_owned));
    for own in cases.chunk_by(|a, b| a.second_value == b.second_value) {
        lines.extend(block(along_line(claim, own)?));
    }
    Ok(lines)
}

/// Each case but the last is cut off the rest of the line at its upper end.
fn along_line(claim: &Claim, cases: &[Case]) -> Result<Vec<String>> {
    let (writer, mut lines) = (writer_for(claim, cases[0].second_value), Vec::new());
    let t = &writer.names[PARAMETER];
    for case in cases {
        let body = branches(claim, case, &writer)?;
        let written = |end: &BigRational| writer.atom(&Expr::Number(end.clone()));
        lines.push(match &case.on.bounds()[1] {
            Bound::Unbounded => return Ok([lines, body].concat()),
            Bound::Included(end) if claim.is_integer => {
                let (last, next) = (written(end), written(&(end + Rationals.one())));
                let by = format!("destruct (Z_le_gt_dec n ({end})); [left | right]; apply IZR_le; lia");
                format!("assert ({t} <= {last} \\/ {next} <= {t}) as [? | ?] by ({by}).")
            }
            Bound::Included(end) => format!("destruct (Rle_lt_dec {t} {}).", written(end)),
            Bound::Excluded(end) => format!("destruct (Rlt_le_dec {t} {}).", written(end)),
        });
        lines.extend(block(body));
    }
    Ok(lines)
}

fn branches(claim: &Claim, case: &Case, writer: &Writer) -> Result<Vec<String>> {
    let all = Knowledge::branches(&case.on, case.split.as_ref());
    let script = |knowledge: &Knowledge| Script::new(writer, knowledge.clone(), case, true).run(claim);
    let Some(split) = &case.split else { return script(&all[0]) };
    let mut lines =
        vec![format!("destruct (Rtotal_order {} 0) as [? | [? | ?]].", writer.atom(&Expr::Polynomial(split.clone())))];
    for sign in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
        let branch = all.iter().find(|knowledge| knowledge.signs(split) == sign.into());
        lines.extend(block(branch.map_or_else(|| Ok(vec!["exfalso; linear.".to_owned()]), script)?));
    }
    Ok(lines)
}

fn counterexample(claim: &Claim, point: &Point) -> Result<Vec<String>> {
    let (writer, (case, root)) =
        (writer_for(claim, point.second), case_at(&claim.proposition(), point, &Budget::default())?);
    let ([x, y, t], [low, high]) = (&writer.names, root.bracket().clone().map(|end| writer.atom(&Expr::Number(end))));
    let mut lines = vec![match &case.split {
        Some(factor) => {
            let function = format!("fun {t} => {}", writer.expr(&Expr::Polynomial(factor.clone())));
            format!("destruct (IVT_cor ({function}) {low} {high}) as [{t} [? ?]]; [reg | lra | lra |].")
        }
        None if claim.is_integer => {
            format!("assert (exists n, IZR n = {low}) as [n ?] by now exists ({})%Z.", root.bracket()[0])
        }
        None => format!("assert (exists {t}, {t} = {low}) as [{t} ?] by now exists {low}."),
    }];
    lines.extend(point.second.map(|_| "assert (exists s, 0 < s) as [s ?] by (exists 1; lra).".to_owned()));
    lines.push(match point.second {
        Some(_) => format!("exists {x}, {y}."),
        None => format!("exists {}.", if claim.is_integer { "n" } else { x }),
    });
    let mut knowledge = Knowledge::new(&case.on);
    case.split.iter().for_each(|factor| knowledge.learn(factor, Signs::ZERO));
    Ok([lines, Script::new(&writer, knowledge, &case, false).run(claim)?].concat())
}

/// The script for one branch of one case.
struct Script<'a> {
    writer: &'a Writer,
    knowledge: Knowledge<'a>,
    case: &'a Case,
    /// Whether the context says that no divisor is 0. For a counterexample that is to be shown.
    assumes_divisors: bool,
    lines: Vec<String>,
    /// What has been asserted.
    facts: Vec<String>,
    /// The number of the equations `e1`, `e2`, … that rewrite an absolute value or a compound divisor.
    equations: usize,
}

impl<'a> Script<'a> {
    fn new(writer: &'a Writer, knowledge: Knowledge<'a>, case: &'a Case, assumes_divisors: bool) -> Self {
        Self { writer, knowledge, case, assumes_divisors, lines: Vec::new(), facts: Vec::new(), equations: 0 }
    }

    fn run(mut self, claim: &Claim) -> Result<Vec<String>> {
        for identity in &self.case.identities {
            let terms: Vec<_> = identity.terms.iter().map(|term| Quotient::of_product(term, &self.knowledge)).collect();
            let signs = self.knowledge.signs_of_sum(&identity.terms);
            self.establish(&Expr::Polynomial(identity.polynomial.clone()), &terms, signs, "");
            self.knowledge.read(identity);
        }
        let line = Line { second_value: self.case.second_value, radical: None };
        let (_, steps) =
            working(&claim.proposition(), &line, &mut |f| Ok(self.knowledge.signs(f)), &Budget::default())?;
        steps.iter().for_each(|step| self.follow(step));
        self.lines.push("first [linear | lra].".to_owned());
        Ok(self.lines)
    }

    fn is_new(&mut self, fact: &str) -> bool {
        let is_new = !self.facts.iter().any(|known| known == fact);
        self.facts.extend(is_new.then(|| fact.to_owned()));
        is_new
    }

    fn assert(&mut self, fact: &str, tactic: &str) {
        if self.is_new(fact) {
            self.lines.push(format!("assert ({fact}) by ({tactic})."));
        }
    }

    fn equate(&mut self, equation: &str, tactic: &str) {
        if self.is_new(equation) {
            self.equations += 1;
            self.lines.push(format!("assert (e{} : {equation}) by ({tactic}).", self.equations));
        }
    }

    /// An outer expression comes later than those in it, and has to be rewritten before them.
    fn rewriting(&self) -> String {
        let equations: Vec<_> = (1..=self.equations).rev().map(|number| format!("?e{number}")).collect();
        if equations.is_empty() { String::new() } else { format!("rewrite {}; ", equations.join(", ")) }
    }

    fn fact(&self, expr: &Expr, signs: Signs) -> Option<String> {
        Some(format!("{} {} 0", self.writer.expr(expr), self.writer.relation(Relation::of(signs)?)))
    }

    fn follow(&mut self, step: &Step) {
        let (purpose, expr, numerator, below, signs) = match step {
            Step::Sign { purpose, expr, numerator: Expr::Polynomial(f), denominator, signs } => {
                (*purpose, expr, f, denominator, *signs)
            }
            Step::Sign { .. } => return,
            Step::Choice([whole, chosen]) => {
                let lemmas = match whole {
                    Expr::Abs(_) => ["Rabs_pos_eq", "Rabs_left1"],
                    Expr::Min(_) => ["Rmin_left", "Rmin_right"],
                    _ => ["Rmax_left", "Rmax_right"],
                };
                let tactic = format!("solve [apply {}; linear | apply {}; linear]", lemmas[0], lemmas[1]);
                return self.equate(&format!("{} = {}", self.writer.expr(whole), self.writer.expr(chosen)), &tactic);
            }
        };
        if expr.is_constant() && expr.is_polynomial() {
            return;
        }
        let (ring, primitive) = (polynomials(), from_integers(&to_primitive(numerator)));
        let factors = Vec::from_iter((!numerator.is_constant()).then(|| (primitive.clone(), 1)));
        let weight =
            if factors.is_empty() { ring.lead(numerator) } else { ring.lead(numerator) / ring.lead(&primitive) };
        let above = Quotient::of_product(&(weight, factors), &self.knowledge);
        let mut value = Quotient::new(above.weight, above.above, denominator(below));
        if let (Piece::Point(point), [Power { base, signs, .. }]) = (self.knowledge.on, &value.above[..]) {
            let tactic = format!(
                "replace {} with {} by lra; lra",
                self.writer.names[PARAMETER],
                self.writer.atom(&Expr::Number(point.clone()))
            );
            self.fact(base, *signs).into_iter().for_each(|fact| self.assert(&fact, &tactic));
        }
        let numerator = value.above.first().map(|power| self.writer.expr(&power.base));
        self.scale(&mut value, expr);

        // Then `lra` sees for itself that the expression is a multiple of the numerator.
        let is_evident = expr.is_polynomial() && self.case.second_value.is_none();
        let (written, rewriting) = (self.writer.expr(expr), self.rewriting());
        if !is_evident {
            self.establish(expr, std::slice::from_ref(&value), signs, &rewriting);
        }
        if purpose != Purpose::Divisor {
            return;
        }
        let equation = format!("{written} = {}", self.sum(std::slice::from_ref(&value)));
        if let Some(numerator) = numerator.filter(|_| self.assumes_divisors && signs != Signs::ZERO) {
            let by_identity = format!(
                "intro zero; assert (value : {equation}) by ({rewriting}identity); assert ({written} = 0) by (rewrite value at 1; rewrite zero; ring); linear"
            );
            self.assert(&format!("{numerator} <> 0"), if is_evident { "linear" } else { &by_identity });
        }
        if !expr.is_polynomial() && signs != Signs::ZERO {
            self.equate(&equation, &format!("{rewriting}identity"));
        }
    }

    /// In two variables, a homogeneous expression has a power of `s` beside its value at `s = 1`.
    fn scale(&self, value: &mut Quotient, expr: &Expr) {
        let degree = self.case.second_value.and(expr.degree().flatten()).map_or(0, |degree| degree.to_integer());
        let power =
            Power { base: Expr::Variable(SCALE), exponent: degree.unsigned_abs() as usize, signs: Signs::POSITIVE };
        if degree < 0 { &mut value.below } else { &mut value.above }.extend((degree != 0).then_some(power));
    }

    /// A term without its sign, in the shape that the tactics take apart.
    fn size(&self, term: &Quotient) -> String {
        let power = |base: String, exponent: usize| match exponent {
            1 => base,
            _ if exponent % 2 == 1 || exponent == 2 => format!("{base}^{exponent}"),
            _ => format!("({base}^{})^2", exponent / 2),
        };
        let above = term.above.iter().map(|own| power(self.writer.atom(&own.base), own.exponent));
        let below = term.below.iter().map(|own| power(format!("(/ {})", self.writer.atom(&own.base)), own.exponent));
        Vec::from_iter([self.writer.atom(&Expr::Number(term.weight.abs()))].into_iter().chain(above).chain(below))
            .join(" * ")
    }

    fn sum(&self, terms: &[Quotient]) -> String {
        let signed = |term: &Quotient| {
            if term.weight.is_negative() { format!("- ({})", self.size(term)) } else { self.size(term) }
        };
        Vec::from_iter(terms.iter().map(signed)).join(" + ")
    }

    /// Asserts the signs of `expr`, which is the sum of the terms.
    fn establish(&mut self, expr: &Expr, terms: &[Quotient], signs: Signs, rewriting: &str) {
        let Some(fact) = self.fact(expr, signs).filter(|fact| self.is_new(fact)) else { return };
        let mut lines =
            vec![format!("assert ({} = {}) by ({rewriting}identity).", self.writer.expr(expr), self.sum(terms))];
        let mut needs_strict_term = !Signs::ZERO.is_within(signs);
        for term in terms.iter().filter(|term| !Rationals.is_zero(&term.weight)) {
            let (size, own) = (self.size(term), term.signs());
            if let Some(zero) = term.above.iter().find(|power| power.signs == Signs::ZERO) {
                lines.push(format!(
                    "assert ({size} = 0) by (replace {} with 0 by linear; ring).",
                    self.writer.atom(&zero.base)
                ));
                continue;
            }
            lines.extend(own.is_one_sided().then(|| format!("assert (0 <= {size}) by not_negative.")));
            if needs_strict_term && !Signs::ZERO.is_within(own) {
                lines.push(format!("assert ({size} <> 0) by not_zero."));
                needs_strict_term = false;
            }
        }
        lines.push("linear.".to_owned());
        self.lines.push(format!("assert ({fact})."));
        self.lines.extend(block(lines));
    }
}
