//! One environment: episode after episode of a task.

use std::sync::Arc;

use anyhow::{Context, Result};
use elftal_common::geometry::Cycles;
use elftal_common::policy::Action;
use elftal_trainer::Event;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use tempfile::TempDir;

use crate::gym::error::Error;
use crate::gym::learner::Learner;
use crate::gym::options::Observations;
use crate::gym::reward::{Gains, Reward};
use crate::gym::stage::{Ending, Stage};
use crate::gym::task::Task;
use crate::gym::{picture, replay};

const NOT_STARTED: Error = Error::NeedsReset("call reset() first");

/// Plays a task's episodes. A step lasts until some learner has a choice again: one cycle, as a rule.
pub struct Env {
    task: Arc<Task>,
    learners: Vec<Learner>,
    /// For the servers that are started with no seed given.
    seeds: Pcg32,
    stage: Option<Stage>,
    /// After the stage, which writes there until it is dropped.
    logs: Option<TempDir>,
    progress: Progress,
}

/// How far the episode has got.
#[derive(Default)]
struct Progress {
    cycles: Cycles,
    /// The server's score when it began.
    goals_before: [u32; 2],
    /// The cycles and the lead that rewards have been paid for.
    paid: (Cycles, i32),
    /// An episode can end before anyone has had a choice. Its first step then only reports that.
    ending: Option<Ending>,
    is_reported: bool,
}

impl Env {
    /// An environment that needs a reset. `logged`, it keeps the logs that [`Env::replay`] needs.
    pub fn new(task: Arc<Task>, logged: bool) -> Result<Self, Error> {
        let learner = |&place: &usize| Learner::new(&task, &task.game.entrants[place]);
        let learners: Result<_, _> = task.learners.iter().map(learner).collect();
        let logs = logged.then(TempDir::new).transpose();
        Ok(Self {
            learners: learners.context("cannot set up a learner")?,
            task,
            seeds: Pcg32::seed_from_u64(0),
            stage: None,
            logs: logs.context("cannot make a temporary folder")?,
            progress: Progress::default(),
        })
    }

    /// Starts an episode. With a `seed` it is the first of `elftal drill --seed`, on a new server.
    /// Without one, a drill whose episode has ended goes on to its next, which is much quicker.
    pub fn reset(&mut self, seed: Option<u32>) -> Result<(), Error> {
        let goes_on =
            seed.is_none() && self.task.game.scenario.is_some() && self.progress.ending.is_some();
        let mut stage = match self.stage.take().filter(|_| goes_on) {
            Some(stage) => stage,
            None => self.new_stage(seed)?,
        };
        let ending = loop {
            let ending = stage.advance()?;
            if ending.is_some() || stage.has_begun() {
                break ending;
            }
        };
        self.progress = Progress {
            goals_before: stage.goals(),
            ending,
            ..Progress::default()
        };
        play_until_asked(
            &self.task,
            &mut stage,
            &mut self.learners,
            &mut self.progress,
        )?;
        self.stage = Some(stage);
        for learner in &mut self.learners {
            learner.collect(&self.task, None, false);
        }
        Ok(())
    }

    fn new_stage(&mut self, seed: Option<u32>) -> Result<Stage> {
        if let Some(seed) = seed {
            self.seeds = Pcg32::seed_from_u64(seed.into());
        }
        self.learners.iter_mut().for_each(Learner::change_server);
        let seed = seed.unwrap_or_else(|| self.seeds.random());
        Stage::new(&self.task, seed, self.logs.as_ref().map(TempDir::path))
    }

    /// Fails unless an episode is under way.
    pub(crate) fn ensure_ready(&self) -> Result<(), Error> {
        match (&self.stage, self.ending()) {
            (None, _) => Err(NOT_STARTED),
            (_, Some(_)) => Err(Error::NeedsReset("the episode has ended; call reset()")),
            (_, None) => Ok(()),
        }
    }

    /// Plays on with an action for each learner. For a skill that is not on, he waits.
    pub fn step(&mut self, actions: &[Action]) -> Result<(), Error> {
        self.ensure_ready()?;
        let (stage, progress) = (self.stage.as_mut().ok_or(NOT_STARTED)?, &mut self.progress);
        if progress.ending.is_none() {
            for (index, (learner, &action)) in self.learners.iter().zip(actions).enumerate() {
                learner.act(stage.learner(index), action);
            }
            let played = progress
                .advance(stage)
                .and_then(|()| play_until_asked(&self.task, stage, &mut self.learners, progress));
            played.inspect_err(|_| self.stage = None)?;
        }
        self.pay();
        Ok(())
    }

