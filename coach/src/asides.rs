//! The freeform messages that do not wait in the queue: the stamina plan, and the notes that give reasons.

use std::collections::VecDeque;

use elftal_common::protocol::clang::{Message, Note, StaminaPlan, Topic};
use elftal_common::settings::{self, Settings};

use crate::Game;
use crate::queue::Queue;

/// How many of the server's allowance of freeform messages a note leaves to what matters more.
fn kept_from(note: &Note) -> usize {
    match note.topic {
        Topic::Change(_) => 4,
        _ => 32,
    }
}

#[derive(Clone, Default)]
pub(crate) struct Asides {
    wants_notes: bool,
    plan: Option<Message>,
    notes: VecDeque<Note>,
}

/// The setting that makes the coach say his notes.
pub const NOTES_KEY: &str = "coach.notes";

impl Asides {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            wants_notes: settings.section(NOTES_KEY)?,
            ..Self::default()
        })
    }

    /// It replaces a plan that has not left yet.
    pub(crate) fn tell(&mut self, plan: &StaminaPlan) {
        self.plan = Some(plan.message());
    }

    pub(crate) fn add(&mut self, note: Note) {
        let is_said = self.wants_notes && note.topic.is_said();
        self.notes.extend(is_said.then_some(note));
    }

    /// All that may go in this step. A stoppage may be the last one, so nothing is left for the next.
    pub(crate) fn take(&mut self, queue: &mut Queue, game: &Game) -> Vec<Message> {
        if !game.has_kicked_off() || !queue.allows_freeform(game) {
            return Vec::new();
        }
        let mut said = Vec::from_iter(self.plan.take().and_then(|plan| queue.aside(plan, game)));
        let size = game.params.server.say_coach_msg_size.max(0) as usize;
        for note in self.notes.drain(..) {
            let parts = note.messages(size);
            if parts.len() + kept_from(&note) <= queue.freeforms_left(game) {
                said.extend(parts.into_iter().filter_map(|part| queue.aside(part, game)));
            }
        }
        said
    }
}
