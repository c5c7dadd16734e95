//! `verify` on results that are not true.

use std::collections::HashSet;

use continuant::{BigInt, PolynomialRing, Rationals, Ring};
use serde_json::{Value, json};

use crate::saved::{fresh_results, verdicts};
use crate::{run, run_with};

const CHOICES: [&[&str]; 4] = [
    &["yes", "no"],
    &["parity", "isotropic", "characteristic-two", "residues", "norms"],
    &["x^2+y^2", "x^2-xy+y^2", "x^2+3y^2", "x^2-3y^2", "x^2+xy+2y^2"],
    &["real", "2", "3"],
];

/// Other values of the same kind, so that the altered result is still well-formed.
fn alterations(key: &str, value: &Value) -> Vec<Value> {
    let others = |words: &[&str]| words.iter().filter(|&word| value != word).map(|&word| word.into()).collect();
    match (key, value) {
        ("answer", _) => others(CHOICES[0]),
        ("criterion", _) => others(CHOICES[1]),
        ("form", _) => others(CHOICES[2]),
        ("place", _) => others(&[CHOICES[3], &["1", "0", "-3", "9"]].concat()),
        ("brackets", _) => others(&["[]", "[)", "(]", "()"]),
        ("over", _) => others(&["GF(15)", "ZZ[k]"]),
        (_, Value::String(formula)) => {
            vec![format!("{formula} + 1").into(), format!("{formula} + u^9").into(), format!("{formula} +").into()]
        }
        (_, Value::Number(n)) => vec![json!(n.as_u64().unwrap() + 1), json!(1u64 << 62)],
        (_, Value::Bool(flag)) => vec![json!(!flag)],
        (_, Value::Array(items)) if !items.is_empty() => vec![items[1..].into(), [items, &items[..1]].concat().into()],
        _ => Vec::new(),
    }
}

/// The JSON pointer of every value at any depth, with the nearest key above it.
fn places(value: &Value, pointer: &str, key: &str, found: &mut Vec<(String, String)>) {
    found.push((pointer.to_owned(), key.to_owned()));
    for (inner, value) in value.as_object().into_iter().flatten() {
        places(value, &format!("{pointer}/{inner}"), inner, found);
    }
    for (index, value) in value.as_array().into_iter().flatten().enumerate() {
        places(value, &format!("{pointer}/{index}"), key, found);
    }
}

/// Whether the command line, asked the altered question, gives the same answer.
fn has_same_answer(record: &Value) -> bool {
    let text = |key: &str| record[key].as_str().map(str::to_owned);
    if let Some(claim) = text("claim") {
        return run(&format!("prove '{claim}' --format json"))
            .records()
            .iter()
            .all(|fresh| fresh["answer"] == record["answer"]);
    }
    let mut line = format!(
        "{} --format json '{}'",
        record["command"],
        text("input").unwrap_or_default() + if record["strict"] == true { " > 0" } else { "" }
    );
    for key in ["over", "weight", "form", "on"].into_iter().filter(|&key| record[key] != "(-oo, oo)") {
        line.extend(text(key).map(|value| format!(" --{key} '{value}'")));
    }
    line.extend((record["proper"] == true).then_some(" --proper"));
    run(&line).records().first().is_some_and(|fresh| fresh["answer"] == record["answer"])
}

/// Whether a fresh result for the question has the same keys, or else a bracket that has changed holds its decimal.
fn has_same_numbers(record: &Value, pointer: &str) -> bool {
    if let Some((number, _)) = pointer.split_once("/between/") {
        let number = record.pointer(number).unwrap();
        let value = |formula: &Value| run(&format!("expand {formula}")).out.trim().to_owned();
        let [low, high] = [0, 1].map(|side| value(&number["between"][side]));
        return run(&format!("prove '{low} <= {} <= {high}'", number["decimal"].as_str().unwrap())).status == 0;
    }
    let operands = ["claim", "input", "operands"].iter().find_map(|key| record.get(key)).unwrap();
    let operands = operands.as_array().map_or(operands.to_string(), |pair| format!("{} {}", pair[0], pair[1]));
    let fresh = run(&format!("{} {operands} --over {} --format json", record["command"], record["over"])).records();
    let answers = ["answer", "integers", "set", "roots", "extremum", "at", "candidates", "gcd"];
    fresh.first().is_some_and(|fresh| answers.iter().all(|key| fresh[key] == record[key]))
}

