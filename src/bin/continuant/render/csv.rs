//! CSV: the JSON keys as columns, with lists and witnesses flattened into one cell.

use serde_json::Value;

use crate::record::Record;
use crate::request::{Flags, Task};

/// Any command can run out of time, so all have `answer` and `reason`.
pub fn columns(task: &Task, flags: Flags, is_batch: bool) -> Vec<&'static str> {
    let own = match task {
        Task::TwoSquares if flags.all => "over input weight answer count all witness reason",
        Task::TwoSquares => "over input weight answer unit x y witness reason",
        Task::Check => "over input weight answer criterion witness reason",
        Task::Cyclotomic => "over order degree phi_height x_height y_height answer phi x y witness reason",
        Task::Census(_) => "over weight degree count",
        Task::Root => "over operands m z cofactor quotients",
        Task::Lift => "over operands x y",
        Task::Euclid => "over operands quotients gcd bezout",
        Task::Eval => "over operands value",
        Task::Factor => "over input unit factors",
        Task::Expand => "over input",
        Task::ThreeSquares => "over input answer values witness reason",
        Task::FourSquares(_) => "over input form answer values count quotients witness reason",
        Task::Verify => "line verdict reason",
    };
    let later = if is_batch { "answer reason line error" } else { "answer reason" };
    own.split(' ').chain(later.split(' ').filter(|key| !own.split(' ').any(|known| known == *key))).collect()
}

pub fn line(cells: &[impl AsRef<[u8]>]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

pub fn row(columns: &[&str], record: &Record) -> String {
    let mut keys = serde_json::to_value(record).unwrap_or_default();
    // The message may quote the input, which a spreadsheet might run.
    keys["error"] = record.error.as_ref().map(|_| "bad input").into();
    line(&columns.iter().map(|&column| cell(keys[column].take(), "; ")).collect::<Vec<_>>())
}

fn cell(value: Value, separator: &str) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text,
        Value::Array(items) => items.into_iter().map(|item| cell(item, ", ")).collect::<Vec<_>>().join(separator),
        Value::Object(keys) => keys
            .into_iter()
            .map(|(key, item)| format!("{key}={}", cell(item, ", ")))
            .collect::<Vec<_>>()
            .join(separator),
        other => other.to_string(),
    }
}
