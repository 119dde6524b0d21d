//! The user's own file of coach language.

use elftal_common::geometry::Cycles;
use elftal_common::protocol::clang::{self, Message};
use elftal_common::settings::{self, Settings};

use crate::{Analyser, Desk, Game};

pub(crate) struct UserAdvice {
    messages: Vec<Message>,
    /// The steps until it is said, once more players may have come.
    countdown: Option<Cycles>,
}

impl UserAdvice {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section("coach.advice_file")?;
        let text = if name.is_empty() {
            ""
        } else {
            settings.document(&name)?
        };
        let messages = clang::parse_file(text).map_err(|error| {
            settings::Error::new(
                &format!("{name}:{}:{}", error.line, error.column),
                error.message,
            )
        })?;
        Ok(Self {
            messages,
            countdown: None,
        })
    }
}

impl Analyser for UserAdvice {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        // A newcomer needs a step or two to tell the server which versions he understands.
        self.countdown = match self.countdown {
            _ if game.newcomer => Some(2),
            Some(0) => {
                self.messages
                    .iter()
                    .for_each(|message| desk.say(message.clone()));
                None
            }
            waiting => waiting.map(|steps| steps - 1),
        };
    }

    fn is_done(&self) -> bool {
        self.messages.is_empty()
    }
}
