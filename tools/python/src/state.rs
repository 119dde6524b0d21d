//! A saved environment, as an object that can be pickled.

use std::sync::{Mutex, MutexGuard, PoisonError};

use elftal_learn::gym;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::batch::raised;

/// All of an environment at one moment. It never changes.
#[pyclass(module = "elftal._native", frozen)]
pub struct State(Mutex<gym::State>);

impl State {
    pub fn of(state: gym::State) -> Self {
        Self(Mutex::new(state))
    }

    pub fn inner(&self) -> MutexGuard<'_, gym::State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl State {
    #[new]
    fn new(content: &[u8]) -> PyResult<Self> {
        gym::State::from_bytes(content)
            .map(Self::of)
            .map_err(raised)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Vec<u8>,))> {
        Ok((
            py.get_type::<Self>(),
            (self.inner().to_bytes().map_err(raised)?,),
        ))
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Bound<PyAny>) -> Py<Self> {
        this
    }
}
