//! The page's worker calls these. They speak JSON, whose shapes are in `page/protocol.ts`.

mod exchange;
mod graph;
mod view;
mod window;

use std::cell::RefCell;

use continuant::Budget;
use continuant::query::Signature;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use self::exchange::{Exchange, Question};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(stage: &str, done: f64, total: Option<f64>);

    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

thread_local! {
    /// The last answer, which is written in other formats only when they are asked for.
    static LAST: RefCell<Option<Exchange>> = const { RefCell::new(None) };
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
}

fn budget() -> Budget {
    Budget::default().threads(1).on_progress(|progress| {
        report_progress(progress.stage, progress.done as f64, progress.total.map(|total| total as f64));
    })
}

/// The commands, from which the page builds its form.
#[wasm_bindgen]
pub fn commands() -> String {
    Value::from_iter(Signature::all().map(view::command)).to_string()
}

/// Answers a question, and forgets the one before.
#[wasm_bindgen]
pub fn ask(question: &str) -> Result<String, JsError> {
    LAST.take();
    let outcome = Exchange::new(serde_json::from_str::<Question>(question)?, &budget());
    let shown = outcome.as_ref().map_or_else(view::refusal, view::exchange);
    LAST.set(outcome.ok());
    Ok(shown.to_string())
}

fn of_last<T>(read: impl FnOnce(&Exchange) -> Option<T>) -> Result<T, JsError> {
    LAST.with_borrow(|last| read(last.as_ref()?)).ok_or_else(|| JsError::new("there is no such result"))
}

/// The last answer as the command line prints it.
#[wasm_bindgen]
pub fn render(format: &str) -> Result<String, JsError> {
    of_last(|last| last.render(format.parse().ok()?))
}

/// The last answer with its working.
#[wasm_bindgen]
pub fn steps() -> Result<String, JsError> {
    let shown = |outcome: Result<Exchange, _>| outcome.as_ref().map_or_else(view::refusal, view::exchange).to_string();
    of_last(|last| Some(shown(Exchange::new(last.question.with_steps(), &budget()))))
}

/// One row of the last table.
#[wasm_bindgen]
pub fn row(index: usize) -> Result<String, JsError> {
    of_last(|last| last.reports.get(index).map(view::row)).map(|row: Value| row.to_string())
}
