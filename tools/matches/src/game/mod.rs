//! Playing one match.

mod fixture;
mod in_process;
mod processes;

use std::sync::Arc;

use anyhow::{Result, ensure};
use elftal_review::log::MatchResult;

use crate::agents::Agents;
use crate::server::{Onlooker, Scoreboard};
use crate::team::Origin;
pub use elftal_review::results::Outcome;
pub use fixture::{Conditions, Engine, FULL_MATCH, Fixture};

impl Fixture<'_> {
    /// Plays the match, telling `watch` now and then how it stands.
    ///
    /// An agent that dies or never joins gives a void [`Outcome`]. An error means that no match
    /// can be played like this, or that the user pressed Ctrl-C.
    pub fn play(&self, watch: &mut dyn FnMut(Scoreboard)) -> Result<Outcome> {
        self.play_with(Agents::default(), watch)
    }

    /// Like [`Self::play`], with these agents for both teams of an in-process match.
    pub fn play_with(&self, agents: Agents, watch: &mut dyn FnMut(Scoreboard)) -> Result<Outcome> {
        self.play_before(None, agents, watch)
    }

    /// Like [`Self::play_with`], and perhaps before an onlooker, for whom it must be played between processes.
    pub fn play_before(
        &self,
        onlooker: Option<Arc<dyn Onlooker>>,
        agents: Agents,
        watch: &mut dyn FnMut(Scoreboard),
    ) -> Result<Outcome> {
        let [left, right] = self.teams;
        ensure!(
            left.players > 0,
            "the left team needs a player, since the first to join plays on the left"
        );
        ensure!(
            left.name != right.name,
            "both teams are called {}",
            left.name
        );
        let keeps = self.keep.recordings || self.keep.beliefs;
        for team in self.teams.iter().filter(|team| keeps && !team.can_record()) {
            log::warn!(
                "{} keeps no recordings or beliefs: only our agents do, or a folder that this `elftal pack` wrote",
                team.name
            );
        }
        let mut outcome = match &self.conditions.engine {
            Engine::Processes(server) => processes::play(self, server, onlooker.as_ref(), watch),
            Engine::InProcess => in_process::play(self, agents, watch),
        }?;
        if outcome.void.is_some() {
            outcome.result = MatchResult::default();
        }
        (self.out.map(|out| Origin::note(self.teams, out))).transpose()?;
        Ok(outcome)
    }
}
