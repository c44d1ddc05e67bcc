//! String models and columns.

use std::ops::Range;

use ga_codes::compress::strings::{self, Batch, ColumnError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyCapsule, PyList, PyString};

use crate::arrow::{self, Chunks};
use crate::buffer::Input;
use crate::error;

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Model(strings::Model);

#[pymethods]
impl Model {
    #[new]
    fn new(py: Python<'_>, data: Input) -> PyResult<Self> {
        let model = py.detach(|| strings::Model::from_bytes(data.bytes()));
        model.map(Self).map_err(error::model)
    }

    #[staticmethod]
    fn train(py: Python<'_>, sample: Vec<PyBackedBytes>, budget: usize) -> Self {
        Self(py.detach(|| strings::Model::train_within(&sample, budget)))
    }

    fn to_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    // One short string takes less time than handing over the GIL.
    fn encode(&self, string: Input) -> Vec<u8> {
        self.0.encode(string.bytes())
    }

    fn decode(&self, encoded: Input) -> PyResult<Vec<u8>> {
        self.0.decode(encoded.bytes()).map_err(error::string)
    }
}

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Column(strings::Column);

#[pymethods]
impl Column {
    #[new]
    fn new(py: Python<'_>, data: Input) -> PyResult<Self> {
        let column = py.detach(|| strings::Column::from_bytes(data.bytes()));
        column.map(Self).map_err(error::column)
    }

    #[staticmethod]
    fn build(py: Python<'_>, rows: Vec<PyBackedBytes>, model: Option<&Model>) -> Self {
        Self(py.detach(|| match model {
            Some(model) => strings::Column::with_model(model.0.clone(), &rows),
            None => strings::Column::new(&rows),
        }))
    }

    /// Also gives Arrow's format of the values; or `None` if they are no strings.
    #[staticmethod]
    fn from_arrow(
        py: Python<'_>,
        capsules: Vec<Bound<'_, PyCapsule>>,
        model: Option<&Model>,
    ) -> PyResult<Option<(Self, &'static str)>> {
        let Some(chunks) = Chunks::new(&capsules)? else {
            return Ok(None);
        };
        let rows = chunks.rows()?;
        let column = py.detach(|| {
            let train = || strings::Model::train(&Vec::from_iter(rows.iter().flatten()));
            let model = model.map_or_else(train, |model| model.0.clone());
            strings::Column::with_nulls(model, rows.iter().copied())
        });
        Ok(Some((Self(column), chunks.format)))
    }

    fn to_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn model(&self) -> Model {
        Model(self.0.model().clone())
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn nbytes(&self) -> usize {
        self.0.as_bytes().len()
    }

    fn take(&self, py: Python<'_>, rows: Input) -> PyResult<Self> {
        let rows = rows.items::<usize>()?.iter().copied();
        py.detach(|| self.0.take(rows))
            .map(Self)
            .map_err(error::column)
    }

    fn get(&self, row: usize) -> PyResult<Option<Vec<u8>>> {
        match self.0.get(row) {
            Err(ColumnError::Null { .. }) => Ok(None),
            got => got.map(Some).map_err(error::column),
        }
    }

    fn rows<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        stop: usize,
        is_text: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let (rows, nulls) = py.detach(|| self.decode(start..stop))?;
        let list = PyList::empty(py);
        for row in rows.iter() {
            match is_text {
                true => list.append(PyString::from_bytes(py, row)?)?,
                false => list.append(PyBytes::new(py, row))?,
            }
        }
        nulls
            .into_iter()
            .try_for_each(|at| list.set_item(at, py.None()))?;
        Ok(list)
    }

    fn to_arrow<'py>(
        &self,
        py: Python<'py>,
        is_text: bool,
        is_large: bool,
        schema: Option<Bound<'py, PyCapsule>>,
    ) -> PyResult<(Bound<'py, PyCapsule>, Bound<'py, PyCapsule>)> {
        let requested = schema.as_ref().map_or(Ok(None), arrow::requested)?;
        let (is_text, is_large) = requested.unwrap_or((is_text, is_large));
        let (rows, nulls) = py.detach(|| self.decode(0..self.0.len()))?;
        let is_broken = |row| is_text && str::from_utf8(row).is_err();
        if let Some(row) = py.detach(|| rows.iter().position(is_broken)) {
            return Err(error::damaged(format!("row {row} is not UTF-8"), None));
        }
        arrow::export(py, rows, &nulls, is_text, is_large)
    }
}

impl Column {
    /// The strings, and which of them stand for nulls.
    fn decode(&self, range: Range<usize>) -> PyResult<(Batch, Vec<usize>)> {
        let mut rows = Batch::new();
        let nulls = self.0.decode_with_nulls(range, &mut rows);
        Ok((rows, nulls.map_err(error::column)?))
    }
}