    fn pay(&mut self) {
        self.progress.is_reported = true;
        let ([ours, theirs], (paid_cycles, paid_lead)) = (self.goals(), self.progress.paid);
        let (cycles, lead) = (self.progress.cycles, ours as i32 - theirs as i32);
        let gains = Gains {
            lead: lead - paid_lead,
            cycles: cycles - paid_cycles,
            share: self.ending().map(|ending| ending.share),
        };
        self.progress.paid = (cycles, lead);
        let is_terminal = self.is_terminated();
        for learner in &mut self.learners {
            learner.collect(&self.task, Some(&gains), is_terminal);
        }
    }

    /// The learners, in the task's order.
    pub fn learners(&self) -> &[Learner] {
        &self.learners
    }

    /// How the episode ended, once a step has ended it.
    pub fn ending(&self) -> Option<Ending> {
        self.progress.ending.filter(|_| self.progress.is_reported)
    }

    /// Whether the scenario's time ran out, unless that pays a learner: then nothing more is to come.
    pub fn is_truncated(&self) -> bool {
        let pays = |ending: Ending| {
            let is_won = self.learners.iter().any(|learner| learner.has_won(ending));
            is_won && self.task.rewards.kind == Reward::Outcome
        };
        self.ending()
            .is_some_and(|ending| ending.event == Event::TimeUp && !pays(ending))
    }

    /// Whether the episode has ended in any other way.
    pub fn is_terminated(&self) -> bool {
        self.ending().is_some() && !self.is_truncated()
    }

    /// The cycles of this episode so far, stopped ones included.
    pub fn cycles(&self) -> Cycles {
        self.progress.cycles
    }

    /// The goals of this episode: ours and theirs.
    pub fn goals(&self) -> [u32; 2] {
        let (now, before) = (
            self.stage.as_ref().map(Stage::goals),
            self.progress.goals_before,
        );
        now.map_or([0; 2], |now| [now[0] - before[0], now[1] - before[1]])
    }

    /// The truth in the frame of ours: the ball's place and velocity, and then for each player,
    /// ours first and by shirt, those and his body's cosine and sine.
    pub fn state(&self) -> Result<Vec<f32>, Error> {
        Ok(self
            .stage
            .as_ref()
            .ok_or(NOT_STARTED)?
            .truth()
            .numbers(self.task.game.players().map(|(_, player)| player)))
    }

    /// The pitch as rows of red, green and blue, in [`PICTURE_SHAPE`](crate::gym::PICTURE_SHAPE).
    pub fn picture(&self) -> Result<Vec<u8>, Error> {
        let stage = self.stage.as_ref().ok_or(NOT_STARTED)?;
        let area = self
            .task
            .game
            .scenario()
            .and_then(|scenario| scenario.area());
        Ok(picture::draw(
            &stage.truth(),
            &self.learners,
            stage.target,
            area,
        ))
    }

    /// The replay page, as HTML, of all that has been played on the present server.
    pub fn replay(&mut self) -> Result<String, Error> {
        let unlogged = || Error::Invalid("this environment keeps no logs".to_owned());
        let folder = self.logs.as_ref().ok_or_else(unlogged)?;
        let stage = self.stage.as_mut().ok_or(NOT_STARTED)?;
        stage.flush_logs();
        Ok(replay::page(
            folder.path(),
            stage.chapters.as_deref().unwrap_or_default(),
        )?)
    }
}

impl Progress {
    fn advance(&mut self, stage: &mut Stage) -> Result<()> {
        self.ending = stage.advance()?;
        self.cycles += 1;
        Ok(())
    }
}

/// Elftal plays the learners until one of them has a choice or the episode ends. Then all observe.
fn play_until_asked(
    task: &Task,
    stage: &mut Stage,
    learners: &mut [Learner],
    progress: &mut Progress,
) -> Result<()> {
    let needs_truth = task.observations == Observations::Truth || task.rewards.shaping != 0.0;
    loop {
        let (truth, target) = (needs_truth.then(|| stage.truth()), stage.target);
        let is_over = progress.ending.is_some();
        for (index, learner) in learners.iter_mut().enumerate() {
            learner.survey(stage.learner(index), truth.as_ref(), target, is_over);
        }
        if is_over || learners.iter().any(Learner::is_asked) {
            break;
        }
        progress.advance(stage)?;
    }
    for (index, learner) in learners.iter_mut().enumerate() {
        learner.observe(stage.learner(index));
    }
    Ok(())
}
