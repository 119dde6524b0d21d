//! The user's own file of coach language.

use elftal_common::geometry::Cycles;
use elftal_common::protocol::clang::{self, Message};
use elftal_common::settings::{self, Settings};

use crate::{Analyser, Desk, Game};

#[derive(Clone)]
pub(crate) struct UserAdvice {
    messages: Vec<Message>,
    /// The steps until it is said, once more players may have come.
    countdown: Option<Cycles>,
}

/// The advice file's name, its text and its messages.
fn read(settings: &Settings) -> Result<(String, &str, Vec<Message>), settings::Error> {
    let name: String = settings.section("coach.advice_file")?;
    let text = if name.is_empty() {
        ""
    } else {
        settings.document(&name)?
    };
    let messages = clang::parse_file(text).map_err(|error| located(&name, error))?;
    Ok((name, text, messages))
}

fn located(name: &str, error: clang::Error) -> settings::Error {
    let place = format!("{name}:{}:{}", error.line, error.column);
    settings::Error::new(&place, error.message)
}

impl UserAdvice {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let (.., messages) = read(settings)?;
        Ok(Self {
            messages,
            countdown: None,
        })
    }

    /// The names that no player could follow.
    pub(crate) fn faults(settings: &Settings) -> Result<Vec<settings::Error>, settings::Error> {
        let (name, text, messages) = read(settings)?;
        let undefined = clang::undefined_names(&messages, text).into_iter();
        Ok(undefined.map(|error| located(&name, error)).collect())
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
