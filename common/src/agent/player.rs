//! A whole player: perception, eyes and talk round the tactics that a team supplies.

mod steering;

use std::fmt::Write;

use crate::geometry::{Angle, Cycles};
use crate::protocol::{Command, Heard, Message, SenseBody, Shirt, TeamRef};
use crate::settings;
use crate::skills::Decision;
use crate::talk::{Facts, Talker};
use crate::world::{Fact, Perception, Track, World};

use super::allowance::{Allowance, Wish, Wishes};
use super::catching_up::CatchingUp;
use super::explanation::{self, Explanation};
use super::{BelievedPlayer, Event, EventAgent, Gaze, Insight, Reactions, Setup, WeighedOption};

pub use steering::Steerable;

/// The cycles for which a keeper who has come back waits to be the team's keeper again.
const WRONG_SEAT_CYCLES: Cycles = 30;

/// The football: what to do in each cycle.
pub trait Tactics {
    /// Whether this player joins as the goalkeeper.
    const KEEPER: bool = false;

    /// Chooses this cycle's command.
    fn decide(&mut self, world: &World) -> Decision;

    /// A copy with all that it remembers, so that an episode of training can be saved.
    fn copy(&self) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
}

/// A player who plays by `T`.
pub type PlayerAgent<T> = EventAgent<TacticalPlayer<T>>;

/// What a [`PlayerAgent`] makes of events.
pub struct TacticalPlayer<T> {
    tactics: T,
    catching_up: CatchingUp,
    /// The cycles in a row in which a keeper's tactics have had a field player's seat.
    misplaced: Cycles,
    perception: Perception,
    allowance: Allowance,
    gaze: Gaze,
    talker: Talker,
    /// The cycle in which what is heard now was said.
    previous_cycle: Cycles,
    heard: Option<(Shirt, Facts)>,
    said: Facts,
    /// Whether this cycle's beliefs are worked out.
    concluded: bool,
    /// Whether the truth is written into his world, so that he neither looks nor talks.
    is_told: bool,
    /// This cycle's decision from outside, and that of his tactics if it has been asked for.
    steered: Option<Decision>,
    own: Option<Decision>,
    decision: Option<Decision>,
    explains: bool,
    explanation: Option<Explanation>,
}