/// Whether the value at the witness's point is no sum of two squares at its place, by Fermat's and Euler's rules.
fn fails_at_place(record: &Value) -> bool {
    let ring = PolynomialRing::new(Rationals);
    let read = |formula: &Value| ring.parse(formula.as_str().unwrap_or("0")).unwrap();
    let point = ring.evaluate(&read(&record["witness"]["point"]), &Rationals.zero());
    let input = record.get("input").unwrap_or(&record["phi"]).as_str().unwrap();
    let at_second = input.replace('y', &format!("({})", record["second_value"].as_str().unwrap_or("y")));
    let value = ring.evaluate(&read(&at_second.into()), &point);
    let (mut n, mut times) = (value.numer() * value.denom(), 0);
    let Ok(p) = record["witness"]["place"].as_str().unwrap().parse::<BigInt>() else { return n < BigInt::ZERO };
    while n != BigInt::ZERO && &n % &p == BigInt::ZERO {
        (n, times) = (n / &p, times + 1);
    }
    if p == 2.into() { (n % 4 + 4) % 4 == 3.into() } else { p % 4 == 3.into() && times % 2 == 1 }
}

/// Whether a result is still true with a `new` value in place of the `old` one.
fn is_still_true(record: &Value, pointer: &str, [old, new]: [&Value; 2]) -> bool {
    let over = |line: String| run(&format!("{line} --over {}", record["over"])).out;
    let text = |formula: &Value| formula.as_str().unwrap().to_owned();
    let has_identity = record.get("x").is_some() || record.get("values").is_some();
    match (record["command"].as_str().unwrap(), pointer) {
        // Another point may be a counterexample too, and a case may not need all that it has.
        ("prove", "/witness/point" | "/second_value") if record.get("claim").is_some() => {
            let [x, y] =
                [&record["witness"]["point"], &record["second_value"]].map(|value| format!("({})", text(value)));
            let claim = text(&record["claim"]).replace('x', &x).replace('y', &y);
            run(&format!("prove '{claim}'")).status == 1
        }
        _ if pointer.ends_with("/identities") => new.as_array().unwrap().len() > old.as_array().unwrap().len(),
        ("prove", "/claim" | "/input" | "/strict" | "/on" | "/witness/between/0" | "/witness/between/1") => {
            has_same_answer(record)
        }
        // Many questions share a set, a list of roots or a gcd.
        ("solve" | "minimum" | "maximum" | "roots" | "gcd", _) if !pointer.starts_with("/cases") => {
            has_same_numbers(record, pointer)
        }
        (_, "/second_value") => record.get("witness").is_none() || fails_at_place(record),
        ("expand", "/input") => !over(format!("expand {new}")).is_empty(),
        ("census", "/weight") => {
            let count = |weight| over(format!("census {} --weight {weight}", record["degree"]));
            count(old) == count(new)
        }
        // The norm is the value of m with 1 beside it.
        ("root", "/z") => {
            let norm = |z| {
                over(format!("root {z} 1 --format csv"))
                    .lines()
                    .last()
                    .map(|row| row.split(',').nth(2).map(str::to_owned))
            };
            norm(old) == norm(new)
        }
        // Many questions share a bare answer, or a witness.
        (_, "/input" | "/weight" | "/form" | "/proper") if !has_identity => has_same_answer(record),
        (_, "/proper") => record.get("all").is_none(),
        (_, "/weight") => record["y"] == "0",
        (_, "/witness/point" | "/witness/place") => record.get("weight").is_some() || fails_at_place(record),
        // The interval may still hold −√2 and nothing positive.
        (_, "/witness/embedding/0" | "/witness/embedding/1") => {
            let end = |index: usize| run(&format!("expand {}", record["witness"]["embedding"][index])).out;
            (0..2).all(|index| end(index).starts_with('-'))
        }
        // Only the sign has changed.
        _ if ["/x", "/y", "/all/"].iter().any(|key| pointer.starts_with(key)) => {
            over(format!("expand '({}) + ({})'", text(old), text(new))).starts_with("0\n")
        }
        _ => false,
    }
}

