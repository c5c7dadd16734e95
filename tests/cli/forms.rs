//! Forms in two variables, against brute force.

use std::collections::{HashMap, HashSet};

use continuant::Budget;
use continuant::query::{Format, Query, Report, Status};
use serde_json::{Value, json};

use crate::run;
use crate::saved::verdicts;

type Form = Vec<i64>;

fn all_forms(degree: usize, coefficients: &[i64]) -> Vec<Form> {
    let extended = |forms: Vec<Form>| {
        forms.iter().flat_map(|form| coefficients.iter().map(|&c| [&form[..], &[c]].concat())).collect()
    };
    (0..=degree).fold(vec![Vec::new()], |forms, _| extended(forms))
}

fn written(form: &[i64], [x, y]: [&str; 2]) -> String {
    let terms = form.iter().enumerate().map(|(k, c)| format!("({c})*{x}^{k}*{y}^{}", form.len() - 1 - k));
    terms.collect::<Vec<_>>().join(" + ")
}

/// `A² + h·B²`, modulo `p` unless that is 0.
fn norm(a: &[i64], b: &[i64], h: i64, p: i64) -> Form {
    let mut sum = vec![0; 2 * a.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..a.len()).map(move |j| (i, j))) {
        sum[i + j] += a[i] * a[j] + h * b[i] * b[j];
    }
    sum.into_iter().map(|c| c.checked_rem_euclid(p).unwrap_or(c)).collect()
}

/// The number of pairs of forms of half the degree that give each form.
fn solutions(degree: usize, coefficients: &[i64], h: i64, p: i64) -> HashMap<Form, usize> {
    let halves = if degree.is_multiple_of(2) { all_forms(degree / 2, coefficients) } else { Vec::new() };
    let mut counts = HashMap::new();
    for (a, b) in halves.iter().flat_map(|a| halves.iter().map(move |b| (a, b))) {
        *counts.entry(norm(a, b, h, p)).or_default() += 1;
    }
    counts
}

/// The status, or `None` for a refusal. It must not depend on which variable is which, and must pass `verify`.
fn status(query: &Query, form: &[i64]) -> Option<Status> {
    let budget = Budget::default().threads(1);
    let [first, second] = [["x", "y"], ["y", "x"]].map(|names| query.ask(written(form, names), &budget).ok());
    for json in first.iter().chain(&second).map(|report| report.render(Format::Json)) {
        assert_eq!(Query::new("verify").unwrap().ask(&*json, &budget).unwrap().status(), Status::Done, "{json}");
    }
    let [first, second] = [first, second].map(|report| report.as_ref().map(Report::status));
    assert_eq!(first, second, "{query:?} {form:?}");
    first
}

fn query(command: &str, over: &str, h: i64) -> Query {
    Query::new(command).unwrap().over(over).unwrap().option("weight", h.to_string()).unwrap()
}

fn nonzero_forms(degree: usize, coefficients: &[i64]) -> impl Iterator<Item = Form> {
    all_forms(degree, coefficients).into_iter().filter(|form| form.iter().any(|&c| c != 0))
}

#[test]
fn finite_fields_agree_with_brute_force() {
    for (p, max_degree) in [(2, 5), (3, 4), (5, 2)] {
        let residues = Vec::from_iter(0..p);
        for (h, degree) in (1..p).flat_map(|h| (1..=max_degree).map(move |degree| (h, degree))) {
            let (known, is_isotropic) =
                (solutions(degree, &residues, h, p), p > 2 && (1..p).any(|k| (k * k + h) % p == 0));
            for query in ["two-squares", "check"].map(|command| query(command, &p.to_string(), h)) {
                for form in nonzero_forms(degree, &residues) {
                    // Where −h is a square, A and B that are not homogeneous always exist, so there is no "no".
                    let expected = if known.contains_key(&form) {
                        Some(Status::Done)
                    } else {
                        (!is_isotropic).then_some(Status::No)
                    };
                    assert_eq!(status(&query, &form), expected, "{query:?} {p} {form:?}");
                }
            }
        }
    }
}

#[test]
fn integers_agree_with_brute_force() {
    for (h, degree) in [1, 2, 3, 4, -1, -4, -9].into_iter().flat_map(|h| (1..=3).map(move |degree| (h, degree))) {
        let known = solutions(degree, &Vec::from_iter(-6..=6), h, 0);
        let coefficients: &[i64] = if degree == 2 { &[-4, -1, 0, 1, 2, 4] } else { &[0, 1, 4] };
        for query in ["two-squares", "check"].map(|command| query(command, "ZZ", h)) {
            for form in nonzero_forms(degree, coefficients) {
                let is_inhomogeneous = h < 0 && form.iter().all(|c| c % (4 * h) == 0);
                let expected = if known.contains_key(&form) {
                    Some(Status::Done)
                } else {
                    (!is_inhomogeneous).then_some(Status::No)
                };
                assert_eq!(status(&query, &form), expected, "{query:?} {form:?}");
            }
        }
    }
}

