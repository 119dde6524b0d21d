//! The coach's parts, and the desk that they share.

use elftal_common::params::PlayerTypeId;
use elftal_common::physics::Stamina;
use elftal_common::protocol::clang::{Note, Topic};
use elftal_common::protocol::{Command, Heard, Message, Shirt, clang};

use crate::Game;
use crate::asides::Asides;
use crate::queue::Queue;
use crate::substitution::HeldBack;

/// A part of the coach. It subscribes to a feed by implementing that feed's method.
#[allow(unused_variables)]
pub trait Analyser {
    /// Every step, once `game` shows it.
    fn see(&mut self, game: &Game, desk: &mut Desk) {}

    /// What the referee and the players say.
    fn hear(&mut self, heard: &Heard, game: &Game, desk: &mut Desk) {}

    /// Everything else from the server: types, substitutions and answers.
    fn read(&mut self, message: &Message, game: &Game, desk: &mut Desk) {}

    /// Whether it wants no more calls.
    fn is_done(&self) -> bool {
        false
    }
}

/// What analysers have found, for those after them. Arrays are by [`Shirt::index`].
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// Our players' estimated stamina.
    pub stamina: [Option<Stamina>; Shirt::COUNT],
    /// The opponents' inferred types.
    pub their_types: [Option<PlayerTypeId>; Shirt::COUNT],
    /// Their numbers of backs, midfielders and forwards.
    pub their_lines: Option<[usize; 3]>,
    /// Their most dangerous players, the worst first.
    pub dangerous: Vec<Shirt>,
    /// The recent share of open play with the ball in our third.
    pub pressure: f32,
}

/// Where analysers leave their findings, and what they want sent.
#[derive(Clone, Default)]
pub struct Desk {
    /// What has been found so far.
    pub findings: Findings,
    pub(crate) commands: Vec<Command>,
    pub(crate) queue: Queue,
    pub(crate) asides: Asides,
    /// The notes of this call, while someone is debugging him.
    pub(crate) shown: Option<Vec<Note>>,
    /// From the line-up, for the bench.
    pub(crate) held_back: Vec<HeldBack>,
}

impl Desk {
    /// Tells the players something, as soon as the server's quotas allow.
    pub fn say(&mut self, message: clang::Message) {
        self.queue.push(message);
    }

    /// Gives a reason, for the log and for the coach's tab on the pages.
    pub(crate) fn explain(&mut self, game: &Game, topic: Topic, text: impl Into<String>) {
        let text = text.into();
        match topic {
            Topic::Warning => log::warn!(target: "decision", "{text}"),
            Topic::Ratings => log::debug!(target: "decision", "ratings of {text}"),
            Topic::Change(shirt) => log::info!(target: "decision", "replacing {shirt}. {text}"),
            _ => log::info!(target: "decision", "{text}"),
        }
        let note = Note::new(game.time.cycle, topic, text);
        self.shown
            .iter_mut()
            .for_each(|shown| shown.push(note.clone()));
        self.asides.add(note);
    }

    /// Sends a command at once.
    pub fn send(&mut self, command: Command) {
        self.commands.push(command);
    }
}
