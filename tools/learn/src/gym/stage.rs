//! One server with all its agents, played cycle by cycle.

use std::cmp::Ordering;
use std::path::Path;

use anyhow::{Result, bail};
use elftal_common::agent::Setup;
use elftal_common::geometry::{Cycles, Point, Side};
use elftal_common::protocol::{BodyCommand, PlayMode};
use elftal_common::runtime::Role;
use elftal_common::skills::Decision;
use elftal_matches::LOG_NAME;
use elftal_matches::drill::chapter;
use elftal_matches::seating::seat;
use elftal_matches::server::Visitors;
use elftal_review::page;
use elftal_sim::{Config, InProcessServer, Scoreline};
use elftal_trainer::{Episode, Event};

use crate::gym::history::Origin;
use crate::gym::moment::Moment;
use crate::gym::seat::{Player, Seat, Trainer};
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
    /// Before the server, so that they end before their ports close.
    visitors: Option<Visitors>,
    server: InProcessServer<'static, Seat>,
    /// Each learner's place in the server.
    learners: Vec<usize>,
    /// Those of them who are told the truth in place of their senses.
    told: Vec<usize>,
    trainer: Option<usize>,
    /// At the end of an episode, its last state; the trainer has moved everything since.
    pub truth: Truth,
    pub target: Option<Point>,
    /// The cycles that it has played.
    pub age: Cycles,
    /// The episodes that have ended, if there are logs to find them in.
    pub chapters: Option<Vec<page::Episode>>,
}

fn player<'a>(server: &'a mut InProcessServer<'static, Seat>, place: usize) -> &'a mut Player {
    match server.agent_mut(place) {
        Some(Seat::Player(player)) => player.as_mut(),
        _ => unreachable!("`Stage::new` seated a learner there"),
    }
}

impl Stage {
    /// The first of an environment is seeded as `elftal drill` and `elftal match` seed theirs.
    pub(super) fn new(task: &Task, origin: Origin, logs: Option<&Path>) -> Result<Self> {
        let (game, seed) = (&task.game, origin.server_seed());
        let mut visitors = game.visitors.as_ref().map(Visitors::new).transpose()?;
        let mut config = Config::seeded(seed.into());
        config.set_all(&game.server_options)?;
        config.set_all(&Vec::from_iter(
            visitors.iter().flat_map(Visitors::server_options),
        ))?;
        let log = logs.map(|folder| folder.join(LOG_NAME));
        let mut server = InProcessServer::holding(&config, log.as_deref())?;
        let entrants = game.inside();
        seat(&mut server, entrants, seed, |role, setup| {
            Ok(Seat::new(role, setup)?)
        })?;
        if let Some(visitors) = &mut visitors {
            visitors.join(&mut server)?;
        }
        let seat_of = |place: usize| entrants[..place].iter().flat_map(|it| it.role).count();
        let learners = || task.learners.iter().copied();
        let told: Vec<_> = learners()
            .filter(|&it| task.is_told(entrants[it].team))
            .map(seat_of)
            .collect();
        told.iter().for_each(|&place| server.blindfold(place));
        if let Some((_, setup)) = &game.scenario {
            let setup = Setup {
                seed: origin.seed.into(),
                ..setup.clone()
            };
            let trainer = Trainer::starting_at(origin.first_episode, &setup, None)?;
            server.join(Role::Trainer, Seat::Trainer(Box::new(trainer)))?;
        }
        let mut stage = Self {
            visitors,
            server,
            learners: learners().map(seat_of).collect(),
            told,
            trainer: game.scenario.as_ref().map(|_| seat_of(entrants.len())),
            truth: Truth::default(),
            target: None,
            age: 0,
            chapters: logs.map(|_| Vec::new()),
        };
        stage.look(None);
        Ok(stage)
    }

    pub(super) fn copy(&self) -> Option<Self> {
        Some(Self {
            visitors: None,
            server: self.server.copied(Seat::copy)?,
            learners: self.learners.clone(),
            told: self.told.clone(),
            truth: self.truth.clone(),
            chapters: None,
            ..*self
        })
    }

