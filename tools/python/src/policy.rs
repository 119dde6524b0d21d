//! A stored policy, run by the players' own code.

use std::path::PathBuf;

use elftal_common::policy::{self, Action, COMMAND_NUMBERS};
use elftal_common::settings;
use numpy::{PyArray1, PyReadonlyArray2};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::report::array;

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(write_file, module)?)?;
    module.add_function(wrap_pyfunction!(read_file, module)?)?;
    module.add_class::<Policy>()
}

#[pyfunction]
fn write_file(path: PathBuf, content: &[u8]) -> PyResult<()> {
    Ok(elftal_common::files::write(path, content)?)
}

#[pyfunction]
fn read_file(path: PathBuf) -> PyResult<Vec<u8>> {
    settings::read_bytes(path).map_err(|why| PyValueError::new_err(why.to_string()))
}

#[pyclass(module = "elftal._native", frozen)]
struct Policy {
    inner: policy::Policy,
    #[pyo3(get)]
    observation_names: Vec<String>,
    #[pyo3(get)]
    action_names: Vec<String>,
    #[pyo3(get)]
    interface: String,
}

impl Policy {
    fn of(read: Result<policy::Policy, settings::Error>) -> PyResult<Self> {
        let inner = read.map_err(|why| PyValueError::new_err(why.to_string()))?;
        Ok(Self {
            observation_names: inner.interface().observation_names(),
            action_names: inner.interface().action_names(),
            interface: serde_json::to_string(inner.interface()).unwrap_or_default(),
            inner,
        })
    }
}

#[pymethods]
impl Policy {
    #[staticmethod]
    fn parse(name: &str, content: &[u8]) -> PyResult<Self> {
        Self::of(policy::Policy::parse(name, content))
    }

    /// An action for each row.
    fn choose(
        &self,
        py: Python,
        observations: PyReadonlyArray2<f32>,
        masks: PyReadonlyArray2<bool>,
    ) -> PyResult<Py<PyAny>> {
        let (observations, masks) = (
            observations.as_array().to_owned(),
            masks.as_array().to_owned(),
        );
        let (mut skills, mut numbers) = (Vec::new(), Vec::new());
        py.detach(|| {
            for (observation, mask) in observations.rows().into_iter().zip(masks.rows()) {
                match self.inner.choose(&observation.to_vec(), &mask.to_vec()) {
                    Action::Skill(place) => skills.push(place as i64),
                    Action::Command(command) => numbers.extend(command),
                }
            }
        });
        match self.inner.interface().has_skills() {
            true => PyArray1::from_vec(py, skills).into_py_any(py),
            false => {
                array(py, numbers, &[observations.nrows(), COMMAND_NUMBERS.len()])?.into_py_any(py)
            }
        }
    }
}
