//! `continuant._native`: queries and reports for the Python package, which knows the kinds of object.

mod formula;
mod query;
mod report;
mod running;
#[expect(dead_code, reason = "Python is the process's `main`")]
#[path = "../../../src/bin/continuant/main.rs"]
mod shell;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line on these words, the first of which is its name, and returns the exit status.
#[pyfunction]
fn run_shell(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| shell::run(words))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<query::Query>()?;
    module.add_class::<report::Element>()?;
    module.add_class::<report::Report>()?;
    module.add_function(wrap_pyfunction!(run_shell, module)?)?;
    module.add("InputError", module.py().get_type::<running::InputError>())?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
