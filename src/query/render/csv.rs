//! CSV: the JSON keys as columns, with lists and witnesses flattened into one cell.

use crate::Style;
use crate::query::Value;

/// A command's `own` columns and those that all share. Any command can run out of time, so all have an answer.
pub fn columns(own: &'static str, is_batch: bool) -> Vec<&'static str> {
    let shared = if is_batch { "answer reason line error" } else { "answer reason" };
    own.split(' ').chain(shared.split(' ').filter(|key| !own.split(' ').any(|known| known == *key))).collect()
}

pub fn line(cells: &[impl AsRef<[u8]>]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

pub fn row(columns: &[&str], keys: Vec<(&'static str, Value)>) -> String {
    let keys = Value::Keys(keys);
    // A statement stands where a polynomial would, so that every row can be read again.
    let value_of = |column: &str| keys.get(column).or_else(|| keys.get("claim").filter(|_| column == "input"));
    let cell_of = |&column: &&str| match value_of(column) {
        // The message may quote the input, which a spreadsheet might run.
        Some(_) if column == "error" => "bad input".to_owned(),
        Some(value) => inert(value),
        None => String::new(),
    };
    line(&columns.iter().map(cell_of).collect::<Vec<_>>())
}

/// A spreadsheet takes a cell that starts with a minus sign for a formula, unless it is a number. So the first item
/// goes in brackets, where it reads the same to everything else.
fn inert(value: &Value) -> String {
    let (cell, is_list) = (cell(value, "; "), matches!(value, Value::List(_)));
    if !cell.starts_with('-') || cell[1..].bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return cell;
    }
    let (first, rest) = cell.split_at(cell.find([',', ';']).filter(|_| is_list).unwrap_or(cell.len()));
    format!("({first}){rest}")
}

fn cell(value: &Value, separator: &str) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Flag(flag) => flag.to_string(),
        Value::Count(count) => count.to_string(),
        Value::Element(element) => element.format(Style::Code),
        Value::List(items) => items.iter().map(|item| cell(item, ", ")).collect::<Vec<_>>().join(separator),
        // A real number is its fraction or its decimal, and a piece of a set is an interval.
        _ if let Some(decimal) = value.get("decimal") => cell(value.get("value").unwrap_or(decimal), separator),
        _ if let Some(Value::Text(brackets)) = value.get("brackets") => {
            let end = |key, infinite: &str| value.get(key).map_or(infinite.to_owned(), |end| cell(end, separator));
            format!("{}{}, {}{}", &brackets[..1], end("lower", "-oo"), end("upper", "oo"), &brackets[1..])
        }
        Value::Keys(keys) => {
            let mut pairs: Vec<_> = keys.iter().map(|(key, item)| format!("{key}={}", cell(item, ", "))).collect();
            pairs.sort();
            pairs.join(separator)
        }
    }
}
