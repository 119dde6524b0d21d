//! A whole environment, saved: its server, its agents and their random numbers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use anyhow::Context;
use serde::{Deserialize, Serialize};

use crate::gym::env::{Env, Playing};
use crate::gym::error::Error;
use crate::gym::history::History;
use crate::gym::task::Task;

const MOST_BYTES: usize = 1 << 30;

/// What [`Env::save`] gives.
#[derive(Serialize, Deserialize)]
pub struct State {
    /// The JSON of its task.
    options: String,
    history: History,
    /// Of what the learners observed, to tell whether the history still leads there.
    checksum: u64,
    /// A copy that needs no playing, unless the state has come as bytes.
    #[serde(skip)]
    copy: Option<(Arc<Task>, Playing)>,
}

fn config() -> impl bincode::config::Config {
    bincode::config::standard().with_limit::<MOST_BYTES>()
}

impl State {
    /// For another process with the same build.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        Ok(bincode::serde::encode_to_vec(self, config()).context("cannot write the state")?)
    }

    /// The other way round.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let read = bincode::serde::decode_from_slice(bytes, config());
        read.map(|(state, _)| state)
            .map_err(|_| Error::Invalid("that is no state of this version of Elftal".into()))
    }
}

impl Env {
    fn checksum(&self) -> Result<u64, Error> {
        let (mut hasher, truth) = (DefaultHasher::new(), self.state()?);
        let observed = self.learners().iter().flat_map(|it| it.observation());
        observed
            .chain(&truth)
            .for_each(|number| number.to_bits().hash(&mut hasher));
        Ok(hasher.finish())
    }

    /// The state that it is in.
    pub fn save(&self) -> Result<State, Error> {
        let refusal = || {
            Error::Invalid(
                "a tournament folder plays as processes, whose state cannot be saved".into(),
            )
        };
        let playing = self.playing()?;
        Ok(State {
            copy: Some((self.task.clone(), playing.copy().ok_or_else(refusal)?)),
            options: self.task.options.clone(),
            history: playing.history.clone(),
            checksum: self.checksum()?,
        })
    }

    /// Goes back to a state of an environment that has the same spaces. A wrong one changes nothing.
    pub fn restore(&mut self, state: &State) -> Result<(), Error> {
        let task = match &state.copy {
            Some((task, _)) => task.clone(),
            None if state.options == self.task.options => self.task.clone(),
            None => Arc::new(Task::from_json(&state.options)?),
        };
        self.task.ensure_fits(&task)?;
        // A copy has no logs, but playing it all again writes them.
        let copy = state.copy.as_ref().filter(|_| !self.is_logged());
        if let Some(mut playing) = copy.and_then(|(_, playing)| playing.copy()) {
            playing.history = state.history.clone();
            (self.task, self.playing) = (task, Some(playing));
            return Ok(());
        }
        let mut env = Self::new(task, self.is_logged())?;
        env.play_again(&state.history)?;
        if env.checksum()? != state.checksum {
            let why = "the state is of another build of Elftal, or a file that its options name has changed";
            return Err(Error::Invalid(why.into()));
        }
        *self = env;
        Ok(())
    }
}
