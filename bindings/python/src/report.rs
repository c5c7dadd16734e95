//! Reports and their elements, as Python reads them.

use continuant::query::{self, Format, Value};
use continuant::{BigInt, BigRational, Budget, Style};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::running::{guarded, interruptibly, refused};

#[pyclass(frozen)]
pub struct Report(pub query::Report);

#[pymethods]
impl Report {
    fn keys<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, Value::Keys(guarded(|| self.0.keys())?))
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(ToString::to_string).collect()
    }

    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        if format == "paragraphs" {
            return py.detach(|| guarded(|| self.0.latex_paragraphs()));
        }
        let (report, format): (_, Format) = (self.0.clone(), format.parse().map_err(refused)?);
        Ok(interruptibly(py, Budget::default(), None, move |_| report.render(format))?.unwrap_or_default())
    }

    /// The next class of a list that was too long to be in the keys.
    fn next_class(&self, py: Python<'_>) -> PyResult<Option<[Element; 2]>> {
        Ok(py.detach(|| guarded(|| self.0.next_class()))?.transpose().map_err(refused)?.map(|pair| pair.map(Element)))
    }
}

#[pyclass(frozen)]
pub struct Element(query::Element);

#[pymethods]
impl Element {
    fn variable(&self) -> Option<&str> {
        self.0.variable()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| guarded(|| self.0.format(Style::Code)))
    }

    /// Each is a number, or a list of them where there is a generator.
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let coefficient = |coordinates: Vec<BigRational>| match &coordinates[..] {
            [only] => number(py, only),
            all => all.iter().map(|c| number(py, c)).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py),
        };
        guarded(|| self.0.coefficients())?.into_iter().map(coefficient).collect()
    }
}

fn number<'py>(py: Python<'py>, c: &BigRational) -> PyResult<Bound<'py, PyAny>> {
    let integer =
        |n: &BigInt| i64::try_from(n).map_or_else(|_| n.into_bound_py_any(py), |word| word.into_bound_py_any(py));
    if c.is_integer() {
        return integer(c.numer());
    }
    py.import("fractions")?.getattr("Fraction")?.call1((integer(c.numer())?, integer(c.denom())?))
}

fn to_python(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    match value {
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Flag(flag) => flag.into_bound_py_any(py),
        Value::Count(count) => count.into_bound_py_any(py),
        Value::Element(element) => Element(element).into_bound_py_any(py),
        Value::List(items) => {
            PyList::new(py, items.into_iter().map(|item| to_python(py, item)).collect::<PyResult<Vec<_>>>()?)
                .map(Bound::into_any)
        }
        Value::Keys(keys) => {
            let dictionary = PyDict::new(py);
            keys.into_iter().try_for_each(|(key, item)| dictionary.set_item(key, to_python(py, item)?))?;
            Ok(dictionary.into_any())
        }
        _ => Ok(py.None().into_bound(py)),
    }
}
