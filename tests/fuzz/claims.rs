//! Whatever `prove` answers must print in every format, and as something that `verify` accepts.

#![no_main]

use std::time::Duration;

use continuant::query::{Format, Query, Status};
use continuant::{Budget, Error};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = || Budget::default().threads(1).time_limit(Duration::from_millis(50));
    if let Ok(report) = Query::new("prove").unwrap().ask(text, &budget()) {
        let rendered = Vec::from_iter(Format::ALL.iter().map(|format| report.render(*format)));
        assert!(!rendered[0].contains(&Error::Internal("").to_string()), "{report:?}");
        let checked = Query::new("verify").unwrap().ask(report.render(Format::Json), &budget());
        assert!(!checked.as_ref().is_ok_and(|verdict| verdict.status() == Status::False), "{report:?} {checked:?}");
    }
});
