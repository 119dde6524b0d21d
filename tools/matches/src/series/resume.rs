//! A series that stores each result as it comes, so that it can be stopped and resumed.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use elftal_common::files::FolderLock;
use elftal_review::results::{Played, StoredResult};

use super::identity::{Identity, Written};
use super::schedule::{Logs, Schedule};
use super::shard::Shard;
use super::statistics::Verdict;
use super::store::{Plan, Store};
use super::summary::{self, Summary};
use crate::agents::Agents;
use crate::game::Engine;
use crate::team::Checksums;

/// After this many void matches in a row, something is broken.
const MOST_VOID: usize = 6;

/// The first so many matches of a [`Schedule`], with their results in a folder.
pub struct Series {
    schedule: Schedule,
    store: Store,
    played: Vec<Played>,
    watch: Watch,
    _lock: FolderLock,
}

/// Looks after each match whether the teams and the programs are still those that began the series.
struct Watch {
    checksums: Checksums,
    written: Written,
}

impl Watch {
    /// The files that the teams have newly written: any that are new, and all that change in the first match.
    fn look(&mut self, schedule: &Schedule, began: &Identity, is_first: bool) -> Result<Written> {
        if schedule.conditions.engine == Engine::InProcess {
            return Ok(Written::new());
        }
        let now = Identity::of(schedule, &mut self.checksums)?;
        if began.other_programs(&now).is_some() {
            bail!("Elftal or the server was built anew during the series");
        }
        let changed = began.changed_files(&now, &self.written);
        let was_there = |file: &&String| began.files.iter().any(|all| all.contains_key(*file));
        if let Some(file) = changed.iter().find(was_there).filter(|_| !is_first) {
            bail!("{file:?} has changed during the series");
        }
        self.written.extend(changed.iter().cloned());
        Ok(changed)
    }
}

impl Series {
    /// Starts the series in `out`, or takes it up again if the same one is there. The default is a
    /// folder in `matches/` that only this series has.
    ///
    /// With a `margin`, it stops once it is clear whether A gains so many goals a match or nothing.
    /// If it `is_shared`, other shards may use the folder at the same time.
    pub fn open(
        schedule: Schedule,
        matches: u32,
        margin: Option<f64>,
        out: Option<&Path>,
        is_shared: bool,
    ) -> Result<Self> {
        Self::open_in(
            Path::new("matches"),
            schedule,
            matches,
            margin,
            out,
            is_shared,
        )
    }

    /// Like [`Self::open`], with `parent` in the place of `matches/`.
    pub(crate) fn open_in(
        parent: &Path,
        schedule: Schedule,
        matches: u32,
        margin: Option<f64>,
        out: Option<&Path>,
        is_shared: bool,
    ) -> Result<Self> {
        let mut options = schedule.conditions.options.iter();
        ensure!(
            !options.any(|option| option.starts_with("server::random_seed")),
            "server::random_seed would give every match the same noise; use --seed"
        );
        let mut checksums = Checksums::default();
        let identity = Identity::of(&schedule, &mut checksums)?;
        let folder = match out {
            Some(out) => out.to_owned(),
            None => Store::folder_for(&identity, parent)?,
        };
        let lock = FolderLock::take(&folder, is_shared)?;
        let plan = Plan {
            identity,
            matches,
            margin,
        };
        let store = Store::create(&folder, plan, &Written::new())?;
        let mut played = store.results()?;
        played.retain(|played| played.index < matches);
        Ok(Self {
            schedule,
            watch: Watch {
                checksums,
                written: store.written(),
            },
            store,
            played,
            _lock: lock,
        })
    }

    /// Where the results go.
    pub fn folder(&self) -> &Path {
        &self.store.folder
    }

    /// The matches that have ended.
    pub fn played(&self) -> &[Played] {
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
        mut ended: impl FnMut(&Played),
    ) -> Result<()> {
        let mut void_in_a_row = 0;
        self.schedule
            .play_with(agents, indices, jobs, logs, |result| {
                let (began, is_first) = (&self.store.plan.identity, self.played.is_empty());
                let written = self.watch.look(&self.schedule, began, is_first)?;
                StoredResult::add(&self.store.folder, &result, written)?;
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

fn is_decided(plan: &Plan, played: &[Played]) -> bool {
    plan.margin
        .is_some_and(|margin| summary::sequential(margin, played).verdict != Verdict::Undecided)
}
