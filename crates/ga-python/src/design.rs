//! Constraints, which cross from Python as the command's options.

use ga_codes::design::Goal;
use pyo3::prelude::*;

use crate::error;

/// Each option's name and value.
pub(crate) type Options = Vec<(String, String)>;

pub(crate) fn goal(options: &Options) -> PyResult<Goal> {
    let mut goal = Goal::default();
    for (option, value) in options {
        goal.set(option, value).map_err(error::bad_code)?;
    }
    Ok(goal)
}

#[pyfunction]
pub(crate) fn capacity(py: Python<'_>, options: Options) -> PyResult<f64> {
    py.detach(|| goal(&options)?.capacity().map_err(error::bad_code))
}

/// Gives the report's JSON and text, and the code's file.
#[pyfunction]
pub(crate) fn design(py: Python<'_>, options: Options) -> PyResult<(String, String, String)> {
    let design = py.detach(|| goal(&options)?.design().map_err(error::bad_code))?;
    Ok((design.to_json(), design.to_string(), design.to_toml()))
}
