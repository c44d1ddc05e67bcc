//! Dictionaries.

use ga_codes::compress::{self, DictionaryError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::buffer::Input;
use crate::error;

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Dictionary(pub(crate) compress::Dictionary);

#[pymethods]
impl Dictionary {
    #[new]
    fn new(data: Input) -> PyResult<Self> {
        let loaded = compress::Dictionary::from_bytes(data.bytes());
        loaded.map(Self).map_err(|fault| match fault {
            DictionaryError::Damaged { offset, .. } => error::damaged(fault, Some(offset as u64)),
            _ => error::damaged(fault, None),
        })
    }

    #[staticmethod]
    fn train(py: Python<'_>, samples: Vec<PyBackedBytes>, size: Option<usize>) -> PyResult<Self> {
        let size = size.unwrap_or(compress::Dictionary::DEFAULT_SIZE);
        let trained = py.detach(|| compress::Dictionary::train(&samples, size));
        trained
            .map(Self)
            .map_err(|fault| PyValueError::new_err(fault.to_string()))
    }

    fn to_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn id(&self) -> u32 {
        self.0.id()
    }
}
