//! Which matches a series holds, and playing them on several threads.

use std::fs;
use std::path::Path;

use anyhow::Result;
use elftal_review::results::Played;

use crate::agents::Agents;
use crate::game::{Conditions, Engine, Fixture};
use crate::logs::Keep;
use crate::team::Team;
use crate::workers;

/// Gives the second match of a pair other noise, or equal teams would play the first again.
const SECOND_MATCH: u32 = 1 << 30;

/// An endless list of matches, in which matches `2n` and `2n + 1` are a pair with the same player types.
///
/// Two teams swap sides within a pair. With a common opponent, each of the two plays it once in a
/// pair, on the same side, and the side changes from pair to pair.
pub struct Schedule {
    /// A and B, the teams that are compared.
    pub teams: [Team; 2],
    /// The team that both play, instead of each other.
    pub opponent: Option<Team>,
    /// The server and its rules.
    pub conditions: Conditions,
    /// The seed of the first pair; each later pair has the next.
    pub seed: u32,
}

/// Where each match's logs go, in a folder named by its index.
#[derive(Clone, Copy)]
pub enum Logs<'a> {
    /// Nowhere.
    None,
    /// Kept only if the match is void.
    OfVoid(&'a Path),
    /// Always kept.
    All(&'a Path),
}

impl<'a> Logs<'a> {
    /// In `folder`: those of `all` matches, or of the void ones.
    pub fn kept(all: bool, folder: &'a Path) -> Self {
        if all {
            Self::All(folder)
        } else {
            Self::OfVoid(folder)
        }
    }
}

impl Schedule {
    /// A, B and any common opponent.
    pub fn all_teams(&self) -> impl Iterator<Item = &Team> {
        self.teams.iter().chain(&self.opponent)
    }

    /// Plays these matches, `jobs` at a time, and hands each to `ended` on the calling thread.
    ///
    /// Once `ended` returns `false` or anything fails, no more are started, but those under way
    /// are still handed over.
    pub fn play(
        &self,
        indices: &[u32],
        jobs: usize,
        logs: Logs,
        ended: impl FnMut(Played) -> Result<bool>,
    ) -> Result<()> {
        self.play_with(Agents::default(), indices, jobs, logs, ended)
    }

    /// Like [`Self::play`], with these agents for every team of an in-process match.
    pub fn play_with(
        &self,
        agents: Agents,
        indices: &[u32],
        jobs: usize,
        logs: Logs,
        ended: impl FnMut(Played) -> Result<bool>,
    ) -> Result<()> {
        let alone = self.all_teams().any(Team::needs_standard_ports);
        let play = |&index: &u32| self.play_one(agents, index, logs);
        workers::run(indices, if alone { 1 } else { jobs }, play, ended)
    }

    fn play_one(&self, agents: Agents, index: u32, logs: Logs) -> Result<Played> {
        let sides = sides(index, self.opponent.is_some());
        let seed = self.seed.wrapping_add(index / 2) & i32::MAX as u32;
        let out = match logs {
            Logs::OfVoid(_) if self.conditions.engine == Engine::InProcess => None,
            Logs::OfVoid(folder) | Logs::All(folder) => Some(folder.join(index.to_string())),
            Logs::None => None,
        };
        let teams: Vec<&Team> = self.all_teams().collect();
        let mut conditions = self.conditions.clone();
        (conditions.options).insert(0, format!("player::random_seed={seed}"));
        let fixture = Fixture {
            teams: sides.map(|team| teams[team]),
            conditions: &conditions,
            seed: seed ^ (index % 2 * SECOND_MATCH),
            out: out.as_deref(),
            keep: Keep::default(),
        };
        let outcome = fixture.play_with(agents, &mut |_| {})?;
        if let (Logs::OfVoid(_), Some(out), None) = (logs, &out, &outcome.void) {
            // The result matters more than the disk space.
            let _ = fs::remove_dir_all(out);
        }
        Ok(Played {
            index,
            seed,
            sides,
            outcome,
        })
    }
}

pub(super) fn sides(index: u32, common_opponent: bool) -> [usize; 2] {
    let (pair, leg) = (index / 2, index as usize % 2);
    match common_opponent {
        false => [leg, 1 - leg],
        true if pair.is_multiple_of(2) => [leg, 2],
        true => [2, leg],
    }
}
