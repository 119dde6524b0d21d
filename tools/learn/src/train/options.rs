//! How to train.

use std::fs;
use std::num::NonZeroUsize;
use std::path::{self, PathBuf};

use anyhow::{Context, Result, ensure};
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
    /// Whether only those are played, to find what beats them.
    pub only_against: bool,
    /// Folders of earlier trainings, whose matches the network is fitted to as well.
    pub records: Vec<PathBuf>,
    /// How many rounds.
    pub rounds: u32,
    /// The matches to learn from in a round.
    pub matches: u32,
    /// The most pairs of matches in which a round's candidate must beat the best team so far.
    pub confirm: u32,
    /// The length of a match.
    pub cycles: u32,
    /// Seeds the fit and all that is played.
    pub seed: u32,
    /// How many matches at once; with none, one a core.
    pub jobs: Option<NonZeroUsize>,
    /// The part of the matches that this machine plays.
    pub shard: Option<Shard>,
    /// Whether it is opened only to be handed to shards.
    pub is_submitted: bool,
    /// The folder of results.
    pub out: PathBuf,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            start: Settings::default(),
            against: Vec::new(),
            only_against: false,
            records: Vec::new(),
            is_submitted: false,
            rounds: 4,
            matches: 400,
            confirm: 200,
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
        ensure!(
            !self.only_against || !self.against.is_empty(),
            "--only-against needs a team in --against"
        );
        super::check(&self.start)
    }

    /// The matches in the rounds of `records`, in a fixed order.
    pub(super) fn record_files(&self) -> Result<Vec<PathBuf>> {
        let mut all = Vec::new();
        for folder in &self.records {
            let entries =
                |folder: PathBuf| fs::read_dir(folder).map(|it| it.flatten().map(|it| it.path()));
            let rounds = entries(path::absolute(folder)?)
                .with_context(|| format!("cannot open {}", folder.display()))?;
            let files = rounds.flat_map(entries).flatten();
            let mut found =
                Vec::from_iter(files.filter(|it| it.extension().is_some_and(|it| it == "choices")));
            ensure!(
                !found.is_empty(),
                "{} holds no matches of a training",
                folder.display()
            );
            found.sort();
            all.extend(found);
        }
        Ok(all)
    }
}
