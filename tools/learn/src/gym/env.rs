//! One environment: episode after episode of a task.

use std::sync::Arc;

use anyhow::{Context, Result};
use elftal_common::geometry::Cycles;
use elftal_common::policy::Action;
use elftal_common::protocol::PlayMode;
use elftal_trainer::Event;
use tempfile::TempDir;

use crate::gym::error::Error;
use crate::gym::history::{History, Origin, Turn};
use crate::gym::learner::Learner;
use crate::gym::moment::Moment;
use crate::gym::reward::{Gains, Reward};
use crate::gym::stage::{Ending, Stage};
use crate::gym::task::Task;
use crate::gym::{picture, replay, truth};

const NOT_STARTED: Error = Error::NeedsReset("call reset() first");
/// After so many cycles a drill goes on at a new server, so that a pickled state is quick to play again.
const SERVER_LIFE: Cycles = 5000;

/// Plays a task's episodes. A step lasts until some learner has a choice again: one cycle, as a rule.
pub struct Env {
    pub(super) task: Arc<Task>,
    pub(super) playing: Option<Playing>,
    /// After the stage, which writes there until it is dropped.
    logs: Option<TempDir>,
}

/// How an episode starts.
#[derive(Clone, Default)]
pub struct Start {
    /// With one, it is the first of `elftal drill --seed`, on a new server. Without one, a drill goes on
    /// to its next, which is much quicker.
    pub seed: Option<u32>,
    /// What is played from now on, if that changes.
    pub task: Option<Arc<Task>>,
    /// Where everything is put.
    pub moment: Option<Moment>,
}

/// A server with its learners.
pub(super) struct Playing {
    stage: Stage,
    learners: Vec<Learner>,
    progress: Progress,
    pub history: History,
}

/// How far the episode has got.
#[derive(Clone, Default)]
struct Progress {
    cycles: Cycles,
    steps: u32,
    /// The server's score when it began.
    goals_before: [u32; 2],
    /// The cycles and the lead that rewards have been paid for.
    paid: (Cycles, i32),
    /// An episode can end before anyone has had a choice. Its first step then only reports that.
    ending: Option<Ending>,
}

impl Playing {
    /// Without its history.
    pub(super) fn copy(&self) -> Option<Self> {
        Some(Self {
            stage: self.stage.copy()?,
            learners: self.learners.clone(),
            progress: self.progress.clone(),
            history: History::default(),
        })
    }

    fn begin(&mut self, task: &Task, moment: Option<&Moment>) -> Result<()> {
        self.history.add_turn(Turn::Reset(moment.cloned()));
        let stage = &mut self.stage;
        stage.move_on();
        // With skills, the episode stays that of `elftal drill`, where Elftal plays these cycles.
        let may_rest = task.game.scenario.is_some() && !task.interface.has_skills();
        let ending = loop {
            if may_rest {
                stage.rest();
            }
            let ending = stage.advance()?;
            if ending.is_some() || stage.has_begun() {
                break ending;
            }
        };
        if let (Some(moment), None) = (moment, ending) {
            stage.arrange(moment);
        }
        self.progress = Progress {
            goals_before: stage.goals(),
            ending,
            ..Progress::default()
        };
        self.play_until_asked(task)?;
        self.learners
            .iter_mut()
            .for_each(|it| it.collect(task, None, false));
        Ok(())
    }

    fn advance(&mut self) -> Result<()> {
        self.progress.ending = self.stage.advance()?;
        self.progress.cycles += 1;
        Ok(())
    }

    /// Elftal plays the learners until one of them has a choice or the episode ends. Then all observe.
    fn play_until_asked(&mut self, task: &Task) -> Result<()> {
        loop {
            let (target, is_over) = (self.stage.target, self.progress.ending.is_some());
            for (index, learner) in self.learners.iter_mut().enumerate() {
                let (player, truth) = self.stage.learner(index);
                learner.survey(task, player, truth, target, is_over);
            }
            if is_over || self.learners.iter().any(Learner::is_asked) {
                break;
            }
            self.advance()?;
        }
        for (index, learner) in self.learners.iter_mut().enumerate() {
            learner.observe(task, self.stage.learner(index).0);
        }
        Ok(())
    }

