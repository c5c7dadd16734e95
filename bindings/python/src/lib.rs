//! `continuant._native`: queries and reports for the Python package, which knows the kinds of object.

mod formula;
mod query;
mod report;
mod running;
#[expect(dead_code, reason = "Python is the process's `main`")]
#[path = "../../../src/bin/continuant/main.rs"]
mod shell;

use std::ffi::OsString;

use continuant::query::{Format, Signature};
use pyo3::prelude::*;

/// Runs the command line on these words, the first of which is its name, and returns the exit status.
#[pyfunction]
fn run_shell(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| shell::run(words))
}

/// Each name of each command, with those of the options that are for people.
#[pyfunction]
fn signatures() -> Vec<(&'static str, Vec<&'static str>)> {
    let entries = |signature: Signature| {
        let options: Vec<_> =
            signature.options.iter().filter(|option| option.help.is_some()).map(|option| option.name).collect();
        [&[signature.name], signature.aliases].concat().into_iter().map(move |name| (name, options.clone()))
    };
    Signature::all().flat_map(entries).collect()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<query::Query>()?;
    module.add_class::<report::Element>()?;
    module.add_class::<report::Report>()?;
    module.add_function(wrap_pyfunction!(run_shell, module)?)?;
    module.add_function(wrap_pyfunction!(signatures, module)?)?;
    module.add("FORMATS", Vec::from_iter(Format::ALL.iter().map(|format| format.name())))?;
    module.add("InputError", module.py().get_type::<running::InputError>())?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
