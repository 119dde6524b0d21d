//! A candidate against the best team so far, until a sequential test has decided.

use std::path::PathBuf;

use anyhow::{Context, Result};
use elftal_common::settings::Settings;
use elftal_matches::Agents;
use elftal_matches::series::{Estimate, Sequential, Verdict};
use elftal_matches::team::Team;
use elftal_review::stored;
use serde::{Deserialize, Serialize};

use super::Training;
use crate::pool::leads;
use crate::sharing::Step;

/// For each shard, between two looks at the test.
const PAIRS_AT_ONCE: usize = 4;

/// A pair of matches.
#[derive(Serialize, Deserialize)]
struct Trial {
    leads: [f64; 2],
}

impl Training {
    /// The goals a match by which the first does better than the second, without exploring.
    pub(super) fn try_out(
        &self,
        round: u32,
        [new, old]: [&Settings; 2],
        watch: &mut dyn FnMut(Step),
    ) -> Result<(Estimate, Sequential)> {
        let [new, old] =
            [("new", new), ("old", old)].map(|(name, it)| Team::ours(name, it.clone()));
        let files = self.files(round, self.options.confirm, "json");
        let make = |index: usize| {
            let seed = self.seed(2 * round + 1, index);
            let play = |ours: &Team, theirs: &Team| {
                leads(ours, theirs, &self.conditions, Agents::default(), seed)
            };
            let leads = match self.options.only_against {
                true => {
                    let rival = &self.partners[index % self.partners.len()];
                    let (new, old) = (play(&new, rival)?, play(&old, rival)?);
                    [0, 1].map(|side| new[side] - old[side])
                }
                false => play(&new, &old)?,
            };
            stored::write(&files[index], &Trial { leads })
        };
        // Shards wait for each other's files, so they must agree on this whatever their cores.
        let shards = self.options.shard.map(|shard| shard.count() as usize);
        let at_once = PAIRS_AT_ONCE * shards.unwrap_or(self.jobs());
        let mut played = 0;
        loop {
            played = files.len().min(played + at_once);
            self.complete(&files[..played], watch, make)?;
            let read = |file: &PathBuf| Ok(stored::read::<Trial>(file)?.leads.to_vec());
            let pairs: Result<Vec<_>> = files[..played].iter().map(read).collect();
            let pairs = pairs.context("a stored trial is unusable; delete it to replay it")?;
            let means = pairs.iter().map(|leads| (leads[0] + leads[1]) / 2.0);
            let test = Sequential::run(self.tuning.margin, means);
            if test.verdict != Verdict::Undecided || played == files.len() {
                let gain = Estimate::of_goals(&pairs[..test.pairs]).context("there is no trial")?;
                return Ok((gain, test));
            }
        }
    }
}
