//! A whole player: perception, eyes and talk round the tactics that a team supplies.

use std::fmt::Write;

use crate::geometry::{Angle, Cycles};
use crate::protocol::{Ack, Command, Heard, Message, Shirt, TeamRef};
use crate::settings;
use crate::skills::Decision;
use crate::talk::{self, Talker};
use crate::world::{Fact, Perception, Track, World};

use super::explanation::{self, Explanation};
use super::{BelievedPlayer, Event, EventAgent, Gaze, Insight, Reactions, Setup, WeighedOption};

/// The cycles between repeats of a request that the server has not acknowledged.
const REPEAT_PERIOD: Cycles = 10;

/// The football: what to do in each cycle.
pub trait Tactics {
    /// Whether this player joins as the goalkeeper.
    const KEEPER: bool = false;

    /// Chooses this cycle's command.
    fn decide(&mut self, world: &World) -> Decision;
}

/// A player who plays by `T`.
pub type PlayerAgent<T> = EventAgent<TacticalPlayer<T>>;

/// What a [`PlayerAgent`] makes of events.
pub struct TacticalPlayer<T> {
    tactics: T,
    rejoined: bool,
    unacknowledged: Vec<Command>,
    perception: Perception,
    gaze: Gaze,
    talker: Talker,
    /// The cycle in which what is heard now was said.
    previous_cycle: Cycles,
    heard: Option<(Shirt, Vec<Fact>)>,
    said: Vec<Fact>,
    decision: Option<Decision>,
    explains: bool,
    explanation: Option<Explanation>,
}

impl<T: Tactics> PlayerAgent<T> {
    /// A player who is ready to join.
    pub fn new(setup: &Setup, tactics: T) -> Result<Self, settings::Error> {
        let player = TacticalPlayer {
            tactics,
            rejoined: setup.reconnect.is_some(),
            unacknowledged: Vec::new(),
            perception: Perception::new(setup.team, T::KEEPER, &setup.settings, setup.seed)?,
            gaze: Gaze::new(&setup.settings)?,
            talker: Talker::new(&setup.settings)?,
            previous_cycle: 0,
            heard: None,
            said: Vec::new(),
            decision: None,
            explains: false,
            explanation: None,
        };
        Self::with(setup, player)
    }

    /// The tactics, for an agent that wraps this one and has more to tell them.
    pub fn tactics_mut(&mut self) -> &mut T {
        &mut self.reactions.tactics
    }
}

impl<T: Tactics> TacticalPlayer<T> {
    /// Asks for the kind of vision, for no talk of opponents, and for the coach's advice.
    fn make_requests(&mut self, vision: Option<Command>, out: &mut Vec<Command>) {
        self.unacknowledged.extend(vision);
        self.unacknowledged.push(Command::Clang([7, 8]));
        out.extend_from_slice(&self.unacknowledged);
        out.push(Command::Ear {
            on: false,
            team: Some(TeamRef::Theirs),
            kind: None,
        });
        out.extend(self.rejoined.then_some(Command::Score));
    }

    fn sense(&mut self, message: &Message) {
        self.perception.receive(message);
        match message {
            Message::Hear(_, Heard::Mate(speaker, Some((_, text)))) => {
                self.heard = talk::decode(text, *speaker, self.previous_cycle)
                    .map(|facts| (*speaker, facts));
            }
            Message::Ok(Ack::Echo(echo)) => self
                .unacknowledged
                .retain(|request| request.to_string() != format!("({echo})")),
            _ => {}
        }
    }

    fn decide(&mut self, unseen: Cycles, out: &mut Vec<Command>) {
        if let Some((speaker, facts)) = &self.heard {
            log::debug!(target: "talk", "heard from {}", in_words(Some(*speaker), facts));
            self.perception.hear_mate(*speaker, facts);
        }
        let body = *self.perception.body();
        let world = self.perception.conclude();
        log::debug!(target: "world", "{}", summary(world));
        if self.explains {
            world.sketch.begin();
            explanation::draw_beliefs(world);
        }
        let decision = self.tactics.decide(world);
        if self.explains {
            self.explanation = Some(Explanation::of(world, &decision));
        }
        log::debug!(target: "decision", "{}", Explanation::of(world, &decision));
        log::debug!(target: "skill", "{}", decision.command);
        out.push(Command::Body(decision.command));
        self.said = self
            .talker
            .speak(world, &decision.command, decision.call, decision.role);
        out.extend(talk::encode(&self.said, world.me.shirt, world.time.cycle).map(Command::Say));
        let informant = self.talker.listen_to(world);
        if let Some(mate) = informant.filter(|&mate| body.attention != Some((world.side, mate))) {
            out.push(Command::AttentionTo(Some((TeamRef::Ours, mate))));
        }
        self.gaze
            .aim(world, &body, unseen, &decision, informant, out);
        if (world.time.cycle % REPEAT_PERIOD + world.time.stopped % REPEAT_PERIOD)
            == REPEAT_PERIOD - 1
        {
            out.extend_from_slice(&self.unacknowledged);
        }
        let shirt = world.me.shirt;
        if let Some(call) = decision.call {
            self.perception.note_call(shirt, call, 0);
        }
        self.decision = Some(decision);
    }
}

impl<T: Tactics> Reactions for TacticalPlayer<T> {
    const KEEPER: bool = T::KEEPER;

    fn react(&mut self, event: Event, out: &mut Vec<Command>) {
        match event {
            Event::Joined {
                side,
                shirt,
                mode,
                version,
            } => {
                let vision = self.perception.join(side, shirt, mode, version >= 19);
                self.make_requests(vision, out);
            }
            Event::LostCommand => {}
            Event::NewCycle { time, body } => {
                (self.previous_cycle, self.heard) = (self.perception.world().time.cycle, None);
                self.perception.step(time, body);
            }
            Event::Sensed(message) => self.sense(message),
            Event::Deadline { unseen } => self.decide(unseen, out),
            Event::Sent(commands) => {
                self.perception.sent(&Command::TurnNeck(Angle::ZERO));
                commands
                    .iter()
                    .for_each(|command| self.perception.sent(command));
            }
        }
    }

    fn start_explaining(&mut self) {
        self.explains = true;
    }

    fn explanation(&self) -> Option<Explanation> {
        self.explanation.clone()
    }

    fn insight(&self) -> Option<Insight> {
        let (world, decision) = (self.perception.world(), self.decision.as_ref()?);
        let believed = |track: &Track| BelievedPlayer {
            shirt: track.shirt,
            position: track.position.value,
            age: track.position.age,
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
            said: (!self.said.is_empty()).then(|| in_words(None, &self.said)),
            heard: self
                .heard
                .as_ref()
                .map(|(speaker, facts)| in_words(Some(*speaker), facts)),
        })
    }
}

fn in_words(speaker: Option<Shirt>, facts: &[Fact]) -> String {
    let mut text = String::with_capacity(96);
    if let Some(speaker) = speaker {
        write!(text, "{speaker}: ").ok();
    }
    for (index, fact) in facts.iter().enumerate() {
        write!(text, "{}{fact}", if index == 0 { "" } else { "; " }).ok();
    }
    text
}

fn summary(world: &World) -> String {
    let (me, ball) = (world.me.position, world.ball.position);
    let (speed, lost) = (
        world.ball.velocity.value.length(),
        if world.ball.lost { ", lost" } else { "" },
    );
    format!(
        "{:?}; I am at ({:.1}, {:.1}); the ball is at ({:.1}, {:.1}), speed {speed:.1}, seen {} cycles ago{lost}",
        world.mode, me.x, me.y, ball.value.x, ball.value.y, ball.age
    )
}
