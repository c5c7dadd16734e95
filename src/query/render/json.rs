//! JSON. A formula needs no escaping, so it goes in without being scanned.

use super::Pen;
use crate::Style;
use crate::query::Value;
use crate::query::threads::both;

/// The formulas that may run to megabytes.
const MAIN_FORMULAS: [&str; 4] = ["input", "phi", "x", "y"];
/// One that is longer than this goes to the end of the line, so that the short keys stay in sight.
const LONG_BYTES: usize = 1000;
/// From so many quotients on, these lists may run to megabytes too.
const LONG_RUN: usize = 40;
const RUN_KEYS: [&str; 2] = ["quotients", "bezout"];

pub fn line(pen: Pen, keys: Vec<(&'static str, Value)>) -> String {
    let main = pen.show_each(MAIN_FORMULAS.map(|name| {
        keys.iter().find_map(|entry| match entry {
            (key, Value::Element(element)) if *key == name => Some(element),
            _ => None,
        })
    }));
    let formula_of = |key: &str| MAIN_FORMULAS.iter().position(|name| *name == key).map(|index| &main[index]);
    let (long, short): (Vec<_>, Vec<_>) =
        keys.iter().partition(|(key, _)| formula_of(key).is_some_and(|formula| formula.len() > LONG_BYTES));

    let is_long = |(key, value): &(&str, Value)| {
        *key == "quotients" && matches!(value, Value::List(all) if all.len() >= LONG_RUN)
    };
    let is_long_run = keys.iter().any(is_long) && pen.has_threads();
    let mut out = String::with_capacity(256 + main.iter().map(String::len).sum::<usize>());
    write_each(&mut out, "{}", short.into_iter().chain(long), |out, (key, value)| {
        out.extend(["\"", key, "\":"]);
        match formula_of(key) {
            Some(formula) => out.extend(["\"", formula, "\""]),
            None if is_long_run && RUN_KEYS.contains(key) => write_halves(out, value),
            None => write(out, value),
        }
    });
    out + "\n"
}

fn write(out: &mut String, value: &Value) {
    match value {
        Value::Text(text) => out.push_str(&serde_json::to_string(text).unwrap_or_default()),
        Value::Flag(flag) => out.push_str(&flag.to_string()),
        Value::Count(count) => out.push_str(&count.to_string()),
        Value::Element(element) => out.extend(["\"", &element.format(Style::Code), "\""]),
        Value::List(items) => write_each(out, "[]", items.iter(), write),
        Value::Keys(keys) => write_each(out, "{}", keys.iter(), |out, (key, value)| {
            out.extend(["\"", key, "\":"]);
            write(out, value);
        }),
    }
}

/// A list, on two threads. The items grow, so the threads take them in turn.
fn write_halves(out: &mut String, list: &Value) {
    let Value::List(items) = list else { return write(out, list) };
    let written = |item: &Value| {
        let mut text = String::new();
        write(&mut text, item);
        text
    };
    let every_other = |first: usize| items.iter().skip(first).step_by(2).map(written).collect::<Vec<_>>();
    let halves: [_; 2] = both(true, || every_other(0), || every_other(1)).into();
    write_each(out, "[]", 0..items.len(), |out, index| out.push_str(&halves[index % 2][index / 2]));
}

fn write_each<T>(out: &mut String, brackets: &str, items: impl Iterator<Item = T>, write: impl Fn(&mut String, T)) {
    out.push_str(&brackets[..1]);
    for (index, item) in items.enumerate() {
        out.extend((index > 0).then_some(','));
        write(out, item);
    }
    out.push_str(&brackets[1..]);
}