impl<T: Tactics> PlayerAgent<T> {
    /// A player who is ready to join.
    pub fn new(setup: &Setup, tactics: T) -> Result<Self, settings::Error> {
        let player = TacticalPlayer {
            tactics,
            catching_up: CatchingUp::new(setup.reconnect.is_some()),
            misplaced: 0,
            perception: Perception::new(setup.team, T::KEEPER, &setup.settings, setup.seed)?,
            allowance: Allowance::new(&setup.settings)?,
            gaze: Gaze::new(&setup.settings)?,
            talker: Talker::new(&setup.settings)?,
            previous_cycle: 0,
            heard: None,
            said: Facts::new(),
            concluded: false,
            is_told: false,
            steered: None,
            own: None,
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
    fn sense(&mut self, message: &Message) {
        let perception = &mut self.perception;
        perception.receive(message);
        self.catching_up.sense(message, perception);
        if let Message::Hear(_, Heard::Mate(speaker, Some((_, text)))) = message {
            let facts =
                (self.catching_up).hear_mate(text, *speaker, self.previous_cycle, perception);
            self.heard = facts.map(|facts| (*speaker, facts));
        }
    }

    fn conclude(&mut self) {
        if std::mem::replace(&mut self.concluded, true) || self.is_told {
            return;
        }
        if let Some((speaker, facts)) = &self.heard {
            log::debug!(target: "talk", "heard from {}", in_words(Some(*speaker), facts));
            self.perception.hear_mate(*speaker, facts);
        }
        self.perception.conclude();
    }

    fn decide(&mut self, unseen: Cycles, out: &mut Vec<Command>) {
        self.conclude();
        self.concluded = false;
        let (world, body) = (self.perception.world(), *self.perception.body());
        log::debug!(target: "world", "{}", summary(world));
        if self.explains {
            world.sketch.begin();
            explanation::draw_beliefs(world);
        }
        let made = self.steered.take().or(self.own.take());
        let decision = made.unwrap_or_else(|| self.tactics.decide(world));
        if self.is_told {
            return out.push(Command::Body(decision.command));
        }
        if self.explains {
            self.explanation = Some(Explanation::of(world, &decision));
        }
        log::debug!(target: "decision", "{}", Explanation::of(world, &decision));
        log::debug!(target: "skill", "{}", decision.command);
        let mut wishes = self.wish(unseen, &body, &decision);
        self.allowance.grant(&mut wishes);
        let first = out.len();
        out.extend(wishes.into_iter().map(|wish| wish.command));
        self.note_sent(&out[first..], &body);
        let world = self.perception.world();
        let is_misplaced = T::KEEPER && !world.me.keeper;
        self.misplaced = if is_misplaced { self.misplaced + 1 } else { 0 };
        let shirt = world.me.shirt;
        if let Some(call) = decision.call {
            self.perception.note_call(shirt, call, 0);
        }
        self.decision = Some(decision);
    }

    /// All that he would like to send along with a decision.
    fn wish(&mut self, unseen: Cycles, body: &SenseBody, decision: &Decision) -> Wishes {
        let (world, talker) = (self.perception.world(), &mut self.talker);
        let mut wishes = Wishes::new();
        wishes.push(Wish::urgent(Command::Body(decision.command)));

        self.said = talker.choose_facts(world, &decision.command, decision.call, decision.role);
        let need = talker.need_to_say(&self.said);
        wishes.extend(self.catching_up.say(&mut self.said, need, &self.perception));

        let attended = attended(world, body);
        let informant = talker.listen_to(world, attended);
        if let Some((mate, need)) = informant.filter(|&(mate, _)| Some(mate) != attended) {
            let command = Command::AttentionTo(Some((TeamRef::Ours, mate)));
            wishes.push(Wish { command, need });
        }
        let informant = informant.map(|(mate, _)| mate);
        wishes.extend(self.gaze.aim(world, body, unseen, decision, informant));
        wishes.extend(super::arm::wish(world, &body.arm, decision.arm));
        self.catching_up.ask_again(world.time, &mut wishes);
        wishes
    }

    fn note_sent(&mut self, commands: &[Command], body: &SenseBody) {
        let mut listens_to = attended(self.perception.world(), body);
        for command in commands {
            self.catching_up.note_sent(command);
            if let Command::AttentionTo(whom) = command {
                listens_to = whom.map(|(_, mate)| mate);
            }
        }
        if !commands.iter().any(|it| matches!(it, Command::Say(_))) {
            self.said.clear();
        }
        self.talker.note_turn(&self.said, listens_to);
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
                let first = out.len();
                self.catching_up
                    .join(mode, vision, &mut self.perception, out);
                self.allowance.spend(out.len() - first);
            }
            Event::LostCommand => {}
            Event::NewCycle { time, body } => {
                (self.previous_cycle, self.heard) = (self.perception.world().time.cycle, None);
                (self.concluded, self.steered, self.own) = (false, None, None);
                if self.is_told {
                    return self.perception.step_unseeing(time, body);
                }
                self.perception.step(time, body);
                self.catching_up.step(time, &mut self.perception);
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

    fn failure(&self) -> Option<String> {
        let shirt = self.perception.world().me.shirt;
        (self.misplaced >= WRONG_SEAT_CYCLES).then(|| {
            format!("another player keeps goal; bring number {shirt} back with `elftal-player --reconnect {shirt}`")
        })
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

fn attended(world: &World, body: &SenseBody) -> Option<Shirt> {
    let (side, shirt) = body.attention?;
    (side == world.side).then_some(shirt)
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
