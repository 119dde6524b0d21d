//! Training the planner's network and the team's numbers: explore, fit, and keep the candidate only if
//! a sequential test says that it wins.
//!
//! The folder holds `training.json`, and for each round its matches, its network and its trials.

mod descent;
mod fit;
mod options;
mod record;
mod report;
mod returns;
mod scene;
mod slopes;
mod trial;
mod tuning;

use std::collections::BTreeMap;
use std::path::{self, PathBuf};

use anyhow::{Result, ensure};
use elftal_common::files::{self, FolderLock};
use elftal_common::settings::Settings;
use elftal_common::skills::learned::WEIGHTS_KEY;
use elftal_matches::game::Conditions;
use elftal_matches::series::{Verdict, build_of};
use elftal_matches::team::Entrant;
use elftal_matches::team::Team;
use elftal_matches::workers;
use elftal_review::stored;
use serde::{Deserialize, Serialize};

use crate::parameters::Parameters;
use crate::pool::pool;
use crate::sharing;
use crate::sharing::Step;

use options::MOST_MATCHES;
pub use options::Options;
use record::Record;
pub use report::Report;
use report::Round;
use returns::Course;
use slopes::{Probe, Slopes};
use tuning::Tuning;
pub use tuning::check;

/// What must be equal for two matches to belong to one training.
#[derive(PartialEq, Serialize, Deserialize)]
struct Plan {
    pool: Vec<Entrant>,
    matches: u32,
    confirm: u32,
    cycles: u32,
    seed: u32,
    build: u32,
    #[serde(default)]
    only_against: bool,
    /// The earlier matches that are learned from too.
    #[serde(default)]
    records: Vec<PathBuf>,
}

/// The team at a point of the numbers, with a network.
#[derive(Clone)]
struct Version {
    point: Vec<f64>,
    /// With none, the start's.
    network: Option<PathBuf>,
}

