//! What the page shows of a result: its sentences, the cells of its table, and the numbers for its picture.

use continuant::query::{Element, Format, Operands, Parameter, Refusal, Report, Signature, Status, Value};
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use crate::exchange::Exchange;

/// Longer LaTeX is not typeset, and its text is cut to so many characters.
const MAX_TYPESET_BYTES: usize = 6000;
const SHOWN_CHARACTERS: usize = 1200;
const MAX_ROWS: usize = 1000;
/// Doubles cannot follow the graph of a higher degree.
const MAX_GRAPH_DEGREE: usize = 60;
const MAX_BARS: usize = 100_000;
const COLUMNS: [&str; 8] = ["order", "degree", "phi_height", "x_height", "y_height", "values", "at_least", "count"];

pub fn refusal(refusal: &Refusal) -> Json {
    let excerpt = refusal.excerpt.as_ref().map(|excerpt| {
        let part = |skipped: usize, count: usize| excerpt.text.chars().skip(skipped).take(count).collect::<String>();
        [part(0, excerpt.span.start), part(excerpt.span.start, excerpt.span.len()), part(excerpt.span.end, usize::MAX)]
    });
    json!({ "answer": "error", "message": refusal.message, "help": refusal.help, "excerpt": excerpt })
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
    let warnings: Vec<_> = reports.iter().take(1).flat_map(Report::warnings).map(ToString::to_string).collect();
    let mut shown = json!({
        "answer": if is_no { "no" } else if has(Status::Unknown) { "unknown" } else { "yes" },
        "warnings": warnings,
        "hasSteps": exchange.has_steps(),
        "formats": Json::from_iter(exchange.formats().map(Format::name)),
    });
    match (&reports[..], signature.operands) {
        _ if exchange.is_table() => shown["table"] = table(reports),
        ([report], Operands::Number(_)) => shown["row"] = row(report),
        ([report], operands) if operands != Operands::Json => {
            shown["prose"] = prose(report);
            shown["graph"] = graph(report).filter(|_| is_real(report)).into();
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
    if latex.len() <= MAX_TYPESET_BYTES { json!({ "latex": latex }) } else { plain(&report.to_string()) }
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

fn elements(value: Value) -> Vec<Element> {
    match value {
        Value::Element(element) => vec![element],
        Value::List(items) => items.into_iter().flat_map(elements).collect(),
        _ => Vec::new(),
    }
}

fn graph(report: &Report) -> Option<Json> {
    let input = doubles(&report.element("input").filter(|input| input.variable().is_some())?);
    let (layers, marks) = match report.status() {
        Status::Done => (layers(report), Vec::new()),
        Status::No => (Vec::new(), report.get("witness").as_ref().map(marks).unwrap_or_default()),
        _ => return None,
    };
    let is_of_use = input.len() <= MAX_GRAPH_DEGREE + 1 && !(layers.is_empty() && marks.is_empty());
    is_of_use.then(|| json!({ "coefficients": input, "layers": layers, "marks": marks, "on": text(report, "on") }))
}

/// Each term of an identity, as the polynomials that multiply to it.
fn layers(report: &Report) -> Vec<Vec<Vec<f64>>> {
    let list = |key: &str| report.get(key).map(elements).unwrap_or_default().iter().map(doubles).collect::<Vec<_>>();
    let square = |root: &Vec<f64>| vec![root.clone(), root.clone()];
    let mut layers = Vec::new();
    for [weight, multiplier, base] in list("terms").as_chunks().0 {
        layers.push([vec![weight.clone(), multiplier.clone()], square(base)].concat());
    }
    layers.extend(list("values").iter().chain(&list("x")).map(square));
    layers.extend(list("y").iter().map(|y| [square(y), list("weight")].concat()));
    layers
}

/// The points of a counterexample. A value that fails at a prime is nothing to see on a graph.
fn marks(witness: &Value) -> Vec<f64> {
    if let Some(Value::Element(_prime)) = witness.get("place") {
        return Vec::new();
    }
    let points = ["point", "between"].into_iter().filter_map(|key| witness.get(key).cloned()).flat_map(elements);
    points.map(|point| doubles(&point).pop().unwrap_or(0.0)).collect()
}
