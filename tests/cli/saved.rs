//! `verify`, on results saved in format version 1, on fresh ones, and on tampered ones.

use serde_json::Value;

use crate::{run, run_with};

/// Never regenerate this file: every later release must accept it as it is.
const VERSION_1: &str = include_str!("format-1.jsonl");
const COMMANDS: &str = include_str!("commands.txt");

fn verdicts(results: &str) -> Vec<Value> {
    run_with("verify - --format json", results.as_bytes()).records()
}

#[test]
fn saved_and_fresh_results_pass() {
    let fresh: String = COMMANDS.lines().map(|line| run(&format!("{line} --format json")).out).collect();
    assert!(fresh.lines().count() >= COMMANDS.lines().count());
    for results in [VERSION_1, &fresh] {
        let done = run_with("verify -", results.as_bytes());
        assert_eq!((done.status, done.out.lines().count()), (0, results.lines().count()), "{}{}", done.out, done.err);
    }
}

#[test]
fn it_says_what_it_could_only_recompute() {
    let cases = [
        ("x^2+1", "verified"),
        ("check x^3+2 --over 7", "verified"),
        ("check x^2+1 --over 7", "recomputed"),
        ("factor x^4-1", "recomputed"),
    ];
    for (line, verdict) in cases {
        assert_eq!(verdicts(&run(&format!("{line} --format json")).out)[0]["verdict"], verdict, "{line}");
    }
}

#[test]
fn a_tampered_result_fails() {
    let mut tampered = Vec::new();
    for record in VERSION_1.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let places = [
            "/x",
            "/unit",
            "/phi",
            "/z",
            "/cofactor",
            "/gcd",
            "/value",
            "/values/0",
            "/bezout/1",
            "/all/0/0",
            "/factors/0/0",
        ];
        let later = [
            "/count",
            "/x_height",
            "/witness/divisor",
            "/witness/value",
            "/witness/common_factor",
            "/steps/divisions/0/remainder",
            "/steps/palindrome/0",
        ];
        for place in places.into_iter().chain(later) {
            let mut copy = record.clone();
            if let Some(Value::String(text)) = copy.pointer_mut(place) {
                text.push_str(" + 11");
                tampered.push(copy);
            }
        }
        if let Some(answer @ ("yes" | "no")) = record["answer"].as_str() {
            let mut copy = record.clone();
            copy["answer"] = if answer == "yes" { "no" } else { "yes" }.into();
            tampered.push(copy);
        }
    }
    let found = verdicts(&tampered.iter().map(|record| format!("{record}\n")).collect::<String>());
    assert!(found.len() == tampered.len() && found.len() > 100);
    for (record, found) in tampered.iter().zip(found) {
        assert!(found["verdict"] == "false" || found["error"].is_string(), "{record}\n{found}");
    }
}

#[test]
fn a_false_witness_fails() {
    let cases = [
        (r#""ZZ","input":"X^2+1""#, r#""point":"2","place":"5""#),
        (r#""ZZ","input":"X^2+1""#, r#""point":"0","place":"real""#),
        (r#""ZZ","input":"X^2""#, r#""point":"0","place":"3""#),
        (r#""ZZ","input":"0""#, r#""point":"0","place":"3""#),
        (r#""ZZ","input":"65""#, r#""point":"0","place":"65""#),
        (r#""ZZ","input":"9""#, r#""divisor":"3""#),
        (r#""QQ","input":"X^2/9""#, r#""point":"1/3","place":"3""#),
        (r#""GF(5)","input":"X""#, r#""divisor":"X""#),
        (r#""GF(3)","input":"X^2""#, r#""divisor":"X""#),
        (r#""GF(3)","input":"0""#, r#""divisor":"X""#),
        (r#""GF(3)","input":"X^2+X+2""#, r#""exponent":1"#),
        (r#""GF(7)","input":"X+1","weight":"X""#, r#""divisor":"X+1""#),
        (r#""QQ[a]/(a^2-2)","input":"a+2""#, r#""embedding":["-4","-3"]"#),
        (r#""ZZ","input":"25","proper":true"#, r#""common_factor":"5""#),
    ];
    for (question, witness) in cases {
        let record = format!(r#"{{"command":"two-squares","over":{question},"answer":"no","witness":{{{witness}}}}}"#);
        assert_eq!(run_with("verify -", record.as_bytes()).status, 1, "{record}");
    }
}

#[test]
fn no_damage_makes_the_reader_panic() {
    let (lines, mut rng): (Vec<_>, _) = (VERSION_1.lines().collect(), fastrand::Rng::with_seed(13));
    let mut damaged = || {
        let mut pieces: Vec<&str> = lines[rng.usize(..lines.len())].split('"').collect();
        let donor: Vec<&str> = lines[rng.usize(..lines.len())].split('"').chain(["0", "", "-1"]).collect();
        let place = rng.usize(..pieces.len() / 2) * 2 + 1;
        pieces[place] = donor[rng.usize(..donor.len())];
        pieces.join("\"") + "\n"
    };
    // Some of the damage asks for a hard factorisation.
    let done = run_with(
        "verify - --format json --time-limit 0.2",
        (0..1500).map(|_| damaged()).collect::<String>().as_bytes(),
    );
    assert!(done.records().len() == 1500 && !done.err.contains("panicked"));
    assert_eq!(run_with("verify -", b"").status, 2);
    assert_eq!(run_with("verify -", br#"{"command":"expand","over":"ZZ","input":"1","version":"2"}"#).status, 2);
}