/// A training whose matches are stored as they are played, so that it can be stopped and resumed.
pub struct Training {
    options: Options,
    tuning: Tuning,
    numbers: Parameters,
    records: Vec<PathBuf>,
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
        let (tuning, records) = (Tuning::new(&options.start)?, options.record_files()?);
        let plan = Plan {
            only_against: options.only_against,
            records: records.clone(),
            pool: pool.iter().map(Entrant::of).collect::<Result<_>>()?,
            matches: options.matches,
            confirm: options.confirm,
            cycles: options.cycles,
            seed: options.seed,
            build: build_of(&["elftal"])?,
        };
        let (out, path) = (options.out.display(), options.out.join("training.json"));
        let lock = FolderLock::take(
            &options.out,
            options.shard.is_some() || options.is_submitted,
        )?;
        ensure!(
            stored::first_plan(&path, &plan)? == plan,
            "{out} holds another training: its settings, flags or build of Elftal differ; choose another --out"
        );
        Ok(Self {
            _lock: lock,
            numbers: tuning.numbers(&options.start)?,
            tuning,
            records,
            partners: pool.split_off(match options.only_against {
                true => pool.len() - options.against.len(),
                false => 1,
            }),
            conditions,
            options,
        })
    }

    /// Plays every round that is not on disk, and saves the settings of the best team.
    pub fn run(mut self, watch: &mut dyn FnMut(Step)) -> Result<Report> {
        let mut best = Version {
            point: vec![0.0; self.numbers.len()],
            network: None,
        };
        let mut report = Report {
            keys: self.numbers.names(),
            start: self.numbers.values(&best.point),
            rounds: Vec::new(),
            winner: self.options.out.join("trained.toml"),
            page: self.options.out.join("progress.html"),
        };
        // A dropped candidate's matches still count for the next.
        let (mut probes, mut matches) = (Vec::new(), 0);
        for round in 1..=self.options.rounds {
            files::make_folder(self.folder(round))?;
            probes.extend(self.explore(round, &best, watch)?);
            let (old, slopes) = (self.settings(&best)?, Slopes::of(&probes, best.point.len()));
            let moves = slopes.moves(self.tuning.stride);
            let candidate = Version {
                point: self
                    .numbers
                    .within_ranges(best.point.iter().zip(moves).map(|(at, by)| at + by)),
                network: Some(self.refit(round, &old)?),
            };
            let (gain, test) = self.try_out(round, [&self.settings(&candidate)?, &old], watch)?;
            matches += self.options.matches as usize
                + test.pairs * (2 << u8::from(self.options.only_against));
            let kept = test.verdict == Verdict::Better;
            let values = self.numbers.values(&candidate.point);
            let Slopes {
                gains: slopes,
                error,
            } = slopes;
            let ended = Round {
                gain,
                test,
                kept,
                matches,
                values,
                slopes,
                error,
            };
            watch(Step::RoundEnded {
                number: round,
                gain: gain.mean,
                kept,
            });
            report.rounds.push(ended);
            if kept {
                (best, probes) = (candidate, Vec::new());
                let earlier = Team::ours("earlier", old);
                self.partners
                    .extend((!self.options.only_against).then_some(earlier));
            }
            if self.options.shard.is_none_or(|shard| shard.holds(0)) {
                self.settings(&best)?.save(&report.winner)?;
                report.write_page()?;
            }
        }
        Ok(report)
    }

    fn settings(&self, Version { point, network }: &Version) -> Result<Settings> {
        let mut settings = self.numbers.applied(point)?;
        if let Some(path) = network {
            settings.set(WEIGHTS_KEY, path.to_string_lossy().as_ref())?;
        }
        Ok(settings)
    }

    /// Who is met in the match with this index: a place in the pool, or `None` for the learner himself.
    fn opponent(&self, index: usize) -> Option<usize> {
        let share = if self.options.only_against {
            1.0
        } else {
            1.0 - self.tuning.self_play
        };
        let [before, after] = [index, index + 1].map(|count| (count as f64 * share) as usize);
        (after > before).then(|| before % self.partners.len())
    }

    /// In a match against himself, both teams are learned from.
    fn explore(
        &self,
        round: u32,
        best: &Version,
        watch: &mut dyn FnMut(Step),
    ) -> Result<Vec<Probe>> {
        let (files, seed) = (self.match_files(round), |index| self.seed(2 * round, index));
        self.complete(&files, watch, |index| {
            let learner = |name, way: f64| {
                let sides = slopes::sides(best.point.len(), seed(index));
                let point = best
                    .point
                    .iter()
                    .zip(sides)
                    .map(|(at, side)| at + way * side);
                let mut settings = self.settings(&Version {
                    point: point.collect(),
                    ..best.clone()
                })?;
                settings.set("planner.exploration.share", self.tuning.exploration)?;
                anyhow::Ok(Team::ours(name, settings))
            };
            let (ours, opponent) = (learner("learner", 1.0)?, self.opponent(index));
            let theirs = match opponent {
                Some(place) => self.partners[place].clone().apart_from(&[&ours]),
                None => learner("twin", -1.0)?,
            };
            let learners = [true, opponent.is_none()];
            Record::play(
                [&ours, &theirs],
                learners,
                &self.conditions,
                seed(index),
                &files[index],
            )
        })?;
        let probe = |(index, file): (usize, &PathBuf)| {
            Ok(Probe {
                seed: seed(index),
                opponent: self.opponent(index),
                lead: record::lead_in(file)?,
            })
        };
        files.iter().enumerate().map(probe).collect()
    }

    /// The file of the network of `best`, fitted to the latest rounds. Every shard comes to the same one.
    fn refit(&self, round: u32, best: &Settings) -> Result<PathBuf> {
        let path = path::absolute(self.folder(round).join("value.safetensors"))?;
        if !path.exists() {
            let oldest = round.saturating_sub(self.tuning.remembered_rounds) + 1;
            let own = (oldest..=round).flat_map(|round| self.match_files(round));
            let files = Vec::from_iter(self.records.iter().cloned().chain(own).enumerate());
            let mut courses = BTreeMap::new();
            workers::run(
                &files,
                self.jobs(),
                |(index, file)| Ok((*index, Course::of(Record::load(file, best)?))),
                |(index, course)| Ok(courses.insert(index, course).is_none()),
            )?;
            let courses = Vec::from_iter(courses.into_values());
            files::write(
                &path,
                fit::fit(best, &courses, self.seed(0, round as usize))?.bytes(),
            )?;
        }
        Ok(path)
    }

    fn jobs(&self) -> usize {
        workers::count(self.options.jobs)
    }

    fn complete(
        &self,
        files: &[PathBuf],
        watch: &mut dyn FnMut(Step),
        make: impl Fn(usize) -> Result<()> + Sync,
    ) -> Result<()> {
        sharing::complete(files, self.options.shard, self.jobs(), watch, make)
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
