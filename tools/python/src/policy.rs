//! A stored policy, run by the players' own code.

use std::path::PathBuf;

use elftal_common::policy::{self, Action};
use elftal_common::settings;
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(write_file, module)?)?;
    module.add_class::<Policy>()
}

#[pyfunction]
fn write_file(path: PathBuf, content: &[u8]) -> PyResult<()> {
    Ok(elftal_common::files::write(path, content)?)
}

#[pyclass(module = "elftal._native", frozen)]
struct Policy {
    inner: policy::Policy,
    #[pyo3(get)]
    observation_names: Vec<String>,
    #[pyo3(get)]
    action_names: Vec<String>,
}

impl Policy {
    fn of(read: Result<policy::Policy, settings::Error>) -> PyResult<Self> {
        let inner = read.map_err(|why| PyValueError::new_err(why.to_string()))?;
        Ok(Self {
            observation_names: inner.interface().observation_names(),
            action_names: inner.interface().action_names(),
            inner,
        })
    }
}

#[pymethods]
impl Policy {
    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        Self::of(policy::Policy::load(path))
    }

    #[staticmethod]
    fn parse(name: &str, content: &[u8]) -> PyResult<Self> {
        Self::of(policy::Policy::parse(name, content))
    }

    fn choose(&self, py: Python, observation: Vec<f32>, mask: Vec<bool>) -> PyResult<Py<PyAny>> {
        match self.inner.choose(&observation, &mask) {
            Action::Skill(place) => place.into_py_any(py),
            Action::Command(numbers) => PyArray1::from_slice(py, &numbers).into_py_any(py),
        }
    }
}