    fn step(&mut self, task: &Task, actions: &[Action]) -> Result<()> {
        self.history.add_step(actions);
        self.progress.steps += 1;
        if self.progress.ending.is_some() {
            return Ok(());
        }
        for (index, (learner, &action)) in self.learners.iter().zip(actions).enumerate() {
            learner.act(self.stage.learner(index).0, action);
        }
        self.advance()?;
        self.play_until_asked(task)
    }
}

impl Env {
    /// An environment that needs a reset. `logged`, it keeps the logs that [`Env::replay`] needs.
    pub fn new(task: Arc<Task>, logged: bool) -> Result<Self, Error> {
        let logs = logged.then(TempDir::new).transpose();
        Ok(Self {
            task,
            playing: None,
            logs: logs.context("cannot make a temporary folder")?,
        })
    }

    pub(super) fn is_logged(&self) -> bool {
        self.logs.is_some()
    }

    pub(super) fn playing(&self) -> Result<&Playing, Error> {
        self.playing.as_ref().ok_or(NOT_STARTED)
    }

    /// What it plays.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// Starts an episode in the usual way.
    pub fn reset(&mut self, seed: Option<u32>) -> Result<(), Error> {
        self.start(&Start {
            seed,
            ..Start::default()
        })
    }

    /// Starts an episode.
    pub fn start(&mut self, start: &Start) -> Result<(), Error> {
        let is_drill = self.task.game.scenario.is_some();
        if is_drill
            && start
                .moment
                .as_ref()
                .is_some_and(|it| it.mode() != PlayMode::PlayOn)
        {
            return Err(Error::Invalid(
                "a scenario can start only from open play; a match, also from a restart".into(),
            ));
        }
        let mut new_task = start
            .task
            .clone()
            .filter(|task| task.options != self.task.options);
        new_task
            .iter()
            .try_for_each(|task| self.task.ensure_fits(task))?;
        let mut old = self.playing.take();
        let is_spent =
            |stage: &Stage| stage.age > SERVER_LIFE && !stage.has_visitors() && !self.is_logged();
        let goes_on = is_drill && start.seed.is_none() && new_task.is_none();
        let kept = old.take_if(|old| goes_on && !is_spent(&old.stage));
        let origin = match (start.seed, old) {
            (None, Some(mut old)) => Origin {
                number: old.history.origin.number.wrapping_add(1),
                first_episode: old.stage.move_on(),
                ..old.history.origin
            },
            (seed, _) => Origin {
                seed: seed.unwrap_or_default(),
                ..Origin::default()
            },
        };
        self.task = new_task.take().unwrap_or_else(|| self.task.clone());
        let mut playing = kept.map_or_else(|| self.open(origin), Ok)?;
        playing.begin(&self.task, start.moment.as_ref())?;
        self.playing = Some(playing);
        Ok(())
    }

    fn open(&self, origin: Origin) -> Result<Playing> {
        let task = &*self.task;
        let learners = task
            .learners
            .iter()
            .map(|&place| Learner::new(task, &task.game.entrants[place]));
        Ok(Playing {
            learners: learners
                .collect::<Result<_, _>>()
                .context("cannot set up a learner")?,
            stage: Stage::new(task, origin, self.logs.as_ref().map(TempDir::path))?,
            progress: Progress::default(),
            history: History::new(origin),
        })
    }

    pub(super) fn play_again(&mut self, history: &History) -> Result<(), Error> {
        let task = self.task.clone();
        self.playing = Some(self.open(history.origin)?);
        for (index, (_, turn)) in history.turns.iter().enumerate() {
            match (turn, &mut self.playing) {
                (Turn::Reset(moment), Some(playing)) => playing.begin(&task, moment.as_ref())?,
                (&Turn::Reseed(seed), _) => self.reseed(seed)?,
                (_, None) => return Err(NOT_STARTED),
            }
            let actions = history.actions_after(index, task.interface.has_skills());
            (actions.chunks(task.learners.len())).try_for_each(|actions| self.step(actions))?;
        }
        Ok(())
    }

    /// Gives the rest of the episode other noise.
    pub fn reseed(&mut self, seed: u32) -> Result<(), Error> {
        let playing = self.playing.as_mut().ok_or(NOT_STARTED)?;
        playing.history.add_turn(Turn::Reseed(seed));
        playing.stage.reseed(seed);
        Ok(())
    }

    /// Fails unless an episode is under way.
    pub(crate) fn ensure_ready(&self) -> Result<(), Error> {
        self.playing()?;
        match self.is_over() {
            true => Err(Error::NeedsReset("the episode has ended; call reset()")),
            false => Ok(()),
        }
    }

