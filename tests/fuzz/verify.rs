//! Any text as a saved result.

#![no_main]

use std::time::Duration;

use continuant::Budget;
use continuant::query::{Format, Query};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget::default().threads(1).time_limit(Duration::from_millis(50));
    if let Ok(report) = Query::new("verify").unwrap().ask(text, &budget) {
        assert!(report.render(Format::Json).ends_with("}\n"));
    }
});
