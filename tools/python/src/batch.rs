//! Environments: arrays in, arrays out, and no GIL in between.

use std::sync::{Mutex, PoisonError};

use elftal_common::policy::OBSERVATION_LIMIT;
use elftal_learn::gym::{Actions, Env, Error, Learner, PICTURE_SHAPE, Task};
use elftal_trainer::Scenario;
use numpy::{Element, PyArray1, PyArrayDyn, PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyDict;

pyo3::import_exception!(gymnasium.error, ResetNeeded);

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("OBSERVATION_LIMIT", OBSERVATION_LIMIT)?;
    module.add("MATCH", elftal_learn::gym::MATCH)?;
    module.add("SCENARIOS", Scenario::built_in().collect::<Vec<_>>())?;
    module.add_class::<Batch>()
}

fn raised(error: Error) -> PyErr {
    match error {
        Error::Invalid(why) => PyValueError::new_err(why),
        Error::NeedsReset(why) => ResetNeeded::new_err(why),
        other => PyRuntimeError::new_err(other.to_string()),
    }
}

fn array<'py, T: Element>(
    py: Python<'py>,
    items: Vec<T>,
    shape: &[usize],
) -> PyResult<Bound<'py, PyArrayDyn<T>>> {
    PyArray1::from_vec(py, items).reshape(shape)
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
        self.report(py)
    }

    /// The stub's `Report`.
    fn report<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (players, features) = (self.players.len(), self.observation_names.len());
        let skills = if self.has_skills {
            self.action_names.len()
        } else {
            0
        };
        let envs = &*self.inner().envs();
        let (count, learners) = (envs.len(), || envs.iter().flat_map(Env::learners));
        if learners().any(|learner| learner.observation().is_empty()) {
            return Err(ResetNeeded::new_err(
                "the first reset must be of all environments",
            ));
        }
        let observations = learners()
            .map(Learner::observation)
            .collect::<Vec<_>>()
            .concat();
        let masks = learners().flat_map(Learner::mask).map(i8::from).collect();
        let rewards = learners()
            .map(|learner| f64::from(learner.reward()))
            .collect();
        let won = envs.iter().flat_map(|env| {
            (env.learners().iter())
                .map(|learner| env.ending().is_some_and(|it| learner.has_won(it)))
        });
        let goals = envs.iter().flat_map(Env::goals).map(i64::from).collect();
        let cycles = envs.iter().map(|env| i64::from(env.cycles()));
        let endings = (0..)
            .zip(envs)
            .filter_map(|(index, env)| Some((index, env.ending()?.event.to_string())));
        let report = PyDict::new(py);
        report.set_item(
            intern!(py, "observations"),
            array(py, observations, &[count, players, features])?,
        )?;
        report.set_item(
            intern!(py, "masks"),
            array(py, masks, &[count, players, skills])?,
        )?;
        report.set_item(
            intern!(py, "rewards"),
            array(py, rewards, &[count, players])?,
        )?;
        report.set_item(
            intern!(py, "asked"),
            array(
                py,
                learners().map(Learner::is_asked).collect(),
                &[count, players],
            )?,
        )?;
        report.set_item(
            intern!(py, "won"),
            array(py, won.collect(), &[count, players])?,
        )?;
        report.set_item(intern!(py, "goals"), array(py, goals, &[count, 2])?)?;
        report.set_item(intern!(py, "cycles"), PyArray1::from_iter(py, cycles))?;
        report.set_item(
            intern!(py, "terminated"),
            PyArray1::from_iter(py, envs.iter().map(Env::is_terminated)),
        )?;
        report.set_item(
            intern!(py, "truncated"),
            PyArray1::from_iter(py, envs.iter().map(Env::is_truncated)),
        )?;
        report.set_item(intern!(py, "endings"), endings.collect::<Vec<(usize, _)>>())?;
        Ok(report)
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
            inner: Mutex::new(batch),
        })
    }

    fn reset<'py>(
        &mut self,
        py: Python<'py>,
        seeds: Vec<Option<u32>>,
        chosen: Vec<bool>,
    ) -> PyResult<Bound<'py, PyDict>> {
        self.run(py, |batch| batch.reset(&seeds, &chosen))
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
