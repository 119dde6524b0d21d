//! One player on any server, whose choices come from outside as they do in training.

use std::time::Duration;

use anyhow::{Context, Result};
use elftal_common::agent::{Agent, Identity, Insight, Setup, Status};
use elftal_common::geometry::{Cycles, Point};
use elftal_common::policy::{Action, Interface, Pilot};
use elftal_common::protocol::{Command, GameTime, Heard, Message};
use elftal_common::runtime::Role;
use elftal_common::skills::Decision;
use elftal_common::world::World;
use elftal_trainer::Cue;

use crate::gym::named;
use crate::gym::seat::{self, Player};

/// One moment in which he has a choice.
pub struct Question<'a> {
    /// Its observation and mask are those of this moment.
    pub pilot: &'a Pilot,
    /// His beliefs.
    pub world: &'a World,
    /// Whether it is the first of a drill's episode, or the first since play was stopped.
    pub is_start: bool,
}

impl Question<'_> {
    /// His beliefs under their names, as JSON.
    pub fn named(&self) -> String {
        named::beliefs(self.world).to_string()
    }
}

/// What he is to do.
pub enum Answer {
    /// As in training.
    Action(Action),
    /// A command for his body.
    Command(elftal_common::protocol::BodyCommand),
    /// Whatever Elftal would.
    Elftal,
}

/// Elftal's player, who first asks `F`.
pub struct Guest<F> {
    player: Box<Player>,
    pilot: Pilot,
    ask: F,
    has_target: bool,
    target: Option<Point>,
    /// A trainer's episode starts after this cycle. Until then Elftal plays, as in training.
    starts_after: Option<Cycles>,
    is_start: bool,
    asked_at: Option<GameTime>,
}

impl<F: FnMut(&Question) -> Answer> Guest<F> {
    /// `interface` is the JSON of one. With `has_target`, he observes the target that a trainer names.
    pub fn new(
        role: Role,
        setup: &Setup,
        interface: &str,
        has_target: bool,
        ask: F,
    ) -> Result<Self> {
        let interface: Interface = serde_json::from_str(interface).context("the interface")?;
        Ok(Self {
            player: seat::player(role, setup)?,
            pilot: Pilot::new(interface, &setup.settings)?,
            ask,
            has_target,
            target: None,
            starts_after: None,
            is_start: true,
            asked_at: None,
        })
    }

    /// Call it just before the player decides.
    fn consult(&mut self) {
        let time = self.player.identity().map(|it| it.time);
        if time.is_none() || std::mem::replace(&mut self.asked_at, time) == time {
            return;
        }
        let world = self.player.beliefs();
        let is_waiting = self
            .starts_after
            .is_some_and(|cycle| world.time.cycle <= cycle);
        if is_waiting || !self.pilot.survey(world, self.target) {
            self.is_start |= is_waiting || world.mode != elftal_common::world::Mode::PlayOn;
            return;
        }
        self.pilot.observe(world);
        let (pilot, is_start) = (&self.pilot, std::mem::take(&mut self.is_start));
        let decision = match (self.ask)(&Question {
            pilot,
            world,
            is_start,
        }) {
            Answer::Action(action) => pilot.act(world, action),
            Answer::Command(command) => Some(Decision::new(command, "the guest's command")),
            Answer::Elftal => None,
        };
        decision.into_iter().for_each(|it| self.player.steer(it));
    }
}

impl<F: FnMut(&Question) -> Answer> Agent for Guest<F> {
    fn greeting(&self) -> Command {
        self.player.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        match message {
            Message::Think => self.consult(),
            Message::Hear(_, Heard::Trainer(said)) => match Cue::read(said) {
                Some(Cue::Wait) => self.starts_after = Some(Cycles::MAX),
                Some(Cue::Go(target, cycle)) => {
                    (self.starts_after, self.target) =
                        (Some(cycle), self.has_target.then_some(target));
                }
                _ => {}
            },
            _ => {}
        }
        self.player.receive(message, now, out);
    }

    fn learn_protocol(&mut self, version: u8) {
        self.player.learn_protocol(version);
    }

    fn deadline(&self) -> Option<Duration> {
        self.player.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.consult();
        }
        self.player.wake(now, out);
    }

    fn status(&self) -> Status {
        self.player.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.player.identity()
    }

    fn insight(&self) -> Option<Insight> {
        self.player.insight()
    }
}
