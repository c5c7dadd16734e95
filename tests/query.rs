//! The `query` layer, as a binding uses it.

use std::sync::Mutex;
use std::time::Duration;

use continuant::query::{Format, Input, Query, Report, Status, Value};
use continuant::{BigRational, Budget};

fn ask(command: &str, domain: &str, input: impl Into<Input>) -> Report {
    Query::new(command).unwrap().over(domain).unwrap().ask(input, &Budget::default()).unwrap()
}

fn coefficients(report: &Report, key: &str) -> String {
    let coordinates = |c: &Vec<BigRational>| c.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
    report.element(key).unwrap().coefficients().iter().map(coordinates).collect::<Vec<_>>().join(" ")
}

#[test]
fn coefficients_come_as_numbers_in_every_ring() {
    for (domain, input, expected) in [
        ("QQ", "x^2/2 - 3", "-3 0 1/2"),
        ("ZZ", "0", ""),
        ("GF(7)", "x - 1", "6 1"),
        ("GF(2^89-1)", "2^89 x", "0 1"),
        ("bn254-fr", "2x", "0 2"),
        ("GF(27)", "a^2 x + a + 2", "2,1,0 0,0,1"),
        ("QQ(sqrt(2))", "x/a + 1", "1,0 0,1/2"),
        ("ZZ[j]", "j^2", "-1,-1"),
        ("hurwitz", "(1+i+j-k)/2", "1/2,1/2,1/2,-1/2"),
    ] {
        assert_eq!(coefficients(&ask("expand", domain, input), "input"), expected, "{domain}");
    }
    assert_eq!(coefficients(&ask("cyclotomic", "ZZ", "12"), "phi"), "1 0 -1 0 1");
}

#[test]
fn one_report_has_its_keys_and_every_format() {
    let report = ask("two-squares", "ZZ", "t^4+t+1");
    assert_eq!((report.status(), report.element("input").unwrap().variable()), (Status::No, Some("t")));
    let Some(Value::Element(place)) = report.get("witness").unwrap().get("place").cloned() else { panic!() };
    assert_eq!(place.to_rational(), Some(BigRational::from_integer(3.into())));
    for (format, piece) in [(Format::Text, "t^4 + t"), (Format::Latex, "t^{4}"), (Format::Csv, "place=3; point=1")] {
        assert!(report.render(format).contains(piece), "{format:?}");
    }
    let json: serde_json::Value = serde_json::from_str(&report.render(Format::Json)).unwrap();
    assert!(report.keys().iter().all(|(key, _)| json.get(key).is_some()));
    assert_eq!(ask("verify", "ZZ", report.render(Format::Json)).status(), Status::Done);
}

#[test]
fn two_operands_come_as_a_pair_or_with_a_comma() {
    assert_eq!(ask("euclid", "ZZ", ["12", "18"]).to_string(), ask("euclid", "ZZ", "12, 18").to_string());
}

#[test]
fn misuse_is_refused_in_words() {
    let (budget, query) = (Budget::default(), || Query::new("factor").unwrap());
    let row = Query::new("cyclotomic").unwrap().table("4..8", &budget).unwrap().next().unwrap();
    for (refusal, words) in [
        (Query::new("integrate").err(), "unknown command"),
        (query().flag("steps").err(), "does not take --steps"),
        (Query::new("check").unwrap().flag("weight").err(), "needs a value"),
        (query().ask(["1", "2"], &budget).err(), "2 operands"),
        (query().ask(row, &budget).err(), "another command"),
        (query().table("1..2", &budget).err(), "range"),
        (query().over("GF(15)").unwrap().ask("x", &budget).err(), "not prime"),
    ] {
        assert!(refusal.as_ref().is_some_and(|refusal| refusal.message.contains(words)), "{refusal:?}");
    }
    let excerpt = query().ask("x + 3 4", &budget).unwrap_err().excerpt.unwrap();
    assert_eq!(&excerpt.text[excerpt.span], "4");
}

#[test]
fn a_report_that_is_given_up_has_its_question() {
    let (drafts, budget) = (Mutex::new(Vec::new()), Budget::default().time_limit(Duration::ZERO));
    let keep = |draft: Report| drafts.lock().unwrap().push(draft.render(Format::Json));
    let report = Query::new("factor").unwrap().ask_with_drafts("x^900/2 + x + 1", &budget, keep).unwrap();
    let json = report.render(Format::Json);
    assert!(
        report.status() == Status::Unknown && json.contains(r#""over":"QQ","input":"1/2*x^900 + x + 1""#),
        "{json}"
    );
    assert_eq!(drafts.into_inner().unwrap().last(), Some(&json));
}
