//! `verify`, on results saved in format version 1, on fresh ones, and on damaged ones.

use std::sync::LazyLock;

use serde_json::Value;

use crate::{run, run_with};

/// Never regenerate this file: every later release must accept it as it is.
const VERSION_1: &str = include_str!("format-1.jsonl");
const COMMANDS: &str = include_str!("commands.txt");

pub fn verdicts(results: &str, flags: &str) -> Vec<Value> {
    run_with(&format!("verify - --format json {flags}"), results.as_bytes()).records()
}

/// A result of every kind.
pub fn fresh_results() -> &'static str {
    static RESULTS: LazyLock<String> =
        LazyLock::new(|| COMMANDS.lines().map(|line| run(&format!("{line} --format json")).out).collect());
    &RESULTS
}

#[test]
fn saved_and_fresh_results_pass() {
    let fresh = fresh_results();
    assert!(fresh.lines().count() >= COMMANDS.lines().count());
    for results in [VERSION_1, fresh] {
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
        assert_eq!(verdicts(&run(&format!("{line} --format json")).out, "")[0]["verdict"], verdict, "{line}");
    }
}

#[test]
fn it_names_the_keys_that_it_did_not_check() {
    let mut record = run("21 --format json").records().remove(0);
    (record["note"], record["witness"]["depth"]) = ("from a later release".into(), 3.into());
    let reason = verdicts(&record.to_string(), "")[0]["reason"].clone();
    assert_eq!(reason, "the witness, the criterion; not checked: reason, depth, note");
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
