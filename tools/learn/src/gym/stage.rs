//! One server with all its agents, played cycle by cycle.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};

use anyhow::{Result, bail};
use elftal_common::agent::Setup;
use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::PlayMode;
use elftal_common::runtime::Role;
use elftal_matches::LOG_NAME;
use elftal_matches::drill::chapter;
use elftal_matches::seating::seat;
use elftal_review::page;
use elftal_sim::{Config, InProcessServer, Scoreline};
use elftal_trainer::{Episode, Event, Trainer};

use crate::gym::seat::{KeepEpisode, Player, Seat};
use crate::gym::task::Task;
use crate::gym::truth::Truth;

/// How an episode ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ending {
    /// What ended it.
    pub event: Event,
    /// Our share of the win: 1 for a success or a won match, a half for a draw, and otherwise 0.
    pub share: f32,
}

pub(crate) struct Stage {
    server: InProcessServer<'static, Seat>,
    /// Each learner's place in the server.
    learners: Vec<usize>,
    /// The trainer's place, and the episodes that he has ended.
    trainer: Option<(usize, Receiver<Episode>)>,
    /// The last state of an episode that has just ended; the trainer has moved everything since.
    last_state: Option<Truth>,
    pub target: Option<Point>,
    /// The episodes that have ended, if there are logs to find them in.
    pub chapters: Option<Vec<page::Episode>>,
}

impl Stage {
    /// Seeded as `elftal drill` and `elftal match` seed theirs.
    pub(super) fn new(task: &Task, seed: u32, logs: Option<&Path>) -> Result<Self> {
        let mut config = Config::seeded(seed.into());
        config.set_all(&task.game.server_options)?;
        let log = logs.map(|folder| folder.join(LOG_NAME));
        let mut server = InProcessServer::holding(&config, log.as_deref())?;
        let entrants = &task.game.entrants;
        seat(&mut server, entrants, seed, |role, setup| {
            Ok(Seat::new(role, setup)?)
        })?;
        let seat_of = |place: usize| entrants[..place].iter().flat_map(|it| it.role).count();
        let learners = task.learners.iter().copied().map(seat_of).collect();
        let mut trainer = None;
        if let Some((_, setup)) = &task.game.scenario {
            let setup = Setup {
                seed: seed.into(),
                ..setup.clone()
            };
            let (sender, episodes) = mpsc::channel();
            let keep: KeepEpisode = Box::new(move |episode| {
                sender.send(episode).ok();
                Ok(())
            });
            server.join(
                Role::Trainer,
                Seat::Trainer(Box::new(Trainer::new(&setup, keep)?)),
            )?;
            trainer = Some((seat_of(entrants.len()), episodes));
        }
        Ok(Self {
            server,
            learners,
            trainer,
            last_state: None,
            target: None,
            chapters: logs.map(|_| Vec::new()),
        })
    }

    /// Lets the players decide, and plays on until just before their next decision.
    pub(super) fn advance(&mut self) -> Result<Option<Ending>> {
        self.last_state = None;
        let goes_on = self.server.step_and_pause();
        if let Some(why) = (!goes_on).then(|| self.server.failure()).flatten() {
            bail!("an agent gave up: {why}");
        }
        let Some((_, episodes)) = &self.trainer else {
            return Ok((!goes_on).then(|| result_of(self.server.score())));
        };
        match episodes.try_recv() {
            Ok(episode) => Ok(Some(self.close(&episode))),
            Err(_) if !goes_on => bail!("the server has ended the drill"),
            Err(_) => {
                self.target = self.trainer().and_then(Trainer::target);
                Ok(None)
            }
        }
    }

    fn close(&mut self, episode: &Episode) -> Ending {
        self.last_state = episode.states.last().map(Truth::of_state);
        if let Some(chapters) = &mut self.chapters {
            chapters.push(chapter(episode));
        }
        Ending {
            event: episode.ending,
            share: f32::from(episode.success),
        }
    }

    fn trainer(&mut self) -> Option<&Trainer<KeepEpisode>> {
        match self.server.agent_mut(self.trainer.as_ref()?.0)? {
            Seat::Trainer(trainer) => Some(trainer),
            _ => None,
        }
    }

    /// Whether the players are past settling or lining up.
    pub(super) fn has_begun(&mut self) -> bool {
        let kicked_off = self.server.mode() != PlayMode::BeforeKickOff;
        self.trainer().map_or(kicked_off, Trainer::is_judging)
    }

    pub(super) fn learner(&mut self, index: usize) -> &mut Player {
        match self.server.agent_mut(self.learners[index]) {
            Some(Seat::Player(player)) => player.as_mut(),
            _ => unreachable!("`new` seated a learner there"),
        }
    }

    /// Ours and theirs, since the server was started.
    pub(super) fn goals(&self) -> [u32; 2] {
        self.server.score().goals
    }

    pub(super) fn truth(&self) -> Truth {
        let now = || Truth::of_view(&self.server.view(), self.server.score().names[0]);
        self.last_state.clone().unwrap_or_else(now)
    }

    pub(super) fn flush_logs(&mut self) {
        self.server.flush_logs();
    }
}

fn result_of(score: Scoreline) -> Ending {
    let [ours, theirs] = Side::BOTH.map(|side| {
        let by_lot = score.winner_by_lot == Some(side);
        (
            score.goals[side.index()],
            score.penalties[side.index()],
            by_lot,
        )
    });
    let share = match ours.cmp(&theirs) {
        Ordering::Greater => 1.0,
        Ordering::Equal => 0.5,
        Ordering::Less => 0.0,
    };
    Ending {
        event: Event::Mode(PlayMode::TimeOver),
        share,
    }
}
