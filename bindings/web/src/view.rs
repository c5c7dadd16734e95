//! What the page shows of a result: its sentences, and the cells of its table.

use continuant::query::{Element, Format, Operands, Parameter, Report, Signature, Status, Value};
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use crate::exchange::{Exchange, Fault};
use crate::graph::graph;

/// Longer LaTeX is not typeset, and its text is cut to so many characters.
const MAX_TYPESET_BYTES: usize = 6000;
const SHOWN_CHARACTERS: usize = 1200;
const MAX_ROWS: usize = 1000;
const MAX_BARS: usize = 100_000;
const COLUMNS: [&str; 8] = ["order", "degree", "phi_height", "x_height", "y_height", "values", "at_least", "count"];

pub fn refusal(Fault { refusal, option }: &Fault) -> Json {
    let excerpt = refusal.excerpt.as_ref().map(|excerpt| {
        let part = |skipped: usize, count: usize| excerpt.text.chars().skip(skipped).take(count).collect::<String>();
        [part(0, excerpt.span.start), part(excerpt.span.start, excerpt.span.len()), part(excerpt.span.end, usize::MAX)]
    });
    let help = refusal.help.as_deref().map(without_flags).filter(|help| !help.is_empty());
    json!({ "answer": "error", "message": with_boxes(&refusal.message), "help": help, "excerpt": excerpt, "option": option })
}

/// The core names options as the shell does, and on the page they are boxes.
fn with_boxes(text: &str) -> String {
    let options = Signature::all().flat_map(|signature| signature.options).map(|option| option.name);
    let text = text.replace("--over", "the domain");
    options.fold(text, |text, name| text.replace(&format!("--{name}"), &format!("the `{name}` box")))
}

/// Advice about a flag that has no box, such as `--file`, is left out.
fn without_flags(help: &str) -> String {
    let help = with_boxes(help);
    let clauses = help.split("; ").map(|clause| clause.split(", or ").filter(|part| !part.contains(" --")));
    let kept = clauses.map(|parts| parts.collect::<Vec<_>>().join(", or ")).filter(|clause| !clause.is_empty());
    kept.collect::<Vec<_>>().join("; ")
}

/// The working is left out of the options, since the page offers it under the answer.
pub fn command(signature: Signature) -> Json {
    let offered = signature.options.iter().filter(|option| option.help.is_some() && option.name != "steps");
    let field = |option: &Parameter| json!({ "name": option.name, "isFlag": option.value_name.is_none(), "help": option.help, "default": option.default });
    let separator = if signature.operands == Operands::Two { ", with a comma between" } else { "" };
    json!({
        "name": signature.name,
        "title": signature.title,
        "label": format!("{}{separator}", signature.input),
        "takesDomain": signature.takes_domain,
        "options": Json::from_iter(offered.map(field)),
    })
}

pub fn exchange(exchange: &Exchange) -> Json {
    let Exchange { signature, reports, .. } = exchange;
    let has = |status: Status| reports.iter().any(|report| report.status() == status);
    let is_no = has(Status::False) || (has(Status::No) && !exchange.is_table());
    let warnings: Vec<_> =
        reports.iter().take(1).flat_map(Report::warnings).map(|warning| with_boxes(&warning.to_string())).collect();
    let mut shown = json!({
        "answer": if is_no { "no" } else if has(Status::Unknown) { "unknown" } else { "yes" },
        "command": signature.name,
        "warnings": warnings,
        "hasSteps": exchange.has_steps(),
        "formats": Json::from_iter(exchange.formats().map(Format::name)),
    });
    match (&reports[..], signature.operands) {
        _ if exchange.is_table() => shown["table"] = table(reports),
        ([report], Operands::Number(_)) => shown["row"] = row(report),
        ([report], operands) if operands != Operands::Json => {
            shown["prose"] = prose(report);
            let is_short = |claim: &String| claim.len() <= MAX_TYPESET_BYTES;
            let named = |claim: String| Some(claim).filter(is_short).unwrap_or_else(|| "the claim".to_owned());
            shown["proved"] = report.proved_claim().map(named).into();
            shown["graph"] = json!(is_real(report).then(|| graph(report)));
        }
        _ => shown["prose"] = plain(&exchange.render(Format::Text).unwrap_or_default()),
    }
    shown
}

/// Whether it is about one variable and real coefficients, and so can be drawn.
fn is_real(report: &Report) -> bool {
    matches!(text(report, "over").as_deref(), Some("ZZ" | "QQ")) && report.get("variables").is_none()
}

pub fn row(report: &Report) -> Json {
    let coefficients = report.element("phi").filter(|_| is_real(report)).map(|phi| doubles(&phi));
    json!({ "prose": prose(report), "coefficients": coefficients.filter(|all| all.len() <= MAX_BARS) })
}

fn prose(report: &Report) -> Json {
    let latex = report.latex_paragraphs();
    if latex.len() <= MAX_TYPESET_BYTES {
        json!({ "latex": latex, "text": report.to_string(), "omitted": 0 })
    } else {
        plain(&report.to_string())
    }
}

fn plain(text: &str) -> Json {
    let shown: String = text.chars().take(SHOWN_CHARACTERS).collect();
    json!({ "omitted": text.chars().count() - shown.chars().count(), "text": shown })
}

fn text(report: &Report, key: &str) -> Option<String> {
    if let Value::Text(text) = report.get(key)? { Some(text) } else { None }
}

fn table(reports: &[Report]) -> Json {
    let cell = |value: Value| match value {
        Value::Count(count) => count.to_string(),
        Value::Element(element) => element.to_string(),
        Value::List(items) => items.len().to_string(),
        _ => String::new(),
    };
    let cells = |report: &Report| {
        let keys = report.keys().into_iter().filter(|(key, _)| COLUMNS.contains(key));
        let answer = text(report, "answer").map(|answer| ("answer".to_owned(), answer.into()));
        Json::Object(keys.map(|(key, value)| (key.to_owned(), cell(value).into())).chain(answer).collect())
    };
    json!({ "rows": reports.iter().take(MAX_ROWS).map(cells).collect::<Vec<_>>(), "total": reports.len() })
}

fn doubles(element: &Element) -> Vec<f64> {
    element.coefficients().iter().map(|c| c[0].to_f64().unwrap_or(f64::NAN)).collect()
}
