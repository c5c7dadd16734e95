//! `squares`, the orders, and forms in two variables, with what `verify` makes of them.

use serde_json::{Value, json};

use crate::run;
use crate::saved::verdicts;

fn result(line: &str) -> Value {
    run(&format!("{line} --format json")).records().pop().expect(line)
}

fn is_false(record: &Value) -> bool {
    verdicts(&record.to_string(), "")[0]["verdict"] == "false"
}

#[test]
fn no_lower_bound_can_be_raised_and_no_square_dropped() {
    for line in [
        "squares 49",
        "squares 65",
        "squares 21",
        "squares 7/4",
        "squares x^2+2",
        "squares x^2+x+1",
        "squares 3x^2+5",
        "squares x^4+x+1",
        "squares 'x^2(x^2+7)^3'",
        "squares 2x^4+x^2+14",
        "squares x^4+x --over 'GF(7)'",
        "squares x^2+7y^2",
        "cyclotomic 25 --fewest",
        "cyclotomic 73 --fewest",
        "cyclotomic 5 --fewest --over 'GF(3)'",
    ] {
        let record = result(line);
        let [mut raised, mut dropped] = [record.clone(), record.clone()];
        raised["at_least"] = json!(record["at_least"].as_u64().unwrap() + 1);
        dropped[if record.get("values").is_some() { "values" } else { "terms" }].as_array_mut().unwrap().pop();
        assert_eq!([record, raised, dropped].each_ref().map(is_false), [false, true, true], "{line}");
    }
}

#[test]
fn a_witness_does_not_serve_another_input() {
    for (line, other) in [
        ("squares 4x^2-4x+3/4", "4*x^2 + 1"),
        ("squares x^3+1 --over 'GF(2)'", "x^2 + 1"),
        ("2+2i --over 'ZZ[i]'", "2"),
        ("2+sqrt(2) --over 'ZZ[sqrt(2)]'", "2"),
        ("7 --over 'ZZ[sqrt(2)]'", "49"),
        ("w --over 'ZZ[(1+sqrt(5))/2]'", "w + 1"),
        ("x^3+y^3", "x^2 + y^2"),
        ("prove 'x^2*y + x*y^2'", "x^2*y^2"),
        ("prove 'x^2 + y^2 > 0'", "x^2 + 1"),
    ] {
        let record = result(line);
        let mut forged = record.clone();
        forged["input"] = other.into();
        assert!(record["answer"] == "no" && !is_false(&record) && is_false(&forged), "{line}");
    }
}

#[test]
fn the_text_says_fewest_only_where_the_bounds_meet() {
    assert!(run("squares x^2+7").out.contains("fewest") && !run("cyclotomic 25 --fewest").out.contains("fewest"));
    for format in ["text", "csv", "latex", "code", "json"] {
        let done = run(&format!("cyclotomic 1..16 --fewest --format {format}"));
        assert!(done.status == 0 && done.out.lines().count() >= 16, "{format}");
    }
}

#[test]
fn a_form_is_answered_in_both_variables() {
    for (line, printed) in [
        ("5x^2+14xy+10y^2", "5x^2 + 14xy + 10y^2 = (2x + 3y)^2 + (x + y)^2"),
        ("expand '(s - t/2)^2'", "s^2 - s*t + t^2/4"),
        ("expand '(x^3 - y^3)/(x - y)'", "x^2 + xy + y^2"),
        ("factor '2x^3y^2 - 2xy^4'", "2x^3y^2 - 2xy^4 = 2*y^2*x*(x + y)(x - y)"),
        ("factor '6y^2 + x^2 - x^2'", "6y^2 = 6*y^2"),
        ("prove 'x^2 + y^2 >= 2xy'", "x^2 - 2xy + y^2 = (x - y)^2"),
        ("squares x^2y^2", "x^2y^2 = (xy)^2\nIt is one square."),
    ] {
        assert_eq!(run(line).out.trim_end(), printed);
        let mut record = result(line);
        assert!(!is_false(&record), "{line}");
        record["input"] =
            format!("({})*{}", record["input"].as_str().unwrap(), record["variables"][1].as_str().unwrap()).into();
        assert!(is_false(&record), "{line}");
    }
    for line in [
        "x^2+y",
        "x^2+y^2+z^2",
        "expand x^2/y",
        "expand x^(x/y)",
        "euclid x+y x-y",
        "prove x+y --on [0,1]",
        "check x^2+2y^2 --over 5",
    ] {
        assert_eq!(run(line).status, 2, "{line}");
    }
    let mut only_at_one = result("x^2+y^2");
    only_at_one["y"] = "1".into();
    assert!(is_false(&only_at_one));
}
