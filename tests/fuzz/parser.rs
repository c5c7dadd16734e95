//! The first line is a domain and the rest an expression. Whatever is read must print as something that `verify` reads.

#![no_main]

use std::time::Duration;

use continuant::Budget;
use continuant::query::{Format, Query, Status};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget::default().threads(1).time_limit(Duration::from_millis(50));
    let (domain, input) = text.split_once('\n').unwrap_or(("", text));
    let query = Query::new("expand").and_then(|query| if domain.is_empty() { Ok(query) } else { query.over(domain) });
    if let Ok(report) = query.and_then(|query| query.ask(input, &budget)) {
        let checked = Query::new("verify").unwrap().ask(report.render(Format::Json), &budget);
        assert!(!checked.as_ref().is_ok_and(|verdict| verdict.status() == Status::False), "{report:?} {checked:?}");
    }
});
