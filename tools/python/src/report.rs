//! What environments tell after a step, as arrays: the stub's `Report`.

use elftal_common::policy::{Action, COMMAND_NUMBERS};
use elftal_learn::gym::{Env, Learner};
use numpy::{Element, PyArray1, PyArrayDyn, PyArrayMethods};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::batch::ResetNeeded;

pub fn array<'py, T: Element>(
    py: Python<'py>,
    items: Vec<T>,
    shape: &[usize],
) -> PyResult<Bound<'py, PyArrayDyn<T>>> {
    PyArray1::from_vec(py, items).reshape(shape)
}

pub fn of<'py>(py: Python<'py>, envs: &[Env]) -> PyResult<Bound<'py, PyDict>> {
    if envs.iter().any(|env| env.learners().is_empty()) {
        return Err(ResetNeeded::new_err(
            "the first reset must be of all environments",
        ));
    }
    let learners = || envs.iter().flat_map(Env::learners);
    let (task, first, count) = (envs[0].task(), &envs[0].learners()[0], envs.len());
    let players = envs[0].learners().len();
    let report = PyDict::new(py);
    macro_rules! put {
        ($key:literal, $items:expr $(, $more:expr)*) => {
            report.set_item(intern!(py, $key), array(py, $items, &[count $(, $more)*])?)?
        };
    }
    let observations = Vec::from_iter(learners().map(Learner::observation)).concat();
    let has_won = |env: &Env, learner: &Learner| env.ending().is_some_and(|it| learner.has_won(it));
    let won = envs
        .iter()
        .flat_map(|env| env.learners().iter().map(|it| has_won(env, it)));
    put!(
        "observations",
        observations,
        players,
        first.observation().len()
    );
    put!(
        "masks",
        learners().flat_map(Learner::mask).map(i8::from).collect(),
        players,
        first.mask().count()
    );
    put!(
        "rewards",
        learners().map(|it| f64::from(it.reward())).collect(),
        players
    );
    put!(
        "asked",
        learners().map(Learner::is_asked).collect(),
        players
    );
    put!("won", won.collect(), players);
    put!(
        "goals",
        envs.iter().flat_map(Env::goals).map(i64::from).collect(),
        2
    );
    put!(
        "cycles",
        envs.iter().map(|env| i64::from(env.cycles())).collect()
    );
    put!("terminated", envs.iter().map(Env::is_terminated).collect());
    put!("truncated", envs.iter().map(Env::is_truncated).collect());
    let experts = learners().map(Learner::expert_action);
    match (task.has_expert(), task.interface().has_skills()) {
        (false, _) => {}
        (true, true) => put!("expert", experts.map(skill).collect(), players),
        (true, false) => put!(
            "expert",
            experts.flat_map(numbers).collect(),
            players,
            COMMAND_NUMBERS.len()
        ),
    }
    let endings = (0_usize..)
        .zip(envs)
        .filter_map(|(index, env)| Some((index, env.ending()?.event.to_string())));
    report.set_item(intern!(py, "endings"), Vec::from_iter(endings))?;
    Ok(report)
}

/// For a learner who is not asked, any action will do.
fn skill(action: Option<Action>) -> i64 {
    match action {
        Some(Action::Skill(place)) => place as i64,
        _ => 0,
    }
}

fn numbers(action: Option<Action>) -> [f32; COMMAND_NUMBERS.len()] {
    match action {
        Some(Action::Command(numbers)) => numbers,
        _ => Default::default(),
    }
}