#[test]
fn every_altered_value_is_found_false() {
    let mut altered = Vec::new();
    for record in fresh_results().lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let mut found = Vec::new();
        places(&record, "", "", &mut found);
        // The first two make it another kind of text, and the others are reported as not checked.
        for (pointer, key) in
            found.iter().filter(|(_, key)| !["command", "version", "reason", "hints"].contains(&&**key))
        {
            for new in alterations(key, record.pointer(pointer).unwrap()) {
                let mut copy = record.clone();
                *copy.pointer_mut(pointer).unwrap() = new.clone();
                altered.push((copy, pointer.clone(), [record.pointer(pointer).unwrap().clone(), new]));
            }
        }
    }
    let found =
        verdicts(&altered.iter().map(|(record, ..)| format!("{record}\n")).collect::<String>(), "--time-limit 0.5");
    assert!(found.len() == altered.len() && found.len() > 2500, "{}", found.len());
    let mut missed = String::new();
    for ((record, pointer, [old, new]), found) in altered.iter().zip(found) {
        // A huge degree is past a limit, a neighbour may be too hard to factor, and the unknown stays unknown.
        let is_out_of_reach = (*new == 1u64 << 62
            && (pointer.starts_with("/cases") || pointer == "/degree" && record["command"] == "census"))
            || (found["answer"] == "unknown" && (pointer == "/input" || old == "unknown"));
        let is_malformed = found["error"].as_str().is_some_and(|error| error.contains("invalid type"));
        let has_passed = found["verdict"].is_string() && found["verdict"] != "false";
        let is_caught = found["verdict"] == "false" || is_malformed;
        if !(is_caught || is_out_of_reach || has_passed && is_still_true(record, pointer, [old, new])) {
            missed += &format!("{pointer}: {record}\n    {found}\n");
        }
    }
    assert!(missed.is_empty(), "{missed}");
}

/// A result that passes with two keys taken from another, or taken out, must still have the right answer.
#[test]
fn no_two_keys_change_together_into_a_falsehood() {
    let has_answer =
        |record: &Value| ["two-squares", "check", "prove"].iter().any(|command| record["command"] == *command);
    let short = fresh_results().lines().filter(|line| line.len() < 330);
    let records: Vec<Value> = short.map(|line| serde_json::from_str(line).unwrap()).filter(has_answer).collect();
    let keys = [
        "input",
        "over",
        "weight",
        "answer",
        "x",
        "y",
        "unit",
        "witness",
        "criterion",
        "count",
        "all",
        "variables",
        "degree",
        "second_value",
        "terms",
        "on",
        "strict",
    ];
    let (mut rng, mut altered) = (fastrand::Rng::with_seed(21), HashSet::new());
    while altered.len() < 4000 {
        let [own, donor] = [(); 2].map(|()| &records[rng.usize(..records.len())]);
        let (mut copy, pair) = (own.clone(), rng.choose_multiple(keys, 2));
        if pair.iter().any(|key| own[key] == donor[key]) {
            continue;
        }
        for key in &pair {
            match donor.get(key) {
                Some(value) => copy[key] = value.clone(),
                None => drop(copy.as_object_mut().unwrap().remove(*key)),
            }
        }
        altered.insert(copy.to_string());
    }
    let altered = Vec::from_iter(altered);
    let mut passed = 0;
    for (line, found) in altered.iter().zip(verdicts(&altered.join("\n"), "--time-limit 0.5")) {
        if found["verdict"] == "verified" || found["verdict"] == "recomputed" {
            assert!(has_same_answer(&serde_json::from_str(line).unwrap()), "{line}");
            passed += 1;
        }
    }
    assert!((1..400).contains(&passed), "{passed}");
}

#[test]
fn a_key_from_another_result_is_found_false() {
    let records: Vec<Value> = fresh_results().lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let strangers = [("gcd", json!("7")), ("x_height", json!("77")), ("count", json!("77")), ("error", json!("e"))];
    let inner = [("witness", "exponent", json!(2)), ("witness", "value", json!("77")), ("steps", "value", json!("77"))];
    let mut altered = String::new();
    for record in &records {
        for (key, value) in &strangers {
            let mut copy = record.clone();
            copy[key] = value.clone();
            altered += &format!("{copy}\n");
        }
        for (outer, key, value) in &inner {
            let mut copy = record.clone();
            copy[outer][key] = value.clone();
            altered += &format!("{copy}\n");
        }
    }
    for (line, found) in altered.lines().zip(verdicts(&altered, "")) {
        assert_eq!(found["verdict"], "false", "{line}");
    }
}

fn assert_false(record: &str) {
    let done = run_with("verify -", record.as_bytes());
    assert!(done.status == 1 && done.out.contains("FALSE"), "{record}\n{}{}", done.out, done.err);
}

