//! How to train.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use elftal_common::settings::Settings;
use elftal_matches::game::FULL_MATCH;
use elftal_matches::series::Shard;

const MOST_ROUNDS: u32 = 1000;
/// The matches and the trials of each round draw their seeds from ranges this far apart.
pub(super) const MOST_MATCHES: u32 = 100_000;

/// How to train. Start from the default.
pub struct Options {
    /// The settings to start from, with their network.
    pub start: Settings,
    /// Settings files that join the pool, which holds the built-in styles and the earlier networks.
    pub against: Vec<PathBuf>,
    /// How many rounds.
    pub rounds: u32,
    /// The matches to learn from in a round.
    pub matches: u32,
    /// The pairs of matches in which a round's network must beat the one before.
    pub confirm: u32,
    /// The length of a match.
    pub cycles: u32,
    /// Seeds the fit and all that is played.
    pub seed: u32,
    /// How many matches at once; with none, one a core.
    pub jobs: Option<NonZeroUsize>,
    /// The part of the matches that this machine plays.
    pub shard: Option<Shard>,
    /// The folder of results.
    pub out: PathBuf,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            start: Settings::default(),
            against: Vec::new(),
            rounds: 4,
            matches: 400,
            confirm: 100,
            cycles: FULL_MATCH,
            seed: 1,
            jobs: None,
            shard: None,
            out: PathBuf::from("matches/training"),
        }
    }
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        let counts = [
            ("rounds", self.rounds, MOST_ROUNDS),
            ("matches", self.matches, MOST_MATCHES),
            ("confirm", self.confirm, MOST_MATCHES),
        ];
        for (flag, count, most) in counts {
            ensure!(
                (1..=most).contains(&count),
                "--{flag} must be from 1 to {most}"
            );
        }
        ensure!(
            self.start.section::<f32>("planner.learned.share")? > 0.0,
            "`planner.learned.share` is 0, so no network can change how the team plays"
        );
        Ok(())
    }
}
