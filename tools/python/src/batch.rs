//! Environments: arrays in, arrays out, and no GIL in between.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use elftal_common::policy::OBSERVATION_LIMIT;
use elftal_learn::gym::{Actions, Env, Error, Moment, PICTURE_SHAPE, Start, Task};
use elftal_trainer::Scenario;
use numpy::{PyArray1, PyArrayDyn, PyReadonlyArray1};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::report::{self, array};
use crate::state::State;

pyo3::import_exception!(gymnasium.error, ResetNeeded);

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("OBSERVATION_LIMIT", OBSERVATION_LIMIT)?;
    module.add("MATCH", elftal_learn::gym::MATCH)?;
    module.add("SCENARIOS", Scenario::built_in().collect::<Vec<_>>())?;
    module.add_class::<Batch>()
}

pub fn raised(error: Error) -> PyErr {
    match error {
        Error::Invalid(why) => PyValueError::new_err(why),
        Error::NeedsReset(why) => ResetNeeded::new_err(why),
        other => PyRuntimeError::new_err(other.to_string()),
    }
}

#[pyclass(module = "elftal._native")]
struct Batch {
    /// Never locked: the mutex only lets Python hand the object from thread to thread.
    inner: Mutex<elftal_learn::gym::Batch>,
    #[pyo3(get)]
    players: Vec<String>,
    #[pyo3(get)]
    observation_names: Vec<String>,
    #[pyo3(get)]
    action_names: Vec<String>,
    #[pyo3(get)]
    has_skills: bool,
    #[pyo3(get)]
    interface: String,
    #[pyo3(get)]
    state_size: usize,
    #[pyo3(get)]
    has_target: bool,
}

impl Batch {
    fn inner(&mut self) -> &mut elftal_learn::gym::Batch {
        self.inner.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    fn env(&mut self, index: usize) -> PyResult<&mut Env> {
        let missing = || PyIndexError::new_err(format!("there is no environment {index}"));
        self.inner().envs().get_mut(index).ok_or_else(missing)
    }

    fn run<'py>(
        &mut self,
        py: Python<'py>,
        work: impl FnOnce(&mut elftal_learn::gym::Batch) -> Result<(), Error> + Send,
    ) -> PyResult<Bound<'py, PyDict>> {
        let batch = self.inner();
        py.detach(|| work(batch)).map_err(raised)?;
        report::of(py, self.inner().envs())
    }
}

#[pymethods]
impl Batch {
    #[new]
    fn new(
        py: Python,
        options: &str,
        count: usize,
        threads: usize,
        logged: bool,
    ) -> PyResult<Self> {
        let build =
            || elftal_learn::gym::Batch::new(Task::from_json(options)?, count, threads, logged);
        let batch = py.detach(build).map_err(raised)?;
        let (task, interface) = (batch.task(), batch.task().interface());
        Ok(Self {
            players: task.players(),
            observation_names: interface.observation_names(),
            action_names: interface.action_names(),
            has_skills: interface.has_skills(),
            interface: serde_json::to_string(interface)
                .map_err(|why| PyValueError::new_err(why.to_string()))?,
            state_size: task.state_size(),
            has_target: task.has_target(),
            inner: Mutex::new(batch),
        })
    }

    /// `options` are those of a task that is played from now on. `moment` is a log, a cycle and our team in it.
    fn reset<'py>(
        &mut self,
        py: Python<'py>,
        seeds: Vec<Option<u32>>,
        chosen: Vec<bool>,
        options: Option<&str>,
        moment: Option<(PathBuf, u32, String)>,
    ) -> PyResult<Bound<'py, PyDict>> {
        self.run(py, |batch| {
            let task = options.map(Task::from_json).transpose()?.map(Arc::new);
            let moment = moment
                .map(|(log, cycle, ours)| Moment::read(&log, cycle, &ours))
                .transpose()?;
            let start = |seed| Start {
                seed,
                task: task.clone(),
                moment: moment.clone(),
            };
            let starts = seeds
                .into_iter()
                .zip(chosen)
                .map(|(seed, is_chosen)| is_chosen.then(|| start(seed)));
            batch.each(&Vec::from_iter(starts), Env::start)
        })
    }

    fn save(&mut self, index: usize) -> PyResult<State> {
        self.env(index)?.save().map(State::of).map_err(raised)
    }

    /// With a seed, what follows the state has other noise.
    fn restore<'py>(
        &mut self,
        py: Python<'py>,
        states: Vec<Option<(Py<State>, Option<u32>)>>,
    ) -> PyResult<Bound<'py, PyDict>> {
        self.run(py, |batch| {
            batch.each(&states, |env, (state, seed)| {
                env.restore(&state.get().inner())?;
                seed.map_or(Ok(()), |seed| env.reseed(seed))
            })
        })
    }

    fn step_skills<'py>(
        &mut self,
        py: Python<'py>,
        skills: PyReadonlyArray1<i64>,
        autoreset: bool,
    ) -> PyResult<Bound<'py, PyDict>> {
        // A copy, since another thread may write to the array once the GIL is free.
        let skills = skills.as_array().to_vec();
        self.run(py, |batch| batch.step(Actions::Skills(&skills), autoreset))
    }

    fn step_commands<'py>(
        &mut self,
        py: Python<'py>,
        numbers: PyReadonlyArray1<f64>,
        autoreset: bool,
    ) -> PyResult<Bound<'py, PyDict>> {
        let numbers = numbers.as_array().to_vec();
        self.run(py, |batch| {
            batch.step(Actions::Commands(&numbers), autoreset)
        })
    }

    fn state<'py>(&mut self, py: Python<'py>, index: usize) -> PyResult<Bound<'py, PyArray1<f32>>> {
        Ok(PyArray1::from_vec(
            py,
            self.env(index)?.state().map_err(raised)?,
        ))
    }

    fn picture<'py>(
        &mut self,
        py: Python<'py>,
        index: usize,
    ) -> PyResult<Bound<'py, PyArrayDyn<u8>>> {
        array(
            py,
            self.env(index)?.picture().map_err(raised)?,
            &PICTURE_SHAPE,
        )
    }

    fn replay(&mut self, py: Python, index: usize) -> PyResult<String> {
        let env = self.env(index)?;
        py.detach(|| env.replay()).map_err(raised)
    }
}
