//! Many environments of one task, stepped together.

use std::sync::Arc;

use elftal_common::policy::{Action, COMMAND_NUMBERS};

use crate::gym::env::Env;
use crate::gym::error::Error;
use crate::gym::learner::Learner;
use crate::gym::options::Masked;
use crate::gym::task::Task;
use crate::gym::workers::Workers;

/// Unchecked actions: environment after environment, and within each learner after learner.
#[derive(Clone, Copy, Debug)]
pub enum Actions<'a> {
    /// A place in the list of skills for each.
    Skills(&'a [i64]),
    /// The numbers of a raw command for each.
    Commands(&'a [f64]),
}

/// Environments that step together. What each plays does not depend on the number of threads.
pub struct Batch {
    task: Arc<Task>,
    action_names: Vec<String>,
    envs: Vec<Env>,
    workers: Workers,
}

impl Batch {
    /// So many environments on at most so many threads, the caller's included.
    pub fn new(task: Task, count: usize, threads: usize, logged: bool) -> Result<Self, Error> {
        let task = Arc::new(task);
        let envs = (0..count).map(|_| Env::new(task.clone(), logged));
        Ok(Self {
            envs: envs.collect::<Result<_, _>>()?,
            action_names: task.interface.action_names(),
            task,
            workers: Workers::new(threads.min(count)),
        })
    }

    /// What they play.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// The environments.
    pub fn envs(&mut self) -> &mut [Env] {
        &mut self.envs
    }

    /// Does `work` on each environment with its entry, unless that is `None`.
    pub fn each<T: Sync>(
        &mut self,
        entries: &[Option<T>],
        work: impl Fn(&mut Env, &T) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let count = self.envs.len();
        if entries.len() != count {
            return Err(Error::Invalid(format!(
                "a reset needs an entry for each of the {count} environments"
            )));
        }
        self.workers.each(&mut self.envs, |index, env| {
            entries[index].iter().try_for_each(|entry| work(env, entry))
        })
    }

    /// Steps them all, or none if any action is wrong. With `autoreset`, one whose episode has ended
    /// is reset instead.
    pub fn step(&mut self, actions: Actions, autoreset: bool) -> Result<(), Error> {
        let resets = |env: &Env| autoreset && env.is_over();
        self.envs
            .iter()
            .filter(|env| !resets(env))
            .try_for_each(Env::ensure_ready)?;
        let (actions, learners) = (self.checked(actions)?, self.task.learners.len());
        self.workers
            .each(&mut self.envs, |index, env| match resets(env) {
                true => env.reset(None),
                false => env.step(&actions[index * learners..][..learners]),
            })
    }

    fn checked(&self, actions: Actions) -> Result<Vec<Action>, Error> {
        let (players, width) = (self.task.learners.len(), COMMAND_NUMBERS.len());
        let count = self.envs.len() * players;
        let fits = match actions {
            Actions::Skills(skills) => self.task.interface.has_skills() && skills.len() == count,
            Actions::Commands(numbers) => {
                !self.task.interface.has_skills() && numbers.len() == count * width
            }
        };
        if !fits {
            return Err(Error::Invalid(
                "the actions do not fit the action space".to_owned(),
            ));
        }
        let learners = self.envs.iter().flat_map(Env::learners).enumerate();
        let checked = learners.map(|(index, learner)| {
            let action = match actions {
                Actions::Skills(skills) => self.skill(skills[index], learner),
                Actions::Commands(numbers) => command(&numbers[index * width..][..width]),
            };
            action.map_err(|why| {
                let player = &self.task.players()[index % players];
                Error::Invalid(match self.envs.len() {
                    1 => format!("{player}: {why}"),
                    _ => format!("environment {}, {player}: {why}", index / players),
                })
            })
        });
        checked.collect()
    }

    fn skill(&self, chosen: i64, learner: &Learner) -> Result<Action, String> {
        let names = &self.action_names;
        let place = usize::try_from(chosen)
            .ok()
            .filter(|&place| place < names.len());
        let place = place.ok_or_else(|| {
            format!(
                "the action {chosen} is not between 0 and {}",
                names.len() - 1
            )
        })?;
        if self.task.masked == Masked::Raise && learner.mask().nth(place) == Some(false) {
            return Err(format!(
                "the action {place} (`{}`) is masked now; choose by info[\"action_mask\"], or pass masked=\"wait\"",
                names[place]
            ));
        }
        Ok(Action::Skill(place))
    }
}

fn command(numbers: &[f64]) -> Result<Action, String> {
    match numbers
        .iter()
        .position(|number| !(-1.0..=1.0).contains(number))
    {
        None => Ok(Action::Command(std::array::from_fn(|place| {
            numbers[place] as f32
        }))),
        Some(place) => Err(format!(
            "number {place} of the action (`{}`) is {}, and must be between -1 and 1",
            COMMAND_NUMBERS[place], numbers[place]
        )),
    }
}
