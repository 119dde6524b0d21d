//! A whole player: timing, perception, eyes and talk round the tactics that a team supplies.

use std::time::Duration;

use crate::geometry::{Cycles, Side};
use crate::protocol::{
    Card, Command, Heard, Message, PlayMode, RefereeCall, Shirt, TeamName, TeamRef,
};
use crate::settings;
use crate::skills::Decision;
use crate::talk::{self, Talker};
use crate::world::{Fact, Mode, Perception, Track, World};

use super::{
    Agent, Beat, BelievedPlayer, Gaze, Identity, Insight, Joining, Setup, Status, Timing,
    WeighedOption,
};

/// The football: what to do in each cycle.
pub trait Tactics {
    /// Whether this player joins as the goalkeeper.
    const KEEPER: bool = false;

    /// Chooses this cycle's command.
    fn decide(&mut self, world: &World) -> Decision;
}

/// A player who plays by `T`.
pub struct PlayerAgent<T> {
    tactics: T,
    team: TeamName,
    reconnect: Option<Shirt>,
    joining: Joining,
    timing: Timing,
    perception: Perception,
    gaze: Gaze,
    talker: Talker,
    /// The cycle in which what is heard now was said.
    previous_cycle: Cycles,
    heard: Option<(Shirt, Vec<Fact>)>,
    said: Vec<Fact>,
    decision: Option<Decision>,
}

impl<T: Tactics> PlayerAgent<T> {
    /// A player who is ready to join.
    pub fn new(setup: &Setup, tactics: T) -> Result<Self, settings::Error> {
        Ok(Self {
            tactics,
            team: setup.team,
            reconnect: setup.reconnect,
            joining: Joining::default(),
            timing: Timing::new(&setup.settings)?,
            perception: Perception::new(setup.team, T::KEEPER, &setup.settings, setup.seed)?,
            gaze: Gaze::new(&setup.settings)?,
            talker: Talker::new(&setup.settings)?,
            previous_cycle: 0,
            heard: None,
            said: Vec::new(),
            decision: None,
        })
    }

    /// The tactics, for an agent that wraps this one and has more to tell them.
    pub fn tactics_mut(&mut self) -> &mut T {
        &mut self.tactics
    }

    fn join(&mut self, side: Side, shirt: Shirt, mode: PlayMode, out: &mut Vec<Command>) {
        self.joining.status = Status::Playing;
        out.extend(
            self.perception
                .join(side, shirt, mode, self.joining.version >= 19),
        );
        out.push(Command::Ear {
            on: false,
            team: Some(TeamRef::Theirs),
            kind: None,
        });
        out.push(Command::Clang([7, 8]));
        if self.reconnect.is_some() {
            out.push(Command::Score);
        }
    }

    fn play(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        let before = self.timing.time();
        match self.timing.receive(message, now) {
            Beat::Stale => return,
            Beat::Same => {}
            Beat::NewCycle { lost_command } => {
                if lost_command {
                    log::info!(target: "wire", "the last command was not carried out");
                }
                let body = if let Message::SenseBody(body) = message {
                    Some(body)
                } else {
                    None
                };
                (self.previous_cycle, self.heard) = (before.cycle, None);
                self.perception.step(self.timing.time(), body);
            }
        }
        self.perception.receive(message);
        let world = self.perception.world();
        let sent_off = RefereeCall::Card(Card::Red, world.side, world.me.shirt);
        match message {
            _ if world.mode == Mode::Over => self.leave(out),
            Message::Hear(_, Heard::Referee(call)) if *call == sent_off => self.leave(out),
            Message::Hear(_, Heard::Mate(speaker, Some((_, text)))) => {
                self.heard = talk::decode(text, *speaker, self.previous_cycle)
                    .map(|facts| (*speaker, facts));
            }
            Message::Think => {
                if self.timing.is_undecided() {
                    self.decide(now, out);
                }
                out.push(Command::Done);
            }
            Message::Error(text) => log::warn!(target: "wire", "the server answered: error {text}"),
            _ => {}
        }
    }

    fn leave(&mut self, out: &mut Vec<Command>) {
        self.joining.status = Status::Finished;
        out.push(Command::Bye);
    }

