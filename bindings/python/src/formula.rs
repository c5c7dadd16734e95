//! From the nested tuples that Python builds to an operand.

use continuant::query::Input;
use continuant::{BigInt, BigRational, Expression, Formula, limits};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};

use crate::running::refused;

/// A text is parsed later, with the GIL released.
pub fn operand(value: &Bound<'_, PyAny>) -> PyResult<Input> {
    if value.is_instance_of::<PyString>() {
        return Ok(value.extract::<String>()?.into());
    }
    Ok(Expression::try_from(formula(value, 0)?).map_err(refused)?.into())
}

fn integer(value: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    value.extract::<i64>().map(BigInt::from).or_else(|_| value.extract())
}

fn formula(value: &Bound<'_, PyAny>, level: u64) -> PyResult<Formula> {
    if value.is_instance_of::<PyInt>() {
        return Ok(Formula::Number(integer(value)?.into()));
    }
    limits::NESTING.check(level).map_err(refused)?;
    let part = |index: usize| value.get_item(index);
    let parts = |index: usize| -> PyResult<Vec<Formula>> {
        part(index)?.cast::<PyList>()?.iter().map(|item| formula(&item, level + 1)).collect()
    };
    Ok(match part(0)?.extract::<String>()?.as_str() {
        "fraction" => Formula::Number(BigRational::new_raw(integer(&part(1)?)?, integer(&part(2)?)?)),
        "sqrt" => Formula::Sqrt(integer(&part(1)?)?),
        "polynomial" => Formula::Polynomial(part(1)?.extract()?, parts(2)?),
        "sum" => Formula::Sum(parts(1)?),
        "product" => Formula::Product(parts(1)?),
        "power" => Formula::Power(Box::new(formula(&part(1)?, level + 1)?), integer(&part(2)?)?),
        "list" => Formula::List(parts(1)?),
        tag => return Err(PyTypeError::new_err(format!("`{tag}` is no part of a formula"))),
    })
}
