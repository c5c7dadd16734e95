//! Lemmas over the reals, with proofs that need Coq's standard library alone.

use num_traits::{One, Signed, Zero};

use super::certificate::positive_term;
use crate::query::Element;
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Record, Reply};
use crate::{BigRational, EuclideanRing, Interval, PolynomialRing, Rationals};

pub const HEADER: &str = "Require Import Reals Lra.\nLocal Open Scope R_scope.\n\n";

const NOT_NEGATIVE: &str =
    "repeat apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [repeat apply Rmult_le_pos; lra | apply pow2_ge_0])";
const POSITIVE: &str = "repeat (apply pow_lt || apply Rmult_lt_0_compat); lra";

pub fn comment(text: &str) -> String {
    format!("(* {} *)\n", text.replace("(*", "( *").replace("*)", "* )").replace('"', "'"))
}

/// Coq does not compute with a natural number that is written with more than this.
const MAX_LITERAL: usize = 5000;

fn power(base: &str, exponent: usize) -> String {
    match exponent {
        1 => base.to_owned(),
        0..=MAX_LITERAL => format!("{base}^{exponent}"),
        _ if exponent.is_multiple_of(1000) => power(&format!("({base}^1000)"), exponent / 1000),
        _ => format!("{}*{}", power(base, exponent - exponent % 1000), power(base, exponent % 1000)),
    }
}

/// Writes the formulas of a result in `x` and `y`, since a variable's own name may mean something to Coq.
#[derive(Clone, Copy)]
struct Writer<'a> {
    /// The name of the second variable, if the result is about a form.
    second: Option<&'a str>,
}

impl<'a> Writer<'a> {
    fn of(record: &'a Record) -> Self {
        Self { second: record.variables.as_ref().map(|[_, y]| y.as_str()) }
    }

    fn variables(self) -> &'static str {
        if self.second.is_some() { "x y : R" } else { "x : R" }
    }

    fn show(self, element: &Element) -> String {
        match element.as_product().as_deref() {
            Some([]) => "1".to_owned(),
            Some([(factor, 1)]) => self.sum(factor),
            Some(factors) => {
                Vec::from_iter(factors.iter().map(|(f, exponent)| power(&format!("({})", self.sum(f)), *exponent)))
                    .join("*")
            }
            None => self.sum(element),
        }
    }

    fn sum(self, element: &Element) -> String {
        if self.second.is_some() && element.variable() == self.second {
            return "y".to_owned();
        }
        polynomial(&element.coefficients().concat(), self.second.map(|_| element.length().saturating_sub(1)))
    }
}

