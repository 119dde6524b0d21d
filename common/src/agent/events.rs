//! A player who has the protocol and the timing done for him, and nothing else.

use std::time::Duration;

use crate::geometry::{Cycles, Side};
use crate::protocol::{
    BodyCommand, Card, Command, GameTime, Heard, Message, PlayMode, RefereeCall, SenseBody, Shirt,
    TeamName,
};
use crate::settings;
use crate::talk::{self, FinalWhistle, RuleSheet};

use super::seating::{Seat, Seating};
use super::{Agent, Arrival, Explanation, Identity, Insight, Joining, Setup, Status, Timing};

/// What happens to a player, in the order in which it happens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event<'a> {
    /// He is in the match. Only the server's parameters can come before this.
    Joined {
        /// His team's side.
        side: Side,
        /// His number.
        shirt: Shirt,
        /// The play mode.
        mode: PlayMode,
        /// The protocol version.
        version: u8,
    },
    /// The server did not carry out the last cycle's dash or turn.
    LostCommand,
    /// A cycle begins, stopped ones included.
    NewCycle {
        /// The game clock.
        time: GameTime,
        /// What he feels, unless that datagram was lost.
        body: Option<&'a SenseBody>,
    },
    /// A sensor, or any other message. Duplicated and overdue `see` and `sense_body` are left out.
    Sensed(&'a Message),
    /// Time for this cycle's body command: its `see` has come, none is due, or the deadline is near.
    Deadline {
        /// The cycles since a `see` was last due.
        unseen: Cycles,
    },
    /// These commands went out at the deadline. A re-run corrects them with a second such event.
    Sent(&'a [Command]),
}

/// What a player does about [`Event`]s.
///
/// ```no_run
/// use elftal_common::agent::{Event, EventAgent, Reactions};
/// use elftal_common::geometry::{Angle, Bearing};
/// use elftal_common::protocol::{BodyCommand, Command, Message};
/// use elftal_common::runtime::{PlayerFlags, Role};
///
/// /// Runs at the ball, with no world model.
/// #[derive(Default)]
/// struct Chaser {
///     ball: Option<Angle>,
/// }
///
/// impl Reactions for Chaser {
///     fn react(&mut self, event: Event, out: &mut Vec<Command>) {
///         match event {
///             Event::Sensed(Message::See(see)) => {
///                 self.ball = see.ball.map(|ball| ball.place.bearing.angle());
///             }
///             Event::Deadline { unseen: 0 } => out.push(Command::Body(match self.ball {
///                 Some(off) if off.degrees().abs() < 10.0 => {
///                     BodyCommand::Dash { power: 100.0, direction: Bearing::AHEAD }
///                 }
///                 off => BodyCommand::Turn(off.unwrap_or(Angle::from_degrees(90.0))),
///             })),
///             _ => {}
///         }
///     }
/// }
///
/// fn main() -> std::process::ExitCode {
///     PlayerFlags::from_env(Role::Player).run(|setup| EventAgent::with(setup, Chaser::default()))
/// }
/// ```
pub trait Reactions {
    /// Whether this player joins as the goalkeeper.
    const KEEPER: bool = false;

    /// Takes in one event, and adds any commands to `out`. A body command belongs to [`Event::Deadline`].
    fn react(&mut self, event: Event, out: &mut Vec<Command>);

    /// Why he cannot play on, if he cannot. He then leaves.
    fn failure(&self) -> Option<String> {
        None
    }

    /// What he believed and weighed in his last decision.
    fn insight(&self) -> Option<Insight> {
        None
    }

    /// From now on, keeps what [`Reactions::explanation`] needs. It costs time, and changes no decision.
    fn start_explaining(&mut self) {}

    /// The way to the last decision, once it has been asked to keep that.
    fn explanation(&self) -> Option<Explanation> {
        None
    }
}

/// Joins, keeps time, answers `(think)` and leaves at the end; `R` does the rest.
pub struct EventAgent<R> {
    pub(super) reactions: R,
    team: TeamName,
    joining: Joining,
    seating: Seating,
    seat: Option<(Side, Shirt)>,
    timing: Timing,
    rules: RuleSheet,
    final_whistle: FinalWhistle,
}

impl<R: Reactions> EventAgent<R> {
    /// A player who is ready to join.
    pub fn with(setup: &Setup, reactions: R) -> Result<Self, settings::Error> {
        Ok(Self {
            reactions,
            team: setup.team,
            joining: Joining::default(),
            seating: Seating::new(setup.reconnect),
            seat: None,
            timing: Timing::new(&setup.settings)?,
            rules: RuleSheet::default(),
            final_whistle: FinalWhistle::default(),
        })
    }

    /// A copy of this agent round other reactions.
    pub(super) fn around(&self, reactions: R) -> Self {
        Self {
            reactions,
            joining: self.joining.clone(),
            seating: self.seating.clone(),
            timing: self.timing.clone(),
            rules: self.rules.clone(),
            final_whistle: self.final_whistle,
            ..*self
        }
    }

    fn find_seat(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        match message {
            Message::Error(error) if self.joining.status == Status::Joining => {
                self.joining.refused(error)
            }
            Message::ServerParams(_) | Message::PlayerParams(_) | Message::PlayerType(_) => {
                self.timing.receive(message, now);
                self.reactions.react(Event::Sensed(message), out);
            }
            Message::Reconnect { .. } | Message::SenseBody(_) => {
                self.joining.status = Status::Playing
            }
            Message::Think => out.push(Command::Done),
            _ => {}
        }
        if let Some(seat) = self.seating.receive(message, out) {
            self.sit(seat, out);
            for early in std::mem::take(&mut self.seating.early) {
                self.receive(&early, now, out);
            }
        }
    }

    fn sit(&mut self, (side, shirt, mode): Seat, out: &mut Vec<Command>) {
        (self.joining.status, self.seat) = (Status::Playing, Some((side, shirt)));
        let joined = Event::Joined {
            side,
            shirt,
            mode,
            version: self.joining.version,
        };
        self.reactions.react(joined, out);
        if mode == PlayMode::TimeOver {
            self.leave(out);
        }
    }

    fn play(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        match self.timing.receive(message, now) {
            Arrival::Stale => return,
            Arrival::Same => {}
            Arrival::NewCycle { lost_command } => self.begin_cycle(message, lost_command, out),
        }
        self.reactions.react(Event::Sensed(message), out);
        match message {
            Message::Hear(_, Heard::Referee(call)) if self.is_dismissal(*call) => self.leave(out),
            Message::Hear(_, Heard::Referee(call)) => self.final_whistle.hear(*call),
            Message::Hear(_, Heard::Coach(_, said)) => {
                if let Some(lost) = talk::freeform(said).and_then(|text| self.rules.assemble(&text))
                {
                    self.receive(&lost, now, out);
                }
            }
            Message::FullState(state) if state.mode == PlayMode::TimeOver => self.leave(out),
            Message::Think => {
                if self.timing.is_undecided() {
                    self.decide(now, out);
                }
                out.push(Command::Done);
            }
            Message::Error(text) => {
                log::warn!(target: "wire", "the server answered: error {}", text.escape_debug());
            }
            _ => {}
        }
    }

    fn begin_cycle(&mut self, message: &Message, lost_command: bool, out: &mut Vec<Command>) {
        if lost_command {
            log::info!(target: "wire", "the last command was not carried out");
            self.reactions.react(Event::LostCommand, out);
        }
        let body = match message {
            Message::SenseBody(body) => Some(body),
            _ => None,
        };
        let time = self.timing.time();
        self.reactions.react(Event::NewCycle { time, body }, out);
        if self.final_whistle.step() {
            self.leave(out);
        }
    }

    fn is_dismissal(&self, call: RefereeCall) -> bool {
        match call {
            RefereeCall::Card(Card::Red, side, shirt) => self.seat == Some((side, shirt)),
            _ => call == RefereeCall::Mode(PlayMode::TimeOver),
        }
    }

    fn leave(&mut self, out: &mut Vec<Command>) {
        self.joining.status = Status::Finished;
        out.push(Command::Bye);
    }

    fn decide(&mut self, now: Duration, out: &mut Vec<Command>) {
        // Marked first, so that a panic costs this cycle and no more.
        self.timing.decided(None, now);
        let (first, unseen) = (out.len(), self.timing.cycles_unseen());
        self.reactions.react(Event::Deadline { unseen }, out);
        if let Some(request) = self.rules.request(self.timing.time().cycle > 0) {
            super::say_instead(out, first, request);
        }
        self.note_sent(&out[first..], now);
        if let Some(why) = self.reactions.failure() {
            out.truncate(first);
            self.leave(out);
            self.joining.status = Status::Failed(why);
        }
    }

    fn note_sent(&mut self, commands: &[Command], now: Duration) {
        self.timing.decided(body_command(commands), now);
        self.reactions.react(Event::Sent(commands), &mut Vec::new());
    }
}

fn body_command(commands: &[Command]) -> Option<BodyCommand> {
    commands.iter().find_map(|command| match command {
        Command::Body(body) => Some(*body),
        _ => None,
    })
}

impl<R: Reactions> Agent for EventAgent<R> {
    fn greeting(&self) -> Command {
        match self.seating.reconnect {
            Some(shirt) => Command::Reconnect(self.team, shirt),
            None => Command::Init {
                team: Some(self.team),
                coach_name: None,
                version: self.joining.version,
                goalie: R::KEEPER,
            },
        }
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        self.rules.receive(message);
        match (&self.joining.status, self.seat) {
            (Status::Finished | Status::Failed(_), _) => {}
            (_, None) => self.find_seat(message, now, out),
            (_, Some(_)) => self.play(message, now, out),
        }
    }

    fn learn_protocol(&mut self, version: u8) {
        if self.seating.reconnect.is_some() {
            self.joining.version = version;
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

    fn overrule(&mut self, commands: &[Command], now: Duration) {
        if body_command(commands).is_some() {
            self.note_sent(commands, now);
        }
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn identity(&self) -> Option<Identity> {
        self.seat.map(|(side, shirt)| Identity {
            side,
            shirt: Some(shirt),
            time: self.timing.time(),
        })
    }

    fn insight(&self) -> Option<Insight> {
        self.reactions.insight()
    }

    fn start_explaining(&mut self) {
        self.reactions.start_explaining();
    }

    fn explanation(&self) -> Option<Explanation> {
        self.reactions.explanation()
    }
}
