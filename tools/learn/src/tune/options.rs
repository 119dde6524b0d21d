//! What to tune, and how.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use elftal_common::settings::Settings;
use elftal_matches::Agents;
use elftal_matches::game::FULL_MATCH;
use elftal_matches::series::Shard;

/// Generations and the confirmation draw their seeds from ranges this far apart.
pub(super) const MOST: u32 = 1000;

/// What to tune, and how. Start from the default and name at least one key.
pub struct Options {
    /// Who plays, for the candidates and for the pool.
    pub agents: Agents,
    /// The settings to start from.
    pub start: Settings,
    /// The numbers to tune, each by its own key or by a table that holds it.
    pub keys: Vec<String>,
    /// The scenarios whose success rate is the score. With none, matches are played.
    pub drills: Vec<String>,
    /// Settings files, styles and tournament folders that join the pool, which holds the start and the built-in styles.
    pub against: Vec<PathBuf>,
    /// Whether the pool is only those.
    pub only_against: bool,
    /// How many generations.
    pub generations: u32,
    /// Candidates in a generation.
    pub population: u32,
    /// The first step, as a share of each number's size.
    pub step: f64,
    /// The length of a match.
    pub cycles: u32,
    /// The episodes of a drill against each opponent.
    pub episodes: u32,
    /// On how many fresh seeds the winner and the start meet the whole pool.
    pub confirm: u32,
    /// Seeds the search and all that is played.
    pub seed: u32,
    /// How many trials at once; with none, one a core.
    pub jobs: Option<NonZeroUsize>,
    /// The part of the trials that this machine plays.
    pub shard: Option<Shard>,
    /// The folder of results.
    pub out: PathBuf,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            agents: Agents::default(),
            start: Settings::default(),
            keys: Vec::new(),
            drills: Vec::new(),
            against: Vec::new(),
            only_against: false,
            generations: 20,
            population: 12,
            step: 0.25,
            cycles: FULL_MATCH,
            episodes: 100,
            confirm: 10,
            seed: 1,
            jobs: None,
            shard: None,
            out: PathBuf::from("matches/tuning"),
        }
    }
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        ensure!(
            !self.only_against || !self.against.is_empty(),
            "--only-against needs a team in --against"
        );
        let counts = [
            ("generations", self.generations, 1),
            ("population", self.population, 4),
            ("confirm", self.confirm, 2),
        ];
        for (flag, count, least) in counts {
            ensure!(
                (least..=MOST).contains(&count),
                "--{flag} must be from {least} to {MOST}"
            );
        }
        ensure!(
            (0.001..=10.0).contains(&self.step),
            "--step must be from 0.001 to 10"
        );
        Ok(())
    }
}