#[test]
fn other_domains_and_commands_are_symmetric_and_find_what_brute_force_does() {
    let mut queries = Vec::new();
    for over in ["QQ", "QQ(i)", "QQ(sqrt(2))", "GF(9)", "GF(4)"] {
        queries.extend([1, -1, 5].map(|h| (query("two-squares", over, h), h)));
    }
    for (command, over) in [("squares", "QQ"), ("squares", "2"), ("squares", "3"), ("squares", "5"), ("prove", "QQ")] {
        queries.push((Query::new(command).unwrap().over(over).unwrap(), 1));
    }
    for (query, h) in queries {
        let sums: HashSet<_> = solutions(2, &[0, 1], h, 0).into_keys().collect();
        for form in &sums {
            assert_eq!(status(&query, form), Some(Status::Done), "{query:?} {form:?}");
        }
        for form in nonzero_forms(3, &[0, 1]) {
            assert_ne!(status(&query, &form), Some(Status::Done), "{query:?} {form:?}");
        }
        nonzero_forms(4, &[0, 1]).for_each(|form| _ = status(&query, &form));
    }
}

/// Over GF(5) a class has the 4 rotations of a pair and as many reflections, which coincide for a square.
#[test]
fn classes_are_counted_for_the_form() {
    let query = query("two-squares", "5", 1).flag("all").unwrap();
    for (form, pairs) in
        solutions(4, &[0, 1, 2, 3, 4], 1, 5).into_iter().filter(|(form, _)| form[4] == 0 && form[3] == 1)
    {
        let report = query.ask(written(&form, ["x", "y"]), &Budget::default()).unwrap();
        assert_eq!(report.element("count").unwrap().to_string(), pairs.div_ceil(8).to_string(), "{form:?}");
        assert_eq!(status(&query, &form), Some(Status::Done));
    }
}

#[test]
fn what_holds_only_at_a_value_of_y_is_false() {
    for keys in [
        r#""two-squares","over":"ZZ","input":"3*x^2+3*y^2","degree":2,"second_value":"0","answer":"no","unit":"3","x":"x+5*y","y":"7*y","witness":{"point":"1","place":"3"}"#,
        r#""two-squares","over":"ZZ","input":"x^2*y+y^3","degree":3,"answer":"unknown","x":"x","y":"y""#,
        r#""two-squares","over":"ZZ","input":"x^2*y+y^3","degree":3,"answer":"unknown","reason":"x and y exist, but were not found","criterion":"norms""#,
        r#""check","over":"ZZ","input":"2*x^2+y^2","weight":"-1","degree":2,"answer":"yes","criterion":"norms""#,
        r#""check","over":"GF(5)","input":"x^2+2*y^2","degree":2,"answer":"yes""#,
        r#""check","over":"GF(5)","input":"x^2+2*y^2","degree":2,"answer":"no""#,
        r#""check","over":"GF(5)","input":"x^2*y","degree":3,"answer":"no","witness":{"odd_degree":true}"#,
        r#""check","over":"ZZ","input":"4*x^2+8*y^2","weight":"-1","degree":2,"answer":"no""#,
        r#""squares","over":"GF(3)","input":"x^2*y","degree":3,"answer":"no","witness":{"odd_degree":true}"#,
        r#""two-squares","over":"GF(5)","input":"x^3*y","degree":4,"answer":"yes","x":"3*x^2+3*x*y","y":"x^2+4*x*y","count":"2""#,
    ] {
        let record = format!(r#"{{"variables":["x","y"],"command":{keys}}}"#);
        assert_eq!(verdicts(&record, "")[0]["verdict"], "false", "{record}");
    }
    let mut record: Value = run("prove 'x^3 >= 0 for x >= 0' --format json").records().remove(0);
    record["on"] = json!("y >= 0");
    assert_eq!(verdicts(&record.to_string(), "")[0]["verdict"], "false");
}

#[test]
fn a_counterexample_names_both_variables() {
    assert!(run("prove 's^3 + t^3 >= 0'").out.contains("at s = -2 and t = 1"));
    assert!(run("'x^2 + 2y^2'").out.contains("at x = 1 and y = 1"));
}