    fn decide(&mut self, now: Duration, out: &mut Vec<Command>) {
        // Marked first, so that tactics that panic cost this cycle and no more.
        self.timing.decided(crate::protocol::BodyCommand::WAIT, now);
        if let Some((speaker, facts)) = &self.heard {
            log::debug!(target: "talk", "heard from {speaker}: {facts:?}");
            self.perception.hear_mate(*speaker, facts);
        }
        let body = *self.perception.body();
        let world = self.perception.conclude();
        log::debug!(target: "world", "{:?} at {:?}; ball {:?}", world.mode, world.me.position, world.ball);
        let decision = self.tactics.decide(world);
        log::debug!(target: "decision", "{} {:?}, of {:?}", decision.reason, decision.target, decision.options);
        log::debug!(target: "skill", "{}", decision.command);
        let first = out.len();
        out.push(Command::Body(decision.command));
        self.gaze
            .aim(world, &body, self.timing.cycles_unseen(), &decision, out);
        self.said = self
            .talker
            .speak(world, &decision.command, decision.call, decision.role);
        out.extend(talk::encode(&self.said, world.me.shirt, world.time.cycle).map(Command::Say));
        if let Some(mate) = self
            .talker
            .listen_to(world)
            .filter(|&mate| body.attention != Some((world.side, mate)))
        {
            out.push(Command::AttentionTo(Some((TeamRef::Ours, mate))));
        }
        let shirt = world.me.shirt;
        out[first..]
            .iter()
            .for_each(|command| self.perception.sent(command));
        if let Some(call) = decision.call {
            self.perception.note_call(shirt, call, 0);
        }
        self.timing.decided(decision.command, now);
        self.decision = Some(decision);
    }
}

impl<T: Tactics> Agent for PlayerAgent<T> {
    fn greeting(&self) -> Command {
        match self.reconnect {
            Some(shirt) => Command::Reconnect(self.team, shirt),
            None => Command::Init {
                team: Some(self.team),
                coach_name: None,
                version: self.joining.version,
                goalie: T::KEEPER,
            },
        }
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        match (&self.joining.status, message, self.reconnect) {
            (Status::Playing, ..) => self.play(message, now, out),
            (Status::Joining, &Message::Init { side, shirt, mode }, _)
            | (Status::Joining, &Message::Reconnect { side, mode }, Some(shirt)) => {
                self.join(side, shirt, mode, out);
            }
            (Status::Joining, Message::Error(error), _) => self.joining.refused(error),
            _ => {}
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.timing
            .deadline()
            .filter(|_| self.joining.status == Status::Playing)
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            self.decide(now, out);
        }
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn identity(&self) -> Option<Identity> {
        let world = self.perception.world();
        let identity = Identity {
            side: world.side,
            shirt: Some(world.me.shirt),
            time: world.time,
        };
        (self.joining.status != Status::Joining).then_some(identity)
    }

    fn insight(&self) -> Option<Insight> {
        let (world, decision) = (self.perception.world(), self.decision.as_ref()?);
        let believed = |track: &Track| BelievedPlayer {
            shirt: track.shirt,
            position: track.position.value,
            age: track.position.age,
        };
        let words = |facts: &[Fact]| {
            facts
                .iter()
                .map(Fact::to_string)
                .collect::<Vec<_>>()
                .join("; ")
        };
        Some(Insight {
            time: world.time,
            side: world.side,
            shirt: world.me.shirt,
            position: world.me.position,
            body: world.me.body,
            ball: world.ball.position.value,
            ball_velocity: world.ball.velocity.value,
            mates: world.mates.iter().map(believed).collect(),
            opponents: world.opponents.iter().map(believed).collect(),
            options: decision
                .options
                .iter()
                .map(|option| WeighedOption {
                    label: option.label.to_owned(),
                    target: option.target,
                    score: option.score,
                })
                .collect(),
            reason: decision.reason.to_owned(),
            target: decision.target,
            said: (!self.said.is_empty()).then(|| words(&self.said)),
            heard: self
                .heard
                .as_ref()
                .map(|(speaker, facts)| format!("{speaker}: {}", words(facts))),
        })
    }
}