#[test]
fn identities_that_hold_outside_the_domain_are_false() {
    for keys in [
        r#""factor","over":"ZZ","input":"36","unit":"1","factors":[["4",1],["9",1]]"#,
        r#""factor","over":"ZZ","input":"35","unit":"35/6","factors":[["2",1],["3",1]]"#,
        r#""factor","over":"ZZ","input":"4","unit":"1","factors":[["2",1],["2",1]]"#,
        r#""factor","over":"ZZ","input":"6","unit":"1","factors":[["-2",1],["-3",1]]"#,
        r#""factor","over":"ZZ","input":"4*x^2+8*x+4","unit":"1","factors":[["2*x+2",2]]"#,
        r#""prove","over":"QQ","input":"-x^2","answer":"yes","terms":[["-1","1","x"]]"#,
        r#""prove","over":"QQ","input":"x","answer":"yes","terms":[["1","x","1"]]"#,
        r#""prove","over":"QQ","input":"-x","on":"[0, 1]","answer":"yes","terms":[["1","-x","1"]]"#,
        r#""prove","over":"QQ","input":"x","strict":true,"on":"[0, 1]","answer":"yes","terms":[["1","x","1"]]"#,
        r#""prove","over":"QQ","input":"(x^2-2)^2","strict":true,"answer":"yes","terms":[["1","1","x^2-2"]]"#,
        r#""prove","over":"QQ","input":"x","strict":true,"on":"(0, 1]","answer":"no","witness":{"point":"0"}"#,
        r#""prove","over":"QQ","input":"x^2","answer":"no","witness":{"factor":"x","between":["-1","1"]}"#,
        r#""factor","over":"QQ","input":"2*x^2","unit":"1","factors":[["x",1],["2*x",1]]"#,
        r#""factor","over":"QQ","input":"x^3-x^2","unit":"1","factors":[["x^2-x",1],["x",1]]"#,
        r#""euclid","over":"ZZ","operands":["4","6"],"quotients":["2/3"],"gcd":"6","bezout":["0","1"]"#,
        r#""euclid","over":"ZZ","operands":["5","3"],"quotients":["2","-3"],"gcd":"-1","bezout":["1","-2"]"#,
        r#""euclid","over":"QQ","operands":["x","1"],"quotients":["x-1","1"],"gcd":"1","bezout":["0","1"]"#,
        r#""eval","over":"ZZ","operands":["1/2","2"],"value":"2""#,
        r#""expand","over":"ZZ","input":"x/2""#,
        r#""three-squares","over":"GF(7)","input":"3","answer":"yes","values":["1","1","1"]"#,
        r#""two-squares","over":"ZZ","input":"x^2+1","answer":"yes","x":"t","y":"1""#,
        r#""two-squares","over":"ZZ","input":"1","answer":"yes","x":"3/5","y":"4/5""#,
        r#""two-squares","over":"ZZ","input":"5","answer":"yes","x":"7","x":"2","y":"1""#,
    ] {
        assert_false(&format!(r#"{{"command":{keys}}}"#));
    }
}

#[test]
fn one_class_twice_in_a_long_list_is_found() {
    let m = "(x^2+1)(x^2+4)(x^2+9)(x^2+16)(x^2+25)(x^2+36)(x^2+49)(x^2+64)(x^2+81)";
    let mut record = run(&format!("'{m}' --all --over QQ --format json")).records().remove(0);
    assert_eq!(
        (&record["count"], &verdicts(&record.to_string(), "")[0]["verdict"]),
        (&json!("256"), &json!("recomputed"))
    );
    let [x, y] = [0, 1].map(|index| record["all"][7][index].as_str().unwrap().to_owned());
    record["all"][200] = json!([format!("(3({x}) + 4({y}))/5"), format!("(4({x}) - 3({y}))/5")]);
    assert_false(&record.to_string());
}

#[test]
fn the_working_of_another_input_is_found() {
    for [own, other] in
        [["10009", "13"], ["x^2+1", "x^2+4"], ["euclid 13 5", "euclid 21 8"], ["four-squares 31", "four-squares 47"]]
    {
        let [mut own, other] =
            [own, other].map(|line| run(&format!("{line} --steps --format json")).records().remove(0));
        own["steps"] = other["steps"].clone();
        assert_false(&own.to_string());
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
        (r#""ZZ","input":"-1""#, r#""point":"x","place":"real""#),
        (r#""ZZ","input":"21""#, r#""point":"0","place":"2""#),
        (r#""ZZ","input":"X^2+3""#, r#""point":"1","place":"3""#),
        (r#""ZZ","input":"21""#, r#""divisor":"3","factor":"7","multiplicity":1"#),
        (r#""QQ[a]/(a^2-2)","input":"a""#, r#""embedding":["-2","2"]"#),
        (r#""QQ[a]/(a^2-2)","input":"(X^2+4)*(X^2+X+1)""#, r#""divisor":"X^2+4""#),
        (r#""GF(3)","input":"(X^2+1)^2*(X+1)^2","proper":true"#, r#""common_factor":"X^2+1""#),
    ];
    for (question, witness) in cases {
        let record = format!(r#"{{"command":"two-squares","over":{question},"answer":"no","witness":{{{witness}}}}}"#);
        assert_false(&record);
    }
}
