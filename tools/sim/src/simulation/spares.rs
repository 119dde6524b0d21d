//! The memory of messages that have been read, kept for the next ones.

use elftal_common::protocol::{GlobalPlayer, Heard, Message, See};

/// A server that sends its messages away keeps only what was said, and must not hoard that.
const MAX_TEXTS: usize = 256;

#[derive(Clone, Default)]
pub(crate) struct Spares {
    texts: Vec<String>,
    sees: Vec<See>,
    players: Vec<Vec<GlobalPlayer>>,
}

impl Spares {
    pub(crate) fn take_back(&mut self, message: Message) {
        match message {
            Message::See(see) => self.sees.push(see),
            Message::SeeGlobal(view) => self.players.push(view.players),
            Message::Hear(
                _,
                Heard::Myself(text)
                | Heard::Player { text, .. }
                | Heard::Mate(_, Some((_, text)))
                | Heard::Opponent(Some((_, text))),
            ) => self.take_text(text),
            _ => {}
        }
    }

    pub(crate) fn take_text(&mut self, text: String) {
        if self.texts.len() < MAX_TEXTS {
            self.texts.push(text);
        }
    }

    pub(crate) fn copy(&mut self, text: &str) -> String {
        let mut copy = self.texts.pop().unwrap_or_default();
        text.clone_into(&mut copy);
        copy
    }

    /// A look with nothing in it.
    pub(crate) fn see(&mut self) -> See {
        let mut see = self.sees.pop().unwrap_or_default();
        see.flags.clear();
        see.lines.clear();
        see.players.clear();
        See { ball: None, ..see }
    }

    pub(crate) fn players(&mut self) -> Vec<GlobalPlayer> {
        let mut players = self.players.pop().unwrap_or_default();
        players.clear();
        players
    }
}
