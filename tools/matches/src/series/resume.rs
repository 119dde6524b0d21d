//! A series that stores each result as it comes, so that it can be stopped and resumed.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, ensure};

use super::identity::Identity;
use super::schedule::{Logs, Played, Schedule};
use super::shard::Shard;
use super::statistics::Verdict;
use super::store::{Plan, Store};
use super::summary::{self, Summary};
use crate::agents::Agents;
use crate::game::Judged;

/// After this many void matches in a row, something is broken.
const MOST_VOID: usize = 6;

/// The first so many matches of a [`Schedule`], with their results in a folder.
pub struct Series {
    schedule: Schedule,
    store: Store,
    played: Vec<Judged<Played>>,
}

impl Series {
    /// Starts the series in `out`, or takes it up again if the same one is there. The default is a
    /// folder in `matches/` that only this series has.
    ///
    /// With a `margin`, it stops once it is clear whether A gains so many goals a match or nothing.
    pub fn open(
        schedule: Schedule,
        matches: u32,
        margin: Option<f64>,
        out: Option<&Path>,
    ) -> Result<Self> {
        let identity = Identity::of(&schedule)?;
        let own_folder = Path::new("matches").join(identity.label()?);
        let plan = Plan {
            identity,
            matches,
            margin,
        };
        let store = Store::create(out.unwrap_or(&own_folder), plan)?;
        let mut played = store.results()?;
        played.retain(|played| played.index < matches);
        Ok(Self {
            schedule,
            store,
            played,
        })
    }

    /// Where the results go.
    pub fn folder(&self) -> &Path {
        &self.store.folder
    }

    /// The matches that have ended.
    pub fn played(&self) -> &[Judged<Played>] {
        &self.played
    }

    /// The indices of the matches that are still to be played, by one shard or in all.
    pub fn pending(&self, shard: Option<Shard>) -> Vec<u32> {
        if is_decided(&self.store.plan, &self.played) {
            return Vec::new();
        }
        let done: BTreeSet<u32> = self.played.iter().map(|played| played.index).collect();
        (0..self.store.plan.matches)
            .filter(|index| !done.contains(index))
            .filter(|&index| shard.is_none_or(|shard| shard.holds(index)))
            .collect()
    }

    /// Plays and stores these matches, `jobs` at a time, and shows each to `ended`.
    pub fn play(
        &mut self,
        agents: Agents,
        indices: &[u32],
        jobs: usize,
        logs: Logs,
        mut ended: impl FnMut(&Judged<Played>),
    ) -> Result<()> {
        let mut void_in_a_row = 0;
        self.schedule
            .play_with(agents, indices, jobs, logs, |result| {
                self.store.add(&result)?;
                void_in_a_row = match result.outcome.void {
                    Some(_) => void_in_a_row + 1,
                    None => 0,
                };
                ended(&result);
                self.played.push(result);
                ensure!(
                    void_in_a_row < MOST_VOID,
                    "{MOST_VOID} matches in a row were void"
                );
                Ok(!is_decided(&self.store.plan, &self.played))
            })
    }

    /// What the matches so far add up to.
    pub fn summary(&self) -> Summary {
        self.store.plan.summary(self.played.clone())
    }
}

fn is_decided(plan: &Plan, played: &[Judged<Played>]) -> bool {
    plan.margin
        .is_some_and(|margin| summary::sequential(margin, played).verdict != Verdict::Undecided)
}
