//! Training the planner's network: explore, fit, and keep the new network only if it wins.
//!
//! The folder holds `training.json`, and for each round its matches, its network and its trials.

mod descent;
mod fit;
mod options;
mod record;
mod report;
mod returns;
mod tuning;

use std::path::{self, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::files::{self, FolderLock};
use elftal_common::settings::Settings;
use elftal_common::skills::learned::WEIGHTS_KEY;
use elftal_matches::game::Conditions;
use elftal_matches::series::{Estimate, build_of};
use elftal_matches::team::Entrant;
use elftal_matches::team::Team;
use elftal_matches::workers;
use elftal_review::stored;
use serde::{Deserialize, Serialize};

use crate::pool::pool;
use crate::sharing;
use crate::sharing::Step;

use options::MOST_MATCHES;
pub use options::Options;
pub use report::{Report, Verdict};
use tuning::Tuning;
pub use {fit::fit, record::Record};

/// What must be equal for two matches to belong to one training.
#[derive(PartialEq, Serialize, Deserialize)]
struct Plan {
    pool: Vec<Entrant>,
    matches: u32,
    confirm: u32,
    cycles: u32,
    seed: u32,
    build: u32,
}

/// A pair of matches between a round's network and the one before.
#[derive(Serialize, Deserialize)]
struct Trial {
    leads: [f64; 2],
}

/// A training whose matches are stored as they are played, so that it can be stopped and resumed.
pub struct Training {
    options: Options,
    tuning: Tuning,
    conditions: Conditions,
    /// All but the learner himself.
    partners: Vec<Team>,
    _lock: FolderLock,
}

impl Training {
    /// Starts the training in its folder, or takes it up again if the same one is there.
    pub fn open(options: Options) -> Result<Self> {
        options.check()?;
        let conditions = Conditions::from_flags(None, true, options.cycles, false, Vec::new())?;
        let mut pool = pool(&options.start, &options.against)?;
        if let Some(team) = pool.iter().find(|team| team.is_folder()) {
            anyhow::bail!(
                "{} is a tournament folder, and a training plays in process",
                team.name
            );
        }
        let plan = Plan {
            pool: pool.iter().map(Entrant::of).collect::<Result<_>>()?,
            matches: options.matches,
            confirm: options.confirm,
            cycles: options.cycles,
            seed: options.seed,
            build: build_of(&["elftal"])?,
        };
        let (out, path) = (options.out.display(), options.out.join("training.json"));
        let lock = FolderLock::take(&options.out, options.shard.is_some())?;
        ensure!(
            stored::first_plan(&path, &plan)? == plan,
            "{out} holds another training: its settings, flags or build of Elftal differ; choose another --out"
        );
        Ok(Self {
            _lock: lock,
            tuning: Tuning::new(&options.start)?,
            partners: pool.split_off(1),
            conditions,
            options,
        })
    }

    /// Plays every round that is not on disk, and saves the settings of the best network.
    pub fn run(mut self, watch: &mut dyn FnMut(Step)) -> Result<Report> {
        let (mut best, mut rounds) = (self.options.start.clone(), Vec::new());
        for round in 1..=self.options.rounds {
            files::make_folder(self.folder(round))?;
            self.explore(round, &best, watch)?;
            let candidate = self.refit(round, &best)?;
            let gain = self.try_out(round, [&candidate, &best], watch)?;
            let kept = gain.mean > 0.0;
            if kept {
                let earlier = std::mem::replace(&mut best, candidate);
                self.partners.push(Team::ours("earlier", earlier));
            }
            rounds.push(Verdict { gain, kept });
        }
        let winner = self.options.out.join("trained.toml");
        if self.options.shard.is_none_or(|shard| shard.holds(0)) {
            best.save(&winner)?;
        }
        Ok(Report { rounds, winner })
    }

    /// Every second match is against himself, since both teams can then be learned from.
    fn explore(&self, round: u32, best: &Settings, watch: &mut dyn FnMut(Step)) -> Result<()> {
        let mut exploring = best.clone();
        exploring.set("planner.exploration.share", self.tuning.exploration)?;
        let learner = Team::ours("learner", exploring);
        let files = self.match_files(round);
        self.complete(&files, watch, |index| {
            let is_alone = index % 2 == 0;
            let partner = self
                .partners
                .iter()
                .cycle()
                .nth(index / 2)
                .filter(|_| !is_alone);
            let other = partner.unwrap_or(&learner).clone().apart_from(&[&learner]);
            let seed = self.seed(2 * round, index);
            Record::play([&learner, &other], [true, is_alone], &self.conditions, seed)?
                .save(&files[index])
        })
    }

    /// `best` with its network fitted to the latest rounds. Every shard comes to the same one.
    fn refit(&self, round: u32, best: &Settings) -> Result<Settings> {
        let path = path::absolute(self.folder(round).join("value.safetensors"))?;
        if !path.exists() {
            let oldest = round.saturating_sub(self.tuning.remembered_rounds) + 1;
            let files = (oldest..=round).flat_map(|round| self.match_files(round));
            let records = files.map(|file| Record::load(&file));
            let network = fit(best, records, self.seed(0, round as usize))?;
            files::write(&path, network.bytes())?;
        }
        let mut candidate = best.clone();
        candidate.set(WEIGHTS_KEY, path.to_string_lossy().as_ref())?;
        Ok(candidate)
    }

    /// The goals a match by which the first beats the second, without exploring.
    fn try_out(
        &self,
        round: u32,
        [new, old]: [&Settings; 2],
        watch: &mut dyn FnMut(Step),
    ) -> Result<Estimate> {
        let [new, old] = [
            Team::ours("new", new.clone()),
            Team::ours("old", old.clone()),
        ];
        let files = self.files(round, self.options.confirm, "json");
        self.complete(&files, watch, |index| {
            let left_lead = |teams| {
                let seed = self.seed(2 * round + 1, index);
                let [left, right] = Record::play(teams, [false; 2], &self.conditions, seed)?.goals;
                anyhow::Ok(f64::from(left) - f64::from(right))
            };
            let leads = [left_lead([&new, &old])?, -left_lead([&old, &new])?];
            stored::write(&files[index], &Trial { leads })
        })?;
        let trials = files
            .iter()
            .map(|file| Ok(stored::read::<Trial>(file)?.leads.to_vec()));
        let trials: Result<Vec<_>> = trials.collect();
        let trials = trials.context("a stored trial is unusable; delete it to replay it")?;
        Estimate::of_goals(&trials).context("there is no trial")
    }

    fn complete(
        &self,
        files: &[PathBuf],
        watch: &mut dyn FnMut(Step),
        make: impl Fn(usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let jobs = workers::count(self.options.jobs);
        sharing::complete(files, self.options.shard, jobs, watch, make)
    }

    fn folder(&self, round: u32) -> PathBuf {
        self.options.out.join(format!("round-{round}"))
    }

    fn match_files(&self, round: u32) -> Vec<PathBuf> {
        self.files(round, self.options.matches, "choices")
    }

    fn files(&self, round: u32, count: u32, ending: &str) -> Vec<PathBuf> {
        let file = |index| self.folder(round).join(format!("{index}.{ending}"));
        (0..count).map(file).collect()
    }

    /// No two blocks share a seed.
    fn seed(&self, block: u32, index: usize) -> u32 {
        let start = self.options.seed.wrapping_mul(0x9e37_79b9);
        start.wrapping_add(block * MOST_MATCHES + index as u32) & i32::MAX as u32
    }
}