/// The coefficients ascend in `x`. With a `degree`, each term is filled up to that with `y`.
fn polynomial(coefficients: &[BigRational], degree: Option<usize>) -> String {
    let mut sum = String::new();
    for (k, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let powers = [("x", k), ("y", degree.map_or(0, |degree| degree - k))];
        let mut factors = Vec::from_iter(
            powers.iter().filter(|(_, exponent)| *exponent > 0).map(|&(name, exponent)| power(name, exponent)),
        );
        if factors.is_empty() || !c.abs().is_one() {
            factors.insert(0, c.abs().to_string());
        }
        sum += match (sum.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        sum += &factors.join("*");
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

fn lemma(name: &str, statement: &str, proof: &[String]) -> String {
    let proof: String = proof.iter().map(|tactic| format!("  {tactic}.\n")).collect();
    format!("Lemma {name} : {statement}.\nProof.\n{proof}Qed.\n")
}

/// Each identity of a result of `two-squares` over Z or Q.
pub fn two_squares(record: &Record, name: &str) -> Option<String> {
    let first = [record.x.clone()?, record.y.clone()?];
    if record.answer != Some(Reply::Yes) || !record.is_over(DomainName::is_rational) {
        return None;
    }
    let writer = Writer::of(record);
    let show = |element: &Element| writer.show(element);
    let (input, weight) =
        (show(record.input.as_ref()?), record.weight.as_ref().map(|h| format!("({})*", show(h))).unwrap_or_default());
    let identity = |[x, y]: &[Element; 2]| format!("{input} = ({})^2 + {weight}({})^2", show(x), show(y));
    let identities: Vec<_> = record.all.as_deref().unwrap_or(&[first]).iter().map(identity).collect();
    let binder =
        if record.input.as_ref()?.length() > 1 { format!("forall {}, ", writer.variables()) } else { String::new() };
    Some(lemma(name, &format!("{binder}{}", identities.join(" /\\\n  ")), &["intros; repeat split; field".to_owned()]))
}

/// That `x` is in the interval, as hypotheses each followed by the `joint`.
fn conditions(on: &Interval, joint: &str) -> String {
    let sign = |end| if on.contains(end) { "<=" } else { "<" };
    let [lower, upper] = on.ends();
    let lower = lower.map(|a| format!("{a} {} x {joint} ", sign(a)));
    lower.into_iter().chain(upper.map(|b| format!("x {} {b} {joint} ", sign(b)))).collect()
}

/// The claim, or that it fails somewhere.
pub fn inequality(record: &Record, name: &str) -> Option<String> {
    let writer = Writer::of(record);
    let (show, variables) = (|element: &Element| writer.show(element), writer.variables());
    let (input, on, is_strict) = (show(record.input.as_ref()?), record.on.as_ref()?, record.strict?);
    if let Some(terms) = &record.terms {
        let statement =
            format!("forall {variables}, {}0 {} {input}", conditions(on, "->"), if is_strict { "<" } else { "<=" });
        return Some(lemma(
            name,
            &statement,
            &proof_from_terms(writer, &input, terms, positive_term(terms, on).filter(|_| is_strict)),
        ));
    }
    let statement =
        format!("exists {variables}, {}{input} {} 0", conditions(on, "/\\"), if is_strict { "<=" } else { "<" });
    let witness = record.witness.as_ref()?;
    let proof = match &witness.point {
        Some(point) => {
            let values = [point].into_iter().chain(&record.second_value).map(|value| format!("({})", show(value)));
            vec![format!("exists {}; repeat split; lra", Vec::from_iter(values).join(", "))]
        }
        None => proof_from_sign_change(record.input.as_ref()?, witness.factor.as_ref()?, witness.between.as_ref()?)?,
    };
    Some(lemma(&format!("{name}_fails"), &statement, &proof))
}

fn proof_from_terms(writer: Writer, input: &str, terms: &[[Element; 3]], positive: Option<usize>) -> Vec<String> {
    let show = |element: &Element| writer.show(element);
    let written = |[weight, multiplier, base]: &[Element; 3]| {
        format!("({}) * ({}) * ({})^2", show(weight), show(multiplier), show(base))
    };
    let others: Vec<_> =
        terms.iter().enumerate().filter(|(index, _)| Some(*index) != positive).map(|(_, term)| written(term)).collect();
    // One term that is 0 keeps the shape of the sum when there are no others.
    let sum = if others.is_empty() { "1 * 1 * 0^2".to_owned() } else { others.join("\n    + ") };
    let (whole, sign) = match positive {
        Some(index) => (
            format!("{} + ({sum})", written(&terms[index])),
            format!("apply Rplus_lt_le_0_compat; [{POSITIVE} |\n    {NOT_NEGATIVE}]"),
        ),
        None => (sum, NOT_NEGATIVE.to_owned()),
    };
    let lemma = if positive.is_some() { "Rlt_le_trans" } else { "Rle_trans" };
    vec![
        "intros".to_owned(),
        format!("assert (identity : {whole}\n    = {input}) by field"),
        // Left in the context, the identity would be normalised again for the sign of each term.
        format!("eapply {lemma}; [| apply Req_le, identity]; clear identity"),
        sign,
    ]
}

fn proof_from_sign_change(input: &Element, factor: &Element, [low, high]: &[Element; 2]) -> Option<Vec<String>> {
    let ring = PolynomialRing::new(Rationals);
    let show = |element: &Element| Writer { second: None }.show(element);
    let [f, g] = [input, factor].map(|element| ring.polynomial(element.coefficients().concat()));
    let (cofactor, factor) = (polynomial(ring.div_rem(&f, &g).ok()?.0.coefficients(), None), show(factor));
    Some(vec![
        format!(
            "destruct (IVT_cor (fun x => {factor}) ({}) ({})) as [x [between zero]]; [reg | lra | lra |]",
            show(low),
            show(high)
        ),
        format!("assert (identity : {} = ({factor}) * ({cofactor})) by field", show(input)),
        "exists x; rewrite identity, zero; repeat split; lra".to_owned(),
    ])
}
