//! Agents: deterministic state machines with no socket, clock or thread.

mod allowance;
mod arm;
mod behaviours;
mod catching_up;
mod events;
mod explanation;
mod gaze;
mod ground;
mod insight;
mod joining;
mod player;
mod prepared;
mod requests;
mod roll_call;
mod seating;
mod timing;

use std::time::Duration;

use crate::geometry::Side;
use crate::protocol::{Command, GameTime, Message, Shirt, TeamName};
use crate::settings::Settings;

pub use allowance::{Wish, Wishes, say_instead};
pub use behaviours::{Priorities, Repertoire};
pub use events::{Event, EventAgent, Reactions};
pub use explanation::{Explanation, OptionDetail};
pub use gaze::Gaze;
pub use insight::{BelievedPlayer, Insight, WeighedOption};
pub use joining::Joining;
pub use player::TacticalPlayer;
pub use player::{PlayerAgent, Steerable, Tactics};
pub use prepared::{PLAN_TAKEN, Plans, Prepared};
pub use requests::Requests;
pub use timing::Arrival;
pub use timing::Timing;

/// The protocol that agents ask for first.
pub const PROTOCOL: u8 = 19;

/// What an agent is started with.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// The team to join.
    pub team: TeamName,
    /// The team's settings.
    pub settings: Settings,
    /// The seed of all its random numbers.
    pub seed: u64,
    /// The shirt to take up again, instead of joining as a new player.
    pub reconnect: Option<Shirt>,
}

/// How far an agent has got.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// The server has not let it in yet; its greeting should be sent, and repeated if need be.
    Joining,
    /// It takes part.
    Playing,
    /// Its work is done.
    Finished,
    /// It cannot go on, for this reason.
    Failed(String),
}

/// Who an agent is, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identity {
    /// His team's side.
    pub side: Side,
    /// His number, if he is a player.
    pub shirt: Option<Shirt>,
    /// The game clock as he knows it.
    pub time: GameTime,
}

/// A client of the server. Messages and the time go in; commands come out.
///
/// `now` is the time since any fixed moment. The commands of one call belong together; a coach's
/// or trainer's go in a datagram each, since the server reads only one from them at a time.
pub trait Agent {
    /// The command that asks to join.
    fn greeting(&self) -> Command;

    /// Takes in one message, and adds any commands to `out`.
    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>);

    /// The next message is written in this version of the protocol. Nothing else tells a player who
    /// comes back which version his seat has.
    fn learn_protocol(&mut self, _version: u8) {}

    /// When it wants [`Agent::wake`] to be called if no message has changed its mind by then.
    fn deadline(&self) -> Option<Duration> {
        None
    }

    /// Acts on a deadline that has come.
    fn wake(&mut self, _now: Duration, _out: &mut Vec<Command>) {}

    /// In a re-run: these commands went to the server in place of the ones that it just gave.
    fn overrule(&mut self, _commands: &[Command], _now: Duration) {}

    /// How far it has got.
    fn status(&self) -> Status;

    /// Who it is, once it has joined.
    fn identity(&self) -> Option<Identity>;

    /// What it believed and weighed in its last decision.
    fn insight(&self) -> Option<Insight> {
        None
    }

    /// From now on, keeps what [`Agent::explanation`] needs. It costs time, and changes no decision.
    fn start_explaining(&mut self) {}

    /// The way to the last decision, once it has been asked to keep that.
    fn explanation(&self) -> Option<Explanation> {
        None
    }
}
