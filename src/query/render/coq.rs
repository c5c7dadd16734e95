//! Lemmas over the reals, with proofs that need Coq's standard library alone.

use super::certificate::{interval_of, positive_term};
use crate::query::Element;
use crate::query::record::{Record, Reply};
use crate::{EuclideanRing, Interval, Notation, PolynomialRing, Rationals, Style};

pub const HEADER: &str = "Require Import Reals Lra.\nLocal Open Scope R_scope.\n\n";

const NOT_NEGATIVE: &str =
    "repeat apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [repeat apply Rmult_le_pos; lra | apply pow2_ge_0])";
const POSITIVE: &str = "repeat (apply pow_lt || apply Rmult_lt_0_compat); lra";

pub fn comment(text: &str) -> String {
    format!("(* {} *)\n", text.replace("(*", "( *").replace("*)", "* )").replace('"', "'"))
}

/// The formula in `x`, since the variable's own name may mean something to Coq.
fn show(element: &Element) -> String {
    let formula = element.format(Style::Code);
    element.variable().map_or(formula.clone(), |variable| formula.replace(variable, "x"))
}

fn lemma(name: &str, statement: &str, proof: &[String]) -> String {
    let proof: String = proof.iter().map(|tactic| format!("  {tactic}.\n")).collect();
    format!("Lemma {name} : {statement}.\nProof.\n{proof}Qed.\n")
}

/// Each identity of a result of `two-squares` over Z or Q.
pub fn two_squares(record: &Record, name: &str) -> Option<String> {
    let first = [record.x.clone()?, record.y.clone()?];
    if record.answer != Some(Reply::Yes) || !matches!(record.domain(), "ZZ" | "QQ") {
        return None;
    }
    let (input, weight) =
        (show(record.input.as_ref()?), record.weight.as_ref().map(|h| format!("({})*", show(h))).unwrap_or_default());
    let identity = |[x, y]: &[Element; 2]| format!("{input} = ({})^2 + {weight}({})^2", show(x), show(y));
    let identities: Vec<_> = record.all.as_deref().unwrap_or(&[first]).iter().map(identity).collect();
    let binder = if record.input.as_ref()?.variable().is_some() { "forall x : R, " } else { "" };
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
    let (input, on, is_strict) = (show(record.input.as_ref()?), interval_of(record), record.strict?);
    if let Some(terms) = &record.terms {
        let statement =
            format!("forall x : R, {}0 {} {input}", conditions(&on, "->"), if is_strict { "<" } else { "<=" });
        return Some(lemma(
            name,
            &statement,
            &proof_from_terms(&input, terms, positive_term(terms, &on).filter(|_| is_strict)),
        ));
    }
    let statement = format!("exists x : R, {}{input} {} 0", conditions(&on, "/\\"), if is_strict { "<=" } else { "<" });
    let witness = record.witness.as_ref()?;
    let proof = match &witness.point {
        Some(point) => vec![format!("exists ({}); repeat split; lra", show(point))],
        None => proof_from_sign_change(record.input.as_ref()?, witness.factor.as_ref()?, witness.between.as_ref()?)?,
    };
    Some(lemma(&format!("{name}_fails"), &statement, &proof))
}

fn proof_from_terms(input: &str, terms: &[[Element; 3]], positive: Option<usize>) -> Vec<String> {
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
        format!("eapply {lemma}; [| apply Req_le, identity]"),
        sign,
    ]
}

fn proof_from_sign_change(input: &Element, factor: &Element, [low, high]: &[Element; 2]) -> Option<Vec<String>> {
    let ring = PolynomialRing::new(Rationals).with_variable("x");
    let [f, g] = [input, factor].map(|element| ring.polynomial(element.coefficients().concat()));
    let (cofactor, factor) = (ring.format(&ring.div_rem(&f, &g).ok()?.0, Style::Code), show(factor));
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