    /// Plays on with an action for each learner. For a skill that is not on, he waits.
    pub fn step(&mut self, actions: &[Action]) -> Result<(), Error> {
        self.ensure_ready()?;
        let playing = self.playing.as_mut().ok_or(NOT_STARTED)?;
        playing
            .step(&self.task, actions)
            .inspect_err(|_| self.playing = None)?;
        let ([ours, theirs], share, is_terminal) = (
            self.goals(),
            self.ending().map(|it| it.share),
            self.is_terminated(),
        );
        let Playing {
            learners, progress, ..
        } = self.playing.as_mut().ok_or(NOT_STARTED)?;
        let now = (progress.cycles, ours as i32 - theirs as i32);
        let (cycles, lead) = std::mem::replace(&mut progress.paid, now);
        let gains = Gains {
            lead: now.1 - lead,
            cycles: now.0 - cycles,
            share,
        };
        learners
            .iter_mut()
            .for_each(|it| it.collect(&self.task, Some(&gains), is_terminal));
        Ok(())
    }

    /// The learners, in the task's order; none before the first reset.
    pub fn learners(&self) -> &[Learner] {
        self.playing.as_ref().map_or(&[], |it| &it.learners)
    }

    fn progress(&self) -> Option<&Progress> {
        self.playing.as_ref().map(|it| &it.progress)
    }

    /// How the episode ended, once a step has ended it.
    pub fn ending(&self) -> Option<Ending> {
        self.progress().filter(|it| it.steps > 0)?.ending
    }

    fn is_cut_short(&self) -> bool {
        let steps = self.progress().map_or(0, |it| it.steps);
        self.ending().is_none() && self.task.most_steps.is_some_and(|most| steps >= most)
    }

    /// Whether it is terminated or truncated.
    pub fn is_over(&self) -> bool {
        self.ending().is_some() || self.is_cut_short()
    }

    /// Whether the steps ran out; or the scenario's time, unless that pays a learner: then nothing more is to come.
    pub fn is_truncated(&self) -> bool {
        let pays = |ending: Ending| {
            let is_won = self
                .learners()
                .iter()
                .any(|learner| learner.has_won(ending));
            is_won && self.task.rewards.kind == Reward::Outcome
        };
        self.is_cut_short()
            || self
                .ending()
                .is_some_and(|ending| ending.event == Event::TimeUp && !pays(ending))
    }

    /// Whether the episode has ended in any other way.
    pub fn is_terminated(&self) -> bool {
        self.ending().is_some() && !self.is_truncated()
    }

    /// The cycles of this episode so far, stopped ones included.
    pub fn cycles(&self) -> Cycles {
        self.progress().map_or(0, |it| it.cycles)
    }

    /// The goals of this episode: ours and theirs.
    pub fn goals(&self) -> [u32; 2] {
        let since = |it: &Playing| {
            [0, 1].map(|side| it.stage.goals()[side] - it.progress.goals_before[side])
        };
        self.playing.as_ref().map_or([0; 2], since)
    }

    /// The truth in the frame of ours: the ball's place and velocity, and then for each player,
    /// ours first and by shirt, those and his body's cosine and sine.
    pub fn state(&self) -> Result<Vec<f32>, Error> {
        let players = self.task.game.players().map(|(_, player)| player);
        Ok(truth::numbers(&self.playing()?.stage.truth.scene, players))
    }

    /// The pitch as rows of red, green and blue, in [`PICTURE_SHAPE`](crate::gym::PICTURE_SHAPE).
    pub fn picture(&self) -> Result<Vec<u8>, Error> {
        let Playing {
            stage, learners, ..
        } = self.playing()?;
        let area = self.task.game.scenario().and_then(|it| it.area());
        Ok(picture::draw(
            &stage.truth.scene,
            learners,
            stage.target,
            area,
        ))
    }

    /// The replay page, as HTML, of all that has been played on the present server.
    pub fn replay(&mut self) -> Result<String, Error> {
        let unlogged = || Error::Invalid("this environment keeps no logs".to_owned());
        let folder = self.logs.as_ref().ok_or_else(unlogged)?;
        let stage = &mut self.playing.as_mut().ok_or(NOT_STARTED)?.stage;
        stage.flush_logs();
        Ok(replay::page(
            folder.path(),
            stage.chapters.as_deref().unwrap_or_default(),
        )?)
    }
}