    pub(super) fn has_visitors(&self) -> bool {
        self.visitors.is_some()
    }

    /// Lets the players decide, and plays on until just before their next decision.
    pub(super) fn advance(&mut self) -> Result<Option<Ending>> {
        self.age += 1;
        let goes_on = self.server.step_and_pause();
        if let Some(why) = (!goes_on || self.has_visitors())
            .then(|| self.server.failure())
            .flatten()
        {
            let evidence = self.visitors.as_ref().map(Visitors::last_words);
            bail!("an agent gave up: {why}{}", evidence.unwrap_or_default());
        }
        if let Some(visitors) = self
            .visitors
            .as_ref()
            .filter(|_| goes_on && self.server.has_lost_a_visitor())
        {
            bail!(
                "a player of the other team has left{}",
                visitors.last_words()
            );
        }
        let episode = self.trainer().and_then(Trainer::take_episode);
        self.look(episode.as_ref());
        Ok(match (episode, self.trainer) {
            (_, None) => (!goes_on).then(|| result_of(self.server.score())),
            (Some(episode), _) => {
                self.chapters
                    .iter_mut()
                    .for_each(|it| it.push(chapter(&episode)));
                Some(Ending {
                    event: episode.ending,
                    share: f32::from(episode.success),
                })
            }
            (None, _) if !goes_on => bail!("the server has ended the drill"),
            (None, _) => {
                self.target = self.trainer().and_then(|it| it.target());
                None
            }
        })
    }

    /// Takes in the truth, which is the last state of an episode that has `ended`, and tells it to those who need it.
    fn look(&mut self, ended: Option<&Episode>) {
        self.truth.update(
            |scene| self.server.read_scene(scene),
            ended.and_then(|it| it.states.last()),
        );
        for &place in &self.told {
            self.truth
                .tell(player(&mut self.server, place).world_to_fill());
        }
    }

    /// Puts everything as it was in a log.
    pub(super) fn arrange(&mut self, moment: &Moment) {
        let (mut scene, mode) = (self.truth.scene.clone(), moment.mode());
        moment.arrange(&mut scene);
        let is_new = self.trainer.is_none() || self.server.mode() != mode;
        self.server.set_scene(&scene, is_new.then_some(mode));
        self.look(None);
    }

    /// Spares the players' tactics a cycle in which the trainer holds everyone in place, unless they must find the ball.
    pub(super) fn rest(&mut self) {
        let is_held = self.trainer().is_some_and(|it| !it.is_ready());
        for place in 0..self.trainer.filter(|_| is_held).unwrap_or(0) {
            if let Some(Seat::Player(player)) = self.server.agent_mut(place)
                && !player.beliefs().ball.lost
            {
                player.steer(Decision::new(BodyCommand::WAIT, "wait"));
            }
        }
    }

    pub(super) fn reseed(&mut self, seed: u32) {
        self.server.reseed(seed.into());
    }

    /// Gives up any episode of a drill that is under way, and gives the index of the next.
    pub(super) fn move_on(&mut self) -> u32 {
        self.trainer().map_or(0, Trainer::move_on)
    }

    fn trainer(&mut self) -> Option<&mut Trainer> {
        match self.server.agent_mut(self.trainer?)? {
            Seat::Trainer(trainer) => Some(trainer),
            _ => None,
        }
    }

    /// Whether the players are past settling or lining up.
    pub(super) fn has_begun(&mut self) -> bool {
        let kicked_off = self.server.mode() != PlayMode::BeforeKickOff;
        self.trainer().map_or(kicked_off, |it| it.is_judging())
    }

    pub(super) fn learner(&mut self, index: usize) -> (&mut Player, &mut Truth) {
        (
            player(&mut self.server, self.learners[index]),
            &mut self.truth,
        )
    }

    /// Ours and theirs, since the server was started.
    pub(super) fn goals(&self) -> [u32; 2] {
        self.server.score().goals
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
